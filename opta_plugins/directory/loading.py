"""Read a directory from a file, or from the rows of a program's database."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterable, Mapping
from contextlib import AbstractContextManager, nullcontext
from functools import reduce
from itertools import islice
from typing import Any

from hostspecs import DirectoryError, Message, OptaError
from hostspecs.files import FilePath

from ..tables import Row, Table, open_table
from ..tables.headings import FIELDS, REMARKED, SPECIFIC, USUAL, rank_of
from ..tables.json_file import table_of
from ..tables.land_cells import kreis_in
from .entries import Directory
from .ignored import IgnoredCells
from .merging import Merger
from .rows import Read, read_row
from .rows import Row as ParsedRow

Rows = Iterable[Mapping[str, Any]]
DirectorySource = FilePath | Rows | Callable[[], Rows]

MAX_ROWS = 200_000
# A column headed FMS may hold a status instead, which has one digit.
_FMS_ID = re.compile(r"(?:[0-9A-Fa-f][ ./-]?){4,12}")
_FAULTS_SHOWN = 20
# A heading below this rank is vague: "Standort" may hold a building, and "Name" a type.
_SURE_RANKS = {"call_name": USUAL, "place": SPECIFIC, "display": USUAL, "role": USUAL}


def load_directory(
    source: DirectorySource,
    read: Read,
    *,
    encoding: str | None,
    sheet: str | None,
    lenient: bool = False,
    replacing: Directory | None = None,
) -> Directory:
    """Load a directory, or raise a `DirectoryError` that lists its faults by row.

    ``lenient`` turns the faults into findings, and leaves out faulty rows and disputed values.
    ``replacing`` is the directory in use. An empty file, such as a failed export leaves, is refused in
    its place.
    """
    with _opened(source, encoding, sheet) as table:
        if table.exceeds(MAX_ROWS):
            raise DirectoryError(
                Message("{file} has more than {limit} rows", file=table.name, limit=MAX_ROWS)
            )
        merger = _merge(table, read, lenient)
    directory = merger.directory()
    is_loss = directory.is_empty and replacing is not None and not replacing.is_empty
    if merger.faults and (is_loss or not lenient):
        listed = reduce(
            lambda first, second: Message("{first}\n{second}", first=first, second=second),
            [message for _, message in merger.faults[:_FAULTS_SHOWN]],
        )
        message = Message("The directory {file} cannot be used:\n{faults}", file=table.name, faults=listed)
        raise DirectoryError(message, row=merger.faults[0][0])
    if is_loss:
        raise DirectoryError(Message("{file} has a header, but names no unit or place", file=table.name))
    return directory


def _opened(
    source: DirectorySource, encoding: str | None, sheet: str | None
) -> AbstractContextManager[Table]:
    if isinstance(source, str | bytes | os.PathLike):
        return open_table(source, encoding=encoding, sheet=sheet)
    records: list[dict[str, Any]] = []
    try:
        for row in islice(source() if callable(source) else source, MAX_ROWS + 1):
            # A row of sqlite3 is no mapping, but has keys as one does.
            if not hasattr(row, "keys"):
                raise TypeError(f"expected a mapping of headings to cells, not {row!r:.60}")
            records.append({str(heading): cell for heading, cell in dict(row).items()})
    except Exception as cause:
        row_number, reason = len(records) + 1, f"{type(cause).__name__}: {cause}"
        message = Message("Cannot read row {row} of the directory: {reason}", row=row_number, reason=reason)
        raise DirectoryError(message, row=row_number) from cause
    return nullcontext(table_of("<rows>", records))


def _merge(table: Table, read: Read, lenient: bool) -> Merger:
    vague = _vague_fields(table)
    # `opta convert` writes this column.
    certainty = table.headings.index("certainty") if "certainty" in table.headings else None
    ignored = IgnoredCells({field: table.headings[index] for field, index in table.columns.items()}, vague)
    merger = Merger(ignored, labels_must_differ="display" in vague)
    for row in table:
        draft = certainty is not None and row.cells[certainty] == "unresolved"
        try:
            cells = {field: table.get(row, field) for field in FIELDS}
            parsed = read_row(row.number, cells, vague, draft, read)
            parsed.id = next(iter(table.side_cells(row, "id")), "")
            parsed.sender_ids = [*table.sender_ids(row), *_fms_ids(table, row)]
            _read_area(parsed, table, row)
            merger.add(parsed)
        except OptaError as error:
            message = Message("Row {row}: {reason}", row=row.number, reason=error.message)
            merger.faults.append((row.number, message))
        if len(merger.faults) > _FAULTS_SHOWN and not lenient:
            break
    return merger


def _read_area(parsed: ParsedRow, table: Table, row: Row) -> None:
    """The columns Land and Kreis count only in a row without an address, which states both itself."""
    if parsed.opta is None:
        parsed.land_cell = table.land(row) or parsed.land_cell
        for cell in table.side_cells(row, "kreis")[:1]:
            if kreis := kreis_in(cell, parsed.land or parsed.land_cell):
                parsed.land_cell, parsed.kreis = kreis.land, kreis.code


def _fms_ids(table: Table, row: Row) -> list[str]:
    """Each analogue id as it is written, and without its separators."""
    pieces = (each.strip() for cell in table.side_cells(row, "fms") for each in re.split("[,;\n]", cell))
    ids = [each for each in pieces if _FMS_ID.fullmatch(each) and each.strip("0")]
    return list(dict.fromkeys([*ids, *(re.sub(r"\W", "", each) for each in ids)]))


def _vague_fields(table: Table) -> set[str]:
    # "Ort (Funk)" ranks a little below "Ort", and is as sure.
    return {
        field
        for field, index in table.columns.items()
        if rank_of(table.headings[index]) < _SURE_RANKS.get(field, -1) - REMARKED
    }
