"""Whether a written place is a bundled one, and which places a misspelt one may be.

A Land's table is indexed one initial at a time, so one name costs a small part of it.
"""

from __future__ import annotations

import re
import sys
from functools import cache, lru_cache
from string import ascii_uppercase

from hostspecs.address import LAENDER

from .districts import DATA, District, all_districts
from .gazetteer import Place
from .spelling import without_umlauts, words_of

# The district's key, whether the place is a Gemeinde, and its spelling.
_Row = tuple[str, bool, str]

_FEDERAL = "BU"
# These may stand before or after the name of a Kreis or city.
_DISTRICT_WORDS = ("LAND", "KREIS", "LANDKREIS", "STADT")
# A shorter name is one slip away from too many others.
_MIN_LETTERS_TO_SUGGEST = 4


@lru_cache(maxsize=16_384)  # A site has many units.
def is_known_place(name: str, land: str | None) -> bool:
    """Whether the Land has a Kreis, Gemeinde or Ortsteil of this name. Without a Land, any counts.

    >>> [is_known_place(name, "BY") for name in ("FUERTH", "Fürth-Land", "Neu-Ulm Pfuhl", "Kiel")]
    [True, True, True, False]

    Case, hyphens and a tail such as "a.d.Donau" are ignored.
    """
    words = _words(name)
    return bool(words) and any(_has_place(each, words) for each in _laender(land))


@lru_cache(maxsize=256)  # One key asks several times.
def districts_with_place(name: str) -> dict[District, Place]:
    """Each Kreis in Germany that has a place of this name. One that is itself called so counts as a Gemeinde.

    >>> sorted(district.land for district, place in districts_with_place("Senden").items() if place.gemeinde)
    ['BY', 'NW']
    """
    key, found = "".join(_words(name)), {}
    for land in _laender(None) if key else ():
        for number, is_gemeinde, spelling in _places(land, key[0]).get(key, ()):
            found[_districts_by_number()[number]] = Place(spelling, is_gemeinde)
    return found | {district: Place(district.name, True) for district in _districts_by_name().get(key, ())}


def has_numeral(name: str, numeral: str, land: str | None) -> bool:
    """Whether a place is called so with this Roman numeral, as Wakendorf II is."""
    found = districts_with_place(f"{name} {numeral}")
    return any(
        each.land in _laender(land) and its.name.endswith(f" {numeral}") for each, its in found.items()
    )


def with_kreis_ending(name: str) -> str:
    """Ostalbkreis for Ostalb. Heide stays, because it is a place, and not short for the Heidekreis."""
    districts = _districts_by_name().get("".join(_words(name)) + "KREIS")
    return districts[0].name if districts and not districts_with_place(name) else name


@cache
def _districts_by_number() -> dict[str, District]:
    return {district.key: district for district in all_districts(_FEDERAL)}


@cache
def _districts_by_name() -> dict[str, list[District]]:
    """A Kreis that is called like a city is left out: its units add "-Land"."""
    found: dict[str, list[District]] = {}
    for district in all_districts(_FEDERAL):
        if not district.shares_name:
            found.setdefault("".join(_words(district.name)), []).append(district)
    return found


@lru_cache(maxsize=4096)
def similar_places(name: str, land: str | None) -> tuple[str, ...]:
    """The places with the same initial that are one slip of the finger away.

    >>> similar_places("Sneden", "BY")
    ('Senden',)
    """
    key = "".join(_words(name))
    if len(key) < _MIN_LETTERS_TO_SUGGEST:
        return ()
    near = slips(key)
    indexes = (_places(each, key[0]) for each in _laender(land))
    found = (place for index in indexes for each in index.keys() & near for _, _, place in index[each])
    return tuple(sorted(set(found)))


def slips(word: str) -> set[str]:
    """What a word in capitals becomes if one letter is dropped, added, replaced or swapped with the next."""
    found = set()
    for index in range(len(word) + 1):
        head, tail = word[:index], word[index:]
        found |= {head + tail[1:], head + tail[1:2] + tail[:1] + tail[2:]}
        found |= {head + letter + rest for letter in ascii_uppercase for rest in (tail, tail[1:])}
    return found


def _words(name: str) -> list[str]:
    return [without_umlauts(word) for word in words_of(name)]


def _forms(name: str) -> list[str]:
    """Speech has no brackets, so "Forst (Eifel)" is also "Forst Eifel"."""
    return [name, name.replace("(", "")] if "(" in name else [name]


def _laender(land: str | None) -> list[str]:
    return [land] if land and land != _FEDERAL else [each for each in LAENDER if each != _FEDERAL]


def _has_place(land: str, words: list[str]) -> bool:
    if _districts_with(land, words) or _district_key(words) in _district_keys(land):
        return True
    # A Gemeinde with one of its Ortsteile, as in "Gera-Aga".
    return any(
        _districts_with(land, words[:end]) & _districts_with(land, words[end:])
        for end in range(1, len(words))
    )


def _districts_with(land: str, words: list[str]) -> set[str]:
    key = "".join(words)
    return {number for number, _, _ in _places(land, key[0]).get(key, ())}


def _district_key(words: list[str]) -> str:
    """What "Ostalbkreis", "Kreis Ostalb" and "Ostalb" have in common."""
    return "".join(word for word in words if word not in _DISTRICT_WORDS).removesuffix("KREIS")


@cache
def _district_keys(land: str) -> frozenset[str]:
    names = [name for district in all_districts(land) for name in (district.name, district.official)]
    return frozenset(_district_key(_words(name)) for each in (*names, LAENDER[land]) for name in _forms(each))


@cache
def _places(land: str, initial: str) -> dict[str, tuple[_Row, ...]]:
    """For the letters of each name, its rows in the Land's table."""
    initials = initial + {"A": "Ä", "O": "Ö", "U": "Ü"}.get(initial, "")
    table = (DATA / f"{land}.tsv").read_text(encoding="utf-8")
    index: dict[str, tuple[_Row, ...]] = {}
    for district, rank, name in re.findall(rf"\n(\d+)\t([GO])\t([{initials}].*)", table):
        for form in _forms(name):
            key = "".join(_words(form))
            index[key] = (*index.get(key, ()), (sys.intern(district), rank == "G", name))
    return index
