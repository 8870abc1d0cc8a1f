"""A table, whatever format it came in, and how its header is found."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from itertools import islice
from typing import Literal, NamedTuple

from hostspecs import FileError, Message
from hostspecs.address import LAENDER

from . import headings
from .choices import needs_choice
from .land_cells import land_in
from .spreadsheet_text import ROUNDED, is_date

Format = Literal["csv", "xlsx", "json"]

HEADER_SEARCH_ROWS = 50

_ADDRESS = re.compile(rf"\W*(?:{'|'.join(LAENDER)})[A-ZÄÖÜ _.#]{{3}}.{{3,}}")
_FORMATTED_NUMBER = re.compile(r"(\d+)[.,]0{1,2}|(\d{1,3}(?:[.,' ]\d{3})+)(?:[.,]0{1,2})?")
_SCIENTIFIC = re.compile(r"(\d)[.,](\d+)E\+?(\d\d?)", re.I)


class Row(NamedTuple):
    """``number`` counts from 1: the row that Excel shows, or the entry of a JSON list.

    ``values`` is the row with its types, where the format has any: a sheet's values, or a JSON object.
    """

    number: int
    cells: list[str]
    values: Sequence[object] | dict[str, object] | None = None


class Header(NamedTuple):
    """``number`` is 0 if the file has no such row. Of two headers, the one of greater ``weight`` is meant."""

    number: int
    cells: list[str]
    weight: tuple[int, ...]


HeaderFinder = Callable[[Sequence[Row]], Header | None]


class Grid(NamedTuple):
    """What a format's reader found. ``rows`` starts at the top of the file on every call.

    ``length`` is the number of rows that hold anything, or for text and JSON that of the last row.
    ``encoding`` and ``delimiter`` are those of delimited text.
    """

    format: Format
    header: Header
    rows: Callable[[], Iterator[Row]]
    length: int
    sheet: str | None = None
    encoding: str = "utf-8"
    delimiter: str = ";"


class Table:
    """The rows under a header. It can be iterated more than once.

    Empty rows and repeated headers are left out. A row has at least as many cells as there are headings.
    """

    def __init__(self, name: str, data: bytes, grid: Grid, fields: Collection[str]) -> None:
        self.name = name
        self.data = data
        self.format = grid.format
        self.sheet = grid.sheet
        self.encoding = grid.encoding
        self.delimiter = grid.delimiter
        self.length = grid.length
        self.header_row = grid.header.number
        self.headings = list(grid.header.cells)
        while not self.headings[-1].strip():
            self.headings.pop()
        self.columns = headings.find_columns(name, self.headings, fields)
        self._side_columns = {
            field: headings.columns_headed(self.headings, field)
            for field in ("sender_id", "place", *headings.SIDE_FIELDS)
        }
        self._rows = grid.rows

    def __iter__(self) -> Iterator[Row]:
        header, width, start = self.headings, len(self.headings), self.header_row
        for row in self._rows():
            cells = row.cells
            if row.number <= start or not "".join(cells).strip():
                continue
            if len(cells) != width:
                while len(cells) > width and not cells[-1].strip():
                    cells.pop()
                cells += [""] * (width - len(cells))
            if cells != header:
                yield row

    def exceeds(self, limit: int) -> bool:
        """Whether there are more rows than that. Counting them is far quicker than making sense of them."""
        if self.length <= limit:
            return False
        if self.format == "xlsx" and self.length > limit + self.header_row:
            return True
        return next(islice(self, limit, None), None) is not None

    def get(self, row: Row, field: str) -> str:
        """A field's text, or "" if it has no column. Only an OPTA keeps the blanks around it.

        Raises `FileError` for a name or number that a spreadsheet has destroyed.
        """
        index = self.columns.get(field)
        if index is None:
            return ""
        # Exports of fixed width fill a cell with NUL.
        cell = row.cells[index].rstrip("\0")
        if field == "opta":
            self._require_intact(row, index, cell.strip())
            return cell if cell.strip() else ""
        text = cell.strip().replace("\xa0", " ").replace("\u202f", " ")
        if field == "issi":
            text = _plain_number(text)
        if field in ("issi", "call_name", "display"):
            self._require_intact(row, index, text)
        return text

    def side_cells(self, row: Row, field: str) -> list[str]:
        """The filled cells of a field that may have several columns, that of the surest heading first."""
        cells = (row.cells[index].strip("\0").strip() for index in self._side_columns[field])
        return [cell for cell in cells if cell]

    def land(self, row: Row) -> str | None:
        """The code of the row's Land. A cell that names none, such as "Deutschland", does not count."""
        if not self._side_columns["land"]:
            return None
        return next(filter(None, map(land_in, self.side_cells(row, "land"))), None)

    def sender_ids(self, row: Row) -> list[str]:
        """The row's ids. Each sender may have a column, and a cell may hold several, with commas."""
        cells = map(_plain_number, self.side_cells(row, "sender_id"))
        ids = (each.strip() for cell in cells for each in re.split("[,;\n]", cell))
        return [each for each in ids if any(map(str.isalnum, each.strip("0")))]

    def _require_intact(self, row: Row, index: int, text: str) -> None:
        if ROUNDED.fullmatch(text):
            message = Message(
                "A spreadsheet has rounded the number in column {heading!r} to {text}. "
                "Format the column as text and enter it again",
                heading=self.headings[index],
                text=text,
            )
            raise FileError(message, row=row.number)
        if is_date(text):
            message = Message(
                "A spreadsheet has turned the text in column {heading!r} into the date {text}. "
                "Format the column as text and enter it again",
                heading=self.headings[index],
                text=text,
            )
            raise FileError(message, row=row.number)


