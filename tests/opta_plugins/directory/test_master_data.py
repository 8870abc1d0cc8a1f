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


@pytest.mark.parametrize(
    ("in_row", "asked"),
    [
        ("RK ES 4/83-2", "Rotkreuz Esslingen 4/83-2"),
        ("RK ES 4/83-2", "äskulap esslingen vier dreiundachtzig zwo"),
        ("RK ES 4/83-2", "BWDRKES 4/83 RTW     2"),
        ("Florian Murnau a.Staffelsee 40/1", "FL Murnau 40/1"),
        ("Florian Murnau 40/1", "FL Murnau a.Staffelsee 40/1"),
        ("Florian Passau-Land 2", "Florian Landkreis Passau 2"),
        ("Rotkreuz Rems-Murr-Kreis 1/82-1", "Rotkreuz Rems-Murr 1/82-1"),
        ("Florian NU Senden 30/1", "BYFW NU SENDEDLK23 301 2"),
        ("Heros Biberach 22/00", "heros biberach zweiundzwanzig"),
        ("Florian Krems II 47-01", "florian krems zwo siebenundvierzig null eins"),
        ("RK ES 4/83-2 [Reserve]", "Rotkreuz Esslingen 4/83-2 (Reserve)"),
    ],
)
def test_a_row_is_found_by_every_spelling_of_its_name(in_row, asked):
    host = listing([{"id": 1, "call_name": in_row}, {"id": 2, "call_name": "FL Pfuhl 11/1"}])
    unit = host.resolve(asked)
    assert (unit.id, unit.vehicle_key) == ("1", host.resolve(in_row).key)


def test_a_tail_tells_places_of_one_name_apart():
    names = ["Florian Frankfurt (Oder) 1/44-1", "Florian Frankfurt am Main 1/44-1"]
    assert not listing([{"call_name": names[0]}]).resolve(names[1]).listed
    host = listing([{"id": name, "call_name": name} for name in names])
    assert [host.resolve(name).id for name in names] == names
    assert len({unit.key for unit in host.units}) == 2
    assert host.resolve("FL Frankfurt 1/44-1").id is None


@pytest.mark.parametrize(
    "row",
    [{"call_name": "FL Berg am Laim 40/1"}, {"opta": "BYFW M  BERG HLF20 401", "place": "Berg am Laim"}],
)
def test_a_place_is_not_taken_for_another_that_starts_like_it(row):
    host = listing([row], land="BY")
    assert [host.resolve(f"FL {place} 40/1").listed for place in ("Berg", "Berg am Laim")] == [False, True]


def test_a_reserve_is_a_vehicle_beside_the_one_that_it_stands_in_for():
    host = listing([{"id": 1, "call_name": "RK Passau 71/3"}, {"id": 2, "call_name": "RK Passau 71/3 (R)"}])
    regular, reserve = host.units
    assert (regular.id, reserve.place, reserve.vehicle_key) == ("1", "Passau", reserve.key)
    assert [host.resolve(text).id for text in ("RK PA 71/3 (R)", reserve.spoken)] == ["2", "2"]


@pytest.mark.parametrize(
    "cells",
    [
        lambda code, name: {"call_name": f"{code} FL Neustadt 40/1"},
        lambda code, name: {"call_name": "FL Neustadt 40/1", "Kreis": code},
        lambda code, name: {"call_name": "FL Neustadt 40/1", "Landkreis": name},
    ],
)
def test_a_kreis_tells_rows_without_an_address_apart(cells):
    kreise = {"KEH": "Kelheim", "CO#": "Landkreis Coburg"}
    host = listing([{"id": code, **cells(code, name)} for code, name in kreise.items()])
    assert [host.resolve(f"{code} FL Neustadt 40/1").id for code in kreise] == list(kreise)
    assert host.resolve("BYFW KEHNEUSTHLF20 401").id == "KEH"
    for text in ("FL Neustadt 40/1", "FL Neustadt 40/1/2"):
        assert (host.resolve(text).id, host.resolve(text).certainty) == (None, "inferred")
    assert [host.find(label)[0] for label in host.labels(host.units, 24)] == list(host.units)


def test_rows_of_one_name_are_one_unit_if_only_one_states_its_land():
    rows = [{"call_name": "FL Pfuhl 40/1", "issi": 6123401, "Land": land} for land in (None, "BY")]
    assert [(unit.land, unit.issi) for unit in listing(rows).units] == [("BY", "6123401")]


def test_a_name_by_rule_is_not_hidden_by_a_row_of_another_kreis():
    host = listing([NEUSTADT[0], {"id": 2, "opta": "BYFW NEANEUSTHLF20 401"}])
    assert host.resolve("FL Neustadt 40/1").id is None


def test_two_vehicles_that_the_rule_gives_one_name_are_both_listed():
    host = listing([{"id": 1, "opta": PFUHL}, {"id": 2, "opta": "BYFW NU PFUHLLF16  401"}])
    assert [unit.id for unit in host.units] == ["1", "2"]


def test_a_handheld_with_a_row_of_its_own_has_the_id_of_its_vehicle():
    names = {6123402: "FL Pfuhl 40/1/2", 6123403: "FL Pfuhl 40/1 Maschinist"}
    host = listing([ROWS[0], *({"ISSI": issi, "call_name": name} for issi, name in names.items())])
    assert {host.resolve(text).id for text in (*map(str, names), "BYFW NU 0262100106123402")} == {"17"}


def test_the_default_land_does_not_hide_a_neighbour():
    rows = [{"id": place, "call_name": f"FL {place} 1/44-1", "Land": "BW"} for place in ("Ulm", "Altheim")]
    host = listing(rows, land="BY")
    assert (host.resolve("FL Ulm 1/44-1").id, host.resolve("FL Ulm 1/44-1").land) == ("Ulm", "BW")
    # Bayern has an Altheim too.
    assert not host.resolve("FL Altheim 1/44-1").listed


def test_an_fms_id_is_found_however_it_is_grouped():
    assert [listing(ROWS).resolve(text).id for text in ("6A 12 34 01", "6-A-12-3401")] == ["17", "17"]


@pytest.mark.parametrize(("name", "land"), [("RK RN 8/85-4", "BW"), ("Florian Dessau 6-83/1", "ST")])
def test_a_vehicle_with_an_unusual_name_is_no_handheld(name, land):
    (unit,) = listing([{"call_name": name}], land=land).units
    assert unit.vehicle_key == unit.key


@pytest.mark.parametrize("rows", [None, ROWS])
def test_a_plugin_is_asked_once_for_a_handheld_and_once_for_its_vehicle(plugin, rows):
    asked = []
    host = listing(rows, plugins=[plugin(opta_call_name=lambda opta: asked.append(opta) or "FL Werk 40/1")])
    assert host.resolve(PFUHL + " 2").call_name == "Florian Werk 40/1-2"
    assert [opta.suffix for opta in asked] == ["", "2"]
