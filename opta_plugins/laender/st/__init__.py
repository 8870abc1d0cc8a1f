"""Sachsen-Anhalt: the Erlass on OPTA and call names for the nichtpolizeiliche BOS (our copy has no date).

A name is keyword, place, Funkordnungszahl and running number (3.1). The address holds a site's number and
not its name, and Anlage 3 with those numbers was not to be had. So the place comes from the directory.
"""

from __future__ import annotations

from hostspecs import CallName, Finding, Opta, Options, Part, hookimpl
from hostspecs.address import ORGANISATIONS

from ...rules import adapting, blocks
from ...rules.patterns import Form
from ...rules.pieces import certain, join
from .building import opta_build as opta_build
from .checks import AUTHORITIES, check
from .numbers import LAND, numbers
from .written import read_name

FORM = Form("{number} {serial}")
REQUIRED: frozenset[str] = frozenset()
vehicle_end = FORM.vehicle_end

# Anlage 4: the Kreis's own leaders. Its example is "Florian Jerichower Land 5/2".
_KREIS_LEADERS = ("1", "4", "5", "6")
_CONTROL_ROOM = certain(Part("keyword", "Einsatzleitstelle"))


@hookimpl
def opta_call_name(opta: Opta, place: str | None, options: Options) -> CallName | None:
    if opta.land != LAND or not blocks.under_land_rule(opta):
        return None
    organisation, infer = opta.organisation, options.infer
    # 2.6: digits tell a vehicle's own radios apart, and are not said. Letters are handhelds.
    handheld = "" if options.role or opta.suffix.isdecimal() else opta.suffix
    if blocks.is_control_room(opta):
        room = join(_CONTROL_ROOM, _kreis(opta.region, place, infer), certain(unit_type="Einsatzleitstelle"))
        return join(room, blocks.counters(opta.ordinal, handheld))
    if organisation in AUTHORITIES and not opta.function:
        ending = blocks.counters(opta.ordinal, handheld)
    else:
        ending = numbers(opta.function, opta.ordinal, handheld, infer)
    is_kreis_leader = bool(opta.region and ending.parts) and ending.parts[0].text in _KREIS_LEADERS
    return join(_site(organisation, opta.region, "" if is_kreis_leader else opta.local, place, infer), ending)


def _kreis(region: str, place: str | None, infer: bool) -> CallName:
    if place:
        return blocks.named_place(place)
    return blocks.district(LAND, region, blocks.official_if_shared, infer)


def _site(organisation: str, region: str, local: str, place: str | None, infer: bool) -> CallName:
    """3.2 and 3.3."""
    if organisation in AUTHORITIES:
        return certain(Part("keyword", ORGANISATIONS[organisation].name))
    if not organisation:
        return join(_CONTROL_ROOM, _kreis(region, place, infer), blocks.taken_for_control_room())
    word = blocks.keyword(organisation)
    if place or organisation == "KAT":
        return join(word, _kreis(region, place, infer))
    if local:
        return join(word, blocks.unknown_place(local))
    return join(word, _kreis(region, None, infer), blocks.kreis_for_site())


@hookimpl
def opta_read_name(name: CallName, land: str | None, options: Options) -> CallName | None:
    return read_name(name, FORM) if land == LAND and blocks.name_under_land_rule(name) else None


@hookimpl
def opta_adapt(name: CallName, opta: Opta | None, land: str | None, options: Options) -> CallName | None:
    if land != LAND or not blocks.name_under_land_rule(name, opta):
        return None
    # 3.2: one keyword in every band.
    name = adapting.in_band(name, options, None)
    if role := adapting.role_of(name, options):
        # 3.5: the role comes first. Then the keyword may go, then the place, then the numbers.
        kept = [part for section in adapting.sections(name)[options.shorten :] for part in section]
        name = name._replace(parts=(Part("role", role), *kept))
    return adapting.with_load(name, options, " ")


@hookimpl
def opta_check(opta: Opta) -> list[Finding] | None:
    return check(opta) if opta.land == LAND and blocks.under_land_rule(opta) else None
