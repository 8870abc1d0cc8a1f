"""The federal rule: Richtlinie für die operativ-taktische Adresse (OPTA), version 1.31 of 3 March 2010.

It governs the address alone. So this plugin is asked last, names the police and whatever no Land's
plugin has named, and calls a name of its own making inferred.
"""

from __future__ import annotations

from hostspecs import CallName, Description, Opta, Options, hookimpl

from ...rules import adapting, alias
from . import birth, clear_text
from .checks import opta_check as opta_check


@hookimpl
def opta_call_name(opta: Opta, place: str | None, options: Options) -> CallName:
    if opta.kind == "birth":
        return birth.call_name(opta, place, options)
    if opta.kind == "clear_text":
        return clear_text.call_name(opta, options)
    return alias.call_name(opta, place, options)


@hookimpl
def opta_adapt(name: CallName, opta: Opta | None, land: str | None, options: Options) -> CallName:
    return adapting.as_usual(name, options)


@hookimpl
def opta_build(description: Description) -> Opta:
    if description.issi:
        return birth.build(description)
    return clear_text.build(description) if clear_text.is_for(description) else alias.build(description)
