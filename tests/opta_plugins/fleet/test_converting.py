import csv
import datetime
import io
import json
import os

import pytest
from openpyxl import Workbook, load_workbook

from opta_plugins import FileError, Host, OptionError
from opta_plugins.fleet import convert_fleet
from opta_plugins.tables import open_table

PFUHL = "BYFW NU PFUHLHLF20 401  "
NAME = "Florian Pfuhl 40-1"
SPOKEN = "Florian Pfuhl vierzig eins"
BIRTH = "BYFW NU 0262100106123401"
ADDED = ["call_name", "spoken", "label", "unit_type", "certainty", "error"]
HOST = Host(discover=False)


def convert(text, host=HOST, **options):
    stream = io.StringIO()
    conversion = convert_fleet(host, text.encode(), stream, **options)
    return list(csv.reader(io.StringIO(stream.getvalue()))), conversion


def added(text, heading, **options):
    (headings, *rows), _ = convert(text, **options)
    return [row[headings.index(heading)] for row in rows]


def test_names_are_added_and_refused_rows_kept():
    rows, conversion = convert(
        f"Liste\n\nOPTA;Notiz\n{PFUHL};rot\n\nXXFW NU PFUHLHLF20 401;b\n;c\n", width=13
    )
    unit_type = HOST.resolve(PFUHL).unit_type
    assert rows == [
        ["OPTA", "Notiz", *ADDED],
        [PFUHL, "rot", NAME, SPOKEN, "FL Pfuhl 40-1", unit_type, "inferred", ""],
        ["XXFW NU PFUHLHLF20 401", "b", "", "", "", "", "", "Unknown Land 'XX' at position 1"],
        ["", "c", "", "", "", "", "", "The row has no OPTA, call name or ISSI"],
    ]
    assert conversion.rows == 3
    assert [(error.row, error.code) for error in conversion.errors] == [(6, "unknown-land"), (7, "empty")]


def test_no_column_or_cell_of_the_user_is_overwritten():
    rows, _ = convert(f"OPTA;Label;Call Name\n{PFUHL};mine\n{PFUHL};a;;beyond\n")
    assert rows[0][:7] == ["OPTA", "Label", "Call Name", "", "call_name_2", "spoken", "label_2"]
    assert [row[:5] for row in rows[1:]] == [[PFUHL, "mine", "", "", NAME], [PFUHL, "a", "", "beyond", NAME]]


@pytest.mark.parametrize(
    ("opta", "name", "expected"),
    [
        (PFUHL, "Florian Ulm 1-44", NAME),
        ("", "FL Ulm 1-44", "Florian Ulm 1-44"),
        ("noch nicht vergeben", "Florian Ulm 1-44", "Florian Ulm 1-44"),
        ("HLF 20", "Florian Ulm 1-44", "Florian Ulm 1-44"),
        (BIRTH, "Florian Ulm 1-44", "Florian Ulm 1-44"),
        ("Florian Ulm 1-44", "HLF 20", "Florian Ulm 1-44"),
        ("", "Jan 40", ""),
    ],
)
def test_the_cell_that_says_most_names_the_unit(opta, name, expected):
    assert added(f"opta;name\n{opta};{name}\n", "call_name") == [expected]


def test_an_issi_names_the_unit_that_the_directory_has_for_it(tmp_path):
    (directory := tmp_path / "directory.csv").write_text(f"opta,issi\n{PFUHL},6123401\n")
    text = "ISSI\n6123401.0\n262100106123401\n6123402\n2.621E+14\n"
    (_, *rows), conversion = convert(text, Host(directory=directory))
    assert [row[1] for row in rows] == [NAME, NAME, "", ""]
    assert "No directory row" in conversion.errors[0].message
    assert "rounded" in conversion.errors[1].message


@pytest.mark.parametrize("ending", ["csv", "xlsx", "json"])
def test_the_output_reads_back_as_a_list_and_as_a_directory(tmp_path, ending):
    target = tmp_path / f"out.{ending}"
    convert_fleet(HOST, f"OPTA;Notiz\n{PFUHL};=1+1\n".encode(), target, width=4)
    with open_table(target) as table:
        assert [row.cells[:5] for row in table] == [[PFUHL, "=1+1", NAME, SPOKEN, "40-1"]]
    unit = Host(directory=target).resolve(PFUHL)
    assert (unit.call_name, unit.spoken, unit.display(30)) == (NAME, SPOKEN, "40-1")


