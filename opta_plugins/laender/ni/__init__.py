"""Niedersachsen: Digitalfunk; Operativ-Taktische Adressen und Funkrufnamen, RdErl. d. MI of 27 January 2015.

A name is keyword, Kreis and "Kennung-Kennzahl-ordinal" (4.2). The address holds all of them.
"""

from __future__ import annotations

from functools import lru_cache

from hostspecs import CallName, Description, Finding, Message, Opta, Options, Part, hookimpl
from speech.unit_types import type_name

from ...places import find_districts
from .. import adapting, blocks, descriptions
from ..bund.alias import vehicle_type
from ..pieces import NOTHING, certain, counter, inferred, join, unresolved
from . import tables
from .checks import check

LAND = "NI"
# 4.2.2.1
_KREIS = blocks.with_land_suffix(" Land")


def _applies(opta: Opta) -> bool:
    """Unlike the other Länder, this one has a rule for helicopters (3.7)."""
    return opta.land == LAND and (
        blocks.under_land_rule(opta) or (opta.kind, opta.organisation) == ("alias", "CHR")
    )


@hookimpl
def opta_call_name(opta: Opta, place: str | None, options: Options) -> CallName | None:
    if opta.land != LAND or not _applies(opta):
        return None
    code, number = tables.split(opta[8:13])
    ordinal = opta.ordinal
    # 2.4.8: letters tell built-in radios apart, and are not said. Digits count handhelds (4.2.5.2).
    handheld = counter(opta.suffix, "-") if opta.suffix.isdecimal() and not options.role else NOTHING
    if blocks.is_control_room(opta):
        word = certain(Part("keyword", "Leitstelle"), unit_type="Leitstelle")
        return join(word, _place(opta.region, "", place, options.infer), counter(ordinal, " "), handheld)
    word, meaning = (
        blocks.keyword(opta.organisation),
        _meaning(opta.function, bool(opta.region), code, number),
    )
    if opta.organisation == "CHR" and not code:
        # 4.2.3: a helicopter goes by its number in the federal list.
        return join(
            word, blocks.named_place(place) if place else NOTHING, counter(ordinal, " "), handheld, meaning
        )
    where = _place(opta.region, code, place, options.infer)
    if code and number:
        numbers = join(counter(code, " "), counter(number, "-"))
    else:
        numbers = _without_numbers(opta, code or number)
    return join(word, where, numbers, counter(ordinal, "-" if numbers.parts else " "), handheld, meaning)


def _without_numbers(opta: Opta, number: str) -> CallName:
    said = join(counter(number or opta.local, " "), vehicle_type(opta.function, " "))
    if opta.function.upper() == "KOST" and not opta.local:
        message = Message("The rule gives the Koordinierungsstelle no name, so its abbreviation is said")
        return join(said, inferred(Finding("number-inferred", "info", message)))
    message = Message("Block 4.1 lacks the numbers of the call name")
    return join(said, unresolved("", Finding("number-unknown", "warning", message)))


@lru_cache(maxsize=4096)
def _place(region: str, code: str, place: str | None, infer: bool) -> CallName:
    """4.2.2. Four cities share their Kreis's plate code without being kreisfrei (2.2)."""
    if place:
        return blocks.named_place(place)
    city = tables.cities().get(region.rstrip("#"))
    if city is None:
        return blocks.district(LAND, region, _KREIS, infer)
    name = find_districts(LAND, region).districts[0].name
    kreis = f"{name} Land" if name == city else name
    if region.endswith("#"):
        return blocks.named_place(kreis)
    if not code or int(code) in tables.CITY_CODES or (len(region) < 3 and name == city):
        return blocks.named_place(city)
    # Three letters leave no cell for the #, and only the Kennungen 01 to 09 are surely the city's.
    return blocks.inferred_place(region, kreis if len(region) == 3 else city, infer)


@lru_cache(maxsize=4096)
def _meaning(function: str, has_region: bool, code: str, number: str) -> CallName:
    """The unit type: what the Erlass says of it, else block 4.2, else Anlage 2."""
    if row := tables.special_function(function, has_region, code, number):
        return certain(unit_type=row["name"])
    holder = None if has_region else tables.statewide(code, function)
    if holder and holder["function"]:
        vehicle = type_name(function[3:].strip(" -")) or tables.types().meaning(number).unit_type
        return certain(unit_type=f"{vehicle} ({holder['holder']})" if vehicle else holder["holder"])
    known = type_name(function)
    return certain(unit_type=known) if known else tables.types().meaning(number)


@hookimpl
def opta_read_name(name: CallName, land: str | None, options: Options) -> CallName | None:
    numbers = [part.text for part in name.parts if part.kind == "number"] if land == LAND else []
    if len(numbers) < 2 or not blocks.name_under_land_rule(name):
        return None
    meaning = _meaning("", name.place != "Niedersachsen", numbers[0].zfill(2), numbers[1].zfill(2))
    return name if name.unit_type else join(name, meaning)


@hookimpl
def opta_adapt(name: CallName, opta: Opta | None, land: str | None, options: Options) -> CallName | None:
    if land != LAND or not blocks.name_under_land_rule(name, opta):
        return None
    # 5: the same names hold in analogue radio.
    name = adapting.in_band(name, options, None)
    return adapting.with_load(adapting.with_role(name, options, " "), options, " ")


@hookimpl
def opta_check(opta: Opta) -> list[Finding] | None:
    return check(opta) if _applies(opta) else None


@hookimpl
def opta_build(description: Description) -> Opta | None:
    is_helicopter = (description.land, description.organisation) == (LAND, "CHR") and not description.issi
    if not (is_helicopter or descriptions.under_land_rule(description, LAND)):
        return None
    descriptions.refuse_unused(description, "name")
    if (
        description.place
        != _place(
            description.region, description.site.zfill(2) if description.site.isdecimal() else "", None, True
        ).place
    ):
        descriptions.refuse_unused(description, "place")
    function = descriptions.function_cells(description, tables.types()).upper()
    if function in (*blocks.CONTROL_ROOMS, "KOST"):
        return descriptions.alias(
            description, "", "KOST" if function == "KOST" else "LTS", description.ordinal.rjust(2)
        )
    local, code = description.local, description.site or description.local
    if len(local) <= 2:
        if not (code or is_helicopter):
            raise descriptions.missing("site", "NI 2.4.4")
        row = tables.special_function(function, True, "", "")
        number = (row and row["number"]) or descriptions.number_of(description, tables.types(), "NI 2.4.5")
        local = f"{code.zfill(2)}-{number}" if code else number.rjust(5)
    if is_helicopter and not description.ordinal:
        raise descriptions.missing("ordinal", "NI 3.7")
    return descriptions.alias(description, local, function, (description.ordinal or "1").rjust(2))
