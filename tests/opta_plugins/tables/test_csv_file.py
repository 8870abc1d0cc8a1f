import codecs
import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from hostspecs import FileError, LimitError, OptaError, OptionError
from opta_plugins.tables import limits, open_table

PFUHL = "BYFW NU PFUHLHLF20 401  "
TOELZ = "BYFW TÖLBADTÖLF20  401  "
CLEAN = f"OPTA;Ort;Bemerkung\n{PFUHL};Pfuhl;groß\n{TOELZ};Bad Tölz;Süd\n"
EXPECTED = [(PFUHL, "Pfuhl"), (TOELZ, "Bad Tölz")]


def read(data, *fields, **options):
    data = data.encode() if isinstance(data, str) else data
    with open_table(data, name="list.csv", **options) as table:
        return [tuple(table.get(row, field) for field in fields or ("opta", "place")) for row in table]


def cells(text):
    with open_table(text.encode()) as table:
        return {row.number: row.cells for row in table}


@pytest.mark.parametrize("delimiter", ";,\t|")
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "cp1252", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp850", "mac_roman"],
)
def test_saved_forms_give_the_same_rows(delimiter, newline, encoding):
    assert read(CLEAN.replace(";", delimiter).replace("\n", newline).encode(encoding)) == EXPECTED


@pytest.mark.parametrize(
    "text",
    [
        "sep=;\n" + CLEAN,
        '"sep=;";;\n' + CLEAN,
        "sep=:\n" + CLEAN.replace(";", ":"),
        "Fahrzeuge, Stand 1.2.2025\n\n" + CLEAN,
        "OPTA\n" + CLEAN,
        "OPTA, Landkreis Neu-Ulm;;\n" + CLEAN,
        "Name:;Kreisbrandinspektion\nStandort:;Ulm\n" + CLEAN,
        "[Export]\n" + CLEAN,
        CLEAN.replace("\n", "\n;;\n\n"),
        CLEAN.replace("\n", ";;;\n"),
        "".join(f";;{line}\n" for line in CLEAN.splitlines()),
        CLEAN.replace(";groß", ""),
        CLEAN.replace(";groß", ";groß;und;mehr"),
        CLEAN.replace("groß", '"groß" und rot'),
        CLEAN.replace("groß", '3" Schlauch'),
        CLEAN.replace("Bad Tölz", "Bad\xa0Tölz\0\0"),
        CLEAN.replace(";", "; ").replace("Bad Tölz", '"Bad Tölz"'),
        CLEAN.replace("\nBYFW T", "\n\ufeffOPTA;Ort;Bemerkung\nBYFW T"),
        CLEAN.replace("Pfuhl", '="Pfuhl"'),
        CLEAN.rstrip("\n"),
        CLEAN + "\x1a",
        unicodedata.normalize("NFD", CLEAN),
    ],
)
def test_layouts_give_the_same_rows(text):
    assert read(text) == EXPECTED


def test_rows_have_the_numbers_that_excel_shows_and_all_their_cells():
    text = 'sep=;\nTitel\n\nOPTA;Notiz\na;"x\r\ny"\n\nb\nc;1;2\n'
    assert cells(text) == {4: ["a", "x\ny"], 6: ["b", ""], 7: ["c", "1", "2"]}


def test_a_single_column_needs_no_header():
    assert read(f"{PFUHL}\nFlorian Ulm, 1/44\n{TOELZ}\n", "opta") == [
        (PFUHL,),
        ("Florian Ulm, 1/44",),
        (TOELZ,),
    ]


@pytest.mark.parametrize("rest", ["", "c;d\n", 'c;"d";e\n', "c;d\n" * 50_000], ids=len)
def test_an_open_quote_is_named_with_its_row(rest):
    with pytest.raises(FileError, match="row 3: a quotation mark is not closed") as caught:
        read('OPTA;Ort\na;b\nb;"Pfuhl\n' + rest)
    assert caught.value.row == 3


