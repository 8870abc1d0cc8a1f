"""Report the faults of a fleet list."""

from __future__ import annotations

import os
from collections.abc import Iterator
from itertools import islice

from hostspecs import Finding, Message, OptaError

from ..directory.place_parts import place_index
from ..host import Host, resolver_of
from ..lookup.unit import Unit
from ..rules.issi import read_issi
from ..tables import Row, Source, Table, open_table
from ..tables.headings import LOOSE, SPECIFIC, UNIT_FIELDS, columns_headed, rank_of
from ..tables.table import HEADER_SEARCH_ROWS, looks_like_address
from .comparing import Clash, Comparison
from .listed_names import against_listed_name, faulty_name
from .listed_types import against_listed_type
from .naming import input_of, uncached, unit_of
from .progress import Callback, Progress
from .report import Report, RowFinding, Site

_LONGEST_NAME = 200
# A lookup merely notes these repairs. In a list, the cell itself is wrong and should be corrected.
_REPAIRS = ("address-realigned", "encoding-repaired")


def check_fleet(
    host: Host,
    source: Source,
    *,
    name: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    notes: bool = False,
    progress: Callback | None = None,
) -> Report:
    """Check each row by itself and against the others.

    >>> report = check_fleet(Host(), b"OPTA\\nBYFW NU PFUHLHLF20 401\\nBYFW NU PFUHLHLF20 401")
    >>> [(finding.row, finding.code, finding.other_row) for finding in report.findings]
    [(3, 'double-address', 2)]

    ``source`` is a path, or a file's bytes, which messages call ``name``. ``notes`` adds what was merely
    inferred or repaired. ``progress`` is called with the steps done and their total.
    A file that cannot be read raises `OptaError`.
    """
    with open_table(source, name=name, encoding=encoding, sheet=sheet, fields=UNIT_FIELDS) as table:
        check = _Check(host, table, notes)
        steps = Progress(progress, table.length, passes=1)
        rows = 0
        for row in steps.over(table):
            check.add(row)
            rows += 1
    steps.finish()
    path = None if isinstance(source, bytes) else os.path.realpath(source)
    report = Report(table.name, rows, tuple(check.findings), check.sites.all(), path)
    report.codes, report.names = check.codes.all(), check.names
    return report


