"""Anlagen 2.0 to 2.9 (types.tsv), and the cells of block 4.2 that lead into them."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import NamedTuple

from hostspecs import Finding
from hostspecs.bundled import read_table
from speech.unit_types import is_type

from ...rules.checks import family
from ...rules.type_table import one_of, type_mismatch

_HERE = Path(__file__).parent
# 2.3.2: 0 to 9 are stations and functions. Vehicles follow.
LAST_FUNCTION = 9
# The annexes are known from a scan that lost its umlauts, so either spelling counts.
_FOLD = str.maketrans({"Ä": "A", "Ö": "O", "Ü": "U", **dict.fromkeys(" -/.()")})
# 4.2.2.6: the Kennzahl ends at cell 21. In HLF20/16, which is older than the rule, the digits are the type's.
_KENNZAHL = re.compile(r"(.{5}[^/])(\d\d)|(.{6}) (\d)")
_WITH_SIZE = re.compile(r"[^ \d]+\d{2,4}")
# Anlagen 2.2 and 2.3: XY is a height or a load, and a P in cell 19 means Pulver.
_WITH_FIGURE = re.compile(r"(GM|TM|TGM|KW)(\d{1,2})")
_WITH_POWDER = re.compile(r"(TLF\d\d)P")


class Row(NamedTuple):
    """``cells`` are 14 to 19. ``ordinals`` is the range that the annex gives, if it gives one."""

    number: str
    cells: str
    types: tuple[str, ...]
    name: str
    services: tuple[str, ...]
    ordinals: range | None

    def has(self, number: str) -> bool:
        return int(self.number) == int(number)

    def serves(self, organisation: str) -> bool:
        its_services = _services().get(organisation)
        return not self.services or its_services is None or not its_services.isdisjoint(self.services)

    def allows(self, ordinal: str) -> bool:
        return self.ordinals is None or not ordinal.isdecimal() or int(ordinal) in self.ordinals


def key(written: str) -> str:
    """What all spellings of a type have in common."""
    return written.upper().translate(_FOLD).replace("OE", "O").replace("UE", "U")


@cache
def rows() -> tuple[Row, ...]:
    def read(row: dict[str, str]) -> Row:
        first, _, last = row["ordinals"].partition("-")
        ordinals = range(int(first), int(last or first) + 1) if first else None
        types = tuple(filter(None, row["types"].split(", ")))
        return Row(row["number"], row["cells"], types, row["name"], tuple(row["services"].split()), ordinals)

    return tuple(map(read, read_table(_HERE / "types.tsv")))


@cache
def _services() -> dict[str, frozenset[str]]:
    table = read_table(_HERE / "services.tsv")
    return {row["organisation"]: frozenset(row["services"].split()) for row in table}


@cache
def _index(column: str) -> dict[str, list[Row]]:
    index: dict[str, list[Row]] = {}
    for row in rows():
        for spelling in row.types if column == "types" else [getattr(row, column)]:
            index.setdefault(key(spelling), []).append(row)
    return index


def by_number(number: str) -> tuple[Row, ...]:
    return tuple(_index("number").get(str(int(number)), ()))


def by_cells(cells: str) -> tuple[list[Row], str]:
    """The rows for a type's cells, and what the cells add to the long name."""
    index, folded = _index("cells"), key(cells)
    if figure := _WITH_FIGURE.fullmatch(folded):
        return index[figure[1]], " " + figure[2]
    if powder := _WITH_POWDER.fullmatch(folded):
        return index.get(powder[1], []), " mit Pulver"
    return index.get(folded, []), ""


def by_type(written: str) -> list[Row]:
    """The rows for a type as people write it: its abbreviation, its long name or its cells."""
    folded = key(written)
    return _index("types").get(folded) or _index("name").get(folded) or by_cells(written)[0]


def by_any_spelling(written: str) -> list[Row]:
    """Also the rows that only share its cells: LF10 is a 43, and with a Rettungssatz a 42."""
    return [*by_type(written), *by_cells(written)[0]]


def vehicles_like(written: str) -> list[Row]:
    """The vehicles of this type in any size."""
    kind = family(written)
    vehicles = (row for row in rows() if int(row.number) > LAST_FUNCTION)
    return [row for row in vehicles if kind and kind in map(family, (row.cells, *row.types))]


def numbers_of(found: Iterable[Row]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(row.number for row in found))


def split(function: str) -> tuple[str, str]:
    """The type and the Kennzahl in the eight cells of block 4.2."""
    found = _KENNZAHL.fullmatch(function)
    if found is None:
        return function.strip(), ""
    written, number = (found[1] or found[3]).strip(), found[2] or found[4]
    if not any(row.has(number) for row in by_cells(written)[0]) and _fills_block(function):
        return function.strip(), ""
    return written, number


def _fills_block(function: str) -> bool:
    """Whether the last digits are the type's own, as in TLF 3000, TroTLF16 and PTLF4000."""
    is_sized = _WITH_SIZE.fullmatch(function) and is_type(function)
    return bool(is_sized or re.search(r"\d00$", function) or key(function) in _index("types"))


def likeliest(found: Iterable[Row], organisation: str, ordinal: str) -> list[Row]:
    """Narrow rows down by the organisation and by the ordinal's range (2.3.3), as far as any remain."""
    listed = list(found)
    listed = [row for row in listed if row.serves(organisation)] or listed
    return [row for row in listed if row.allows(ordinal)] or listed


def long_name(found: Iterable[Row], organisation: str, ordinal: str) -> str | None:
    """The names of the likeliest rows. Among rows with the same cells, one made for this ordinal wins."""
    listed = likeliest(found, organisation, ordinal)
    if ordinal.isdecimal() and len({row.cells for row in listed}) == 1:
        listed = [row for row in listed if row.ordinals and row.allows(ordinal)] or listed
    return one_of(row.name for row in listed)


def mismatch(written: str, typed: list[Row], number: str) -> list[Finding]:
    """A finding if none of the type's rows has this Kennzahl."""
    if not written or not typed or any(row.has(number) for row in typed):
        return []
    return [type_mismatch(written, number, numbers_of(typed), True)]
