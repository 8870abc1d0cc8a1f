"""Which of a name's numbers is the Kennzahl. A first Teilkennzahl may come before it (2.3.1)."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from hostspecs import CallName, Opta, Part

from ...rules import blocks
from ...rules.doubts import USUAL_FORM, fits_form, with_form, with_known_places
from ...rules.pieces import certain, doubted, join
from ...rules.written import HIGH_ORDINAL, is_control_room, numbers_in, organisation_in, with_type
from . import annexes, sites

# 2.1: the Red Cross's units of these services are called Bergwacht and Wasserwacht, and not Rotkreuz.
_OWN_KEYWORD = frozenset({"Bergrettung", "Wasserrettung"})


class Kennzahl(NamedTuple):
    """The vehicle's own numbers end before the part ``end``."""

    number: str
    end: int


class _Reading(NamedTuple):
    """The Kennzahl at a position among the numbers, with those of its rows that serve the organisation."""

    position: int
    number: str
    ordinal: str
    rows: list[annexes.Row]

    @property
    def has_ruled_ordinal(self) -> bool:
        """Whether an annex gives a range that holds the ordinal, as 70 to 89 for the RTW of a SEG."""
        return any(row.ordinals and row.allows(self.ordinal) for row in self.rows)


def read_name(name: CallName) -> CallName:
    if is_control_room(name):
        rooms = [row["place"] for row in sites.control_rooms().values()]
        return with_known_places(name, rooms)._replace(unit_type=sites.control_room_type(name))
    numbers = tuple(numbers_in(name, "BY"))
    # 2.3.3: a Kennzahl has its ordinal.
    name = with_form(name, USUAL_FORM, fits_form(name, numbers, 2, 4), "Bayern")
    name = with_known_places(name, sites.bezirke().values())
    if not 1 <= len(numbers) <= 4:
        return name
    reading, meaning, as_ruled = _meaning(numbers, organisation_in(name))
    if not name.unit_type or not reading.rows:
        return with_type(name, meaning, as_ruled)
    # In "RTW 1" and "RW 2 1" the type stands for the Kennzahl.
    written = blocks.written_type(name) if as_ruled and reading.ordinal and len(reading.number) == 2 else ""
    return join(name, doubted(annexes.mismatch(written, annexes.by_any_spelling(written), reading.number)))


@lru_cache(maxsize=4096)  # A fleet's names share few endings, and this is a third of the time to read one.
def _meaning(numbers: tuple[Part, ...], organisation: str) -> tuple[_Reading, CallName, bool]:
    """The likeliest reading, its unit type, and whether it is the only reading."""
    reading, as_ruled = _likeliest(numbers, organisation)
    unit_type = annexes.long_name(reading.rows, organisation, reading.ordinal)
    return reading, certain(unit_type=unit_type), as_ruled


def find_kennzahl(name: CallName, opta: Opta | None = None) -> Kennzahl | None:
    """The likeliest reading of the name's numbers. An address that holds the Kennzahl settles it."""
    indices = [index for index, part in enumerate(name.parts) if part.kind == "number"]
    numbers = [name.parts[index].text for index in indices]
    if not 1 <= len(numbers) <= 4:
        return None
    organisation = opta.organisation if opta else organisation_in(name)
    position = _likeliest([name.parts[index] for index in indices], organisation)[0].position
    if opta and (in_address := annexes.split(opta[13:21])[1]) and numbers[position] != in_address:
        if in_address not in numbers[:2]:
            return None
        position = numbers.index(in_address)
    return Kennzahl(numbers[position], indices[min(position + 1, len(numbers) - 1)] + 1)


def _likeliest(parts: Sequence[Part], organisation: str) -> tuple[_Reading, bool]:
    """A reading, and whether it is the only one. People type any separators, so these only break a tie."""
    numbers = [part.text for part in parts]
    first = _reading(numbers, 0, organisation)
    if len(numbers) == 1 or (len(numbers) < 4 and not re.fullmatch("[1-9][0-9]", numbers[1])):
        # 40/1, or 42/1-1 with a handheld (2.4). In 1/7/1 a function may follow a Wache's number (2.2).
        return first, len(numbers) < 3 or len(first.number) == 2
    is_ordinal = len(numbers) < 4 and (first.has_ruled_ordinal or int(first.ordinal) < HIGH_ORDINAL)
    second = _reading(numbers, 1, organisation)
    if len(numbers) == 2:
        # "Hof 1/40" may be a Wache's vehicle that has lost its ordinal.
        return first if is_ordinal or not second.rows else first._replace(rows=[]), True
    # Three numbers are 62-14-2, unless they can be a handheld, which has one digit, of the RTW 71/12.
    may_be_handheld = is_ordinal and first.rows and len(first.number) == 2 and len(numbers[2]) == 1
    if not may_be_handheld or first.number == second.number:
        return second, True
    if not second.rows or [part.before for part in parts[1:]] == ["/", "-"]:
        return first, False
    return second._replace(rows=[]) if first.has_ruled_ordinal else second, False


def _reading(numbers: list[str], position: int, organisation: str) -> _Reading:
    number, ordinal = [*numbers, ""][position : position + 2]
    rows = annexes.by_number(number) if number.isdecimal() and len(number) <= 2 else ()
    served = [row for row in rows if row.serves(organisation)]
    if organisation == "DRK":
        served = [row for row in served if not row.services or not _OWN_KEYWORD.issuperset(row.services)]
    return _Reading(position, number, ordinal, served)
