"""Abbreviations and vehicle types in full or as letters. Digits stay for `word_groups`."""

import re

from .lexicon import Lexicon
from .short_forms import usual_words
from .spelling import LETTERS, ROMAN, apart, is_sayable, word_or_letters
from .tables import column
from .unit_types import bundled_types, type_key, type_name, with_slash

_ROMAN = {"I": "1", **ROMAN, "V": "5"}
_LONGEST_CELL = 6
_ROMAN_SIZE = re.compile(r"(?:(?<=MLW)|(?<=GKW)) ?(IV|V|I{1,3})$|(?<= )(IV|III|II)$")
_STEM = re.compile(r"[^0-9]*")


def expand_type(text: str, lexicon: Lexicon, long_types: bool) -> str:
    """Write out a type or function: "HLF20" is "H L F 20", and "KDOW" is "Kommandowagen"."""
    text = _ROMAN_SIZE.sub(lambda size: " " + _ROMAN[size[1] or size[2]], with_slash(text))
    stem = _STEM.findall(text)[0]
    size = text[len(stem) :]
    if long_types:
        if name := lexicon.types.get(type_key(text)):
            return name
        if name := lexicon.types.get(type_key(stem)):
            return f"{name} {_runs(size, lexicon, long_types)}"
        if name := type_name(text):
            return LETTERS.sub(lambda run: word_or_letters(run[0]), name)
    if known := bundled_types().get(type_key(stem)):
        if long_types:
            return f"{expand_type(known.short, lexicon, True)} {_runs(size, lexicon, long_types)}"
        if known.say:
            return f"{known.say} {_runs(size, lexicon, long_types)}"
        text = f"{known.short} {size}"
    return _runs(text, lexicon, long_types)


def _runs(text: str, lexicon: Lexicon, long_types: bool) -> str:
    return LETTERS.sub(lambda run: f" {_run(run[0], lexicon, long_types)} ", text)


def _run(letters: str, lexicon: Lexicon, long_types: bool) -> str:
    key = type_key(letters)
    if piece := column("type-pieces", "written", "words").get(letters.upper()):
        return piece
    if long_types and key in lexicon.types:
        return lexicon.types[key]
    if known := bundled_types().get(key):
        if long_types or known.say or not known.short.isalpha():
            return expand_type(known.short, lexicon, long_types)
        return known.short if known.short == known.long else apart(known.short)
    if size := _leading_type(letters):
        return f"{_run(letters[:size], lexicon, long_types)} {_run(letters[size:], lexicon, long_types)}"
    return word_or_letters(letters)


def _leading_type(letters: str) -> int:
    """The length of the type in GWMES or KDOWWR, for which an OPTA has no room for a hyphen."""
    if letters.isupper() and len(letters) <= _LONGEST_CELL:
        for size in range(len(letters) - 2, 1, -1):
            known = bundled_types().get(type_key(letters[:size]))
            is_piece = letters[size:] in column("type-pieces", "written", "words")
            splits = is_piece or (size > 2 and not is_sayable(letters))
            if known and known.short != known.long and splits:
                return size
    return 0


def expand_role(text: str, lexicon: Lexicon, long_types: bool) -> str:
    """Write out the abbreviations among ordinary words: "mit AB Öl" is "mit Abrollbehälter Öl"."""

    def word(run: re.Match[str]) -> str:
        letters = run[0]
        ordinary = letters.islower() or letters.istitle()
        return f" {word_or_letters(letters) if ordinary else _run(letters, lexicon, long_types)} "

    return " ".join(
        f"{LETTERS.sub(word, rest)} {words}" for rest, words in usual_words("abbreviations").split(text)
    )
