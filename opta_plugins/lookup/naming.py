"""Asks the plugins about an address or a name.

Each function adds a finding to its list ``noted`` for every plugin that fails.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from hostspecs import CallName, Finding, Message, Opta, Options
from hostspecs.names import TYPE_DOUBTS

from .. import lazy
from ..plugins.answers import NameFromText
from ..plugins.calls import Hooks
from ..plugins.registry import Registry
from ..rules.faults import weighed
from ..rules.pieces import NOTHING, join, unresolved

if TYPE_CHECKING:
    from ..directory.forms import Forms


class Listed(NamedTuple):
    """What the directory says about which unit this is. ``land`` and ``region`` are those of its row.

    ``distinction`` is empty unless another unit of the directory may have the same name.
    """

    id: str | None
    land: str | None
    region: str | None
    distinction: str


class Named(NamedTuple):
    """A unit with its whole name, before the ``options`` are applied. ``plugin`` gave the name.

    ``vehicle`` is the name of a further radio's vehicle, and ``region`` the Kreis beside a written name.
    """

    name: CallName
    plugin: str
    opta: Opta | None
    land: str | None
    options: Options
    issi: str | None = None
    forms: Forms | None = None
    vehicle: CallName | None = None
    region: str | None = None
    listed: Listed | None = None


def name_address(
    registry: Registry,
    opta: Opta,
    place: str | None,
    options: Options,
    noted: list[Finding],
    vehicle: CallName | None = None,
) -> tuple[CallName, str]:
    """The plugins' name for an address, and who gave it. ``place`` outranks theirs.

    ``vehicle`` is the name of a handheld's vehicle, if the plugins have been asked for it already.
    """
    if place is None:
        place = registry.hooks.first("opta_place", noted, opta.land, opta=opta).value
    plugin, name = registry.hooks.first(
        "opta_call_name", noted, opta.land, opta=opta, place=place, options=options
    )
    if name is None:
        message = Message("No plugin has a name for this address")
        return unresolved(" ".join(opta.split()), Finding("no-name", "warning", message)), "none"
    if isinstance(name, NameFromText):
        name = _with_address(registry, CallName(*name), opta, place, options, noted, vehicle)
    return name, plugin


def _with_address(
    registry: Registry,
    name: CallName,
    opta: Opta,
    place: str | None,
    options: Options,
    noted: list[Finding],
    vehicle: CallName | None,
) -> CallName:
    """A name that a plugin gave as a string, with the type and the handheld that the address itself tells."""

    def asked(hooks: Hooks, address: Opta) -> CallName:
        answer = hooks.first("opta_call_name", noted, opta.land, opta=address, place=place, options=options)
        return answer.value or NOTHING

    rules = registry.hooks_of_rules
    by_rule = asked(rules, opta)
    if not name.unit_type:
        name = with_type_of(weighed(by_rule, opta, check(rules, opta, noted), listed=True), name)
    address = vehicle_of(opta)
    if address and (vehicle or asked(registry.hooks, address)).text == name.text:
        name = join(name, addition(by_rule, asked(rules, address)))
    return name


def vehicle_of(opta: Opta) -> Opta | None:
    """The address of the vehicle or station, if this is a further radio of one (block 5)."""
    return Opta(opta[:23]) if opta.suffix else None


def with_type_of(typed: CallName, name: CallName) -> CallName:
    """The name with the type of another, and with the findings that put that type in doubt."""
    doubts = (finding for finding in typed.findings if finding.code in TYPE_DOUBTS)
    return name._replace(unit_type=typed.unit_type, findings=(*name.findings, *doubts))


def addition(name: CallName, vehicle: CallName) -> CallName:
    """The parts that a handheld's name has beyond its vehicle's, and what is unsure about them."""
    findings = tuple(finding for finding in name.findings if finding not in vehicle.findings)
    certainty = name.certainty if findings else "certain"
    return CallName(name.parts[len(vehicle.parts) :], certainty, findings=findings)


def refine(
    registry: Registry, name: CallName, land: str | None, options: Options, noted: list[Finding]
) -> tuple[CallName, str]:
    """A written name with what its Land's plugin knows about it, and who added that."""
    name = lazy.with_doubts(lazy.with_district(name, land, options.infer), land)
    plugin, refined = registry.hooks.first(
        "opta_read_name", noted, land, name=name, land=land, options=options
    )
    return (name, "written") if refined is None else (CallName(*refined), plugin)


def likeliest(
    registry: Registry, readings: Sequence[CallName], land: str | None, options: Options
) -> CallName:
    """The reading of a spoken name that its Land makes the most of."""
    if len(readings) == 1:
        return readings[0]
    return lazy.likeliest_name(readings, lambda name: refine(registry, name, land, options, [])[0])


def with_options(registry: Registry, named: Named, noted: list[Finding]) -> CallName:
    """The name as the options ask for it."""
    name, _, opta, land, options, *_ = named
    if options.band != "digital" or options.role or options.carrying or options.slash or options.shorten:
        adapted = registry.hooks.first(
            "opta_adapt", noted, land, name=name, opta=opta, land=land, options=options
        )
        name = CallName(*adapted.value or name)
    return as_asked(name, options)


def as_asked(name: CallName, options: Options) -> CallName:
    """An inferred name is unresolved for a user who wants no inference."""
    if not options.infer and name.certainty == "inferred":
        return name._replace(certainty="unresolved")
    return name


def check(hooks: Hooks, opta: Opta, noted: list[Finding]) -> list[Finding]:
    """What these plugins find wrong with an address."""
    return [
        finding for findings in hooks.all("opta_check", noted, opta.land, opta=opta) for finding in findings
    ]
