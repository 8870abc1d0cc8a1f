"""Tell a caller how far the work on a long list has come."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator

from ..tables import Row

Callback = Callable[[int, int], object]

_ROWS_PER_CALL = 1_000


class Progress:
    """Calls back with the steps done and their total. A step is one row in one pass over the list."""

    def __init__(self, callback: Callback | None, length: int, passes: int) -> None:
        self._callback = callback
        self._total = length * passes
        self._done = 0

    def over(self, rows: Iterable[Row]) -> Iterable[Row]:
        return rows if self._callback is None else self._counted(rows, self._callback)

    def _counted(self, rows: Iterable[Row], callback: Callback) -> Iterator[Row]:
        for row in rows:
            yield row
            self._done += 1
            if not self._done % _ROWS_PER_CALL:
                callback(self._done, max(self._total, self._done + 1))

    def finish(self) -> None:
        if self._callback is not None:
            total = max(self._total, self._done + 1)
            self._callback(total, total)
