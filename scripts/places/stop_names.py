"""Find the names of Ortsteile in the names of stops.

A stop is called "Pfuhl Saalbaustraße", or just "Konradsreuth", or just "Reithalle". The stops
themselves teach what a village's name looks like: the word before "Ortsmitte" is one, and the word
after a village is not.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from enum import Enum, auto

from places.gemeinden import Gemeinde, Stops, kilometres
from places.likeness import Likeness

_WORD = r"[A-ZÄÖÜ][a-zäöüß]+"
_PREFIX = r"(?:Alt|Bad|Gro(?:ß|ss)|Hohen|Klein|Maria|Neu|Nieder|Ober|Sankt|Wendisch) "
_NAME = rf"(?:{_PREFIX})?{_WORD}(?:-{_WORD})?"
_STOP = re.compile(rf"({_NAME})(?:[,/]? (.+)|[(/].+)?")
_TURNOFF = re.compile(rf"\bAbzw(?:\.|eig|eigung|\b) ?(?:n\. ?|nach )?({_NAME})$")
# Mostly swimming baths, churches and people, though "Nieder-Mörlen" is none of them.
_DOUBTFUL_FORM = re.compile(r"^(?:Bad|Maria|Sankt) |^(?!(?:Alt|Groß|Klein|Neu|Nieder|Ober|Unter)-)\w+-")
# "Weyarner Berg" and "Billstedter Hauptstraße", but not "Rehweiler Hauptstraße".
_ADJECTIVE = re.compile(r"(?<![Ww]eil)(?<![Mm]ünst)(?<!werd)(?<!hamm)(?<!häus)(?<!wass)er$")
# Only a village's name stands before one of these.
_VILLAGE_CENTRE = re.compile(
    r"(?:Ort|Ortsmitte|Dorf|Dorfmitte|Dorfplatz|Dorfstr(?:\.|aße)|Feuerwehr(?:gerätehaus|haus)?"
    r"|Dorfgemeinschaftshaus|Ortseingang|Oberdorf|Unterdorf)$"
)
# Each of these is a stop's name by itself, so the word before it is likely to say where.
_WHOLE_NAME = re.compile(
    r"Abzw|(?:Bahnhof|Kirche|Kapelle|Ort|Ortsmitte)$|\S+ Str|\w{3,}(?:straße|str\.|weg)|(?:B|St) ?\d"
)
# The word before one of these belongs to it: "Lange Straße".
_STREET = re.compile(r"(?:Stra(?:ß|ss)e|Str|Weg|Platz|Allee|Ring|Gasse|Damm|Chaussee|Tor)\b")
_NEVER_A_PLACE = re.compile(
    r"(?i:stra(?:ß|ss)e|str|weg|platz|allee|gasse|chaussee|schule|bahnhof|friedhof|zentrum|gebiet"
    r"|halle|werk|park|siedlung|kreuzung|klinik|klinikum|abzweig|gasthof|gasthaus|forsthaus|bauhof"
    r"|betriebshof|hospital|residenz|terminal|flughafen|vorstadt|chausseehaus"
    r"|(?:alten|senioren|pflege|sport|kinder|wohn|jugend|vereins|schützen|tier|land|pfarr)heim)$"
    r"|^(?:Aufm?|Aus|Beim?|Zu[mr]?|Vorm?|Hinterm|Unterm|Über|Nach|Achtern|Zwischen|De[mnr]|Die|Das|Bad|Maria|Sankt)$"
    r"|^(?:Alt|Neu|Ober|Unter|Nieder|Mittler|Hinter|Vorder|Inner|Äußer|Groß|Gross|Klein|Hoh|Lang|Breit"
    r"|Kurz|Grün|Rot|Weiß|Schwarz|Schön|Golden|Blau|Heilig|Steinern)(?:e[mnrs]?)?$"
    r"|(?:isch|lich)e[rs]?$|^(?!A[uy]$|Öd$)..$|^(?:Aldi|Edeka|Famila|Lidl|Marktkauf|Norma|Rewe)$"
)
# A stop with no other this near stands outside a town.
_LONELY_KM = 0.6
# A city with more stops than this has many streets that are called like villages.
_CITY_STOPS = 600


class _Evidence(Enum):
    """How a word occurs in a Gemeinde's stops."""

    CERTAIN = auto()  # before a village centre, or before two whole stop names
    BEFORE_A_NAME = auto()
    BEFORE_OTHER_WORDS = auto()
    LONELY = auto()
    IN_TOWN = auto()
    TURNOFF = auto()  # "Abzw. Almos"


