"""What whole processes cost: the start of `opta say`, all places in memory, and a long stream of addresses.

    pip install ".[benchmark]"
    python benchmarks/processes.py

Run it on Linux with the project installed from a wheel, so that its modules are compiled. The exit status
is 1 past a limit.
"""

import os
import statistics
import subprocess
import sys
import tempfile
from itertools import islice
from pathlib import Path

from lookups import addresses
from release import release

OPTA = str(Path(sys.executable).with_name("opta"))
STARTS = 41
EVERY_PLACE = """
from opta_plugins import Host
from opta_plugins.places import all_districts, places_in

host = Host(cache_size=0)
for district in all_districts("BU"):
    for initial in {place.name[0] for place in places_in(district)} & set("ABCDEFGHIJKLMNOPQRSTUVWXYZÄÖÜ"):
        code = initial + ("ERHM" if district.land == "BY" else "ER  ")
        host.resolve(f"{district.land}FW {district.code:3}{code}HLF20 401  ")
"""


def run(
    command: list[str], stdin: Path | None = None, env: dict[str, str] | None = None
) -> tuple[float, float]:
    """Seconds on the clock, and peak memory in MB."""
    # A child starts with its parent's peak, so a small process in between does the measuring.
    measure = (
        "import os, sys, time; start = time.perf_counter();"
        "_, status, usage = os.wait4(os.spawnv(os.P_NOWAIT, sys.argv[1], sys.argv[1:]), 0);"
        "print(time.perf_counter() - start, usage.ru_maxrss / 1024, file=sys.stderr); sys.exit(status > 0)"
    )
    with (stdin or Path(os.devnull)).open() as lines:
        launcher = [sys.executable, "-S", "-c", measure, *command]
        done = subprocess.run(
            launcher, stdin=lines, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, check=True, env=env
        )
    seconds, megabytes = done.stderr.split()[-2:]
    return float(seconds), float(megabytes)


def start_up() -> float:
    command = [OPTA, "say", "BYFW NU PFUHLHLF20 401"]
    with release() as old:
        rounds = [[run(command, env=env)[0] for env in (None, old)] for _ in range(STARTS)]
    ours, theirs = map(statistics.median, zip(*rounds, strict=True))
    print(f"opta say {ours * 1e3:.0f} ms, the first release {theirs * 1e3:.0f} ms")
    return ours / theirs


def stream(count: int) -> tuple[float, float]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "addresses.txt")
        path.write_text("\n".join(islice(addresses(), count)), encoding="utf-8")
        seconds, megabytes = min(run([OPTA, "show", "--json", "-"], path) for _ in range(2))
    print(f"opta show --json - for {count} addresses: {seconds:.1f} s, {megabytes:.0f} MB")
    return seconds, megabytes


def main() -> int:
    ratio, (short, _), (long, megabytes) = start_up(), stream(20_000), stream(200_000)
    figures = [
        ("start of opta say, ratio", ratio, 1.0),
        ("all places loaded, MB", run([sys.executable, "-c", EVERY_PLACE])[1], 80),
        ("200,000 addresses, MB", megabytes, 150),
        ("ten times the addresses, ratio", long / short, 11),
    ]
    for title, figure, limit in figures:
        print(f"{title:32}{figure:7.2f}  limit {limit}")
    return int(any(figure > limit for _, figure, limit in figures))


if __name__ == "__main__":
    sys.exit(main())
