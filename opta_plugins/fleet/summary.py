"""Prepare a list's findings for printing: each once, and with the directory row that would settle it."""

from __future__ import annotations

from collections.abc import Iterable

from hostspecs import Message

from ..tables.table import looks_like_address
from .report import RowFinding, Site

_CANDIDATES_SHOWN = 5
# A row with the unit's call name settles these.
_OPEN_NAMES = (
    "number-unknown",
    "no-name",
    "layout-unknown",
    "keyword-unknown",
    "provider-unknown",
    "spoken-alike",
)


def repeated(findings: Iterable[RowFinding]) -> list[tuple[RowFinding, tuple[int, ...]]]:
    """Each distinct finding once, with all the rows that have it, sorted by those rows."""
    found: dict[tuple[object, ...], tuple[RowFinding, list[int]]] = {}
    for finding in findings:
        values = _values(finding)
        # Failures are grouped by plugin and hook, as their messages may differ from unit to unit.
        subject = (values["plugin"], values["hook"]) if "hook" in values else finding.message
        rows = found.setdefault((finding.code, finding.severity, subject), (finding, []))[1]
        if finding.row not in rows[-1:]:
            rows.append(finding.row)
    return sorted(((first, tuple(rows)) for first, rows in found.values()), key=lambda each: each[1])


def settling_row(finding: RowFinding, site: Site | None) -> Message | None:
    """The advice that shows the `directory_row`, if there is one."""
    if not (row := directory_row(finding, site)):
        return None
    headings, cells = ";".join(row), ";".join(row.values())
    return Message("a directory row settles it ({headings}): {cells}", headings=headings, cells=cells)


def directory_row(finding: RowFinding, site: Site | None) -> dict[str, str]:
    """The cells of the row that would settle the finding, by heading. It is empty if no row would.

    ``site`` is the unit's, if its place is unresolved. What is left to fill in stands in angle brackets.
    """
    opta, values = finding.input.rstrip(), _values(finding)
    if site is not None and finding.code.startswith("place-"):
        shown = site.candidates[:_CANDIDATES_SHOWN] + ("…",) * (len(site.candidates) > _CANDIDATES_SHOWN)
        return {"OPTA": site.opta, "Ort": f"<{' | '.join(shown) or 'Ort'}>"}
    if finding.code == "name-mismatch" and "written" in values:
        return {"OPTA": opta, "Funkrufname": str(values["written"])}
    if finding.code == "place-not-found" and "similar" not in values:
        return {"Funkrufname": finding.input.strip()}
    if finding.code == "birth-opta" and "issi" in values:
        return {"ISSI": str(values["issi"]), "Funkrufname": "<Funkrufname>"}
    if finding.code == "role-unknown" and "suffix" in values:
        return {"Ergänzung": str(values["suffix"]), "Rolle": "<Rolle>"}
    if finding.code in _OPEN_NAMES and looks_like_address(opta) and opta.isupper():
        return {"OPTA": opta, "Funkrufname": "<Funkrufname>"}
    return {}


def _values(finding: RowFinding) -> dict[str, object]:
    return finding.message.values if isinstance(finding.message, Message) else {}
