"""Every row of every table, so that a change of a rule is a readable diff.

To accept a change: UPDATE_SNAPSHOTS=1 pytest tests/opta_plugins/rules
"""

import os
from pathlib import Path

import pytest

from opta_plugins.plugins.builtin import SCHEMES, scheme_of
from opta_plugins.rules.type_table import type_cells

SITES = {
    "nw": "NWFW ME ERK02",
    "he": "HEFW KS#BAU2",
    "rp": "RPFW MZ 2",
    "sh": "SHFW OD 70",
    "sn": "SNFW DD 12",
    "th": "THFW WE 2",
    "bb": "BBFW CB 2",
    "mv": "MVRD LRO02902",
    "sl": "SLDRKWND2",
    "be": "BEFW B  1100",
    "hh": "HHFW HH 23",
    "hb": "HBFW HB 2",
    "thw": "BUTHWDD 22",
    "air": "BUCHRM",
}


def inputs(name):
    scheme, site = scheme_of(name), SITES[name].ljust(13)
    yield from (site.rstrip(), f"{site}RTW     2", f"{site}RTW     2 1", f"{site[:8]}     LTS")
    if name == "thw":
        yield from (f"Heros Dresden {row.number}/00" for row in sorted(scheme.stations[0]))
        yield from (f"Heros Dresden 22/{row.number}" for row in sorted(scheme.numbers[0]))
        return
    for row in sorted(scheme.numbers[0]):
        start = site[:2] + row.service.ljust(3) + site[5:] if row.service else site
        for cells in (row.number, *map(type_cells, row.types)):
            if len(cells) <= 8:
                yield f"{start}{cells:8}2"


@pytest.mark.parametrize("name", SCHEMES)
def test_snapshot(host, name):
    lines = ["input\tcall_name\tspoken\tcertainty\tunit_type"]
    for unit in map(host.resolve, dict.fromkeys(inputs(name))):
        lines.append(
            "\t".join((unit.input, unit.call_name, unit.spoken, unit.certainty, unit.unit_type or "-"))
        )
    path = Path(__file__).with_name("snapshots") / f"{name}.tsv"
    if os.environ.get("UPDATE_SNAPSHOTS"):
        path.write_text("\n".join(lines) + "\n", encoding="utf-8")
    assert lines == path.read_text(encoding="utf-8").splitlines()
