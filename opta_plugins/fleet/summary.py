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
    """``site`` is the row's, if its place is unresolved. What is left to fill in stands in angle brackets."""
    if site is not None and finding.code.startswith("place-"):
        shown = site.candidates[:_CANDIDATES_SHOWN] + ("…",) * (len(site.candidates) > _CANDIDATES_SHOWN)
        places = " | ".join(shown) or "Ort"
        return Message(
            "a directory row settles it (OPTA;Ort): {start};<{places}>", start=site.opta, places=places
        )
    if finding.code == "name-mismatch":
        name = _values(finding)["written"]
    elif finding.code in _OPEN_NAMES and looks_like_address(finding.input) and finding.input.isupper():
        name = "<Funkrufname>"
    else:
        return None
    opta = finding.input.rstrip()
    return Message("a directory row settles it (OPTA;Funkrufname): {opta};{name}", opta=opta, name=name)


def _values(finding: RowFinding) -> dict[str, object]:
    return finding.message.values if isinstance(finding.message, Message) else {}
