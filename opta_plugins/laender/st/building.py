"""From a unit's description to its address in Sachsen-Anhalt (2)."""

from __future__ import annotations

from hostspecs import Description, Opta, hookimpl

from ...rules import blocks, descriptions
from .numbers import FIXED_STATION, HANDHELD, LAND, as_listed, types


@hookimpl
def opta_build(description: Description) -> Opta | None:
    """The site's number stands for the place (2.3), so a place may be given beside it."""
    if not descriptions.under_land_rule(description, LAND):
        return None
    descriptions.refuse_unused(description, "name")
    # 2.3: two digits for the Kreis and three for the site.
    local = description.local + description.site
    if description.type.upper() in blocks.CONTROL_ROOMS:
        descriptions.refuse_unused(description, "number")
        descriptions.require_district(description)
        return descriptions.alias(description, local, "LTS", description.ordinal)
    if not local:
        raise descriptions.missing("local", "ST 2.3")
    if _is_fixed_station(description):
        return descriptions.alias(description, local, "", description.ordinal)
    function = descriptions.function_cells(description, types())
    descriptions.require_number_in_type(description, types(), as_listed(function), "ST 2.4")
    # 2.5
    first = "A" if function.upper() == HANDHELD else "1"
    return descriptions.alias(description, local, function, description.ordinal or first)


def _is_fixed_station(description: Description) -> bool:
    """It has no abbreviation in Anlage 4, so its block 4.2 stays empty as in Bund Anlage 2."""
    is_type = not description.type or types().numbers_of(description.type) == (FIXED_STATION,)
    return is_type and description.number in ("", FIXED_STATION)
