"""The cells of a directory that have no effect. None is dropped without a finding."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping

from hostspecs import Finding, Message

from ..tables.row_numbers import listed


class IgnoredCells:
    """``headings`` maps each field to its heading. An unused cell of a ``vague`` field is only an info."""

    def __init__(self, headings: Mapping[str, str], vague: Collection[str]) -> None:
        self._headings = headings
        self._vague = vague
        self._unused: dict[str, list[int]] = defaultdict(list)
        self._messages: list[Message] = []

    def cell(self, why: Message) -> None:
        self._messages.append(why)

    def unused(self, field: str, row: int) -> None:
        self._unused[field].append(row)

    def findings(self) -> Iterator[Finding]:
        for field, rows in self._unused.items():
            message = Message(
                "The column {heading!r} has no effect in these rows: {rows}",
                heading=self._headings[field],
                rows=listed(sorted(rows)),
            )
            yield Finding("directory-cell-ignored", "info" if field in self._vague else "warning", message)
        yield from (Finding("directory-cell-ignored", "warning", message) for message in self._messages)
