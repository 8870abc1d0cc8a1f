"""The units that one text or announcement names."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from hostspecs import CallName, Finding, Utterance

from ..lookup.unit import Unit
from ..reading.finder import find_units, whole_unit


class Mentions:
    """Gives speech the words for each unit, and keeps the units' findings for the result."""

    def __init__(self, resolve: Callable[[str], Unit], resolve_known: Callable[[str], Unit]) -> None:
        self._resolve = resolve
        self._resolve_known = resolve_known
        self._findings: list[Finding] = []

    def named(self, text: str) -> tuple[CallName, Utterance] | None:
        """The unit that the whole text names, which is known to be one."""
        unit = whole_unit(text, self._resolve_known)
        return (unit.name, self._said(unit)) if unit else None

    def find(self, text: str) -> Iterator[tuple[int, int, Utterance]]:
        """The start, the end and the words of each name within the text."""
        for start, end, unit in find_units(text, self._resolve):
            yield start, end, self._said(unit)

    def with_findings(self, said: Utterance) -> Utterance:
        return said._replace(findings=tuple(dict.fromkeys((*said.findings, *self._findings))))

    def _said(self, unit: Unit) -> Utterance:
        self._findings += unit.findings
        return unit.utterance
