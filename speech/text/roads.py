"""Roads, their directions, and the plate codes that stand for towns along them."""

import re

from ..spelling import apart
from ..tables import is_in
from ..unit_types import bundled_types, type_key
from .clues import holds
from .cursor import Cursor
from .vocabulary import say_word

_STATE_ROAD = re.compile(r"S[tT]\.? ?(?=[0-9]{4}\b)")
_POSTCODE_PREFIX = re.compile(r"D-(?=[0-9]{5}\b)")
_NUMBER_PLATE = re.compile(r"([A-ZÄÖÜ]{1,3})(?:-| (?=[A-Z]{1,2}-[0-9]{3}))([A-Z]{1,2})[ -]?([0-9]{1,4})\b")
_CODE = re.compile(r"([A-ZÄÖÜ]{1,3})(?:([ -])([A-ZÄÖÜ][^\W\d_]{2,})|(?![^\W\d_]))")
_BRACKETED_AFTER = re.compile(r"([^\W\d_]+) ?\($")
_ARROW = re.compile(r"[-=]{0,2}>{1,2}(?= {0,2}([A-ZÄÖÜ][^\W\d_]*))")
_ROAD = re.compile(
    r"\b(?:(?:A|BAB|St|ST|[LKS]) ?[0-9]{1,4}|B ?[0-9]{2,3}|(?P<keyword>B ?[1-9]))[a-z]?\b"
    r"|(?i:autobahn|(?:bundes|landes|staats|kreis)str)"
)
# A comma may follow the road itself, or stand in a kilometre.
_SAME_CLAUSE = re.compile(r",?(?:[^,;:!?<>\n]|,(?=[0-9]))*")
_REACH = 70


def road_before(cursor: Cursor) -> re.Match[str] | None:
    """The last road that was named shortly before. B1 to B9 have the group "keyword": they may be one."""
    roads = list(_ROAD.finditer(cursor.text, max(cursor.position - _REACH, 0), cursor.position))
    return roads[-1] if roads else None


def road_or_plate(cursor: Cursor) -> bool:
    """St 2020, D-89233, NU-AB 123."""
    if found := cursor.match(_STATE_ROAD):
        return say_word(cursor, found.end(), "Staatsstraße")
    if found := cursor.match(_POSTCODE_PREFIX):
        return cursor.advance(found.end(), "", "phone")
    found = cursor.match(_NUMBER_PLATE)
    if not found or (type_key(found[1]) in bundled_types() and "kennzeichen" not in cursor.history):
        return False
    if found[2] in ("OG", "UG", "EG") or found[1] in ("THL", "RD", "VU", "BAB"):
        return False
    cursor.script.say(f"{apart(found[1])}, {apart(found[2])}, {found[3]}")
    return cursor.advance(found.end(), "nummer")


def plate_code(cursor: Cursor) -> bool:
    """A town in AS FR-Nord and KH-Bosenheim, and letters in Kreisstraße PA 12 and Passau (PA)."""
    found = cursor.match(_CODE)
    if not found:
        return False
    code, end = found[1], found.end(1)
    if found[3] and (town := _town(cursor, found)) is not None:
        # "WF-Wolfenbüttel" names its town once.
        return say_word(cursor, found.end() if town == found[3] else end, town or apart(code))
    if _is_code_of_place_before(cursor, code, end) or (
        is_in(cursor.history[-1], "district") and holds("before:number | before:end", cursor, end)
    ):
        cursor.script.say(apart(code))
        return cursor.advance(end, "nummer", "label")
    return False


def _town(cursor: Cursor, found: re.Match[str]) -> str | None:
    """The town of a code before a quarter or a direction. It is empty if the code names no one town."""
    code, word = found[1].lower(), found[3].lower()
    is_joined, is_direction = found[2] == "-", is_in(word, "direction")
    if is_in(cursor.history[-1], "junction"):
        # In "AS FR Basel" and "Ausfahrt AM SEE", the capitals are no plate code.
        is_code = is_joined or (is_direction and not is_in(code, "short"))
        plate = cursor.places.plate(found[1]) if is_code else None
        return plate.town if plate else None
    if not is_joined or is_in(code, "no plate") or holds("after:building | after:article", cursor, 0):
        return None
    plate = cursor.places.plate(found[1])
    if not plate or not is_direction:
        return plate.town if plate and word in plate.places else None
    # Away from a road, "B-Nord" is as likely a wing, and "RD-Nord" an ambulance station.
    road = road_before(cursor)
    is_plain = len(code) > 1 and not is_in(code, "seldom plate")
    return plate.town if plate.town and (is_plain or (road and not road["keyword"])) else None


def _is_code_of_place_before(cursor: Cursor, code: str, end: int) -> bool:
    if not cursor.text.startswith(")", end):
        return False
    place = _BRACKETED_AFTER.search(cursor.text, max(cursor.position - _REACH, 0), cursor.position)
    plate = cursor.places.plate(code) if place else None
    return place is not None and plate is not None and place[1].lower() in plate.places


def arrow(cursor: Cursor) -> bool:
    """A7 Kempten -> Ulm. After anything but a road or a place, an arrow is a pause."""
    found = _ARROW.match(cursor.text, cursor.position)
    if not found or found.end() > cursor.end or cursor.text[cursor.position - 1 : cursor.position] == "<":
        return False
    if is_in(cursor.history[-1], "towards") or is_in(found[1].lower(), "towards"):
        cursor.position = found.end()
        return True
    return _leads_to(cursor, found[1].lower()) and say_word(cursor, found.end(), "Richtung")


def _leads_to(cursor: Cursor, goal: str) -> bool:
    road = road_before(cursor)
    if not road and holds("after:place", cursor, cursor.position):
        return cursor.places.is_name(goal) and not is_in(goal, "no place")
    if road["keyword"] if road else cursor.expected == "street":
        # "B3 Scheune -> Nachalarm" and "Hauptstraße -> Nachalarm" lead nowhere.
        return cursor.places.is_name(goal)
    return road is not None and _SAME_CLAUSE.fullmatch(cursor.text, road.end(), cursor.position) is not None
