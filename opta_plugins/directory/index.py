"""The units of a directory by their names."""

from __future__ import annotations

from collections.abc import Callable

from hostspecs import CallName, Opta

from .entries import Directory, Entry
from .keys import NameKey, name_key


class NameIndex:
    """``name_of`` gives the name that the plugins have for a row's address."""

    def __init__(self, directory: Directory, name_of: Callable[[Opta], CallName]) -> None:
        derived: dict[NameKey, list[Entry]] = {}
        for entry in directory.entries:
            # Unless the row's name has a keyword, the unit is also found by the name that its Land gives it.
            if entry.opta is not None and not (entry.name and name_key(entry.name)[0]):
                derived.setdefault(name_key(name_of(entry.opta)), []).append(entry)
        self._entries = derived | directory.by_given_name
        self._organisations = sorted({key[0] for key in self._entries} - {""})

    def find(self, name: CallName, land: str | None) -> list[Entry]:
        """The units that a name can mean, in the order of their rows."""
        key = name_key(name)
        found = self._entries.get(key)
        if found is None and not key[0] and len(key) > 2:
            # "Ziemetshausen 41/1" has no keyword.
            keys = ((organisation, *key[1:]) for organisation in self._organisations)
            found = [entry for each in keys for entry in self._entries.get(each, ())]
        in_land = [entry for entry in found or () if land is None or entry.land in (land, None, "BU")]
        # A vehicle's built-in radios share its name.
        vehicles: dict[object, Entry] = {}
        for entry in sorted(in_land, key=lambda entry: entry.suffix):
            vehicles.setdefault(entry.vehicle, entry)
        return sorted(vehicles.values(), key=lambda entry: entry.row)
