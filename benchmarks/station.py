"""A station on loopback: how soon it sounds, and 1,000 alarms while it is killed and its parts fail.

    pip install ".[benchmark]" huggingface-hub
    python benchmarks/station.py [first-sound|gaps|faults]
    python benchmarks/station.py faults 200    # fewer alarms

Each takes a few minutes at most, on Linux. `gaps` fetches an English Piper model, and `faults` needs
Mosquitto. The exit status is 1 if a limit is passed.
"""

import sys
import tempfile
from functools import partial
from pathlib import Path

from stations.faults import faults
from stations.process import run_station
from stations.timing import first_sound, gaps


def main() -> int:
    if sys.argv[1:2] == ["station"]:
        return run_station(*sys.argv[2:])
    runs = {"first-sound": first_sound, "gaps": gaps, "faults": faults}
    names = sys.argv[1:] or list(runs)
    if names[-1].isdigit():
        runs["faults"] = partial(faults, count=int(names.pop()))
    passed = True
    for name in names:
        with tempfile.TemporaryDirectory() as folder:
            passed &= runs[name](Path(folder))
    return int(not passed)


if __name__ == "__main__":
    sys.exit(main())
