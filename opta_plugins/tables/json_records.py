"""JSON objects as rows, and the vehicles that stand nested under their stations."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from hostspecs import Message

from . import headings
from .choices import needs_choice
from .table import HEADER_SEARCH_ROWS, looks_like_address

Record = dict[str, Any]

# As the name of a list, it chooses the entries of the outer one.
OUTER = "."
_PARENT = "station"


def as_record(entry: Any) -> Record:
    return entry if isinstance(entry, dict) else {"opta": entry}


def flat(record: Record, prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in record.items():
        if isinstance(value, dict) and value:
            yield from flat(value, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key}", value


def keyed(value: Record) -> list[Record]:
    """The entries of an object that has an id or an OPTA for each key."""
    by_address = all(map(looks_like_address, value))
    if by_address and all(isinstance(entry, str) for entry in value.values()):
        return [{"opta": key, "call_name": entry} for key, entry in value.items()]
    if list(value) == ["data"] or not all(isinstance(entry, dict) for entry in value.values()):
        return []
    has_opta = any(headings.fold(key) == "opta" for entry in value.values() for key in entry)
    heading = "opta" if by_address and not has_opta else "key"
    return [{heading: key, **entry} for key, entry in value.items()]


def vehicles_in(file: str, records: list[Record], wanted: str | None) -> list[Record] | None:
    """The units in the records' own lists, at any depth, or None if there are none.

    Each has the rest of its record under "station". A record with an OPTA or a call name is a unit too.
    """
    lists: dict[str, list[Any]] = defaultdict(list)
    for record in records:
        for path, entries in _lists_in(record):
            lists[path] += entries
    paths = {path for path, entries in lists.items() if _holds_units(file, path, entries, records, wanted)}
    if not paths:
        return None
    vehicles = []
    for record in records:
        station = _without(record, paths)
        if _names_unit(station) and wanted not in paths:
            vehicles.append(station)
        for path, entries in _lists_in(record):
            for entry in entries if path in paths else ():
                vehicle = entry if isinstance(entry, dict) else {"call_name": entry}
                vehicles.append(vehicle | {_PARENT + "_" * (_PARENT in vehicle): station})
    return vehicles_in(file, vehicles, None) or vehicles


def _lists_in(record: Record, prefix: str = "") -> Iterator[tuple[str, list[Any]]]:
    for key, value in record.items():
        if isinstance(value, list):
            yield prefix + key, [entry for entry in value if isinstance(entry, dict | str)]
        elif isinstance(value, dict) and key.rstrip("_") != _PARENT:
            # Other objects of objects are a unit's own details.
            entries = keyed(value) if _is_about_units(key) or any(map(_is_id, value)) else []
            yield from [(prefix + key, entries)] if entries else _lists_in(value, f"{prefix}{key}.")


def _holds_units(file: str, path: str, entries: list[Any], records: list[Record], wanted: str | None) -> bool:
    if wanted == OUTER or not entries:
        return False
    inner = [entry if isinstance(entry, dict) else {"name": entry} for entry in entries]
    if path == wanted or any(map(_names_unit, inner)) or any(map(_has_units, inner)):
        return True
    if _is_about_units(path.rpartition(".")[2]):
        return any(map(_name_of, inner)) or _refuse(file, path)
    # A mere "name" may be that of a person or a tool.
    if not _are_numbered(inner) or any(map(_names_unit, records)):
        return False
    return not _are_numbered(records) or _refuse(file, path)


def _has_units(record: Record) -> bool:
    """Whether it is a station within a larger area, or an area of such stations."""
    for path, entries in _lists_in(record):
        inner = [entry for entry in entries if isinstance(entry, dict)]
        if entries and _is_about_units(path.rpartition(".")[2]):
            return True
        if any(_names_unit(entry) or _has_units(entry) for entry in inner):
            return True
    return False


def _refuse(file: str, path: str) -> bool:
    message = Message(
        "{file}: it is unclear whether its entries are the units, or what stands under {key!r} in them. "
        "Give the units the key funkrufname, or choose the list {key!r} or the outer one, '.'",
        file=file,
        key=path[:80],
    )
    raise needs_choice(message, "sheet", (path, OUTER))


def _without(record: Record, paths: set[str], prefix: str = "") -> Record:
    return {
        key: _without(value, paths, f"{prefix}{key}.") if isinstance(value, dict) else value
        for key, value in record.items()
        if prefix + key not in paths
    }


def _is_about_units(key: str) -> bool:
    return headings.field_of(key) in ("opta", "call_name") and headings.fold(key) not in (
        "adresse",
        "address",
    )


def _is_id(key: str) -> bool:
    return key.isdecimal() or looks_like_address(key)


def _names_unit(record: Record) -> bool:
    """Whether it surely does: by a key such as "funkrufname", or by an address."""
    return any(
        headings.rank_of(key) > headings.LOOSE or (looks_like_address(text) and text.isupper())
        for key, text in _names(record)
    )


def _names(record: Record) -> Iterator[tuple[str, str]]:
    return (
        (key, text) for key, text in flat(record) if isinstance(text, str) and text and _is_about_units(key)
    )


def _name_of(record: Record) -> str:
    return next((text for _, text in _names(record)), "")


def _are_numbered(records: list[Record]) -> bool:
    """Whether most of their names hold a digit, as call names do."""
    names = list(map(_name_of, records[:HEADER_SEARCH_ROWS]))
    return 2 * sum(any(map(str.isdigit, name)) for name in names) > len(names)
