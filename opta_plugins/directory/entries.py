"""A loaded directory, and the ways to look a unit up in it."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from threading import Lock
from typing import NamedTuple

from hostspecs import CallName, Finding, Opta, OptaError

from ..keywords import organisation_of
from ..laender.bund.birth import read_issi
from ..reading.cleaning import clean
from ..reading.written import split_any_name

NameKey = tuple[str | int, ...]

_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})


class Entry(NamedTuple):
    """What the rows for one unit say. ``row`` is the first of them."""

    row: int
    opta: Opta | None = None
    name: CallName | None = None
    land: str | None = None
    spoken: str | None = None
    display: str | None = None
    issi: str | None = None

    def is_radio(self, opta: Opta | None) -> bool:
        """Whether the address is this very radio, and not one of its handhelds."""
        return opta is None or self.opta is None or opta.suffix == self.opta.suffix


def address_key(opta: Opta, suffix: str) -> str:
    """An address whatever its case and the alignment within its blocks."""
    if opta.kind != "alias":
        return f"{opta[:8]}{opta.itsi}{' '.join(opta.clear_text.split())}|{suffix}".upper()
    function = opta.function.replace(" ", "")
    return f"{opta[:8]}{opta.local}|{function}|{opta.ordinal.lstrip('0')}|{suffix}".upper()


def name_key(name: CallName) -> NameKey:
    """A name whatever its case, separators and leading zeros. First comes the keyword's organisation."""
    word = next((part.text for part in name.parts if part.kind == "keyword"), "")
    text = " ".join(part.text for part in name.parts if part.text != word).casefold().translate(_UMLAUTS)
    runs = re.findall(
        "[0-9]+|[^0-9]+", re.sub(r"(?<![0-9])\W+|\W+(?![0-9])", "", text.replace("st.", "sankt"))
    )
    opening = word.casefold() if word == "Leitstelle Florian" else organisation_of(word)
    if not opening and word not in ("", "Leitstelle", "Einsatzleitstelle"):
        # A police Merkwort cannot be told from a place when it is written.
        runs, word = [word.casefold().translate(_UMLAUTS), *runs], ""
    return (
        opening or word.casefold(),
        *(int(run) if run[0] in "0123456789" else run for run in runs if run[0].isalnum()),
    )


class Starts:
    """Values by the start of an address. The longest start that fits wins."""

    def __init__(self, values: Mapping[str, str]) -> None:
        self._values = values
        self._lengths = sorted({len(start) for start in values}, reverse=True)

    def get(self, opta: Opta) -> str | None:
        cells = opta.upper()
        for length in self._lengths:
            if (value := self._values.get(cells[:length])) is not None:
                return value
        return None


@dataclass
class Directory:
    """It does not change once it is loaded, but for the index of names, which is made on first use."""

    by_address: dict[str, Entry]
    by_issi: dict[str, Entry]
    without_address: list[Entry]
    places: Starts
    roles: dict[str, Starts]
    findings: tuple[Finding, ...]
    _by_name: dict[NameKey, list[Entry]] | None = None
    _indexing: Lock = field(default_factory=Lock)

    def without_index(self) -> Directory:
        """The same rows, whose names will be asked of the plugins anew."""
        return replace(self, _by_name=None, _indexing=Lock())

    def find_address(self, opta: Opta) -> Entry | None:
        """The row for this radio, or else for the vehicle that it belongs to."""
        if opta.issi is not None:
            return self.by_issi.get(opta.issi)
        own = self.by_address.get(address_key(opta, opta.suffix))
        return own or (self.by_address.get(address_key(opta, "")) if opta.suffix else None)

    def place(self, opta: Opta) -> str | None:
        return self.places.get(opta)

    def role(self, opta: Opta) -> str | None:
        starts = self.roles.get(opta.suffix.upper())
        return starts.get(opta) if starts else None

    def find_name(self, name: CallName, land: str | None, name_of: Callable[[Opta], CallName]) -> list[Entry]:
        """The units that a written name can mean. ``name_of`` gives the name for a row's address."""
        with self._indexing:
            if self._by_name is None:
                self._by_name = self._index_names(name_of)
        found = self._by_name.get(name_key(name), [])
        found = [entry for entry in found if land is None or entry.land in (land, None, "BU")]
        # A vehicle's built-in radios share its name.
        vehicles: dict[object, Entry] = {}
        for entry in sorted(found, key=lambda entry: entry.opta.suffix if entry.opta else ""):
            vehicles.setdefault(address_key(entry.opta, "") if entry.opta else entry.row, entry)
        return sorted(vehicles.values(), key=lambda entry: entry.row)

    def find_unreadable(self, text: str, name_of: Callable[[Opta], CallName]) -> Entry | None:
        """The unit for an ISSI, or for a name that follows no known form but stands in the directory."""
        try:
            cleaned = clean(text)[0].strip()
        except OptaError:
            return None
        if (issi := read_issi(cleaned)) and issi in self.by_issi:
            return self.by_issi[issi]
        found = self.find_name(split_any_name(cleaned), None, name_of)
        return found[0] if len(found) == 1 else None

    def _index_names(self, name_of: Callable[[Opta], CallName]) -> dict[NameKey, list[Entry]]:
        given: dict[NameKey, list[Entry]] = {}
        derived: dict[NameKey, list[Entry]] = {}
        for entry in (*self.by_address.values(), *self.without_address):
            if entry.name is not None:
                given.setdefault(name_key(entry.name), []).append(entry)
            if entry.opta is not None:
                derived.setdefault(name_key(name_of(entry.opta)), []).append(entry)
        index = derived | given
        # "Ziemetshausen 41/1" has no keyword.
        bare: dict[NameKey, list[Entry]] = {}
        for key, entries in index.items():
            if key[0] and len(key) > 2:
                bare.setdefault(("", *key[1:]), []).extend(entries)
        return bare | index