class _Check:
    def __init__(self, host: Host, table: Table, notes: bool) -> None:
        self._resolve = uncached(host)
        self._table = table
        self._notes = notes
        self._infers = resolver_of(host).defaults.infer
        self._host_findings = frozenset(host.findings)
        self._comparison = Comparison()
        self._type_columns = columns_headed(table.headings, "type")
        self._has_laender = _has_laender(table)
        self.sites, self.codes = _UnresolvedSites(), _UnresolvedSites()
        self.findings: list[RowFinding] = []
        self.names: dict[int, tuple[str, ...]] = {}

    def add(self, row: Row) -> None:
        number, refusals = row.number, dict[str, OptaError]()
        found: list[Finding] = []
        clashes: list[Clash] = []
        try:
            unit = unit_of(self._resolve, self._table, row, refusals)
        except OptaError as error:
            unit, text = None, input_of(self._table, row)
            found.append(Finding(error.code, "error", error.message))
        if unit is not None:
            text = unit.input
            self.findings += self._unit_findings(number, unit)
            if "opta" in refusals:
                found.append(_unused_opta(input_of(self._table, row), refusals["opta"]))
            found += self._check_call_name(row, unit)
            for column in self._type_columns[:1]:
                found += against_listed_type(row.cells[column], unit)
            found += self._check_land(row, unit)
            clashes += self._comparison.unit(number, unit, " ".join(self._table.side_cells(row, "place")))
            self._note_site(number, unit)
        issi = self._issi(row, unit, found)
        if issi is not None:
            clashes += self._comparison.issi(number, issi)
        self.findings += [RowFinding(number, text, *finding) for finding in dict.fromkeys(found)]
        self.findings += [RowFinding(number, text, *finding, other) for finding, other in clashes]
        if self.findings and self.findings[-1].row == number:
            columns = self._table.columns
            cells = (row.cells[columns[field]] for field in ("opta", "call_name") if field in columns)
            self.names[number] = tuple(cell[:_LONGEST_NAME] for cell in cells if cell.strip())

    def _unit_findings(self, number: int, unit: Unit) -> Iterator[RowFinding]:
        for finding in unit.findings:
            code, severity, message = finding
            if finding in self._host_findings:
                continue
            # With inference off, an inferred part leaves the name unresolved, so its note is a warning.
            is_left_open = not self._infers and finding in unit.name.findings
            if severity == "info" and (is_left_open or code in _REPAIRS):
                severity = "warning"
            if severity != "info" or self._notes:
                unsure = severity == "warning" and (
                    finding in unit.name.findings or code == "ambiguous-address"
                )
                yield RowFinding(
                    number, unit.input, code, severity, message, None, unit.candidates if unsure else ()
                )

    def _check_call_name(self, row: Row, unit: Unit) -> Iterator[Finding]:
        try:
            written = self._table.get(row, "call_name")
        except OptaError as error:
            yield Finding(error.code, "warning", error.message)
            return
        if not 0 < len(written) <= _LONGEST_NAME or written in (unit.input.strip(), unit.call_name):
            return
        # Under a heading such as Name or Fahrzeug, a cell need not be a call name.
        is_call_name = rank_of(self._table.headings[self._table.columns["call_name"]]) > LOOSE
        has_number = any(map(str.isdigit, written))
        try:
            named = self._resolve(written, unit.land)
        except OptaError as error:
            named = None
            if is_call_name and has_number:
                yield faulty_name(written, Finding(error.code, "warning", error.message))
        if named and not is_call_name and not (has_number and named.name.parts[0].kind == "keyword"):
            named = None
        if unit.kind != "birth" or unit.certainty != "unresolved":
            yield from against_listed_name(written, named, unit)

    def _check_land(self, row: Row, unit: Unit) -> Iterator[Finding]:
        land = self._table.land(row)
        if land is None and self._has_laender:
            for cell in self._table.side_cells(row, "land")[:1]:
                message = Message("{text!r} is no Land, and was not used", text=cell[:40])
                yield Finding("land-ignored", "warning", message)
        # A unit of the Bund, such as the THW's, is based in some Land.
        elif land is not None and unit.opta is not None and unit.opta.land not in (land, "BU"):
            message = Message(
                "The list has the Land {listed}, but the OPTA has {land}", listed=land, land=unit.opta.land
            )
            yield Finding("land-mismatch", "warning", message)

    def _issi(self, row: Row, unit: Unit | None, found: list[Finding]) -> str | None:
        """The row's ISSI. What is wrong with it is added to ``found``."""
        own = unit.issi if unit is not None and unit.kind == "birth" else None
        try:
            text = self._table.get(row, "issi")
        except OptaError as error:
            found.append(Finding(error.code, "error", error.message))
            return own
        if not text.strip("0-–? "):
            return own
        issi = read_issi(text)
        if issi is None:
            message = Message("{text!r} is neither an ISSI nor an ITSI", text=text[:40])
            found.append(Finding("bad-issi", "error", message))
        elif own not in (None, issi):
            message = Message("The Geburts-OPTA holds the ISSI {own}, not {issi}", own=own, issi=issi)
            found.append(Finding("issi-mismatch", "error", message))
        return issi or own

    def _note_site(self, number: int, unit: Unit) -> None:
        if not _lacks_place(unit):
            return
        if start := unit.site:
            self.sites.add(start, start, unit, number)
        elif unit.opta is None and (index := place_index(unit.name)) is not None:
            # A directory row for a code holds for every keyword, so any keyword will do.
            code, first = unit.name.parts[index].text, unit.name.parts[0]
            if code.isupper():
                self.codes.add(
                    code, f"{first.text if first.kind == 'keyword' else 'Florian'} {code}", unit, number
                )


class _UnresolvedSites:
    def __init__(self) -> None:
        self._sites: dict[str, tuple[Site, list[int]]] = {}

    def add(self, key: str, start: str, unit: Unit, row: int) -> None:
        site, rows = self._sites.setdefault(key, (Site(start, unit.district, unit.candidates, ()), []))
        # Keep the shortest list: a unit's may also hold readings of its numbers, which are not the site's.
        if len(unit.candidates) < len(site.candidates):
            self._sites[key] = site._replace(candidates=unit.candidates), rows
        rows.append(row)

    def all(self) -> tuple[Site, ...]:
        return tuple(site._replace(rows=tuple(rows)) for site, rows in self._sites.values())


def _has_laender(table: Table) -> bool:
    """Whether a column is meant for the Land. One that is headed "Land" may as well hold "Deutschland"."""
    ranks = [rank_of(table.headings[index]) for index in columns_headed(table.headings, "land")]
    return bool(ranks) and (ranks[0] >= SPECIFIC or any(map(table.land, islice(table, HEADER_SEARCH_ROWS))))


def _unused_opta(cell: str, error: OptaError) -> Finding:
    """Free text in the OPTA's column is common, so only a warning. A broken address there is an error."""
    message = Message("The OPTA {text!r} was not used: {reason}", text=cell[:40], reason=error.message)
    broken = error.code == "unknown-land" or (looks_like_address(cell) and cell.isupper())
    return Finding("opta-ignored", "error" if broken else "warning", message)


def _lacks_place(unit: Unit) -> bool:
    if unit.certainty != "unresolved" or any(each.code == "ambiguous-address" for each in unit.findings):
        return False
    if any(each.code in ("place-unknown", "place-ambiguous") for each in unit.name.findings):
        return True
    after_keyword = next((part for part in unit.name.parts if part.kind != "keyword"), None)
    return unit.place is None and after_keyword is not None and after_keyword.kind == "code"
