"""Letters said one by one: by their own names, or by a spelling alphabet."""

import re
import unicodedata

from hostspecs.options import Alphabet

from .tables import column, word_class

LETTERS = re.compile(r"[^\W\d_]+")
ROMAN = {"II": "2", "III": "3", "IV": "4"}
"""The Roman numerals that cannot be taken for a letter."""

_HUMPS = re.compile(r"[A-ZÄÖÜ]?[^A-ZÄÖÜ]+|[A-ZÄÖÜ]+(?![^A-ZÄÖÜ])")
_ONSET = "(?:SCH[LMNRW]?|S[PT]R?|PF[LR]?|[BFGKP][LR]|[CPRT]H|CHR|[DTW]R|[GK]N|QU|ZW|[B-DF-HJ-NP-TV-XZ])?"
_CODA = "(?:H?[LMNR]{0,2}(?:SCH|CH|CK|PF|PH|TH|TZ|DT|FF|PP|TT|SS|ß|[BCDFGKPSTVWXZ])?(?:ST|TS|[STZ])?)"
_VOWELS = re.compile("[AEIOUYÄÖÜ]+")
_START, _MIDDLE, _END = re.compile(_ONSET), re.compile(_CODA + _ONSET), re.compile(_CODA)


def apart(letters: str) -> str:
    """Set letters apart: "HLF" is "H L F"."""
    return " ".join([letter if letter == "ß" else letter.upper() for letter in letters])


def spell(text: str, alphabet: Alphabet) -> str:
    """Replace each letter by its word: "A1" is "Anton 1"."""
    table = column("alphabets", "letter", alphabet)

    def word(letter: str) -> str:
        base = unicodedata.normalize("NFD", letter)[0].upper()
        return table.get(letter) or table.get(letter.upper()) or table.get(base, letter)

    return LETTERS.sub(lambda run: f" {' '.join(map(word, run[0]))} ", text)


def is_sayable(letters: str) -> bool:
    """Whether the letters fall into German syllables, as those of BOOT do and those of BASF do not."""
    first, *others = _VOWELS.split(letters.upper())
    return bool(
        others
        and _START.fullmatch(first)
        and _END.fullmatch(others[-1])
        and all(map(_MIDDLE.fullmatch, others[:-1]))
    )


def word_or_letters(letters: str) -> str:
    """Say what no table knows: "Taucher" and "TAUCHER" as a word, "RP" and "GmbH" as letters."""
    if letters.isupper():
        is_word = len(letters) > 3 and is_sayable(letters) and letters.lower() not in word_class("spelled")
        return letters.capitalize() if is_word else apart(letters)
    pieces = [letters] if letters[1:] == letters[1:].lower() else _HUMPS.findall(letters)
    if len(pieces) == 1:
        return letters if _VOWELS.search(letters.upper()) or not letters.isascii() else apart(letters)
    return " ".join([word_or_letters(piece) if len(piece) > 2 else apart(piece) for piece in pieces])
