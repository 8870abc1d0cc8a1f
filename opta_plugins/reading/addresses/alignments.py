"""Every way to deal typed characters into the 24 cells, each with a cost for how odd it is.

Characters keep their order and are never changed. Only the federal rule is known here.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from hostspecs.address import LAENDER, LENGTH, ORGANISATIONS
from speech.unit_types import is_type

from ...places import find_districts
from ...rules.blocks import CONTROL_ROOMS

Option = tuple[str, float]

# Costs, in the same unit as a warning from a Land's check.
_TIE_BREAK = 0.02
_NUMBER_ADRIFT = 0.3
_HIGH_ORDINAL = 0.3
_GLUED_BLOCKS = 0.4
_TYPE_WITH_BLANK = 0.4
_BLANK_IN_LOCAL = 0.5
_OLD_REGION = 0.7
# By the digits of the size: "ELW 2 1" may be a handheld of the second ELW, but there is no twentieth HLF.
_SIZE_AS_ORDINAL = {1: 0.35, 2: 1.2}
# A type followed by a blank and a number has more likely lost the blanks up to block 4.3.
_NUMBER_AFTER_TYPE = 0.9
_EMPTY_BLOCK = 1.0
_UNKNOWN_TYPE = 1.0
_SUFFIX_ALONE = 1.5
_LOST_BLANK = 2.0
_UNKNOWN_REGION = 2.0
_ODD_BLOCK = 3.0
_SKIPPED_BLOCK = 6.0
# A start of the address that costs so much more than the best one is not followed up.
_HOPELESS = 4.0

# A question mark is what a wrong encoding leaves of an umlaut.
_REGION = r"[A-ZÄÖÜ][A-ZÄÖÜ?]?[A-ZÄÖÜ?#]?"
_ORDINAL = r"\d{0,2}|[A-Z]\d?"
_ITSI = r"0?\d{15}"
_CELLS = "[ -~¡-¬®-ÿ]*"
_ODD_LOCAL = r"\d ?[A-Z]|[A-Z]{3} [A-Z]|^[-/#]|[-/]$"


class Typed(NamedTuple):
    """The characters without separators, and what was typed before each: "", " ", "-" or "/"."""

    letters: str
    gaps: tuple[str, ...]

    def boundary(self, index: int, adjacent: bool) -> float:
        """The cost of a block's starting here. ``adjacent``: no blank would stand between the two blocks."""
        if index >= len(self.letters) or self.gaps[index]:
            return 0.0
        return _GLUED_BLOCKS if adjacent else _LOST_BLANK

    def word_at(self, start: int) -> str:
        ends = (index for index in range(start + 1, len(self.gaps)) if self.gaps[index])
        return self.letters[start : next(ends, None)]

    def spellings(self, start: int, end: int) -> list[str]:
        """The characters as one block. A hyphen or slash that separates blocks may be a blank, or itself."""
        gaps = ("", *self.gaps[start + 1 : end])
        kept = "".join(map(str.__add__, gaps, self.letters[start:end]))
        if "-" not in gaps and "/" not in gaps:
            return [kept]
        blanked = "".join(map(str.__add__, (gap and " " for gap in gaps), self.letters[start:end]))
        # In LF16/12 the mark is meant, and yet a number may follow after another.
        last = max(kept.rfind("-"), kept.rfind("/"))
        return list(dict.fromkeys([kept, blanked, f"{kept[:last]} {kept[last + 1 :]}"]))


def split(text: str) -> Typed | None:
    """Take the separators out. None if the text does not start with a Land, or cannot fit the cells."""
    text = re.sub(r" [-/](?= |$)", " ", text).replace("262-1001-", "2621001")
    separator = next((mark for mark in text[:9] if mark in "-/"), None)
    letters, gaps, gap = "", [], ""
    for letter in text:
        if letter in (" ", separator):
            gap = " " if gap else letter
        else:
            letters += letter
            gaps.append(gap)
            gap = ""
    if letters[:2] not in LAENDER or gaps[1] or len(letters) > LENGTH or not re.fullmatch(_CELLS, letters):
        return None
    return Typed(letters, tuple(gaps))


def layouts(typed: Typed) -> Iterator[Option]:
    """Yield the 24 cells of each reading with its cost."""
    heads = list(_heads(typed))
    limit = min((cost for _, _, cost in heads), default=0.0) + _HOPELESS
    for head, start, head_cost in heads:
        if head_cost < limit:
            for rest, cost in _rests(typed, start, head[2:5].strip()):
                yield head + rest, head_cost + cost


