"""Find the blocks of an address whose blanks were collapsed, or whose blocks were set apart.

Every way of dealing the characters into the blocks gets a cost: for blanks that it needs and nobody
typed, for blocks that look odd, and for what the Länder's checks find. So no Land's rule is known here,
and a vendor's Land is read as well as ours. Characters keep their order and are never changed.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import product
from typing import NamedTuple

from hostspecs import Finding, Opta
from hostspecs.address import LAENDER, LENGTH, ORGANISATIONS
from speech.unit_types import is_type

from ..places import find_districts

Check = Callable[[Opta], Iterable[Finding]]

_LOST_BLANK = 2.0
_GLUED_BLOCKS = 0.4
_INNER_BLANK = 0.5
_ODD_BLOCK = 3.0
_UNKNOWN_REGION = 2.0
_UNKNOWN_TYPE = 1.0
_FAULTS = {"error": 2.0, "warning": 1.0, "info": 0.0}
# Readings this close to the best one remain possible.
_CLOSE = 0.6
# Checks are asked about this many readings, the likeliest first.
_CHECKED = 24

_REGION = re.compile(r"[A-ZÄÖÜ]{1,3}|[A-ZÄÖÜ]{1,2}#")
_UMLAUTS = {"AE": "Ä", "OE": "Ö", "UE": "Ü"}
_ORDINAL = re.compile(r"\d{0,2}|[A-Z]\d?")
_ITSI = re.compile(r"0?\d{15}")
_CELLS = re.compile("[ -~¡-¬®-ÿ]*")


class Realigned(NamedTuple):
    """The likeliest reading, its cost, and other readings that are about as likely."""

    opta: Opta
    cost: float
    others: tuple[Opta, ...]


class _Typed(NamedTuple):
    """The characters without separators, and the separator that was typed before each: "", " ", "-" or "/"."""

    letters: str
    gaps: tuple[str, ...]

    def boundary(self, index: int, adjacent: bool) -> float:
        """The cost of a block's starting here. ``adjacent``: no blank would stand between the two blocks."""
        if index >= len(self.letters) or self.gaps[index]:
            return 0.0
        return _GLUED_BLOCKS if adjacent else _LOST_BLANK

    def spellings(self, start: int, end: int) -> list[str]:
        """The characters as one block. A hyphen or slash that separates blocks may be a blank, or itself."""
        pairs = list(zip(("", *self.gaps[start + 1 : end]), self.letters[start:end], strict=False))
        kept = "".join(gap + letter for gap, letter in pairs)
        blanked = "".join((" " if gap else "") + letter for gap, letter in pairs)
        if kept == blanked:
            return [kept]
        # In LF16/12 or 83-12 the mark is meant, and yet a number may follow after another.
        last = max(kept.rfind("-"), kept.rfind("/"))
        return list(dict.fromkeys([kept, blanked, f"{kept[:last]} {kept[last + 1 :]}"]))


def realign(text: str, check: Check, positional: Opta | None = None) -> Realigned | None:
    """Deal typed text into the blocks. None if it does not start with a Land and an organisation."""
    typed = _split(text)
    if typed is None:
        return None
    found: dict[str, float] = {}
    for head, start, head_cost in _heads(typed):
        for rest, cost in _rests(typed, start, head[2:5].strip()):
            found[head + rest] = min(head_cost + cost, found.get(head + rest, 1e9))
    if positional in found:
        found[str(positional)] -= 0.1
    if not found:
        return None
    ranked = _ranked(found, check)
    cost, best = ranked[0]
    others = [opta for other, opta in ranked[1:] if other - cost <= _CLOSE]
    others += _other_endings(best, typed, check)
    distinct = {_meaning(opta): opta for opta in reversed(others) if _meaning(opta) != _meaning(best)}
    return Realigned(best, cost, tuple(reversed(distinct.values())))


def _split(text: str) -> _Typed | None:
    separator = next((mark for mark in text[:9] if mark in "-/"), None)
    text = re.sub(r" [-/](?= |$)", " ", text)
    letters, gaps, gap = [], [], ""
    for letter in text:
        if letter in (" ", separator):
            gap = " " if gap else letter
        else:
            letters.append(letter)
            gaps.append(gap)
            gap = ""
    joined = "".join(letters)
    if joined[:2] not in LAENDER or gaps[1] or len(joined) > LENGTH + 3 or not _CELLS.fullmatch(joined):
        return None
    return _Typed(joined, tuple(gaps))


