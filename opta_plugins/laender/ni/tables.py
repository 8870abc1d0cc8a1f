"""Niedersachsen's tables, and the two numbers of block 4.1 that lead into them."""

from __future__ import annotations

import re
from fnmatch import fnmatchcase
from functools import cache
from pathlib import Path

from hostspecs import Finding
from hostspecs.bundled import read_table

from ...rules.type_table import TypeTable, read_rows

Row = dict[str, str]

# 2.5
CITY_CODES = range(1, 10)
# 3.1.4: the Land's other offices have this Kennung, wherever they have their seat.
OFFICES = 9
# 3.6
TASK_FORCE = "MTF"

_HERE = Path(__file__).parent
_LOCAL = re.compile(r" *(?:(\d{1,2})[-/ ] *)?(\d{1,2})? *")


def split(cells: str) -> tuple[str, str]:
    """The Kennung and the Kennzahl in the five cells of block 4.1 (2.4.4 and 2.4.5)."""
    found = _LOCAL.fullmatch(cells)
    return (found[1] or "", found[2] or "") if found else ("", "")


@cache
def rows(name: str) -> list[Row]:
    """The rows of a table in this folder."""
    return read_table(_HERE / f"{name}.tsv")


@cache
def types() -> TypeTable:
    return TypeTable(read_rows(_HERE / "types.tsv"))


def mismatch(function: str, number: str) -> list[Finding]:
    """Anlage 2 is known only in part, and its types are examples, so a mismatch is no sure fault."""
    return [finding._replace(severity="warning") for finding in types().mismatch(function, number)]


@cache
def cities() -> dict[str, str]:
    return {row["code"]: row["city"] for row in rows("cities")}


def code_range(code: str) -> Row | None:
    return next((row for row in rows("ranges") if int(row["first"]) <= int(code) <= int(row["last"])), None)


@cache
def range_owners() -> frozenset[str]:
    """The Hilfsorganisationen that have a range of their own."""
    return frozenset(row["for"] for row in rows("ranges") if row["for"].isupper()) - {"FW"}


def statewide(code: str, function: str) -> Row | None:
    """Who has this Kennung in an address without block 3. A bare MTF is the vehicle of that name."""
    marked = function.upper() if len(function) > 3 or code in ("09", "10") else ""
    is_task_force = marked.startswith(TASK_FORCE)
    for row in rows("statewide"):
        if row["code"] == code.zfill(2) and is_task_force == bool(row["function"]):
            return row
    return None


def within(span: str, number: str) -> bool:
    """Whether a number is in a table's span, such as 80-90. An empty span holds all."""
    first, _, last = span.partition("-")
    return not first or (number.isdecimal() and int(first) <= int(number) <= int(last))


def special_function(function: str, has_region: bool, code: str, number: str) -> Row | None:
    """The row for a unit that the Erlass itself describes."""
    is_office = not has_region and TASK_FORCE not in function
    for row in rows("functions"):
        if row["function"]:
            if fnmatchcase(function.upper().rstrip(" -0123456789"), row["function"]):
                return row
        elif is_office and number == row["number"] and within(row["codes"], code):
            return row
    return None
