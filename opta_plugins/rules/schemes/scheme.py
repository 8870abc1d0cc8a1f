"""What a scheme file says, once it is checked."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Protocol

from hostspecs import CallName, Description, Finding, Message, Opta, Options, Part

from ..patterns import Form, Layout
from ..pieces import NOTHING, inferred
from ..type_table import TypeTable
from .numbers import Rows, table_for


class LandPlugin(Protocol):
    """The hooks that every built-in Land has, and where the vehicle's parts of a written name end."""

    def opta_call_name(self, opta: Opta, place: str | None, options: Options) -> CallName | None: ...
    def opta_read_name(self, name: CallName, land: str | None, options: Options) -> CallName | None: ...
    def opta_adapt(
        self, name: CallName, opta: Opta | None, land: str | None, options: Options
    ) -> CallName | None: ...
    def vehicle_end(self, name: CallName) -> int | None: ...
    def opta_check(self, opta: Opta) -> list[Finding] | None: ...
    def opta_build(self, description: Description) -> Opta | None: ...


class Amendable(LandPlugin, Protocol):
    """A Land's plugin that a scheme can extend."""

    FORM: Form
    """The order of the numbers in its written names."""
    REQUIRED: frozenset[str]
    """Those of them that a name always has."""


@dataclass(frozen=True, eq=False)
class Scheme:
    """The fields follow the keys of docs/schemes.md."""

    name: str = ""
    title: str = ""
    evidence: str = "unverified"
    sources: tuple[str, ...] = ()
    gaps: tuple[str, ...] = ()
    land: str = ""
    organisations: frozenset[str] = frozenset()
    regions: frozenset[str] = frozenset()
    amends: Amendable | None = None
    """The built-in plugin whose names this scheme changes. Without one, the scheme has a form."""
    form: Form | None = None
    form_doubt: CallName = NOTHING
    """What the file that gave the form makes of a name's certainty."""
    required: frozenset[str] = frozenset()
    keywords: Mapping[str, str] = field(default_factory=dict)
    """By block 2, with "" for the control room."""
    keywords_2m: Mapping[str, str] = field(default_factory=dict)
    place_from: str = "gemeinde"
    namesake: str = ""
    region_names: Mapping[str, str] = field(default_factory=dict)
    layouts: tuple[Layout, ...] = ()
    addresses_known: bool = True
    zwo: bool | None = None
    leading_zeros: bool = True
    silent: tuple[str, ...] = ()
    unit_type: str = ""
    numbers: tuple[Rows, ...] = ()
    """The rows of each file, the extended one first."""
    stations: tuple[Rows, ...] = ()

    def said(self, part: Part) -> Part:
        """The part with the scheme's way of saying a number."""
        if part.kind != "number" or part.spoken is not None:
            return part
        if part.text in self.silent:
            return part._replace(spoken="")
        if not self.leading_zeros and part.text.startswith("0"):
            return part._replace(spoken=part.text.lstrip("0") or "0")
        return part

    def spoken(self, name: CallName) -> CallName:
        """The name with the scheme's way of speaking."""
        zwo = name.zwo if self.zwo is None else self.zwo
        return name._replace(parts=tuple(map(self.said, name.parts)), zwo=zwo)


@lru_cache(maxsize=512)
def types(scheme: Scheme, organisation: str) -> TypeTable:
    return table_for(scheme.numbers, organisation)


@lru_cache(maxsize=512)
def stations(scheme: Scheme, organisation: str) -> TypeTable:
    return table_for(scheme.stations, organisation)


def form_doubt(title: str, evidence: str) -> CallName:
    if evidence == "regulation":
        return NOTHING
    if evidence == "second-hand":
        message = Message("The form of the name is known only second-hand ({scheme})", scheme=title)
    else:
        message = Message("The form of the name has no reliable source ({scheme})", scheme=title)
    return inferred(Finding("scheme-inferred", "info", message))
