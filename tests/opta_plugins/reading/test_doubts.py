"""A written name is certain only if each of its parts is known."""

import pytest

from opta_plugins import Host


def verdict(unit):
    return unit.certainty, [
        (each.code, each.severity) for each in unit.findings if each.code != "type-inferred"
    ]


@pytest.mark.parametrize(
    ("name", "land"),
    [
        ("Florian Senden 30/1", "BY"),
        ("Florian Senden 30/1", None),
        ("Florian Senden", "BY"),
        ("FL FUERTH 1/40/1", "BY"),
        ("Florian Neumarkt i.d.OPf. 40/1-2", "BY"),
        ("Florian Neu-Ulm Pfuhl 40/1", "BY"),
        ("Florian Dachau-Land 12/1", "BY"),
        ("Kater Oberbayern 10/1", "BY"),
        ("Leitstelle Donau-Iller", "BY"),
        ("Rotkreuz Ostalb 1/83-1", "BW"),
        ("Kater RP Freiburg - Einsatzleiter", "BW"),
        ("Florian Ulm 1", "BW"),
        ("Florian Niedersachsen 08-17-1", "NI"),
        ("Florian Thale 47 1", "ST"),
        ("Florian Köln 5", "NW"),
        ("Florian Köln 5 HLF20 1", "NW"),
        ("Florian Regionalverband 1-11-1", "SL"),
        ("Heros Aalen 22/51", "BY"),
        ("Christoph 22", None),
        ("Florentine Angriffstrupp", "BW"),
    ],
)
def test_known_parts_are_certain(host, name, land):
    assert verdict(host.resolve(name, land=land)) == ("certain", [])


@pytest.mark.parametrize(
    ("name", "land", "code", "severity", "words"),
    [
        ("Florian Illertisen 30/1", "BY", "place-not-found", "warning", "It may be Illertissen"),
        ("Florian Illertisen 30/1", None, "place-not-found", "warning", "It may be Illertissen"),
        ("Florian Chemiepark 30/1", "BY", "place-not-found", "info", "Chemiepark"),
        ("Florian Flensburg 30/1", "BY", "place-not-found", "info", "in Bayern"),
        ("Gulasch 12/1", "BY", "place-not-found", "warning", "Gulasch"),
        ("Rotkruez Passau 71/1", "BY", "keyword-unknown", "warning", "Rotkreuz may be meant"),
        ("Florian 30/1", "BY", "place-missing", "info", "no place"),
        ("Florian Senden 301", "BY", "number-form", "warning", "30/1"),
        ("Florian Senden 301", None, "number-form", "warning", "30/1"),
        ("Florian Senden 30", None, "number-form", "info", "30"),
        ("Florian Senden 2", "BY", "number-form", "warning", "Bayern"),
        ("Florian Senden 300/1", "BY", "number-form", "warning", "Bayern"),
        ("Florian Senden 1 HLF20 1", "BY", "number-form", "warning", "Bayern"),
        ("Rotkreuz Ulm 2831", "BW", "number-form", "warning", "2/83-1"),
        ("Florian Celle 15/48", "NI", "number-form", "warning", "Niedersachsen"),
        ("Florian Thale 471", "ST", "number-form", "warning", "47 1"),
        ("Florian Kassel 1461", "HE", "number-form", "warning", "1-46-1"),
        ("Florian Köln 1/46-1", "NW", "number-form", "warning", "HLF20"),
        ("Heros Aalen 2251", None, "number-form", "warning", "22/51"),
    ],
)
def test_an_unknown_part_is_named_and_not_corrected(host, name, land, code, severity, words):
    unit = host.resolve(name, land=land)
    (finding,) = [each for each in unit.findings if each.code == code]
    assert (unit.call_name, unit.certainty, finding.severity) == (name, "inferred", severity)
    assert words in str(finding.message)


@pytest.mark.parametrize("name", ["Florian Chemiepark 30/1", "Florian Senden 301", "Florian 30/1"])
def test_a_listed_name_is_certain(host_with, name):
    assert verdict(host_with("call_name", name, land="BY").resolve(name)) == ("certain", [])


def test_a_scheme_knows_its_keywords_and_regions(tmp_path):
    path = tmp_path / "kreis.toml"
    path.write_text(
        'format = 1\nextends = "he"\nevidence = "regulation"\nsources = ["A test"]\n'
        '[keywords]\nFW = "Merkur"\n[place]\nregions = { KS = "Fuldaaue" }\n',
        encoding="utf-8",
    )
    host = Host(schemes=[path], land="HE", discover=False)
    assert verdict(host.resolve("Merkur Fuldaaue 1-46-1")) == ("certain", [])
    assert verdict(host.resolve("Merkur Irgendwo 1-46-1")) == ("inferred", [("place-not-found", "info")])


@pytest.mark.parametrize(
    ("name", "unit_type"), [("Florian Senden 1", None), ("FL Senden 32/1", "Drehleiter")]
)
def test_many_meanings_give_only_what_they_share(host, name, unit_type):
    assert host.resolve(name, land="BY").unit_type == unit_type


@pytest.mark.parametrize(
    ("address", "land"),
    [
        ("BY   PA      LTS", "BY"),
        ("BYFW M#      LTS", "BY"),
        ("BW   KA      LTS", "BW"),
        ("NI   CE      LTS", "NI"),
        ("ST   HZ      LTS", "ST"),
    ],
)
def test_a_written_control_room_has_the_type_of_its_address(host, address, land):
    unit = host.resolve(address.ljust(24))
    assert host.resolve(unit.call_name, land=land).unit_type == unit.unit_type is not None
