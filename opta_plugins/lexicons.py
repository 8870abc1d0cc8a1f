"""Load users' lexicons: TOML, or a table of two columns as a spreadsheet saves it."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path

from hostspecs import FileError, Finding, LexiconError, LimitError, Message, OptaError
from hostspecs.files import FilePath, error_in_row, read_text
from speech.lexicon import Lexicon
from speech.lexicon_file import Entry, fault_of, given_twice, read_entries

from .tables import Row, Table, open_table
from .tables.headings import fold
from .tables.table import Header

MAX_FINDINGS = 20
# A file with more faults is no lexicon, and must not hold up an alarm.
MAX_FAULTS = 1000

# Columns are told apart by their headings, if both have one of these. Else the written form comes first.
_WRITTEN = "geschrieben schreibweise abkuerzung kuerzel kurzform stichwort ort wort begriff text written"
_SPOKEN = "gesprochen aussprache sprechweise ansage bedeutung langform ausgeschrieben spoken words"
_FORMAT_LINE = re.compile(r"""^[ \t]*["']?format["']?[ \t]*=""", re.M)


def load_lexicon(files: Sequence[FilePath], faults: list[Finding] | None = None) -> Lexicon:
    """A faulty file raises `LexiconError`. Given ``faults``, it adds to them, and its sound entries count."""
    return Lexicon({}, files, _read if faults is None else partial(_read_leniently, faults))


def _read_leniently(faults: list[Finding], path: FilePath) -> Iterator[Entry]:
    file, messages = os.fspath(path), list[str]()
    try:
        for found in _read(path):
            if isinstance(found, Entry):
                yield found
            elif len(messages) < MAX_FAULTS:
                messages.append(found.message)
            else:
                raise LimitError(Message("{file} has too many faults to be read further", file=file))
    except OptaError as error:
        messages.append(error.message)
    # The last fault stays, as it may be what ended the reading.
    if (more := len(messages) - MAX_FINDINGS) > 1:
        messages[MAX_FINDINGS - 1 : -1] = [Message("{file} has {more} more faults", file=file, more=more)]
    faults.extend(Finding(LexiconError.code, "warning", message) for message in messages)


def _read(path: FilePath) -> Iterator[Entry | LexiconError]:
    if _is_toml(path):
        yield from read_entries(path)
        return
    try:
        with open_table(path, fields=(), find_header=_find_header) as table:
            yield from _table_entries(table)
    except FileError as error:
        raise LexiconError(error.message, row=error.row) from error


def _is_toml(path: FilePath) -> bool:
    file = Path(path)
    try:
        # A pipe can be read only once, and so is not looked into.
        return file.suffix.lower() == ".toml" or file.is_fifo() or bool(_FORMAT_LINE.search(read_text(file)))
    except (OptaError, OSError):
        return False


def _headed_columns(cells: Sequence[str]) -> tuple[int, int] | None:
    """The columns of the written form and of its words, if these cells are headings."""
    headings = [fold(cell) for cell in cells]
    written, spoken = (
        [headings.index(name) for name in names.split() if name in headings] for names in (_WRITTEN, _SPOKEN)
    )
    return (written[0], spoken[0]) if written and spoken else None


def _filled(row: Row) -> list[str]:
    return [cell.strip() for cell in row.cells if cell.strip()]


def _find_header(rows: Sequence[Row]) -> Header | None:
    """The row of headings. Without one, the table starts at its first pair of cells, below any title."""
    if not rows:
        return None
    # A cell that holds another delimiter shows that the line was split at a comma within the words.
    pairs = [row for row in rows if len(_filled(row)) > 1 and not re.search("[;\t|]", _filled(row)[0])]
    for row in pairs:
        if _headed_columns(row.cells):
            return Header(row.number, row.cells, (2, len(pairs)))
    return Header((pairs or rows)[0].number - 1, ["-", "-"], (bool(pairs), len(pairs)))


def _table_entries(table: Table) -> Iterator[Entry | LexiconError]:
    columns = _headed_columns(table.headings)
    earlier: dict[str, str] = {}
    for row in table:
        cells = [row.cells[column].strip() for column in columns] if columns else _filled(row)
        written, words, *more = [*cells, ""] if len(cells) == 1 else cells
        if written.startswith("#") and not words:
            continue
        fault = fault_of(written, words)
        if more or (columns and len(row.cells) > len(table.headings)):
            fault = Message(
                "The row has too many cells. Put the words in quotes, or head the columns "
                "geschrieben, gesprochen and Bemerkung"
            )
        if not fault and earlier.setdefault(written, words) != words:
            fault = given_twice(written)
        if fault:
            yield error_in_row(LexiconError, table.name, row.number, fault)
        else:
            yield from (Entry(name, written, words) for name in ("places", "keywords", "abbreviations"))
