"""Read a directory file."""

from __future__ import annotations

from functools import reduce

from hostspecs import DirectoryError, Message, OptaError
from hostspecs.files import FilePath

from ..tables import Table, open_table
from ..tables.headings import FIELDS, REMARKED, SPECIFIC, USUAL, rank_of
from .entries import Directory
from .ignored import IgnoredCells
from .merging import Merger
from .rows import Read, read_row

MAX_ROWS = 200_000
_FAULTS_SHOWN = 20
# A heading below this rank is vague: "Standort" may hold a building, and "Name" a type.
_SURE_RANKS = {"call_name": USUAL, "place": SPECIFIC, "display": USUAL, "role": USUAL}


def load_directory(
    path: FilePath,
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
    with open_table(path, encoding=encoding, sheet=sheet) as table:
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
            merger.add(read_row(row.number, cells, vague, draft, read), table.sender_ids(row))
        except OptaError as error:
            message = Message("Row {row}: {reason}", row=row.number, reason=error.message)
            merger.faults.append((row.number, message))
        if len(merger.faults) > _FAULTS_SHOWN and not lenient:
            break
    return merger


def _vague_fields(table: Table) -> set[str]:
    # "Ort (Funk)" ranks a little below "Ort", and is as sure.
    return {
        field
        for field, index in table.columns.items()
        if rank_of(table.headings[index]) < _SURE_RANKS.get(field, -1) - REMARKED
    }
