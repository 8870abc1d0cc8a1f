"""The key of a unit: one text for its address and for every spelling of its call name.

A key holds the organisation, the words and the numbers of the name: "fw pfuhl 040 001". What tells the unit
from another with the same name stands in brackets: "fw neustadt(by-keh) 040 001".
"""

from __future__ import annotations

import re
from functools import lru_cache
from itertools import filterfalse

from hostspecs import CallName, Part

from ..directory.keys import name_key
from ..directory.place_parts import place_index
from ..places import District, find_districts
from ..places.by_name import districts_with_place
from ..places.spelling import without_tail
from ..plugins.builtin import LAND_ORDER, vehicle_end
from ..reading.names.plate_codes import usual_place
from ..rules.adapting import is_load
from ..vocabulary.keywords import organisation_of, roles
from .naming import Named

_BRACKETS = re.compile(r" ?\([^()]*\)")
_WIDTH = 3


def key_of(named: Named) -> str:
    role = named.options.role
    parts = (*vehicle_parts(named), Part("role", role)) if role else _parts(named.name)
    return _key(named, parts) + _distinction(named)


def vehicle_key_of(named: Named) -> str:
    return _key(named, vehicle_parts(named)) + _distinction(named)


def plain_key(named: Named) -> str:
    """The key of the name alone, without the option ``role`` and what tells two rows apart."""
    return _key(named, _parts(named.name))


def name_in(key: str) -> str:
    """A key without its brackets. Two units for which this is equal have the same call name.

    >>> name_in("fw neustadt(by-keh) 040 001")
    'fw neustadt 040 001'
    """
    return _BRACKETS.sub("", key)


def vehicle_parts(named: Named) -> tuple[Part, ...]:
    """The name without what a handheld adds to it: a role, or a number that the Land's form leaves over."""
    if named.vehicle or (named.opta and named.opta.kind != "birth"):
        return _parts(named.vehicle or named.name)
    parts = _parts(named.name)
    if parts[-1].kind == "role":
        # A remark such as "(Reserve)" is no role, nor are the words of a name that has no known form.
        is_role = parts[-1].text[0].isalpha() and (
            parts[0].kind != "role" or parts[-1].text.lower() in roles()
        )
        return parts[:-1] if is_role and len(parts) > 2 else parts
    land = _area_of(named)[0]
    if land is None and (home := _home(named.name.place or "", None)):
        land = home.land
    # Block 5 has one cell.
    if land is None or len(parts[-1].text) > 1:
        return parts
    return parts[: vehicle_end(named.name._replace(parts=parts), land)]


def _parts(name: CallName) -> tuple[Part, ...]:
    """A load does not change the vehicle. A role that is said first on scene goes to the end."""
    parts = tuple(filterfalse(is_load, name.parts)) or name.parts
    is_role_first = parts[0].kind == "role" and parts[0].text.lower() in roles()
    return (*parts[1:], parts[0]) if is_role_first else parts


def _key(named: Named, parts: tuple[Part, ...]) -> str:
    """A fleet has few sites and few endings, so the two halves of a key are cached apart."""
    kinds = [part.kind for part in parts]
    start = kinds.index("number") if "number" in kinds else len(parts)
    return f"{_key_of_words(parts[:start], *_area_of(named))} {_key_of_numbers(parts[start:])}".strip()


@lru_cache(maxsize=4096)
def _key_of_numbers(parts: tuple[Part, ...]) -> str:
    return " ".join(map(_sortable, name_key(CallName(parts))[1:]))


@lru_cache(maxsize=8192)
def _key_of_words(parts: tuple[Part, ...], land: str | None, region: str | None) -> str:
    index, area = place_index(CallName(parts)), ""
    # A helicopter's name is unique in Germany. Without a keyword, a place may be the police's Merkwort.
    if index is not None and organisation_of(parts[0].text) not in ("", "CHR"):
        # The THW does not follow the Länder, so a place of another Land is no other place.
        if organisation_of(parts[0].text) == "THW" and not _home(parts[index].text, land):
            land = land if region else None
        place, area = _place_and_area(parts[index], land, region)
        parts = (*parts[:index], place, *parts[index + 1 :])
    organisation, *tokens = name_key(CallName(parts))
    words = list(map(_sortable, tokens)) or [""]
    words[0] += f"({area.lower()})" if area else ""
    return " ".join([str(organisation).lower(), *words]).strip()


def _distinction(named: Named) -> str:
    return f" ({named.listed.distinction})" if named.listed and named.listed.distinction else ""


def _area_of(named: Named) -> tuple[str | None, str | None]:
    """The Land and block 3. A listed unit has those of its row, however it was found."""
    if named.listed:
        return named.listed.land, named.listed.region
    return named.land, named.opta.region if named.opta else named.region


def _sortable(token: str | int) -> str:
    """As text, 002 comes before 010, and ~1000 after 999."""
    text = str(token)
    return "~" * (len(text) - _WIDTH) + text.zfill(_WIDTH) if isinstance(token, int) else text


def _place_and_area(place: Part, land: str | None, region: str | None) -> tuple[Part, str]:
    """The place as the key has it, and its Land and Kreis if the name alone would mean another place."""
    districts = find_districts(land, region).districts if land and region else ()
    if place.kind == "code":
        return place, f"{land}-{districts[0].code if districts else region}" if region else ""
    text, kreis = usual_place(place.text, land)
    found = districts_with_place(text)
    district = next((each for each in (kreis, *districts) if each in found), None) or _home(text, land)
    # Within a Kreis, a tail that the tables have may be all that tells two places apart.
    if district and (district.city or found[district].name.casefold() == without_tail(text).casefold()):
        text = without_tail(text)
    place = place._replace(text=text)
    if not found or (district and district == _home(text, None)):
        return place, ""
    if district:
        return place, f"{district.land}-{district.code}"
    return place, land if land and land != "BU" else ""


def _home(place: str, land: str | None) -> District | None:
    """The Kreis that a place's name means by itself: that of the Land's one Gemeinde, or else one Ortsteil.

    Without a Land, the first that has such a place counts, so that "FL Pfuhl 40/1" has its address's key.
    """
    found = {
        each: its for each, its in districts_with_place(place).items() if land in (None, "BU", each.land)
    }
    homes = [district for district, its in found.items() if its.gemeinde] or list(found)
    if without_tail(place) != place and len(homes) > 1:
        homes = _with_tail(place, homes)
    first = min((district.land for district in homes), key=LAND_ORDER.index, default=None)
    homes = [district for district in homes if district.land == first]
    return homes[0] if len(homes) == 1 else None


def _with_tail(place: str, homes: list[District]) -> list[District]:
    """The one Kreis that a place with a tail means. The tables have tails only for some cities.

    Frankfurt (Oder) is the city "Frankfurt an der Oder", so Frankfurt am Main is the one other Frankfurt.
    """
    tailed = [each for each in homes if each.city and without_tail(each.name) != each.name]
    same = [each for each in tailed if each.name.split()[-1] in place]
    others = [each for each in homes if each not in tailed]
    return same or (others if len(others) == 1 else [])
