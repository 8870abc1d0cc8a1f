"""Turn the marks that stand for blanks and umlauts back into them."""

import re

from speech.umlauts import FROM_PAGER

# An underscore, an escaped blank, and any sign beyond ASCII but what a wrong encoding leaves of a letter.
_ALWAYS = r"_|%20|&nbsp;|[^\w\x00-\x7f\ufffd€§]"
# These can be part of a block, so they count as blanks only in the first three blocks, or in a run.
_SOMETIMES = ".*~+^=|;,:\\"
_IN_RUNS = r"\.{2,}|\*{2,}|~{2,}|-{2,}|\+{2,}|\.(?= |$)|(?<= )\."
_HEAD = 9
# "B|Y|F|W| |N|U", as from a form with a box for each character.
_CELL_BY_CELL = r"[A-Za-z]([ |;,])[A-Za-z](?:\1.){10,}\1?"

_PAGER_LETTER = r"(?<=[A-Za-z])[{|}~]|[{|}~](?=[a-z])|(?<=[A-Z])[\[\\\]]|[\[\\\]](?=[A-Za-z][^\]]*$)"
_PAGER_CAPITAL = r"[\[\]]|(?<= [A-Z])\\"


def _blanks(run: re.Match[str]) -> str:
    return " " * len(run[0])


def _umlaut(letter: re.Match[str]) -> str:
    return letter[0].translate(FROM_PAGER)


def with_pager_umlauts(text: str) -> str:
    """A written name with the umlauts that a pager shows as brackets."""
    return re.sub(_PAGER_LETTER, _umlaut, text)


def with_blanks(text: str) -> str:
    """An address with each mark replaced by one blank."""
    if re.fullmatch(_CELL_BY_CELL, text):
        text = text[::2]
    text = re.sub(_PAGER_CAPITAL, _umlaut, re.sub(_ALWAYS, " ", text))
    for mark in _SOMETIMES:
        if mark in text[:_HEAD] or mark in "|;" or (mark == "." and " " not in text):
            text = text.replace(mark, " ")
    return re.sub(_IN_RUNS, _blanks, text)


def in_capitals(text: str) -> str:
    """Capitals throughout if the first blocks are not. Otherwise the case is meant, as in StLF10/6."""
    if text[:5] == text[:5].upper() and not text[5:].islower():
        return text
    return "".join(letter if letter in "ßÿµ" else letter.upper() for letter in text)
