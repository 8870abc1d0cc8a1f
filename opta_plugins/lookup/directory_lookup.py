"""Name a unit by the directory, with the plugins' name filling in what its rows leave open."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain

from hostspecs import CallName, Finding, Message, Opta, OptaError, Options
from hostspecs.names import TYPE_DOUBTS
from speech.lexicon import Lexicon
from speech.names import name_words

from ..directory.entries import Directory, Entry
from ..directory.forms import Forms
from ..directory.keys import name_key
from ..directory.place_parts import pronounced, with_place
from ..plugins.registry import Registry
from ..reading.cleaning import clean
from ..reading.names.plate_codes import with_district
from ..reading.names.written import Written, has_finding, split_any_name
from ..rules.doubts import DOUBTS, without_doubts
from ..rules.issi import read_issi
from ..rules.pieces import doubted, join
from ..tables.row_numbers import listed
from .name_finder import NameFinder
from .naming import Named, likeliest, name_address, refine

_PLAIN = Options()


class DirectoryLookup:
    """Finds the row for an address, a name or an id, and names the unit by it."""

    def __init__(self, directory: Directory, registry: Registry, lexicon: Lexicon) -> None:
        self._directory = directory
        self._registry = registry
        self._lexicon = lexicon
        self._names = NameFinder(directory.entries, lambda opta, noted: self._by_rule(opta, _PLAIN, noted)[0])

    def by_address(self, opta: Opta, options: Options, noted: list[Finding]) -> Named:
        """The unit for any address, whether or not a row speaks of it."""
        if opta.issi is None:
            return self._addressed(opta, self._directory.radio_entry(opta), options, noted)
        entry = self._directory.by_issi.get(opta.issi)
        return self._addressed(entry.opta if entry and entry.opta else opta, entry, options, noted)

    def by_name(self, text: str, written: Written, options: Options, noted: list[Finding]) -> Named:
        """The one unit that a written name means, or else the name with the directory's place."""
        land = written.land or options.land
        readings = (written.name, *written.others)
        name = likeliest(self._registry, readings, land, options)
        placed = with_place(name, self._directory.codes)
        spellings = chain(
            self._spellings(text, name, placed, land), (each for each in readings if each != name)
        )
        found = (self._names.find(name, land, noted) for name in spellings)
        entries = next(filter(None, found), None) or self._with_sender_id(text)
        if len(entries) == 1:
            return self._of(entries[0], options, noted)
        if entries:
            rows = listed(entry.row for entry in entries)
            message = Message("The name fits several units of the directory, in rows {rows}", rows=rows)
            noted.append(Finding("name-not-unique", "warning", message))
        name, plugin = refine(self._registry, placed, land, options, noted)
        return Named(self._pronounced(name), plugin, None, land, options)

    def by_any_text(self, text: str, options: Options, noted: list[Finding]) -> Named | None:
        """The unit for an ISSI, a sender's id, or a name of no known form that stands in the directory."""
        try:
            cleaned = clean(text)[0].strip()
        except OptaError:
            return None
        # "40-1" is a unit's numbers, and not the ISSI 401.
        issi = read_issi(cleaned) if cleaned.isdecimal() or len(cleaned) > 8 else None
        entry = self._directory.by_issi.get(issi or "")
        entries = [entry] if entry else self._names.find(_as_typed(text), options.land, noted)
        entries = entries or self._with_sender_id(text)
        return self._of(entries[0], options, noted) if len(entries) == 1 else None

    def listed_first(self, readings: Sequence[Opta]) -> list[Opta]:
        """The readings of a typed address, with those that have a row in front."""
        return sorted(readings, key=lambda opta: self._directory.radio_entry(opta) is None)

    def given_words(self) -> Iterator[str]:
        """The rows' spoken forms, but for those that only repeat the name, as `opta convert` writes them."""
        yield from (*self._directory.pronunciations.values(), *self._directory.site_words.texts())
        for entry in self._directory.entries:
            names = [entry.name._replace(zwo=zwo) for zwo in (False, True)] if entry.name else []
            if entry.spoken and all(
                entry.spoken != name_words(name, _PLAIN, self._lexicon) for name in names
            ):
                yield entry.spoken

    def _spellings(self, text: str, name: CallName, placed: CallName, land: str | None) -> Iterator[CallName]:
        """The ways in which a row may have a written name, the likeliest first."""
        # A remark may be all that tells a reserve vehicle from the one that it stands in for.
        if has_finding(name, "remark-ignored"):
            yield _as_typed(text)
        yield name
        if (in_full := with_district(placed, land, True)) != name:
            yield in_full
        # A row's name is split without its Land, so with a keyword missing it may have other parts.
        # It also keeps its words and its plate code, as in "Florian Werk Eins" and "Florian NU Senden 30/1".
        if (as_typed := _as_typed(text)).parts != name.parts:
            yield as_typed

    def _with_sender_id(self, text: str) -> list[Entry]:
        entry = self._directory.with_sender_id(text)
        return [entry] if entry else []

    def _pronounced(self, name: CallName) -> CallName:
        return pronounced(name, self._directory.pronunciations.get(name.place or ""))

    def _of(self, entry: Entry, options: Options, noted: list[Finding]) -> Named:
        if entry.opta is not None:
            return self._addressed(entry.opta, entry, options, noted)
        assert entry.name is not None
        land = entry.land or options.land
        name = without_doubts(refine(self._registry, entry.name, land, options, noted)[0], DOUBTS)
        return Named(
            self._pronounced(name), "directory", None, land, options, entry.issi, _forms(name, entry)
        )

    def _addressed(self, opta: Opta, own: Entry | None, options: Options, noted: list[Finding]) -> Named:
        role = self._directory.role(opta) if opta.suffix and not options.role else None
        if role:
            options = replace(options, role=role)
        issi = own.issi if own else None
        own, vehicle = self._corrected(own), self._corrected(self._directory.vehicle_entry(opta))
        name, plugin = self._name(opta, own, vehicle, options, noted)

        forms = None
        # A handheld's row that has no name of its own leaves it its vehicle's forms.
        entry = own if own and (own.name or own.spoken or own.display) else vehicle
        if entry is not None and (entry.spoken or entry.display):
            is_plain = entry is own and not options.role
            plain = name if is_plain else self._name(entry.opta or opta, entry, vehicle, _PLAIN, [])[0]
            forms = _forms(plain, entry)
        return Named(self._pronounced(name), plugin, opta, opta.land, options, issi, forms)

    def _name(
        self, opta: Opta, own: Entry | None, vehicle: Entry | None, options: Options, noted: list[Finding]
    ) -> tuple[CallName, str]:
        """The name in the radio's own row, else that of its vehicle's row, else the plugins'."""
        by_rule, plugin = self._by_rule(opta, options, noted)
        own_name = own.name if own else None
        given = own_name or (vehicle.name if vehicle else None)
        if given is None:
            return by_rule, plugin
        refined = refine(self._registry, given, opta.land, options, noted)[0]
        typed = by_rule if by_rule.unit_type else refined
        doubts = tuple(finding for finding in typed.findings if finding.code in TYPE_DOUBTS)
        name = given._replace(
            parts=refined.parts, unit_type=typed.unit_type, findings=doubts, zwo=refined.zwo
        )
        name = join(name, doubted([each for each in refined.findings if each.code == "place-inferred"]))
        if own_name is None and opta.suffix:
            name = join(name, _addition(by_rule, self._by_rule(Opta(opta[:23]), options, noted)[0]))
        return name, "directory"

    def _by_rule(self, opta: Opta, options: Options, noted: list[Finding]) -> tuple[CallName, str]:
        """The plugins' name, with the place that the directory has for the site."""
        place = self._directory.places.get(opta)
        name, plugin = name_address(self._registry, opta, place, options, noted)
        station = self._directory.stations.get(opta) if place is None else None
        # A column such as Standort settles a place that is open, and overrules none.
        if station and (_lacks_place(name) or (name.place or "").casefold() == station.casefold()):
            name, plugin = name_address(self._registry, opta, name.place or station, options, noted)
        return pronounced(name, self._directory.site_words.get(opta)), plugin

    def _corrected(self, entry: Entry | None) -> Entry | None:
        """A row without the cells that are still as `opta convert` wrote them for an unresolved unit."""
        if entry is None or not entry.draft or entry.opta is None:
            return entry
        written = name_address(self._registry, entry.opta, None, _PLAIN, [])[0]
        if entry.name and name_key(entry.name) == name_key(written):
            entry = entry._replace(name=None)
        if entry.spoken == name_words(written, _PLAIN, self._lexicon):
            entry = entry._replace(spoken=None)
        return entry


def _as_typed(text: str) -> CallName:
    return split_any_name(" ".join(clean(text)[0].split()))


def _lacks_place(name: CallName) -> bool:
    return has_finding(name, "place-unknown") or has_finding(name, "place-ambiguous")


def _forms(plain: CallName, entry: Entry) -> Forms | None:
    return Forms(plain, entry.spoken, entry.display) if entry.spoken or entry.display else None


def _addition(name: CallName, vehicle: CallName) -> CallName:
    """The parts that a handheld's name has beyond its vehicle's, and what is unsure about them."""
    findings = tuple(finding for finding in name.findings if finding not in vehicle.findings)
    certainty = name.certainty if findings else "certain"
    return CallName(name.parts[len(vehicle.parts) :], certainty, findings=findings)
