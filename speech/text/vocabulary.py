"""Words: abbreviations, streets, and the capitals of fax text."""

import re

from ..short_forms import ADJECTIVE, ASIDE, ATTRIBUTE, DETERMINER, Sense, short_form_at
from ..spelling import ROMAN, apart, is_sayable, word_or_letters
from ..tables import is_in, word_class
from .clues import holds
from .cursor import NUMBER, Cursor, Expected
from .grammar import ARTICLES, attribute_ending, inflect, noun_at, one

_WORD = re.compile(r"[^\W\d_]+(?:'[a-z]+\b)?")
_SHORT_ENDING = re.compile(r"([^\W\d_]{2,}?)(?:(str|nr)\b\.?|(?<![mp])(pl)\.)", re.IGNORECASE)
_LONG_ENDINGS = {"str": "straße", "nr": "nummer", "pl": "platz"}
_ADDRESS_OPENER = re.compile(
    r"\b(?:Am|Beim|Im|Zu[mr]|(?:An|Auf|Bei|Hinter|In|Unter|Vor) de[mnr]) (?:[A-ZÄÖÜ][a-zäöüß]+en )?$"
)
_BEFORE_NUMBER = re.compile(r"[ :.]{0,3}[0-9+(]")
_LONGEST_ABBREVIATION = 5


def expectation(word: str) -> Expected:
    """What a word in small letters makes of a number after it."""
    if word in word_class("label") or len(word) == 1 or word in ("obergeschoss", "untergeschoss"):
        return "label"
    if word in word_class("phone"):
        return "phone"
    if word in word_class("year"):
        return "year"
    if word == "kilometer":
        return "kilometre"
    return "street" if is_in(word, "street") else ""


def say_word(cursor: Cursor, end: int, words: str, written: str = "") -> bool:
    """Say words, and note what the last one leads us to expect."""
    last = words.rpartition(" ")[2]
    small = last.lower()
    if small in word_class("numeral") or (small == "und" and _BEFORE_NUMBER.match(cursor.text, end)):
        # "20 zwei" must not be heard as 22, nor "1 und 20" as 21.
        cursor.script.part_numbers()
    cursor.script.say(words)
    expected = "label" if written.lower() in word_class("label") else _expectation_here(cursor, small)
    return cursor.advance(end, small, expected, noun=last[:1].isupper())


def _expectation_here(cursor: Cursor, word: str) -> Expected:
    before, start = cursor.history[-1], cursor.position
    if before in ARTICLES and word in ("straße", "strasse", "gebäude", "haus", "wohnung"):
        # "in der Wohnung 1 Person" counts, and "in Wohnung 1" names.
        return ""
    if word in word_class("floor") and before == NUMBER:
        # The floor has its number already: "im 2. OG 1 Person".
        return ""
    if is_in(word, "site") and _ADDRESS_OPENER.search(cursor.text, max(start - 30, 0), start):
        return expectation(word) or "street"
    return expectation(word)


def abbreviation(cursor: Cursor) -> bool:
    """VU, ca., z. B., i.d.OPf., FEU K: in the first sense that its neighbours allow."""
    found = short_form_at(cursor.text, cursor.position)
    if not found or found[0] > cursor.end:
        return False
    end, senses = found
    sense = next((sense for sense in senses if not sense.when or holds(sense.when, cursor, end)), None)
    if not sense:
        return False
    if sense.gender in (ADJECTIVE, ATTRIBUTE):
        return _adjective(cursor, end, sense)
    if sense.gender == DETERMINER:
        noun = noun_at(cursor, end)
        return say_word(cursor, end, "k" + one(cursor.history, (noun and noun.gender) or "f"))
    if sense.gender == ASIDE:
        cursor.script.pause("clause")
        cursor.script.say(sense.words)
        cursor.script.pause("clause")
        return cursor.advance(end, ",")
    words = sense.words
    if sense.gender:
        plural = sense.plural if cursor.many else ""
        words = inflect(plural or words, "p" if plural else sense.gender, cursor.history)
    return say_word(cursor, end, words, cursor.text[cursor.position : end])


def _adjective(cursor: Cursor, end: int, sense: Sense) -> bool:
    """An ending for "unkl. Lage" and "Gr. Bergstraße", and none for "Person eingekl. Bergstraße"."""
    noun = noun_at(cursor, end)
    stands_alone = noun and (is_in(cursor.history[-1], "person") or expectation(noun.word) == "street")
    if not noun or (stands_alone and sense.gender == ADJECTIVE):
        return say_word(cursor, end, sense.words)
    cursor.script.say(
        sense.words + attribute_ending(cursor.history, "p" if cursor.many else noun.gender or "f")
    )
    cursor.position = end
    return True


def word(cursor: Cursor) -> bool:
    """Any other word. It stays as it is, unless it is an abbreviation to be spelled."""
    found = cursor.match(_WORD)
    if not found:
        return False
    letters = found[0]
    if letters.lower().endswith(tuple(_LONG_ENDINGS)) and (short := cursor.match(_SHORT_ENDING)):
        stem = short[1].capitalize() if short[1].isupper() else short[1]
        return say_word(cursor, short.end(), stem + _LONG_ENDINGS[(short[2] or short[3]).lower()])
    if letters in ROMAN:
        cursor.script.say(ROMAN[letters])
        return cursor.advance(found.end(), "nummer")
    words = _from_capitals(cursor, letters) if letters.replace("ß", "").isupper() else _from_small(letters)
    if " " not in words:
        return say_word(cursor, found.end(), words)
    cursor.script.say(words)
    return cursor.advance(found.end(), letters.lower(), expectation(letters.lower()), noun=True)


def _from_small(letters: str) -> str:
    is_plain = letters[1:].islower() or len(letters) == 1
    if is_plain and (len(letters) == 1 or len(letters) > _LONGEST_ABBREVIATION):
        return letters
    return "KatS" if letters == "KatS" else word_or_letters(letters)


def _from_capitals(cursor: Cursor, letters: str) -> str:
    small = letters.lower()
    if small in word_class("short"):
        return small
    if small in word_class("spelled") or len(letters) < 2:
        return apart(letters)
    is_long = len(letters) > _LONGEST_ABBREVIATION and any(vowel in small for vowel in "aeiouyäöü")
    is_name = cursor.shouted and len(letters) == 3 and is_sayable(letters)
    if is_long or is_name or "ß" in letters or small in word_class("short noun"):
        return small.capitalize()
    return word_or_letters(letters)
