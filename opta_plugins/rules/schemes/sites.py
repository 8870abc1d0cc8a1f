"""Keyword, place and the numbers of block 4.1, by a scheme."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

from hostspecs import CallName, Finding, Message, Part

from ...places import District, PlaceMatch, find_districts, match_place
from ...places.matching import match_gemeinde
from .. import blocks
from ..patterns import FEDERAL_LAYOUTS, NUMBERED_LAYOUTS
from ..pieces import NOTHING, certain, inferred, join
from .scheme import Scheme

_STATION_DIGITS = 2


class Local(NamedTuple):
    """What block 4.1 holds. ``as_declared`` is false if it fits none of the layouts that hold for it."""

    letters: str = ""
    gemeinde: str = ""
    station: str = ""
    number: str = ""
    as_declared: bool = True


@lru_cache(maxsize=8192)
def split(scheme: Scheme, local: str) -> Local | None:
    """Real radios stray, so the federal layouts are tried after the scheme's. None if nothing fits."""
    if not local:
        return Local()
    declared = scheme.layouts or (*FEDERAL_LAYOUTS, *NUMBERED_LAYOUTS)
    for layout in (*declared, *FEDERAL_LAYOUTS, *NUMBERED_LAYOUTS):
        if (fields := layout.read(local)) is not None:
            return Local(**fields, as_declared=layout in declared)
    return None


def keyword(scheme: Scheme, organisation: str) -> CallName:
    word = scheme.keywords.get(organisation)
    if word is None:
        return blocks.keyword(organisation)
    if scheme.evidence == "regulation":
        return certain(Part("keyword", word))
    message = Message("The keyword {keyword} is known only second-hand", keyword=word)
    return inferred(Finding("keyword-inferred", "info", message), Part("keyword", word))


def control_room_keyword(scheme: Scheme) -> CallName:
    return keyword(scheme, "") if "" in scheme.keywords else certain(Part("keyword", "Leitstelle"))


def kreis(scheme: Scheme, land: str, region: str, infer: bool) -> CallName:
    """The Kreis or city of block 3."""
    if region in scheme.region_names:
        return blocks.named_place(scheme.region_names[region])

    def naming(district: District) -> str:
        if scheme.namesake and district.shares_name:
            return scheme.namesake.replace("{name}", district.name)
        return blocks.official_if_shared(district)

    return blocks.district(land, region, naming, infer)


def site(scheme: Scheme, cells: str, place: str | None, infer: bool) -> tuple[CallName, Local]:
    """The place in cells 1 to 13, and the numbers that remain to be said."""
    land, organisation, region, written = cells[:2], cells[2:5].strip(), cells[5:8].strip(), cells[8:].strip()
    local = split(scheme, written)
    if local is None:
        where = blocks.named_place(place) if place else blocks.unknown_place(written)
        return where, Local()
    districts = find_districts(land, region).districts
    doubt = NOTHING if local.as_declared else inferred(layout_finding(scheme, written))
    by_gemeinde = scheme.place_from in ("gemeinde", "ort") and organisation == "FW"
    # In a Kreis a brigade's bare number may be its Gemeinde's (Bund 3.3.1), and no register of those exists.
    numbered = (
        by_gemeinde and local.station and not local.letters and not all(each.city for each in districts)
    )
    if place:
        where = blocks.named_place(place)
        if numbered and len(local.station) > _STATION_DIGITS:
            local = local._replace(station="")
    elif scheme.place_from == "directory":
        where = blocks.unknown_place(local.letters or region) if local.letters or region else _no_place()
    elif local.letters:
        where = blocks.matched_place(local.letters, _match(scheme, districts, local.letters), infer)
    elif local.gemeinde and scheme.place_from != "kreis":
        where, local = blocks.unknown_place(local.gemeinde), local._replace(gemeinde="")
    elif numbered:
        where, local = blocks.unknown_place(local.station), local._replace(station="")
    else:
        where = kreis(scheme, land, region, infer)
    return join(where, doubt), local


def _no_place() -> CallName:
    message = Message("The address names no place. A directory row can give it")
    return CallName((), "unresolved", findings=(Finding("place-unknown", "warning", message),))


def _match(scheme: Scheme, districts: tuple[District, ...], letters: str) -> PlaceMatch:
    return (match_gemeinde if scheme.place_from == "gemeinde" else match_place)(districts, letters)


def layout_finding(scheme: Scheme, local: str) -> Finding:
    patterns = ", ".join(layout.pattern for layout in scheme.layouts or FEDERAL_LAYOUTS)
    message = Message("Block 4.1 is {local!r}, which fits none of {layouts}", local=local, layouts=patterns)
    return Finding("local-form", "warning", message)
