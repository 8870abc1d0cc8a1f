"""The directory's index of names, which needs the plugins' name for each row."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable
from threading import Lock

from hostspecs import CallName, Finding, Opta

from ..directory.entries import Directory, Entry
from ..directory.index import NameIndex

NameOf = Callable[[Opta, list[Finding]], CallName]


class NameFinder:
    """Makes the index on first use, and again once a plugin that failed then works."""

    def __init__(self, directory: Directory, name_of: NameOf) -> None:
        self._directory = directory
        self._name_of = name_of
        self._index: NameIndex | None = None
        self._failed: deque[Opta] = deque()
        self._lock = Lock()

    def find(self, name: CallName, land: str | None, noted: list[Finding]) -> list[Entry]:
        """The rows that a name can mean. A failure that spoils the index is added to ``noted``."""
        with self._lock:
            if self._index is None or (self._failed and not self._still_fails(noted)):
                self._failed.clear()
                failures: list[Finding] = []
                self._index = NameIndex(self._directory, lambda opta: self._indexed_name(opta, failures))
                noted += failures[:1]
            return self._index.find(name, land)

    def _indexed_name(self, opta: Opta, failures: list[Finding]) -> CallName:
        before = len(failures)
        name = self._name_of(opta, failures)
        if len(failures) > before:
            self._failed.append(opta)
        return name

    def _still_fails(self, noted: list[Finding]) -> bool:
        """Try one of the rows again, each in its turn."""
        before = len(noted)
        self._failed.rotate()
        self._name_of(self._failed[0], noted)
        return len(noted) > before
