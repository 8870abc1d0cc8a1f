"""Feed every parser with mutated, grammar-made and random input.

    pip install ".[all]"
    python benchmarks/fuzz.py [COUNT] [--seed N] [--only PARSER...]

An input fails if it raises anything but `OptaError`, makes one of our plugins fail, leaves a digit or a
symbol in spoken text, breaks a label's bounds, or takes more than a second of CPU time. The same seed and
count give the same inputs. The exit status is 1 if any input failed.
"""

import argparse
import logging
import random
import sys
import tempfile
import time
import traceback
from collections import Counter
from pathlib import Path

from fuzzing.targets import Target, targets

from opta_plugins import OptaError

DEFAULT_COUNT = 1_000_000
SLOW_SECONDS = 1.0
SHOWN_PER_CAUSE = 2


class Tally:
    """The failures by their cause, and the slowest input."""

    def __init__(self) -> None:
        self.causes: Counter[str] = Counter()
        self.slowest = 0.0, "", ""

    def fail(self, target: Target, cause: str, given: object) -> None:
        cause = f"{target.name}: {cause}"
        self.causes[cause] += 1
        if self.causes[cause] <= SHOWN_PER_CAUSE:
            print(f"FAILED {cause}\n    {given!r:.1500}", flush=True)


def attempt(target: Target, given: object, tally: Tally) -> tuple[bool, float]:
    """Whether the input was accepted, and its CPU time."""
    accepted, start = False, time.process_time()
    try:
        target.parse(given)
        accepted = True
    except OptaError:
        pass
    except Exception as error:
        frame = traceback.extract_tb(error.__traceback__)[-1]
        tally.fail(
            target, f"{type(error).__name__} in {Path(frame.filename).name}:{frame.lineno}", (error, given)
        )
    return accepted, time.process_time() - start


def run(target: Target, count: int, seed: int, tally: Tally) -> None:
    draw = random.Random(f"{seed} {target.name}")
    accepted, total = 0, 0.0
    for _ in range(count):
        given = target.make(draw)
        is_accepted, seconds = attempt(target, given, tally)
        accepted += is_accepted
        total += seconds
        if seconds > min(tally.slowest[0], SLOW_SECONDS):
            # The first input to need a table or a module pays for loading it, and a repeat does not.
            seconds = min(seconds, attempt(target, given, Tally())[1])
            tally.slowest = max(tally.slowest, (seconds, target.name, f"{given!r:.200}"))
        if seconds > SLOW_SECONDS:
            tally.fail(target, "slow", given)
    print(f"{target.name:20}{count:>10,}{accepted:>10,}{total:9.1f}", flush=True)


def main() -> int:
    parser = argparse.ArgumentParser(description="Feed every parser with bad input.")
    parser.add_argument("count", nargs="?", type=int, default=DEFAULT_COUNT, help="inputs in all")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--only", nargs="+", metavar="PARSER")
    arguments = parser.parse_args()
    logging.disable()

    tally, inputs = Tally(), 0
    with tempfile.TemporaryDirectory() as folder:
        chosen = [each for each in targets(Path(folder)) if each.name in (arguments.only or [each.name])]
        if not chosen:
            parser.error("there is no such parser")
        shares = sum(target.share for target in chosen)
        print(f"{'parser':20}{'inputs':>10}{'accepted':>10}{'CPU s':>9}")
        for target in chosen:
            count = -(-arguments.count * target.share // shares)
            run(target, count, arguments.seed, tally)
            inputs += count
    seconds, name, given = tally.slowest
    print(f"{inputs:,} inputs in {time.process_time():.0f} s of CPU time, {tally.causes.total()} failed")
    print(f"slowest: {seconds:.3f} s (limit {SLOW_SECONDS} s) in {name}: {given}")
    for cause, count in tally.causes.most_common():
        print(f"{count:>8}  {cause}")
    return int(bool(tally.causes))


if __name__ == "__main__":
    sys.exit(main())