def _heads(typed: _Typed) -> Iterator[tuple[str, int, float]]:
    """Each reading of blocks 1 to 3, with the index of what follows it and its cost."""
    letters, gaps = typed
    land = letters[:2]
    for size in range(4):
        organisation, start = letters[2 : 2 + size], 2 + size
        if len(organisation) < size or any(gaps[3:start]):
            break
        if organisation not in ORGANISATIONS and (size or typed.boundary(2, False)):
            continue
        cost = typed.boundary(start, size == 3) if size else 1.0
        for region, end, region_cost in _regions(typed, land, start):
            yield land + organisation.ljust(3) + region.ljust(3), end, cost + region_cost


def _regions(typed: _Typed, land: str, start: int) -> Iterator[tuple[str, int, float]]:
    letters, gaps = typed
    if not typed.boundary(start, False):
        end = next((index for index in range(start + 1, len(gaps)) if gaps[index]), len(gaps))
        is_plate = end - start <= 3 and find_districts(land, letters[start:end]).current
        yield "", start, 1.0 + 2 * _ODD_BLOCK * is_plate
    for end in range(start + 1, min(start + 5, len(letters)) + 1):
        if any(gaps[start + 1 : end]):
            break
        written = letters[start:end]
        with_umlauts = re.sub("AE|OE|UE", lambda pair: _UMLAUTS[pair[0]], written)
        for region in dict.fromkeys([written, with_umlauts]):
            if not _REGION.fullmatch(region) or letters[end : end + 1] == "#":
                continue
            match = find_districts(land, region)
            cost = 0.0 if match.current else 0.7 if match.districts else _UNKNOWN_REGION
            if region == written or match.districts:
                yield region, end, cost + typed.boundary(end, len(region) == 3)


def _rests(typed: _Typed, start: int, organisation: str) -> Iterator[tuple[str, float]]:
    """Each reading of characters 9 to 24, with its cost."""
    letters = typed.letters
    known = ORGANISATIONS.get(organisation)
    if _ITSI.fullmatch(letters, start):
        yield letters[start:].zfill(16), 0.0
    elif known and known.layout == "clear_text":
        yield from _clear_texts(typed, start)
    else:
        yield from _aliases(typed, start)


def _clear_texts(typed: _Typed, start: int) -> Iterator[tuple[str, float]]:
    for spelling in typed.spellings(start, len(typed.letters)):
        cost = _ODD_BLOCK if spelling and not spelling[:3].isalpha() else 0.0
        name = re.sub(r"(?<=[A-Z])[-/](?=\d)", " ", spelling)
        if len(name) <= 16:
            yield name.ljust(16), cost
        elif len(name) == 17 and name[15] == " ":
            yield name[:15] + name[16], cost


def _aliases(typed: _Typed, start: int) -> Iterator[tuple[str, float]]:
    letters, end = typed.letters, len(typed.letters)
    for suffix_size, ordinal_size in product((0, 1), (0, 1, 2)):
        tail = end - suffix_size - ordinal_size
        ordinal, suffix = letters[tail : end - suffix_size], letters[end - suffix_size :]
        if tail < start or (ordinal_size == 2 and typed.gaps[tail + 1]) or not _ORDINAL.fullmatch(ordinal):
            continue
        if suffix and not suffix.isalnum():
            continue
        # Block 4.1 has five cells, but a typed umlaut may take two letters.
        for middle in range(max(start, tail - 8), min(start + 7, tail) + 1):
            locals_, functions = _locals(typed, start, middle), _functions(typed, middle, tail)
            for (local, first), (function, second), number in product(
                locals_, functions, _aligned(ordinal, 2)
            ):
                cells = (local, function, number, suffix.ljust(1))
                cost = first + second + _joints(typed, cells, (middle, tail, end - suffix_size), start)
                cost += _ODD_BLOCK if middle == tail and tail < end else 0.0
                cost += 1.5 if suffix and not ordinal else 0.0
                yield "".join(cells), cost + (0.05 if number[0] == " " != number[1] else 0.0)


