"""Sort the listed Gemeinden into current and dissolved ones, and place stops in them.

The official list does not mark dissolved Gemeinden. One counts as current if GeoNames still uses
its key, or if stops nearby are named after it ("Rathaus, Meitingen").
"""

import math
import re
from collections import Counter, defaultdict
from functools import cache
from typing import NamedTuple

from places.districts import MERGED
from places.names import said, said_with_tail
from places.sources import Point, Sources

# Forests, lakes and training grounds. In Bayern, their numbers within the Kreis start with 4.
_UNINHABITED = re.compile(r"gem\.? ?fr\. Geb|gemeindefreies Gebiet|Gutsbezirk|\(Lkr\.")
_UNINHABITED_KEY = re.compile(r"09...4..|01053105")
# For Rheinland-Pfalz and Bayern the list has no more rows than the Land had Gemeinden in 2019.
_ALL_CURRENT = ("07", "09")
# Barby (Elbe) and Artern/Unstrut merged into new Gemeinden, which the list has without the tails.
_REFOUNDED = ("15089025", "16065002")
# GeoNames files some Gemeinden under a neighbour. This many stops overrule it.
_CONVINCING_STOPS = 5
# From a stop to a GeoNames place in its Gemeinde, or failing that in its Kreis.
_REACH_KM = 25.0


Stops = dict[str, Point]


class Gemeinde(NamedTuple):
    """A row of the official list."""

    key: str
    kreis: str
    listed: str
    name: str


def kreis_of(key: str) -> str:
    """Return today's Kreis for the key of a Gemeinde."""
    return MERGED.get(key[:5], key[:5])


def kilometres(a: Point, b: Point) -> float:
    """Return the rough distance between two points in Germany."""
    return math.hypot((a[0] - b[0]) * 111, (a[1] - b[1]) * 70)


class Register:
    """The Gemeinden, with the GeoNames places and the stops that lie in them."""

    def __init__(self, sources: Sources, kreise: set[str]) -> None:
        self.gemeinden = [
            Gemeinde(key, kreis_of(key), listed, said(listed))
            for key, listed in sorted(set(sources.gemeinden()))
            if kreis_of(key) in kreise and not (_UNINHABITED.search(listed) or _UNINHABITED_KEY.match(key))
        ]
        self.towns = [town for town in sources.towns() if kreis_of(town.gemeinde_key) in kreise]
        self._points: dict[str, list[Point]] = defaultdict(list)
        for town in self.towns:
            self._points[town.gemeinde_key].append(town.point)
            self._points[kreis_of(town.gemeinde_key)].append(town.point)
        self._filed = {
            (kreis_of(town.gemeinde_key), said(town.name))
            for town in self.towns
            if len(town.gemeinde_key) == 8
        }
        self.stops = self._place_stops(sources)
        # By name, because a stop's suffix does not tell two namesakes in a Kreis apart.
        self._stop_counts: Counter[tuple[str, str]] = Counter()
        for gemeinde, stops in self.stops.items():
            self._stop_counts[gemeinde.kreis, gemeinde.name] += len(stops)

    def is_current(self, gemeinde: Gemeinde) -> bool:
        """Tell whether the sources still treat this as a Gemeinde."""
        if gemeinde.key in self._points or gemeinde.key.startswith(_ALL_CURRENT):
            return True
        if gemeinde.key in _REFOUNDED:
            return False
        place = gemeinde.kreis, gemeinde.name
        return self._stop_counts[place] >= (_CONVINCING_STOPS if place in self._filed else 1)

    def current_names(self) -> set[tuple[str, str]]:
        """Return pairs of Kreis key and name. Namesakes within a Kreis keep their tails."""
        namesakes = defaultdict(set)
        for gemeinde in filter(self.is_current, self.gemeinden):
            namesakes[gemeinde.kreis, gemeinde.name].add(said_with_tail(gemeinde.listed))
        return {
            (kreis, full_name if len(full_names) > 1 else name)
            for (kreis, name), full_names in namesakes.items()
            for full_name in full_names
        }

    def _place_stops(self, sources: Sources) -> dict[Gemeinde, Stops]:
        by_name = defaultdict(list)
        for gemeinde in self.gemeinden:
            by_name[gemeinde.name].append(gemeinde)
        name_of = cache(said)
        stops: dict[Gemeinde, Stops] = defaultdict(dict)
        for name, point in sources.stops():
            stop, _, suffix = name.rpartition(", ")
            if not stop and "-" in name:  # A railway station: "München-Aubing"
                suffix, _, stop = f"{name} Bahnhof".partition("-")
            if stop and (namesakes := by_name.get(name_of(suffix))):
                distance, gemeinde = min((self._distance(each, point), each) for each in namesakes)
                if distance < _REACH_KM:
                    stops[gemeinde][stop.removeprefix(f"{gemeinde.name}-")] = point
        return dict(stops)

    def _distance(self, gemeinde: Gemeinde, point: Point) -> float:
        points = self._points.get(gemeinde.key) or self._points[gemeinde.kreis]
        return min(kilometres(point, other) for other in points)
