"""A small status board with a search. docs/status-board.md explains it.

python dispatch.py [SEARCH]
"""

import sqlite3
import sys
from pathlib import Path

from opta_plugins import Alarm, Host, OptaError

# What a radio gateway delivers: a sender, and its status.
MESSAGES = [
    ("6123401", 2),  # an ISSI
    ("BYFW NU SENDEDLK23 301  ", 2),  # an address
    ("BYFW NU PFUHLMZF   111 2", 4),  # a handheld
    ("RK Neu-Ulm 71-2", 1),  # a written name
    ("BYFW GZ BURGAHLF20 401  ", 3),  # a vehicle from another Kreis
    ("?? garbled ??", 3),
]
AVAILABLE = (1, 2)
LABEL_WIDTH = 16


def open_host() -> Host:
    database = sqlite3.connect(":memory:")
    database.row_factory = sqlite3.Row
    database.executescript(Path(__file__).with_name("fleet.sql").read_text("utf-8"))
    query = "SELECT id, address AS opta, name AS call_name, issi FROM vehicles"
    return Host(directory=lambda: map(dict, database.execute(query)), land="BY")


def latest_statuses(host: Host) -> dict[str, int]:
    """The status of each of our vehicles, by its key."""
    statuses = {}
    for sender, status in MESSAGES:
        try:
            unit = host.resolve(sender)
        except OptaError as error:
            print(f"Skipped {sender!r}: {error.code}")
            continue
        if unit.listed:
            statuses[unit.vehicle_key] = status
        else:
            print(f"Not ours: {unit.call_name} has status {status}")
    return statuses


def main() -> None:
    host = open_host()
    statuses = latest_statuses(host)

    print("\nid   unit              status")
    for unit, label in zip(host.units, host.labels(host.units, LABEL_WIDTH, strict=False), strict=True):
        print(f"{unit.id}  {label:{LABEL_WIDTH}}  {statuses.get(unit.key, '-')}")

    search = " ".join(sys.argv[1:]) or "pfhul"
    found = host.find(search)
    print(f"\nFound for {search!r}:", ", ".join(unit.call_name for unit in found) or "nothing")

    if available := [unit.call_name for unit in found if statuses.get(unit.key) in AVAILABLE]:
        print(host.announce(Alarm(keyword="VU", location="Hauptstr. 12", units=available)).text)


if __name__ == "__main__":
    main()
