"""Place data for reading free text: which town a plate code means, and how places are spelled."""

import re
from functools import cache, lru_cache

from opta_plugins.places.districts import find_districts
from opta_plugins.places.gazetteer import place_names, places_in
from opta_plugins.places.spelling import without_umlauts
from speech.text.places import Places, Plate


@lru_cache(maxsize=256)
def _plate(code: str) -> Plate | None:
    # A city shares its code with the Kreis around it.
    districts = find_districts("BU", code).districts + find_districts("BU", code + "#").districts
    if not districts:
        return None
    names = {place.name for district in districts for place in places_in(district)}
    first = districts[0]
    # An old or secondary code, such as WAT for Wattenscheid, does not mean the town of its district.
    is_main = without_umlauts(first.code.removesuffix("#")) == without_umlauts(code)
    towns = [first.name, first.name.partition("-")[0], f"Bad {first.name}"] if is_main else []
    town = next((town for town in towns if first.city or town in names), "")
    return Plate(town, frozenset(re.findall(r"\w+", " ".join(names).lower())))


@cache
def _words() -> frozenset[str]:
    return frozenset(re.findall(r"\w+", " ".join(place_names())))


PLACES = Places(_plate, lambda word: word in _words())
