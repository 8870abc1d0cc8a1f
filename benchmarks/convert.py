"""The cost of converting a fleet list, beside the first release's for the same list.

    python benchmarks/convert.py

The list has 100,000 different addresses: ten vehicles at each of 10,000 Bavarian places. Every run is a
process of its own, which starts with empty caches. Times are CPU time without the imports at the start,
the best of interleaved rounds. The time for a tenth is the mean over all ten. The exit status is 1 if a
limit is passed. It needs Linux or macOS.
"""

import csv
import resource
import subprocess
import sys
import tempfile
import time
from itertools import islice, product
from pathlib import Path
from statistics import mean

from release import release

from opta_plugins import Host
from opta_plugins.fleet import convert_fleet
from opta_plugins.laender.by.site_codes import site_code
from opta_plugins.places import all_districts, places_in

ROWS = 100_000
ROUNDS = 3
PEER_LIMIT = 0.7
GROWTH_LIMIT = 11.0
MEGABYTE_LIMIT = 200
FUNCTIONS = ("HLF20 40", "MZF   11", "MTW   14", "DLK23 30", "TLF30 21")


def fleet() -> list[list[object]]:
    sites = dict.fromkeys(
        f"BYFW {district.code:3}{site_code(place.name):5}"
        for district in all_districts("BY")
        for place in places_in(district)
    )
    units = islice(product(sites, FUNCTIONS, "12"), ROWS)
    rows = [
        ["".join(unit).ljust(24), 6_000_000 + n, 1990 + n % 35, "geprüft"] for n, unit in enumerate(units)
    ]
    if len(rows) < ROWS:
        sys.exit(f"The bundled places give only {len(rows)} rows")
    return rows


def write_list(path: Path, rows: list[list[object]]) -> Path:
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, delimiter=";").writerows([["OPTA", "ISSI", "Baujahr", "Bemerkung"], *rows])
    return path


def convert(host: Host, source: Path, target: Path) -> None:
    if errors := convert_fleet(host, source, target).errors:
        sys.exit(f"The list is meant to be sound: {errors[0]}")


def run_here(source: Path) -> None:
    host = Host(discover=False)
    start = time.process_time()
    convert(host, source, source.with_suffix(".out.csv"))
    seconds = time.process_time() - start
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    print(seconds, peak * (1 if sys.platform == "darwin" else 1024) / 1e6)


def run_apart(source: Path, env: dict[str, str] | None = None) -> tuple[float, ...]:
    printed = subprocess.check_output([sys.executable, __file__, source], text=True, env=env)
    return tuple(map(float, printed.split()))


def main() -> bool:
    with tempfile.TemporaryDirectory() as folder, release() as old:
        rows, size = fleet(), ROWS // 10
        whole = write_list(Path(folder, "whole.csv"), rows)
        tenths = [write_list(Path(folder, f"{n}.csv"), rows[n : n + size]) for n in range(0, ROWS, size)]
        rounds = [
            (
                run_apart(whole, old)[0],
                *run_apart(whole),
                mean(run_apart(path)[0] for path in tenths),
            )
            for _ in range(ROUNDS)
        ]
    peer, ours, megabytes, tenth = map(min, zip(*rounds, strict=True))
    print(f"first release  {peer:6.2f} s")
    print(f"convert        {ours:6.2f} s  {ours / peer:5.2f} times that (limit {PEER_LIMIT})")
    print(f"a tenth        {tenth:6.2f} s  {ours / tenth:5.2f} times as long for all (limit {GROWTH_LIMIT})")
    print(f"peak memory    {megabytes:6.0f} MB (limit {MEGABYTE_LIMIT})")
    return ours > PEER_LIMIT * peer or ours > GROWTH_LIMIT * tenth or megabytes >= MEGABYTE_LIMIT


if __name__ == "__main__":
    sys.exit(run_here(Path(sys.argv[1])) if sys.argv[1:] else main())
