import codecs
import csv
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import load_workbook

from hostspecs import FileError
from opta_plugins.tables import open_table
from opta_plugins.tables.spreadsheet_text import guard, unguard
from opta_plugins.tables.writing import write_table

AT_RISK = [
    "40-1",
    "40/1",
    "1/44-2",
    "11-1-1",
    "Mai 40",
    "1. Nov",
    "=1+1",
    " =1",
    "\t=1",
    "@x",
    "+49 731",
    "-a",
    "'=1",
]
HARMLESS = [
    "Florian Pfuhl 40-1",
    "-5",
    "-",
    "6123401",
    "01.02.2025",
    "2025-02-01",
    "'s-Heerenberg",
    "#N/A",
    "a\x07b",
]


def test_a_csv_file_suits_german_excel(tmp_path):
    write_table(tmp_path / "out.csv", ["opta", "=x"], [["Tölz", "40-1"]])
    assert (tmp_path / "out.csv").read_bytes() == codecs.BOM_UTF8 + "opta;'=x\r\nTölz;'40-1\r\n".encode()


def test_only_text_at_risk_gets_an_apostrophe():
    assert list(map(guard, AT_RISK)) == ["'" + text for text in AT_RISK]
    assert list(map(guard, HARMLESS)) == HARMLESS


@given(st.lists(st.sampled_from([*"'=+-@ \t/.,1\"", "40", "2025", "mai", "März", "x"])).map("".join))
def test_a_guard_can_be_undone_and_is_never_missed(text):
    assert unguard(guard(text)) == text
    write_table(stream := io.StringIO(), [text, "x", text], [])
    assert next(csv.reader([stream.getvalue()])) == [guard(text), "x", guard(text)]


def test_a_workbook_holds_only_text(tmp_path):
    write_table(tmp_path / "out.xlsx", ["opta"], [[text] for text in AT_RISK + HARMLESS])
    cells = [cell for (cell,) in load_workbook(tmp_path / "out.xlsx").active.iter_rows()]
    assert {(cell.data_type, cell.number_format) for cell in cells} == {("s", "@")}


@pytest.mark.parametrize("ending", ["csv", "tsv", "xlsx", "json"])
def test_what_is_written_reads_back(tmp_path, ending):
    rows = [["BYFW NU PFUHLHLF20 401  ", text] for text in [*AT_RISK, *HARMLESS, 'a;"b",\nc', ""]]
    write_table(tmp_path / f"out.{ending}", ["opta", "note"], rows)
    with open_table(tmp_path / f"out.{ending}") as table:
        assert [row.cells for row in table] == rows


def test_a_stream_gets_plain_csv():
    write_table(stream := io.StringIO(), ["opta", "note"], [["a", "b"]])
    assert stream.getvalue() == "opta,note\na,b\n"


@pytest.mark.parametrize("ending", ["csv", "xlsx", "json"])
@pytest.mark.parametrize(("fault", "seen"), [(KeyboardInterrupt, KeyboardInterrupt), (OSError, FileError)])
def test_a_failure_leaves_the_old_file_and_no_other(tmp_path, ending, fault, seen):
    def rows():
        yield ["a"]
        raise fault

    target = tmp_path / f"out.{ending}"
    target.write_text("old")
    with pytest.raises(seen):
        write_table(target, ["opta"], rows())
    assert list(tmp_path.iterdir()) == [target]
    assert target.read_text() == "old"


def test_a_replaced_file_keeps_its_mode_and_its_links(tmp_path):
    (target := tmp_path / "out.csv").touch(0o600)
    (link := tmp_path / "link.csv").symlink_to(target)
    write_table(link, ["opta"], [])
    assert link.is_symlink()
    assert (target.stat().st_mode & 0o777, target.read_text("utf-8-sig")) == (0o600, "opta\n")


@pytest.mark.parametrize(
    ("name", "cause"), [("out.xls", "must end in"), ("missing/out.csv", "no folder"), ("", "not a file")]
)
def test_targets_that_cannot_be_written(tmp_path, name, cause):
    with pytest.raises(FileError, match=cause):
        write_table(tmp_path / name, ["opta"], [])
