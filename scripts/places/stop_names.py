"""Find the names of Ortsteile in the names of stops.

A stop is called "Pfuhl Saalbaustraße", or just "Konradsreuth", or just "Reithalle". What tells a
village from a riding hall is how the word ends, and the stops themselves teach that: a word before
"Ortsmitte" is a village, and a word after a village is not.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

_WORD = r"[A-ZÄÖÜ][a-zäöüß]+"
_PREFIX = r"(?:Alt|Bad|Gro(?:ß|ss)|Hohen|Klein|Neu|Nieder|Ober|Wendisch) "
_NAME = rf"(?:{_PREFIX})?{_WORD}(?:-{_WORD})?"
_STOP = re.compile(rf"({_NAME})(?:,? (.+)|\(.+)?")
_TURNOFF = re.compile(rf"\bAbzw(?:\.|eig) ?(?:n\. ?|nach )?({_NAME})$")
_JOINED_PREFIX = re.compile(r"(?:Alt|Groß|Klein|Neu|Nieder|Ober|Unter)-")
# Only a village's name stands before one of these.
_VILLAGE_CENTRE = re.compile(
    r"Ort|Ortsmitte|Dorf|Dorfmitte|Dorfplatz|Dorfstr(?:\.|aße)|Feuerwehr(?:gerätehaus|haus)?"
    r"|Dorfgemeinschaftshaus|Bürgerhaus|Ortseingang|Oberdorf|Unterdorf"
)
# What stands before one of these belongs to it: "Lange Straße", "Maria Ward Platz".
_STREET = re.compile(r"(?:\w+[ -])?(?:Stra(?:ß|ss)e|Str|Weg|Platz|Allee|Ring|Gasse|Damm|Chaussee|Tor)\b")
_OWN_STREET = re.compile(r"\w+(?:er|e|es)[ -]|\w+-\w+-")
# After a word in -er, only these show that it is no adjective, as it is in "Weyarner Berg".
_FULL_STOP_NAME = re.compile(r"Abzw|A[mn] |Im |\S+ Str|\w+(?<!and)(?:straße|str\.|weg)")
_NEVER_A_PLACE = re.compile(
    r"(?i:stra(?:ß|ss)e|str|weg|platz|allee|gasse|schule|bahnhof|friedhof|zentrum|gebiet|halle|werk"
    r"|park|siedlung|kreuzung|klinik|abzweig|gasthof|gasthaus|forsthaus|bauhof|betriebshof"
    r"|(?:alten|senioren|pflege|sport|kinder|wohn|jugend|vereins|schützen|tier|land|pfarr)heim)$"
    r"|^(?:A[mn]|I[mn]|Auf|Aufm|Aus|Beim?|Zu[mr]?|Vorm?|Hinterm?|Unterm?|Über|Nach|De[mnr]|Die|Das|Bei)$"
    r"|^(?:Alt|Neu|Ober|Unter|Nieder|Mittler|Hinter|Vorder|Inner|Äußer|Groß|Gross|Klein|Hoh|Lang|Breit"
    r"|Kurz|Grün|Rot|Weiß|Schwarz|Schön|Golden|Blau)(?:e[mnrs]?)?$"
    r"|(?:isch|lich|sch)e[rs]?$"
)

# The least likeness to a village's name, by the evidence. Chosen by reading random samples.
_WITH_SEVERAL_STOPS = 0.2
_WITH_ONE_STOP = 0.5
_ALONE = 0.6
_ALONE_IN_A_CITY = 0.85
# A Gemeinde with this many stops on plain streets is a city, and names its stops after anything.
_CITY_STREETS = 40
# How many sightings a shorter ending's verdict is worth.
_SMOOTHING = 3


def split_stop(stop: str) -> tuple[str, str] | None:
    """Split a stop's name into what may be a place and the rest, which may be empty."""
    match = _STOP.fullmatch(stop)
    if match is None:
        return None
    name, rest = match[1], match[2] or ""
    if _STREET.match(rest) and not _OWN_STREET.match(rest):
        return None
    if name.endswith("er") and rest and not (_VILLAGE_CENTRE.fullmatch(rest) or _FULL_STOP_NAME.match(rest)):
        return None
    return name, rest


class Likeness:
    """How much a word looks like a village's name, from 0 to 1, judged by ever longer endings."""

    def __init__(self, known: Iterable[str], stops_by_gemeinde: Iterable[set[str]]) -> None:
        villages = list(known)
        others: list[str] = []
        for stops in stops_by_gemeinde:
            parts = [split for stop in stops if (split := split_stop(stop))]
            certain = {name for name, rest in parts if _VILLAGE_CENTRE.fullmatch(rest)}
            villages += certain
            others += {rest for name, rest in parts if name in certain and rest.isalpha()}
        self._villages = Counter(ending for word in villages for ending in _endings(word))
        self._others = Counter(ending for word in others for ending in _endings(word))

    def __call__(self, name: str) -> float:
        if _NEVER_A_PLACE.search(name):
            return 0.0
        likeness = 0.5
        for ending in _endings(name):
            villages, others = self._villages[ending], self._others[ending]
            likeness = (villages + _SMOOTHING * likeness) / (villages + others + _SMOOTHING)
        return likeness


def _endings(name: str) -> list[str]:
    word = "^" + re.split("[ -]", name)[-1].lower()
    return [word[-length:] for length in range(2, len(word) + 1)]


def villages_in(stops: set[str], likeness: Likeness) -> Iterator[str]:
    """Yield the Ortsteile that one Gemeinde's stops are named after."""
    rests = defaultdict(set)
    for name, rest in filter(None, map(split_stop, stops)):
        rests[name].add(rest)
    streets = sum(name.endswith(("straße", "weg")) for name in rests)
    for name, seen in rests.items():
        if len(seen) > 1:
            needed = _WITH_SEVERAL_STOPS
        elif "-" in name and not _JOINED_PREFIX.match(name):
            continue
        elif seen != {""}:
            needed = _WITH_ONE_STOP
        else:
            needed = _ALONE_IN_A_CITY if streets >= _CITY_STREETS else _ALONE
        if likeness(name) >= needed:
            yield name


def turnoffs_in(stops: set[str], likeness: Likeness) -> Iterator[str]:
    """Yield the places that stops point to: "Abzw. Almos". They may lie in the next Kreis."""
    for match in filter(None, map(_TURNOFF.search, stops)):
        if "-" not in match[1] and likeness(match[1]) >= _ALONE:
            yield match[1]