def cell_text(value: object) -> str:
    """A value of a sheet or of JSON as a CSV file would have it."""
    if isinstance(value, str):
        if value.isascii() and "\r" not in value:
            return value
        # JSON can hold half a surrogate pair, which no file that we write can.
        value = value.encode(errors="replace").decode().replace("\r\n", "\n").replace("\r", "\n")
        return unicodedata.normalize("NFC", value)
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e15:
        return str(int(value))
    return "" if value is None else str(value)


def _plain_number(text: str) -> str:
    """The digits of a number that a spreadsheet has formatted, unless some of them are lost."""
    text = unicodedata.normalize("NFKC", text)
    if number := _FORMATTED_NUMBER.fullmatch(text):
        return re.sub(r"\D", "", number[1] or number[2])
    if (number := _SCIENTIFIC.fullmatch(text)) and len(number[2]) == int(number[3]):
        return number[1] + number[2]
    return text


def top_rows(rows: Iterable[Row]) -> list[Row]:
    """The rows among which the header is looked for."""
    return list(islice((row for row in rows if "".join(row.cells).strip()), HEADER_SEARCH_ROWS))


def looks_like_address(text: str) -> bool:
    return _ADDRESS.match(text[:100]) is not None


def find_header(rows: Sequence[Row]) -> Header | None:
    """Pick the header from the top rows. A title may hold a heading's word, but the header holds more."""
    best = None
    for row in rows:
        weight = (*headings.weight(row.cells), len(_filled(row)))
        if weight[0] and (best is None or weight > best.weight):
            best = Header(row.number, row.cells, weight)
        elif best and best.weight[0] > headings.LOOSE and any(map(looks_like_address, row.cells)):
            break
    return best


def bare_column(rows: Sequence[Row]) -> Header | None:
    """Make up the header for a single column of addresses or call names."""
    columns = {index for row in rows for index in _filled(row)}
    if len(columns) != 1:
        return None
    index = columns.pop()
    if not any(looks_like_address(row.cells[index]) or re.search(r"\d", row.cells[index]) for row in rows):
        return None
    return Header(0, [""] * index + ["opta"], (0,))


def _filled(row: Row) -> list[int]:
    return [index for index, cell in enumerate(row.cells) if cell.strip()]


def no_header(file: str, rows: Sequence[Row]) -> FileError:
    if not rows:
        return FileError(Message("{file} is empty", file=file))
    message = Message(
        "{file} has no column headed OPTA, Funkrufname or ISSI. It starts with {start!r}",
        file=file,
        start=", ".join(filter(None, rows[0].cells))[:80],
    )
    return FileError(message, row=rows[0].number)


def several_lists(file: str, names: Iterable[str]) -> FileError:
    choices = list(names)
    message = Message(
        "{file} holds several lists: {names}. Save one by itself, or choose one",
        file=file,
        names=", ".join(map(repr, choices[:10])),
    )
    return needs_choice(message, "sheet", choices)


def no_such_list(file: str, name: str, names: Iterable[str]) -> FileError:
    message = Message(
        "{file} has no list named {name!r}, only {names}",
        file=file,
        name=name,
        names=", ".join(map(repr, islice(names, 10))),
    )
    return FileError(message)
