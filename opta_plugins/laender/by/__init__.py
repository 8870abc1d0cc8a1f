"""Bayern: Richtlinie für Funkrufnamen und operativ-taktische Adressen der nichtpolizeilichen BOS,
6 November 2014 (ID2-0265.31-28).

A name is keyword, place, the first Teilkennzahl if there is one, Kennzahl, ordinal and handheld (3).
sites.py has the keyword and the place, kennzahlen.py the numbers. The annexes are the tables beside them.
"""

from __future__ import annotations

from hostspecs import CallName, Finding, Message, Opta, Options, Part, hookimpl

from ...rules import adapting, blocks
from ...rules.patterns import Form
from ...rules.pieces import certain, join
from . import kennzahlen, sites
from .building import opta_build as opta_build
from .checks import check
from .sites import LAND
from .written import find_kennzahl, read_name

FORM = Form("{station}-{number}-{serial}")
REQUIRED = frozenset({"serial"})

# Anlage 2.3
_WECHSELLADER = ("35", "36")


@hookimpl
def opta_call_name(opta: Opta, place: str | None, options: Options) -> CallName | None:
    if opta.land != LAND or not blocks.under_land_rule(opta):
        return None
    infer = options.infer
    if blocks.is_control_room(opta):
        room = sites.control_room(opta.region, place, infer)
        return join(
            room, certain(unit_type=sites.control_room_type(room)), blocks.counters(opta.ordinal, opta.suffix)
        )
    site, before = sites.site(opta.organisation, opta.region, opta[8:13].upper(), place, infer)
    cells = opta[13:23] if options.role else opta[13:]
    return join(site, kennzahlen.numbers(cells, opta.organisation, before, len(site.parts) > 2, infer))


@hookimpl
def opta_read_name(name: CallName, land: str | None, options: Options) -> CallName | None:
    return read_name(name) if land == LAND and blocks.name_under_land_rule(name) else None


@hookimpl
def opta_adapt(name: CallName, opta: Opta | None, land: str | None, options: Options) -> CallName | None:
    if land != LAND or not blocks.name_under_land_rule(name, opta):
        return None
    found = find_kennzahl(name, opta)
    if options.slash and found:
        name = _with_slashes(name, found.end)
    name = adapting.in_band(name, options, LAND)
    # 2.4: the role is said in place of the handheld's number.
    name = adapting.with_role(name, options, "-", found.end if found else None)
    if options.carrying and found and found.number not in _WECHSELLADER:
        message = Message("Only a Wechselladerfahrzeug carries an Abrollbehälter")
        name = name._replace(findings=(*name.findings, Finding("not-a-carrier", "warning", message)))
    return adapting.with_load(name, options, "-")


def vehicle_end(name: CallName) -> int | None:
    """2.4: a handheld's number follows the ordinal."""
    found = find_kennzahl(name)
    return found.end if found else None


def _with_slashes(name: CallName, end: int) -> CallName:
    """2.4 writes 42/1-1: slashes up to the ordinal, and a hyphen before the handheld."""

    def slashed(part: Part) -> Part:
        return part._replace(before="/") if part.before == "-" and part.kind == "number" else part

    return name._replace(parts=(*map(slashed, name.parts[:end]), *name.parts[end:]))


@hookimpl
def opta_check(opta: Opta) -> list[Finding] | None:
    return check(opta) if opta.land == LAND and blocks.under_land_rule(opta) else None
