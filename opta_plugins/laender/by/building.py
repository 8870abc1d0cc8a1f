"""From a unit's description to its Bavarian address (4.2.2)."""

from __future__ import annotations

import re

from hostspecs import BuildError, Description, Opta, hookimpl
from hostspecs.address import LAENDER, does_not_fit

from ...rules import blocks, descriptions
from . import annexes, sites
from .site_codes import site_code

_POWDER = re.compile(r"(TLF.*\d)[ -]*(?:P|(?:mit )?Pulver)", re.IGNORECASE)
_TYPE_CELLS = 6


@hookimpl
def opta_build(description: Description) -> Opta | None:
    if not descriptions.under_land_rule(description, sites.LAND):
        return None
    descriptions.refuse_unused(description, "name")
    if description.type.upper() in blocks.CONTROL_ROOMS:
        return _control_room(description)
    descriptions.require_one_site(description, "BY 4.2.2.3")
    description = descriptions.with_region(description, sites.bezirke())
    return descriptions.alias(description, _local(description), *_function_and_ordinal(description))


def _control_room(description: Description) -> Opta:
    """Anlage 1. Its name leads to block 3 where that is not given."""
    places = {code: row["place"] for code, row in sites.control_rooms().items()}
    description = descriptions.with_region(description, places)
    place = sites.control_room(description.region, None, True).place
    return descriptions.control_room(description, "LTS", place)


def _local(description: Description) -> str:
    """4.2.2.5"""
    digits = descriptions.site_number(description)
    if description.local and description.local != description.region:
        return description.local + digits
    if _is_above_gemeinde(description):
        return description.region.ljust(3) + digits.rjust(2)
    return _site_letters(description, digits) + digits


def _is_above_gemeinde(description: Description) -> bool:
    """Whether the place is the Kreis, the Bezirk or the Land. Neu-Ulm is a Gemeinde too."""
    region, place = description.region, description.place
    wider = sites.bezirke().get(region) if region else LAENDER[sites.LAND]
    if not place or descriptions.is_called(place, wider):
        return True
    has_fachdienst = len(description.site) == 2 and description.organisation != "FW"
    if has_fachdienst or description.organisation == "KAT":
        return descriptions.names_district(description)
    return descriptions.names_district_only(description)


def _site_letters(description: Description, digits: str) -> str:
    """The code by Anlage 3. A departure from it is for the Leitstelle to choose (4.2.2.5), not for us."""
    place = description.place
    letters = descriptions.require_letters(site_code(place, max(3, 5 - len(digits))), place)
    if sites.area(description.region, (letters + digits).ljust(5)[:5]) is not None:
        # The letters are the plate code, and would make this a unit above the Gemeinde.
        raise descriptions.missing("local", "BY 4.2.2.5")
    return letters


def _function_and_ordinal(description: Description) -> tuple[str, str]:
    """4.2.2.6. A vehicle without an ordinal gets the first of its range (2.3.3)."""
    written, number = description.type, descriptions.given_number(description)
    if not written and not number:
        raise descriptions.missing("type", "BY 4.2.2.6")
    powder = _POWDER.fullmatch(written)
    found = _rows(powder[1] if powder else written, number)
    if not found and number and int(number) <= annexes.LAST_FUNCTION:
        return _unlisted_function(written, number), description.ordinal
    found = annexes.likeliest(found, description.organisation, description.ordinal)
    if not written:
        found = [row for row in found if not row.cells] or found
        if len({row.cells for row in found}) != 1:
            raise descriptions.missing("type", "BY 4.2.2.6")
    descriptions.only_number(description, annexes.numbers_of(found))
    row = found[0]
    cells = row.cells + "P" if powder else row.cells
    short = annexes.key(descriptions.short_type(written))
    if annexes.by_cells(short)[1]:
        # The height or the load belongs to the cells.
        cells = short
    first = row.ordinals[0] if row.ordinals else 1 if int(row.number) > annexes.LAST_FUNCTION else ""
    return cells.ljust(_TYPE_CELLS) + row.number.rjust(2), description.ordinal or str(first)


def _rows(written: str, number: str) -> list[annexes.Row]:
    """The rows that fit both the type and the Kennzahl, as far as they are given."""
    if not written:
        return list(annexes.by_number(number))
    found = annexes.by_type(written) or annexes.by_type(descriptions.short_type(written))
    if not number:
        return found
    found = annexes.by_any_spelling(written) or found
    for finding in annexes.mismatch(written, found, number):
        raise BuildError(finding.message)
    return [row for row in found if row.has(number)]


def _unlisted_function(written: str, number: str) -> str:
    """2.3.2.1 leaves the functions that Anlage 2.0 does not list to the organisations."""
    cells = descriptions.short_type(written).upper().replace(" ", "")
    if len(cells) > _TYPE_CELLS:
        raise BuildError(does_not_fit(written, _TYPE_CELLS, "4.2"))
    return cells.ljust(_TYPE_CELLS) + str(int(number)).rjust(2)
