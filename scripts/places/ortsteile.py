"""Gather Ortsteile from dissolved Gemeinden, GeoNames and stops, and rank them below the Gemeinden."""

import re
from collections import defaultdict
from collections.abc import Iterator

from opta_plugins.places.spelling import without_umlauts, words_of
from places.districts import HANNOVER_CITY, HANNOVER_GEMEINDE
from places.gemeinden import Register, kreis_of
from places.names import said
from places.stop_names import VillageFinder

_PLAIN_NAME = re.compile(r"[A-ZÄÖÜ][a-zäöüß]+(?:[ -][A-ZÄÖÜ][a-zäöüß]+){0,2}")
# Without one, a name is a timetable's abbreviation.
_VOWEL = re.compile("[aeiouyäöü]", re.IGNORECASE)


def place_rows(register: Register, nouns: set[str]) -> list[tuple[str, str, str]]:
    """Return rows of Kreis key, rank (G or O) and name."""
    gemeinden = register.current_names() | {(HANNOVER_CITY, "Hannover")}
    rows = [(kreis, "G", name) for kreis, name in gemeinden]
    taken = {(kreis, _letters(name)) for kreis, name in gemeinden}
    for key, name in _ortsteile(register, nouns):
        for kreis in (kreis_of(key), HANNOVER_CITY) if key == HANNOVER_GEMEINDE else (kreis_of(key),):
            if (kreis, _letters(name)) not in taken and _VOWEL.search(name):
                taken.add((kreis, _letters(name)))
                rows.append((kreis, "O", name))
    return rows


def _letters(name: str) -> str:
    """Make two spellings of one place equal: "Groß Roge", "Grossroge"."""
    return without_umlauts("".join(words_of(name)))


def _ortsteile(register: Register, nouns: set[str]) -> Iterator[tuple[str, str]]:
    """Yield pairs of Gemeinde key and name, the best source first."""
    listed = [(gemeinde.key, gemeinde.name) for gemeinde in register.gemeinden]
    yield from listed

    finder = VillageFinder(register.stops, (name for _, name in listed), nouns)
    towns = sorted(_towns(register, finder))
    yield from towns

    found = sorted(
        (key, name.replace("Gross ", "Groß "), turnoff) for key, name, turnoff in finder.villages()
    )
    villages = [(key, name) for key, name, turnoff in found if not turnoff]
    yield from villages
    # A turnoff may point into the next Kreis, so it counts only if the Land has no such place.
    known = {(key[:2], name) for key, name in listed + towns + villages}
    yield from ((key, name) for key, name, _ in found if (key[:2], name) not in known)


def _towns(register: Register, finder: VillageFinder) -> Iterator[tuple[str, str]]:
    """Yield GeoNames' places, less its cemeteries and its English or Sorbian names of Gemeinden."""
    stop_names: dict[str, str] = defaultdict(str)
    for gemeinde, stops in register.stops.items():
        stop_names[gemeinde.kreis] += "\n".join([*stops, ""])
    for town in register.towns:
        name = said(town.name)
        attested = town.is_quarter or name in stop_names[kreis_of(town.gemeinde_key)]
        if attested and _PLAIN_NAME.fullmatch(name) and finder.is_plausible(name):
            yield town.gemeinde_key, name
