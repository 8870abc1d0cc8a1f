"""A Land's table of Kennzahlen: from a vehicle type to its number, and back."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from hostspecs import CallName, Finding, Message, Part
from hostspecs.bundled import read_table
from speech.unit_types import type_key, type_name

from .pieces import guess

# The best first. Only a number from the regulation itself is certain.
EVIDENCE = ("regulation", "second-hand", "unverified")


class TypeRow(NamedTuple):
    """A number with the types that have it. ``service`` is empty where the row holds for all."""

    number: str
    types: tuple[str, ...]
    name: str
    evidence: str
    service: str = ""


def read_rows(path: Path) -> list[TypeRow]:
    """The rows of a bundled table, whose ``types`` are separated by commas."""
    return [
        TypeRow(
            row["number"],
            tuple(filter(None, row["types"].split(", "))),
            row["name"],
            row["evidence"],
            row.get("service", ""),
        )
        for row in read_table(path)
    ]


class TypeTable:
    """Rows by type and by number. Where several fit, those with the best evidence count."""

    def __init__(self, rows: Iterable[TypeRow]) -> None:
        self.rows = tuple(rows)
        self._by_type: dict[str, list[TypeRow]] = {}
        self._by_number: dict[str, list[TypeRow]] = {}
        for row in self.rows:
            self._by_number.setdefault(row.number.lstrip("0"), []).append(row)
            for key in dict.fromkeys(map(type_key, (*row.types, row.name))):
                self._by_type.setdefault(key, []).append(row)

    def by_type(self, written: str) -> list[TypeRow]:
        """The rows for a type, or a long name, in any spelling."""
        return _best(self._by_type.get(type_key(written), ())) if written else []

    def by_number(self, number: str) -> list[TypeRow]:
        """The rows for a number, with or without leading zeros."""
        return _best(self._by_number.get(number.lstrip("0"), ())) if number.isdecimal() else []

    def numbers_of(self, written: str) -> tuple[str, ...]:
        return tuple(dict.fromkeys(row.number for row in self.by_type(written)))

    def number(self, function: str, before: str, infer: bool) -> CallName:
        """The number for block 4.2. The type stands in if the table does not settle it."""
        rows, numbers = self.by_type(function), self.numbers_of(function)
        stand_in = Part("abbreviation", function, before)
        unit_type = type_name(function) or (rows[0].name if len(rows) == 1 else None)
        if len(numbers) != 1:
            message = Message("No single Kennzahl is known for the type {type}", type=function)
            return CallName(
                (stand_in,),
                "unresolved",
                unit_type,
                numbers,
                (Finding("number-unknown", "warning", message),),
            )
        part = Part("number", numbers[0], before)
        if rows[0].evidence == "regulation":
            return CallName((part,), "certain", unit_type)
        return guess(part, stand_in, _weak_number(rows[0], function), infer)._replace(unit_type=unit_type)

    def meaning(self, number: str) -> CallName:
        """A piece without parts that gives a number's unit type, and says so if the evidence is weak."""
        rows = self.by_number(number)
        if not rows:
            return CallName(())
        unit_type = " oder ".join(dict.fromkeys(row.name for row in rows))
        if rows[0].evidence == "regulation":
            return CallName((), unit_type=unit_type)
        message = Message(
            "The meaning of the Kennzahl {number} is not from the regulation itself", number=number
        )
        return CallName((), unit_type=unit_type, findings=(Finding("type-inferred", "info", message),))

    def mismatch(self, function: str, number: str) -> list[Finding]:
        """A finding if the table has the type under other numbers only."""
        key = type_key(function)
        rows = self._by_type.get(key, []) if function else []
        if not rows or any(row.number.lstrip("0") == number.lstrip("0") for row in rows):
            return []
        return [
            type_mismatch(
                function, number, self.numbers_of(function), _best(rows)[0].evidence == "regulation"
            )
        ]


def type_mismatch(function: str, number: str, expected: Sequence[str], sure: bool) -> Finding:
    """The finding for a type and a Kennzahl that disagree."""
    message = Message(
        "The type {type} has the Kennzahl {expected}, not {number}",
        type=function,
        expected=", ".join(expected),
        number=number,
    )
    return Finding("type-mismatch", "error" if sure else "warning", message)


def type_cells(written: str) -> str:
    """A type as block 4.2 holds it (Bund 3.3.2). If it is too long, its marks go, or else its variant."""
    cells = written.replace(" ", "")
    without_variant = re.sub(r"(?<=\d)-?[A-Za-z]{1,2}$", "", cells)
    return next(
        (each for each in (cells, re.sub("[-/()]", "", cells), without_variant) if len(each) <= 8), cells
    )


def _best(rows: Iterable[TypeRow]) -> list[TypeRow]:
    listed = list(rows)
    best = min((row.evidence for row in listed), key=EVIDENCE.index, default="")
    return [row for row in listed if row.evidence == best]


def _weak_number(row: TypeRow, function: str) -> Finding:
    if row.evidence == "second-hand":
        message = Message(
            "The Kennzahl {number} for {type} is known only second-hand", number=row.number, type=function
        )
    else:
        message = Message("The Kennzahl {number} for {type} has no source", number=row.number, type=function)
    return Finding("number-inferred", "info", message)
