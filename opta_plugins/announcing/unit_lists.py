"""Turn what a sender lists as units into one entry for each unit, and look each of them up once."""

from __future__ import annotations

import re
import weakref
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import islice, pairwise

from hostspecs import Options
from hostspecs.alarms import MAX_UNITS
from speech.text import MAX_TEXT

from ..lookup.resolver import Resolver
from ..lookup.unit import Unit
from ..reading.finder import find_units, whole_unit

# Not a comma inside brackets, nor that of "7,5 t".
_BETWEEN_UNITS = re.compile(r"[;\r\n]|\|(?![a-z])| \+ |,(?![0-9] ?t\b|[^()]{0,80}\))")
_JOINT = re.compile(r"(?: und| sowie| [/&-])?$")


class UnitEntry(str):
    """An entry of `Alarm.units` as the sender wrote it, with the unit that it names, if any."""

    unit: Unit | None
    looked_up_with: tuple[weakref.ref[Resolver], Options]

    def __reduce__(self) -> tuple[type[str], tuple[str]]:
        """A unit belongs to its host, so a pickled or copied entry is plain text."""
        return str, (str(self),)


class UnitLookup:
    """Looks up the units of one alarm, and remembers each text that it was asked for."""

    def __init__(self, resolver: Resolver, options: Options) -> None:
        self.directory = resolver.directory
        self._resolve = partial(resolver.resolve, options=options)
        self._looked_up_with = weakref.ref(resolver), options
        self._units: dict[str, Unit | None] = {}

    def entry(self, text: str) -> UnitEntry:
        """The entry for a text that stands where only units do, so that numbers alone are enough."""
        if text not in self._units:
            self._units[text] = whole_unit(text, partial(self._resolve, known_unit=True))
        entry = UnitEntry(text)
        entry.unit, entry.looked_up_with = self._units[text], self._looked_up_with
        return entry

    def separate(self, texts: Iterable[str]) -> tuple[list[UnitEntry], list[str]]:
        """One entry for each unit, and the doubles. Spellings that have the same words are one unit."""
        distinct: dict[str, UnitEntry] = {}
        doubles = []
        for entry in islice((entry for text in texts for entry in self._split(text)), 4 * MAX_UNITS):
            words = entry.unit.spoken if entry.unit else " ".join(entry.casefold().split())
            if words in distinct:
                doubles.append(str(entry))
            else:
                distinct[words] = entry
        return list(distinct.values()), doubles

    def _split(self, text: str) -> Iterable[UnitEntry]:
        # After a reload, on another host or with other options, an entry may name another unit.
        if isinstance(text, UnitEntry) and text.looked_up_with == self._looked_up_with:
            return [text]
        pieces = [piece.strip() for piece in _BETWEEN_UNITS.split(text) if piece.strip()]
        unit = self.entry(text).unit if len(pieces) <= 2 else None
        # "Florian Au 44/1, Gruppenführer" is one name.
        if not pieces or (unit and (len(pieces) == 1 or unit.name.parts[-1].kind == "role")):
            return [self.entry(text)]
        return (self.entry(name) for piece in pieces for name in self._names_in(piece))

    def _names_in(self, piece: str) -> Iterator[str]:
        """Names may also follow each other with nothing but a blank or "und" between them."""
        found = [] if self.entry(piece).unit else list(find_units(piece[:MAX_TEXT], self._resolve))
        self._units |= {piece[start:end]: unit for start, end, unit in found}
        edges = [0, *[start for start, _, _ in found][1:], len(piece)]
        return (_JOINT.sub("", piece[start:end].strip()) for start, end in pairwise(edges))
