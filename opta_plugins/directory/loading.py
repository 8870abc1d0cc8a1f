"""Read a directory file, merge the rows of each unit, and find those that contradict each other."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from functools import reduce

from hostspecs import DirectoryError, Finding, Message, OptaError
from hostspecs.files import FilePath

from .entries import Directory, Entry, Starts, address_key, name_key
from .rows import FIELDS, Read, Row, read_row
from .sites import site_key

MAX_ROWS = 200_000
_FAULTS_SHOWN = 20


def load_directory(path: FilePath, read: Read, *, encoding: str | None, sheet: str | None) -> Directory:
    """Load a directory, or raise a `DirectoryError` that lists its faults by row."""
    from ..tables import open_table

    with open_table(path, encoding=encoding, sheet=sheet) as table:
        builder = _Builder()
        for count, row in enumerate(table, 1):
            if count > MAX_ROWS:
                message = Message("{file} has more than {limit} rows", file=table.name, limit=MAX_ROWS)
                raise DirectoryError(message, row=row.number)
            try:
                builder.add(read_row(row.number, {field: table.get(row, field) for field in FIELDS}, read))
            except OptaError as error:
                builder.fault(
                    row.number, Message("Row {row}: {reason}", row=row.number, reason=error.message)
                )
            if len(builder.faults) > _FAULTS_SHOWN:
                break
    if builder.faults:
        listed = reduce(
            lambda first, second: Message("{first}\n{second}", first=first, second=second),
            [message for _, message in builder.faults[:_FAULTS_SHOWN]],
        )
        message = Message("The directory {file} cannot be used:\n{faults}", file=table.name, faults=listed)
        raise DirectoryError(message, row=builder.faults[0][0])
    return builder.directory()


class _Builder:
    def __init__(self) -> None:
        self.faults: list[tuple[int, Message]] = []
        self._findings: list[Finding] = []
        # For each subject and field, the first row that spoke of it, and what it said.
        self._said: dict[tuple[str, Hashable], tuple[int, Hashable, str]] = {}
        self._entries: dict[Hashable, Entry] = {}
        self._issis: dict[str, Hashable] = {}
        self._places: dict[str, str] = {}
        self._taught: dict[str, dict[str, tuple[str, int]]] = {}
        self._roles: dict[str, dict[str, str]] = {}

    def fault(self, row: int, message: Message) -> None:
        self.faults.append((row, message))

    def add(self, row: Row) -> None:
        if row.ignored:
            message = Message(
                "Row {row}: {text!r} is no OPTA, and was left out", row=row.number, text=row.ignored[:40]
            )
            self._findings.append(Finding("directory-cell-ignored", "warning", message))
        start = row.opta[:23].upper() if row.opta else row.start
        if row.role:
            self._claim(row, "role", (start, row.suffix), row.role.casefold(), row.role)
            self._roles.setdefault(row.suffix, {})[start or ""] = row.role
        if row.place and start is not None:
            self._claim(row, "place", start, row.place.casefold(), row.place)
            self._places.setdefault(start, row.place)
        if row.opta is not None or row.name is not None:
            self._add_unit(row)
        elif row.place and start is None and not row.role:
            message = Message("Row {row}: the place {place!r} has no OPTA", row=row.number, place=row.place)
            self._findings.append(Finding("directory-cell-ignored", "warning", message))

    def _add_unit(self, row: Row) -> None:
        opta, name = row.opta, row.name
        assert opta is not None or name is not None
        key = address_key(opta, opta.suffix) if opta else name and name_key(name)
        known = self._entries.get(key) or Entry(row.number, opta, land=row.land)
        if name is not None:
            self._claim(row, "call_name", key, name_key(name), name.text)
        for field, value in (("spoken", row.spoken), ("display", row.display)):
            if value:
                self._claim(row, field, key, value.casefold(), value)
        if row.issi:
            self._claim(row, "issi", row.issi, key, opta.rstrip() if opta else name.text if name else "")
            self._issis[row.issi] = key
        self._entries[key] = known._replace(
            name=known.name or name,
            spoken=known.spoken or row.spoken or None,
            display=known.display or row.display or None,
            issi=known.issi or row.issi,
        )
        # The place in a call name is the one that is said. A column may hold the station's address.
        place = (name.place if name and name.parts[0].kind == "keyword" else None) or row.place
        if opta is not None and opta.kind == "alias" and place:
            self._taught.setdefault(site_key(opta), {}).setdefault(place.casefold(), (place, row.number))

    def _claim(self, row: Row, field: str, subject: Hashable, value: Hashable, shown: str) -> None:
        first, known, known_shown = self._said.setdefault((field, subject), (row.number, value, shown))
        if known == value:
            return
        if field == "issi":
            message = Message(
                "Rows {first} and {second} give the ISSI {issi} to two units: {one!r} and {other!r}",
                first=first,
                second=row.number,
                issi=subject,
                one=known_shown,
                other=shown,
            )
        else:
            message = Message(
                "Rows {first} and {second} contradict each other in {field}: {one!r} and {other!r}",
                first=first,
                second=row.number,
                field=field,
                one=known_shown,
                other=shown,
            )
        self.fault(row.number, message)

    def _taught_places(self) -> Iterator[tuple[str, str]]:
        """Two places may share a code, so examples that disagree are no fault. They only teach nothing."""
        for site, places in self._taught.items():
            if len(places) == 1:
                yield site, next(iter(places.values()))[0]
                continue
            (one, first), (other, second), *_ = places.values()
            message = Message(
                "Rows {first} and {second} put the site {site!r} in {one} and {other}, so neither counts",
                first=first,
                second=second,
                site=site.rstrip(),
                one=one,
                other=other,
            )
            self._findings.append(Finding("directory-site-unclear", "warning", message))

    def directory(self) -> Directory:
        places = dict(self._taught_places()) | self._places
        entries = self._entries
        return Directory(
            by_address={str(key): entry for key, entry in entries.items() if entry.opta},
            by_issi={issi: entries[key]._replace(issi=issi) for issi, key in self._issis.items()},
            without_address=[entry for entry in entries.values() if not entry.opta],
            places=Starts(places),
            roles={suffix: Starts(starts) for suffix, starts in self._roles.items()},
            findings=tuple(self._findings),
        )
