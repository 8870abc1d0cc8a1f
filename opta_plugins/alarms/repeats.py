"""Find what an alarm has twice, so that it is said once."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache

from .shapes import cue
from .values import folded

# Of more pieces than these, and of longer ones, only equal ones are compared.
_MAX_PIECES = 30
_MAX_LENGTH = 300


def distinct(pieces: Iterable[str]) -> list[str]:
    first: dict[str, str] = {}
    for piece in filter(None, pieces):
        first.setdefault(piece.casefold(), piece)
    return list(first.values())


def is_within(text: str, said: Sequence[str]) -> bool:
    """Whether what is said holds all of the text. "Kein Rauch" does not hold "Rauch".

    >>> is_within("B2 Hauptstr. 4", ["B 2", "Hauptstraße 4, Senden"])
    True
    """
    if len(text) > _MAX_LENGTH or not re.search("[a-z]", rest := _words(text)):
        return False
    parts = _parts(tuple(piece for piece in said[:_MAX_PIECES] if len(piece) <= _MAX_LENGTH))
    if any(rest in part and (rest == part or not cue("negation").search(part)) for part in parts):
        return True
    for part in parts:
        rest = rest.replace(part, " ")
    return not rest.strip()


@lru_cache(maxsize=16)
def _parts(pieces: tuple[str, ...]) -> list[str]:
    """The words of each piece and of its parts between commas, the longest first."""
    parts = (_words(part) for piece in pieces for part in (piece, *piece.split(",")[:_MAX_PIECES]))
    return sorted(filter(str.strip, dict.fromkeys(parts)), key=len, reverse=True)


def repeated_keywords(keywords: Sequence[str]) -> set[str]:
    """Of "B2 Kaminbrand" and "Kaminbrand", the shorter one."""
    spellings, doubles = _by_words(keywords)
    return doubles | {
        piece for words, piece in spellings.items() if sum(words in other for other in spellings) > 1
    }


def repeated_places(places: Sequence[str]) -> set[str]:
    """The parts that another holds.

    "Ring 4 Senden" and "Senden-Ay" hold "Senden", "Richtung Senden" does not.
    """
    spellings, doubles = _by_words(places)

    def holds(whole: str, part: str) -> bool:
        opens = whole.startswith(part) and (part[-2:-1].isdigit() or whole[len(part) :][:1].isdigit())
        ends = whole.endswith(part) and whole[: -len(part)][-1:].isdigit()
        return whole != part and (opens or ends or spellings[whole].startswith(f"{spellings[part]}-"))

    return doubles | {
        piece for words, piece in spellings.items() if any(holds(each, words) for each in spellings)
    }


def _by_words(pieces: Sequence[str]) -> tuple[dict[str, str], set[str]]:
    """The first spelling of each piece by its words, and the later spellings."""
    first: dict[str, str] = {}
    compared = [piece for piece in pieces[:_MAX_PIECES] if len(piece) <= _MAX_LENGTH]
    for piece in compared:
        first.setdefault(_words(piece), piece)
    return first, {*compared} - {*first.values()}


@lru_cache(maxsize=256)
def _words(text: str) -> str:
    """The words, each between blanks, so that "B2 Hauptstr." and "B 2, Hauptstraße" are equal."""
    words = map(folded, re.findall(r"[^\W\d_]+|[0-9]+(?:[a-z]\b)?", text))
    return f" {' '.join(word.replace('strasse', 'str') for word in words)} "
