"""Case and gender, as far as the neighbouring words give them away."""

import re
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from ..short_forms import ADJECTIVE, ASIDE, ATTRIBUTE, DETERMINER, short_form_at
from ..spelling import is_sayable
from ..tables import rows, word_class
from ..unit_types import bundled_types, type_key
from .cursor import NUMBER, Cursor

# Alarm text says where things are, so the prepositions that take either case count as dative.
_DATIVE = {"ab", "an", "auf", "aus", "bei", "gegenüber", "hinter", "in", "mit", "nach", "neben", "seit"}
_DATIVE |= {"unter", "von", "vor", "zu", "zwischen", "wegen", "laut"}
_ACCUSATIVE = {"durch", "für", "gegen", "ohne", "um"}
_REQUESTS = {"benötige", "benötigen", "benötigt", "brauche", "brauchen", "braucht", "erbitte", "erbitten"}
_ALWAYS_EN = {"am", "beim", "im", "vom", "zum", "zur", "dem", "den", "des", "einem", "einen", "einer"}
_ALWAYS_EN |= {"eines", "jedem", "jeden", "diesem", "ihrem", "seinem", "ihrer", "seiner"}
_ALWAYS_E = {"ans", "aufs", "ins", "das", "die", "eine", "jede", "jedes", "ihre", "seine"}
ARTICLES = _ALWAYS_EN | _ALWAYS_E | {"der", "ein", "jeder"}
PREPOSITIONS = _DATIVE | _ACCUSATIVE

_CONJUNCTIONS = {"und", "oder", "sowie", "bis", "beziehungsweise", "/"}
HEDGES = {"circa", "etwa", "rund", "ungefähr", "mindestens", "maximal", "nur", "noch", "über", "vermutlich"}
_STRONG = {
    "nominative": {"m": "er", "f": "e", "n": "es", "p": "e"},
    "accusative": {"m": "en", "f": "e", "n": "es", "p": "e"},
    "dative": {"m": "em", "f": "er", "n": "em", "p": "en"},
}
_NEXT_WORD = re.compile(r" {0,3}([^\W\d_]+)")
_ADJECTIVE = re.compile(r"(?!kein)[a-zäöüß]{3,}e[mnrs]?|schwer|leicht|stark")
_LONGEST_ENDING = 14


class Noun(NamedTuple):
    """A noun in small letters. Its gender is m, f or n, or empty if no table knows it."""

    word: str
    gender: str


@cache
def _genders() -> dict[str, str]:
    return {ending: row["gender"] for row in rows("nouns") for ending in row["endings"].split()}


def gender_of(word: str) -> str:
    """The gender of a noun in small letters, by its longest known ending."""
    genders = _genders()
    endings = (word[start:] for start in range(max(len(word) - _LONGEST_ENDING, 0), len(word)))
    known = next((genders[ending] for ending in endings if ending in genders), "")
    return known or ("m" if word.endswith(("er", "ten", "ist", "ant", "ent", "or", "ling")) else "")


def noun_at(cursor: Cursor, position: int) -> Noun | None:
    """The noun that follows, after up to two adjectives. An abbreviation counts as its long form."""
    for _ in range(3):
        found = _NEXT_WORD.match(cursor.text, position)
        if not found:
            return None
        word, position = found[1], found.end()
        if found.start(1) in cursor.entries:
            return _head(cursor.entries[found.start(1)])
        if (known := bundled_types().get(type_key(word))) and not (word.islower() and is_sayable(word)):
            return _compound(cursor, position) or Noun(known.long.lower(), known.gender)
        form = short_form_at(cursor.text, found.start(1))
        # The B of "B-Rohr" is a letter, though the b of "Au b Ulm" is a short form.
        if form and (form[0] > found.start(1) + 1 or form[1][0].gender):
            position, (sense, *_) = form
            if sense.gender == ASIDE:
                return None
            if sense.gender not in ("", ADJECTIVE, ATTRIBUTE, DETERMINER):
                return _compound(cursor, position) or Noun(sense.words.lower(), sense.gender)
        elif (word[0].isupper() and word.lower() not in word_class("short")) or word in word_class("counted"):
            return _compound(cursor, position) or Noun(word.lower(), gender_of(word.lower()[-40:]))
        elif not _ADJECTIVE.fullmatch(word) or word in ARTICLES | PREPOSITIONS | _CONJUNCTIONS:
            return None
    return None


