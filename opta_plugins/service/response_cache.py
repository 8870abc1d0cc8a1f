"""The JSON of the names that were asked for, which takes longer to write than the name to find."""

from __future__ import annotations

from hostspecs import OptaError
from hostspecs.options import OptionArguments

from ..host import Host, resolver_of
from ..language import refusal_to_dict
from ..lookup.cache import Cache
from .responses import to_json


class Results:
    """Keeps as many as the host keeps units, and starts afresh whenever the host does."""

    def __init__(self, host: Host) -> None:
        self._host = host
        self._kept: tuple[object, Cache[bytes]] = None, Cache(0)

    def known(self, name: str, options: OptionArguments, lang: str) -> bytes | None:
        """The result if it is kept. This asks no plugin, so it never waits."""
        return self._cache().get((name, lang, *options.items()))

    def result(self, name: str, options: OptionArguments, lang: str) -> bytes:
        cache, key = self._cache(), (name, lang, *options.items())
        if (known := cache.get(key)) is not None:
            return known
        try:
            unit = self._host.resolve(name, **options)
        except OptaError as error:
            return to_json(refusal_to_dict(name, error, lang))
        made = to_json(unit.to_dict(lang))
        if resolver_of(self._host).may_keep(unit):
            cache.put(key, made)
        return made

    def _cache(self) -> Cache[bytes]:
        resolver, kept = resolver_of(self._host), self._kept
        if kept[0] is not resolver:
            kept = self._kept = resolver, Cache(resolver.units.size)
        return kept[1]
