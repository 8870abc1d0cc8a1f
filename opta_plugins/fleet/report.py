"""What a check of a fleet list found, and the directory rows that it proposes for unresolved places."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from hostspecs import FileError, Message, OptaError
from hostspecs.files import FilePath
from hostspecs.messages import Severity

from ..directory.sites import as_start
from ..language import translate
from ..tables import Table, open_table
from ..tables.headings import fold
from ..tables.output_file import require_other_file
from ..tables.row_numbers import listed
from ..tables.writing import Target, append_rows, write_table

# The directory must recognise these headings, so they are fixed here and not translated as messages.
_HEADINGS = {
    "en": ("opta", "place", "candidates", "district", "rows"),
    "de": ("OPTA", "Ort", "Kandidaten", "Kreis", "Zeilen"),
}
# A file up to this size is empty: it has only a byte-order mark and a line's end, or an empty JSON list.
_EMPTY_BYTES = 5


class RowFinding(NamedTuple):
    """A `Finding` about a row. ``input`` is the cell that names its unit.

    ``other_row`` is the earlier row that it clashes with, and ``candidates`` are the readings of what is
    unresolved.
    """

    row: int
    input: str
    code: str
    severity: Severity
    message: str
    other_row: int | None = None
    candidates: tuple[str, ...] = ()


class Site(NamedTuple):
    """A place that is unresolved. ``opta`` is the start of the address, as a directory row needs it."""

    opta: str
    district: str | None
    candidates: tuple[str, ...]
    rows: tuple[int, ...]


class _Fields(NamedTuple):
    file: str
    rows: int
    findings: tuple[RowFinding, ...]
    sites: tuple[Site, ...]
    path: str | None = None


class Report(_Fields):
    """The ``findings`` of a list of so many ``rows``, in their order. ``path`` is None if it came as bytes.

    ``codes`` are to written names what ``sites`` are to addresses. Their ``opta`` is a keyword and a code.
    ``names`` has the OPTA and the call name of each row with a finding, as the list writes them.
    """

    codes: tuple[Site, ...] = ()
    names: Mapping[int, tuple[str, ...]] = {}

    @property
    def errors(self) -> int:
        return sum(finding.severity == "error" for finding in self.findings)

    @property
    def warnings(self) -> int:
        return sum(finding.severity == "warning" for finding in self.findings)

    def to_dict(self, lang: str | None = None) -> dict[str, Any]:
        """The report as `opta check --json` prints it, with messages in English or the language ``lang``."""
        findings = [
            each._asdict() | {"message": translate(each.message, lang), "candidates": list(each.candidates)}
            for each in self.findings
        ]
        sites, codes = (
            [
                each._asdict() | {"candidates": list(each.candidates), "rows": list(each.rows)}
                for each in places
            ]
            for places in (self.sites, self.codes)
        )
        counts = {"rows": self.rows, "errors": self.errors, "warnings": self.warnings}
        return {"file": self.file, **counts, "findings": findings, "sites": sites, "codes": codes}

    def write_directory(self, target: Target, lang: str | None = None) -> None:
        """Write a directory row for each of the ``sites`` and ``codes``, with its place left to be filled in.

        A file that is there keeps its rows. A new one has German headings if ``lang`` is ``de``.
        """
        if self.path is not None and isinstance(target, str | os.PathLike):
            require_other_file(target, self.path)
        rows = [
            (site.opta, "", ", ".join(site.candidates), site.district or "", listed(site.rows))
            for site in (*self.sites, *self.codes)
        ]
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
