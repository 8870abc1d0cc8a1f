"""Asks the plugins about an address or a name.

Each function adds a finding to its list ``noted`` for every plugin that fails.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from hostspecs import CallName, Finding, Message, Opta, Options

from .. import lazy
from ..plugins.registry import Registry
from ..rules.pieces import unresolved

if TYPE_CHECKING:
    from ..directory.forms import Forms


class Named(NamedTuple):
    """A unit with its whole name, before the ``options`` are applied. ``plugin`` gave the name."""

    name: CallName
    plugin: str
    opta: Opta | None
    land: str | None
    options: Options
    issi: str | None = None
    forms: Forms | None = None


def name_address(
    registry: Registry, opta: Opta, place: str | None, options: Options, noted: list[Finding]
) -> tuple[CallName, str]:
    """The plugins' name for an address, and who gave it. ``place`` outranks theirs."""
    if place is None:
        place = registry.first("opta_place", noted, opta.land, opta=opta).value
    plugin, name = registry.first("opta_call_name", noted, opta.land, opta=opta, place=place, options=options)
    if name is None:
        message = Message("No plugin has a name for this address")
        return unresolved(" ".join(opta.split()), Finding("no-name", "warning", message)), "none"
    return name, plugin


def refine(
    registry: Registry, name: CallName, land: str | None, options: Options, noted: list[Finding]
) -> tuple[CallName, str]:
    """A written name with what its Land's plugin knows about it, and who added that."""
    name = lazy.with_doubts(lazy.with_district(name, land, options.infer), land)
    plugin, refined = registry.first("opta_read_name", noted, land, name=name, land=land, options=options)
    return (name, "written") if refined is None else (refined, plugin)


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
        adapted = registry.first("opta_adapt", noted, land, name=name, opta=opta, land=land, options=options)
        name = adapted.value or name
    return as_asked(name, options)


def as_asked(name: CallName, options: Options) -> CallName:
    """An inferred name is unresolved for a user who wants no inference."""
    if not options.infer and name.certainty == "inferred":
        return name._replace(certainty="unresolved")
    return name


def check(registry: Registry, opta: Opta, noted: list[Finding]) -> list[Finding]:
    """What all plugins find wrong with an address."""
    return [
        finding
        for findings in registry.all("opta_check", noted, opta.land, opta=opta)
        for finding in findings
    ]
