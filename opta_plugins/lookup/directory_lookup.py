"""Finds the directory's row for an address, a name or an id. `RowNamer` then names the unit by it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from hostspecs import CallName, Finding, Message, Opta, OptaError, Options
from speech.lexicon import Lexicon

from ..directory.entries import Directory, Entry
from ..directory.keys import loose_key, name_key
from ..directory.place_parts import with_place
from ..places import find_districts
from ..places.by_name import is_known_place
from ..places.spelling import without_tail
from ..plugins.registry import Registry
from ..reading.cleaning import clean
from ..reading.names.plate_codes import with_district
from ..reading.names.spoken import as_written
from ..reading.names.written import Written, split_any_name
from ..rules.doubts import PLACE_DOUBTS, without_doubts
from ..rules.issi import read_issi
from ..rules.pieces import NOTHING, doubted, has_finding, join
from ..tables.row_numbers import listed
from .identity import plain_key, vehicle_parts
from .name_finder import NameFinder
from .naming import Listed, Named, likeliest, refine
from .row_naming import RowNamer

_PLAIN = Options()
_MOST_NAMED = 10


class DirectoryLookup:
    """Each method adds a finding to its list ``noted`` for every plugin that fails."""

    def __init__(self, directory: Directory, registry: Registry, lexicon: Lexicon) -> None:
        self._directory = directory
        self._registry = registry
        self.namer = RowNamer(directory, registry, lexicon)
        self._names = NameFinder(directory, self.namer)

    def by_address(self, opta: Opta, options: Options, noted: list[Finding]) -> Named:
        """The unit for any address, whether or not a row speaks of it."""
        if opta.issi is None:
            named = self.namer.by_address(opta, self._directory.radio_entry(opta), options, noted)
            is_settled = named.listed or not self._directory.without_address
            return named if is_settled else self._with_row_of_name(named, noted)
        entry = self._directory.by_issi.get(opta.issi)
        named = self.namer.by_address(entry.opta if entry and entry.opta else opta, entry, options, noted)
        return self._with_vehicle(named, noted) if entry and not entry.opta else named

    def by_entry(self, entry: Entry, options: Options, noted: list[Finding]) -> Named:
        named = self.namer.by_entry(entry, options, noted)
        return named if entry.opta else self._with_vehicle(named, noted)

    def by_name(self, text: str, written: Written, options: Options, noted: list[Finding]) -> Named:
        """The one unit that a written name means, or else the name with the directory's place."""
        land = written.land or options.land
        readings = (written.name, *written.others)
        name = likeliest(self._registry, readings, land, options)
        placed = with_place(name, self._directory.codes)
        others = [each for each in readings if each != name]
        tries = self._tries(text, written._replace(name=name, others=tuple(others)), placed, land, noted)
        entries = next(filter(None, tries), [])
        if len(entries) == 1:
            return self.by_entry(entries[0], options, noted)
        name, plugin = refine(self._registry, placed, land, options, noted)
        if name.place and name.place.casefold() in self._directory.place_names:
            name = without_doubts(name, PLACE_DOUBTS)
        named = Named(self.namer.pronounced(name), plugin, None, land, options, region=written.region)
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
        entries = entries or self._with_sender_id(text) or self._in_words(cleaned, options.land, noted)
        return self.by_entry(entries[0], options, noted) if len(entries) == 1 else None

    def listed_first(self, readings: Sequence[Opta]) -> list[Opta]:
        """The readings of a typed address, with those that have a row in front."""
        return sorted(readings, key=lambda opta: self._directory.radio_entry(opta) is None)

    def _tries(
        self, text: str, written: Written, placed: CallName, land: str | None, noted: list[Finding]
    ) -> Iterator[list[Entry]]:
        """The rows for each way to read a written name, the most literal way first."""
        name, region = written.name, written.region
        # A remark may be all that tells a reserve vehicle from the one that it stands in for.
        if has_finding(name, "remark-ignored"):
            yield self._find_anyhow(_as_typed(text), land, region, noted)
        yield self._find(name, land, region, noted)
        yield self._find(with_district(placed, land, True), land, region, noted)
        # A row's name is split without its Land, so with a keyword missing it may have other parts.
        # It also keeps its words and its plate code, as in "Florian Werk Eins" and "Florian NU Senden 30/1".
        yield self._find(_as_typed(text), land, region, noted)
        yield from (self._find(each, land, region, noted) for each in written.others)
        yield self._with_sender_id(text)
        yield self._find_loosely(placed, land, region, noted)
        yield _inside(self._in_words(text, land, noted), land, region)
        if written.land is None and _may_be_across_border(placed, land):
            yield self._find_anyhow(placed, None, None, noted)

    def _find(
        self, name: CallName, land: str | None, region: str | None, noted: list[Finding]
    ) -> list[Entry]:
        return _inside(self._names.find(name, land, noted), land, region)

    def _find_loosely(
        self, name: CallName, land: str | None, region: str | None, noted: list[Finding]
    ) -> list[Entry]:
        """The rows that write the name's place in another way, as LB or Neumarkt i.d.OPf."""
        entries = _inside(self._names.find_loosely(name, land, noted), land, region)
        if not entries:
            return []
        # The keys show whether it is the same place: Berg am Laim is not Berg.
        rows = ((entry, self.namer.by_entry(entry, _PLAIN, noted)) for entry in entries)
        asked = Named(with_district(name, land, True), "written", None, land, _PLAIN, region=region)
        same = [
            entry for entry, row in rows if plain_key(row) == plain_key(asked._replace(land=land or row.land))
        ]
        # A name with neither a Kreis nor a tail may mean each of several rows.
        is_bare = not region and without_tail(name.place or "") == name.place
        return entries if is_bare and len(entries) > 1 else same

    def _find_anyhow(
        self, name: CallName, land: str | None, region: str | None, noted: list[Finding]
    ) -> list[Entry]:
        return self._find(name, land, region, noted) or self._find_loosely(name, land, region, noted)

    def _in_words(self, text: str, land: str | None, noted: list[Finding]) -> list[Entry]:
        """The rows that are said like this. Speech leaves out or blurs some parts, such as the THW's 00."""
        return self._names.find_words(text, land, noted) if as_written(text, land) else []

    def _with_sender_id(self, text: str) -> list[Entry]:
        entry = self._directory.with_sender_id(text)
        return [entry] if entry else []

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
        added, entries = self._vehicle_rows(named, noted)
        if len(entries) != 1:
            return self._not_unique(named, entries, noted) if entries else named
        vehicle = self.namer.by_entry(entries[0], named.options, noted)
        name = join(vehicle.name, added)
        return named._replace(name=name, land=vehicle.land, vehicle=vehicle.name, listed=vehicle.listed)

    def _with_vehicle(self, named: Named, noted: list[Finding]) -> Named:
        """A handheld whose row has a name and no id gets the id of its vehicle's row."""
        assert named.listed is not None
        entries = self._vehicle_rows(named._replace(opta=None, region=named.listed.region), noted)[1]
        if len(entries) != 1:
            return named
        vehicle = self.namer.by_entry(entries[0], named.options, noted)
        assert vehicle.listed is not None
        row = vehicle.listed._replace(id=named.listed.id or vehicle.listed.id)
        return named._replace(vehicle=vehicle.name, listed=row)

    def _vehicle_rows(self, named: Named, noted: list[Finding]) -> tuple[CallName, list[Entry]]:
        """What a written name adds to that of its vehicle, and the rows that may be this vehicle."""
        parts = vehicle_parts(named._replace(land=named.land or self._directory.only_land))
        whole = named.name.parts
        if parts != whole[: len(parts)]:
            return NOTHING, []
        if parts != whole:
            entries = self._find_anyhow(CallName(parts), named.land, named.region, noted)
            return CallName(whole[len(parts) :]), entries
        # The Land's form cannot show a handheld where a name lacks its station, as in "Florian Fulda 46-1-2".
        vehicle = CallName(whole[:-1])
        numbers = [str(each) for each in name_key(vehicle) if isinstance(each, int)]
        types = [part for part in vehicle.parts if part.kind == "abbreviation" and part.text[-1].isalpha()]
        if not numbers or len(numbers) + len(types) < 2 or len(whole[-1].text) > 1:
            return NOTHING, []
        entries = self._find_anyhow(vehicle, named.land, named.region, noted)
        # The vehicle's name is complete if it ends with the ordinal of its address.
        complete = [each for each in entries if each.opta and each.opta.ordinal.lstrip("0") == numbers[-1]]
        return CallName(whole[-1:]), complete

    def _with_row_of_name(self, named: Named, noted: list[Finding]) -> Named:
        """An address that no row has may belong to a row that has only its call name, or its vehicle's."""
        for name in filter(None, (named.name, named.vehicle)):
            entries = self._directory.by_loose_name.get(loose_key(name, named.land), ())
            for entry in (each for each in entries if each.opta is None):
                row = self.by_entry(entry, Options(land=named.land), noted)
                # The keys differ if the address is in another Kreis than the row's name means.
                if plain_key(named._replace(name=name)) == plain_key(row):
                    return named._replace(listed=row.listed)
        return named


def _as_typed(text: str) -> CallName:
    return split_any_name(" ".join(clean(text)[0].split()))


def _may_be_across_border(name: CallName, land: str | None) -> bool:
    """Whether a name may be a neighbour's, although the option ``land`` is set: that Land lacks its place."""
    return land is not None and name.parts[0].kind == "keyword" and not is_known_place(name.place or "", land)


def _inside(entries: list[Entry], land: str | None, region: str | None) -> list[Entry]:
    """A Kreis beside a name rules out the rows of other Kreise."""
    if not (land and region):
        return entries
    # A fax writes M for both the city and the Kreis M#, so a code without its # rules out neither.
    meant = {*find_districts(land, region).districts, *find_districts(land, region + "#").districts}
    inside = [
        entry
        for entry in entries
        if entry.region == region
        or (entry.land and entry.region and meant & {*find_districts(entry.land, entry.region).districts})
    ]
    return inside or [entry for entry in entries if entry.region is None]


def _with_area(name: str, entry: Entry) -> str:
    """The name behind its Kreis or else its Land, which is how `resolve` reads them."""
    area = entry.region or entry.land
    return f"{area} {name}" if area else name
