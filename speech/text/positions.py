"""The ways in which centres write a position."""

import re

from ..spelling import LETTERS
from ..tables import is_in

_LABEL = (
    r"(?i:(?:geo(?:gr)?\.? ?)?(?:länge|laenge|breite)(?:ngrad)?|lat(?:itude)?|lon(?:g|gitude)?|lng|point"
    r"|(?:geo-?)?koordinaten?|gps|wgs ?(?:84)?|position|[xy])[ :=(]{1,4}"
)
_SEXAGESIMAL = (
    r"[:°] ?[0-5]?[0-9](?:[:'′’] ?[0-5]?[0-9](?:\.[0-9]+|,[0-9]+(?![0-9:°]))?|[.,][0-9]+)[\"″'′’]{0,2}"
)
_FRACTION = rf"(?:[.,][0-9]{{4,}}°?|{_SEXAGESIMAL})"
# Germany and its neighbours lie between 45 and 55 degrees north, and 5 and 17 degrees east.
_NORTH = rf"(?:4[5-9]|5[0-5]){_FRACTION}"
_EAST = rf"(?:0{{0,2}}[5-9]|0?1[0-7]){_FRACTION}"
_BETWEEN = rf"(?: ?[NEO]\b)?[\s,;/]{{1,3}}(?:{_LABEL})?(?:[NEO] ?)?"

DEGREES = re.compile(
    r"(?:#K[0-9]{2};? ?|\$GPS ?|\b(?:(?:WGS|GPS|Koordinaten?):? )?)N ?(?P<north>[45][0-9][.,]?[0-9]{3,10}) ?"
    r"E ?(?P<east>(?:[01][0-9]|[5-9](?=[.,]))[.,]?[0-9]{3,10});?"
    # Degrees in a link, or on their own with more decimals than a kilometre has.
    r"|(?:(?P<link>https?://\S{0,100}?)|(?:\b(?:GPS|Koordinaten?|Position):? )?(?<![\w.,])(?=..\.[0-9]{4}))"
    r"(?P<lat>[45][0-9]\.[0-9]{3,})(?:[,;/] ?| |%2C)\+?(?P<lon>1?[0-9]\.[0-9]{3,})(?(link)[^\s;|]*)"
    # What is left of a position that is empty or cut off.
    r"|#K[0-9]{2};(?:N[0-9]*(?:E[0-9]*)?;?(?![^\W\d_]))?|\$GPS(?:N[0-9,.]*(?:E[0-9,.]*)?)?"
)
"""Latitude and then longitude, as devices send them."""
# As people write them: in either order, with labels, decimal commas, or
# minutes and seconds. A link stays whole.
_WRITTEN = re.compile(
    rf"https?://\S+|(?<![\w.,:])(?:{_LABEL}){{0,3}}(?:[NEO] ?)?"
    rf"(?:({_NORTH}){_BETWEEN}({_EAST})|({_EAST}){_BETWEEN}({_NORTH}))(?![0-9])(?: ?[NEO]\b)?\)?"
)
_HAS_WRITTEN = re.compile(r"[45][0-9](?:[.,][0-9]{4}|[:°] ?[0-9])")
_METRES = r"[0-9]{6,8}(?:[.,][0-9]+)?"
GRID = re.compile(
    r"\b(?i:(?:Koordinaten?|UTM|GK|ETRS ?89|Gauß-Krüger)[ :=-]{1,3}){0,2}(?:"
    rf"(?:X|R|RW|E|Rechts(?:wert)?|Ostwert)[ :=]{{1,3}}{_METRES}[\s,;/]{{0,9}}"
    rf"(?:Y|H|HW|N|Hoch(?:wert)?|Nordwert)[ :=]{{1,3}}{_METRES}"
    rf"|3[23] ?[UTN] (?:E ?)?{_METRES}[ ,/E]{{1,3}}(?:N ?)?{_METRES}"
    r"|3[23] ?[UT] ?[A-Z]{2} ?[0-9]{4,5} ?[0-9]{4,5})"
)
"""A position in metres: Gauß-Krüger, UTM or UTMREF."""
# A postcode and its town, a road, or a house as in "Am Anger 3". B1 to B9 are keywords too.
_ADDRESS = re.compile(
    r"\b[0-9]{5} [A-ZÄÖÜ]|\b(?:A ?[0-9]|(?:[BKL]|St) ?[0-9]{2})|\b(?:Am|Im|Zu[mr]|de[mnr]) [A-ZÄÖÜ]\w+ [0-9]"
)
_PARTS = re.compile(r"([0-9]{1,2})[.,]?([0-9]{1,5})")


def in_one_notation(text: str) -> str:
    """The text with each position in degrees written as a device sends it.

    >>> in_one_notation("Wald, Länge 10°30'00 Breite 48,2512")
    'Wald, N48.2512E10.50000'
    """
    return _WRITTEN.sub(_as_sent, text) if _HAS_WRITTEN.search(text) else text


def _as_sent(found: re.Match[str]) -> str:
    north, east = found[1] or found[4], found[2] or found[3]
    return f"N{_decimal(north)}E{_decimal(east)}" if north else found[0]


def _decimal(written: str) -> str:
    numbers: list[str] = re.findall("[0-9.]+", written.replace(",", "."))
    if len(numbers) == 1:
        return numbers[0].lstrip("0")[:10]
    return f"{sum(float(number) / 60**place for place, number in enumerate(numbers)):.5f}"


def position_words(found: re.Match[str]) -> str:
    """What is said for a match of `DEGREES`."""
    north = _PARTS.match(found["north"] or found["lat"] or "")
    east = _PARTS.match(found["east"] or found["lon"] or "")
    if not north or not east:
        return ""
    return f"Position {north[1]},{north[2]} Grad Nord, {int(east[1])},{east[2]} Grad Ost"


def lone_position(raw: str, said: str) -> str:
    """The position in an alarm as it was sent, if what is ``said`` of it has words but no address."""
    said = GRID.sub("", DEGREES.sub("", in_one_notation(said)))
    words = LETTERS.findall(said.lower())
    has_street = any(is_in(word, "street") or word.endswith("str") for word in words)
    if not words or has_street or _ADDRESS.search(said):
        return ""
    in_degrees = (each for each in DEGREES.finditer(in_one_notation(raw)) if each["north"] or each["lat"])
    found = next(in_degrees, None) or GRID.search(raw)
    return found[0] if found else ""
