"""What the plugins make of an address or a name.

Each function adds to its list ``noted`` the plugins that failed.
"""

from __future__ import annotations

from typing import NamedTuple

from hostspecs import CallName, Finding, Message, Opta, Options

from ..directory.forms import Forms
from ..plugins.registry import Registry
from ..reading.names.plate_codes import with_district
from ..rules.pieces import unresolved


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
        place = registry.place.first((opta,), noted)[0]
    name, plugin = registry.call_name.first((opta, place, options), noted)
    if name is None:
        message = Message("No plugin has a name for this address")
        return unresolved(" ".join(opta.split()), Finding("no-name", "warning", message)), "none"
    return name, plugin


def refine(
    registry: Registry, name: CallName, land: str | None, options: Options, noted: list[Finding]
) -> tuple[CallName, str]:
    """A written name with what its Land's plugin knows about it, and who added that."""
    name = with_district(name, land, options.infer)
    refined, plugin = registry.read_name.first((name, land, options), noted)
    return (name, "written") if refined is None else (refined, plugin)


def with_options(registry: Registry, named: Named, noted: list[Finding]) -> CallName:
    """The name as the options ask for it."""
    name, options = named.name, named.options
    if options.band != "digital" or options.role or options.carrying or options.slash or options.shorten:
        name = registry.adapt.first((name, named.opta, named.land, options), noted)[0] or name
    return as_asked(name, options)


def as_asked(name: CallName, options: Options) -> CallName:
    """An inferred name is unresolved for a user who wants no inference."""
    if not options.infer and name.certainty == "inferred":
        return name._replace(certainty="unresolved")
    return name


def check(registry: Registry, opta: Opta, noted: list[Finding]) -> list[Finding]:
    """What all plugins find wrong with an address."""
    return [finding for findings in registry.check.all((opta,), noted) for finding in findings]