def test_a_workbook_keeps_its_types_titles_and_other_sheets(tmp_path):
    book = Workbook()
    own = [PFUHL, 6123401, datetime.datetime(2020, 5, 1), "=B3+1", "=text"]
    for row in (["Fahrzeuge"], ["OPTA", "ISSI", "seit"], own):
        book.active.append(row)
    book.active["E3"].data_type = "s"
    book.active.merge_cells("A1:H1")
    book.create_sheet("Notizen")["A1"] = 1.5
    book.save(tmp_path / "in.xlsx")
    convert_fleet(HOST, tmp_path / "in.xlsx", tmp_path / "out.xlsx", width=4)
    book = load_workbook(tmp_path / "out.xlsx")
    title, header, row = book.active.values
    assert (title[0], book["Notizen"]["A1"].value) == ("Fahrzeuge", 1.5)
    assert list(header) == ["OPTA", "ISSI", "seit", None, None, *ADDED]
    assert list(row[:8]) == [*own, NAME, SPOKEN, "40-1"]
    assert "".join(cell.data_type for cell in book.active[3][:8]) == "sndfssss"


def test_a_bare_column_in_a_workbook_gets_a_header(tmp_path):
    book = Workbook()
    book.active["B1"] = PFUHL
    book.save(tmp_path / "in.xlsx")
    convert_fleet(HOST, tmp_path / "in.xlsx", tmp_path / "out.xlsx")
    rows = load_workbook(tmp_path / "out.xlsx").active.values
    assert [row[1:3] for row in rows] == [("opta", "call_name"), (PFUHL, NAME)]


def test_json_keeps_its_types_and_nesting(tmp_path):
    record = {"data": {"radioName": NAME, "status": 2}, "label": {"colour": None}, "tags": [1]}
    convert_fleet(HOST, json.dumps([record]).encode(), tmp_path / "out.json")
    (written,) = json.loads((tmp_path / "out.json").read_text("utf-8"))
    assert written.items() > record.items()
    assert (written["spoken"], written["label_2"]) == (SPOKEN, NAME)


@pytest.mark.parametrize("link", [None, os.symlink, os.link])
def test_the_input_is_never_overwritten(tmp_path, link):
    (source := tmp_path / "in.csv").write_text(PFUHL)
    target = tmp_path / ".." / tmp_path.name / ("other.csv" if link else "in.csv")
    if link:
        link(source, target)
    with pytest.raises(FileError, match="not overwritten"):
        convert_fleet(HOST, source, target)
    assert source.read_text() == PFUHL


def test_a_fault_late_in_the_file_writes_nothing():
    with pytest.raises(FileError, match="row 3"):
        convert_fleet(HOST, f'OPTA\n{PFUHL}\n"open\n'.encode(), stream := io.StringIO())
    assert stream.getvalue() == ""


@pytest.mark.parametrize("option", [{"width": 0}, {"delimiter": "ab"}])
def test_bad_options_are_refused(option):
    with pytest.raises(OptionError):
        convert(PFUHL, **option)


def test_progress_rises_to_its_total():
    calls = []
    convert("OPTA\n" + f"{PFUHL}\n" * 2500, progress=lambda done, total: calls.append(done / total))
    assert len(calls) > 3
    assert calls == sorted(set(calls))
    assert calls[-1] == 1


def test_the_result_unpacks_as_two_fields_and_has_its_units_findings():
    conversion = convert_fleet(Host(), b"OPTA\nFlorian Au 1\nBWFW HD#SNH 1LF10", io.StringIO())
    assert tuple(conversion) == (2, ())
    assert (3, "place-ambiguous") in [(finding.row, finding.code) for finding in conversion.findings]


def test_a_column_gives_each_row_its_land():
    rows = "Funkrufname;Bundesland\nFL Senden 30/1;\nFL Ulm 1/33;Baden-Württemberg"
    convert_fleet(Host(land="BY", discover=False), rows.encode(), target := io.StringIO())
    assert ["Drehleiter" in line for line in target.getvalue().splitlines()] == [False, True, True]
