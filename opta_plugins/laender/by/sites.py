"""Bayern's keyword and place, from blocks 2 to 4.1."""

from __future__ import annotations

import re
from functools import cache, lru_cache
from pathlib import Path

from hostspecs import CallName, Description, Finding, Message, Opta, Part
from hostspecs.bundled import read_table

from ...places import find_districts
from .. import blocks, descriptions
from ..pieces import certain, counter, inferred, join, unresolved
from .site_codes import match_site, site_code

_HERE = Path(__file__).parent
_LAND = "BY"
_SITE = re.compile(r"([A-ZÄÖÜ]{2,5}) *(\d*)")
_AREA_DIGITS = re.compile(r"[\d ]{2}")
# 1.1 and 1.2
_KREIS = blocks.with_land_suffix("-Land")
# 2.3.1: Feuerwehr, Landrettung and Bergrettung may leave the Fachdienst out.
_WITHOUT_FACHDIENST = frozenset({"FW", "RD", "BGW"})
_RESCUE_GROUPS = ("7", "8")


@cache
def bezirke() -> dict[str, str]:
    return {row["code"]: row["name"] for row in read_table(_HERE / "bezirke.tsv")}


@cache
def _control_rooms() -> dict[str, dict[str, str]]:
    rows = read_table(_HERE / "control-rooms.tsv")
    return {code: row for row in rows for code in (row["named"] + " " + row["seat"]).split()}


def control_room(region: str, place: str | None, infer: bool) -> CallName:
    """1.1 and Anlage 1."""
    row = _control_rooms().get(region)
    word = certain(Part("keyword", row["keyword"] if row and not place else "Leitstelle"))
    if place:
        return join(word, blocks.named_place(place))
    if row is None:
        message = Message("No control room of Anlage 1 has its seat in {code}", code=region or "?")
        return join(word, unresolved(region, Finding("place-unknown", "warning", message)))
    if region in row["named"].split():
        return join(word, blocks.named_place(row["place"]))
    return join(word, blocks.inferred_place(region, row["place"], infer))


def _area(region: str, local: str) -> str | None:
    """4.2.2.5: a unit above the Gemeinde repeats block 3 in cells 9 to 11, and has two digits after it."""
    code = local[:3].strip()
    repeated = code.rstrip("#") == region.rstrip("#") or code in bezirke() or (code == _LAND and not region)
    if not _AREA_DIGITS.fullmatch(local, 3) or not (repeated or not local.strip()):
        return None
    return code if code in bezirke() else region


@lru_cache(maxsize=16_384)
def site(cells: str, place: str | None, infer: bool) -> tuple[CallName, str]:
    """The name up to the Kennzahl, from cells 3 to 13, and the separator that follows it."""
    organisation, region, local = cells[:3].strip(), cells[3:6].strip(), cells[6:].upper()
    if not organisation:
        return control_room(region, place, infer), " "
    word = blocks.keyword(organisation)
    area = _area(region, local)
    if area is not None:
        digits = local[3:].strip()
        where = blocks.named_place(place) if place else _area_name(area, local, infer)
        return join(word, where, counter(digits, " ")), "-" if digits else " "

    districts = find_districts(_LAND, region).districts
    letters, digits = found.groups() if (found := _SITE.fullmatch(local.strip())) else (local.strip(), "")
    # 2.2: a city numbers its stations.
    if letters.isdecimal() and districts and districts[0].city:
        where, digits = blocks.district(_LAND, region, _KREIS, infer), letters
    elif found:
        where = blocks.matched_place(letters, match_site(districts, letters), infer)
    else:
        where = blocks.unknown_place(letters)
    return join(word, blocks.named_place(place) if place else where, counter(digits, " ")), " "


def _area_name(area: str, local: str, infer: bool) -> CallName:
    if area in bezirke():
        return blocks.named_place(bezirke()[area])
    kreis = blocks.district(_LAND, area, _KREIS, infer)
    if not area:
        message = Message(
            "The rule gives no code for the Freistaat. An address without block 3 is taken for it"
        )
        return join(kreis, inferred(Finding("place-inferred", "info", message)))
    if len(area) == 3 and local[3] != " " and local[4] == " ":
        # A Fachdienst comes with a second digit. LAU1 may be the first site of Lauf.
        name, others = match_site(find_districts(_LAND, area).districts, area)
        if rivals := [each for each in (name, *others) if each and each != kreis.place]:
            return blocks.unknown_place(area, (kreis.place or area, *rivals))
    return kreis


def check(opta: Opta) -> list[Finding]:
    """4.2.2.5"""
    local = opta[8:13].upper()
    area = _area(opta.region, local)
    if area is None:
        if _SITE.fullmatch(local.rstrip()):
            return []
        message = Message(
            "Block 4.1 is {local!r}: neither a site's letters nor the code of block 3", local=opta.local
        )
        return [blocks.broken("local-form", message)]
    if opta.region and local[:3].strip() != area:
        message = Message("A unit above the Gemeinde repeats {code} in block 4.1", code=area)
        return [Finding("local-form", "warning", message)]
    exempt = opta.organisation in _WITHOUT_FACHDIENST or opta[19] in _RESCUE_GROUPS
    # 1.1: fixed stations, and the functions listed with them, have no first Teilkennzahl.
    if opta.organisation and not exempt and opta[19] != " " and not local[3:].isdecimal():
        message = Message("Positions 12 and 13 should hold the Fachdienst and the unit's number")
        return [Finding("fachdienst-missing", "warning", message)]
    return []


def build(description: Description) -> str:
    """Block 4.1. Without a place, or with that of the Kreis or Bezirk, the unit is above the Gemeinde."""
    region, place, digits = description.region, description.place, description.site
    if description.local:
        return description.local + digits
    kreise = [each for each in find_districts(_LAND, region).districts if each.shares_name]
    if not place or place == bezirke().get(region) or place in map(_KREIS, kreise):
        return region.ljust(3) + digits.rjust(2)
    return descriptions.require_letters(site_code(place, max(3, 5 - len(digits))), place) + digits
