import pytest

from opta_plugins import UnreadableError
from opta_plugins.reading.names.written import read_written, split_any_name


@pytest.mark.parametrize(
    ("written", "name"),
    [
        ("Fl.Senden30/1", "Florian Senden 30/1"),
        ("FL-Senden 30 / 1", "Florian Senden 30/1"),
        ("FF Senden 30.1", "Florian Senden 30.1"),
        ("florian bad tölz 11—1", "Florian Bad Tölz 11-1"),
        ("FLORIAN NEUSTADT A.D.AISCH 40/1", "Florian Neustadt a.d.Aisch 40/1"),
        ("FL M]NCHEN 40/1", "Florian München 40/1"),
        ("[skulap Gie~en 1/83", "Äskulap Gießen 1/83"),
        ("Florian_Senden_30-1", "Florian Senden 30-1"),
        ("3.1.2 M-L FL Unterhaching 40/1", "Florian Unterhaching 40/1"),
        ("BRK Passau 71/1", "Rotkreuz Passau 71/1"),
        ("Rot Kreuz Passau 71/1", "Rotkreuz Passau 71/1"),
        ("NI JUH Celle 50-83-1", "Akkon Celle 50-83-1"),
        ("Florian BASF 1/44", "Florian BASF 1/44"),
        ("Florian Senden 40/1 (HLF 20)", "Florian Senden 40/1"),
        ("Florian Forst (Eifel) 1/44", "Florian Forst (Eifel) 1/44"),
        ("Florian Neundorf (bei Schleiz) 1 44", "Florian Neundorf (bei Schleiz) 1 44"),
        ("HEIMBACH 40/1", "Heimbach 40/1"),
        ("Christoph Westfalen", "Christoph Westfalen"),
        ("Florian-Köln-1-HLF20-1", "Florian Köln 1-HLF20-1"),
        ("FLSenden 30\\1", "Florian Senden 30/1"),
        ("FL SENDEN30/1", "Florian Senden 30/1"),
        ("FL Ulm1/44;", "Florian Ulm 1/44"),
        ("FLORIAN HOF 1/40/1", "Florian Hof 1/40/1"),
        ("FL GRO~-GERAU 1-46-1", "Florian Groß-Gerau 1-46-1"),
        ("Freiwillige Feuerwehr Senden 30/1", "Florian Senden 30/1"),
        ("Florian FF Senden 30/1", "Florian Senden 30/1"),
        ("Malteser Passau 71/1", "Johannes Passau 71/1"),
        ("Einsatzmittelname : 2.2.4 PAN FL Eggenfelden 30/1", "Florian Eggenfelden 30/1"),
        ("2.2.4 PAN Eggenfelden 30/1", "Eggenfelden 30/1"),
        ('="FL Senden 30/1"', "Florian Senden 30/1"),
        ("- [FL Senden 30/1]", "Florian Senden 30/1"),
        ("Christoph22", "Christoph 22"),
    ],
)
def test_spellings(host, written, name):
    unit = host.resolve(written)
    assert (unit.call_name, unit.kind, unit.opta) == (name, "call_name", None)


@pytest.mark.parametrize(
    ("written", "kinds"),
    [
        ("Florian Köln 01-HLF20-01", "keyword place number abbreviation number"),
        ("Florian Köln 1 LF16/12 2", "keyword place number abbreviation number"),
        ("Florian Köln 1/HLF20/1", "keyword place number abbreviation number"),
        ("Florian Köln 1 GW-L2 1", "keyword place number abbreviation number"),
        ("Florian Hamburg 23 RTW A", "keyword place number abbreviation code"),
        ("Florian Senden 40-1-Gruppenführer", "keyword place number number role"),
        ("Florian Senden 36-2-mit AB Atemschutz", "keyword place number number role"),
        ("Kater RP Freiburg - Einsatzleiter", "keyword place role"),
        ("Florentine Angriffstrupp Sinsheim 2/44-1", "keyword role place number number number"),
        ("Angriffstrupp Florian Irxleben 23 1", "role keyword place number number"),
        ("Leitstelle Florian München-Land", "keyword place"),
        ("NEF 2105", "abbreviation number"),
        ("Florian Köln 1 GW San 2", "keyword place number abbreviation number"),
        ("Florian Köln 1-C-Dienst-2", "keyword place number role number"),
    ],
)
def test_parts(host, written, kinds):
    unit = host.resolve(written)
    assert (" ".join(part.kind for part in unit.name.parts), unit.call_name) == (kinds, written)


