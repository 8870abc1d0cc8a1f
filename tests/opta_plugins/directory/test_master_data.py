import sqlite3
from decimal import Decimal
from types import MappingProxyType

import pytest

from opta_plugins import DirectoryError, Host, UnreadableError

PFUHL = "BYFW NU PFUHLHLF20 401"
ROWS = [
    {"id": 17, "OPTA": PFUHL, "ISSI": 6123401, "FMS-Kennung": "6A-12-3401", "Baujahr": Decimal(2019)},
    {"id": "b", "OPTA": None, "Funkrufname": "Florian Pfuhl 11/1", "ISSI": "6123411"},
    {"id": None, "OPTA": PFUHL + " 3", "ISSI": 6123403},
]
NEUSTADT = [
    {"id": 1, "opta": "BYFW KEHNEUSDHLF20 401", "call_name": "Florian Neustadt 40/1"},
    {"id": 2, "opta": "BYFW NEANEUSDHLF20 401", "call_name": "Florian Neustadt 40/1"},
]


def listing(rows, **settings):
    return Host(directory=rows, discover=False, **settings)


@pytest.mark.parametrize(
    "text",
    [PFUHL, "FL Pfuhl 40/1", "6123401", "6A123401", "6a-12-3401", PFUHL + " 2", "FL Pfuhl 40/1-2", "6123403"],
)
def test_the_id_comes_back_however_the_unit_was_found(text):
    host = listing(ROWS)
    unit = host.resolve(text)
    assert (unit.id, unit.listed, unit.vehicle_key) == ("17", True, host.resolve(PFUHL).key)
    assert {"id": "17", "listed": True, "key": unit.key}.items() <= unit.to_dict().items()


@pytest.mark.parametrize(
    "text", ["BYFW NU PFUHLMZF   111", "BYFW NU PFUHLMZF   111 2", "6123411", "BYFW NU 0262100106123411"]
)
def test_a_row_without_an_address_is_found_by_one(text):
    host = listing(ROWS)
    assert (host.resolve(text).id, host.resolve(text).vehicle_key) == ("b", host.resolve("FL Pfuhl 11/1").key)


def test_a_name_is_not_given_to_an_address_from_another_kreis():
    host = listing([{"id": 1, "call_name": "Florian Attenhofen 44/1"}], land="BY")
    build = {"land": "BY", "organisation": "FW", "place": "Attenhofen", "type": "TSF", "ordinal": 1}
    assert [host.resolve(host.build(**build, region=region)).id for region in ("KEH", "NU")] == ["1", None]


@pytest.mark.parametrize(
    "text", ["BYFW NU PFUHLHLF20 402", "FL Pfuhl 40/2", "FL Pfuhl 11/1/12", "FL Senden 40/1"]
)
def test_a_stranger_is_not_listed(text):
    unit = listing(ROWS).resolve(text)
    assert (unit.listed, unit.id) == (False, None)


def test_the_units_are_sorted_by_key():
    assert [unit.call_name for unit in listing(ROWS).units] == [
        "Florian Pfuhl 11/1",
        "Florian Pfuhl 40-1",
        "Florian Pfuhl 40-1-3",
    ]
    assert Host().units == listing([]).units == ()


def test_a_function_is_called_again_by_reload():
    database = sqlite3.connect(":memory:")
    database.row_factory = sqlite3.Row
    database.execute("create table fleet as select 1 as id, 'FL Pfuhl 40/1' as Funkrufname")
    host = listing(lambda: database.execute("select * from fleet"))
    database.execute("update fleet set id = 2")
    assert host.resolve("FL Pfuhl 40/1").id == "1"
    host.reload()
    assert [host.resolve("FL Pfuhl 40/1").id, host.units[0].id, host.find("pfuhl")[0].id] == ["2"] * 3
    database.close()
    with pytest.raises(DirectoryError, match="closed database"):
        host.reload()
    assert host.units[0].id == "2"


def test_rows_that_can_be_read_once_outlast_a_reload():
    host = listing(map(MappingProxyType, ROWS))
    host.reload()
    assert len(host.units) == 3


