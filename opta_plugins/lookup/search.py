"""`Host.find`: the unit that a text names exactly, then the one whose label it is, then those that fit it."""

from __future__ import annotations

import re
from collections.abc import Sequence

from hostspecs import LimitError, Message, OptaError, OptionError

from ..labels.space import Space
from ..reading.cleaning import MAX_LENGTH
from .labelling import label_units
from .resolver import Resolver
from .search_index import SearchIndex
from .unit import Unit

# A label depends on the units beside it. In a larger directory, only those that fit the text are labelled.
_MOST_ON_BOARD = 1000
_MOST_RIVALS = 5
# A wider label keeps enough of its name to be found by its words.
_WIDTHS = range(8, 17)
_CUT = re.compile(r"[…*'.]")

Boards = dict[int, dict[str, Unit]]
"""For each width, all units of the directory by their labels."""


class Search:
    """Searches the units of one resolver's directory."""

    def __init__(self, resolver: Resolver) -> None:
        self._resolver = resolver
        self._indexed: tuple[SearchIndex, Boards] = SearchIndex(()), {}

    def find(self, text: str, limit: int) -> list[Unit]:
        if type(limit) is not int or limit < 1:
            raise OptionError(Message("{option} is at least 1, not {value!r}", option="limit", value=limit))
        units, (index, boards) = self._resolver.listed_units.get(), self._indexed
        if index.units is not units:
            index, boards = self._indexed = SearchIndex(units), {}
        found = index.find(text, max(limit, _MOST_RIVALS)) if len(text) <= MAX_LENGTH else []
        unit = self._resolved(text)
        # `resolve` may pass over a remark, which is all that tells a reserve from the regular vehicle.
        named = None if found and text.endswith((")", "]")) else _listed(unit, index)
        first = named or self._with_label(text, found, units, boards)
        if unit and not found:
            # A name in words, or an address, may have its numbers only once it is read.
            found = index.find(unit.call_name, limit)
        return ([first, *(each for each in found if each is not first)] if first else found)[:limit]

    def _resolved(self, text: str) -> Unit | None:
        try:
            return self._resolver.resolve(text, self._resolver.defaults, known_unit=True)
        except LimitError:
            raise
        except OptaError:
            return None

    def _with_label(self, text: str, found: list[Unit], units: Sequence[Unit], boards: Boards) -> Unit | None:
        """The unit whose label the text is. A label may leave out what tells its unit from a rival."""
        lines = text.split("\n")
        width, height = max(map(len, lines)), len(lines)
        is_open = len(found) > 1 or (not found and _CUT.search(text))
        if not is_open or text.islower():
            return None
        if len(units) <= _MOST_ON_BOARD and height == 1:
            for cells in (each for each in _WIDTHS if each >= width):
                if cells not in boards:
                    boards[cells] = self._by_label(units, cells, 1)
                if unit := boards[cells].get(text.replace("*", "…")):
                    return unit
        is_label = found and any(map(str.isdecimal, text)) and any(map(str.isalpha, text))
        return self._by_label(found[:_MOST_RIVALS], width, height).get(text) if is_label else None

    def _by_label(self, units: Sequence[Unit], width: int, lines: int) -> dict[str, Unit]:
        """Of units that share a label, the first one counts."""
        labels = label_units(self._resolver.registry, units, Space(width, lines, "unicode"), strict=False)
        return dict(zip(reversed(labels), reversed(units), strict=True))


def _listed(unit: Unit | None, index: SearchIndex) -> Unit | None:
    """The directory's unit that a looked-up one is, or else its vehicle."""
    if unit is None or not unit.listed:
        return None
    return index.by_key.get(unit.key) or index.by_key.get(unit.vehicle_key)