def _heads(typed: Typed) -> Iterator[tuple[str, int, float]]:
    """Each reading of blocks 1 to 3, with the index of what follows it and its cost."""
    letters, gaps = typed
    land = letters[:2]
    for size in range(4):
        organisation, start = letters[2 : 2 + size], 2 + size
        if len(organisation) < size or any(gaps[3:start]):
            break
        if organisation in ORGANISATIONS:
            cost = typed.boundary(start, size == 3)
        elif not size and not typed.boundary(start, False):
            cost = _EMPTY_BLOCK + _SKIPPED_BLOCK * (typed.word_at(start) in ORGANISATIONS)
        else:
            continue
        for region, end, region_cost in _regions(typed, land, start):
            yield land + organisation.ljust(3) + region.ljust(3), end, cost + region_cost


def _regions(typed: Typed, land: str, start: int) -> Iterator[tuple[str, int, float]]:
    letters, gaps = typed
    if not typed.boundary(start, False):
        skips_region = find_districts(land, typed.word_at(start)[:4]).current
        yield "", start, _EMPTY_BLOCK + _SKIPPED_BLOCK * skips_region
    for end in range(start + 1, min(start + 3, len(letters)) + 1):
        region = letters[start:end]
        if any(gaps[start + 1 : end]):
            break
        if re.fullmatch(_REGION, region) and letters[end : end + 1] != "#":
            match = find_districts(land, region)
            cost = 0.0 if match.current else _OLD_REGION if match.districts else _UNKNOWN_REGION
            yield region, end, cost + typed.boundary(end, len(region) == 3)


def _rests(typed: Typed, start: int, organisation: str) -> Iterator[Option]:
    """Each reading of characters 9 to 24."""
    known = ORGANISATIONS.get(organisation)
    if re.fullmatch(_ITSI, typed.letters[start:]):
        yield typed.letters[start:].zfill(16), 0.0
    elif known and known.layout == "clear_text":
        yield from _clear_texts(typed, start)
    else:
        yield from _aliases(typed, start)


def _clear_texts(typed: Typed, start: int) -> Iterator[Option]:
    for rank, spelling in enumerate(typed.spellings(start, len(typed.letters))):
        cost = _ODD_BLOCK * bool(spelling and not spelling[:3].isalpha()) + rank * _NUMBER_AFTER_TYPE
        name = re.sub(r"(?<=[A-Z])[-/](?=\d)", " ", spelling)
        if len(name) <= 16:
            yield name.ljust(16), cost
        elif len(name) == 17 and name[15] == " ":
            yield name[:15] + name[16], cost


def _aliases(typed: Typed, start: int) -> Iterator[Option]:
    end = len(typed.letters)
    locals_ = {
        middle: [option for spelling in typed.spellings(start, middle) for option in _locals(spelling)]
        for middle in range(start, min(start + 5, end) + 1)
    }
    for tail, ending, ending_cost in _endings(typed, start):
        for middle in range(max(start, tail - 8), min(start + 5, tail) + 1):
            spellings = typed.spellings(middle, tail) if locals_[middle] else []
            functions = [option for spelling in spellings for option in _functions(spelling, tail == end)]
            for (local, local_cost), (function, function_cost) in product(locals_[middle], functions):
                cost = local_cost + function_cost + ending_cost
                if start < middle < tail:
                    cost += typed.boundary(middle, _touch(local, function))
                elif middle < tail and function_cost >= _UNKNOWN_TYPE:
                    cost += _EMPTY_BLOCK
                if start < tail < end:
                    cost += typed.boundary(tail, _touch(function, ending))
                if tail < end:
                    cost += _ODD_BLOCK if middle == tail else _size_as_ordinal(function, ending)
                yield local + function + ending, cost


def _touch(left: str, right: str) -> bool:
    return left[-1] != " " and right[0] != " "


def _size_as_ordinal(function: str, ending: str) -> float:
    """The cost of reading "HLF 20 2" as a handheld of the twentieth HLF."""
    word, ordinal = function.strip(), ending[:2].strip()
    if ending[2].isdigit() and ordinal.isdigit() and word.isalpha() and is_type(word + ordinal):
        return _SIZE_AS_ORDINAL[len(ordinal)]
    return 0.0


