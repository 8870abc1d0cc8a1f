"""Names as fleet lists and alarms have them."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hostspecs.address import LAENDER
from opta_plugins import Host, OptaError, UnreadableError
from opta_plugins.cli import main
from opta_plugins.places import all_districts
from opta_plugins.vocabulary.keywords import keywords


def codes(unit):
    return [finding.code for finding in unit.findings]


@pytest.mark.parametrize(
    ("written", "name", "unit_type"),
    [
        ("Florian Jena -Nord 51/1", "Florian Jena-Nord 51/1", None),
        ("FLORIAN JENA- NORD 51/1", "Florian Jena-Nord 51/1", None),
        ("Florian Halle / Saale 44/1", "Florian Halle/Saale 44/1", None),
        ("Florian Ulm -Einsatzleiter", "Florian Ulm - Einsatzleiter", None),
        ("Florian Forst(Eifel)45/1", "Florian Forst (Eifel) 45/1", None),
        ("Florian Forst[Eifel]45/1", "Florian Forst (Eifel) 45/1", None),
        ("RK Mainz 1/83-1 [RTW]", "Rotkreuz Mainz 1/83-1", "Rettungswagen"),
        ("[RTW] RK Mainz 1/83-1", "Rotkreuz Mainz 1/83-1", "Rettungswagen"),
        ("RK Mainz (RTW) 1/83-1", "Rotkreuz Mainz 1/83-1", "Rettungswagen"),
        ("FL M]NCHEN 61/1 [RW]", "Florian München 61/1", "Rüstwagen"),
        ("Rotkreuz Düren Blut-PKW-02", "Rotkreuz Düren Blut-PKW-02", "Personenkraftwagen"),
        ("SEG-RTW-01", "SEG-RTW-01", "Rettungswagen"),
        ("Florian Köln-RTW-1", "Florian Köln RTW-1", "Rettungswagen"),
        ("Florian Köln 1 GW- G", "Florian Köln 1 GW-G", "Gerätewagen Gefahrgut"),
        ("KLEF 22", "KLEF 22", "Kleineinsatzfahrzeug"),
        ("NEF St. Georgen", "NEF St. Georgen", "Notarzteinsatzfahrzeug"),
        ("AB-Sandsack", "AB-Sandsack", "Abrollbehälter Sandsack"),
        ("Florian AB Rüst", "Florian AB Rüst", "Abrollbehälter Rüst"),
        ("FwA Licht", "FwA Licht", "Feuerwehranhänger Licht"),
    ],
)
def test_what_people_type(host, written, name, unit_type):
    unit = host.resolve(written)
    assert (unit.call_name, unit.unit_type) == (name, unit_type)


@pytest.mark.parametrize(
    ("written", "words"),
    [
        ("Florian Kiel 16/Hecht III", "sechzehn Hecht drei"),
        ("Florian Kiel 16/Hecht I", "sechzehn Hecht eins"),
        ("Florian Kiel MZB II", "M Z B zwei"),
        ("Hecht II", "Hecht zwei"),
    ],
)
def test_roman_numbers(host, written, words):
    assert host.resolve(written).spoken.endswith(words)


@pytest.mark.parametrize(
    ("written", "land", "name", "candidates"),
    [
        ("RK RW 1/83-1", "BW", "Rotkreuz Rottweil 1/83-1", ()),
        ("RK LB 1/83-1", None, "Rotkreuz Ludwigsburg 1/83-1", ()),
        ("RW 1/83-1", "BW", "Rottweil 1/83-1", ()),
        ("rk rt 1/83-1", None, "Rotkreuz Reutlingen 1/83-1", ()),
        ("Rk Rt 1/83-1", None, "Rotkreuz Reutlingen 1/83-1", ()),
        ("FL GM 01-HLF20-01", "NW", "Florian Oberbergischer Kreis 01-HLF20-01", ()),
        ("FL SW 30/1", "BY", "Florian Schweinfurt 30/1", ("Schweinfurt", "Schweinfurt-Land")),
        ("FL M-L 3/1", "BY", "Florian München-Land 3/1", ()),
        ("FL M-Land 3/1", "BY", "Florian München-Land 3/1", ()),
        ("FL M# 3/1", "BY", "Florian München-Land 3/1", ()),
        ("RK NVP 1/83/1", "MV", "Rotkreuz Vorpommern-Rügen 1/83/1", ()),
    ],
)
def test_a_plate_code_is_its_kreis(host, written, land, name, candidates):
    unit = host.resolve(written, land=land)
    assert (unit.call_name, unit.certainty, unit.candidates) == (name, "inferred", candidates)
    assert "place-inferred" in codes(unit) and "place-unknown" not in codes(unit)
    strict = host.resolve(written, land=land, infer=False)
    assert (strict.certainty, strict.place) == ("unresolved", None)


@pytest.mark.parametrize(
    ("written", "land"),
    [("FL ERK 01 2", "NW"), ("FL WOR 40/1", "BY"), ("RK LB 2/83-1", "BY"), ("FL HB 1/34-1", "HB")],
)
def test_a_code_that_is_old_foreign_or_shared_stays_open(host, written, land):
    unit = host.resolve(written, land=land)
    assert (unit.certainty, unit.place, unit.unit_type == "Löschboot") == ("unresolved", None, False)


def test_a_placeholder_stays_open_beside_a_plate_code(host):
    unit = host.resolve("FL MA 1/xx")
    assert (unit.place, unit.certainty) == ("Mannheim", "unresolved")


@pytest.mark.parametrize("listed", ["RK UL 1/83-1", "Rotkreuz Ulm 1/83-1"])
def test_the_directory_is_asked_by_the_code_and_by_the_kreis(tmp_path, listed):
    path = tmp_path / "directory.csv"
    path.write_text(f"call_name,issi\n{listed},1234567\n", encoding="utf-8")
    unit = Host(directory=path).resolve("RK UL 1/83-1")
    assert (unit.call_name, unit.issi) == ("Rotkreuz Ulm 1/83-1", "1234567")


@pytest.mark.parametrize(
    "text",
    ["14/83-2", "14 83 2", "40/1", "41.71.2", "10/11/01", "029 01 82 01", "01-HLF20-01", "Ulm 10", "Ulm RTW"],
)
def test_less_is_enough_with_a_land(host, text):
    unit = host.resolve(text, land="BW")
    assert (unit.call_name, unit.certainty) == (text, "inferred")
    with pytest.raises(UnreadableError):
        host.resolve(text)


@pytest.mark.parametrize(
    "text",
    [
        *(
            "12.03.26",
            "1.3.2026",
            "12/03/26",
            "12-03-2026",
            "2026-03-12",
            "12.03.",
            "03/2026",
            "14.30",
            "14:30",
        ),
        *(
            "0731/12345",
            "089/12 34 56",
            "089 12 34 16",
            "0171-123-4567",
            "12 34 56",
            "19222",
            "112",
            "10.0.0.1",
        ),
        *("3-5", "1/2", "12,50", "10-12 Personen", "Hauptstraße 12", "Brand 3", "PKW Brand", "Brand PKW"),
    ],
)
def test_other_numbers_stay_refused(host, text):
    with pytest.raises(UnreadableError):
        host.resolve(text, land="BY")


def test_numbers_alone_are_a_unit_in_an_alarm(host):
    said = host.announce({"keyword": "B 2", "location": "Birkenweg 4", "units": ["14/83-2"]})
    assert "vierzehn dreiundachtzig zwei" in said.text
    assert "unit-as-written" not in codes(said)


def test_numbers_alone_are_a_unit_in_a_list(tmp_path):
    source, target = tmp_path / "fleet.csv", tmp_path / "named.csv"
    source.write_text("Funkrufname\n14/83-2\n", encoding="utf-8")
    assert main(["convert", str(source), "-o", str(target)]) == 0
    assert "vierzehn dreiundachtzig zwei" in target.read_text(encoding="utf-8-sig")


@pytest.mark.parametrize(
    ("written", "land", "name"),
    [
        ("RT Passau 71/2", "BY", "Rettung Passau 71/2"),
        ("RT Reutlingen 1/83-1", "BW", "Rettung Reutlingen 1/83-1"),
        ("RT 1/83-1", None, "Reutlingen 1/83-1"),
        ("RT Pfullingen 1/44", "BW", "Pfullingen 1/44"),
        ("RT FL Pfullingen 1/44", None, "Florian Pfullingen 1/44"),
        ("MA Hafenwache 1/44", "BW", "MA Hafenwache 1/44"),
        ("KA 1/83-1", "BW", "Karlsruhe 1/83-1"),
        ("KA 13/1", "BY", "Kater 13/1"),
        ("HE FL 22/51", None, "Heros Flensburg 22/51"),
        ("JH PA 72/4", "BY", "Johannes Passau 72/4"),
        ("CH 17", None, "Christoph 17"),
        ("CH München", None, "Christoph München"),
        ("BW FDS 2/96-1", "BW", "Bergwacht Freudenstadt 2/96-1"),
        ("NI CE 15-48-1", None, "Celle 15-48-1"),
        ("HH 25 HLF 2", "HH", "Hamburg 25 HLF 2"),
        ("32 KTW C", "HH", "32 KTW C"),
        ("FL UM 3/44-1", "BB", "Florian Uckermark 3/44-1"),
        ("A 30-1", "BY", "Augsburg 30-1"),
        ("FL DAH-L 12/1", "BY", "Florian Dachau-Land 12/1"),
        ("FL H# 15-48-1", "NI", "Florian Hannover-Land 15-48-1"),
        ("FL Senden 30/1 (alt) [DLK] [R]", "BY", "Florian Senden 30/1"),
        ("GRV KTW 3", "NW", "GRV KTW 3"),
        ("Integrierte Leitstelle Passau", "BY", "Leitstelle Passau"),
        ("Florian bad tölz 11/1", "BY", "Florian Bad Tölz 11/1"),
    ],
)
def test_labels_of_dispatch_software(host, written, land, name):
    assert host.resolve(written, land=land).call_name == name


def test_each_keywords_label_is_read(host):
    for label in {keyword.label for keyword in keywords().values()}:
        word = host.resolve(f"{label} Passau 71/1").name.parts[0]
        assert (word.kind, keywords()[word.text.lower()].label) == ("keyword", label)


@pytest.mark.parametrize("label", ["RK", "AK", "HE"])
def test_each_plate_code_is_read_in_a_label(host, label):
    for district in all_districts("BU"):
        unit = host.resolve(f"{label} {district.code} 12/83-1", land=district.land)
        keyword, place, *numbers = unit.name.parts
        assert (keywords()[keyword.text.lower()].label, len(numbers)) == (label, 3), district
        assert district.name in place.text or district.name in unit.candidates


@pytest.mark.parametrize(
    ("text", "position", "words"),
    [
        ("30/1", 1, "lacks a keyword and a place"),
        ("Florian", 8, "lacks its place"),
        ("Florian Senden 30²", 18, "'²'"),
        ("Florian Senden ist 30/1", 16, "'ist'"),
        ("Florian Senden 30//1", 19, "'/1'"),
    ],
)
def test_a_refusal_points_at_the_fault(host, text, position, words):
    with pytest.raises(UnreadableError, match=words) as refusal:
        host.resolve(text)
    assert refusal.value.position == position


CODES = sorted({*LAENDER, "FL", "RK", "RT", "S", "AB", "PF", "CE", "M#"})
NUMBERS = st.from_regex(r"[0-9]{1,3}([-/ ][0-9]{1,2}){0,3}", fullmatch=True)


@settings(max_examples=600)
@given(
    st.lists(st.sampled_from([*CODES, "Florian", "Heros", "Senden", "Bad Tölz"]), max_size=2),
    st.one_of(
        NUMBERS, st.builds("{} {} {}".format, NUMBERS, st.sampled_from(["RTW", "HLF20"]), st.integers(1, 12))
    ),
    st.sampled_from([None, *LAENDER]),
)
def test_no_digit_of_a_written_name_is_changed_or_lost(host, words, ending, land):
    text = " ".join([*words, ending])
    try:
        unit = host.resolve(text, land=land)
    except OptaError:
        return
    assert re.findall(r"\d+", unit.call_name) == re.findall(r"\d+", text)