@pytest.mark.parametrize(
    ("written", "certainty", "code"),
    [
        ("Florian Senden 4x/1", "unresolved", "placeholder"),
        ("Florian Senden 40/?", "unresolved", "placeholder"),
        ("FL CB 01/82-01", "inferred", "place-inferred"),
        ("FL NR#.ABC 02/45-01", "unresolved", "place-unknown"),
        ("Ziemetshausen 41/1", "inferred", "no-keyword"),
        ("Florian Senden 11/X", "unresolved", "placeholder"),
        ("Florian Senden 11/__", "unresolved", "placeholder"),
        ("Florian Senden 11/..", "unresolved", "placeholder"),
        ("Florian Senden 4O/1", "unresolved", "placeholder"),
        ("Florian Senden 40/l", "unresolved", "placeholder"),
        ("FL ERK01 HLF20 2", "unresolved", "place-unknown"),
        ("Florian UNTIG 40-1", "inferred", "place-as-written"),
        ("FW NU XAVER HLF20 40 1", "inferred", "place-as-written"),
        ("Florian Senden 40/1 (2)", "inferred", "remark-ignored"),
        ("Pollux 570", "inferred", "no-keyword"),
        ("AK Celle 50-83-1", "inferred", "keyword-inferred"),
    ],
)
def test_what_is_not_written_out_is_not_certain(host, written, certainty, code):
    unit = host.resolve(written)
    assert (unit.certainty, unit.findings[0].code) == (certainty, code)
    assert host.resolve(written, infer=False).certainty == "unresolved"


def test_a_prefix_gives_the_land_and_the_keyword_the_organisation(host):
    unit = host.resolve("2.2.4 PAN FL Eggenfelden 46/1", land="NI")
    assert (unit.land, unit.organisation, unit.unit_type) == ("BY", "FW", "Tragkraftspritzenfahrzeug-Wasser")


def test_a_size_belongs_to_the_type_when_an_ordinal_follows(host):
    assert host.resolve("Florian Köln 1 HLF 20 2").unit_type == "Hilfeleistungslöschgruppenfahrzeug 20"


@pytest.mark.parametrize(
    "text",
    [
        "Guten Tag",
        "Florian",
        "Rettung ist unterwegs",
        "Hauptstraße 12",
        "Bahnhofstraße 3-5",
        "12345",
        "40/1",
        "Stade 1",
        "Florian Senden 40/1, FL Pfuhl 30/1",
        "Florian Senden 40/1, 30/1",
        "Florian Senden 40²",
        "Max Muster 0171/1234567",
        "Ausgabe 21.12.2026",
        "Zimmer 101",
        "Am Markt 3-5",
        "Hauptstraße 112",
        "Neu-Ulm 89231",
        "HH-FW 112",
        "RD 2",
        "RETTUNG AUS HÖHE",
    ],
)
def test_other_text_is_refused(host, text):
    with pytest.raises(UnreadableError):
        host.resolve(text)


@pytest.mark.parametrize(
    "written",
    [
        "FL Au 40/1 HLF 20",
        "FL Au 40/1 - HLF20",
        "FL Au 40/1 [HLF 20]",
        "HLF 20 FL Au 40/1",
        "HLF 20 (FL Au 40/1)",
    ],
)
def test_a_type_beside_the_name_is_no_part_of_it(host, written):
    unit = host.resolve(written)
    assert (unit.call_name, unit.unit_type) == ("Florian Au 40/1", "Hilfeleistungslöschgruppenfahrzeug 20")


@pytest.mark.parametrize(
    ("written", "land"), [("BB FL Calau 1/44", "BB"), ("BB FL Leonberg 1/44", "BW"), ("BW FW Ulm 1/44", "BW")]
)
def test_the_place_tells_a_lands_code_from_a_plate_code(host, written, land):
    unit = host.resolve(written)
    assert (unit.land, unit.kind) == (land, "call_name")


def test_a_placeholder_keeps_its_separator(host):
    assert host.resolve("Florian Senden xx/1").call_name == "Florian Senden xx/1"


@pytest.mark.parametrize(
    ("written", "name", "region"),
    [
        ("2.1.3 KEH FL Neustadt 40/1", "Florian Neustadt 40/1", "KEH"),
        ("3.1.2 M-L FL Unterhaching 40/1", "Florian Unterhaching 40/1", "M#"),
        ("KEH FL Neustadt 40/1", "Florian Neustadt 40/1", "KEH"),
        ("FL NU Senden 44/1", "Florian Senden 44/1", "NU"),
        ("FL M Unterhaching 40/1", "Florian Unterhaching 40/1", "M#"),
        ("FL Neustadt (KEH) 40/1", "Florian Neustadt 40/1", "KEH"),
        ("FL Neustadt 40/1 (KEH)", "Florian Neustadt 40/1", "KEH"),
        ("FL AB Goldbach 40/1", "Florian Goldbach 40/1", "AB#"),
        ("BY NU FL Senden 30/1", "Florian Senden 30/1", "NU"),
        ("FL TÖL Bad Kissingen 30/1", "Florian TÖL Bad Kissingen 30/1", None),
        ("FL NU Passau 44/1", "Florian NU Passau 44/1", None),
        ("BY FL Senden 30/1", "Florian Senden 30/1", None),
    ],
)
def test_the_kreis_beside_a_name(written, name, region):
    read = read_written(written, written)
    assert (read.name.text, read.region) == (name, region)


def test_a_given_name_keeps_its_plate_code():
    assert split_any_name("Florian NU Senden 44/1").text == "Florian NU Senden 44/1"
