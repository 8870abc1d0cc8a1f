"""Merge the rows of each unit and site, and find those that contradict each other."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable
from typing import Any

from hostspecs import CallName, Finding, Message

from .consensus import Consensus
from .entries import Directory, Entry, PrefixMap
from .ids import RecordIds, SenderIds
from .ignored import IgnoredCells
from .keys import NameKey, address_key, name_key
from .rows import Row
from .sites import site_key

_MAX_FINDINGS = 50

# A text, and the row that it first stood in.
_TextAndRow = tuple[str, int]


class Merger:
    """Builds a `Directory` from rows. A value that rows disagree on is a fault, and is left out.

    ``labels_must_differ`` drops labels that several units share, as those under Kurzname may be types.
    """

    def __init__(self, ignored: IgnoredCells, *, labels_must_differ: bool) -> None:
        self.faults: list[tuple[int, Message]] = []
        self._labels_must_differ = labels_must_differ
        self._ignored = ignored
        self._entries: dict[Hashable, Entry] = {}
        # The row that filled in a unit's field, if that was not the unit's first row.
        self._filled_in: dict[tuple[Hashable, str], int] = {}
        # The Land and the Kreis of each unit that has this name and no address.
        self._areas: dict[NameKey, list[tuple[str | None, str | None]]] = {}
        self._issis: dict[str, tuple[Hashable, int]] = {}
        self._ids = RecordIds()
        self._sender_ids = SenderIds()
        self._places: dict[str, _TextAndRow] = {}
        self._roles: dict[str, dict[str, _TextAndRow]] = {}
        self._disputed_fields: set[tuple[Hashable, str]] = set()
        self._disputed_claims: list[tuple[dict[str, _TextAndRow], str]] = []
        self._disputed_issis: set[str] = set()
        self._learnt_places = Consensus()
        self._stations = Consensus()
        self._codes = Consensus()
        self._pronunciations = Consensus()
        self._site_words = Consensus()

    def add(self, row: Row) -> None:
        for message in row.ignored:
            self._ignored.cell(message)
        for field in row.unused:
            self._ignored.unused(field, row.number)
        whole = row.opta[:23].upper() if row.opta else None
        if row.role:
            self._claim(
                self._roles.setdefault(row.suffix, {}), whole or row.start or "", "role", row.role, row
            )
        if row.place and (start := row.start or whole):
            self._claim(self._places, start, "place", row.place, row)
        self._codes.add(row.code, row.place, row.number)
        if row.place:
            self._pronunciations.add(row.place, row.pronunciation, row.number)
        else:
            self._site_words.add(row.start or "", row.pronunciation, row.number)
        if row.is_unit:
            self._sender_ids.add(self._add_unit(row), row.sender_ids)
            self._learn_site(row)
            return
        if row.sender_ids:
            self._ignored.cell(
                Message("Row {row}: the id {id!r} has no unit", row=row.number, id=row.sender_ids[0][:40])
            )
        if row.place and not (row.start or row.code or row.pronunciation):
            self._ignored.cell(
                Message("Row {row}: the place {place!r} has no OPTA", row=row.number, place=row.place)
            )

    def directory(self) -> Directory:
        self._drop_disputed()
        if self._labels_must_differ:
            self._drop_shared_labels()
        unclear_records = self._ids.settle(self._entries)
        places = self._learnt_places.agreed() | _texts(self._places)
        by_issi = {issi: self._entries[key] for issi, (key, _) in self._issis.items()}
        radios = Counter(key for key, _ in self._issis.values())
        for issi, (key, _) in self._issis.items():
            if radios[key] > 1:
                # The unit's name or address does not tell which of its radios is meant.
                by_issi[issi] = by_issi[issi]._replace(
                    issi=issi, id=self._ids.of_issi(issi) or by_issi[issi].id
                )
                self._entries[key] = self._entries[key]._replace(issi=None)
        by_sender_id, unclear_ids = self._sender_ids.settle(self._entries, by_issi)
        faults = [
            Finding(
                "directory-row-ignored", "warning", Message("Left out of the directory: {fault}", fault=fault)
            )
            for _, fault in self.faults
        ]
        collected = self._learnt_places, self._codes, self._pronunciations, self._site_words
        unclear = [finding for each in collected for finding in each.disagreements()]
        return Directory(
            by_address={str(key): entry for key, entry in self._entries.items() if entry.opta},
            by_issi=by_issi,
            by_sender_id=by_sender_id,
            without_address=[entry for entry in self._entries.values() if not entry.opta],
            places=PrefixMap(places),
            stations=PrefixMap(self._stations.agreed()),
            codes=self._codes.agreed(),
            pronunciations=self._pronunciations.agreed(),
            site_words=PrefixMap(self._site_words.agreed()),
            roles={suffix: PrefixMap(_texts(starts)) for suffix, starts in self._roles.items()},
            findings=_capped([*faults, *unclear_ids, *unclear_records, *unclear, *self._ignored.findings()]),
        )

    def _add_unit(self, row: Row) -> Hashable:
        opta, name = row.opta, row.name
        key = address_key(opta, opta.suffix) if opta else self._key_without_address(row)
        issi = row.issis[0] if row.issis else None
        entry = Entry(
            row.number,
            opta,
            name,
            row.land or row.land_cell,
            row.spoken or None,
            row.display or None,
            issi,
            row.draft,
            kreis=row.kreis,
        )
        known = self._entries.get(key)
        self._entries[key] = entry if known is None else self._merged(key, known, entry)
        self._ids.add(key, row)
        for issi in row.issis:
            holder, first = self._issis.setdefault(issi, (key, row.number))
            if holder != key:
                message = Message(
                    "Rows {first} and {second} give the ISSI {issi} to two units: {one!r} and {other!r}",
                    first=first,
                    second=row.number,
                    issi=issi,
                    one=_title(self._entries[holder]),
                    other=_title(entry),
                )
                self.faults.append((row.number, message))
                self._disputed_issis.add(issi)
        return key

    def _key_without_address(self, row: Row) -> Hashable:
        """Rows with one name are one unit, unless they state different Länder or different Kreise."""
        assert row.name is not None
        name = name_key(row.name)
        areas = self._areas.setdefault(name, [])
        for index, (land, kreis) in enumerate(areas):
            if _may_be_same(land, row.land_cell) and _may_be_same(kreis, row.kreis):
                areas[index] = land or row.land_cell, kreis or row.kreis
                return name, index
        areas.append((row.land_cell, row.kreis))
        return name, len(areas) - 1

    def _merged(self, key: Hashable, known: Entry, later: Entry) -> Entry:
        for field, column in (("name", "call_name"), ("spoken", "spoken"), ("display", "display")):
            old, new = getattr(known, field), getattr(later, field)
            if old is None and new is not None:
                known = known._replace(**{field: new})
                self._filled_in[key, field] = later.row
            elif new is not None and _comparable(old) != _comparable(new):
                first = self._filled_in.get((key, field), known.row)
                self._contradict(column, (_shown(old), first), (_shown(new), later.row))
                self._disputed_fields.add((key, field))
        return known._replace(
            issi=known.issi or later.issi, land=known.land or later.land, kreis=known.kreis or later.kreis
        )

    def _learn_site(self, row: Row) -> None:
        opta, name = row.opta, row.name
        if opta is None or opta.kind != "alias":
            return
        # The place in a call name is the one that is said. A column may hold the station's address.
        said = name.place if name and name.parts[0].kind == "keyword" else None
        if said and row.draft and said.isupper():
            # `opta convert` wrote the site's code here, and nobody has replaced it with a place.
            said = None
        self._learnt_places.add(site_key(opta), said or row.place, row.number)
        self._stations.add(site_key(opta), row.station, row.number)

    def _claim(self, claims: dict[str, _TextAndRow], subject: str, field: str, text: str, row: Row) -> None:
        first = claims.setdefault(subject, (text, row.number))
        if first[0].casefold() != text.casefold():
            self._contradict(field, first, (text, row.number))
            self._disputed_claims.append((claims, subject))

    def _contradict(self, field: str, first: _TextAndRow, second: _TextAndRow) -> None:
        message = Message(
            "Rows {first} and {second} contradict each other in {field}: {one!r} and {other!r}",
            first=first[1],
            second=second[1],
            field=field,
            one=first[0],
            other=second[0],
        )
        self.faults.append((second[1], message))

    def _drop_disputed(self) -> None:
        for claims, subject in self._disputed_claims:
            claims.pop(subject, None)
        for issi in self._disputed_issis:
            del self._issis[issi]
        for key, entry in self._entries.items():
            if entry.issi in self._disputed_issis:
                self._entries[key] = entry._replace(issi=None)
        for key, field in self._disputed_fields:
            # The words and the label belong to the name, so they go with it.
            dropped: dict[str, Any] = dict.fromkeys(
                ("name", "spoken", "display") if field == "name" else [field]
            )
            self._entries[key] = self._entries[key]._replace(**dropped)

    def _drop_shared_labels(self) -> None:
        holders = Counter(entry.display for entry in self._entries.values() if entry.display)
        for key, entry in self._entries.items():
            if entry.display and holders[entry.display] > 1:
                self._entries[key] = entry._replace(display=None)
                self._ignored.unused("display", entry.row)


def _may_be_same(one: str | None, other: str | None) -> bool:
    return one is None or other is None or one == other


def _texts(claims: dict[str, _TextAndRow]) -> dict[str, str]:
    return {subject: text for subject, (text, _) in claims.items()}


def _comparable(value: CallName | str) -> Hashable:
    return value.casefold() if isinstance(value, str) else name_key(value)


def _shown(value: CallName | str) -> str:
    return value if isinstance(value, str) else value.text


def _title(entry: Entry) -> str:
    return entry.opta.rstrip() if entry.opta else _shown(entry.name or "")


def _capped(findings: list[Finding]) -> tuple[Finding, ...]:
    """Cap the findings: one wrongly headed column would otherwise give a finding for every row."""
    if len(findings) <= _MAX_FINDINGS:
        return tuple(findings)
    message = Message("Further findings about the directory: {count}", count=len(findings) - _MAX_FINDINGS)
    return (*findings[:_MAX_FINDINGS], Finding("directory-more-findings", "warning", message))
