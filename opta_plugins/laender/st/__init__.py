"""Sachsen-Anhalt: the Erlass on OPTA and call names for the nichtpolizeiliche BOS (our copy has no date).

A name is keyword, place, Funkordnungszahl and running number (3.1). The address holds a site's number and
not its name, and Anlage 3 with those numbers was not to be had. So the place comes from the directory.
"""

from __future__ import annotations

import re
from functools import cache, lru_cache
from pathlib import Path

from hostspecs import CallName, Description, Finding, Message, Opta, Options, Part, hookimpl
from hostspecs.address import ORGANISATIONS

from .. import adapting, blocks, descriptions
from ..pieces import NOTHING, certain, counter, inferred, join
from ..type_table import TypeTable, read_rows

LAND = "ST"
# 2.1
_AUTHORITIES = frozenset({"MI", "VWA"})
_ORGANISATIONS = _AUTHORITIES | {"FW", "RD", "KAT", ""}
_HANDHELD = "HFG"
# Anlage 4: the station's own radio, and the leaders whose deputies follow a slash.
_FIXED_STATION = "10"
_LEADERS = range(1, 7)


@cache
def types() -> TypeTable:
    return TypeTable(read_rows(Path(__file__).with_name("types.tsv")))


@hookimpl
def opta_call_name(opta: Opta, place: str | None, options: Options) -> CallName | None:
    if opta.land != LAND or not blocks.under_land_rule(opta):
        return None
    organisation, infer = opta.organisation, options.infer
    if blocks.is_control_room(opta):
        word = certain(Part("keyword", "Einsatzleitstelle"), unit_type="Einsatzleitstelle")
        return join(word, _kreis(opta.region, place, infer), counter(opta.ordinal, " "))
    # 2.6: digits tell a vehicle's own radios apart, and are not said. Letters are handhelds.
    handheld = "" if options.role or opta.suffix.isdecimal() else opta.suffix
    if organisation in _AUTHORITIES and not opta.function:
        return join(_site(organisation, opta.region, opta.local, place, infer), counter(opta.ordinal, " "))
    numbers = _numbers(opta.function, opta.ordinal, handheld, infer)
    return join(_site(organisation, opta.region, opta.local, place, infer), numbers)


def _kreis(region: str, place: str | None, infer: bool) -> CallName:
    return (
        blocks.named_place(place)
        if place
        else blocks.district(LAND, region, blocks.official_if_shared, infer)
    )


@lru_cache(maxsize=8192)
def _site(organisation: str, region: str, local: str, place: str | None, infer: bool) -> CallName:
    """3.2 and 3.3."""
    if organisation in _AUTHORITIES:
        return certain(Part("keyword", ORGANISATIONS[organisation].name))
    word = blocks.keyword(organisation) if organisation else certain(Part("keyword", "Einsatzleitstelle"))
    if place or organisation in ("KAT", ""):
        return join(word, _kreis(region, place, infer))
    if local:
        return join(word, blocks.unknown_place(local))
    message = Message("The address names no site, so the Kreis stands for it")
    return join(word, _kreis(region, None, infer), inferred(Finding("place-inferred", "info", message)))


@lru_cache(maxsize=4096)
def _numbers(function: str, ordinal: str, handheld: str, infer: bool) -> CallName:
    """3.4"""
    if function.upper() == _HANDHELD:
        message = Message("The rule gives no name to a radio without a vehicle, so its type is said")
        number = inferred(Finding("number-inferred", "info", message), Part("abbreviation", _HANDHELD))
        number = number._replace(unit_type="Handfunkgerät")
    elif not function:
        message = Message("An address without a type is taken for the fixed station")
        number = inferred(Finding("number-inferred", "info", message), Part("number", _FIXED_STATION))
    else:
        number = types().number(function, " ", infer)
    first = number.parts[0]
    is_leader = first.kind == "number" and int(first.text) in _LEADERS
    return join(number, counter(ordinal, "/" if is_leader else " "), counter(handheld, " "))


@hookimpl
def opta_read_name(name: CallName, land: str | None, options: Options) -> CallName | None:
    numbers = [part.text for part in name.parts if part.kind == "number"] if land == LAND else None
    if not numbers or not blocks.name_under_land_rule(name) or name.parts[0].text == "Einsatzleitstelle":
        return None
    return join(name, NOTHING if name.unit_type else types().meaning(numbers[0]))


@hookimpl
def opta_adapt(name: CallName, opta: Opta | None, land: str | None, options: Options) -> CallName | None:
    if land != LAND or not blocks.name_under_land_rule(name, opta):
        return None
    # 3.2: one keyword in every band.
    name = adapting.in_band(name, options, None)
    if options.role:
        # 3.5: the role comes first. Then the keyword may go, then the place, then the numbers.
        kept = adapting.sections(name)[options.shorten :]
        name = name._replace(
            parts=(Part("role", options.role), *(part for section in kept for part in section))
        )
    return adapting.with_load(name, options, " ")


@hookimpl
def opta_check(opta: Opta) -> list[Finding] | None:
    if opta.land != LAND or not blocks.under_land_rule(opta):
        return None
    findings = blocks.region_findings(opta)
    if opta.organisation not in _ORGANISATIONS:
        message = Message(
            "Block 2 is FW, RD, KAT, MI or VWA in this Land, not {code}", code=opta.organisation
        )
        findings.append(Finding("organisation-unknown", "warning", message))
    if blocks.is_control_room(opta):
        return findings
    if not re.fullmatch("[0-9]{5}", opta.local):
        message = Message("Block 4.1 is {local!r}, not five digits", local=opta.local)
        findings.append(blocks.broken("local-form", message))
    if opta.function.upper() != _HANDHELD:
        findings += blocks.ordinal_findings(opta, required=bool(opta.function))
    elif not re.fullmatch("[A-Z] ", opta[21:23]):
        findings.append(blocks.broken("ordinal-form", Message("An HFG has a capital letter at position 22")))
    if opta.suffix and not re.fullmatch("[1-9A-Z]", opta.suffix):
        message = Message(
            "Block 5 is a capital letter or a digit from 1 to 9, not {suffix!r}", suffix=opta.suffix
        )
        findings.append(blocks.broken("suffix-form", message))
    return findings


@hookimpl
def opta_build(description: Description) -> Opta | None:
    if not descriptions.under_land_rule(description, LAND):
        return None
    descriptions.refuse_unused(description, "name")
    function = descriptions.function_cells(description, types())
    if function.upper() in blocks.CONTROL_ROOMS:
        return descriptions.alias(description, description.local, "LTS", description.ordinal)
    if not (local := description.local or description.site):
        raise descriptions.missing("local", "ST 2.3")
    if description.number and not function:
        raise descriptions.missing("type", "ST 2.4")
    first = "A" if function.upper() == _HANDHELD else "1" if function else ""
    return descriptions.alias(description, local, function, description.ordinal or first)
