"""Know a street, a road or a town by its shape, or from the list of places."""

from __future__ import annotations

import re
from functools import cache, lru_cache

from ..places.gazetteer import place_names
from .shapes import NAME, WORD, any_of, cue, is_keyword

Span = tuple[int, int]

_NUMBER = r"[1-9][0-9]{0,3}(?:[a-zA-Z]| [a-h](?![\w.]))?(?: ?[-/] ?[0-9]{1,3}[a-z]?)?"
# No decimal, time or floor is a house number.
_HOUSE = rf" ?(?:Nr\.? ?)?{_NUMBER}(?!\w|[.,:][0-9]|\. ?(?:OG|UG|Stock|Etage)\b)"
_ROAD = r"(?:BAB ?A? ?[0-9]{1,3}|A ?[0-9]{1,3}|(?:[BLK]|St|ST) ?[1-9][0-9]{1,3}[an]?)(?![\w/:-]|\.[0-9])"
_KILOMETRE = r"(?i:km) ?[0-9]+(?:[.,][0-9]+)?"
_TOWARDS = rf"(?i:-?>|Richtung|Fahrtrichtung|Ri\.|FR(?= )|AS(?= )|zwischen|und(?= )) ?{NAME}"
_PLACE_WORDS = re.compile(r"[^\W\d_]+(?:\.?[ /-][^\W\d_]+){0,3}")
_PARTS_OF_PLACE = re.compile(rf"(?:-{WORD})+")
# How far into a text an address is looked for.
_SEARCHED = 1000


@cache
def _forms() -> tuple[re.Pattern[str], ...]:
    """The forms of an address, the surest first: "Ringweg 4", "Am Anger 3", "B28 km 3" and "Ringweg"."""
    ending, preposition, adjective = map(any_of, ("ending", "preposition", "adjective"))
    start = r"(?<![\w.-])(?=[A-ZÄÖÜ])"
    opening = rf"(?:(?:{preposition}|{adjective}) (?=[A-ZÄÖÜ])){{0,2}}"
    # "Platz der Einheit", "Ulmer Straße" and "Hans-Sachs-Weg"
    of_something = rf"{ending} (?:der|des) (?:[0-9]+\. )?{WORD}"
    of_town = rf"(?:(?!{any_of('event')} ){NAME}(?<=er|ER) )?(?:Land|LAND)?{ending}"
    joined = rf"(?:{WORD}\.?-){{0,4}}(?!{any_of('way')}){WORD}?-?{ending}"
    street = rf"{start}{opening}(?:{of_something}|{of_town}|{joined})"
    patterns = (
        street + _HOUSE,
        rf"{start}{preposition} (?:{adjective} )?{NAME}{_HOUSE}(?!\.? ?{any_of('counted')}\b)",
        rf"{start}{_ROAD}(?:(?: {NAME})? (?:{_KILOMETRE}|{_TOWARDS}))*",
        rf"(?!{ending}(?!\w)){street}(?<!ring)(?<!RING)(?![\w-])",
    )
    return tuple(map(re.compile, patterns))


@cache
def _ending() -> re.Pattern[str]:
    return re.compile(any_of("ending"))


@lru_cache(maxsize=256)
def street_in(text: str, start: int = 0) -> Span | None:
    """The first street with its number, or else a road, or else a street without one.

    >>> street_in("B2 Kellerbrand Ulmer Str. 4a Senden")
    (15, 28)
    """
    numbered, after_preposition, road, unnumbered = _forms()
    # Most lines have no ending such as "weg", and need no search for the two slow forms that require one.
    has_ending = _ending().search(text, start, _SEARCHED)
    forms = (numbered, after_preposition, road, unnumbered) if has_ending else (after_preposition, road)
    found = next(filter(None, (form.search(text, start, _SEARCHED) for form in forms)), None)
    return found.span() if found else None


def has_house(text: str) -> bool:
    """Whether the text holds a street with its number."""
    return any(form.search(text, 0, _SEARCHED) for form in _forms()[:2])


def is_numbered_name(text: str) -> bool:
    """Whether the text is like "Oberdorf 12", which is an address only beside a town."""
    return bool(re.fullmatch(rf"{NAME}(?: {NAME})?{_HOUSE}", text)) and not is_keyword(text)


def place_at(text: str, start: int, *, villages: bool) -> int:
    """The end of the known place that starts here, or ``start``. Many ``villages`` are named like things."""
    words = _PLACE_WORDS.match(text, start, start + 60)
    if words is None or not text[start].isupper():
        return start
    for word in reversed(list(re.finditer(r"[^\W\d_]+", words[0]))):
        name, end = words[0][: word.end()], start + word.end()
        is_gemeinde = place_names().get(name.lower())
        if is_gemeinde is not None and (is_gemeinde or villages) and not cue("event").fullmatch(name):
            # "Senden-Ay" is one place.
            parts = _PARTS_OF_PLACE.match(text, end)
            return parts.end() if parts else end
    return start


def is_town(text: str) -> bool:
    """Whether the text is a Gemeinde, or a name with a postcode."""
    has_postcode = re.fullmatch(rf"[0-9]{{5}} {NAME}", text)
    return bool(has_postcode) or 0 < place_at(text, 0, villages=False) == len(text)