def _joints(typed: _Typed, cells: tuple[str, ...], starts: tuple[int, ...], first: int) -> float:
    cost = 0.0
    for before, block, index in zip(cells, cells[1:], starts, strict=False):
        if block.strip() and index > first:
            cost += typed.boundary(index, before[-1] != " " and block[0] != " ")
    return cost


def _aligned(text: str, width: int) -> list[str]:
    return list(
        dict.fromkeys([text.ljust(width), text.rjust(width)] if text[:1].isdigit() else [text.ljust(width)])
    )


def _spread(text: str, width: int) -> list[str]:
    """The block left-aligned, and with its last number at the right edge."""
    head, _, number = text.rpartition(" ")
    found = [text.ljust(width)] if len(text) <= width else []
    if re.fullmatch(r"\d\d?(?:[-/]\d\d)?", number) and len(head + number) <= width:
        found.append(head.ljust(width - len(number)) + number)
    return list(dict.fromkeys(found))


def _locals(typed: _Typed, start: int, end: int) -> list[tuple[str, float]]:
    found = []
    for spelling in typed.spellings(start, end):
        if len(spelling) > 5 and spelling.isalnum():
            spelling = re.sub("AE|OE|UE", lambda pair: _UMLAUTS[pair[0]], spelling, count=len(spelling) - 5)
        cost = _INNER_BLANK * spelling.count(" ")
        cost += _ODD_BLOCK if re.search(r"\d ?[A-Z]|[A-Z]{3} [A-Z]|^[-/]|[-/]$", spelling) else 0.0
        cost += _UNKNOWN_TYPE if spelling[:1].isalpha() and is_type(spelling) else 0.0
        found += [(cells, cost + 0.01 * rank) for rank, cells in enumerate(_spread(spelling, 5))]
    return found


def _functions(typed: _Typed, start: int, end: int) -> list[tuple[str, float]]:
    found = []
    for spelling in typed.spellings(start, end):
        forms = {spelling: 0.0}
        if sized := re.fullmatch(r"([^ ]*[^ \d]) (\d[^ ]*)( \d+)?", spelling):
            # "HLF 20", typed as people write the type.
            joined = sized[1] + sized[2]
            if is_type(joined):
                forms[joined + (sized[3] or "")] = _INNER_BLANK - 0.1
        for form, cost in forms.items():
            cost += _INNER_BLANK * form.count(" ")
            if form and not form[0].isalpha():
                cost += _ODD_BLOCK
            elif form and not (is_type(form.split(" ")[0]) or is_type(form)):
                cost += _UNKNOWN_TYPE
            found += [(cells, cost + 0.01 * rank) for rank, cells in enumerate(_spread(form, 8))]
    return found


def _faults(opta: Opta, check: Check) -> float:
    return sum(_FAULTS[finding.severity] for finding in check(opta))


def _ranked(found: dict[str, float], check: Check) -> list[tuple[float, Opta]]:
    ranked: list[tuple[float, Opta]] = []
    best = 1e9
    for text in sorted(found, key=found.__getitem__)[:_CHECKED]:
        if found[text] > best + _CLOSE:
            break
        opta = Opta(text)
        cost = found[text] + _faults(opta, check)
        ranked.append((cost, opta))
        best = min(best, cost)
    return sorted(ranked)


def _other_endings(best: Opta, typed: _Typed, check: Check) -> list[Opta]:
    """Two digits at the end are ordinal 11, or handheld 1 of vehicle 1, unless a Land's rule excludes one."""
    digits = best.ordinal + best.suffix
    if len(digits) != 2 or not digits.isdigit() or "0" in digits or typed.gaps[-1]:
        return []
    endings = [Opta(best[:21] + ending) for ending in (digits, " ".join(digits), " " + digits)]
    allowed = _faults(best, check)
    return [opta for opta in endings if _faults(opta, check) <= allowed]


def _meaning(opta: Opta) -> tuple[str, ...]:
    blocks = (opta[:8], opta.local, opta.function, opta.clear_text, opta.ordinal, opta.suffix)
    return tuple(re.sub("[-/ ]", "", block) for block in blocks)
