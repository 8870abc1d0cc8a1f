"""Bayern's keyword and place, from blocks 2 to 4.1."""

from __future__ import annotations

import re
from functools import cache, lru_cache
from pathlib import Path

from hostspecs import CallName, Finding, Message, Part
from hostspecs.bundled import read_table

from ...places import find_districts
from ...places.gazetteer import is_gemeinde
from ...rules import blocks
from ...rules.pieces import certain, counter, inferred, join, unresolved
from .site_codes import match_site

_HERE = Path(__file__).parent
LAND = "BY"
SITE = re.compile(r"([A-ZÄÖÜ]{2,5}) *(\d*)")
_AREA_DIGITS = re.compile(r"[\d ]{2}")
# 1.1 and 1.2
_SUFFIX = "-Land"
_KREIS = blocks.with_land_suffix(_SUFFIX)


@cache
def bezirke() -> dict[str, str]:
    return {row["code"]: row["name"] for row in read_table(_HERE / "bezirke.tsv")}


@cache
def _bezirk_keys() -> dict[str, str]:
    return {row["code"]: row["key"] for row in read_table(_HERE / "bezirke.tsv")}


def lies_in(region: str, bezirk: str) -> bool:
    """Whether block 3 is this Regierungsbezirk, or a Kreis or city in it."""
    districts = find_districts(LAND, region).districts
    return region == bezirk or any(each.key.startswith(_bezirk_keys()[bezirk]) for each in districts)


@cache
def control_rooms() -> dict[str, dict[str, str]]:
    rows = read_table(_HERE / "control-rooms.tsv")
    return {code: row for row in rows for code in (row["named"] + " " + row["seat"]).split()}


def control_room(region: str, place: str | None, infer: bool) -> CallName:
    """1.1 and Anlage 1."""
    row = control_rooms().get(region)
    word = certain(Part("keyword", row["keyword"] if row and not place else "Leitstelle"))
    if place:
        return join(word, blocks.named_place(place))
    if row is None:
        message = Message("No control room of Anlage 1 has its seat in {code}", code=region or "?")
        return join(word, unresolved(region, Finding("place-unknown", "warning", message)))
    if region in row["named"].split():
        return join(word, blocks.named_place(row["place"]))
    return join(word, blocks.inferred_place(region, row["place"], infer))


def control_room_type(name: CallName) -> str:
    """Anlage 1 ends with a Feuerwehr's own control room."""
    return (
        "Leitstelle der Feuerwehr" if name.parts[0].text == "Leitstelle Florian" else "Integrierte Leitstelle"
    )


def area(region: str, local: str) -> str | None:
    """4.2.2.5: a unit above the Gemeinde repeats block 3 in cells 9 to 11, and has two digits after it."""
    code = local[:3].strip()
    repeated = code.rstrip("#") == region.rstrip("#") or code in bezirke() or (code == LAND and not region)
    if not _AREA_DIGITS.fullmatch(local, 3) or not (repeated or not local.strip()):
        return None
    return code if code in bezirke() else region


@lru_cache(maxsize=16_384)  # A site has many radios, and matching its place is slow.
def site(organisation: str, region: str, local: str, place: str | None, infer: bool) -> tuple[CallName, str]:
    """The name up to the Kennzahl, and the separator that follows it. ``local`` is all five cells of 4.1."""
    if not organisation:
        return join(control_room(region, place, infer), blocks.taken_for_control_room()), " "
    word = blocks.keyword(organisation)
    code = area(region, local)
    if code is not None:
        digits = local[3:].strip()
        where = blocks.named_place(place) if place else _area_name(organisation, code, local, infer)
        return join(word, where, counter(digits, " ")), "-" if digits else " "

    districts = find_districts(LAND, region).districts
    letters, digits = found.groups() if (found := SITE.fullmatch(local.strip())) else (local.strip(), "")
    # 2.2: a city numbers its stations.
    if letters.isdecimal() and districts and districts[0].city:
        where, digits = blocks.district(LAND, region, _KREIS, infer), letters
    elif found:
        where = blocks.matched_place(letters, match_site(districts, letters), infer)
    else:
        where = blocks.unknown_place(letters)
    return join(word, blocks.named_place(place) if place else where, counter(digits, " ")), " "


def _area_name(organisation: str, code: str, local: str, infer: bool) -> CallName:
    if code in bezirke():
        return blocks.named_place(bezirke()[code])
    kreis = _kreis(organisation, code, infer)
    if not code:
        message = Message(
            "The rule gives no code for the Freistaat. An address without block 3 is taken for it"
        )
        return join(kreis, inferred(Finding("place-inferred", "info", message)))
    districts, repeated = find_districts(LAND, code).districts, local[:3].strip()
    if repeated and repeated != code and kreis.certainty == "certain":
        # Blocks 3 and 4.1 disagree on the #, so on whether it is the city or the Kreis.
        return blocks.inferred_place(code, kreis.text, infer)
    if not repeated and organisation == "FW" and not all(each.city for each in districts):
        return join(kreis, blocks.kreis_for_site())
    if len(code) == 3 and local[3] != " " and local[4] == " ":
        # A Fachdienst comes with a second digit. LAU1 may be the first site of Lauf.
        name, others = match_site(districts, code)
        if rivals := [each for each in (name, *others) if each and each != kreis.place]:
            return blocks.unknown_place(code, tuple(dict.fromkeys((kreis.place or code, *rivals))))
    return kreis


def _kreis(organisation: str, code: str, infer: bool) -> CallName:
    """1.1 and 1.2 add "-Land" where a "Stadt" has the Kreis's name, and do not say if it must be kreisfrei.

    Where it lies in the Kreis, only its Feuerwehr has names that the Kreis's could be taken for. In
    Landsberg, the one such Kreis seen (github.com/leo-gall/ils.bayern), only the Feuerwehr adds "-Land".
    """
    districts = find_districts(LAND, code).districts
    if len(districts) != 1 or districts[0].city or not is_gemeinde(districts, districts[0].name):
        return blocks.district(LAND, code, _KREIS, infer)
    bare, longer = districts[0].name, districts[0].name + _SUFFIX
    name, other = (longer, bare) if organisation == "FW" else (bare, longer)
    return blocks.likelier_place(code, name, other, infer)
