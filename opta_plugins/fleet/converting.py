"""Add call names, spoken forms and labels to a fleet list."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from hostspecs import LabelError, OptaError

from ..host import Host
from ..language import translate
from ..tables import Row, Source, Table, open_table
from ..tables.headings import UNIT_FIELDS
from ..tables.output_file import require_other_file
from ..tables.writing import Target, output_format, write_extended
from .labelling import Labeller
from .naming import input_of, uncached, unit_of
from .progress import Callback, Progress
from .report import RowFinding

HEADINGS = ("call_name", "spoken", "label", "unit_type", "certainty", "error")
DEFAULT_WIDTH = 24

# Kept for each row: the text that named its unit, and the cells under HEADINGS but for the error.
_KEPT = 6


class Conversion(NamedTuple):
    """How many rows were written, and why some of them have no name or no label."""

    rows: int
    errors: tuple[RowFinding, ...]


def convert_fleet(
    host: Host,
    source: Source,
    target: Target,
    *,
    width: int = DEFAULT_WIDTH,
    name: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    delimiter: str | None = None,
    lang: str | None = None,
    progress: Callback | None = None,
) -> Conversion:
    """Write the list with the columns call_name, spoken, label, unit_type, certainty and error added.

    >>> import sys
    >>> conversion = convert_fleet(Host(), b"Funkrufname\\nFL Pfuhl 40/1", sys.stdout, width=13)
    Funkrufname,call_name,spoken,label,unit_type,certainty,error
    FL Pfuhl 40/1,Florian Pfuhl 40/1,Florian Pfuhl vierzig eins,FL Pfuhl 40/1,,certain,

    ``source`` is a path, or a file's bytes, which messages call ``name``. ``target`` is a path that ends in
    .csv, .xlsx or .json, or a text stream for CSV. ``progress`` is called with the steps done and their
    total. A refused row is kept, with the reason in the language ``lang``. A faulty file raises `OptaError`
    before anything is written.
    """
    output_format(target, delimiter)
    if isinstance(target, str | os.PathLike) and not isinstance(source, bytes):
        require_other_file(target, source)
    work = _Work(host, width, lang)
    with open_table(source, name=name, encoding=encoding, sheet=sheet, fields=UNIT_FIELDS) as table:
        steps = Progress(progress, table.length, passes=2)
        # Parsing a workbook again would take longer than naming its units.
        kept = list[Row]() if table.format == "xlsx" else None
        columns = work.name_rows(table, steps.over(table), kept)
        rows = work.additions(steps.over(table if kept is None else kept))
        write_extended(table, target, width=columns, headings=HEADINGS, rows=rows, delimiter=delimiter)
    steps.finish()
    return Conversion(len(work.named) // _KEPT, tuple(work.errors[index] for index in sorted(work.errors)))


class _Work:
    """The two passes over a list. No row can be written before all labels and the widest row are known."""

    def __init__(self, host: Host, width: int, lang: str | None) -> None:
        self._resolve = uncached(host)
        self._labeller = Labeller(host, self._resolve, width)
        self._lang = lang
        # One flat list. A tuple for each row would set off full garbage collections as the list grows.
        self.named: list[str] = []
        self.errors: dict[int, RowFinding] = {}

    def name_rows(self, table: Table, rows: Iterable[Row], kept: list[Row] | None) -> int:
        """Name each row, and return the number of cells in the widest."""
        resolve, propose, named = self._resolve, self._labeller.propose, self.named
        columns, opta_column = len(table.headings), table.columns.get("opta")
        # A log of radio traffic has the same few addresses again and again.
        known: dict[str, int] = {}
        for index, row in enumerate(rows):
            if len(row.cells) > columns:
                columns = len(row.cells)
            if kept is not None:
                kept.append(row)
            if opta_column is not None and (end := known.get(row.cells[opta_column])):
                named += named[end - _KEPT : end]
                continue
            try:
                unit = unit_of(resolve, table, row, {})
            except OptaError as error:
                self._fail(index, row, input_of(table, row), error)
                named += [""] * _KEPT
                continue
            try:
                label = propose(unit)
            except LabelError as error:
                self._fail(index, row, unit.input, error)
                label = ""
            named += (unit.input, unit.call_name, unit.spoken, label, unit.unit_type or "", unit.certainty)
            if label and unit.kind == "alias":
                known[unit.input] = len(named)
        return columns

    def additions(self, rows: Iterable[Row]) -> Iterator[tuple[Row, Sequence[str]]]:
        settled, errors = self._labeller.settle(), self.errors
        for index, row in enumerate(rows):
            text, call_name, spoken, label, unit_type, certainty = self.named[
                index * _KEPT : (index + 1) * _KEPT
            ]
            if text in settled:
                if isinstance(outcome := settled[text], LabelError):
                    self._fail(index, row, text, outcome)
                label = outcome if isinstance(outcome, str) else ""
            error = translate(errors[index].message, self._lang) if index in errors else ""
            yield row, (call_name, spoken, label, unit_type, certainty, error)

    def _fail(self, index: int, row: Row, text: str, error: OptaError) -> None:
        self.errors[index] = RowFinding(row.number, text, error.code, "error", error.message)
