"""The ids by which an alarm's sender, such as DIVERA or Alamos, knows the vehicles."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping

from hostspecs import Finding, Message

from .entries import Entry
from .keys import id_key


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
