"""Name a unit by the directory, with the plugins' name filling in what its rows leave open."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain

from hostspecs import CallName, Finding, Message, Opta, OptaError, Options
from speech.lexicon import Lexicon
from speech.names import name_words

from ..directory.entries import Directory, Entry
from ..directory.forms import Forms
from ..directory.keys import address_key, name_key
from ..directory.place_parts import pronounced, with_place
from ..places import find_districts
from ..plugins.registry import Registry
from ..reading.cleaning import clean
from ..reading.names.plate_codes import with_district
from ..reading.names.written import Written, has_finding, split_any_name
from ..rules.doubts import DOUBTS, PLACE_DOUBTS, without_doubts
from ..rules.issi import read_issi
from ..rules.pieces import doubted, join
from ..tables.row_numbers import listed
from .identity import key_of, vehicle_parts
from .name_finder import NameFinder
from .naming import Listed, Named, addition, likeliest, name_address, refine, vehicle_of, with_type_of

_PLAIN = Options()
_MOST_NAMED = 10


class DirectoryLookup:
    """Finds the row for an address, a name or an id, and names the unit by it."""

    def __init__(self, directory: Directory, registry: Registry, lexicon: Lexicon) -> None:
        self._directory = directory
        self._registry = registry
        self._lexicon = lexicon
        self._names = NameFinder(directory, lambda opta, noted: self._by_rule(opta, _PLAIN, noted)[0])

    def by_address(self, opta: Opta, options: Options, noted: list[Finding]) -> Named:
        """The unit for any address, whether or not a row speaks of it."""
        if opta.issi is None:
            named = self._addressed(opta, self._directory.radio_entry(opta), options, noted)
            return named if named.listed else self._with_row_of_name(named)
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
        found = (self._find(name, land, written.region, noted) for name in spellings)
        entries = next(filter(None, found), None) or self._with_sender_id(text)
        if len(entries) == 1:
            return self.by_entry(entries[0], options, noted)
        name, plugin = refine(self._registry, placed, land, options, noted)
        if name.place and name.place.casefold() in self._directory.place_names:
            name = without_doubts(name, PLACE_DOUBTS)
        named = Named(self._pronounced(name), plugin, None, land, options, region=written.region)
        return self._not_unique(named, entries, noted) if entries else self._as_handheld(named, noted)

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
        return self.by_entry(entries[0], options, noted) if len(entries) == 1 else None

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

    def _find(
        self, name: CallName, land: str | None, region: str | None, noted: list[Finding]
    ) -> list[Entry]:
        """The rows with this name. A Kreis beside it rules out those of other Kreise."""
        entries = self._names.find(name, land, noted)
        if not (land and region):
            return entries
        inside = [entry for entry in entries if entry.opta and _is_in(entry.opta, land, region)]
        return inside or [entry for entry in entries if entry.opta is None]

    def _not_unique(self, named: Named, entries: Sequence[Entry], noted: list[Finding]) -> Named:
        """A name that several rows have. It is one of the directory's, but stands for none of them."""
        names = [self.by_entry(entry, named.options, noted).name.text for entry in entries[:_MOST_NAMED]]
        candidates = tuple(map(_with_area, names, entries))
        message = Message(
            "The name fits several units of the directory, in rows {rows}: {units}",
            rows=listed(entry.row for entry in entries),
            units=", ".join(candidates),
        )
        name = join(named.name, doubted([Finding("name-not-unique", "warning", message)]))
        unknown = Listed(None, named.land, named.region, "?")
        return named._replace(name=name._replace(candidates=candidates), listed=unknown)

    def _as_handheld(self, named: Named, noted: list[Finding]) -> Named:
        """A name that no row has gets the row of its vehicle, if it only adds a handheld or a load."""
        parts = vehicle_parts(named._replace(land=named.land or self._directory.only_land))
        added = named.name.parts[len(parts) :]
        if not added or parts != named.name.parts[: len(parts)]:
            return named
        entries = self._find(CallName(parts), named.land, named.region, noted)
        if len(entries) != 1:
            return named
        vehicle = self.by_entry(entries[0], named.options, noted)
        name = join(vehicle.name, CallName(added))
        return named._replace(name=name, land=vehicle.land, vehicle=vehicle.name, listed=vehicle.listed)

    def _with_row_of_name(self, named: Named) -> Named:
        """An address that no row has may belong to a row that has only its call name, or its vehicle's."""
        for name in filter(None, (named.name, named.vehicle)):
            for entry in self._directory.by_given_name.get(name_key(name), ()):
                row = self._listed(entry, None, name, named.options)
                plain = named._replace(name=name, options=_PLAIN)
                # The keys differ if the address is in another Kreis than the name alone means.
                if entry.opta is None and key_of(plain) == key_of(
                    plain._replace(listed=row._replace(distinction=""))
                ):
                    return named._replace(listed=row)
        return named

    def _listed(self, row: Entry, vehicle_row: Entry | None, name: CallName, options: Options) -> Listed:
        """``row`` is that of the radio, if it has one, or else that of its vehicle."""
        opta, entry, distinction = row.opta, vehicle_row or row, ""
        if self._directory.may_share_name(entry, name):
            distinction = "-".join(
                re.findall(r"[\w#]+", address_key(opta, "") if opta else entry.land or "-")
            )
        region = opta.region if opta else None
        return Listed(row.id or entry.id, row.land or options.land, region, distinction.lower())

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

    def by_entry(self, entry: Entry, options: Options, noted: list[Finding]) -> Named:
        if entry.opta is not None:
            return self._addressed(entry.opta, entry, options, noted)
        assert entry.name is not None
        land = entry.land or options.land
        name = without_doubts(refine(self._registry, entry.name, land, options, noted)[0], DOUBTS)
        name, forms, row = (
            self._pronounced(name),
            _forms(name, entry),
            self._listed(entry, None, name, options),
        )
        return Named(name, "directory", None, land, options, entry.issi, forms, listed=row)

    def _addressed(self, opta: Opta, radio: Entry | None, options: Options, noted: list[Finding]) -> Named:
        """``radio`` is the row of this very radio."""
        role = self._directory.role(opta) if opta.suffix and not options.role else None
        if role:
            options = replace(options, role=role)
        issi = radio.issi if radio else None
        radio, vehicle = self._corrected(radio), self._corrected(self._directory.vehicle_entry(opta))
        name, plugin, vehicle_name = self._name(opta, radio, vehicle, options, noted)

        forms = None
        # A handheld whose row gives it no name, words or label has those of its vehicle.
        entry = radio if radio and (radio.name or radio.spoken or radio.display) else vehicle
        if entry is not None and (entry.spoken or entry.display):
            is_plain = entry is radio and not options.role
            plain = name if is_plain else self._name(entry.opta or opta, entry, vehicle, _PLAIN, [])[0]
            forms = _forms(plain, entry)
        row = radio or vehicle
        found = self._listed(row, vehicle, vehicle_name or name, options) if row else None
        name = self._pronounced(name)
        return Named(name, plugin, opta, opta.land, options, issi, forms, vehicle_name, listed=found)

    def _name(
        self, opta: Opta, radio: Entry | None, vehicle: Entry | None, options: Options, noted: list[Finding]
    ) -> tuple[CallName, str, CallName | None]:
        """The name, who gave it, and the vehicle's name if this is a further radio.

        The name in the radio's row comes first, then that in its vehicle's row, then the plugins'.
        """
        name, plugin = by_rule = self._by_rule(opta, options, noted)
        vehicle_name = None
        if address := vehicle_of(opta):
            vehicle_name = vehicle_by_rule = self._by_rule(address, options, noted)[0]
            if vehicle and vehicle.name:
                vehicle_name = self._given(vehicle.name, vehicle_by_rule, opta.land, options, noted)
                name, plugin = join(vehicle_name, addition(name, vehicle_by_rule)), "directory"
        if radio and radio.name:
            name, plugin = self._given(radio.name, by_rule[0], opta.land, options, noted), "directory"
        return name, plugin, vehicle_name

    def _given(
        self, given: CallName, by_rule: CallName, land: str, options: Options, noted: list[Finding]
    ) -> CallName:
        """A row's name, with the type that its address or else its numbers tell."""
        refined = refine(self._registry, given, land, options, noted)[0]
        name = given._replace(parts=refined.parts, findings=(), zwo=refined.zwo)
        name = with_type_of(by_rule if by_rule.unit_type else refined, name)
        return join(name, doubted([each for each in refined.findings if each.code == "place-inferred"]))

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


def _is_in(opta: Opta, land: str, region: str) -> bool:
    """A fax writes M for both the city and the Kreis M#, so a code without its # rules out neither."""
    meant = {*find_districts(land, region).districts, *find_districts(land, region + "#").districts}
    return opta.region == region or bool(meant.intersection(find_districts(opta.land, opta.region).districts))


def _with_area(name: str, entry: Entry) -> str:
    """The name behind its Kreis or else its Land, which is how `resolve` reads them."""
    area = (entry.opta and entry.opta.region) or entry.land
    return f"{area} {name}" if area else name