# These thresholds were chosen by reading random samples of the names taken and refused.
_LEAST_SCORE = {
    _Evidence.BEFORE_A_NAME: 0.4,
    _Evidence.BEFORE_OTHER_WORDS: 0.8,
    _Evidence.LONELY: 0.7,
    _Evidence.IN_TOWN: 0.8,
    _Evidence.TURNOFF: 0.7,
}
_NOUN_AT_ALL = 0.05
_NOUN_LIKE_A_VILLAGE = 0.35


class VillageFinder:
    """Tells villages from the other things that stops are named after."""

    def __init__(self, stops: dict[Gemeinde, Stops], known: Iterable[str], nouns: set[str]) -> None:
        self._stops = stops
        self._nouns = nouns
        villages, others = list(known), list(nouns)
        for names in stops.values():
            for name, rests in _leading_words(names).items():
                if any(map(_VILLAGE_CENTRE.match, rests.values())):
                    villages.append(name)
                    others += filter(str.isalpha, rests.values())
        self._likeness = Likeness(villages, others)

    def is_plausible(self, name: str) -> bool:
        """Let "Pfuhl" and "Buch" pass as names, but not "Gymnasium"."""
        if _NEVER_A_PLACE.search(name):
            return False
        return name not in self._nouns or self._likeness(name) >= _NOUN_AT_ALL

    def villages(self) -> Iterator[tuple[str, str, bool]]:
        """Yield a Gemeinde's key, a village, and whether a stop merely points to the village."""
        groups = defaultdict(list)
        for gemeinde, stops in self._stops.items():
            for name, evidence in self._sightings(stops):
                groups[gemeinde.kreis, evidence].append((gemeinde.key, name))
        for (_, evidence), group in groups.items():
            scores = self._likeness.among([name for _, name in group])
            for (key, name), score in zip(group, scores, strict=True):
                if not _NEVER_A_PLACE.search(name) and self._is_village(name, evidence, score):
                    yield key, name, evidence is _Evidence.TURNOFF

    def _is_village(self, name: str, evidence: _Evidence, score: float) -> bool:
        if evidence is _Evidence.CERTAIN:
            return self.is_plausible(name)
        if _DOUBTFUL_FORM.search(name):
            return False
        if name in self._nouns:
            return evidence is not _Evidence.IN_TOWN and self._likeness(name) >= _NOUN_LIKE_A_VILLAGE
        return score >= _LEAST_SCORE[evidence]

    def _sightings(self, stops: Stops) -> Iterator[tuple[str, _Evidence]]:
        city = len(stops) > _CITY_STOPS
        for name, rests in _leading_words(stops).items():
            whole_names = sum(bool(_WHOLE_NAME.match(rest)) for rest in rests.values())
            if not city and any(map(_VILLAGE_CENTRE.match, rests.values())):
                yield name, _Evidence.CERTAIN
            elif _ADJECTIVE.search(name) and all(rests.values()) and whole_names < 4:
                continue
            elif whole_names:
                yield name, _Evidence.CERTAIN if whole_names > 1 else _Evidence.BEFORE_A_NAME
            elif city:
                continue
            elif _is_lonely(rests, stops):
                yield name, _Evidence.LONELY
            else:
                yield name, _Evidence.BEFORE_OTHER_WORDS if any(rests.values()) else _Evidence.IN_TOWN
        for name in sorted({match[1] for match in map(_TURNOFF.search, stops) if match}):
            yield name, _Evidence.TURNOFF


def _leading_words(stops: Stops) -> dict[str, dict[str, str]]:
    """Map each word that may be a place to the stops that start with it, and what follows there."""
    words: dict[str, dict[str, str]] = defaultdict(dict)
    for stop in sorted(stops):
        match = _STOP.fullmatch(stop)
        if match and not _STREET.match(match[2] or ""):
            words[match[1]][stop] = match[2] or ""
    return words


def _is_lonely(own: dict[str, str], stops: Stops) -> bool:
    point = stops[next(iter(own))]
    return all(stop in own or kilometres(point, other) > _LONELY_KM for stop, other in stops.items())
