"""Baden-Württemberg: Funkrufnamenplan und operativ-taktische Adresse (OPTA), 1 August 2013.

A name is keyword, place and "site/Kennzahl-ordinal" (2.1.3). sites.py has blocks 2 to 4.1.
"""

from __future__ import annotations

import re
from functools import cache, lru_cache
from pathlib import Path

from hostspecs import CallName, Description, Finding, Message, Opta, Options, Part, hookimpl
from hostspecs.bundled import read_table
from speech.unit_types import type_name

from ...keywords import organisation_of
from .. import adapting, blocks, descriptions
from ..pieces import NOTHING, certain, counter, inferred, join
from ..type_table import TypeTable, read_rows
from . import sites

LAND = "BW"
_HERE = Path(__file__).parent
_FIXED_STATION = "00"
_LOOSE_RADIO = "FUG"
# 2.2 to 2.4: these follow the place, and replace the numbers.
_COMMAND_ROLES = frozenset({"einsatzleiter", "einsatzleitung", "orgl"})


@cache
def _table(service: str) -> TypeTable:
    return TypeTable(
        row for row in read_rows(_HERE / "types.tsv") if not service or row.service in (service, "")
    )


def types(organisation: str) -> TypeTable:
    """Anlage 1 is the Feuerwehr's and Anlage 2 the others'. The authorities use both (2.4)."""
    return _table(
        "Feuerwehr" if organisation == "FW" else "" if organisation in ("KAT", "") else "Rettungsdienst"
    )


@cache
def _units() -> dict[str, dict[str, str]]:
    return {row["number"]: row for row in read_table(_HERE / "units.tsv")}


@hookimpl
def opta_call_name(opta: Opta, place: str | None, options: Options) -> CallName | None:
    if opta.land != LAND or not blocks.under_land_rule(opta):
        return None
    if blocks.is_control_room(opta):
        room = sites.control_room(opta.region, place, options.infer)
        return join(room, counter(opta.ordinal, " "))._replace(unit_type="Integrierte Leitstelle")
    if opta.function in _units():
        return _unit(opta, place, options.infer)
    site, station, number = sites.site(opta[2:13], place, options.infer)
    if opta.function.upper() == "ORGL" and not number:
        role = certain(Part("role", "OrgL", " - "), unit_type=type_name("OrgL"))
        return join(site, role, counter(opta.ordinal, " "))
    suffix = "" if options.role else opta.suffix
    return join(
        site, _numbers(opta.organisation, station, number, opta.function, opta.ordinal, suffix, options.infer)
    )


@lru_cache(maxsize=8192)
def _numbers(
    organisation: str, station: str, number: str, function: str, ordinal: str, suffix: str, infer: bool
) -> CallName:
    before, table = "/" if station else " ", types(organisation)
    if number:
        known = type_name(function)
        kennzahl = join(
            certain(Part("number", number, before), unit_type=known),
            NOTHING if known else table.meaning(number),
        )
    elif function.upper() == _LOOSE_RADIO:
        # 2.6 has such radios counted. The bare count would sound like a leader's Kennzahl.
        message = Message("The rule gives no name to a radio without a vehicle, so its type is said")
        kennzahl = inferred(Finding("number-inferred", "info", message), Part("abbreviation", "FuG", before))
        kennzahl = kennzahl._replace(unit_type="Funkgerät")
    elif not function:
        message = Message("An address without a type is taken for the fixed station")
        kennzahl = inferred(
            Finding("number-inferred", "info", message), Part("number", _FIXED_STATION, before)
        )
    else:
        # 2.4 writes "Kater Baden-Württemberg - 00".
        is_authority = organisation == "KAT" and not station and function.upper() == "FEST"
        kennzahl = table.number(function, " - " if is_authority else before, infer)
    return join(counter(station, " "), kennzahl, counter(ordinal, "-"), counter(suffix, "-"))


def _unit(opta: Opta, place: str | None, infer: bool) -> CallName:
    """2.5: a unit of the Katastrophenschutzdienst goes by its Kreis. The plan gives it no address."""
    unit = _units()[opta.function]
    word = certain(Part("keyword", unit["keyword"])) if unit["keyword"] else blocks.keyword(opta.organisation)
    message = Message(
        "The number {number} in block 4.2 is taken for the unit that has it", number=opta.function
    )
    number = inferred(Finding("number-inferred", "info", message), Part("number", opta.function))
    where = blocks.named_place(place) if place else sites.kreis(opta.region, infer)
    return join(word, where, number, counter(opta.ordinal, "-"))._replace(unit_type=unit["name"])


@hookimpl
def opta_read_name(name: CallName, land: str | None, options: Options) -> CallName | None:
    numbers = [part for part in name.parts if part.kind == "number"] if land == LAND else None
    if not numbers or not blocks.name_under_land_rule(name) or name.parts[0].text == "Leitstelle":
        return None
    if numbers[0].text in _units():
        return name._replace(unit_type=_units()[numbers[0].text]["name"])
    has_station = len(numbers) > 2 or (
        len(numbers) == 2 and (numbers[1].before == "/" or len(numbers[0].text) == 1)
    )
    meaning = types(organisation_of(name.parts[0].text)).meaning(numbers[has_station].text)
    return name if name.unit_type else join(name, meaning)


@hookimpl
def opta_adapt(name: CallName, opta: Opta | None, land: str | None, options: Options) -> CallName | None:
    if land != LAND or not blocks.name_under_land_rule(name, opta):
        return None
    name = adapting.in_band(name, options, LAND)
    if options.role:
        word, place, numbers = adapting.sections(name)
        if options.role.lower() in _COMMAND_ROLES:
            parts = (*word, *place, Part("role", options.role, " - "))
        else:
            # 2.6: "Florentine Angriffstrupp Ort 2/44-1", then without the place, then without the numbers.
            rest = [(*place, *numbers), numbers, (), ()][options.shorten]
            parts = (*word, Part("role", options.role), *rest)
        name = name._replace(parts=parts)
    return adapting.with_load(name, options, " ")


@hookimpl
def opta_check(opta: Opta) -> list[Finding] | None:
    if opta.land != LAND or not blocks.under_land_rule(opta):
        return None
    findings = (
        blocks.region_findings(opta) + sites.check(opta) + blocks.ordinal_findings(opta, required=False)
    )
    if opta.suffix and not re.fullmatch("[A-Z]", opta.suffix):
        message = Message("Block 5 is a letter from A to Z, not {suffix!r}", suffix=opta.suffix)
        findings.append(blocks.broken("suffix-form", message))
    if re.fullmatch(r".*\D +\d+", opta.function) and not type_name(opta.function):
        message = Message("Block 4.2 ends with a number that belongs in block 4.3")
        findings.append(Finding("function-form", "warning", message))
    if number := sites.split(opta.local)[2]:
        findings += types(opta.organisation).mismatch(opta.function, number)
    return findings


@hookimpl
def opta_build(description: Description) -> Opta | None:
    if not descriptions.under_land_rule(description, LAND):
        return None
    descriptions.refuse_unused(description, "name")
    table = types(description.organisation)
    is_room = description.type.upper() in blocks.CONTROL_ROOMS
    function = "ILS" if is_room else descriptions.function_cells(description, table)
    return descriptions.alias(description, sites.build(description, table), function, description.ordinal)
