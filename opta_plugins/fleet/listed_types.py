"""Compare the type that a list gives a vehicle with the one that its Kennzahl stands for."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from hostspecs import Finding, Message
from hostspecs.bundled import read_table
from speech.unit_types import type_name

from ..lookup.unit import Unit

_LONGEST = 80


def against_listed_type(listed: str, unit: Unit) -> Iterator[Finding]:
    """A finding if both types are known, and of different families."""
    listed = " ".join(listed.split())
    if not unit.unit_type or not 0 < len(listed) <= _LONGEST:
        return
    theirs, ours = _families(_long_name(listed)), _families(unit.unit_type)
    if theirs and ours and theirs.isdisjoint(ours):
        types = {"listed": listed, "type": unit.unit_type}
        if unit.type_certainty == "certain":
            message = Message(
                "The list has the type {listed!r}, but the Kennzahl stands for: {type}", **types
            )
        else:
            message = Message(
                "The list has the type {listed!r}, but the Kennzahl probably stands for: {type}", **types
            )
        yield Finding("listed-type-mismatch", "warning", message)


def _long_name(listed: str) -> str:
    """The type's long name, word by word where a list adds to the type: "TLF 16/45 W50", "SEG-RTW"."""
    words = re.findall(r"[^\W\d]{2,}", listed)
    return type_name(listed) or " ".join(type_name(word) or word for word in words)


def _families(long_name: str) -> set[str]:
    return {family for family, pattern in _patterns().items() if pattern.search(long_name)}


@cache
def _patterns() -> dict[str, re.Pattern[str]]:
    rows = read_table(Path(__file__).with_name("families.tsv"))
    return {row["family"]: re.compile(row["words"].replace(", ", "|"), re.I) for row in rows}
