"""Write tables, so that text stays text."""

from __future__ import annotations

import codecs
import csv
import io
import json
import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import chain
from pathlib import Path
from typing import TextIO

from hostspecs import FileError, Message
from hostspecs.files import FilePath
from hostspecs.options import require_choice

from .csv_file import DELIMITERS
from .output_file import replacing
from .spreadsheet_text import guard
from .table import Format, Row, Table
from .xlsx_file import require_openpyxl

Target = FilePath | TextIO

_FORMATS: dict[str, Format] = {
    "": "csv",
    ".csv": "csv",
    ".tsv": "csv",
    ".txt": "csv",
    ".xlsx": "xlsx",
    ".json": "json",
}


def output_format(target: Target, delimiter: str | None = None) -> Format:
    """The format that the target's ending asks for. Raises what can be known before any work is done."""
    if delimiter is not None:
        require_choice("delimiter", delimiter, tuple(DELIMITERS))
    if not isinstance(target, str | os.PathLike):
        return "csv"
    path = Path(target)
    if path.suffix.lower() not in _FORMATS:
        raise FileError(Message("{file} must end in .csv, .xlsx or .json", file=os.fspath(target)))
    if not os.path.isdir(path.parent):  # noqa: PTH112 - Path.is_dir raises for a name that is too long.
        raise FileError(Message("There is no folder {folder}", folder=str(path.parent)))
    if path.suffix.lower() == ".xlsx":
        require_openpyxl()
    return _FORMATS[path.suffix.lower()]


def write_table(
    target: Target, headings: Sequence[str], rows: Iterable[Sequence[str]], delimiter: str | None = None
) -> None:
    """Write rows of text to a file, or as CSV to a stream."""
    format_ = output_format(target, delimiter)
    if not isinstance(target, str | os.PathLike):
        _write_csv(target, chain([headings], rows), delimiter or ",", "\n")
    elif format_ == "xlsx":
        from .xlsx_writing import write_workbook

        with replacing(target) as stream:
            write_workbook(stream, headings, rows)
    elif format_ == "json":
        keys = distinct([heading or f"column_{number}" for number, heading in enumerate(headings, 1)])
        _write_json(target, (dict(zip(keys, row, strict=True)) for row in rows))
    else:
        # German Excel splits at semicolons, and takes a file for UTF-8 only if it has the mark.
        with _text_file(target, codecs.BOM_UTF8) as text:
            _write_csv(
                text,
                chain([headings], rows),
                delimiter or ("\t" if Path(target).suffix.lower() == ".tsv" else ";"),
                "\r\n",
            )


def write_extended(
    table: Table,
    target: Target,
    *,
    width: int,
    headings: Sequence[str],
    rows: Iterable[tuple[Row, Sequence[str]]],
    delimiter: str | None = None,
) -> None:
    """Write the table with more columns after its widest row, which has ``width`` cells.

    ``rows`` pairs each of its rows with the cells to add. A heading that is taken gets a number.
    """
    existing = table.headings + [""] * (width - len(table.headings))
    # A column "data.status" stands for the key "data".
    headings = distinct(headings, [heading.partition(".")[0] for heading in existing])
    if isinstance(target, str | os.PathLike) and table.format == output_format(target) != "csv":
        if table.format == "xlsx":
            from .xlsx_writing import extend_workbook

            with replacing(target) as stream:
                extend_workbook(stream, table, headings, rows)
            return
        if not table.header_row:
            _write_json(
                target,
                (_record(existing, row) | dict(zip(headings, added, strict=True)) for row, added in rows),
            )
            return
    cells = ([*row.cells, *[""] * (width - len(row.cells)), *added] for row, added in rows)
    write_table(target, [*existing, *headings], cells, delimiter)


def append_rows(table: Table, target: FilePath, rows: Sequence[Sequence[str]]) -> None:
    """Write the table's file with more rows, which have a cell for each heading. All else stays as it is."""
    if table.format == "xlsx":
        from .xlsx_writing import append_to_workbook

        with replacing(target) as stream:
            append_to_workbook(stream, table, rows)
    elif table.format == "json":
        _write_json(
            target, [*_entries(table), *(dict(zip(table.headings, row, strict=True)) for row in rows)]
        )
    else:
        old = table.data.decode(table.encoding).rstrip("\x1a\x00")
        newline = next((each for each in ("\r\n", "\n", "\r") if each in old), "\r\n")
        text = io.StringIO()
        text.write(old if old.endswith(newline) else old + newline)
        _write_csv(text, rows, table.delimiter, newline)
        # Excel needs the mark once the file has an umlaut.
        needs_mark = table.encoding == "utf-8" and old.isascii() and not text.getvalue().isascii()
        with replacing(target) as stream:
            stream.write(text.getvalue().encode("utf-8-sig" if needs_mark else table.encoding, "replace"))


def _entries(table: Table) -> list[dict[str, object]]:
    """The objects of a JSON file that is no more than a list of them."""
    entries = [_record(table.headings, row) for row in table]
    with suppress(ValueError):
        if json.loads(table.data) == entries:
            return entries
    raise FileError(
        Message("Rows cannot be added to {file}, which is no plain list of objects", file=table.name)
    )


def distinct(headings: Iterable[str], taken: Iterable[str] = ()) -> list[str]:
    """Number the headings that are taken, or that come twice.

    >>> distinct(["spoken", "label"], ["Label"])
    ['spoken', 'label_2']
    """
    seen = {_key(heading) for heading in taken}
    names = []
    for heading in headings:
        name, number = heading, 1
        while _key(name) in seen:
            number += 1
            name = f"{heading}_{number}"
        seen.add(_key(name))
        names.append(name)
    return names


def _key(heading: str) -> str:
    return "".join(filter(str.isalnum, heading.casefold())) or heading


def _record(headings: list[str], row: Row) -> dict[str, object]:
    return row.values if isinstance(row.values, dict) else dict(zip(headings, row.cells, strict=False))


@contextmanager
def _text_file(target: FilePath, mark: bytes = b"") -> Iterator[TextIO]:
    with replacing(target) as stream:
        stream.write(mark)
        text = io.TextIOWrapper(stream, encoding="utf-8", errors="backslashreplace", newline="")
        yield text
        text.detach()


def _write_csv(stream: TextIO, rows: Iterable[Sequence[str]], delimiter: str, newline: str) -> None:
    writer = csv.writer(stream, delimiter=delimiter, lineterminator=newline)
    try:
        writer.writerows(map(guard, cells) for cells in rows)
    except csv.Error as cause:
        # Python 3.10 cannot write a NUL.
        raise FileError(Message("Cannot write CSV: {reason}", reason=str(cause))) from cause


def _write_json(target: FilePath, records: Iterable[object]) -> None:
    with _text_file(target) as text:
        text.write("[")
        for index, record in enumerate(records):
            text.write((",\n" if index else "\n") + json.dumps(record, ensure_ascii=False))
        text.write("\n]\n")
