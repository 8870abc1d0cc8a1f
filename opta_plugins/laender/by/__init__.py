"""Bayern: Richtlinie für Funkrufnamen und operativ-taktische Adressen der nichtpolizeilichen BOS,
6 November 2014 (ID2-0265.31-28).

A name is keyword, place, the first Teilkennzahl if there is one, Kennzahl, ordinal and handheld (3).
sites.py has block 4.1, kennzahlen.py blocks 4.2 to 5. The annexes are the tables beside them.
"""

from __future__ import annotations

from hostspecs import CallName, Description, Finding, Message, Opta, Options, Part, hookimpl

from .. import adapting, blocks, descriptions
from ..pieces import counter, join
from . import kennzahlen, sites

LAND = "BY"


@hookimpl
def opta_call_name(opta: Opta, place: str | None, options: Options) -> CallName | None:
    if opta.land != LAND or not blocks.under_land_rule(opta):
        return None
    infer = options.infer
    if blocks.is_control_room(opta):
        room = sites.control_room(opta.region, place, infer)
        return join(room, counter(opta.ordinal, " "))._replace(unit_type="Integrierte Leitstelle")
    site, before = sites.site(opta[2:13], place, infer)
    cells = opta[13:23] if options.role else opta[13:]
    return join(site, kennzahlen.numbers(cells, opta.organisation, before, len(site.parts) > 2, infer))


@hookimpl
def opta_read_name(name: CallName, land: str | None, options: Options) -> CallName | None:
    found = kennzahlen.find_in(name) if land == LAND and blocks.name_under_land_rule(name) else None
    if found is None or name.parts[0].text.startswith("Leitstelle"):
        return None
    return name._replace(unit_type=name.unit_type or found.unit_type)


@hookimpl
def opta_adapt(name: CallName, opta: Opta | None, land: str | None, options: Options) -> CallName | None:
    if land != LAND or not blocks.name_under_land_rule(name, opta):
        return None
    found = kennzahlen.find_in(name, opta)
    if options.role and found is not None:
        # 2.4: the role is said in place of the handheld's number.
        name = name._replace(parts=name.parts[: found.end])
    if options.slash and found is not None:
        name = _with_slashes(name, found.end)
    name = adapting.with_role(adapting.in_band(name, options, LAND), options, "-")
    if options.carrying and found is not None and not found.carries:
        message = Message("Only a Wechselladerfahrzeug carries an Abrollbehälter")
        name = name._replace(findings=(*name.findings, Finding("not-a-carrier", "warning", message)))
    return adapting.with_load(name, options, "-")


def _with_slashes(name: CallName, end: int) -> CallName:
    """2.4 writes 42/1-1: slashes up to the ordinal, and a hyphen before the handheld."""

    def slashed(part: Part) -> Part:
        return part._replace(before="/") if part.before == "-" and part.kind == "number" else part

    return name._replace(parts=(*map(slashed, name.parts[:end]), *name.parts[end:]))


@hookimpl
def opta_check(opta: Opta) -> list[Finding] | None:
    if opta.land != LAND or not blocks.under_land_rule(opta):
        return None
    findings = blocks.region_findings(opta, sites.bezirke())
    return findings if blocks.is_control_room(opta) else findings + sites.check(opta) + kennzahlen.check(opta)


@hookimpl
def opta_build(description: Description) -> Opta | None:
    if not descriptions.under_land_rule(description, LAND):
        return None
    descriptions.refuse_unused(description, "name")
    if description.type.upper() in blocks.CONTROL_ROOMS:
        descriptions.refuse_unused(description, "place", "local", "site", "number")
        return descriptions.alias(description, "", "LTS", description.ordinal)
    return descriptions.alias(description, sites.build(description), *kennzahlen.build(description))
