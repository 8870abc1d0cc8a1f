"""Baden-Württemberg: Funkrufnamenplan und operativ-taktische Adresse (OPTA), 1 August 2013.

A name is keyword, place and "site/Kennzahl-ordinal" (2.1.3). sites.py has the keyword and the place,
kennzahlen.py the numbers. The plan's lists are the tables beside them.
"""

from __future__ import annotations

from hostspecs import CallName, Finding, Opta, Options, Part, hookimpl
from speech.unit_types import type_name

from ...rules import adapting, blocks
from ...rules.patterns import Form
from ...rules.pieces import certain, counter, join
from . import kennzahlen, sites
from .building import opta_build as opta_build
from .checks import check
from .sites import LAND
from .written import read_name

FORM = Form("{station}/{number}-{serial}")
REQUIRED: frozenset[str] = frozenset()
vehicle_end = FORM.vehicle_end

# 2.2 to 2.4: these follow the place, and replace the numbers.
_COMMAND_ROLES = {role.lower(): role for role in ("Einsatzleiter", "Einsatzleitung", "OrgL")}


@hookimpl
def opta_call_name(opta: Opta, place: str | None, options: Options) -> CallName | None:
    if opta.land != LAND or not blocks.under_land_rule(opta):
        return None
    function, ordinal, infer = opta.function, opta.ordinal, options.infer
    suffix = "" if options.role else opta.suffix
    if blocks.is_control_room(opta):
        room = sites.control_room(opta.region, place, infer)
        return join(room, certain(unit_type="Integrierte Leitstelle"), blocks.counters(ordinal, suffix))
    if function in kennzahlen.units():
        return join(_unit(opta, place, infer), counter(ordinal, "-"), counter(suffix, "-"))
    site, station, number = sites.site(opta.organisation, opta.region, opta.local, place, infer)
    if function.upper() == "ORGL" and not number:
        # 2.3
        role = certain(Part("role", "OrgL", " - "), unit_type=type_name("OrgL"))
        return join(site, role, blocks.counters(ordinal, suffix))
    return join(
        site, kennzahlen.numbers(opta.organisation, station, number, function, ordinal, suffix, infer)
    )


def _unit(opta: Opta, place: str | None, infer: bool) -> CallName:
    """2.5: a unit of the Katastrophenschutzdienst goes by its Kreis. The plan gives it no address."""
    unit = kennzahlen.units()[opta.function]
    word = certain(Part("keyword", unit["keyword"])) if unit["keyword"] else blocks.keyword(opta.organisation)
    where = blocks.named_place(place) if place else sites.kreis(opta.region, infer)
    return join(word, where, kennzahlen.taken_as_number(opta.function, " "), certain(unit_type=unit["name"]))


@hookimpl
def opta_read_name(name: CallName, land: str | None, options: Options) -> CallName | None:
    return read_name(name, FORM) if land == LAND and blocks.name_under_land_rule(name) else None


@hookimpl
def opta_adapt(name: CallName, opta: Opta | None, land: str | None, options: Options) -> CallName | None:
    if land != LAND or not blocks.name_under_land_rule(name, opta):
        return None
    name = adapting.in_band(name, options, LAND)
    if role := adapting.role_of(name, options):
        word, place, numbers = adapting.sections(name)
        if command := _COMMAND_ROLES.get(role.lower()):
            parts = (*word, *place, Part("role", command, " - ")) if options.role else name.parts
        else:
            # 2.6: "Florentine Angriffstrupp Ort 2/44-1", then without the place, then without the numbers.
            rest = [(*place, *numbers), numbers, (), ()][options.shorten]
            parts = (*word, Part("role", role), *rest)
        name = name._replace(parts=parts)
    return adapting.with_load(name, options, " ")


@hookimpl
def opta_check(opta: Opta) -> list[Finding] | None:
    return check(opta) if opta.land == LAND and blocks.under_land_rule(opta) else None
