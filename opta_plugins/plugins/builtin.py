"""The plugins that ship with the library. The federal one answers what no Land does, so it is last."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from functools import partial
from importlib.util import find_spec
from pathlib import Path

from hostspecs import Alarm, Finding, Opta, Voice, hookimpl
from hostspecs.alarms import Payload
from hostspecs.files import FilePath
from speech.voices.espeak import EspeakVoice
from speech.voices.pico import PicoVoice

from .. import laender
from ..alarms.layouts import Layout, read_layout
from ..laender import bund, bw, by, ni, st
from ..rules.schemes.bundled import LandScheme, OrganisationScheme, loaded
from ..rules.schemes.loading import read_scheme
from ..rules.schemes.plugin import UserScheme
from ..rules.schemes.scheme import Amendable, Scheme
from .registry import Offer, offer

_FOLDER = Path(laender.__file__).parent
_REGULATED: dict[str, Amendable] = {"by": by, "bw": bw, "ni": ni, "st": st}
LAND_SCHEMES = {
    name: LandScheme(_FOLDER / f"{name}.toml")
    for name in ("nw", "he", "rp", "sh", "sn", "th", "bb", "mv", "sl", "be", "hh", "hb")
}
SCHEMES: dict[str, LandScheme | OrganisationScheme] = {
    **LAND_SCHEMES,
    "thw": OrganisationScheme(_FOLDER / "thw.toml", "THW", "Heros"),
    "air": OrganisationScheme(_FOLDER / "air.toml", "CHR", "Christoph"),
}


class Pico:
    """Offers the embedded voice. Where only espeak-ng is installed, as on macOS, its absence is no fault."""

    @hookimpl
    def opta_voices(self) -> list[Voice]:
        return [PicoVoice()] if find_spec("py_nanotts") or not find_spec("espeakng_loader") else []


class Espeak:
    """Offers the voice behind Pico."""

    @hookimpl
    def opta_voices(self) -> list[Voice]:
        return [EspeakVoice()]


class Alarms:
    """Reads the alarm formats: those of a user's layout files, and then ours."""

    def __init__(self, layouts: Sequence[Layout]) -> None:
        self._layouts = layouts

    @hookimpl
    def opta_read_alarm(self, payload: Payload) -> Alarm | None:
        # The readers bring the libraries for mail and XML along, which are heavy.
        from ..alarms.formats import Formats

        return Formats(self._layouts).read(payload)


def built_in(layouts: Sequence[Layout] = ()) -> Iterator[Offer]:
    """Offer our own plugins, in their order."""
    plugins = {
        **_REGULATED,
        **SCHEMES,
        "bund": bund,
        "alarms": Alarms(layouts),
        "pico": Pico,
        "espeak": Espeak,
    }
    for name, plugin in plugins.items():
        yield offer(plugin, "built-in", name)


def scheme_of(name: str) -> Scheme:
    """A built-in rule, as the scheme that a user's file extends."""
    if name in _REGULATED:
        return Scheme(land=name.upper(), amends=_REGULATED[name])
    return loaded(SCHEMES[name].path).scheme


def user_scheme(path: FilePath) -> Offer:
    """Offer a scheme file. A faulty one raises `SchemeError`, with the key or the line."""
    scheme = read_scheme(path, {name: partial(scheme_of, name) for name in (*_REGULATED, *SCHEMES)})
    return offer(UserScheme(scheme, _check_by_land), "scheme", scheme.name, os.fspath(path))


def user_layout(path: FilePath) -> Layout:
    """A layout file, for `built_in`. A faulty one raises `LayoutError`, with the key or the line."""
    return read_layout(path)


def _check_by_land(opta: Opta) -> list[Finding] | None:
    plugin = _REGULATED.get(opta.land.lower()) or LAND_SCHEMES.get(opta.land.lower())
    return plugin.opta_check(opta) if plugin else None
