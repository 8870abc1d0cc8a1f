import json

import pytest

import opta_plugins
from opta_plugins import Host, hookimpl, resolve

PFUHL = "BYFW NU PFUHLHLF20 401  "


def test_the_main_job():
    unit = resolve(PFUHL)
    assert (unit.call_name, unit.spoken) == ("Florian Pfuhl 40-1", "Florian Pfuhl vierzig eins")
    assert (unit.district, unit.place, unit.display(16)) == ("Landkreis Neu-Ulm", "Pfuhl", "FL Pfuhl 40-1")


def test_a_unit_cannot_be_changed(host):
    unit = host.resolve(PFUHL)
    for field in ("call_name", "region", "findings", "other"):
        with pytest.raises(AttributeError):
            setattr(unit, field, "x")
    unit.to_dict()["candidates"].append("x")
    assert unit.to_dict()["candidates"] == []


def test_a_written_name_has_no_blocks(host):
    found = json.loads(json.dumps(host.resolve("RK Passau 71/1").to_dict()))
    assert [found[key] for key in ("opta", "land", "organisation", "region", "suffix")] == [
        None,
        None,
        "DRK",
        None,
        None,
    ]


def test_a_calls_options_outrank_the_hosts():
    host = Host(discover=False, zwo=True, digits=True)
    assert host.resolve("Christoph 22").spoken == "Christoph zwo zwo"
    assert host.resolve("Christoph 22", digits=False).spoken == "Christoph zwoundzwanzig"


def test_the_cache_holds_a_large_fleet_is_bounded_and_can_be_cleared():
    host, small = Host(discover=False), Host(discover=False, cache_size=2)
    first, first_in_small = host.resolve(PFUHL), small.resolve(PFUHL)
    for site in range(20_000):
        host.resolve(f"STKATHZ {site:05}ELW1    1")
    for number in range(2):
        small.resolve(f"Christoph {number}")
    assert host.resolve(PFUHL) is first
    assert small.resolve(PFUHL) is not first_in_small
    host.clear_cache()
    assert host.resolve(PFUHL) is not first
    assert host.resolve(PFUHL) == first


def test_without_any_land_plugin_the_address_stands_in(host):
    unit = Host(discover=False, blocked=[plugin.name for plugin in host.plugins]).resolve(PFUHL)
    assert (unit.call_name, unit.certainty) == ("BYFW NU PFUHLHLF20 401", "unresolved")


@pytest.mark.parametrize("name", opta_plugins.__all__)
def test_every_public_name_can_be_imported(name):
    assert getattr(opta_plugins, name) is not None


class MasterData:
    place = "Altdorf"
    broken = False

    @hookimpl
    def opta_place(self):
        return self.place

    @hookimpl
    def opta_check(self):
        if self.broken:
            raise ConnectionError


def test_clearing_the_cache_also_forgets_the_names_of_the_directorys_rows(host_with):
    data = MasterData()
    host = host_with("opta,issi", f"{PFUHL},77", plugins=[data])
    assert host.resolve("Florian Altdorf 40/1").opta == PFUHL
    data.place = "Neudorf"
    host.clear_cache()
    assert [host.resolve(f"Florian {place} 40/1").opta for place in ("Altdorf", "Neudorf")] == [None, PFUHL]


def test_a_failed_check_is_tried_again():
    data = MasterData()
    data.broken = True
    host = Host(data, discover=False)
    assert [finding.code for finding in host.resolve(PFUHL).findings] == ["plugin-failed"]
    data.broken = False
    assert host.resolve(PFUHL).findings == ()