def is_counted(cursor: Cursor, position: int) -> bool:
    """Whether people, animals or vehicles follow, which a number before them is likely to count."""
    noun = noun_at(cursor, position)
    return noun is not None and noun.word in word_class("counted")


def _compound(cursor: Cursor, position: int) -> Noun | None:
    """The last word of "PKW-Fahrerin" or "B-Rohr", which gives the gender."""
    found = _NEXT_WORD.match(cursor.text, position + 1) if cursor.text.startswith("-", position) else None
    known_type = cursor.text.endswith(("GW", "AB"), 0, position)
    return _head(found[1]) if found and len(found[1]) > 2 and not known_type else None


def _head(words: str) -> Noun | None:
    nouns = [word.lower() for word in words.split() if word[0].isupper()]
    nouns = [noun for noun in nouns if noun.rstrip("ers") not in word_class("adjective")]
    return Noun(nouns[0], gender_of(nouns[0][-40:])) if nouns else None


def governors(history: Sequence[str]) -> tuple[str, str]:
    """The two words that set the case of what comes next, the nearer one last.

    In "mit 2 RTW und 1 NEF" and "im EG und 1. OG", they stand before the first of the pair.
    """
    words = ["", "", *(word for word in history if word not in HEDGES)]
    if words[-1] in _CONJUNCTIONS:
        for place in range(len(words) - 2, 1, -1):
            opens = words[place] == NUMBER or words[place].endswith(("geschoss", "keller"))
            if opens and (words[place - 1] in ARTICLES or words[place - 1] in PREPOSITIONS):
                is_floor = words[place] != NUMBER
                return words[place - 2], words[place - 1] if not is_floor or words[place - 1] == "im" else ""
            if not words[place].isalnum():
                break
    return words[-2], words[-1]


def case_after(word: str) -> str:
    """The case that a word asks for."""
    if word in _DATIVE:
        return "dative"
    return "accusative" if word in _ACCUSATIVE or word in _REQUESTS else "nominative"


def adjective_ending(history: Sequence[str], gender: str) -> str:
    """The ending of an adjective or an ordinal: "im vierten", "das vierte", "viertes"."""
    further, nearer = governors(history)
    if nearer in _ALWAYS_EN:
        return "en"
    if nearer in _ALWAYS_E:
        return "e"
    if nearer in ("der", "jeder"):
        return "en" if gender in ("f", "p") or further in PREPOSITIONS else "e"
    return _STRONG[case_after(nearer)][gender or "m"]


def one(history: Sequence[str], gender: str) -> str:
    """The word for 1 before a noun: ein, eine, einem, einen or einer."""
    if history[-1] in ARTICLES:
        return "ein" + adjective_ending(history, gender)
    case = case_after(governors(history)[1])
    ending = _STRONG[case][gender or "n"]
    return "ein" if ending == "es" or (case, ending) == ("nominative", "er") else "ein" + ending


def attribute_ending(history: Sequence[str], gender: str) -> str:
    """The ending of an adjective that may follow a count: "mit einer verletzten", "zwei verletzte"."""
    if history[-1] != NUMBER:
        return adjective_ending(history, gender)
    before = history[:-1]
    if gender != "p" and before[-1] not in ARTICLES:
        before = ["", one(before, gender)]
    return adjective_ending(before, gender)


def _is_genitive(history: Sequence[str]) -> bool:
    return history[-2 if history[-1] == NUMBER else -1] in ("des", "eines")


def inflect(words: str, gender: str, history: Sequence[str]) -> str:
    """Fit a long form to its place: "der Freiwilligen Feuerwehr", "mit zwei Fahrzeugen"."""
    if words.endswith(("geschoss", "haus", "zeug")) and " " not in words and _is_genitive(history):
        return words + "es"
    first, blank, rest = words.partition(" ")
    stem = first.removesuffix("r").removesuffix("s").removesuffix("e")
    is_dative_plural = gender == "p" and attribute_ending(history, gender) == "en"
    if stem.lower() in word_class("adjective"):
        return f"{stem}{attribute_ending(history, gender)}{blank}{rest}"
    return f"{first}n{blank}{rest}" if is_dative_plural and first.endswith(("e", "er")) else words
