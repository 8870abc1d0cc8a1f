"""The ways to shorten a call name, from the mildest on. No number is ever cut or left out."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from hostspecs import CallName, Part

from ..keywords import keywords
from .space import Space

# A place keeps so many letters before the keyword is given up for it.
_TELLING_LETTERS = 3
_MOST_VARIANTS = 24


class _Pieces(NamedTuple):
    """The parts of a name by what may happen to them."""

    parts: Sequence[Part]
    keyword: int | None
    places: list[int]
    roles: list[int]


def labels_for(name: CallName, space: Space, *, varied: bool) -> Iterator[str]:
    """Yield the labels that fit the space, the best first. ``varied`` adds some to tell names apart."""
    pieces = _sort(name.parts)
    for breaking in (False, True) if space.lines > 1 else (False,):
        for changes in _steps(pieces, space, varied):
            runs = _runs(pieces.parts, changes, space, breaking)
            if runs and (label := space.wrap(runs)) is not None:
                yield label


def numbers_of(name: CallName, space: Space) -> str:
    """What no label can do without."""
    pieces = _sort(name.parts)
    optional = dict.fromkeys([pieces.keyword, *pieces.places, *pieces.roles], "")
    return "".join(_runs(pieces.parts, optional, space, False)).strip() or name.text[:1]


def _sort(parts: Sequence[Part]) -> _Pieces:
    keyword, places, roles = None, [], []
    for index, part in enumerate(parts):
        follows_number = any(earlier.kind in ("number", "abbreviation") for earlier in parts[:index])
        # A code before the numbers stands in for the place. If none follow, it may be the unit's only number.
        stands_in = part.kind == "code" and (part.text.isalpha() or index < len(parts) - 1)
        if part.kind == "keyword" and part.text.lower() in keywords() and keyword is None:
            keyword = index
        elif part.kind == "role":
            roles.append(index)
        elif part.kind in ("keyword", "place") or (stands_in and not follows_number):
            places.append(index)
    return _Pieces(parts, keyword, places, roles)


def _steps(pieces: _Pieces, space: Space, varied: bool) -> Iterator[dict[int | None, str]]:
    """Each step maps the index of a part to the text that replaces it."""
    parts, keyword, places, roles = pieces
    short: dict[int | None, str] = (
        {keyword: keywords()[parts[keyword].text.lower()].label} if keyword is not None else {}
    )
    yield {}
    yield short

    def cut(indexes: list[int], size: int, variant: int = 0) -> dict[int | None, str]:
        return {index: _cut(parts[index], size, variant) for index in indexes}

    longest = max((len(parts[index].text) for index in (*places, *roles)), default=0)
    sizes = range(min(longest, space.width), 0, -1)
    variants = range(min(longest, _MOST_VARIANTS) + 1 if varied else 1)
    telling = [size for size in sizes if size > _TELLING_LETTERS]
    for size in telling:
        yield short | cut(roles, size)
    brief_roles = cut(roles, _TELLING_LETTERS + 1)
    for size, variant in product(telling, variants):
        yield short | brief_roles | cut(places, size, variant)
    for opening, role_size in (({keyword: ""}, _TELLING_LETTERS + 1), ({keyword: ""}, 1), (short, 1)):
        for size, variant in product(sizes, variants):
            if size >= _TELLING_LETTERS or role_size == 1:
                yield opening | cut(roles, role_size) | cut(places, size, variant)
    without_place = cut(places, 0)
    for size, opening, variant in product((*sizes, 0), (short, {keyword: ""}), variants if roles else [0]):
        yield opening | without_place | cut(roles, size, variant)


def _cut(part: Part, size: int, variant: int) -> str:
    """A word in at most so many letters. The variants keep a later letter, to tell like names apart."""
    text = part.text
    if len(text) <= size:
        return text
    if not size or any(map(str.isdigit, text)):
        return ""
    words = re.split("[-/ ]+", text)
    if variant and size > 1:
        later = [letter for letter in text[size - 1 :] if letter.isalpha()]
        if variant <= len(later):
            return text[: size - 1] + later[variant - 1]
    if len(words) > 1 and size > _TELLING_LETTERS and words[-1]:
        # The last word sets München-Land apart from München, and Bad Tölz from Bad Aibling.
        first, last = words[0], words[-1]
        room = size - 1
        kept = (
            min(len(first), room - 1)
            if len(first) > _TELLING_LETTERS
            else 1
            if room <= len(first) + 2
            else len(first)
        )
        return first[:kept] + text[len(first)] + last[: room - kept]
    if size <= _TELLING_LETTERS + 1 or part.kind == "code":
        return text[:size].rstrip("-/ ")
    return text[: size - 1].rstrip("-/ .") + "."


def _runs(parts: Sequence[Part], changes: dict[int | None, str], space: Space, breaking: bool) -> list[str]:
    """The encoded label as runs that stay on one line. ``breaking`` lets a line end between numbers."""
    runs: list[str] = []
    for index, part in enumerate(parts):
        text = space.encode(changes.get(index, part.text))
        if not text:
            continue
        before = " " if not runs or (changes and part.before == " - ") else space.encode(part.before)
        words = (
            re.findall(" *[^ ]+", before + text)
            if part.kind in ("keyword", "place", "role")
            else [before + text]
        )
        if before.startswith(" "):
            runs += words
        elif before and (breaking or part.kind == "role"):
            runs[-1] += before
            runs += [words[0][len(before) :], *words[1:]]
        else:
            runs[-1] += words[0]
            runs += words[1:]
    return runs
