"""Match block 4.1 with a place where a Land has no rule. A code is a name's initial and later letters."""

from collections.abc import Iterable, Iterator
from enum import IntEnum
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

from .districts import District
from .gazetteer import Place, is_gemeinde, places_by_initial
from .spelling import short_forms, without_umlauts, words_of

# Short codes fit one of a Kreis's hundreds of Ortsteile by chance.
_SHORTEST_ORTSTEIL_CODE = 4
# Bounds the search for a free code, whatever the length of the name.
_LETTERS_TRIED = 16


class PlaceMatch(NamedTuple):
    """What a code stands for."""

    name: str | None
    """The place, if one reading is clearly the likeliest."""
    candidates: tuple[str, ...]
    """If ``name`` is None, the places that the code may mean. Else less likely places with the same code."""


class _Fit(IntEnum):
    """How a code was taken from a name, likeliest first."""

    WHOLE = 0  # CALAU
    START = 1  # ERK for Erkrath
    OUTLINE = 2  # DSHM for Dossenheim: after a gap comes a consonant or a new word
    LOOSE = 3  # DEEI for Dossenheim


def distinct_names(places: Iterable[Place]) -> tuple[str, ...]:
    """Return the names in their order, each once."""
    return tuple(dict.fromkeys(place.name for place in places))


@lru_cache(maxsize=8192)  # A Gemeinde's letters recur with each of its stations.
def match_place(districts: tuple[District, ...], code: str) -> PlaceMatch:
    """Return the place in these districts that a code of capital letters abbreviates.

    A Gemeinde outranks an Ortsteil. Two likely readings of one rank give no name, and neither
    does a code whose letters merely occur in the right order.
    """
    return _match(districts, code)


def match_gemeinde(districts: tuple[District, ...], code: str) -> PlaceMatch:
    """Like `match_place`, for a rule that allows only Gemeinden."""
    name, others = match_place(districts, code)
    gemeinden = tuple(each for each in others if is_gemeinde(districts, each))
    return PlaceMatch(name if name and is_gemeinde(districts, name) else None, gemeinden)


def _match(districts: tuple[District, ...], code: str) -> PlaceMatch:
    fits = _fits(districts, code)
    likely = [item for item in fits if item[0] is not _Fit.LOOSE]
    if not likely:
        return PlaceMatch(None, distinct_names(place for _, place in fits))

    best, winner = likely[0]
    is_distinctive = winner.gemeinde or best is _Fit.WHOLE or len(code) >= _SHORTEST_ORTSTEIL_CODE
    if is_distinctive and len(likely) == 1:
        return PlaceMatch(winner.name, ())
    # Two letters say too little to prefer a name's start to its outline.
    limit = _Fit.OUTLINE if len(code) == 2 and best != _Fit.WHOLE else best
    rivals = distinct_names(
        place
        for fit, place in likely
        if fit == _Fit.WHOLE or (place.gemeinde == winner.gemeinde and fit <= limit)
    )
    outranked = distinct_names(
        place for fit, place in likely if fit <= _Fit.START and place.name not in rivals
    )
    if len(rivals) == 1 and is_distinctive:
        return PlaceMatch(winner.name, outranked)
    return PlaceMatch(None, rivals + outranked)


def _fits(districts: tuple[District, ...], code: str) -> list[tuple[_Fit, Place]]:
    """Return the places that have the code's letters in order: Gemeinden first, then by fit."""
    if len(code) < 2:
        return []
    letters = without_umlauts(code)
    fits = [
        (_fit(letters, spelling, shortened), place)
        for district in districts
        for spelling, shortened, place in _spellings(district, letters[0])
        if _in_order(letters, spelling)
    ]
    fits.sort(key=lambda item: (not item[1].gemeinde, item[0]))
    return fits


@lru_cache(maxsize=16384)  # Indexes the table by district and initial, as these are asked for.
def _spellings(district: District, initial: str) -> list[tuple[str, bool, Place]]:
    spellings = []
    for place in places_by_initial(district, initial):
        words = words_of(place.name)
        for form in (words, *short_forms(words)):
            spelling = without_umlauts(" ".join(form))
            if spelling.startswith(initial):
                spellings.append((spelling, form is not words, place))
    return spellings


def _in_order(code: str, spelling: str) -> bool:
    position = 0
    for letter in code:
        position = spelling.find(letter, position) + 1
        if not position:
            return False
    return True


def _fit(code: str, spelling: str, shortened: bool) -> _Fit:
    joined = spelling.replace(" ", "")
    if joined.startswith(code):
        if shortened:  # RAP for Bad Rappenau
            return _Fit.OUTLINE
        return _Fit.WHOLE if joined == code else _Fit.START
    return _Fit.OUTLINE if _outlines(code[1:], spelling[1:]) else _Fit.LOOSE


def _outlines(code: str, rest: str) -> bool:
    if not code:
        return True
    letter = code[0]
    position = rest.find(letter)
    while position >= 0:
        natural = letter not in "AEIOU" or position == 0 or rest[position - 1] == " "
        if natural and _outlines(code[1:], rest[position + 1 :]):
            return True
        position = rest.find(letter, position + 1)
    return False


def abbreviate(name: str, length: int, districts: tuple[District, ...]) -> str:
    """Return a code of at most `length` letters that `match_place` reads as this place.

    If there is no such code, return one that has the place as a candidate. A place that is not
    bundled gets, if possible, a code that names no other place.
    """
    words = words_of(name)
    letters = "".join(words)[:_LETTERS_TRIED]
    usual = letters[:length]
    namesakes = distinct_names(
        place
        for district in districts
        for place in places_by_initial(district, letters)
        if without_umlauts("".join(words_of(place.name))) == without_umlauts("".join(words))
    )
    fallback = None
    for code in _codes(letters, length):
        match = _match(districts, code)
        if match.name in namesakes or (match.name is None and not namesakes):
            return code
        if fallback is None and match.name is None and set(namesakes) <= set(match.candidates):
            fallback = code
    return fallback or usual


def _codes(letters: str, length: int) -> Iterator[str]:
    """Yield a name's codes: the longest first, and of those the ones nearest to its start."""
    for size in range(min(length, len(letters)), 1, -1):
        for rest in dict.fromkeys(combinations(letters[1:], size - 1)):
            yield letters[0] + "".join(rest)