@pytest.mark.parametrize(
    ("rows", "reason", "row"),
    [
        ([ROWS[0], {"OPTA": "BYFW NU PFUHLMZF   111", "ISSI": 6123401}], "give the ISSI 6123401 to two", 2),
        ([ROWS[0], (1, PFUHL)], "expected a mapping", 2),
        (ROWS[0], "expected a mapping", 1),
        ((1 / 0 for _ in "a"), "ZeroDivisionError", 1),
    ],
)
def test_rows_are_checked_as_a_file_is(rows, reason, row):
    with pytest.raises(DirectoryError, match=reason) as caught:
        listing(rows)
    assert caught.value.row == row


def test_a_lenient_host_starts_without_its_database():
    host = listing(lambda: 1 / 0, lenient=True)
    assert (host.resolve(PFUHL).listed, "ZeroDivisionError" in host.findings[0].message) == (False, True)


def test_a_file_whose_ids_only_count_its_rows_still_opens(host_with):
    host = host_with("ID;Funkrufname;ISSI;FMS", "1;FL Pfuhl 40/1;6123401;2", "2;FL Pfuhl 40/1;6123402;2")
    assert [host.resolve(text).id for text in ("FL Pfuhl 40/1", "6123401", "6123402")] == [None, "1", "2"]
    assert host.resolve("FL Pfuhl 40/1").certainty == "certain"
    assert [finding.code for finding in host.findings] == ["directory-cell-ignored"]


def test_a_column_sets_the_land_of_each_row():
    rows = [
        {"id": land, "Funkrufname": "Florian Musterdorf 1/44-1", "Land": land} for land in ("Bayern", "BW")
    ]
    host = listing(rows)
    bayern, bw = (host.resolve("FL Musterdorf 1/44-1", land=land) for land in ("BY", "BW"))
    assert (bayern.id, bayern.land, bw.id, bw.land) == ("Bayern", "BY", "BW", "BW")
    assert bayern.unit_type != bw.unit_type
    assert len(host.units) == 2


@pytest.mark.parametrize("column", ["call_name", "place"])
@pytest.mark.parametrize("place", ["Neustadt", "Musterdorf"])
def test_a_name_of_two_vehicles_names_both_and_a_kreis_settles_it(column, place):
    cell = place if column == "place" else f"Florian {place} 40-1"
    host = listing([{"id": row["id"], "opta": row["opta"], column: cell} for row in NEUSTADT])
    both = host.resolve(f"FL {place} 40/1", land="BY")
    assert (both.certainty, both.id) == ("inferred", None)
    assert both.candidates == (f"KEH Florian {place} 40-1", f"NEA Florian {place} 40-1")
    assert [host.resolve(each).id for each in both.candidates] == ["1", "2"]
    assert len({both.key, *(unit.key for unit in host.units)}) == 3
    settled = host.resolve(f"2.1.3 KEH FL {place} 40/1")
    assert (settled.certainty, settled.id, settled.key) == ("certain", "1", host.units[0].key)


def test_a_kreis_rules_out_the_only_row():
    assert not listing(NEUSTADT[:1]).resolve("NEA FL Neustadt 40/1").listed


def test_a_place_of_the_directory_is_known():
    host = listing([{"call_name": "Florian Musterdorf 40/1"}], land="BY")
    assert [host.resolve(f"FL {place} 11/1").certainty for place in ("Musterdorf", "Probedorf")] == [
        "certain",
        "inferred",
    ]


def test_an_unknown_issi_is_told_what_it_lacks(host):
    with pytest.raises(UnreadableError, match="No directory row has the ISSI '6123499'"):
        listing(ROWS).resolve("6123499")
    with pytest.raises(UnreadableError, match="Only a directory can tell"):
        host.resolve("6123499")


def test_only_the_rows_for_which_a_plugin_failed_are_looked_up_again(plugin):
    asked, places = [], {"1": "Einsdorf"}
    rows = [{"opta": PFUHL[:-1] + ordinal} for ordinal in "12"]
    host = listing(rows, plugins=[plugin(opta_place=lambda opta: asked.append(1) or places[opta.ordinal])])
    assert host.units is host.units
    assert len(asked) == 3
    places["2"] = "Zweidorf"
    assert [unit.place for unit in host.units] == ["Einsdorf", "Zweidorf"]
