"""Choose the reading of an address whose blanks were collapsed, or whose blocks were set apart.

To the cost of each layout comes that of what the Länder's checks find in it. So no Land's rule is
known here, and a vendor's Land is read as well as ours.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import product
from typing import NamedTuple

from hostspecs import Finding, Opta
from speech.unit_types import is_type

from .alignments import layouts, split
from .positions import SPELLED_UMLAUT, by_position, has_known_type, may_lack_a_blank

Check = Callable[[Opta], Iterable[Finding]]

_FAULTS = {"error": 2.0, "warning": 1.0, "info": 0.0}
_RESTORED_UMLAUT = 0.3
_STRAY_NUMBER = 0.5
_WRITTEN_AS_NAME = 0.2
_IN_POSITION = -0.1
_IN_POSITION_TO_THE_END = -1.0
# Readings this close to the best one remain possible.
_CLOSE = 0.6
# The checks are asked about so many readings at most, the likeliest first.
_MOST_CHECKED = 24

UMLAUTS = {"AE": "Ä", "OE": "Ö", "UE": "Ü"}
_FOLD = str.maketrans({umlaut: pair for pair, umlaut in UMLAUTS.items()} | dict.fromkeys("-/ ", ""))
_MOST_UMLAUTS = 3
# An address that ends as its call name does: "HLF20 40/1".
_JOINED_ORDINAL = r"(\S*) ((?:\d+[-/])?\d+)[-/](?=\d\d?(?: \w)? *$)"


class Realigned(NamedTuple):
    """The likeliest reading, its cost, and other readings that are about as likely."""

    opta: Opta
    cost: float
    others: tuple[Opta, ...]


def realign(text: str, check: Check) -> Realigned | None:
    """Deal typed text into the blocks. None if it does not start with a Land and an organisation."""
    found: dict[str, float] = {}
    for cells, cost in _readings(text):
        found[cells] = min(cost, found.get(cells, cost))
    if apart := _with_ordinal_apart(text):
        for cells, cost in _readings(apart):
            if cells[21:23].strip() and Opta(cells).kind == "alias":
                found.setdefault(cells, cost + _WRITTEN_AS_NAME)
    if not found:
        return None
    (cost, best), *rest = _ranked(found, check)
    others = [opta for other, opta in rest if other - cost <= _CLOSE]
    # Digits that stand in their cells as typed mean what their cells say.
    if text.rstrip()[-2:].isdigit() and best.rstrip() != text.rstrip():
        others += _other_endings(best, check)
    distinct = {_meaning(opta): opta for opta in reversed(others) if _meaning(opta) != _meaning(best)}
    return Realigned(best, cost, tuple(reversed(distinct.values())))


def in_position_or_not(positional: Opta, text: str, check: Check) -> Realigned:
    """Weigh a text that is valid by position against what it was before an umlaut or a blank moved it."""
    moved = [by_position(spelling) for spelling, restored in _with_umlauts(text) if restored]
    if positional.kind == "alias" and may_lack_a_blank(text) and "0" not in text[21:]:
        moved.append(by_position(f"{text[:21]} {text[21:]}"))
    allowed = _oddness(positional, check)
    found = realign(text, check) if allowed else None
    if found is not None and _oddness(found.opta, check) < allowed:
        # With its umlauts back, each digit stands in its cell again.
        return found._replace(others=()) if found.opta in moved else found
    rivals = (opta for opta in moved if opta and _meaning(opta) != _meaning(positional))
    return Realigned(positional, 0.0, tuple(opta for opta in rivals if _oddness(opta, check) <= allowed))


def _oddness(opta: Opta, check: Check) -> float:
    """The signs that a reading is wrong: what the checks find, and a type that is unknown or has company."""
    function = opta.function
    has_stray_number = re.search(r" \d$", function) is not None and not is_type(function)
    return _faults(opta, check) + (not has_known_type(opta)) + _STRAY_NUMBER * has_stray_number


def _readings(text: str) -> Iterator[tuple[str, float]]:
    for spelling, restored in _with_umlauts(text):
        typed, positional = split(spelling), by_position(spelling)
        for cells, cost in layouts(typed) if typed else ():
            if positional is not None and cells == positional:
                cost += _IN_POSITION_TO_THE_END if positional.ordinal else _IN_POSITION
            yield cells, cost + restored * _RESTORED_UMLAUT


def _with_ordinal_apart(text: str) -> str | None:
    """The text with a blank before its last number, unless that belongs to a type, as in "TLF 16/25"."""
    found = re.search(_JOINED_ORDINAL, text)
    if found is None or (found[1].isalpha() and is_type(text[found.start() :]) and text[-2:].isdigit()):
        return None
    return f"{text[: found.end() - 1]} {text[found.end() :]}"


def _with_umlauts(text: str) -> Iterator[tuple[str, int]]:
    """The text with each choice of UE or Ü, and how many were restored."""
    pieces = re.split(SPELLED_UMLAUT, text, maxsplit=_MOST_UMLAUTS)
    choices = [[piece, _umlaut(piece)] if index % 2 else [piece] for index, piece in enumerate(pieces)]
    for chosen in product(*choices):
        spelling = "".join(chosen)
        yield spelling, len(text) - len(spelling)


def _umlaut(pair: str) -> str:
    capital = UMLAUTS[pair.upper()]
    return capital if pair[0].isupper() else capital.lower()


def _faults(opta: Opta, check: Check) -> float:
    return sum(_FAULTS[finding.severity] for finding in check(opta))


def _ranked(found: dict[str, float], check: Check) -> list[tuple[float, Opta]]:
    ranked: list[tuple[float, Opta]] = []
    for cells in sorted(found, key=found.__getitem__)[:_MOST_CHECKED]:
        if ranked and found[cells] > min(ranked)[0] + _CLOSE:
            break
        opta = Opta(cells)
        ranked.append((found[cells] + _faults(opta, check), opta))
    return sorted(ranked)


def _other_endings(best: Opta, check: Check) -> list[Opta]:
    """Two digits at the end are ordinal 11, or handheld 1 of vehicle 1, unless a Land's rule excludes one."""
    digits = best.ordinal + best.suffix
    if len(digits) != 2 or not digits.isdigit() or "0" in digits:
        return []
    endings = [Opta(best[:21] + ending) for ending in (digits, " ".join(digits), " " + digits)]
    allowed = _faults(best, check)
    return [opta for opta in endings if _faults(opta, check) <= allowed]


def with_size_as_ordinal(best: Opta, text: str, check: Check) -> Opta | None:
    """The less likely reading of "DLK 12 2": handheld 2 of the twelfth DLK, if no rule excludes it."""
    found = re.search(r"([^\W\d_]+) (1\d) (\d) *$", text)
    if found is None or not (found[1] + found[2]).endswith(best.function or " "):
        return None
    other = Opta(f"{best[:13]}{best.function[:-2]:8}{found[2]}{found[3]}")
    return other if _faults(other, check) <= _faults(best, check) else None


def _meaning(opta: Opta) -> tuple[str, ...]:
    blocks = (opta[:8], opta.local, opta.function, opta.clear_text, opta.ordinal, opta.suffix)
    return tuple(block.upper().translate(_FOLD) for block in blocks)
