"""A Land's table of Kennzahlen: from a vehicle type to its number, and back."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from hostspecs import CallName, Finding, Message, Part
from hostspecs.bundled import read_table
from speech.unit_types import type_key, type_name

from .pieces import guess, inferred

# The best first. Only a number from the regulation itself is certain.
EVIDENCE = ("regulation", "second-hand", "unverified")
_MAX_MEANINGS = 3
# A type with a size, as in TM 32, and perhaps a crane, as in WLF18-Kr (BW 3.3.2).
_SIZED = re.compile(r"(\D+)(\d+)(?:KR?)?")


class TypeRow(NamedTuple):
    """A number with the types that have it. ``service`` is empty where the row holds for all.

    ``formerly`` is the type that older lists have under this number.
    """

    number: str
    types: tuple[str, ...]
    name: str
    evidence: str
    service: str = ""
    formerly: str = ""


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
        listed = self.by_type(function)
        rows = listed or self._by_family(function)
        numbers = self.numbers_read(function)
        if len(numbers) != 1:
            piece = unknown_number(function, before, numbers)
        elif not listed:
            piece = inferred_number(function, before, numbers[0], infer)
        elif rows[0].evidence == "regulation":
            piece = CallName((Part("number", numbers[0], before),))
        else:
            part, stand_in = Part("number", numbers[0], before), Part("abbreviation", function, before)
            piece = guess(part, stand_in, _weak_number(rows[0], function), infer)
        return piece._replace(unit_type=type_name(function) or (rows[0].name if len(rows) == 1 else None))

    def numbers_read(self, function: str) -> tuple[str, ...]:
        """The numbers that `number` chooses from."""
        return tuple(dict.fromkeys(row.number for row in self.by_type(function) or self._by_family(function)))

    def _by_family(self, function: str) -> list[TypeRow]:
        """The rows of TM for TM 32, unless the table tells the sizes of that type apart."""
        sized = _SIZED.fullmatch(type_key(function))
        # In "RTW 2" the figure is an ordinal that has slipped.
        if sized is None or not (type_name(function) or (len(sized[2]) > 1 and " " not in function)):
            return []
        others = filter(None, map(_SIZED.fullmatch, self._by_type))
        if any(other[1] == sized[1] for other in others):
            return []
        return self.by_type(sized[1])

    def meaning(self, number: str) -> CallName:
        """A piece without parts that gives a number's unit type, and says so if the evidence is weak."""
        rows = self.by_number(number)
        unit_type = one_of(row.name for row in rows)
        if not unit_type:
            return CallName(())
        if rows[0].formerly:
            message = Message(
                "Older lists have the Kennzahl {number} for another type: {type}",
                number=number,
                type=rows[0].formerly,
            )
        elif rows[0].evidence == "regulation":
            return CallName((), unit_type=unit_type)
        elif rows[0].evidence == "second-hand":
            message = Message(
                "The meaning of the Kennzahl {number} is not from the regulation itself", number=number
            )
        else:
            message = Message("The meaning of the Kennzahl {number} has no reliable source", number=number)
        return CallName((), unit_type=unit_type, findings=(Finding("type-inferred", "info", message),))

    def mismatch(self, function: str, number: str) -> list[Finding]:
        """A finding if the table has the type under other numbers only.

        It is an error only if the regulation gives the type one number, and the number to another type.
        """
        rows = self._by_type.get(type_key(function), []) if function else []
        if not rows or any(row.number.lstrip("0") == number.lstrip("0") for row in rows):
            return []
        evidence = {row.evidence for row in (*_best(rows), *self.by_number(number))}
        sure = evidence == {"regulation"} and bool(self.by_number(number))
        return [type_mismatch(function, number, self.numbers_of(function), sure)]

    def contradiction(self, function: str, number: str) -> list[Finding]:
        """A mismatch that is sure."""
        return [finding for finding in self.mismatch(function, number) if finding.severity == "error"]


def one_of(names: Iterable[str]) -> str | None:
    """A Kennzahl's meanings as a unit type. Of too many, only a noun that all of them have is a type.

    >>> one_of(["Drehleiter 12", "Drehleiter 16", "Drehleiter 18", "Drehleiter 23"])
    'Drehleiter'
    """
    distinct = list(dict.fromkeys(names))
    if len(distinct) <= _MAX_MEANINGS:
        return " oder ".join(distinct) or None
    nouns = [[type_name(word) or word for word in re.findall(r"[A-ZÄÖÜ]\w+", name)] for name in distinct]
    return next((noun for noun in nouns[0] if all(noun in each for each in nouns)), None)


def unknown_number(function: str, before: str, candidates: tuple[str, ...]) -> CallName:
    """The type, standing in for its Kennzahl."""
    message = Message("No single Kennzahl is known for the type {type}", type=function)
    finding = Finding("number-unknown", "warning", message)
    return CallName((Part("abbreviation", function, before),), "unresolved", None, candidates, (finding,))


def inferred_number(function: str, before: str, number: str, infer: bool) -> CallName:
    message = Message("The Kennzahl {number} is inferred from the type {type}", number=number, type=function)
    finding = Finding("number-inferred", "info", message)
    return guess(Part("number", number, before), Part("abbreviation", function, before), finding, infer)


def fixed_station(number: str, before: str) -> CallName:
    """Bund Anlage 2 leaves block 4.2 of a station's own radio empty."""
    message = Message("An address without a type is taken for the fixed station")
    return inferred(Finding("number-inferred", "info", message), Part("number", number, before))


def loose_radio(abbreviation: str, unit_type: str, before: str) -> CallName:
    message = Message("The rule gives no name to a radio without a vehicle, so its type is said")
    piece = inferred(Finding("number-inferred", "info", message), Part("abbreviation", abbreviation, before))
    return piece._replace(unit_type=unit_type)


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
        message = Message(
            "The Kennzahl {number} for {type} has no reliable source", number=row.number, type=function
        )
    return Finding("number-inferred", "info", message)
