"""The steps of a lookup: read the text, ask the directory, then the plugins, and apply the options."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from hostspecs import Finding, Opta, OptaError, Options
from speech.lexicon import Lexicon
from speech.names import name_words
from speech.pronunciation import runs_of

from ..directory import Directory
from ..plugins.registry import Registry
from ..reading.addresses.positions import read_exact
from ..reading.choosing import Reading, read
from ..reading.names.written import Written
from ..rules.pieces import doubted, join
from .directory_lookup import Listing
from .naming import Named, check, name_address, refine, with_options
from .rendering import Renderer
from .unit import Unit


class Resolver:
    """It never changes: a host that reloads makes a new one, and lookups under way finish on the old.

    Methods that take the list ``noted`` add to it what was repaired, and which plugins failed.
    """

    def __init__(
        self, registry: Registry, lexicon: Lexicon, directory: Directory | None, cache_size: int
    ) -> None:
        self.directory = directory
        self.renderer = Renderer(registry, lexicon, cache_size)
        self._registry = registry
        self._lexicon = lexicon
        self._listing = Listing(directory, registry, lexicon) if directory else None
        # A vendor's plugin that checks nothing follows no rule. Its names are its own data.
        self._own_lists = {name for name, _ in registry.call_name.plain} & {
            each.name
            for each in registry.plugins
            if each.origin in ("host", "installed") and "opta_check" not in each.hooks
        }

    @cached_property
    def own_runs(self) -> frozenset[str]:
        """The words that lexicons and the directory spell out, and that no voice respells."""
        return runs_of([*self._lexicon.words, *(self._listing.own_words() if self._listing else ())])

    def resolve(self, text: str, options: Options, *, known_unit: bool = False) -> Unit:
        """Name whatever the text holds, or raise `OptaError`.

        A ``known_unit`` stands where only units do, as in a fleet list, so numbers alone are enough.
        """
        noted: list[Finding] = []
        if (opta := read_exact(text)) is not None:
            return self._unit(text, opta, self._by_address(opta, options, noted), noted)
        try:
            reading = read_with(self._registry, text, options.land, known_unit)
        except OptaError:
            listed = self._listing.by_any_text(text, options, noted) if self._listing else None
            if listed is None:
                raise
            return self._unit(text, None, listed, noted)
        noted += reading.findings
        if isinstance(reading, Written):
            return self._unit(text, None, self._by_name(text, reading, options, noted), noted)
        readings = [reading.opta, *reading.others]
        opta, *others = self._listing.listed_first(readings) if self._listing else readings
        rivals = [
            with_options(self._registry, self._by_address(each, options, []), []).text for each in others
        ]
        named = self._by_address(opta, options, noted)
        named = named._replace(name=join(named.name, doubted(reading.doubts)))
        return self._unit(text, opta, named, noted, rivals)

    def _by_address(self, opta: Opta, options: Options, noted: list[Finding]) -> Named:
        if self._listing:
            return self._listing.by_address(opta, options, noted)
        name, plugin = name_address(self._registry, opta, None, options, noted)
        return Named(name, plugin, opta, opta.land, options)

    def _by_name(self, text: str, written: Written, options: Options, noted: list[Finding]) -> Named:
        if self._listing and (listed := self._listing.by_name(text, written, options, noted)):
            return listed
        land = written.land or options.land
        name, plugin = refine(self._registry, written.name, land, options, noted)
        return Named(name, plugin, None, land, options)

    def _unit(
        self, text: str, sent: Opta | None, named: Named, noted: list[Finding], rivals: Sequence[str] = ()
    ) -> Unit:
        """``sent`` is the address in the text, if it is one, and ``rivals`` name its other readings."""
        full_name, plugin, opta, land, options, issi, forms = named
        name = with_options(self._registry, named, noted)
        words = self._registry.speech.first((name, opta, land, options), noted)[0]
        listed_words, label = forms.extended_to(name, options, self._lexicon) if forms else (None, None)
        words = listed_words or words
        if words is None:
            spoken = name_words(name, options, self._lexicon)
        else:
            spoken = self.renderer.say(name, words, options).text
        call_name = name.text
        if rivals and len(names := tuple(dict.fromkeys([call_name, *rivals]))) > 1:
            name = name._replace(certainty="unresolved", candidates=names)
        if sent is not None and sent.kind == "birth":
            # It stays the unit's address, though the directory may have named it by another.
            opta, land, issi = sent, sent.land, sent.issi
        return Unit(
            input=text,
            opta=opta,
            kind=sent.kind if sent else "call_name",
            land=land,
            call_name=call_name,
            spoken=spoken,
            plugin=plugin,
            issi=issi,
            _name=name,
            _named_from=None if plugin in self._own_lists else named.opta,
            _full_name=full_name,
            _options=options,
            _noted=tuple(noted),
            _own_words=words,
            _own_label=label,
            _later=self.renderer,
        )


def read_with(
    registry: Registry, text: str, land: str | None = None, known_unit: bool = False
) -> Reading | Written:
    """Read text as an address or a written name. The Länder's checks tell which reading is likeliest."""
    return read(text, lambda opta: check(registry, opta, []), land, known_unit)
