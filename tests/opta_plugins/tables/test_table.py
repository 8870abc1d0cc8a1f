import pytest

from hostspecs import FileError
from opta_plugins.tables import open_table


def columns(header, **options):
    with open_table(header.encode(), **options) as table:
        return table.columns


def first(heading, cell, field):
    with open_table(f"{heading};Notiz\n{cell};x".encode()) as table:
        return table.get(next(iter(table)), field)


@pytest.mark.parametrize(
    ("header", "expected"),
    [
        (" opta ;FUNK-RUFNAME;Call name 2", {"opta": 0, "call_name": 1}),
        (
            "Operativ-Taktische Adresse;Aussprache;Anzeige;ITSI",
            {"opta": 0, "spoken": 1, "display": 2, "issi": 3},
        ),
        ("Name;Funkrufname;Kennung;OPTA", {"call_name": 1, "opta": 3}),
        ("OPTA;Standort;Ort", {"opta": 0, "place": 2}),
        ("OPTA (alt);OPTA;Funkrufname (gesprochen)", {"opta": 1, "spoken": 2}),
        ("OPTA (24 Zeichen);Funktion", {"opta": 0}),
        ("OPTA;ERGAENZUNG;Funktion", {"opta": 0, "suffix": 1, "role": 2}),
        ("Name;Funkrufname alt;Funkrufname neu", {"call_name": 2}),
        ("Funkrufname (alt);Funkrufname (neu)", {"call_name": 1}),
        ("Funkrufname neu;Rufname", {"call_name": 1}),
        ("Funkrufnamen neu\nFahrzeug;Baujahr", {"call_name": 0}),
        ("OPTA;OPTA (Ergänzung)", {"opta": 0, "suffix": 1}),
        ("ID;Land;OPTA;id;Land;FMS;FMS", {"opta": 2}),
        ("OPTA;Fahrzeug", {"opta": 0}),
        ("Funkrufname;Adresse", {"call_name": 0}),
        ("Fahrzeug;Baujahr", {"call_name": 0}),
        ("srcSSI;srcName;radioName;status", {"issi": 0, "opta": 1, "call_name": 2}),
    ],
)
def test_headings(header, expected):
    assert columns(header) == expected


def test_a_tie_names_both_columns():
    with pytest.raises(FileError, match=r"column 2 \('Ort'\) and column 3 \('Ortsname'\)"):
        columns("OPTA;Ort;Ortsname")


def test_a_tie_in_a_field_that_is_not_needed_does_no_harm():
    assert columns("OPTA;Ort;Ortsname", fields=["opta"]) == {"opta": 0}


@pytest.mark.parametrize(
    "cell", ["6123401.0", "6123401,00", "6.123.401", "6\xa0123\xa0401", "6,123401E+06", " ６123401 "]
)
def test_a_formatted_issi_gives_its_digits(cell):
    assert first("ISSI", cell, "issi") == "6123401"


@pytest.mark.parametrize("cell", ["2,621E+14", "2.621001E+14", "6,12E+06", "262100000000000"])
def test_a_rounded_issi_is_reported(cell):
    with pytest.raises(FileError, match="rounded") as caught:
        first("ISSI", cell, "issi")
    assert caught.value.row == 2


@pytest.mark.parametrize("cell", ["Jan 40", "01. Nov", "01.01.2040", "2040-01-01 00:00:00"])
def test_a_name_that_became_a_date_is_reported(cell):
    with pytest.raises(FileError, match="into the date"):
        first("Funkrufname", cell, "call_name")


@pytest.mark.parametrize("cell", ["Mainz 40", "Marl 1-44", "62-14-2", "1100/1"])
def test_names_are_not_taken_for_dates(cell):
    assert first("Funkrufname", cell, "call_name") == cell


def test_an_absent_field_is_empty():
    assert first("OPTA", "x", "place") == first("OPTA", "   ", "opta") == ""


def test_the_land_is_that_of_the_first_cell_which_names_one():
    with open_table(b"Land;OPTA;Land;ID\nDeutschland;a;Freistaat Bayern; 7\nDE-NI;b;;\nAT;c;;") as table:
        assert [table.land(row) for row in table] == ["BY", "NI", None]
        assert [table.side_cells(row, "id") for row in table] == [["7"], [], []]
