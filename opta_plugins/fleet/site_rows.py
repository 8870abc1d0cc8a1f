"""Write the unresolved places of a list as directory rows, to be filled in."""

from __future__ import annotations

import os
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from hostspecs import FileError, Message, OptaError
from hostspecs.files import FilePath

from ..directory.sites import as_start
from ..tables import Table, open_table
from ..tables.headings import fold
from ..tables.writing import Target, append_rows, write_table

# The directory must recognise these headings, so they are fixed here and not translated as messages.
_HEADINGS = {
    "en": ("opta", "place", "candidates", "district", "rows"),
    "de": ("OPTA", "Ort", "Kandidaten", "Kreis", "Zeilen"),
}
# A file up to this size is empty: it has only a byte-order mark and a line's end, or an empty JSON list.
_EMPTY_BYTES = 5


def write_site_rows(target: Target, rows: Sequence[Sequence[str]], lang: str | None) -> None:
    """``rows`` have a cell for each heading. An existing file keeps its content, and gains new rows."""
    if isinstance(target, str | os.PathLike) and _has_content(target):
        with open_table(target) as table:
            if new := _new_rows(table, rows):
                append_rows(table, target, new)
    else:
        write_table(target, _HEADINGS.get(lang or "", _HEADINGS["en"]), rows)


def _has_content(path: FilePath) -> bool:
    try:
        return Path(path).is_file() and Path(path).stat().st_size > _EMPTY_BYTES
    except (OSError, ValueError):
        return False


def _new_rows(table: Table, rows: Sequence[Sequence[str]]) -> list[list[str]]:
    """The rows that the table lacks, in the order of its columns."""
    if not table.columns.keys() >= {"opta", "place"}:
        message = Message("{file} has no columns OPTA and Ort, and is not overwritten", file=table.name)
        raise FileError(message)
    positions = {fold(heading): index for each in _HEADINGS.values() for index, heading in enumerate(each)}
    sources = [positions.get(fold(heading)) for heading in table.headings]
    sources[table.columns["opta"]] = 0
    known = {_subject(row.cells[table.columns["opta"]]) for row in table}
    return [
        ["" if source is None else row[source] for source in sources]
        for row in rows
        if _subject(row[0]) not in known
    ]


def _subject(cell: str) -> str:
    """What a row is about, for comparing: the normalised start of an address, or the code after a keyword."""
    with suppress(OptaError):
        if start := as_start(cell):
            return start
    return cell.strip().rpartition(" ")[2]
