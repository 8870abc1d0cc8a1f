"""Add call names, spoken forms and labels to a fleet list."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from hostspecs import Finding, LabelError, OptaError

from ..host import Host, resolver_of
from ..labels import Request, make_labels
from ..labels.space import Space
from ..language import translate
from ..lookup.labelling import label_request
from ..tables import Row, Source, Table, open_table
from ..tables.headings import UNIT_FIELDS
from ..tables.output_file import require_other_file
from ..tables.writing import Target, output_format, write_extended
from .naming import input_of, uncached, unit_of
from .progress import Callback, Progress
from .report import RowFinding

HEADINGS = ("call_name", "spoken", "label", "unit_type", "certainty", "error")
DEFAULT_WIDTH = 24


class _Counts(NamedTuple):
    rows: int
    errors: tuple[RowFinding, ...]


class Conversion(_Counts):
    """How many ``rows`` were written, and the ``errors`` that left some without a name or a label.

    It unpacks as these two. ``findings`` are those of the rows' units, with the plugins that failed.
    """

    findings: tuple[RowFinding, ...] = ()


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
    space = Space(width, 1, "unicode")
    with open_table(source, name=name, encoding=encoding, sheet=sheet, fields=UNIT_FIELDS) as table:
        steps = Progress(progress, table.length, passes=2)
        # Parsing a workbook again would take longer than naming its units.
        rows = list(table) if table.format == "xlsx" else table
        # No row can be written before all labels and the widest row are known.
        work = _Work(host, table, space, lang)
        for row in steps.over(rows):
            work.add(row)
        additions = work.additions(steps.over(rows))
        write_extended(
            table, target, width=work.columns, headings=HEADINGS, rows=additions, delimiter=delimiter
        )
    steps.finish()
    conversion = Conversion(work.rows, tuple(work.errors))
    conversion.findings = tuple(work.findings)
    return conversion


class _Named(NamedTuple):
    """What is kept of a unit, which takes far more memory, until its row is written."""

    input: str
    spoken: str
    unit_type: str
    certainty: str
    findings: tuple[Finding, ...]
    request: Request

    @property
    def call_name(self) -> str:
        return self.request.outline.text


class _Work:
    """The two passes over a list."""

    def __init__(self, host: Host, table: Table, space: Space, lang: str | None) -> None:
        self._resolve = uncached(host)
        self._registry = resolver_of(host).registry
        self._not_of_a_row = frozenset(host.findings)
        self._table = table
        self._space = space
        self._lang = lang
        self._outcomes: list[_Named | OptaError] = []
        # A log of radio traffic has the same few addresses again and again.
        self._known: dict[str, _Named] = {}
        # The vehicles of a site have the same findings, which are kept once.
        self._findings: dict[tuple[Finding, ...], tuple[Finding, ...]] = {}
        self.columns = len(table.headings)
        self.errors: list[RowFinding] = []
        self.findings: list[RowFinding] = []

    @property
    def rows(self) -> int:
        return len(self._outcomes)

    def add(self, row: Row) -> None:
        self.columns = max(self.columns, len(row.cells))
        try:
            self._outcomes.append(self._known.get(input_of(self._table, row)) or self._named(row))
        except OptaError as error:
            self._outcomes.append(error.with_traceback(None))

    def additions(self, rows: Iterable[Row]) -> Iterator[tuple[Row, Sequence[str]]]:
        """Each row with its cells under `HEADINGS`."""
        self._known.clear()
        units = [outcome for outcome in self._outcomes if isinstance(outcome, _Named)]
        labels = make_labels([unit.request for unit in units], self._space)
        # Where the width cannot tell radios of one name apart, they share a label.
        by_name = {
            unit.call_name: label for unit, label in zip(units, labels, strict=True) if isinstance(label, str)
        }
        remaining = iter(labels)
        for row, named in zip(rows, self._outcomes, strict=True):
            if isinstance(named, OptaError):
                yield row, ("", "", "", "", "", self._refuse(row, input_of(self._table, row), named))
                continue
            self.findings += [RowFinding(row.number, named.input, *finding) for finding in named.findings]
            label, error = next(remaining), ""
            if isinstance(label, LabelError):
                error = "" if named.call_name in by_name else self._refuse(row, named.input, label)
                label = by_name.get(named.call_name, "")
            yield row, (named.call_name, named.spoken, label, named.unit_type, named.certainty, error)

    def _named(self, row: Row) -> _Named:
        unit = unit_of(self._resolve, self._table, row, {})
        noted = [finding for finding in unit.findings if finding not in self._not_of_a_row]
        request = label_request(self._registry, unit, self._space, noted)
        findings = self._findings.setdefault(tuple(noted), tuple(noted))
        named = _Named(unit.input, unit.spoken, unit.unit_type or "", unit.certainty, findings, request)
        # No other cell of a row outranks an address.
        if unit.kind == "alias":
            self._known[unit.input] = named
        return named

    def _refuse(self, row: Row, text: str, error: OptaError) -> str:
        self.errors.append(RowFinding(row.number, text, error.code, "error", error.message))
        return translate(error.message, self._lang)
