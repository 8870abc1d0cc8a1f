"""Spell words so that a speech engine says them right. Only the engines ever see these spellings.

The rules and the table are in ``data/pronunciation``, and benchmarks/pronunciation.py measures them.
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import cache
from typing import Literal

from .spelling import LETTERS
from .tables import column, rows
from .words import simplify

Phonemiser = Literal["espeak", "pico"]
"""What turns an engine's letters into sounds. Piper uses that of espeak-ng."""

_RUN_OF_WORDS = rf"{LETTERS.pattern}(?:[ -]+{LETTERS.pattern})*"

_UNITS = ("ein", "zwei", "drei", "vier", "fünf", "sechs", "sieben", "acht", "neun")
_TENS = ("zwanzig", "dreißig", "vierzig", "fünfzig", "sechzig", "siebzig", "achtzig", "neunzig")
_FIGURES = {"vierzehn": "14", "vierzig": "40"} | {
    f"{unit}und{ten}": f"{tens}{units}"
    for tens, ten in enumerate(_TENS, 2)
    for units, unit in enumerate(_UNITS, 1)
}
_AT_HUNDREDS = (
    r"(?<=hundert|tausend)(?=ein|zw[eoöa]|drei|vier|fünf|sech|sieb|acht|neun|zehn|elf)|(?<=[Zz]wo)(?=hundert)"
)
_BEFORE_TENS = rf"(?<=\w)und(?={'|'.join(_TENS)})"


def runs_of(spoken_forms: Iterable[str]) -> frozenset[str]:
    """Split the spoken forms that users wrote into runs of words, at digits and signs.

    >>> sorted(runs_of(["Florian Alt-Vreden 1, Wache Süd"]))
    ['florian alt vreden', 'wache süd']
    """
    runs = re.findall(_RUN_OF_WORDS, simplify(",".join(spoken_forms)).replace("'", ""))
    return frozenset(" ".join(LETTERS.findall(run.lower())) for run in runs)


def respell(words: str, phonemiser: Phonemiser, user_words: Iterable[str] = ()) -> str:
    """Spell the words for this phonemiser. ``user_words``, from `runs_of`, keep the user's spelling.

    >>> respell("Florian Troisdorf vierundvierzig", "espeak")
    'Florian Trohsdorf 44'
    """
    said = f" {words.lower()} "
    kept = {word for run in user_words if f" {run} " in said for word in run.split()}
    names = LETTERS.sub(
        lambda word: word[0] if word[0].lower() in kept else respell_name(word[0], phonemiser), words
    )
    return _numbers(names, phonemiser)


def respell_name(word: str, phonemiser: Phonemiser) -> str:
    """Respell a word by the table, or else by the rules. The row for Coesfeld also serves "Coesfelder"."""
    table = column("pronunciation/respellings", "word", phonemiser)
    if word in table:
        return table[word]
    if word.endswith("er") and (stem := table.get(word[:-2]) or table.get(word[:-1])):
        return stem.removesuffix("e") + "er"
    return by_rule(word, phonemiser)


def by_rule(word: str, phonemiser: Phonemiser) -> str:
    """Respell a word by the rules alone. They are made for names, so a word in small letters stays."""
    for pattern, respelling in _rules(phonemiser) if word.istitle() else ():
        word = pattern.sub(respelling, word)
    return word


@cache
def _rules(phonemiser: Phonemiser) -> list[tuple[re.Pattern[str], str]]:
    table = rows(f"pronunciation/{phonemiser}-rules")
    return [(re.compile(row["pattern"]), row["respelling"].replace("_", " ")) for row in table]


def _numbers(words: str, phonemiser: Phonemiser) -> str:
    """Take long numbers apart: Pico drops a vowel of "einhundertzwo" and of "zwoundachtzig".

    espeak-ng makes "vierundwierzig" of vierundvierzig, while its entries for figures are sound.
    """
    words = re.sub(_AT_HUNDREDS, " ", words)
    if phonemiser == "espeak":
        words = LETTERS.sub(lambda word: _FIGURES.get(word[0].lower(), word[0]), words)
    return re.sub(_BEFORE_TENS, " und ", words)
