"""Baden-Württemberg's keyword and place, from blocks 2 to 4.1."""

from __future__ import annotations

import re
from functools import cache, lru_cache
from pathlib import Path

from hostspecs import CallName, Description, Finding, Message, Opta, Part
from hostspecs.bundled import read_table

from ...places import Place, PlaceMatch, find_districts, match_place, places_in
from ...places.gazetteer import places_by_initial
from .. import blocks, descriptions
from ..pieces import certain, inferred, join, unresolved
from ..type_table import TypeTable

_HERE = Path(__file__).parent
_LAND = "BW"
# 2.1.2
_KREIS = blocks.with_land_suffix("-Land")
# 3.3.1: "SNH10" for a Feuerwehr, " 4/83" for the others.
_LOCAL = re.compile(r"([A-ZÄÖÜ]*) *(\d*)|(\d{1,2})/(\d{1,2})")
# 2.1.3: Rettungswachen and Bereitschaften.
_STATIONS = (range(1, 20), range(51, 100))


@cache
def _institutions() -> dict[str, str]:
    return {row["local"]: row["place"] for row in read_table(_HERE / "institutions.tsv")}


@cache
def _control_rooms() -> dict[str, str]:
    return {row["region"]: row["place"] for row in read_table(_HERE / "control-rooms.tsv")}


def _institution(local: str) -> str | None:
    key = local.upper().replace(" ", "")
    return next((place for code, place in _institutions().items() if code.replace(" ", "") == key), None)


def split(local: str) -> tuple[str, str, str]:
    """Block 4.1 as a place's letters, the first Teilkennzahl and the second."""
    found = _LOCAL.fullmatch(local.upper())
    if found is None:
        return local, "", ""
    return found[1] or "", found[2] or found[3] or "", found[4] or ""


def kreis(region: str, infer: bool) -> CallName:
    return blocks.district(_LAND, region, _KREIS, infer)


def control_room(region: str, place: str | None, infer: bool) -> CallName:
    """2.1.2: it goes by its Kreis, unless it serves several and the ministry has named it."""
    word = certain(Part("keyword", "Leitstelle"))
    if known := place or _control_rooms().get(region):
        return join(word, blocks.named_place(known))
    message = Message("A control room that serves several Kreise may have another name than that of its seat")
    return join(word, kreis(region, infer), inferred(Finding("control-room-inferred", "info", message)))


@lru_cache(maxsize=8192)
def site(cells: str, place: str | None, infer: bool) -> tuple[CallName, str, str]:
    """Keyword and place from cells 3 to 13, and the Teilkennzahlen that they hold."""
    organisation, region, local = cells[:3].strip(), cells[3:6].strip(), cells[6:].strip()
    institution = None if region else _institution(local)
    letters, station, number = ("", "", "") if institution else split(local)
    if not organisation:
        return control_room(region, place, infer), station, number
    if known := place or institution:
        where = blocks.named_place(known)
    elif letters:
        where = (
            _gemeinde(region, letters, infer)
            if organisation in ("FW", "KAT")
            else blocks.unknown_place(letters)
        )
    elif organisation == "FW" and station and not _is_city(region):
        # The Abteilung of a Gemeinde that is not named.
        return join(blocks.keyword(organisation), blocks.unknown_place(station)), "", number
    else:
        where = kreis(region, infer)
    if organisation == "RD" and not place:
        # 2.1.1: "Rettung + Name + Standort".
        message = Message("The name lacks the provider. A directory row can give it, together with the place")
        where = join(where, unresolved("", Finding("provider-unknown", "warning", message)))
    return join(blocks.keyword(organisation), where), station, number


@lru_cache(maxsize=256)
def _is_city(region: str) -> bool:
    return any(district.city for district in find_districts(_LAND, region).districts)


@lru_cache(maxsize=4096)
def _gemeinde(region: str, letters: str, infer: bool) -> CallName:
    """2.1.2: the letters are a Gemeinde's or a Werkfeuerwehr's, and in a city only the latter's."""
    districts = find_districts(_LAND, region).districts
    if _is_city(region) or not letters.isalpha():
        return blocks.unknown_place(letters)
    name, others = match_place(districts, letters)

    def is_gemeinde(each: str) -> bool:
        return any(Place(each, True) in places_by_initial(district, letters) for district in districts)

    if name is not None and is_gemeinde(name):
        return blocks.matched_place(letters, PlaceMatch(name, tuple(filter(is_gemeinde, others))), infer)
    return blocks.unknown_place(letters, tuple(filter(is_gemeinde, others)))


def check(opta: Opta) -> list[Finding]:
    """3.3.1 and 3.3.5."""
    if blocks.is_control_room(opta):
        message = Message("A control room leaves blocks 2 and 4.1 empty")
        return [Finding("control-room-form", "warning", message)] if opta.organisation or opta.local else []
    if not opta.local or (not opta.region and (_institution(opta.local) or opta.local.startswith("LS"))):
        return []
    letters, station, number = split(opta.local)
    if letters and not opta.region:
        message = Message(
            "Without block 3, block 4.1 is a school or an authority, not {local!r}", local=opta.local
        )
        return [blocks.broken("local-form", message)]
    if opta.organisation in ("FW", "KAT") and not number:
        if re.fullmatch(r"[A-ZÄÖÜ]{2,3}", letters) or (
            not letters and _is_city(opta.region) and opta[8] != " "
        ):
            return []
        message = Message(
            "Block 4.1 is {local!r}, not a Gemeinde's two or three letters and the Abteilung",
            local=opta.local,
        )
        return [Finding("local-form", "warning", message)]
    if not number or opta[10] != "/":
        message = Message(
            "Block 4.1 is {local!r}, not site and Kennzahl with a slash at position 11", local=opta.local
        )
        return [blocks.broken("local-form", message)]
    if opta.organisation != "FW" and not any(int(station) in numbers for numbers in _STATIONS):
        message = Message("Rettungswachen are 1 to 19 and Bereitschaften 51 to 99, not {site}", site=station)
        return [blocks.broken("site-range", message)]
    return []


def _is_kreis(description: Description) -> bool:
    """Whether the place is the Kreis itself, and not a Gemeinde of the same name."""
    districts = find_districts(_LAND, description.region).districts
    gemeinde = Place(description.place, True)
    return any(description.place == _KREIS(each) and gemeinde not in places_in(each) for each in districts)


def build(description: Description, table: TypeTable) -> str:
    """Block 4.1."""
    place, station = description.place, description.site
    if description.local:
        return description.local + station
    if place and not description.region:
        codes = [code for code, name in _institutions().items() if name == place]
        if codes:
            return codes[0] if description.organisation == "FW" else codes[-1]
    named = kreis(description.region, True).place == place
    if description.organisation == "FW":
        # 3.3.1: a city has no letters, and neither have the Kreis's own vehicles.
        has_letters = place and not (named and _is_city(description.region)) and not _is_kreis(description)
        return (descriptions.place_code(description, 3) if has_letters else "") + station
    if not named:
        descriptions.refuse_unused(description, "place")
    return f"{station:>2}/{descriptions.number_of(description, table, 'BW 3.3.1')}" if station else ""
