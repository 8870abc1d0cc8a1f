"""Ordinary words, which tell a call name from the text around it."""

from __future__ import annotations

import re
from functools import cache
from pathlib import Path
from typing import Literal

from hostspecs.bundled import read_table

WordClass = Literal[
    "link", "grammar", "heading", "counted", "measure", "field", "title", "everyday", "fire", "role"
]

_TABLE = Path(__file__).with_name("words.tsv")
_STREET = r"(?i)(?:stra(?:ß|ss)e|str\.?|weg|gasse|platz|allee)$"
_BUILDING = r"(?i)wache\b|gerätehaus|geraetehaus|feuerwehrhaus|unterkunft|zentrale|garage"


@cache
def words_in(word_class: WordClass) -> frozenset[str]:
    """The words of a class of words.tsv."""
    rows = (row for row in read_table(_TABLE) if row["class"] == word_class)
    return frozenset(word for row in rows for word in row["words"].split())


def is_in(word: str, word_class: WordClass) -> bool:
    """Whether a class of lower-case words has this one, whatever its case and full stop."""
    return word.lower().strip("(.") in words_in(word_class)


def any_of(word_class: WordClass) -> str:
    """A pattern for the words of a class."""
    return f"(?:{'|'.join(map(re.escape, sorted(words_in(word_class), reverse=True)))})"


def is_building(text: str) -> bool:
    """Whether the text names a station or its street, and no place."""
    return bool(re.search(_BUILDING, text) or re.search(_STREET, text))


def heads_other_number(words: list[str]) -> bool:
    """Whether a number after these words counts a house or a room, as in "Am Markt 3-5" and "Zimmer 101"."""
    if not words:
        return False
    return is_in(words[0], "link") or is_in(words[-1], "heading") or bool(re.search(_STREET, words[-1]))