def test_a_nul_inside_a_cell_is_not_dropped():
    assert read(CLEAN.replace("Pfuhl", "Pfu\0hl"), "place")[0] == ("Pfu\ufffdhl",)


def test_an_unclear_code_page_is_refused_until_it_is_named():
    data = "OPTA;Ort\nNWFW K;Köln\n".encode("mac_roman")
    with pytest.raises(FileError, match=r"row 2.*'Köln' in mac_roman and 'Kšln' in cp1252.*--encoding"):
        read(data)
    assert read(data, "place", encoding="mac_roman") == [("Köln",)]


@pytest.mark.parametrize("place", ["„Pfuhl“", "Pfuhl – Süd", "5 €", "Café", "Kovács Mühle", "Pfuhl…"])
def test_windows_punctuation_is_not_taken_for_another_code_page(place):
    assert read(f"OPTA;Ort\n{PFUHL};{place}\n".encode("cp1252"), "place") == [(place,)]


@pytest.mark.parametrize("mark", [b"", codecs.BOM_UTF8])
def test_mixed_encodings_are_refused(mark):
    with pytest.raises(FileError, match="row 4: this is not"):
        read(mark + CLEAN.encode() + "x;Mühle\n".encode("cp1252"))


@pytest.mark.parametrize("encoding", ["klingon", "base64", "a\0"])
def test_an_unknown_encoding_is_refused(encoding):
    with pytest.raises(OptionError):
        read(CLEAN, encoding=encoding)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "is empty"),
        (b"\n;;\n", "is empty"),
        (b"a;b\n1;2\n", "no column headed OPTA.*'a, b'"),
        (b"Dear all\nnothing here\n", "no column headed OPTA"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(500), r"old Excel file \(.xls\)"),
        (b"<?xml version='1.0'?><Workbook/>", "XML or HTML"),
        (b"\x89PNG\r\n" + bytes(range(1, 32)) * 20, "not a CSV, XLSX or JSON"),
    ],
    ids=range(7),
)
def test_other_files_are_refused_with_the_cause(data, cause):
    with pytest.raises(FileError, match=cause):
        read(data)


def test_paths_that_cannot_be_read(tmp_path):
    for path in (tmp_path, tmp_path / "missing.csv", "a\0b"):
        with pytest.raises(FileError, match="Cannot read"), open_table(path):
            pass


def test_a_file_past_the_limit_is_refused_unread(tmp_path):
    with (tmp_path / "big.csv").open("wb") as stream:
        stream.truncate(limits.MAX_BYTES + 1)
    with pytest.raises(LimitError, match="larger than"), open_table(tmp_path / "big.csv"):
        pass


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("a\n" * limits.MAX_ROWS, "more than 1048576 rows"),
        ("a;" * 1001, "row 2: there are more than 1000 columns"),
        ("a" * 32_768, "row 2: a cell has more than"),
        ("a" * 200_000, "row 2: a cell has more than"),
        (";" * 1_000_001, "row 2: the line has more than"),
    ],
    ids=range(5),
)
def test_limits(body, cause):
    with pytest.raises(LimitError, match=cause):
        read("OPTA;Ort\n" + body)


@given(
    st.lists(
        st.sampled_from([*(bytes([b]) for b in b';,\t"\r\n\0\x81\xe4[]{}:1 '), b"OPTA", b"sep=", b"\xff\xfe"])
    )
)
def test_any_bytes_give_rows_or_an_opta_error(pieces):
    try:
        rows = read(b"".join(pieces))
    except OptaError as error:
        assert error.message
    else:
        assert all(isinstance(text, str) for row in rows for text in row)


@pytest.mark.parametrize("fault", [b'"open', b"F\xfcrth"])
def test_a_fault_after_a_cell_of_several_lines_has_excels_row(fault):
    data = 'OPTA;Notiz\r\na;"für\r\n""y""\nz"\r\nb;'.encode() + fault + b"\r\nc;d"
    with pytest.raises(FileError) as refusal, open_table(data) as table:
        list(table)
    assert refusal.value.row == 3
