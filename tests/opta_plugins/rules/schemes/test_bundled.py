import re
import subprocess
import sys
from pathlib import Path

import pytest

from opta_plugins import BuildError, Host
from opta_plugins.plugins.builtin import LAND_SCHEMES, SCHEMES, scheme_of


def codes(unit):
    return {finding.code: finding.severity for finding in unit.findings}


@pytest.mark.parametrize(
    ("address", "name", "words"),
    [
        ("NWFW ME ERK02DLK23   2", "Florian Erkrath 02 DLK23 2", "null zwo D L K dreiundzwanzig zwo"),
        ("NWFW KLEKLV01MTF", "Florian Kleve 01 MTF", "null eins M T F"),
        ("NWFW DU      LNA     1", "Florian Duisburg LNA 1", "L N A eins"),
        ("NWFW AC      LTS", "Leitstelle Aachen", "Leitstelle Aachen"),
        ("NWFW K  01   GW        A", "Florian Köln 01 GW A", "null eins G W Anton"),
        ("HEFW KS#BAU02MTW     01", "Florian Baunatal 2-19-1", "zwo neunzehn eins"),
        ("HEKATOF#     GW-San  1", "KatS Offenbach-Land 96-1", "sechsundneunzig eins"),
        ("HEKATOF      GW-San  1", "KatS Offenbach 96-1", "sechsundneunzig eins"),
        ("HEFW F  1    46      2", "Florian Frankfurt 1-46-2", "eins sechsundvierzig zwo"),
        ("RPDRKMZ 1    RTW     2", "Rotkreuz Mainz 1/83-2", "eins dreiundachtzig zwei"),
        ("RPKATMZ 1    RTW     2", "Kater Mainz 1/86-2", "eins sechsundachtzig zwei"),
        ("SHFW OD 70   HLF20   2", "Florian Stormarn 70-48-02", "siebzig achtundvierzig null zwei"),
        ("SNFW DD 11   LF10/6  1", "Florian Dresden 11/42/1", "elf zweiundvierzig eins"),
        ("THFW WE 1    TLF3000 1", "Florian Weimar 1 23 1", "eins dreiundzwanzig eins"),
        ("BBFW CB 1    NEF     1", "Florian Cottbus 01/82/01", "null eins zweiundachtzig null eins"),
        ("BBFW OSLCALAU", "Florian Calau", "Florian Calau"),
        (
            "MVRD LRO02901NEF     1",
            "Rettung Landkreis Rostock 029 01 82 01",
            "Rostock neunundzwanzig eins zweiundachtzig eins",
        ),
        ("SLDRKSB 0    RTW     1", "Rotkreuz Regionalverband 0-83-1", "null dreiundachtzig eins"),
        ("BEFW B  1100 LHF     1", "LHF 1100/1", "L H F eintausendeinhundert eins"),
        ("BEFW B  1100", "Florian Berlin 1100", "Berlin eintausendeinhundert"),
        ("HHFW HH 23   RTW     B", "Florian Hamburg 23 RTW B", "dreiundzwanzig R T W Berta"),
        ("HHFW HH BLANK", "Florian Blankenese", "Florian Blankenese"),
    ],
)
def test_addresses(host, address, name, words):
    unit = host.resolve(address)
    assert (unit.call_name, unit.certainty, unit.plugin) == (name, "inferred", address[:2].lower())
    assert unit.spoken.endswith(words)
    assert set(codes(unit).values()) == {"info"}
    assert host.resolve(address, infer=False).certainty == "unresolved"


@pytest.mark.parametrize(
    ("address", "name", "code", "candidates"),
    [
        ("HEFW F  1    FLF     1", "Florian Frankfurt 1-FLF-1", "number-unknown", ()),
        ("BBFW CB 1    TSF     1", "Florian Cottbus 01/TSF/01", "number-unknown", ("47", "48")),
        ("NWFW HSK2    StLF10/6", "Florian 2 StLF10/6", "place-unknown", ()),
        ("HBFW HB 1    DLK23   1", "Florian HB 1/33-1", "place-unknown", ("Bremen", "Bremerhaven")),
        ("SNFW DD 11   LF10/6", "Florian Dresden 11/42", "ordinal-missing", ()),
        ("HEFW F  1    MTW       1", "Florian Frankfurt 1-19-1", "suffix-ambiguous", ()),
        ("HEFW F  A-B  MTW     1", "Florian A-B 19-1", "local-form", ()),
        ("BUTHWDD 1    GKW     1", "Heros DD 1 GKW 1", "layout-unknown", ()),
        ("BYCHRR       RTH     1", "Christoph R RTH 1", "layout-unknown", ()),
    ],
)
def test_what_is_not_known_stays_unresolved(host, address, name, code, candidates):
    unit = host.resolve(address)
    assert (unit.call_name, unit.certainty, unit.candidates) == (name, "unresolved", candidates)
    assert codes(unit)[code] == "warning"


