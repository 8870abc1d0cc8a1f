"""Gather Ortsteile from dissolved Gemeinden, GeoNames and stops, and rank them below the Gemeinden."""

import re
from collections.abc import Iterator

from opta_plugins.places.spelling import without_umlauts, words_of
from places.districts import HANNOVER_CITY, HANNOVER_GEMEINDE
from places.gemeinden import Register, kreis_of
from places.names import said
from places.stop_names import Likeness, turnoffs_in, villages_in

_PLAIN_NAME = re.compile(r"[A-ZÄÖÜ][a-zäöüß]+(?:[ -][A-ZÄÖÜ][a-zäöüß]+){0,2}")
# GeoNames also lists cemeteries and housing estates as places.
_LEAST_LIKENESS = 0.1


def place_rows(register: Register) -> list[tuple[str, str, str]]:
    """Return rows of Kreis key, rank (G or O) and name."""
    gemeinden = register.current_names() | {(HANNOVER_CITY, "Hannover")}
    rows = [(kreis, "G", name) for kreis, name in gemeinden]
    taken = {(kreis, _letters(name)) for kreis, name in gemeinden}
    for key, name in _ortsteile(register):
        for kreis in (kreis_of(key), HANNOVER_CITY) if key == HANNOVER_GEMEINDE else (kreis_of(key),):
            if (kreis, _letters(name)) not in taken:
                taken.add((kreis, _letters(name)))
                rows.append((kreis, "O", name))
    return rows


def _letters(name: str) -> str:
    """Make two spellings of one place equal: "Groß Roge", "Grossroge"."""
    return without_umlauts("".join(words_of(name)))


def _ortsteile(register: Register) -> Iterator[tuple[str, str]]:
    """Yield pairs of Gemeinde key and name, the best source first."""
    listed = [(gemeinde.key, gemeinde.name) for gemeinde in register.gemeinden]
    towns = sorted((town.gemeinde_key, said(town.name)) for town in register.towns)
    likeness = Likeness((name for _, name in listed), register.stops.values())
    villages = _sorted(
        (gemeinde.key, name)
        for gemeinde, stops in register.stops.items()
        for name in villages_in(stops, likeness)
    )
    turnoffs = _sorted(
        (gemeinde.key, name)
        for gemeinde, stops in register.stops.items()
        for name in turnoffs_in(stops, likeness)
    )
    yield from listed
    yield from (
        (key, name)
        for key, name in towns
        if _PLAIN_NAME.fullmatch(name) and likeness(name) >= _LEAST_LIKENESS
    )
    yield from villages
    # A turnoff counts only if the Land has no place of that name that it could point to.
    known = {(key[:2], name) for key, name in listed + towns + villages}
    yield from ((key, name) for key, name in turnoffs if (key[:2], name) not in known)


def _sorted(places: Iterator[tuple[str, str]]) -> list[tuple[str, str]]:
    return sorted((key, name.replace("Gross ", "Groß ")) for key, name in places)
