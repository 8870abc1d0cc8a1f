"""A scheme's tables of numbers, and how one table is laid over another."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from hostspecs import Message, SchemeError
from speech.unit_types import type_key, type_name

from ..type_table import TypeRow, TypeTable

MAX_ROWS = 5000

Rows = tuple[TypeRow, ...]

_KEY = re.compile(r"([0-9]{1,4})(?: ?- ?([0-9]{1,4}))?")


def read_rows(table: Mapping[str, Sequence[Mapping[str, Any]]], evidence: str) -> Rows:
    """One row for each number and organisation. A range fills the numbers that have no key of their own."""
    single: list[TypeRow] = []
    ranged: list[TypeRow] = []
    for key, entries in table.items():
        first, _, last = key.partition("-")
        for row in _rows(entries, evidence):
            numbers = range(int(first), int(last or first) + 1)
            if len(single) + len(ranged) + len(numbers) > MAX_ROWS:
                raise SchemeError(Message("A table has at most {limit} rows", limit=MAX_ROWS))
            rows = ranged if last else single
            rows.extend(row._replace(number=str(number).zfill(len(first.strip()))) for number in numbers)
    taken = {(int(row.number), row.service) for row in single}
    return (*single, *(row for row in ranged if (int(row.number), row.service) not in taken))


def number_key(key: str) -> str:
    found = _KEY.fullmatch(key.strip())
    if found is None or int(found[1]) > int(found[2] or found[1]):
        raise SchemeError(Message("The key must be a number such as 46, or a range such as 20-29"))
    return found[0]


def _rows(entries: Sequence[Mapping[str, Any]], evidence: str) -> Iterator[TypeRow]:
    for entry in entries:
        types, formerly = entry.get("types", ()), entry.get("formerly", "")
        name = entry.get("name") or " oder ".join(dict.fromkeys(type_name(each) or each for each in types))
        for organisation in sorted(set(entry.get("organisations", ()))) or [""]:
            yield TypeRow("", types, name, entry.get("evidence", evidence), organisation, formerly)


def laid_over(old: Sequence[TypeRow], new: Sequence[TypeRow]) -> Rows:
    """A new row replaces those of its number, and takes its types away from other numbers."""
    numbers = {int(row.number) for row in new}
    moved = {type_key(each) for row in new for each in row.types}
    kept = []
    for row in old:
        types = tuple(each for each in row.types if type_key(each) not in moved)
        if int(row.number) not in numbers and (types or not row.types):
            kept.append(row._replace(types=types))
    return (*kept, *new)


def table_for(layers: Sequence[Rows], organisation: str) -> TypeTable:
    """The rows that hold for an organisation: later files over earlier ones, its own over the general."""
    rows: Rows = ()
    for layer in layers:
        for service in dict.fromkeys(("", organisation)):
            rows = laid_over(rows, [row for row in layer if row.service == service])
    return TypeTable(rows)
