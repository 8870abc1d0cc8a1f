"""Names a unit by what the directory says of it: its row, its vehicle's row, and its site's place."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

from hostspecs import CallName, Finding, Opta, Options
from speech.lexicon import Lexicon
from speech.names import name_words

from ..directory.entries import Directory, Entry
from ..directory.forms import Forms
from ..directory.keys import address_key, name_key
from ..directory.place_parts import pronounced
from ..plugins.registry import Registry
from ..rules.doubts import DOUBTS, without_doubts
from ..rules.pieces import doubted, has_finding, join
from .naming import Listed, Named, addition, name_address, refine, vehicle_of, with_type_of

_PLAIN = Options()


class RowNamer:
    """Each method adds a finding to its list ``noted`` for every plugin that fails."""

    def __init__(self, directory: Directory, registry: Registry, lexicon: Lexicon) -> None:
        self._directory = directory
        self._registry = registry
        self._lexicon = lexicon

    def by_entry(self, entry: Entry, options: Options, noted: list[Finding]) -> Named:
        if entry.opta is not None:
            return self.by_address(entry.opta, entry, options, noted)
        assert entry.name is not None
        land = entry.land or options.land
        refined = refine(self._registry, entry.name, land, options, noted)[0]
        name = without_doubts(refined, DOUBTS)
        forms, row = _forms(name, entry), self.listed(entry, None, name, options)
        # Where the numbers do not follow the Land's form, that form cannot show a handheld among them.
        vehicle = name if has_finding(refined, "number-form") and name.parts[-1].kind != "role" else None
        name = self.pronounced(name)
        return Named(name, "directory", None, land, options, entry.issi, forms, vehicle, listed=row)

    def by_address(self, opta: Opta, radio: Entry | None, options: Options, noted: list[Finding]) -> Named:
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
        found = self.listed(row, vehicle, vehicle_name or name, options) if row else None
        name = self.pronounced(name)
        return Named(name, plugin, opta, opta.land, options, issi, forms, vehicle_name, listed=found)

    def name_by_rule(self, entry: Entry, noted: list[Finding]) -> CallName:
        """The name that the row's address has, whatever name the row gives."""
        assert entry.opta is not None
        return self._by_rule(entry.opta, _PLAIN, noted)[0]

    def words(self, entry: Entry, noted: list[Finding]) -> list[str]:
        """The words of the row's name, and those in its cell ``spoken``."""
        name = self.by_entry(entry, _PLAIN, noted).name
        return [name_words(name, _PLAIN, self._lexicon), *filter(None, [entry.spoken])]

    def given_words(self) -> Iterator[str]:
        """The rows' spoken forms, but for those that only repeat the name, as `opta convert` writes them."""
        yield from (*self._directory.pronunciations.values(), *self._directory.site_words.texts())
        for entry in self._directory.entries:
            names = [entry.name._replace(zwo=zwo) for zwo in (False, True)] if entry.name else []
            if entry.spoken and all(
                entry.spoken != name_words(name, _PLAIN, self._lexicon) for name in names
            ):
                yield entry.spoken

    def listed(self, row: Entry, vehicle_row: Entry | None, name: CallName, options: Options) -> Listed:
        """``row`` is that of the radio, if it has one, or else that of its vehicle."""
        entry, distinction = vehicle_row or row, ""
        if self._directory.may_share_name(entry, name):
            place = entry.name.place if entry.name else None
            area = " ".join(filter(None, (entry.land, entry.region, place)))
            distinction = "-".join(re.findall(r"[\w#]+", address_key(row.opta, "") if row.opta else area))
        return Listed(row.id or entry.id, row.land or options.land, row.region, distinction.lower())

    def pronounced(self, name: CallName) -> CallName:
        return pronounced(name, self._directory.pronunciations.get(name.place or ""))

    def _name(
        self, opta: Opta, radio: Entry | None, vehicle: Entry | None, options: Options, noted: list[Finding]
    ) -> tuple[CallName, str, CallName | None]:
        """The name, who gave it, and the vehicle's name if this is a further radio.

        The name in the radio's row comes first, then that in its vehicle's row, then the plugins'.
        """
        address = vehicle_of(opta)
        vehicle_name = vehicle_by_rule = self._by_rule(address, options, noted)[0] if address else None
        name, plugin = by_rule = self._by_rule(opta, options, noted, vehicle_by_rule)
        if vehicle_by_rule and vehicle and vehicle.name:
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

    def _by_rule(
        self, opta: Opta, options: Options, noted: list[Finding], vehicle: CallName | None = None
    ) -> tuple[CallName, str]:
        """The plugins' name, with the place that the directory has for the site."""
        place = self._directory.places.get(opta)
        name, plugin = name_address(self._registry, opta, place, options, noted, vehicle)
        station = self._directory.stations.get(opta) if place is None else None
        # A column such as Standort settles a place that is open, and overrules none.
        if station and (_lacks_place(name) or (name.place or "").casefold() == station.casefold()):
            name, plugin = name_address(self._registry, opta, name.place or station, options, noted, vehicle)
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


def _lacks_place(name: CallName) -> bool:
    return has_finding(name, "place-unknown") or has_finding(name, "place-ambiguous")


def _forms(plain: CallName, entry: Entry) -> Forms | None:
    return Forms(plain, entry.spoken, entry.display) if entry.spoken or entry.display else None