@pytest.mark.parametrize(
    ("name", "land", "unit_type", "words"),
    [
        ("Florian Baunatal 2-19-2", "HE", "Mannschaftstransportwagen", "zwo neunzehn zwo"),
        ("Florian Baunatal 12-19", "HE", "Mannschaftstransportwagen", "zwölf neunzehn"),
        ("KatS Kassel 12-1", "HE", "Einsatzleitwagen 2", "zwölf eins"),
        ("Florian Baunatal 11-1-1", "HE", None, "elf eins eins"),
        ("Florian Baunatal 11-xx-12", "HE", None, "zwölf"),
        ("Leitstelle Kassel 12", "HE", "Leitstelle", "zwölf"),
        ("Alster 21/11", "HE", None, "einundzwanzig elf"),
        ("Baunatal 2-11-1", "HE", "Einsatzleitwagen 1", "zwo elf eins"),
        ("Florian Hilden 02-RTW-02", "NW", "Rettungswagen", "null zwo R T W null zwo"),
        ("FL NR#.ABC 02/41-01", "RP", "Tragkraftspritzenfahrzeug", "einundvierzig null eins"),
        ("Rotkreuz Trier 83-11", "RP", "Rettungswagen", "dreiundachtzig elf"),
        ("Florian Stormarn 48-02", "SH", "Hilfeleistungslöschgruppenfahrzeug 20", "null zwei"),
        ("Florian Pirna 11/32/1", "SN", "Hubrettungsfahrzeug", "elf zweiunddreißig eins"),
        ("Florian Fläming 10 / 83 / 03", "BB", "Rettungswagen", "zehn dreiundachtzig null drei"),
        (
            "Rettung Rostock 003 01 85 02",
            "MV",
            "Krankentransportwagen",
            "Rostock drei eins fünfundachtzig zwei",
        ),
        ("Florian Bremen 1/33-1", "HB", "Drehleiter mit Korb 23-12", "eins dreiunddreißig eins"),
        ("NEF 2105", "BE", "Notarzteinsatzfahrzeug", "zweitausendeinhundertfünf"),
        ("Heros Ulm 22/51", None, "Gerätekraftwagen (Bergungsgruppe im 1. TZ)", "einundfünfzig"),
        ("Heros Kassel 86/00", "HE", "Ortsverband", "Kassel sechsundachtzig"),
        ("Christoph 11", "HE", "Rettungshubschrauber", "Christoph elf"),
        ("Christoph 11", "BW", "Rettungshubschrauber", "Christoph elf"),
        ("Heros Ulm 21/00", "BY", "Zugtrupp 1. Technischer Zug", "Ulm einundzwanzig"),
        ("Christoph Westfalen", None, "Rettungshubschrauber", "Christoph Westfalen"),
    ],
)
def test_written_names(host, name, land, unit_type, words):
    unit = host.resolve(name, land=land)
    assert unit.unit_type == unit_type
    assert unit.spoken.endswith(words)


def test_the_manual_has_a_true_example_of_each(host):
    page = (Path(__file__).parents[4] / "docs" / "laender" / "second-hand.md").read_text(encoding="utf-8")
    rows = re.findall(r"/(\w+)\.toml\) \|.*\| `(.*)` \| (.*) \|", page)
    assert sorted(name for name, _, _ in rows) == sorted(SCHEMES)
    assert [host.resolve(text).call_name for _, text, _ in rows] == [written for _, _, written in rows]


def test_a_written_name_without_a_land_gets_nothing_from_one(host):
    unit = host.resolve("Florian Baunatal 2-19-1")
    assert (unit.unit_type, unit.spoken) == (None, "Florian Baunatal zwei neunzehn eins")


