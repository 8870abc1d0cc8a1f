"""From a unit's description to its address, by a scheme's layouts."""

from __future__ import annotations

from hostspecs import BuildError, Description, Message, Opta

from .. import blocks, descriptions
from ..patterns import FEDERAL_LAYOUTS, LOCAL_CELLS, Layout
from ..type_table import TypeTable
from . import sites
from .scheme import Scheme, types


def build(scheme: Scheme, description: Description) -> Opta:
    descriptions.refuse_unused(description, "name")
    descriptions.refuse_place_beside_local(description)
    if description.type.upper() in blocks.CONTROL_ROOMS:
        descriptions.refuse_unused(description, "place", "site", "number")
        return descriptions.alias(description, description.local, "LTS", description.ordinal)
    table = types(scheme, description.organisation)
    function = descriptions.function_cells(description, table)
    local = _local(scheme, description, table)
    held = sites.split(scheme, local)
    if not (held and held.number):
        descriptions.require_number_in_type(description, table, function, scheme.title)
    first = "1" if function and "serial" in scheme.required else ""
    return descriptions.alias(description, local, function, description.ordinal or first)


def _local(scheme: Scheme, description: Description, table: TypeTable) -> str:
    """Block 4.1 by the first layout that holds all that was given."""
    place, code, station = description.place, description.local, description.site
    if code and not station:
        return code
    is_kreis = place == sites.kreis(scheme, description.land, description.region, True).place
    if is_kreis and _named_without_letters(scheme, description):
        place = ""
    if not (place or code or station):
        return ""
    layouts = scheme.layouts or FEDERAL_LAYOUTS
    for layout in layouts:
        values = {"station": station} if station else {}
        if code:
            values["gemeinde" if code.isdecimal() else "letters"] = code
        elif place:
            values["letters"] = descriptions.place_code(description, _room(layout, station))
        if any(field.name == "number" for field in layout.fields) and (
            description.type or description.number
        ):
            values["number"] = descriptions.number_of(description, table, scheme.title)
        if (local := layout.write(values)) is not None:
            return local
    patterns = ", ".join(layout.pattern for layout in layouts)
    raise BuildError(Message("The place and the site fit none of {layouts} in block 4.1", layouts=patterns))


def _named_without_letters(scheme: Scheme, description: Description) -> bool:
    cells = f"{description.land}{description.organisation:3}{description.region:3}{description.site}"
    bare = not description.site or any(
        all(field.name != "letters" for field in layout.fields)
        for layout in scheme.layouts or FEDERAL_LAYOUTS
    )
    return bare and sites.site(scheme, cells, None, True)[0].place == description.place


def _room(layout: Layout, station: str) -> int:
    """How many letters the layout has room for."""
    widths = {field.name: field.width for field in layout.fields}
    taken = sum(len(field.before) for field in layout.fields) + (widths.get("station") or len(station))
    return widths.get("letters") or max(2, LOCAL_CELLS - taken)