def _endings(typed: Typed, start: int) -> Iterator[tuple[int, str, float]]:
    """Each reading of blocks 4.3 and 5, with the index where it starts."""
    letters, end = typed.letters, len(typed.letters)
    for suffix_size, ordinal_size in product((0, 1), (0, 1, 2)):
        last, tail = end - suffix_size, end - suffix_size - ordinal_size
        ordinal, suffix = letters[max(tail, 0) : last], letters[last:]
        if tail < start or any(typed.gaps[tail + 1 : last]) or not re.fullmatch(_ORDINAL, ordinal):
            continue
        if suffix and not suffix.isalnum():
            continue
        for cells, cost in _spread(ordinal, 2):
            cost += _odd_count(ordinal, suffix)
            if suffix:
                cost += typed.boundary(last, cells[1] != " ") if ordinal else _SUFFIX_ALONE
            yield tail, cells + suffix.ljust(1), cost


def _odd_count(ordinal: str, suffix: str) -> float:
    """Counting starts at 1, and seldom gets to 20."""
    if suffix == "0" or ordinal in ("0", "00"):
        return _ODD_BLOCK
    if ordinal[:1].isalpha():
        # Such a letter is more likely the end of a type, as in GW-L2 and TSF-W.
        return _UNKNOWN_TYPE * (len(ordinal + suffix) > 1)
    return _HIGH_ORDINAL * (ordinal.isdecimal() and int(ordinal) >= 20)


def _spread(text: str, width: int) -> list[Option]:
    """The block left-aligned, and with its last number at the right edge."""
    head, _, number = text.rpartition(" ")
    found = {text.ljust(width): 0.0} if len(text) <= width else {}
    if re.fullmatch(r"\d\d?(?:[-/]\d\d)?", number) and len(head + number) <= width:
        found.setdefault(head.ljust(width - len(number)) + number, _TIE_BREAK)
    return list(found.items())


def _locals(spelling: str) -> list[Option]:
    cost = _BLANK_IN_LOCAL * spelling.count(" ") + _ODD_BLOCK * bool(re.search(_ODD_LOCAL, spelling))
    cost += _UNKNOWN_TYPE * (
        spelling[:1].isalpha() and (is_type(spelling) or is_type(spelling.split(" ")[0]))
    )
    return [(cells, cost + more) for cells, more in _spread(spelling, 5)]


# Many layouts share a spelling. Without the cache, a typed address takes half as long again.
@lru_cache(maxsize=4096)
def _functions(spelling: str, is_last: bool) -> list[Option]:
    adrift = _NUMBER_ADRIFT * bool(re.search(r"(?:^\d+| .*\d)$", spelling))
    found = [
        (cells, _oddness(spelling) + more + adrift * (cells[-1] == " "))
        for cells, more in _spread(spelling, 8)
    ]
    if glued := re.fullmatch(r"([^ ]*[^-/ ])-?(\d\d)", spelling):
        # A Kennzahl at the block's edge, typed without the blanks before it.
        apart = f"{glued[1]} {glued[2]}"
        found += [(cells, _oddness(apart) + 0.1 + more) for cells, more in _spread(apart, 8) if " " in cells]
    if (sized := re.fullmatch(r"([^ ]*[^ \d]) (\d[^ ]*)( \d+)?", spelling)) and is_type(sized[1] + sized[2]):
        # "HLF 20", as people write the type. A single digit at the very end is the ordinal, as in "ELW 2".
        joined = sized[1] + sized[2] + (sized[3] or "")
        cost = _NUMBER_AFTER_TYPE if is_last and len(sized[2]) == 1 and not sized[3] else _TYPE_WITH_BLANK
        # Three digits are a Kennzahl and an ordinal: sizes have one, two or four.
        cost += _UNKNOWN_TYPE * (len(sized[2]) == 3 and sized[2].isdigit())
        found += [(cells, _oddness(joined) + cost + more) for cells, more in _spread(joined, 8)]
    return found


def _oddness(function: str) -> float:
    if not function:
        return 0.0
    cost = _NUMBER_AFTER_TYPE * function.count(" ") + _UNKNOWN_TYPE * bool(re.search(r"\d-\d", function))
    # No Kennzahl at the block's edge is padded with a zero.
    if not function[0].isalpha() or "#" in function or re.search(r" 0\d", function):
        return cost + _ODD_BLOCK
    if function[-2:-1] == " " and function[-1].isalpha() and not is_type(function):
        # The B of "RTW B" belongs in block 4.3 or 5, unlike that of "KTW B".
        cost += _ODD_BLOCK
    word = function.split(" ")[0]
    return cost + _UNKNOWN_TYPE * (not is_type(word) and word not in CONTROL_ROOMS)