def test_a_typed_ordinal_is_not_taken_for_a_size(host):
    unit = host.resolve("NWFW_ME_ERK02DLK_01")
    assert (unit.opta, unit.certainty) == ("NWFW ME ERK02DLK     01 ", "inferred")


def test_options(host):
    address = "HEFW F  2    MTW     1 3"
    assert host.resolve(address).call_name == "Florian Frankfurt 2-19-1-3"
    assert host.resolve(address, role="Melder").call_name == "Florian Frankfurt 2-19-1 Melder"
    assert host.resolve(address, zwo=False).spoken == "Florian Frankfurt zwei neunzehn eins drei"
    assert host.resolve(address, band="2m").call_name == "Florentine Frankfurt 2-19-1-3"
    assert host.resolve("Heros Ulm 22/51", band="2m").call_name == "Heros Ulm 22/51"


def test_the_directory_names_what_the_address_cannot(tmp_path):
    path = tmp_path / "directory.csv"
    rows = ["NWFW HSK2,,Meschede", "BUTHWUL 1    GKW     1,Heros Ulm 21/00,", "BUTHWAA 22/,,Aalen"]
    path.write_text("\n".join(["opta,call_name,place", *rows]), encoding="utf-8")
    host = Host(directory=path, discover=False)
    assert host.resolve("NWFW HSK2    StLF10/6").call_name == "Florian Meschede 2 StLF10/6"
    listed = host.resolve("BUTHWUL 1    GKW     1")
    assert (listed.spoken, listed.certainty) == ("Heros Ulm einundzwanzig", "certain")
    placed = host.resolve("BUTHWAA 22/51GKW")
    assert (placed.call_name, placed.certainty) == ("Heros Aalen 22/51", "inferred")


@pytest.mark.parametrize("name", LAND_SCHEMES)
@pytest.mark.parametrize("organisation", ["FW ", "DRK"])
def test_block_3_is_checked(host, name, organisation):
    assert codes(host.resolve(f"{name.upper()}{organisation}QQQ1    RTW     1"))["region-unknown"] == "error"


@pytest.mark.parametrize(
    ("description", "address"),
    [
        ({"land": "NW", "region": "ME", "place": "Erkrath", "site": 1, "type": "LF 10"}, "NWFW ME ERK01LF10"),
        ({"land": "NW", "region": "K", "place": "Köln", "site": 5, "type": "RTW"}, "NWFW K  5    RTW"),
        ({"land": "SN", "region": "DD", "site": 11, "number": 52}, "SNFW DD 11   RW      1"),
        ({"land": "MV", "region": "LRO", "local": "29", "site": 1, "type": "NEF"}, "MVFW LRO02901NEF"),
        ({"land": "HE", "region": "F", "type": "ILS"}, "HEFW F       LTS"),
    ],
)
def test_building(host, description, address):
    assert host.build(organisation="FW", **description) == address.ljust(24)


@pytest.mark.parametrize(
    "description",
    [
        {"land": "HE", "region": "F", "type": "MTW", "number": 46},
        {"land": "HE", "region": "F", "number": 99},
        {"land": "HE", "region": "F", "type": "TLF 20/40-SL"},
        {"land": "NW", "region": "ME", "place": "Erkrath", "site": 123},
        {"land": "NW", "region": "QQQ", "type": "RTW"},
    ],
)
def test_what_cannot_be_built(host, description):
    with pytest.raises(BuildError):
        host.build(organisation="FW", **description)


@pytest.mark.parametrize("name", SCHEMES)
def test_each_names_its_sources_and_claims_no_regulation(name):
    scheme = scheme_of(name)
    assert scheme.sources and scheme.gaps
    assert scheme.land == (name.upper() if name in LAND_SCHEMES else "")
    assert "regulation" not in {scheme.evidence, *(row.evidence for row in scheme.numbers[0])}


def test_no_file_is_read_for_other_laender():
    code = (
        "import sys, opta_plugins; host = opta_plugins.Host(discover=False)\n"
        "for name in ('BYFW NU PFUHLHLF20 401', 'Florian Pfuhl 40/1'):\n"
        "    host.resolve(name, band='2m').findings\n"
        "print('opta_plugins.rules.schemes.loading' in sys.modules, 'tomllib' in sys.modules)"
    )
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert loaded.split() == ["False", "False"]
