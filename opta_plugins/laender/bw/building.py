"""From a unit's description to its address in Baden-Württemberg (3.3)."""

from __future__ import annotations

from hostspecs import Description, Opta, hookimpl
from speech.unit_types import type_key

from ...rules import blocks, descriptions
from . import kennzahlen, sites


@hookimpl
def opta_build(description: Description) -> Opta | None:
    if not descriptions.under_land_rule(description, sites.LAND):
        return None
    descriptions.refuse_unused(description, "name")
    if description.type.upper() in blocks.CONTROL_ROOMS:
        return _control_room(description)
    descriptions.require_one_site(description, "BW 3.2.2")
    if unit := _unit(description):
        # 2.5: a unit goes by its Kreis alone.
        descriptions.refuse_unused(description, "local", "site")
        descriptions.require_district(description)
        return descriptions.alias(description, "", unit, description.ordinal)
    table = kennzahlen.types(description.organisation)
    function = descriptions.function_cells(description, table)
    local = _local(description)
    if number := sites.split(local.strip())[2]:
        descriptions.require_same_number(description, number)
        function = descriptions.optional_function(description, table)
    else:
        descriptions.require_number_in_type(description, table, function, "BW 3.3.2")
    return descriptions.alias(description, local, function, description.ordinal)


def _control_room(description: Description) -> Opta:
    """3.3.5"""
    description = descriptions.with_region(description, sites.control_rooms())
    place = sites.control_room(description.region, None, True).place
    return descriptions.control_room(description, "ILS", place)


def _unit(description: Description) -> str | None:
    """The number of a unit of 2.5, given as its number or its name."""
    given = {type_key(each) for each in (description.type, description.number) if each}
    for number, row in kennzahlen.units().items():
        if given and given <= {number, type_key(row["name"])}:
            return number
    return None


def _local(description: Description) -> str:
    """3.3.1"""
    local, station = description.local, descriptions.site_number(description)
    if description.place and not description.region and (code := _institution(description)):
        descriptions.refuse_unused(description, "site")
        return code
    if "/" in local:
        descriptions.refuse_unused(description, "site")
        return local.rjust(5)
    if description.organisation == "FW":
        return (local or _gemeinde(description)) + station
    if local and not local.isdecimal():
        return local + station
    if local:
        descriptions.refuse_unused(description, "site")
    descriptions.require_district(description)
    if station := local or station:
        table = kennzahlen.types(description.organisation)
        return f"{int(station):>2}/{descriptions.number_of(description, table, 'BW 3.3.1')}"
    return ""


def _institution(description: Description) -> str | None:
    """3.3.5"""
    for row in sites.institutions():
        is_owner = description.organisation in row["organisations"].split()
        if is_owner and descriptions.is_called(description.place, row["place"], *row["also"].split(", ")):
            return row["local"]
    return None


def _gemeinde(description: Description) -> str:
    """3.3.1: a Stadtkreis has no letters, and neither have a Landkreis's own vehicles."""
    is_city = sites.is_city(description.region) and descriptions.names_district(description)
    if not description.place or is_city or descriptions.names_district_only(description):
        return ""
    return descriptions.place_code(description, 3)
