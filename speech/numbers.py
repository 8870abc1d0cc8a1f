"""Numbers as words. The answers of num2words are cached, or it would take a sixth of a text's time."""

import re
from functools import lru_cache

from num2words import num2words

LONGEST_WHOLE = 6
"""A name's number with more digits is an identifier, which nobody says whole."""

# num2words leaves "eins" before a larger number: "einhunderteinstausend" and "einhunderteins Millionen".
_ONE_AS_FACTOR = re.compile(r"eins(?=(tausend)| ?\w+illi)")


@lru_cache(maxsize=8192)
def _words(number: int, form: str, zwo: bool) -> str:
    words = _ONE_AS_FACTOR.sub(lambda one: "ein" if one[1] else "eine", num2words(number, lang="de", to=form))
    return words.replace("zwei", "zwo") if zwo else words


def cardinal(number: int, zwo: bool = False) -> str:
    """42 is "zweiundvierzig"."""
    return _words(number, "cardinal", zwo)


def ordinal(number: int, ending: str, zwo: bool = False) -> str:
    """4 with the ending "en" is "vierten"."""
    return _words(number, "ordinal", zwo).removesuffix("e") + ending


def year(number: int, zwo: bool = False) -> str:
    """1985 is "neunzehnhundertfünfundachtzig"."""
    return _words(number, "year", zwo)


def singly(figures: str, zwo: bool = False) -> str:
    """The digits one by one: "42" is "vier zwei"."""
    return " ".join([cardinal(int(figure), zwo) for figure in figures])


def whole(figures: str, zwo: bool = False) -> str:
    """The digits as one number after their leading zeros: "042" is "null zweiundvierzig"."""
    if len(figures) > LONGEST_WHOLE:
        return singly(figures, zwo)
    significant = figures.lstrip("0")
    zeros = ["null"] * (len(figures) - len(significant))
    return " ".join([*zeros, cardinal(int(significant), zwo)] if significant else zeros)
