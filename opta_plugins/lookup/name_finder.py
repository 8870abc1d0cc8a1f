"""The rows of a directory by their names and by their words."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Hashable, Iterable, Sequence
from threading import Lock

from hostspecs import CallName, Finding

from ..directory.entries import Directory, Entry
from ..directory.keys import loose_key, name_key, organisations, words_key
from .row_naming import RowNamer

_LOOSE = "loose"

KeysOf = Callable[[Entry, list[Finding]], Iterable[Hashable]]


class NameFinder:
    """Each method gives the vehicles of a Land that fit, in the order of their rows.

    A plugin's failure that spoils an index is added to ``noted``.
    """

    def __init__(self, directory: Directory, namer: RowNamer) -> None:
        def names(entry: Entry, noted: list[Finding]) -> list[Hashable]:
            name = namer.name_by_rule(entry, noted)
            return [name_key(name), (_LOOSE, loose_key(name, entry.land))]

        def words(entry: Entry, noted: list[Finding]) -> set[str]:
            return set(map(words_key, namer.words(entry, noted)))

        self._directory = directory
        # Unless the row's name has a keyword, the unit is also found by the name that its Land gives it.
        unnamed = [
            each for each in directory.by_address.values() if not (each.name and name_key(each.name)[0])
        ]
        self._by_rule = _Index(unnamed, names)
        self._by_words = _Index(directory.entries, words)

    def find(self, name: CallName, land: str | None, noted: list[Finding]) -> list[Entry]:
        key, given, by_rule = name_key(name), self._directory.by_given_name, self._by_rule.get(noted)
        found = given.get(key, [])
        # A row that gives the name outranks one of its Kreis that has it by the Land's rule.
        regions = {entry.region for entry in found}
        found = found + [each for each in by_rule.get(key, ()) if not regions & {each.region, None}]
        if not found and not key[0] and len(key) > 2:
            # "Ziemetshausen 41/1" has no keyword.
            keys = ((organisation, *key[1:]) for organisation in organisations())
            found = [entry for each in keys for entry in given.get(each) or by_rule.get(each) or ()]
        return _vehicles(found, land)

    def find_loosely(self, name: CallName, land: str | None, noted: list[Finding]) -> list[Entry]:
        key = loose_key(name, land)
        given = self._directory.by_loose_name.get(key)
        return _vehicles(given or self._by_rule.get(noted).get((_LOOSE, key), ()), land)

    def find_words(self, text: str, land: str | None, noted: list[Finding]) -> list[Entry]:
        return _vehicles(self._by_words.get(noted).get(words_key(text), ()), land)


def _vehicles(entries: Iterable[Entry], land: str | None) -> list[Entry]:
    """A vehicle's built-in radios share its name, so it counts once."""
    in_land = [entry for entry in entries if land is None or entry.land in (land, None, "BU")]
    vehicles: dict[object, Entry] = {}
    for entry in sorted(in_land, key=lambda entry: entry.suffix):
        vehicles.setdefault(entry.vehicle, entry)
    return sorted(vehicles.values(), key=lambda entry: entry.row)


class _Index:
    """Rows by keys that need the plugins. It is made on first use, and again once a failed plugin works."""

    def __init__(self, entries: Sequence[Entry], keys_of: KeysOf) -> None:
        self._entries = entries
        self._keys_of = keys_of
        self._rows: dict[Hashable, list[Entry]] | None = None
        self._failed: deque[Entry] = deque()
        self._lock = Lock()

    def get(self, noted: list[Finding]) -> dict[Hashable, list[Entry]]:
        with self._lock:
            if self._rows is None or (self._failed and not self._still_fails(noted)):
                self._rows = self._build(noted)
            return self._rows

    def _build(self, noted: list[Finding]) -> dict[Hashable, list[Entry]]:
        rows: dict[Hashable, list[Entry]] = {}
        self._failed.clear()
        for entry in self._entries:
            failures: list[Finding] = []
            for key in self._keys_of(entry, failures):
                rows.setdefault(key, []).append(entry)
            if failures:
                noted += [] if self._failed else failures[:1]
                self._failed.append(entry)
        return rows

    def _still_fails(self, noted: list[Finding]) -> bool:
        """Try one of the rows again, each in its turn, unless a plugin has failed in this lookup already."""
        if any(finding.code == "plugin-failed" for finding in noted):
            return True
        before = len(noted)
        self._failed.rotate()
        self._keys_of(self._failed[0], noted)
        return len(noted) > before
