"""A small dispatch host: it shows a status board and announces an alarm. All units and places are made up.

Install the plugin in ../opta-musterkreis first. Without it, the fire engines get the federal fallback name.
"""

import sys
from pathlib import Path

from opta_plugins import Alarm, Host, Opta, OptaError, Unit, hookimpl

# What a radio gateway delivers: an address, an ISSI or a written name, with a status.
MESSAGES = [
    ("THFW MUS01   HLF20   1  ", 2),
    ("THFW MUS02   DLK23   1  ", 2),
    ("THFW MUS03   ELW1    1  ", 1),
    ("THFW MUS04   HLF20   2  ", 6),
    ("THFW MUS77   HLF20   1  ", 2),
    ("1000002", 1),
    ("?? garbled ??", 3),
    ("1000001", 1),
]
AVAILABLE = (1, 2)
LABEL_WIDTH = 22


class MasterData:
    """A plugin of the host's own. A real one would ask the dispatch system's database."""

    @hookimpl
    def opta_place(self, opta: Opta) -> str | None:
        return "Testhausen" if (opta.land, opta.region, opta.local) == ("TH", "MUS", "04") else None


def latest_statuses(host: Host) -> list[tuple[Unit, int]]:
    """Each unit once, however its messages name it."""
    latest: dict[str, tuple[Unit, int]] = {}
    for sender, status in MESSAGES:
        try:
            unit = host.resolve(sender)
        except OptaError as error:
            print(f"Skipped {sender!r}: {error}", file=sys.stderr)
        else:
            latest[unit.opta or unit.call_name] = unit, status
    return list(latest.values())


def show_board(host: Host, statuses: list[tuple[Unit, int]]) -> None:
    # Labels that are made together stay distinct.
    labels = host.labels([unit for unit, _ in statuses], LABEL_WIDTH)
    for label, (unit, status) in zip(labels, statuses, strict=True):
        print(f"{label:{LABEL_WIDTH}}  {status}  {unit.certainty}")


def main() -> None:
    host = Host(plugins=[MasterData()], directory=Path(__file__).with_name("fleet.csv"))
    for finding in host.findings:
        print(finding.message, file=sys.stderr)
    statuses = latest_statuses(host)
    show_board(host, statuses)

    units = [unit.input for unit, status in statuses if status in AVAILABLE and unit.certainty == "certain"]
    alarm = Alarm(keyword="VU", location="Hauptstr. 12, Musterstadt", units=units, siren=True)
    print()
    print(host.announce(alarm).paused_text)


if __name__ == "__main__":
    main()
