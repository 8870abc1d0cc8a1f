"""Choose the stems: what stands for each place in labels that are made together.

A stem means one place, and a place has one stem for numbers of the same length.
"""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain

from .cutting import BRIEF, LONGEST_CUT, odd_cuts, readable_cuts, spells_other_word, uncut_forms
from .outline import Outline
from .plates import ANYWHERE, Area, plate_forms
from .space import Space, cells

# Rather than cut a place to fewer cells, a label goes without its keyword.
_TELLING = 5
# A role that leaves its place fewer cells does not shorten the stem of the other units. It goes without.
_SHARED = 3
# A stem is compared with so many places on either side in the alphabet, which bounds the work on long lists.
_NEIGHBOURS = 25
_MARKS = re.compile(r"[-.'/(), ]+")

Cuts = Callable[[str, int], Iterator[str]]


class Stems:
    """The stems of one call or list. Each place's whole name is its own from the start."""

    def __init__(self, places: Iterable[str], space: Space) -> None:
        self._space = space
        self._owners = {self._key(place): place for place in sorted(places)}
        self._names = sorted(self._owners)

    def choose(self, outlines: Sequence[Outline], areas: Iterable[Area]) -> str:
        """The stem for units of one place with numbers of one length. It is empty if none fits or is free."""
        place = outlines[0].place
        plates = {plate_forms(place, area) for area in set(areas)}
        codes = plates.pop() if len(plates) == 1 else ()
        for stem in self._candidates(outlines, codes):
            if stem == place or self._owners.setdefault(self._key(stem), place) == place:
                return stem
        return ""

    def _candidates(self, outlines: Sequence[Outline], codes: Sequence[str]) -> Iterator[str]:
        """What fits all the units: first what is easy to read and suggests no other place."""
        place, space = outlines[0].place, self._space
        # Without their keywords, these units would have one label, or a site's number would pass for theirs.
        needs_keyword = len({(each.numbers, each.roles) for each in outlines}) < len(outlines)
        needs_keyword |= any(map(str.isdigit, place))
        rooms = []
        for keyword in (True,) if needs_keyword else (True, False):
            frames = _frames(outlines, space, keyword)
            room = min((each.room(space, keyword=kept) for each, kept in frames), default=0)
            rooms.append(room)
            for stem in self._uncut(place, codes):
                if frames and all(each.fits(stem, space, keyword=kept) for each, kept in frames):
                    yield stem
            if room >= _TELLING or (room >= BRIEF and (needs_keyword or not keyword)):
                yield from (
                    cut for cut in self._cuts(readable_cuts, place, room) if self._is_clear(cut, place)
                )
        room = rooms[0] if rooms[0] > _TELLING else rooms[-1]
        usual, odd = list(self._cuts(readable_cuts, place, room)), self._cuts(odd_cuts, place, room)
        yield from (cut for cut in chain(usual, odd) if self._is_clear(cut, place))
        for size in range(min(rooms[-1], LONGEST_CUT), 0, -1):
            yield from chain(self._cuts(readable_cuts, place, size), self._cuts(odd_cuts, place, size))

    def _uncut(self, place: str, codes: Sequence[str]) -> Iterator[str]:
        yield place
        for form in uncut_forms(place):
            # Frankfurt (Oder) is not Frankfurt.
            is_other_city = bool(codes) and plate_forms(form, ANYWHERE) not in ((), codes)
            if form != place and not is_other_city and self._is_clear(form, place):
                yield form
        yield from codes

    def _cuts(self, cuts: Cuts, place: str, room: int) -> Iterator[str]:
        """An umlaut may take two cells, so a cut of fewer letters may be the first to fit."""
        room = min(room, LONGEST_CUT)
        surplus = max(cells(self._space.encode(place)) - len(place), 0)
        for size in range(room, max(room - surplus - 1, 0), -1):
            for cut in cuts(place, size):
                if cells(self._space.encode(cut)) <= room and not spells_other_word(cut):
                    yield cut

    def _is_clear(self, stem: str, place: str) -> bool:
        """Whether no other place has the stem's letters. Au-Nord has those of Au, but would show its Nord."""
        own = self._key(place)
        head, *later = _MARKS.split(self._space.encode(stem).casefold())
        at = bisect_left(self._names, own)
        for other in self._names[max(at - _NEIGHBOURS, 0) : at + _NEIGHBOURS]:
            if (
                other.startswith(head)
                and not other.startswith(own)
                and _has_in_order(other[len(head) :], later)
            ):
                return False
        return True

    def _key(self, stem: str) -> str:
        return _MARKS.sub("", self._space.encode(stem).casefold())


def _frames(outlines: Sequence[Outline], space: Space, keyword: bool) -> list[tuple[Outline, bool]]:
    """The units that a stem must fit, one of each length, and whether each keeps its keyword.

    Beside units without a role, one with a role makes room for it by giving up its keyword.
    """
    shapes = {(len(each.text), each.keyword, each.roles): each for each in outlines}.values()
    if all(each.roles for each in shapes):
        return [(each, keyword) for each in shapes if each.room(space, keyword=False) > 0]
    frames = [(each, keyword and not each.roles) for each in shapes]
    return [
        (each, kept) for each, kept in frames if not each.roles or each.room(space, keyword=False) >= _SHARED
    ]


def _has_in_order(text: str, pieces: Iterable[str]) -> bool:
    for piece in pieces:
        if piece not in text:
            return False
        text = text[text.index(piece) + len(piece) :]
    return True
