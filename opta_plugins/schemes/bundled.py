"""The schemes in data/, as plugins that open their file when the first unit of theirs arrives."""

from __future__ import annotations

from functools import cache
from typing import TYPE_CHECKING

from hostspecs import CallName, Description, Finding, Opta, Options, hookimpl

if TYPE_CHECKING:
    from .plugin import SchemePlugin


@cache
def _loaded(name: str) -> SchemePlugin:
    from .loading import read_bundled
    from .plugin import SchemePlugin

    return SchemePlugin(read_bundled(name))


class _Waiting:
    def __init__(self, name: str) -> None:
        self.name = name
        # pluggy finds a method much faster on the instance than through its class.
        vars(self).update({hook: getattr(self, hook) for hook in dir(self)})

    def __dir__(self) -> list[str]:
        # pluggy inspects every name listed here, for each scheme at each start.
        return [name for name in vars(type(self)) if name.startswith("opta_")]


class LandScheme(_Waiting):
    """The scheme of a Land."""

    def __init__(self, name: str) -> None:
        super().__init__(name)
        self._land = name.upper()

    @hookimpl
    def opta_call_name(self, opta: Opta, place: str | None, options: Options) -> CallName | None:
        return _loaded(self.name).opta_call_name(opta, place, options) if opta.land == self._land else None

    @hookimpl
    def opta_read_name(self, name: CallName, land: str | None, options: Options) -> CallName | None:
        return _loaded(self.name).opta_read_name(name, land, options) if land == self._land else None

    @hookimpl
    def opta_adapt(
        self, name: CallName, opta: Opta | None, land: str | None, options: Options
    ) -> CallName | None:
        return _loaded(self.name).opta_adapt(name, opta, land, options) if land == self._land else None

    @hookimpl
    def opta_check(self, opta: Opta) -> list[Finding] | None:
        return _loaded(self.name).check_land(opta) if opta.land == self._land else None

    @hookimpl
    def opta_build(self, description: Description) -> Opta | None:
        return _loaded(self.name).opta_build(description) if description.land == self._land else None


class OrganisationScheme(_Waiting):
    """The scheme of an organisation in every Land. Its layout is unknown, so the Bund's checks and builds."""

    def __init__(self, name: str, organisation: str, keyword: str) -> None:
        super().__init__(name)
        self._organisation = organisation
        self._keyword = keyword

    @hookimpl
    def opta_call_name(self, opta: Opta, place: str | None, options: Options) -> CallName | None:
        if opta.organisation != self._organisation:
            return None
        return _loaded(self.name).opta_call_name(opta, place, options)

    @hookimpl
    def opta_read_name(self, name: CallName, land: str | None, options: Options) -> CallName | None:
        if name.parts[0].text != self._keyword:
            return None
        return _loaded(self.name).opta_read_name(name, land, options)

    @hookimpl
    def opta_adapt(
        self, name: CallName, opta: Opta | None, land: str | None, options: Options
    ) -> CallName | None:
        if name.parts[0].text != self._keyword:
            return None
        return _loaded(self.name).opta_adapt(name, opta, land, options)


LAND_SCHEMES = {
    name: LandScheme(name)
    for name in ("nw", "he", "rp", "sh", "sn", "th", "bb", "mv", "sl", "be", "hh", "hb")
}
SCHEMES: dict[str, LandScheme | OrganisationScheme] = {
    **LAND_SCHEMES,
    "thw": OrganisationScheme("thw", "THW", "Heros"),
    "air": OrganisationScheme("air", "CHR", "Christoph"),
}
