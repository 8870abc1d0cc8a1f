"""The plugins that ship with the library. Each loads its rules when it is first asked."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from functools import cached_property, partial
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

from hostspecs import Alarm, CallName, Description, Finding, Opta, Options, Voice, hookimpl
from hostspecs.alarms import Payload
from hostspecs.files import FilePath

from .. import lazy
from ..laender import bund
from ..rules.pieces import has_finding
from .discovery import Candidate, candidate

if TYPE_CHECKING:
    from ..alarms.layouts import Layout
    from ..rules.schemes.scheme import LandPlugin, Scheme

_FOLDER = Path(__file__).parents[1] / "laender"
# The Länder whose rule is written in Python. Niedersachsen's also covers federal units that are based there.
_MODULES = {"by": ("BY",), "bw": ("BW",), "ni": ("NI", "BU"), "st": ("ST",)}
LAND_SCHEMES = ("nw", "he", "rp", "sh", "sn", "th", "bb", "mv", "sl", "be", "hh", "hb")
# Block 2 and the keyword of the organisations that have one scheme in every Land.
_ORGANISATIONS = {"thw": ("THW", "Heros"), "air": ("CHR", "Christoph")}
SCHEMES = (*LAND_SCHEMES, *_ORGANISATIONS)
LAND_ORDER = tuple(name.upper() for name in (*_MODULES, *LAND_SCHEMES))


def rules_of(name: str) -> LandPlugin:
    """Load the plugin of a Land or an organisation."""
    return lazy.land(name) if name in _MODULES else lazy.bundled_scheme(_FOLDER / f"{name}.toml")


class _Rules:
    """Stands in for the plugin of a Land or an organisation, until that is needed."""

    def __init__(self, name: str) -> None:
        self._name = name

    @cached_property
    def _rules(self) -> LandPlugin:
        return rules_of(self._name)


class Land(_Rules):
    @hookimpl
    def opta_call_name(self, opta: Opta, place: str | None, options: Options) -> CallName | None:
        return self._rules.opta_call_name(opta, place, options)

    @hookimpl
    def opta_read_name(self, name: CallName, land: str | None, options: Options) -> CallName | None:
        return self._rules.opta_read_name(name, land, options)

    @hookimpl
    def opta_adapt(
        self, name: CallName, opta: Opta | None, land: str | None, options: Options
    ) -> CallName | None:
        return self._rules.opta_adapt(name, opta, land, options)

    @hookimpl
    def opta_check(self, opta: Opta) -> list[Finding] | None:
        return self._rules.opta_check(opta)

    @hookimpl
    def opta_build(self, description: Description) -> Opta | None:
        return self._rules.opta_build(description)


class Organisation(_Rules):
    """The layout of its addresses is not known, so the federal plugin checks and builds them."""

    def __init__(self, name: str) -> None:
        super().__init__(name)
        self._code, self._keyword = _ORGANISATIONS[name]

    @hookimpl
    def opta_call_name(self, opta: Opta, place: str | None, options: Options) -> CallName | None:
        return self._rules.opta_call_name(opta, place, options) if opta.organisation == self._code else None

    @hookimpl
    def opta_read_name(self, name: CallName, land: str | None, options: Options) -> CallName | None:
        is_mine = name.parts[0].text == self._keyword
        return self._rules.opta_read_name(name, land, options) if is_mine else None

    @hookimpl
    def opta_adapt(
        self, name: CallName, opta: Opta | None, land: str | None, options: Options
    ) -> CallName | None:
        is_mine = name.parts[0].text == self._keyword
        return self._rules.opta_adapt(name, opta, land, options) if is_mine else None


class Pico:
    """Offers the embedded voice. Where only espeak-ng is installed, as on macOS, its absence is no fault."""

    @hookimpl
    def opta_voices(self) -> list[Voice]:
        return [lazy.PicoVoice()] if find_spec("py_nanotts") or not find_spec("espeakng_loader") else []


class Espeak:
    """Offers the voice that speaks when Pico fails."""

    @hookimpl
    def opta_voices(self) -> list[Voice]:
        return [lazy.EspeakVoice()]


class Alarms:
    """Reads the alarm formats: those of a user's layout files, and then ours."""

    def __init__(self, layouts: Sequence[Layout]) -> None:
        self._layouts = layouts

    @hookimpl
    def opta_read_alarm(self, payload: Payload) -> Alarm | None:
        return lazy.Formats(self._layouts).read(payload)


def built_in(layouts: Sequence[Layout] = ()) -> Iterator[Candidate]:
    """Our plugins, in their order. The federal one names what no Land does, so it follows them."""
    for name in (*_MODULES, *LAND_SCHEMES):
        source = f"opta_plugins.laender.{name}"
        yield Candidate(name, "built-in", source, partial(Land, name), _MODULES.get(name, (name.upper(),)))
    others = {name: Organisation(name) for name in _ORGANISATIONS}
    for name, plugin in dict(others, bund=bund, alarms=Alarms(layouts), pico=Pico, espeak=Espeak).items():
        yield candidate(plugin, "built-in", name)


def vehicle_end(name: CallName, land: str) -> int | None:
    """Where the parts of a written name end that its vehicle has too, by our rule for the Land."""
    keyword, rules = name.parts[0].text, land.lower()
    rules = next((each for each, (_, word) in _ORGANISATIONS.items() if word == keyword), rules)
    if rules not in (*_MODULES, *SCHEMES) or has_finding(name, "number-form"):
        return None
    return rules_of(rules).vehicle_end(name)


def scheme_of(name: str) -> Scheme:
    """A built-in rule, as the scheme that a user's file extends."""
    if name in _MODULES:
        return lazy.Scheme(land=name.upper(), amends=lazy.land(name))
    return lazy.bundled_scheme(_FOLDER / f"{name}.toml").scheme


def user_scheme(path: FilePath) -> Candidate:
    """A user's scheme file. A faulty one raises `SchemeError`, with the key or the line."""
    scheme = lazy.read_scheme(path, {name: partial(scheme_of, name) for name in (*_MODULES, *SCHEMES)})
    return candidate(lazy.UserScheme(scheme, _check_by_land), "scheme", scheme.name, os.fspath(path))


def _check_by_land(opta: Opta) -> list[Finding] | None:
    name = opta.land.lower()
    return rules_of(name).opta_check(opta) if name in (*_MODULES, *LAND_SCHEMES) else None
