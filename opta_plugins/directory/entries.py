"""A loaded directory: what it says about each unit, site and suffix."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from hostspecs import CallName, Finding, Opta

from .keys import NameKey, address_key, id_key, loose_key, name_key


class Entry(NamedTuple):
    """What the rows for one unit say. ``row`` is the first of them.

    ``draft`` marks a row that `opta convert` wrote as unresolved, and that may not have been corrected.
    ``kreis`` is the plate code that a row without an address states, as in "KEH FL Neustadt 40/1".
    """

    row: int
    opta: Opta | None = None
    name: CallName | None = None
    land: str | None = None
    spoken: str | None = None
    display: str | None = None
    issi: str | None = None
    draft: bool = False
    id: str | None = None
    kreis: str | None = None

    @property
    def region(self) -> str | None:
        return self.opta.region if self.opta else self.kreis

    @property
    def suffix(self) -> str:
        return self.opta.suffix if self.opta else ""

    @property
    def vehicle(self) -> str | int:
        """A key that is equal for all radios of one vehicle."""
        return address_key(self.opta, "") if self.opta else self.row


class PrefixMap:
    """Values by the start of an address. The longest start that fits wins."""

    def __init__(self, values: Mapping[str, str]) -> None:
        self._values = values
        self._lengths = sorted({len(start) for start in values}, reverse=True)

    def items(self) -> Iterable[tuple[str, str]]:
        return self._values.items()

    def texts(self) -> Iterable[str]:
        return self._values.values()

    def __len__(self) -> int:
        return len(self._values)

    def get(self, opta: Opta) -> str | None:
        cells = opta.upper()
        for length in self._lengths:
            if (value := self._values.get(cells[:length])) is not None:
                return value
        return None


@dataclass(frozen=True)
class Directory:
    """``places`` are by the start of an address, and ``codes`` are the places for codes in written names.

    ``stations`` come from a vague column such as Standort, so a call name may have another place.
    ``pronunciations`` are by the place's name, and ``site_words`` by site, for rows that name no place.
    """

    by_address: dict[str, Entry]
    by_issi: dict[str, Entry]
    by_sender_id: dict[str, Entry]
    without_address: list[Entry]
    places: PrefixMap
    stations: PrefixMap
    codes: dict[str, str]
    pronunciations: dict[str, str]
    site_words: PrefixMap
    roles: dict[str, PrefixMap]
    findings: tuple[Finding, ...]

    @property
    def is_empty(self) -> bool:
        about_places = self.places, self.codes, self.pronunciations, self.site_words
        return not any((self.by_address, self.without_address, *about_places, *self.roles.values()))

    @property
    def entries(self) -> tuple[Entry, ...]:
        return (*self.by_address.values(), *self.without_address)

    @cached_property
    def by_given_name(self) -> dict[NameKey, list[Entry]]:
        """The rows that have a call name."""
        found: dict[NameKey, list[Entry]] = {}
        for entry in self.entries:
            if entry.name:
                found.setdefault(name_key(entry.name), []).append(entry)
        return found

    @cached_property
    def by_loose_name(self) -> dict[NameKey, list[Entry]]:
        """The rows that have a call name, by its `loose_key`."""
        found: dict[NameKey, list[Entry]] = {}
        for entry in self.entries:
            if entry.name:
                found.setdefault(loose_key(entry.name, entry.land), []).append(entry)
        return found

    @cached_property
    def repeated_places(self) -> frozenset[str]:
        """The places that the rows have in more than one Kreis."""
        regions: dict[str, set[str]] = {}
        for start, place in self.places.items():
            regions.setdefault(place, set()).add(start[:2] + start[5:8])
        return frozenset(place for place, found in regions.items() if len(found) > 1)

    @cached_property
    def only_land(self) -> str | None:
        """The Land, if the rows state just one."""
        laender = {entry.land for entry in self.entries if entry.land not in (None, "BU")}
        return laender.pop() if len(laender) == 1 else None

    @cached_property
    def place_names(self) -> frozenset[str]:
        """All places that the rows name, in lower case."""
        in_names = (entry.name.place or "" for entry in self.entries if entry.name and not entry.draft)
        places = (*self.places.texts(), *self.codes.values(), *self.pronunciations, *in_names)
        return frozenset(place.casefold() for place in places)

    def may_share_name(self, entry: Entry, name: CallName) -> bool:
        """Whether another vehicle of the directory has this row's name, or has its place in another Kreis."""
        namesakes = self.by_given_name[name_key(entry.name)] if entry.name else []
        if entry.name and entry.opta is None:
            # Without an address, the key may not know which of two places with one name is meant.
            namesakes = self.by_loose_name[loose_key(entry.name, entry.land)]
        return name.place in self.repeated_places or any(each.vehicle != entry.vehicle for each in namesakes)

    def radio_entry(self, opta: Opta) -> Entry | None:
        """The row for this very radio."""
        return self.by_address.get(address_key(opta, opta.suffix))

    def vehicle_entry(self, opta: Opta) -> Entry | None:
        """The row for the vehicle that a handheld belongs to."""
        return self.by_address.get(address_key(opta, "")) if opta.suffix else None

    def with_sender_id(self, text: str) -> Entry | None:
        """The row with this id. The eight digits of an FMS id may be grouped in any way."""
        digits = re.sub("[ ./-]", "", text)
        is_fms_id = re.fullmatch("[0-9A-Fa-f]{8}", digits) is not None
        return self.by_sender_id.get(id_key(text)) or self.by_sender_id.get(
            id_key(digits if is_fms_id else text)
        )

    def role(self, opta: Opta) -> str | None:
        starts = self.roles.get(opta.suffix.upper())
        return starts.get(opta) if starts else None
