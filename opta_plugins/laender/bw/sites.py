"""Baden-Württemberg's keyword and place, from blocks 2 to 4.1."""

from __future__ import annotations

import re
from functools import cache, lru_cache
from pathlib import Path

from hostspecs import CallName, Finding, Message, Part
from hostspecs.bundled import read_table

from ...places import find_districts
from ...places.matching import match_gemeinde
from ...rules import blocks
from ...rules.pieces import NOTHING, certain, join, unresolved

_HERE = Path(__file__).parent
LAND = "BW"
# 2.1.2
_KREIS = blocks.with_land_suffix("-Land")
# 3.3.1: "SNH10" for a Feuerwehr, " 4/83" for the others.
_LOCAL = re.compile(r"([A-ZÄÖÜ]*) *(\d*)|(\d{1,2})/(\d{1,2})")
# 3.3.5: a Landesschule has LS, and perhaps letters for its area.
_SCHOOL = "LS"


@cache
def institutions() -> list[dict[str, str]]:
    return read_table(_HERE / "institutions.tsv")


@cache
def control_rooms() -> dict[str, str]:
    return {row["region"]: row["place"] for row in read_table(_HERE / "control-rooms.tsv")}


@cache
def ruled_places() -> frozenset[str]:
    """What the plan puts in a place's position, though it is no Kreis or Gemeinde."""
    return frozenset([*(row["place"] for row in institutions()), *control_rooms().values()])


def institution(local: str) -> dict[str, str] | None:
    """3.3.5: the school or authority that block 4.1 names where block 3 is empty."""
    key = local.upper().replace(" ", "")
    rows = {row["local"].replace(" ", ""): row for row in institutions()}
    return rows.get(key) or (rows[_SCHOOL] if key.startswith(_SCHOOL) else None)


def _institution_name(local: str, row: dict[str, str]) -> CallName:
    area = local.upper().replace(" ", "").removeprefix(row["local"].replace(" ", ""))
    return join(blocks.named_place(row["place"]), blocks.unknown_place(area) if area else NOTHING)


def split(local: str) -> tuple[str, str, str]:
    """Block 4.1 as a place's letters, the first Teilkennzahl and the second."""
    found = _LOCAL.fullmatch(local.upper())
    if found is None:
        return local, "", ""
    return found[1] or "", found[2] or found[3] or "", found[4] or ""


def kreis(region: str, infer: bool) -> CallName:
    return blocks.district(LAND, region, _KREIS, infer)


def control_room(region: str, place: str | None, infer: bool) -> CallName:
    """2.1.2: it goes by its Kreis, unless it serves several and the ministry has named it."""
    word = certain(Part("keyword", "Leitstelle"))
    if known := place or control_rooms().get(region):
        return join(word, blocks.named_place(known))
    return join(word, kreis(region, infer), blocks.seat_in_doubt())


@lru_cache(maxsize=16_384)  # A site has many radios, and matching its place is slow.
def site(
    organisation: str, region: str, local: str, place: str | None, infer: bool
) -> tuple[CallName, str, str]:
    """Keyword and place, and the Teilkennzahlen that block 4.1 holds."""
    named = None if region else institution(local)
    letters, station, number = ("", "", "") if named else split(local)
    if not organisation:
        return join(control_room(region, place, infer), blocks.taken_for_control_room()), station, number
    if place:
        where = blocks.named_place(place)
    elif named:
        where = _institution_name(local, named)
    elif letters and organisation in ("FW", "KAT"):
        where = _gemeinde(region, letters, infer)
    elif letters:
        where = blocks.unknown_place(letters)
    elif organisation == "FW" and station and not is_city(region):
        # The Abteilung of a Gemeinde that is not named.
        return join(blocks.keyword(organisation), blocks.unknown_place(station)), "", number
    else:
        where = kreis(region, infer)
    if organisation == "RD" and not place:
        # 2.1.1: "Rettung + Name + Standort".
        message = Message("The name lacks the provider. A directory row can give it, together with the place")
        where = join(where, unresolved("", Finding("provider-unknown", "warning", message)))
    return join(blocks.keyword(organisation), where), station, number


def is_city(region: str) -> bool:
    return any(district.city for district in find_districts(LAND, region).districts)


def _gemeinde(region: str, letters: str, infer: bool) -> CallName:
    """2.1.2: the letters are a Gemeinde's or a Werkfeuerwehr's, and in a city only the latter's."""
    districts = find_districts(LAND, region).districts
    if is_city(region) or not letters.isalpha():
        return blocks.unknown_place(letters)
    return blocks.matched_place(letters, match_gemeinde(districts, letters), infer)
