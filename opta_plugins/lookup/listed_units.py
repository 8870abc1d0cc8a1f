"""All units of a directory, for `Host.units` and the search."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from threading import Lock
from typing import TYPE_CHECKING

from .unit import Unit

if TYPE_CHECKING:
    from ..directory.entries import Entry


class ListedUnits:
    """Looks up each row once. A row for which a plugin failed is looked up again, until that works."""

    def __init__(
        self, entries: Iterable[Entry], unit_of: Callable[[Entry], Unit], may_keep: Callable[[Unit], bool]
    ) -> None:
        # Vehicles come first, because a second radio that has its vehicle's name counts as the vehicle.
        self._entries = sorted(entries, key=lambda entry: entry.suffix)
        self._unit_of = unit_of
        self._may_keep = may_keep
        self._units: dict[int, Unit] = {}
        self._open = list(range(len(self._entries)))
        self._sorted: tuple[Unit, ...] = ()
        self._lock = Lock()

    def get(self) -> tuple[Unit, ...]:
        """The units, sorted by key. It is the same tuple for as long as none has changed."""
        with self._lock:
            fresh = {index: self._unit_of(self._entries[index]) for index in self._open}
            self._open = [index for index, unit in fresh.items() if not self._may_keep(unit)]
            if len(self._open) < len(fresh) or not self._units:
                self._units |= fresh
                self._sorted = tuple(sorted(self._each_once(), key=lambda unit: unit.key))
            return self._sorted

    def _each_once(self) -> Iterator[Unit]:
        """Rows with one key are one unit, unless their addresses are those of different vehicles."""
        seen: dict[str, set[str | int]] = {}
        for index, unit in self._units.items():
            entry, vehicles = self._entries[index], seen.setdefault(unit.key, set())
            if not vehicles or (entry.opta and entry.vehicle not in vehicles):
                vehicles.add(entry.vehicle)
                yield unit
