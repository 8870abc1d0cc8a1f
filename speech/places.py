"""The names of places in full: "Neumarkt i.d.OPf." is "Neumarkt in der Oberpfalz"."""

from functools import cache

from .lexicon import Entries
from .spelling import LETTERS, word_or_letters
from .tables import column

_SHORT_WORDS = {"AM", "AN", "AU", "AUE", "AUF", "BAD", "BEI", "DEM", "DEN", "DER", "HOF", "IM", "IN", "NEU"}
_SHORT_WORDS |= {"ALB", "ALT", "INN", "OB", "OST", "SEE", "SÜD", "ULM", "UND", "VOR"}


@cache
def place_words() -> Entries:
    """The abbreviations that the names of places hold."""
    return Entries(column("place-words", "written", "words"))


def expand_place(text: str) -> str:
    """Write out a place's abbreviations, and set the letters of "RP" or "BASF" apart."""
    shouted = text.isupper()

    def word(letters: str) -> str:
        if letters.isupper() and (len(letters) > 4 or (shouted and letters in _SHORT_WORDS)):
            return letters.capitalize()
        return word_or_letters(letters)

    return " ".join(
        f"{LETTERS.sub(lambda run: word(run[0]), rest)} {words}" for rest, words in place_words().split(text)
    )
