"""Build, then read: no Kreis and no Gemeinde comes back as another place that is certain."""

from contextlib import suppress

import pytest

from opta_plugins import BuildError
from opta_plugins.places import all_districts, places_in

UNITS = {
    "BY": [
        {"organisation": "FW", "type": "MZF"},
        {"organisation": "DRK", "type": "MTW", "site": 41},
        {"type": "Leitstelle"},
    ],
    "BW": [
        {"organisation": "FW", "type": "FEST"},
        {"organisation": "DRK", "type": "RTW", "site": 4},
        {"type": "Leitstelle"},
    ],
    "NI": [
        {"organisation": "FW", "type": "TSF", "site": 15},
        {"organisation": "KAT", "type": "ELW 2", "site": 9},
        {"type": "Leitstelle"},
    ],
    "ST": [{"organisation": "KAT", "type": "ELW 1", "local": 55001}, {"type": "Leitstelle"}],
}
# These Kreise have the name of a city that has radios of its own (NI 2.2).
NAMESAKES = {"Cuxhaven", "Göttingen", "Hildesheim"}


def own_name(district):
    if district.shares_name or district.name in NAMESAKES:
        return district.name + (" Land" if district.land == "NI" else "-Land")
    return district.name


@pytest.mark.parametrize("land", UNITS)
def test_every_kreis(host, land):
    for district in all_districts(land):
        title = f"Stadt {district.name}" if district.city else district.official
        for unit in UNITS[land]:
            by_name = host.build(land=land, region=title, **unit)
            assert host.build(land=land, region=district.code.rstrip("#"), place=title, **unit) == by_name
            read = host.resolve(by_name)
            assert read.district == district.official
            # Bayern and Baden-Württemberg have a list of their control rooms' names.
            if read.certainty == "certain" and ("organisation" in unit or land in ("NI", "ST")):
                assert read.place == own_name(district)


@pytest.mark.parametrize("land", ["BY", "BW", "NI"])
def test_every_gemeinde(host, land):
    built = 0
    for district in all_districts(land):
        for gemeinde in (place.name for place in places_in(district) if place.gemeinde):
            for unit in UNITS[land][:2]:
                # Where an address has no cells for a Gemeinde, it must be refused.
                with suppress(BuildError):
                    read = host.resolve(host.build(land=land, region=district.code, place=gemeinde, **unit))
                    assert read.certainty != "certain" or read.place in (gemeinde, own_name(district))
                    built += 1
    assert built > len(all_districts(land))
