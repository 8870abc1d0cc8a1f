"""Read the JSON lists of dispatch systems. A nested field becomes a column such as ``data.status``."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from hostspecs import FileError, Message

from . import headings, limits
from .json_records import OUTER, Record, as_record, flat, keyed, vehicles_in
from .table import (
    HEADER_SEARCH_ROWS,
    Grid,
    Header,
    Row,
    Table,
    bare_column,
    cell_text,
    find_header,
    looks_like_address,
    no_header,
    no_such_list,
    several_lists,
    top_rows,
)

_SPACE = re.compile(r"\s*")


class _List(NamedTuple):
    """A part of the document that may be the fleet list. The greatest ``weight`` wins."""

    weight: tuple[int, ...]
    path: str
    entries: list[Any]


def read_json(file: str, text: str, wanted: str | None) -> Grid:
    try:
        numbers, documents = _parse(file, text)
        entries = documents if len(documents) > 1 else _find_list(file, documents[0], wanted)
        if len(documents) == 1:
            numbers = list(range(1, len(entries) + 1))
        limits.require_rows(file, len(entries))
        if entries and all(isinstance(entry, list) for entry in entries):
            return _read_arrays(file, numbers, entries)
        records = list(map(as_record, entries))
        if vehicles := vehicles_in(file, records, wanted):
            limits.require_rows(file, len(vehicles))
            numbers, records = list(range(1, len(vehicles) + 1)), vehicles
        return _read_records(file, numbers, records)
    except RecursionError as cause:
        raise FileError(Message("{file} is nested too deeply", file=file)) from cause


def table_of(name: str, records: list[Record]) -> Table:
    """The table of records that a program holds, such as the rows of its database."""
    return Table(name, b"", _read_records(name, list(range(1, len(records) + 1)), records), headings.FIELDS)


def _parse(file: str, text: str) -> tuple[list[int], list[Any]]:
    """The documents in the text, of which JSON Lines has several, and the line where each starts."""
    decoder = json.JSONDecoder(object_pairs_hook=_without_doubles, parse_constant=lambda _: None)
    numbers, documents, line, start, end = [], [], 1, 0, 0
    while (space := _SPACE.match(text, end)) and space.end() < len(text):
        line += text.count("\n", start, space.end())
        start = space.end()
        try:
            document, end = decoder.raw_decode(text, start)
        except ValueError as cause:
            reason = cause.message if isinstance(cause, FileError) else str(cause)
            message = Message("{file} is not valid JSON: {reason}", file=file, reason=reason)
            raise FileError(message, row=getattr(cause, "lineno", None)) from cause
        numbers.append(line)
        documents.append(document)
        limits.require_rows(file, len(documents))
    return numbers, documents


def _without_doubles(pairs: list[tuple[str, Any]]) -> Record:
    record = dict(pairs)
    if len(record) < len(pairs):
        seen = set()
        for key, _ in pairs:
            if key in seen:
                raise FileError(Message("The key {key!r} stands twice in one object", key=key[:80]))
            seen.add(key)
    return record


def _find_list(file: str, document: Any, wanted: str | None) -> list[Any]:
    if isinstance(document, list):
        return document
    lists = list(_lists(document, ""))
    if wanted is not None and wanted != OUTER:
        # It may also be a key within a list's entries.
        named = [found for found in lists if found.path == wanted] or [
            found
            for found in lists
            if any(isinstance(each, dict) and wanted in each for each in found.entries)
        ]
        if not named:
            raise no_such_list(file, wanted, (found.path for found in lists if found.path))
        lists = named
    best = max(lists, key=lambda found: found.weight)
    rivals = [found.path for found in lists if found.weight == best.weight]
    if not best.weight[0]:
        return [document]
    if len(rivals) > 1:
        raise several_lists(file, rivals)
    return best.entries


def _lists(value: Any, path: str) -> Iterator[_List]:
    if isinstance(value, list):
        yield _List((_weight(value, path), 1), path, value)
    elif isinstance(value, dict):
        if (entries := keyed(value)) and (weight := _weight(entries, path)):
            yield _List((weight, 1), path, entries)
            return
        if not path:
            yield _List((_weight([value], path), 0), path, [value])
        for key, inner in value.items():
            yield from _lists(inner, f"{path}.{key}" if path else key)


def _weight(entries: list[Any], path: str) -> int:
    top = entries[:HEADER_SEARCH_ROWS]
    by_name = headings.weight([path.rpartition(".")[2]])[0]
    if all(isinstance(entry, str) for entry in top):
        return 2 if any(map(looks_like_address, top)) else by_name
    keys = {key for entry in top if isinstance(entry, dict) for key, _ in flat(entry)}
    return headings.weight(list(keys))[0]


def _read_records(file: str, numbers: list[int], records: list[Record]) -> Grid:
    keys: dict[str, Any] = {}
    for number, record in zip(numbers, records, strict=True):
        keys.update(flat(record))
        limits.require_columns(file, number, len(keys))
    columns = list(keys) or ["opta"]
    if not headings.weight(columns)[0]:
        raise no_header(file, [Row(1, columns)])

    def rows() -> Iterator[Row]:
        for number, record in zip(numbers, records, strict=True):
            values = dict(flat(record))
            cells = [_text(values.get(column)) for column in columns]
            limits.require_cells(file, number, cells)
            yield Row(number, cells, record)

    return Grid("json", Header(0, columns, ()), rows, max(numbers, default=0))


def _read_arrays(file: str, numbers: list[int], arrays: list[list[Any]]) -> Grid:
    def rows() -> Iterator[Row]:
        for number, values in zip(numbers, arrays, strict=True):
            cells = list(map(_text, values))
            limits.require_cells(file, number, cells)
            yield Row(number, cells, values)

    top = top_rows(rows())
    if header := find_header(top) or bare_column(top):
        return Grid("json", header, rows, numbers[-1])
    raise no_header(file, top)


def _text(value: Any) -> str:
    return cell_text(
        json.dumps(value, ensure_ascii=False, default=str) if isinstance(value, bool | list | dict) else value
    )
