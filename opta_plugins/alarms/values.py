"""The tree of labelled values that every payload is opened into."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from speech.umlauts import spelled_out

MAX_DEPTH = 100
MAX_TEXT = 100_000
MAX_VALUE = 20_000

_MAX_VALUES = 200_000
_NO_LETTER = re.compile(r"[\W_]+")


@dataclass(eq=False)
class Value:
    """A text with its label, or the values under one. Each entry of a list has the label of the list."""

    label: str
    text: str = ""
    parts: list[Value] = field(default_factory=list)
    is_listed: bool = False
    """It is an entry of a list. Without text and parts, it stands for an empty list."""
    is_bare: bool = False
    """It is a line without a label, and has that of its heading."""
    is_hidden: bool = False
    """It is a heading under which an address is not the scene."""

    @cached_property
    def by_label(self) -> dict[str, list[Value]]:
        """The parts by their labels in small letters."""
        found: dict[str, list[Value]] = {}
        for part in self.parts:
            found.setdefault(part.label.strip().lower(), []).append(part)
        return found

    def leaves(self) -> Iterator[Value]:
        """The values with a text, at any depth and in the payload's order."""
        waiting = [self]
        while waiting:
            value = waiting.pop()
            if value.text:
                yield value
            waiting += reversed(value.parts)


def folded(label: str) -> str:
    """A label whatever its letter case, punctuation and way of writing umlauts."""
    return _NO_LETTER.sub("", spelled_out(label))


def from_cells(text: str, separator: str, last: int | None) -> Value:
    """The fields between separators, each labelled with its position. The ``last`` one takes the rest."""
    cells = [cell.strip() for cell in text.split(separator)]
    if last:
        cells[last - 1 :] = [", ".join(filter(None, cells[last - 1 :]))]
    return Value("", parts=[Value(str(position), cell) for position, cell in enumerate(cells, 1) if cell])


def from_object(payload: Mapping[Any, Any]) -> Value:
    """The values of an object. A text in it that is JSON is opened too.

    >>> [(each.label, each.text) for each in from_object({"a": [1, '{"b": true}']}).leaves()]
    [('a', '1'), ('b', 'true')]
    """
    budget = iter(range(_MAX_VALUES))

    def values(label: str, node: Any, depth: int, is_listed: bool) -> list[Value]:
        if depth > MAX_DEPTH or next(budget, None) is None:
            return []
        if isinstance(node, str) and node.lstrip().startswith(("[", "{")):
            with suppress(ValueError, RecursionError):
                node, is_listed = json.loads(node), True
        if isinstance(node, list | tuple):
            entries = [{"key": key, "value": value} for key, value in node] if _are_pairs(node) else node
            found = [each for entry in entries for each in values(label, entry, depth + 1, True)]
            return found or [Value(label, is_listed=True)]
        if isinstance(node, Mapping):
            node = _with_named_rows(node)
            parts = [each for key in node for each in values(_text(key), node[key], depth + 1, False)]
            return [Value(label, parts=parts, is_listed=is_listed or not parts)]
        return [Value(label, _text(node), is_listed=is_listed or node is None)]

    return values("", payload, 0, False)[0]


def _with_named_rows(node: Mapping[Any, Any]) -> Mapping[Any, Any]:
    """A table such as {"columns": ["Ort"], "rows": [["Senden"]]} has an object for each row."""
    head = next((key for key in ("columns", "header", "headers", "spalten") if key in node), None)
    if head is None or not isinstance(node[head], list):
        return node
    columns = list(map(_text, node[head]))
    tables = {
        key: [dict(zip(columns, row, strict=True)) for row in rows]
        for key, rows in node.items()
        if isinstance(rows, list)
        and rows
        and all(isinstance(row, list) and len(row) == len(columns) for row in rows)
    }
    return {key: tables.get(key, node[key]) for key in node if key != head} if tables else node


def _are_pairs(entries: list[Any] | tuple[Any, ...]) -> bool:
    """Whether a list is like [["Stichwort", "B2"], ["Ort", "Senden"]]."""
    return all(
        isinstance(each, list) and len(each) == 2 and isinstance(each[0], str) and each[0].isalpha()
        for each in entries
    )


def _text(value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if value is None or isinstance(value, bytes) or (isinstance(value, int) and value.bit_length() > 64):
        return ""
    # JSON can hold half a surrogate pair, which no output can take.
    text = str(value)[:MAX_TEXT].encode(errors="replace").decode()
    return text if text.strip() else ""
