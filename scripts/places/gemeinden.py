"""Sort the listed Gemeinden into current and dissolved ones, and place stops in them.

The official list does not mark dissolved Gemeinden. One counts as current if GeoNames still uses
its key, or if nearby stops are named after it ("Rathaus, Meitingen") and GeoNames does not file
it under another Gemeinde.
"""

import math
import re
from collections import defaultdict
from difflib import get_close_matches
from typing import NamedTuple

from opta_plugins.places.spelling import without_tail
from places.districts import HANNOVER_CITY, HANNOVER_REGION, MERGED
from places.names import spelled_out
from places.sources import Point, Sources

# Forests, lakes and training grounds. In Bayern, their numbers within the Kreis start at 444.
_UNINHABITED = re.compile(r"gem\.? ?fr\. Geb|gemeindefreies Gebiet|Gutsbezirk|\(Lkr\.")
_UNINHABITED_KEY = re.compile(r"09...4..|01053105|01060014")
_HANNOVER = "03241001"
# From a stop to a GeoNames place in its Gemeinde, or failing that in its Kreis.
_REACH_KM = 25.0


class Gemeinde(NamedTuple):
    """A row of the official list."""

    key: str
    listed: str
    name: str


class Register:
    """The Gemeinden, with the GeoNames places and the stops that lie in them."""

    def __init__(self, sources: Sources, kreise: set[str]) -> None:
        self.gemeinden = [
            Gemeinde(key, listed, spelled_out(without_tail(listed)))
            for key, listed in sorted(set(sources.gemeinden()))
            if kreis_of(key) in kreise
            and not (_UNINHABITED.search(listed) or _UNINHABITED_KEY.fullmatch(key))
        ]
        self.towns = [town for town in sources.towns() if kreis_of(town.gemeinde_key) in kreise]
        self._points: dict[str, list[Point]] = defaultdict(list)
        self._town_keys: dict[tuple[str, str], str] = {}
        for town in self.towns:
            kreis = kreis_of(town.gemeinde_key)
            self._points[town.gemeinde_key].append(town.point)
            self._points[kreis].append(town.point)
            self._town_keys[kreis, spelled_out(without_tail(town.name))] = town.gemeinde_key
        self.stops: dict[Gemeinde, set[str]] = defaultdict(set)
        self._place_stops(sources)

    def rows(self) -> set[tuple[str, str, str]]:
        """Return the Gemeinden as rows of Kreis key, rank and name."""
        rows = {(kreis_of(g.key), "G", g.name) for g in self.gemeinden if self.is_current(g)}
        return rows | {(HANNOVER_CITY, "G", "Hannover")}

    def is_current(self, gemeinde: Gemeinde) -> bool:
        """Tell whether the sources still treat this as a Gemeinde."""
        if gemeinde.key in self._points:
            return True
        filed_elsewhere = len(self._town_keys.get((kreis_of(gemeinde.key), gemeinde.name), "")) == 8
        return gemeinde in self.stops and not filed_elsewhere

    def _place_stops(self, sources: Sources) -> None:
        by_name = defaultdict(list)
        for gemeinde in self.gemeinden:
            by_name[gemeinde.name].append(gemeinde)
        for name, point in sources.stops():
            stop, _, suffix = name.rpartition(", ")
            namesakes = by_name.get(spelled_out(without_tail(suffix)))
            if stop and namesakes:
                distance, gemeinde = min((self._distance(g, point), g) for g in namesakes)
                if distance < _REACH_KM:
                    self.stops[gemeinde].add(stop)

    def _distance(self, gemeinde: Gemeinde, point: Point) -> float:
        points = self._points.get(gemeinde.key) or self._points[kreis_of(gemeinde.key)]
        return min(math.hypot((y - point[0]) * 111, (x - point[1]) * 70) for y, x in points)


def kreis_of(key: str) -> str:
    """Return today's Kreis for the key of a Gemeinde."""
    return MERGED.get(key[:5], key[:5])
