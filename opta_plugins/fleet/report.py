"""What a check of a fleet list found."""

from __future__ import annotations

import os
from collections.abc import Mapping
from typing import Any, NamedTuple

from hostspecs.messages import Severity

from ..language import translate
from ..tables.output_file import require_other_file
from ..tables.row_numbers import listed
from ..tables.writing import Target
from .site_rows import write_site_rows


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
        write_site_rows(target, rows, lang)
