"""From a unit's description to its address in Niedersachsen (2.4 and 3)."""

from __future__ import annotations

from dataclasses import replace

from hostspecs import Description, Opta, hookimpl

from ...rules import blocks, descriptions
from ...rules.type_table import type_cells
from . import sites, tables
from .sites import LAND

_HELICOPTER = "RTH"


@hookimpl
def opta_build(description: Description) -> Opta | None:
    is_helicopter = (description.land, description.organisation) == (LAND, "CHR") and not description.issi
    is_federal = sites.is_federal_unit(description.land, description.region, description.local)
    if not (is_helicopter or descriptions.under_land_rule(description, "BU" if is_federal else LAND)):
        return None
    descriptions.refuse_unused(description, "name")
    description = _with_city(description)
    if is_helicopter and not description.ordinal:
        raise descriptions.missing("ordinal", "NI 3.7")
    if is_helicopter and not description.type:
        description = replace(description, type=_HELICOPTER)
    function = descriptions.optional_function(description, tables.types()).upper()
    if function in (*blocks.CONTROL_ROOMS, "KOST"):
        # 3.2 and 3.8
        place = sites.place(description.region, "", None, True).place
        room = replace(description, ordinal=description.ordinal.rjust(2))
        return descriptions.control_room(room, "KOST" if function == "KOST" else "LTS", place)

    code, number = _given_numbers(description)
    code = _code(description, code)
    if not (code or is_helicopter):
        raise descriptions.missing("site", "NI 2.4.4")
    number = number or _number(description, function)
    function = _with_task_force(description, function)
    local = f"{code}-{number}" if code else number.rjust(5)
    return descriptions.alias(description, local, function, (description.ordinal or "1").rjust(2))


def _with_city(description: Description) -> Description:
    """2.2: four cities are no Kreise, and so are known by their names only here."""
    for code, city in tables.cities().items():
        if descriptions.is_called(description.region, city, f"Stadt {city}"):
            return replace(description, region=code)
        if description.region in ("", code) and descriptions.is_called(description.place, f"Stadt {city}"):
            return replace(description, region=code, place=city)
    return description


def _given_numbers(description: Description) -> tuple[str, str]:
    """The Kennung and the Kennzahl, from the site or from a local code such as 15 or 15-48."""
    if not description.local:
        return descriptions.site_number(description), ""
    descriptions.refuse_unused(description, "site")
    code, number = tables.split(description.local)
    if not number:
        descriptions.refuse_unused(description, "local")
    if not code:
        return number, ""
    descriptions.require_same_number(description, number)
    return code, number.zfill(2)


def _code(description: Description, code: str) -> str:
    """The Kennung. The place has no cells, so it must be what block 3 or the Kennung says anyway."""
    code = code and code.zfill(2)
    if not description.region:
        for row in tables.rows("statewide"):
            if code in ("", row["code"]) and descriptions.is_called(description.place, row["holder"]):
                return row["code"]
    where = sites.place(description.region, code, None, True)
    if not descriptions.is_called(description.place, where.place):
        descriptions.require_district(description)
        if description.place and where.certainty == "certain" and where.place in tables.cities().values():
            # The Kreis was asked for, and the address would be the city's.
            descriptions.refuse_unused(description, "place")
    return code


def _with_task_force(description: Description, function: str) -> str:
    """3.6: only "MTF" before the type tells a Task Force from the Polizeidirektion with its Kennung."""
    holders = (row["holder"] for row in tables.rows("statewide") if row["function"])
    is_marked = function.startswith(tables.TASK_FORCE) and function != tables.TASK_FORCE
    if is_marked or not descriptions.is_called(description.place, *holders):
        return function
    if not function:
        raise descriptions.missing("type", "NI 3.6")
    return type_cells(tables.TASK_FORCE + function)


def _number(description: Description, function: str) -> str:
    """2.4.5. After "MTF" block 4.2 names the vehicle (3.6)."""
    special = tables.special_function(function, True, "", "")
    if special and special["number"] and not description.number:
        return special["number"]
    if function.startswith(tables.TASK_FORCE) and function[3:]:
        description = replace(description, type=function[3:].strip("-"))
    return descriptions.number_of(description, tables.types(), "NI 2.4.5")
