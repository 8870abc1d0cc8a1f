"""The steps of a lookup: read the text, ask the directory and the plugins, apply the options, and check."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from hostspecs import CallName, Finding, Message, Opta, OptaError, Options, UnreadableError
from speech.lexicon import Lexicon
from speech.names import name_words, say_words
from speech.pronunciation import runs_of

from .. import lazy
from ..plugins.registry import VENDORS, Registry
from ..reading.addresses.positions import read_exact
from ..rules.faults import weighed
from ..rules.issi import read_issi
from ..rules.pieces import doubted, join
from .cache import Cache
from .listed_units import ListedUnits
from .naming import Named, as_asked, check, likeliest, name_address, refine, vehicle_of, with_options
from .unit import Unit

if TYPE_CHECKING:
    from ..directory import Directory
    from ..directory.entries import Entry
    from ..reading.names.written import Written


class Notes:
    """What one lookup has found so far. ``findings`` has the repairs, and the plugins that failed."""

    def __init__(self, registry: Registry) -> None:
        self.findings: list[Finding] = []
        self._registry = registry
        self._checked: dict[Opta, list[Finding]] = {}

    def check(self, opta: Opta) -> list[Finding]:
        """What the checks find in an address, then those that failed. Each address is checked once."""
        if opta not in self._checked:
            failures: list[Finding] = []
            self._checked[opta] = check(self._registry.hooks, opta, failures) + failures
        return self._checked[opta]


class Resolver:
    """Looks up units with one directory and one set of plugins.

    When either changes, the host makes a new resolver. A lookup under way finishes on the old one, so it
    cannot put an old answer into the new cache of ``units``.
    """

    def __init__(
        self,
        registry: Registry,
        lexicon: Lexicon,
        directory: Directory | None,
        defaults: Options,
        cache_size: int,
    ) -> None:
        self.registry = registry
        self.lexicon = lexicon
        self.directory = directory
        self.defaults = defaults
        self.units: Cache[Unit] = Cache(cache_size)
        self._listed = lazy.DirectoryLookup(directory, registry, lexicon) if directory else None
        # A vendor's plugin without checks follows no rule. Its names are master data, which no fault lowers.
        naming = {
            each.plugin_name
            for each in registry.manager.hook.opta_call_name.get_hookimpls()
            if not each.wrapper
        }
        vendors = [each for each in registry.plugins if each.origin in VENDORS]
        self._master_data = naming & {each.name for each in vendors if "opta_check" not in each.hooks}

    @cached_property
    def user_words(self) -> frozenset[str]:
        """The words that the user's lexicons and directory spell out, and that no voice respells."""
        return runs_of([*self.lexicon.words, *(self._listed.namer.given_words() if self._listed else ())])

    def resolve(self, text: str, options: Options, *, known_unit: bool = False) -> Unit:
        """Name whatever the text holds, without the cache, or raise `OptaError`.

        A ``known_unit`` stands where only units do, as in a fleet list, so numbers alone are enough.
        """
        notes = Notes(self.registry)
        noted = notes.findings
        if (opta := read_exact(text)) is not None:
            return self._unit(text, opta, self._by_address(opta, options, noted), notes)
        try:
            reading = lazy.read(text, notes.check, options.land, known_unit)
        except OptaError as error:
            listed = self._listed.by_any_text(text, options, noted) if self._listed else None
            if listed is None:
                raise self._refusal(text, error) from None
            return self._unit(text, None, listed, notes)
        noted += reading.findings
        if not isinstance(reading, lazy.Reading):
            return self._unit(text, None, self._by_name(text, reading, options, noted), notes)
        readings = [reading.opta, *reading.others]
        opta, *others = self._listed.listed_first(readings) if self._listed else readings
        rivals = [
            with_options(self.registry, self._by_address(each, options, []), []).text for each in others
        ]
        named = self._by_address(opta, options, noted)
        named = named._replace(name=join(named.name, doubted(reading.doubts)))
        return self._unit(text, opta, named, notes, rivals)

    @cached_property
    def search(self) -> lazy.Search:
        return lazy.Search(self)

    @cached_property
    def listed_units(self) -> ListedUnits:
        return ListedUnits(self.directory.entries if self.directory else (), self._of_entry, self.may_keep)

    def may_keep(self, unit: Unit) -> bool:
        """Whether the unit may be cached. A hook that failed for it may work the next time."""
        failures = [finding for finding in unit.findings if finding.code == "plugin-failed"]
        return len(failures) <= len(self.registry.load_failures)

    def _of_entry(self, entry: Entry) -> Unit:
        assert self._listed
        notes = Notes(self.registry)
        named = self._listed.by_entry(entry, self.defaults, notes.findings)
        return self._unit(str(entry.opta or named.name.text), entry.opta, named, notes)

    def _refusal(self, text: str, error: OptaError) -> OptaError:
        """An ISSI is no mistyped name. What it lacks is a row."""
        if not (isinstance(error, UnreadableError) and text.strip().isdecimal() and len(text.strip()) > 5):
            return error
        if (issi := read_issi(text.strip())) is None:
            return error
        if self.directory:
            return UnreadableError(Message("No directory row has the ISSI {issi!r}", issi=issi), position=1)
        message = Message("{issi} may be an ISSI. Only a directory can tell which unit has it", issi=issi)
        return UnreadableError(message, position=1)

    def _by_address(self, opta: Opta, options: Options, noted: list[Finding]) -> Named:
        if self._listed:
            return self._listed.by_address(opta, options, noted)
        address = vehicle_of(opta)
        vehicle = name_address(self.registry, address, None, options, noted)[0] if address else None
        name, plugin = name_address(self.registry, opta, None, options, noted, vehicle)
        return Named(name, plugin, opta, opta.land, options, vehicle=vehicle)

    def _by_name(self, text: str, written: Written, options: Options, noted: list[Finding]) -> Named:
        if self._listed:
            return self._listed.by_name(text, written, options, noted)
        land = written.land or options.land
        name = likeliest(self.registry, (written.name, *written.others), land, options)
        name, plugin = refine(self.registry, name, land, options, noted)
        return Named(name, plugin, None, land, options, region=written.region)

    def _unit(
        self, text: str, sent: Opta | None, named: Named, notes: Notes, rivals: Sequence[str] = ()
    ) -> Unit:
        """``sent`` is the address in the text, if it is one, and ``rivals`` name its other readings."""
        opta, land, issi, options = named.opta, named.land, named.issi, named.options
        name = with_options(self.registry, named, notes.findings)
        words, label = self._given_forms(name, named, notes.findings)
        spoken = say_words(words, options).text if words else name_words(name, options, self.lexicon)
        call_name = name.text
        if rivals and len(names := tuple(dict.fromkeys([call_name, *rivals]))) > 1:
            name = name._replace(certainty="unresolved", candidates=names)
        if sent is not None and sent.kind == "birth":
            # It stays the unit's address, though the directory may have named it by another.
            opta, land, issi = sent, sent.land, sent.issi
        faults = notes.check(opta) if opta else []
        findings = [*notes.findings, *name.findings, *faults, *self.registry.load_failures]
        if faults or opta is not named.opta:
            name = self._after_checks(name, named, notes)
            findings += name.findings
        return Unit(
            input=text,
            opta=opta,
            kind=sent.kind if sent else "call_name",
            land=land,
            call_name=call_name,
            spoken=spoken,
            plugin=named.plugin,
            issi=issi,
            name=name,
            findings=tuple(dict.fromkeys(findings)),
            _named=named,
            _given_words=words,
            _listed_label=label,
            _registry=self.registry,
            _lexicon=self.lexicon,
        )

    def _given_forms(
        self, name: CallName, named: Named, noted: list[Finding]
    ) -> tuple[str | None, str | None]:
        """The words that the directory or else a plugin has for the name, and the directory's label."""
        opta, land, options, forms = named.opta, named.land, named.options, named.forms
        words, label = forms.extended_to(name, options, self.lexicon) if forms else (None, None)
        if not words:
            hooks = self.registry.hooks
            words = hooks.first(
                "opta_speech", noted, land, name=name, opta=opta, land=land, options=options
            ).value
        return words, label

    def _after_checks(self, name: CallName, named: Named, notes: Notes) -> CallName:
        """A fault in the address that the name was made from may lower the name's certainty."""
        if named.opta is None or named.plugin in self._master_data or not (faults := notes.check(named.opta)):
            return name
        return as_asked(weighed(name, named.opta, faults, listed=named.plugin == "directory"), named.options)
