"""The ids by which other systems know the vehicles: an alarm's sender, or the vendor's own database."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping

from hostspecs import Finding, Message

from .entries import Entry
from .keys import id_key
from .rows import Row


class SenderIds:
    """An id that two units share finds neither. That is no fault, as the directory works without it."""

    def __init__(self) -> None:
        self._holders: dict[str, list[Hashable]] = {}

    def add(self, unit: Hashable, ids: Iterable[str]) -> None:
        for each in ids:
            self._holders.setdefault(id_key(each), []).append(unit)

    def settle(
        self, entries: Mapping[Hashable, Entry], by_issi: Mapping[str, Entry]
    ) -> tuple[dict[str, Entry], list[Finding]]:
        """The unit of each id, and a finding for each id that is also another vehicle's id or ISSI."""
        settled, findings = {}, []
        for key, units in self._holders.items():
            # A list of radios repeats the vehicle's id for its handhelds.
            first, *others = sorted((entries[unit] for unit in units), key=lambda entry: entry.suffix)
            rivals = [*others, by_issi.get(key, first)]
            if rival := next((each for each in rivals if each.vehicle != first.vehicle), None):
                message = Message(
                    "Rows {first} and {second} give {id!r} to two units, so it does not count as an id",
                    first=first.row,
                    second=rival.row,
                    id=key[:40],
                )
                findings.append(Finding("directory-cell-ignored", "warning", message))
            else:
                settled[key] = first
        return settled, findings


class RecordIds:
    """The column id. A unit whose rows have different ids gets none, and the directory works without it."""

    def __init__(self) -> None:
        self._rows: dict[Hashable, dict[str, int]] = {}
        self._by_issi: dict[str, str] = {}

    def add(self, unit: Hashable, row: Row) -> None:
        if row.id:
            self._rows.setdefault(unit, {}).setdefault(row.id, row.number)
            self._by_issi |= dict.fromkeys(row.issis, row.id)

    def of_issi(self, issi: str) -> str | None:
        return self._by_issi.get(issi)

    def settle(self, entries: dict[Hashable, Entry]) -> list[Finding]:
        """Give each entry its id. The findings name the units that have several."""
        findings = []
        for unit, rows in self._rows.items():
            (one, first), *others = rows.items()
            entries[unit] = entries[unit]._replace(id=None if others else one)
            for other, second in others[:1]:
                message = Message(
                    "Rows {first} and {second} give one unit the ids {one!r} and {other!r}, so it has none",
                    first=first,
                    second=second,
                    one=one[:40],
                    other=other[:40],
                )
                findings.append(Finding("directory-cell-ignored", "warning", message))
        return findings
