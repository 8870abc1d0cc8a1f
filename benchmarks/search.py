"""The time for one search of the directory, beside `rapidfuzz.process.extract` over the units' names.

    pip install ".[benchmark]"
    python benchmarks/search.py

The directories have 5,000 and 50,000 Bavarian vehicles, ten at each place. The texts are what a dispatcher
types, from a place with its numbers to a bare keyword that every unit fits. The index is built beforehand.
Times are CPU time, the best of interleaved rounds. The exit status is 1 past a limit.
"""

import random
import sys
import time

from convert import fleet
from lookups import microseconds
from rapidfuzz import process

from opta_plugins import Host

SIZES = (5_000, 50_000)
ROUNDS = 3
PEER_LIMIT = 2.0
GROWTH_LIMIT = 11.0


def typed(host: Host) -> list[str]:
    texts = ["florian", "40/1", "hlf 20", "pizza"]
    for unit in random.Random(1).sample([each for each in host.units if each.place], 6):
        place, numbers = str(unit.place).lower(), unit.call_name.split()[-1]
        swapped = place[0] + place[2] + place[1] + place[3:]
        texts += [
            f"{place} {numbers[:2]}",
            f"{numbers} {place}",
            place[:3],
            swapped,
            unit.spoken,
            unit.display(16),
        ]
    return texts


def main() -> int:
    rows = [{"opta": row[0]} for row in fleet()]
    small, large = (Host(directory=rows[:size], land="BY", discover=False) for size in SIZES)
    texts, names = typed(small), [unit.call_name for unit in small.units]
    for size, host in zip(SIZES, (small, large), strict=True):
        start = time.process_time()
        host.find(texts[-1])
        print(f"the first search among {size} units: {time.process_time() - start:.1f} s")
    jobs = (lambda text: process.extract(text, names, limit=10)), small.find, large.find
    rounds = [[microseconds(job, texts) / 1000 for job in jobs] for _ in range(ROUNDS)]
    peer, few, many = map(min, zip(*rounds, strict=True))
    print(f"rapidfuzz {peer:6.2f} ms")
    print(f"find      {few:6.2f} ms  {few / peer:5.2f} times the peer (limit {PEER_LIMIT})")
    print(f"ten times {many:6.2f} ms  {many / few:5.2f} times as long (limit {GROWTH_LIMIT})")
    return int(few > PEER_LIMIT * peer or many > GROWTH_LIMIT * few)


if __name__ == "__main__":
    sys.exit(main())
