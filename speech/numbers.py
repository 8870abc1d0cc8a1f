"""Numbers as words. num2words takes about 70 µs a call, so its answers are kept."""

from functools import lru_cache

LONGEST_WHOLE = 6
"""A name's number with more digits is an identifier, which nobody says whole."""


@lru_cache(maxsize=8192)
def cardinal(number: int, zwo: bool = False) -> str:
    """42 is "zweiundvierzig"."""
    from num2words import num2words

    words: str = num2words(number, lang="de")
    return words.replace("zwei", "zwo") if zwo else words


@lru_cache(maxsize=1024)
def ordinal(number: int, zwo: bool = False) -> str:
    """4 is "vierte", to which a case may add a letter."""
    from num2words import num2words

    words: str = num2words(number, lang="de", to="ordinal")
    return words.replace("zwei", "zwo") if zwo else words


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
