"""Read delimited text."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterator
from functools import partial
from itertools import count

from hostspecs import FileError, Message, OptaError
from hostspecs.files import error_in_row

from . import limits
from .spreadsheet_text import unguard
from .table import HEADER_SEARCH_ROWS, Grid, Header, HeaderFinder, Row, bare_column, no_header

DELIMITERS = ";,\t|"

# Excel saves the line again as a row of its own, with quotes or empty cells.
_SEP_LINE = re.compile(r'\s*"?sep=([^\r\n])"?[;,\t ]*(?=[\r\n]|\Z)', re.I)
_PADDING = re.compile(rf'(?<!\0)\0+(?=[{DELIMITERS}"\r\n])')


def read_csv(file: str, text: str, find_header: HeaderFinder) -> Grid:
    # Windows programs that write CR LF in text mode end each line with CR CR LF.
    text = text.replace("\r\r\n", "\r\n")
    if "\0" in text:
        # Exports of fixed width fill a cell with NUL, which Python 3.10 cannot parse. Elsewhere it is damage.
        text = _PADDING.sub("", text).replace("\0", "\ufffd")
    length = max(text.count("\n"), text.count("\r"))
    limits.require_rows(file, length)
    delimiters = DELIMITERS
    if declared := _SEP_LINE.match(text):
        text = re.sub(r"[^\r\n]", "", declared[0]) + text[declared.end() :]
        # Excel shows no row for the line, unless it has become cells.
        if declared[0].strip('"').lower() == f"sep={declared[1]}":
            text = text.removeprefix("\r").removeprefix("\n")
        delimiters = "".join(dict.fromkeys(declared[1].strip('"') + DELIMITERS))
    data = text.encode(errors="replace")
    delimiter, header = _find_layout(file, data, delimiters, find_header)
    # Whoever types "opta, place" puts the blank before quoted cells too.
    spaced = len(header.cells) > 1 and all(cell.startswith(" ") for cell in header.cells[1:] if cell)
    if spaced:
        header = header._replace(cells=[cell.lstrip(" ").strip('"') for cell in header.cells])
    return Grid("csv", header, partial(_rows, file, data, delimiter, spaced), length, delimiter=delimiter)


def _find_layout(file: str, data: bytes, delimiters: str, find_header: HeaderFinder) -> tuple[str, Header]:
    """Choose the delimiter under which a header appears, and the most rows are as wide as it."""
    samples = {delimiter: _sample(file, data, delimiter) for delimiter in delimiters}
    found = []
    for delimiter, (rows, _) in samples.items():
        if header := find_header(rows):
            width = len(header.cells)
            fitting = sum(len(row.cells) == width for row in rows)
            found.append(((*header.weight[:2], width > 1, fitting), delimiter, header))
    if found:
        return max(found, key=lambda layout: layout[0])[1:]

    delimiter = max(samples, key=lambda key: sum(len(row.cells) > 1 for row in samples[key][0]))
    if sum(len(row.cells) > 1 for row in samples[delimiter][0]) * 2 <= len(samples[delimiter][0]):
        delimiter = delimiters[0]
    rows, error = samples[delimiter]
    if header := bare_column(rows):
        return delimiter, header
    raise error or no_header(file, rows)


def _sample(file: str, data: bytes, delimiter: str) -> tuple[list[Row], OptaError | None]:
    """The top rows, up to the first fault. Under the wrong delimiter a sound file has faults too."""
    rows = []
    try:
        for row in _rows(file, data, delimiter, False):
            if "".join(row.cells).strip():
                rows.append(row)
            if len(rows) == HEADER_SEARCH_ROWS:
                break
    except OptaError as error:
        return rows, error
    return rows, None


def _rows(file: str, data: bytes, delimiter: str, spaced: bool) -> Iterator[Row]:
    line = ""

    def lines() -> Iterator[str]:
        nonlocal line
        read = io.TextIOWrapper(io.BytesIO(data), encoding="utf-8", newline="").readline
        while latest := read(limits.MAX_LINE_LENGTH + 1):
            if len(latest) > limits.MAX_LINE_LENGTH:
                raise limits.line_too_long(file, number)
            yield (line := latest)

    # Only the strict reader notices a quote that is left open and swallows the rows after it.
    reader = csv.reader(lines(), delimiter=delimiter, skipinitialspace=spaced, strict=True)
    # A row is counted as Excel does: once, however many lines its cells have.
    for number in count(1):
        first_line = reader.line_num + 1
        try:
            cells = next(reader)
        except StopIteration:
            return
        except csv.Error as cause:
            if reader.line_num > first_line:
                raise _open_quote(file, number) from cause
            cells = _read_leniently(file, number, line, delimiter, spaced)
        several_lines = reader.line_num > first_line
        if several_lines:
            cells = [cell.replace("\r\n", "\n").replace("\r", "\n") for cell in cells]
        if several_lines or len(line) >= limits.MAX_COLUMNS:
            while cells and not cells[-1]:
                cells.pop()
            limits.require_cells(file, number, cells)
        may_be_guarded = several_lines or "'" in line or "=" in line
        yield Row(number, list(map(unguard, cells)) if may_be_guarded else cells)


def _read_leniently(file: str, number: int, line: str, delimiter: str, spaced: bool) -> list[str]:
    """Read a line with text after a closing quote, as Excel does."""
    try:
        cells = next(csv.reader([line.rstrip("\r\n") + "\n"], delimiter=delimiter, skipinitialspace=spaced))
    except csv.Error as cause:
        if len(line) > limits.MAX_CELL_LENGTH:
            raise limits.cell_too_long(file, number) from cause
        raise error_in_row(FileError, file, number, str(cause)) from cause
    if cells[-1].endswith("\n"):
        raise _open_quote(file, number)
    return cells


def _open_quote(file: str, row: int) -> FileError:
    return error_in_row(FileError, file, row, Message("a quotation mark is not closed"))
