"""Find the block that keeps a mistyped address from being one. Nothing is mended.

A text counts as a mistyped address if at most one of blocks 1 to 3 is wrong, and what follows them holds a
vehicle type, an ITSI or a police call name.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from difflib import get_close_matches
from typing import NamedTuple

from hostspecs import Message
from hostspecs.address import LAENDER, ORGANISATIONS
from speech.unit_types import is_type

from ...places import find_districts
from ...rules.blocks import CONTROL_ROOMS
from .positions import has_known_type, read_exact

_WIDTHS = (2, 3, 3)
# A wrong block may be so much too long, as BAY for BY and FEUER for FW.
_SURPLUS = 2
_LONGEST = 60
# What a reading costs: a block that is wrong, and one that ends neither at a blank nor at its width.
_WRONG, _LOST_BLANK, _GLUED = 1.0, 0.6, 0.2


class Fault(NamedTuple):
    """``text`` is the wrong part, which starts at the index ``start``. It is empty if a block is missing."""

    start: int
    text: str
    reason: Message


def fault_in(typed: str) -> Fault | None:
    """The first wrong block of the likeliest reading, or None if the text is no mistyped address.

    >>> fault_in("BYF NU PFUHLHLF20 401")
    Fault(start=2, text='F', reason='Block 2 must be an organisation. Did you mean FW?')
    """
    if len(typed) > _LONGEST or not re.search(r"\d", typed):
        return None
    _, fault = min(_readings(typed), key=lambda reading: reading[0], default=(0.0, _missing_start(typed)))
    return fault


def _readings(typed: str) -> Iterator[tuple[float, Fault | None]]:
    """Each way to take blocks 1 to 3 off the text, with its cost and its first fault."""
    opens_with_word = typed.split()[0].isalpha() and "  " not in typed.rstrip()
    for land, organisation, region in _heads(typed, 0, _WIDTHS):
        if land[0] not in LAENDER and organisation[0] not in ORGANISATIONS:
            continue
        faults = _head_faults(land, organisation, region)
        # Many a place holds two of the blocks by chance, as SIMMERATH holds IM and ME.
        if faults and opens_with_word and typed[: region.end() + 1].isalpha():
            continue
        if len(faults) > 1 or (faults and not region[0] and organisation[0] not in ORGANISATIONS):
            continue
        is_clear_text = any(ORGANISATIONS[code].layout == "clear_text" for code in _meant(organisation[0]))
        start = region.end() + _separators(typed[region.end() :])
        tail_faults = _clear_text_faults(typed, start) if is_clear_text else _tail_faults(typed, start)
        if tail_faults is not None:
            cost = _WRONG * len(faults + tail_faults) + sum(
                _boundary(typed, block, width)
                for block, width in zip((land, organisation, region), (len(land[0]), 3, 3), strict=True)
            )
            # In NIDDRK, the Land NI is right and the organisation is not.
            cost += _WRONG * (typed[:2] in LAENDER and land[0] != typed[:2])
            yield cost - len(region[0]) / 100, next(iter(faults + tail_faults), None)


def _heads(typed: str, start: int, widths: tuple[int, ...]) -> Iterator[tuple[re.Match[str], ...]]:
    if not widths:
        yield ()
        return
    start += _separators(typed[start:])
    for size in range(widths[0] + _SURPLUS + 1):
        if block := re.compile(rf"[\w#]{{{size}}}").match(typed, start):
            yield from ((block, *rest) for rest in _heads(typed, block.end(), widths[1:]))


def _separators(text: str) -> int:
    return len(text) - len(text.lstrip(" -/"))


def _boundary(typed: str, block: re.Match[str], width: int) -> float:
    if not block[0]:
        return _LOST_BLANK
    if _separators(typed[block.end() :]):
        return 0.0
    return _GLUED if len(block[0]) == width else _LOST_BLANK


def _meant(organisation: str) -> list[str]:
    if organisation in ORGANISATIONS:
        return [organisation]
    return get_close_matches(organisation, ORGANISATIONS, 2)


def _head_faults(land: re.Match[str], organisation: re.Match[str], region: re.Match[str]) -> list[Fault]:
    wrong = []
    if land[0] not in LAENDER:
        wrong.append((land, Message("Block 1 must be the two letters of a Land, such as BY")))
    if organisation[0] not in ORGANISATIONS:
        wrong.append((organisation, _organisation_reason(organisation[0])))
    within = land[0] if land[0] in LAENDER else "BU"
    if not find_districts(within, region[0]).districts:
        wrong.append((region, Message("Block 3 must be a plate code in {land}", land=LAENDER[within])))
    return [Fault(block.start(), block[0], reason) for block, reason in wrong]


def _organisation_reason(written: str) -> Message:
    if meant := _meant(written):
        return Message(
            "Block 2 must be an organisation. Did you mean {meant}?", meant=", ".join(sorted(meant))
        )
    return Message("Block 2 must be an organisation, such as FW or DRK")


def _clear_text_faults(typed: str, start: int) -> list[Fault] | None:
    name = typed[start:].rstrip()
    if not re.fullmatch(r"[^\W\d]{3}.*\d.?|\d{15,16}", name):
        return None
    return [Fault(start, name, _too_long("4", 15))] if len(name) > 16 else []


def _tail_faults(typed: str, start: int) -> list[Fault] | None:
    """The faults of blocks 4.1 and 4.2, or None if the text does not look like them."""
    tail = typed[start:]
    if re.fullmatch(r"\d{15,16} *", tail):
        return []
    if long_word := re.fullmatch(r"(\S{1,5} +)([^\W\d]{9,}) +\d.{0,6}", tail):
        return [Fault(start + len(long_word[1]), long_word[2], _too_long("4.2", 8))]
    # Of the types in "DLHLF20", the longest is meant.
    types = [
        (-len(word), at)
        for at in range(len(tail))
        for word in {tail[at:end] for end in range(at + 2, at + 9)}
        if word[0].isalpha() and word.isalnum() and (is_type(word) or word in CONTROL_ROOMS)
        if not tail[at + len(word) :][:1].isalpha()
    ]
    if not types:
        return None
    local = tail[: min(types)[1]].strip()
    return [Fault(start, local, _too_long("4.1", 5))] if len(local) > 5 else []


def _too_long(block: str, width: int) -> Message:
    return Message("Block {block} holds at most {width} characters", block=block, width=width)


def _missing_start(typed: str) -> Fault | None:
    """The end of an address, of which the first blocks were not copied."""
    for head in ("BYFW ", "BYFW NU "):
        opta = read_exact(head + typed)
        if opta and has_known_type(opta) and opta.ordinal.isdigit():
            return Fault(0, "", Message("An OPTA starts with the Land, the organisation and a plate code"))
    return None


def described(fault: Fault, position: int) -> Message:
    if not fault.text:
        return Message(
            "The OPTA lacks a block at position {position}. {reason}", position=position, reason=fault.reason
        )
    return Message(
        "{text!r} at position {position} does not fit an OPTA. {reason}",
        text=fault.text,
        position=position,
        reason=fault.reason,
    )
