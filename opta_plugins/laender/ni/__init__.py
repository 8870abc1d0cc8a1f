"""Niedersachsen: Digitalfunk; Operativ-Taktische Adressen und Funkrufnamen, RdErl. d. MI of 27 January 2015.

A name is keyword, Kreis and "Kennung-Kennzahl-ordinal" (4.2). The address holds all of them.
"""

from __future__ import annotations

from functools import lru_cache

from hostspecs import CallName, Finding, Message, Opta, Options, Part, hookimpl
from speech.unit_types import type_name

from ...rules import adapting, blocks
from ...rules.alias import vehicle_type
from ...rules.patterns import Form
from ...rules.pieces import NOTHING, certain, counter, inferred, join, unresolved
from . import sites, tables
from .building import opta_build as opta_build
from .checks import check
from .sites import LAND
from .written import read_name

FORM = Form("{station}-{number}-{serial}")
REQUIRED: frozenset[str] = frozenset()
vehicle_end = FORM.vehicle_end


def _applies(opta: Opta) -> bool:
    """Unlike the other Länder, this one has a rule for helicopters (3.7)."""
    if opta.land != LAND:
        return sites.is_federal_unit(opta.land, opta.region, opta.local) and blocks.under_land_rule(opta)
    return blocks.under_land_rule(opta) or (opta.kind == "alias" and opta.organisation == "CHR")


@hookimpl
def opta_call_name(opta: Opta, place: str | None, options: Options) -> CallName | None:
    # 3.1 gives the Land's offices this layout, though the federal rule has clear text for their block 2.
    if not (_applies(opta) or (opta.land == LAND and sites.NUMBERED.fullmatch(opta, 8, 13))):
        return None
    code, number = tables.split(opta[8:13])
    function, ordinal = opta[13:21].strip(), opta[21:23].strip()
    # 2.4.8: letters tell built-in radios apart, and are not said. Digits count handhelds (4.2.5.2).
    handheld = opta.suffix if opta.suffix.isdecimal() and not options.role else ""
    if blocks.is_control_room(opta):
        word = certain(Part("keyword", "Leitstelle"), unit_type="Leitstelle")
        where = sites.place(opta.region, "", place, options.infer)
        return join(word, where, blocks.counters(ordinal, handheld))
    word = blocks.keyword(opta.organisation)
    # The Kennung tells what a unit is only where there is no block 3.
    meaning = _meaning(function, bool(opta.region), "" if opta.region else code, number)
    if opta.organisation == "CHR" and not code:
        # 4.2.3: a helicopter goes by its number in the federal list.
        where = blocks.named_place(place) if place else NOTHING
        return join(word, where, blocks.counters(ordinal, handheld), meaning)
    where = sites.place(opta.region, code, place, options.infer)
    if code and number:
        numbers = join(counter(code, " "), counter(number, "-"))
    else:
        numbers = _without_numbers(opta, code or number)
    before = "-" if numbers.parts else " "
    return join(word, where, numbers, counter(ordinal, before), counter(handheld, "-"), meaning)


def _without_numbers(opta: Opta, number: str) -> CallName:
    said = join(counter(number or opta.local, " "), vehicle_type(opta.function, " "))
    if opta.function.upper() == "KOST" and not opta.local:
        message = Message("The rule gives the Koordinierungsstelle no name, so its abbreviation is said")
        return join(said, inferred(Finding("number-inferred", "info", message)))
    message = Message("Block 4.1 lacks the numbers of the call name")
    return join(said, unresolved("", Finding("number-unknown", "warning", message)))


@lru_cache(maxsize=4096)  # A fleet has few types, and looking one up is slow.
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
    return read_name(name, FORM) if land == LAND and blocks.name_under_land_rule(name) else None


@hookimpl
def opta_adapt(name: CallName, opta: Opta | None, land: str | None, options: Options) -> CallName | None:
    if not ((land == LAND or (opta and _applies(opta))) and blocks.name_under_land_rule(name, opta)):
        return None
    # 5: the same names hold in analogue radio.
    name = adapting.in_band(name, options, None)
    return adapting.with_load(adapting.with_role(name, options, " "), options, " ")


@hookimpl
def opta_check(opta: Opta) -> list[Finding] | None:
    return check(opta) if _applies(opta) else None
