"""The way from text to a unit, over one fixed set of plugins, directory and lexicon."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from hostspecs import CallName, Finding, Message, Opta, OptaError, Options, Utterance
from hostspecs.options import Charset
from speech.lexicon import Lexicon
from speech.names import name_words, say_name, say_words

from .laender.pieces import join, unresolved
from .plugins.registry import Registry
from .reading.positions import read_exact
from .unit import Unit

if TYPE_CHECKING:
    from .directory import Directory, Entry
    from .labels import Label
    from .reading.choosing import Reading
    from .reading.written import Written

_PLAIN = Options()


class Resolver:
    """It never changes: a host that reloads makes a new one, and lookups under way finish on the old."""

    def __init__(self, registry: Registry, lexicon: Lexicon) -> None:
        self.registry = registry
        self.lexicon = lexicon
        self.directory: Directory | None = None

    def with_directory(self, directory: Directory) -> Resolver:
        """A resolver like this one that asks the directory first."""
        resolver = Resolver(self.registry, self.lexicon)
        resolver.directory = directory
        return resolver

    def resolve(self, text: str, options: Options) -> Unit:
        """Name whatever the text holds, or raise `OptaError`."""
        if (opta := read_exact(text)) is not None:
            return self._address(text, opta, options, [])
        from .reading.written import Written

        try:
            reading = self.read(text)
        except OptaError:
            entry = self.directory.find_unreadable(text, self._plain_name) if self.directory else None
            if entry is None:
                raise
            return self._listed(text, entry, options, [])
        if isinstance(reading, Written):
            return self._written(text, reading, options)
        return self._address(text, reading.opta, options, list(reading.findings), reading.others)

    def read(self, text: str) -> Reading | Written:
        """Read text as an address or a written name. The Länder's checks tell which reading is likeliest."""
        from .reading.choosing import read

        return read(text, self._faults)

    def _faults(self, opta: Opta) -> Iterator[Finding]:
        for findings in self.registry.check.all((opta,), []):
            yield from findings

    def check(self, opta: Opta) -> list[Finding]:
        """What all plugins find wrong with an address."""
        failures: list[Finding] = []
        answers = self.registry.check.all((opta,), failures)
        return [finding for findings in answers for finding in findings] + failures

    def _address(
        self, text: str, opta: Opta, options: Options, noted: list[Finding], others: Sequence[Opta] = ()
    ) -> Unit:
        entry, named = None, opta
        if self.directory is not None:
            entry = self.directory.find_address(opta)
            if opta.kind == "birth" and entry and entry.opta:
                named = entry.opta
            options = self._with_role(named, options)
        name, plugin = self._name(named, entry, options, noted)
        if others:
            names = [name.text, *(self._name(other, None, options, [])[0].text for other in others)]
            if len(set(names)) > 1:
                name = name._replace(certainty="unresolved", candidates=tuple(dict.fromkeys(names)))
        unit = self._unit(text, name, plugin, named, opta.land, entry, options, noted)
        if opta.kind == "birth":
            unit.__dict__.update(opta=opta, kind="birth", issi=opta.issi)
        return unit

    def _with_role(self, opta: Opta, options: Options) -> Options:
        role = self.directory.role(opta) if self.directory and opta.suffix and not options.role else None
        return replace(options, role=role) if role else options

    def _name(
        self, opta: Opta, entry: Entry | None, options: Options, noted: list[Finding]
    ) -> tuple[CallName, str]:
        registry = self.registry
        place = self.directory.place(opta) if self.directory else None
        if place is None and registry.place.implemented:
            place = registry.place.first((opta,), noted)[0]
        name, plugin = registry.call_name.first((opta, place, options), noted)
        if name is None:
            name, plugin = _nameless(opta), "none"
        if entry is None or entry.name is None:
            return name, plugin

        listed = self._refined(entry.name, opta.land, options, noted)[0]
        listed = CallName(listed.parts, unit_type=name.unit_type or listed.unit_type, zwo=listed.zwo)
        if opta.suffix and entry.opta and not entry.opta.suffix:
            # The Land's rule tells what a handheld adds to its vehicle's name.
            vehicle = registry.call_name.first((Opta(opta[:23]), place, options), noted)[0] or name
            listed = join(listed, _addition(name, vehicle))
        return listed, "directory"

    def _refined(
        self, name: CallName, land: str | None, options: Options, noted: list[Finding]
    ) -> tuple[CallName, str]:
        refined, plugin = self.registry.read_name.first((name, land, options), noted)
        return (name, "written") if refined is None else (refined, plugin)

    def _written(self, text: str, written: Written, options: Options) -> Unit:
        land = written.land or options.land
        noted = list(written.findings)
        if self.directory is not None:
            entries = self.directory.find_name(written.name, land, self._plain_name)
            if len(entries) == 1:
                return self._listed(text, entries[0], options, noted)
            if entries:
                rows = ", ".join(str(entry.row) for entry in entries[:10])
                message = Message("The name fits several units of the directory, in rows {rows}", rows=rows)
                noted.append(Finding("name-not-unique", "warning", message))
        name, plugin = self._refined(written.name, land, options, noted)
        return self._unit(text, name, plugin, None, land, None, options, noted)

    def _plain_name(self, opta: Opta) -> CallName:
        return self._name(opta, None, _PLAIN, [])[0]

    def _listed(self, text: str, entry: Entry, options: Options, noted: list[Finding]) -> Unit:
        """The unit of a directory row that was found by its name or ISSI."""
        if entry.opta is not None:
            unit = self._address(text, entry.opta, options, noted)
            unit.__dict__["kind"] = "call_name"
            return unit
        assert entry.name is not None
        land = entry.land or options.land
        name = self._refined(entry.name, land, options, noted)[0]
        return self._unit(text, name, "directory", None, land, entry, options, noted)

    def _unit(
        self,
        text: str,
        full_name: CallName,
        plugin: str,
        opta: Opta | None,
        land: str | None,
        entry: Entry | None,
        options: Options,
        noted: list[Finding],
    ) -> Unit:
        registry, name = self.registry, full_name
        if options.band != "digital" or options.role or options.carrying or options.slash or options.shorten:
            name = registry.adapt.first((name, opta, land, options), noted)[0] or name
        if not options.infer and name.certainty == "inferred":
            name = name._replace(certainty="unresolved")

        unit = Unit.__new__(Unit)
        fields = unit.__dict__
        words = None
        if entry is not None:
            words, label = self._own_forms(entry, name, opta, options)
            fields.update(issi=entry.issi if entry.is_radio(opta) else None, _own_label=label)
        if words is None and registry.speech.implemented:
            words = registry.speech.first((name, opta, land, options), noted)[0]
        if words is None:
            fields["spoken"] = name_words(name, options, self.lexicon)
        else:
            fields.update(spoken=self.say(name, words, options).text, _own_words=words)
        fields["input"] = text
        fields["opta"] = opta
        fields["kind"] = "call_name" if opta is None else opta.kind
        fields["land"] = land
        fields["name"] = name
        fields["call_name"] = name.text
        fields["plugin"] = plugin
        fields["_resolver"] = self
        fields["_options"] = options
        fields["_full_name"] = full_name
        if noted:
            fields["_noted"] = tuple(noted)
        return unit

    def _own_forms(
        self, entry: Entry, name: CallName, opta: Opta | None, options: Options
    ) -> tuple[str | None, str | None]:
        """A row's spoken form and label. They stand for the plain name, so a role or handheld is added."""
        if not (entry.spoken or entry.display):
            return None, None
        if entry.opta is None or opta is None:
            plain = entry.name or name
        else:
            plain = self._name(entry.opta, entry, replace(options, role=None), [])[0]
        if [part.text for part in name.parts[: len(plain.parts)]] != [part.text for part in plain.parts]:
            return None, None
        extra = name.parts[len(plain.parts) :]
        words, label = entry.spoken, entry.display
        if words and extra:
            words += ", " + say_name(name._replace(parts=extra), options, self.lexicon).paused_text
        if label:
            label += "".join(part.before + part.text for part in extra)
        return words, label

    def say(self, name: CallName, words: str | None, options: Options) -> Utterance:
        """A name with its pauses, or the ready-made words for it."""
        if words is None:
            return say_name(name, options, self.lexicon)
        return say_words(words, options, self.lexicon)

    def labels(self, units: Sequence[Unit], width: int, lines: int, charset: Charset) -> list[Label]:
        """Labels that fit the space, and differ where the units do."""
        from .labels import Request, make_labels
        from .labels.space import Space

        space = Space(width, lines, charset)
        requests = []
        for unit in units:
            failures: list[Finding] = []
            own = space.take(unit._own_label) if unit._own_label else None
            if own is None and self.registry.display.implemented:
                asked = unit.name, unit.opta, unit.land, width, lines, charset
                own = self.registry.display.first(asked, failures)[0]
            requests.append(Request(unit.name, unit.opta, own, tuple(failures)))
        return make_labels(requests, space)


def _nameless(opta: Opta) -> CallName:
    message = Message("No plugin has a name for this address")
    return unresolved(" ".join(opta.split()), Finding("no-name", "warning", message))


def _addition(name: CallName, vehicle: CallName) -> CallName:
    """The parts that a handheld's name has beyond its vehicle's, and what is unsure about them."""
    findings = tuple(finding for finding in name.findings if finding not in vehicle.findings)
    return CallName(
        name.parts[len(vehicle.parts) :], name.certainty if findings else "certain", findings=findings
    )
