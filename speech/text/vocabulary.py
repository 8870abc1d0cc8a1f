"""Words: vehicle types, abbreviations, streets, and the capitals of fax text."""

import re

from ..abbreviations import bundled_abbreviations, expand_type
from ..places import place_words
from ..spelling import ROMAN, apart, is_sayable, word_or_letters
from ..tables import column, endings, word_class
from ..unit_types import UnitType, bundled_types, type_key
from .cursor import NUMBER, Cursor, Expected
from .grammar import ADJECTIVE, ARTICLES, attribute_ending, inflect, noun_at
from .quantities import measure_at

_WORD = re.compile(r"[^\W\d_]+(?:'[a-z]+\b)?")
_NEXT_WORD = re.compile(r"[ -]{0,3}([^\W\d_]+)")
_TYPE_TAIL = re.compile(r"[-/][^\W\d_]+| ?\(K\)| (?:[^\W\d_]{2,}|[LP](?![^\W\d_]))")
_SIZE = re.compile(
    r" ?[0-9]{1,5}(?:[/-][0-9]{1,2})?(?![0-9]|[.,:][0-9]|\. ?[OU]G)(?:[ -]?(?i:KatS|TS|Tr|SL)\b)?"
    r"|(?<=[LK]W) (?:IV|V|I{1,3})\b"
)
_STREET = re.compile(r"([^\W\d_]{2,}?)(?:(str)\b\.?|(?<![mp])pl\.)", re.IGNORECASE)
_STATE_ROAD = re.compile(r"S[tT]\.? ?(?=[0-9]{4}\b)")
_PLATE = re.compile(r"([A-ZÄÖÜ]{1,3})-([A-Z]{1,2})[ -]?([0-9]{1,4})\b")
_ADDRESS_OPENER = re.compile(
    r"\b(?:Am|Beim|Im|Zu[mr]|(?:An|Auf|Bei|Hinter|In|Unter|Vor) de[mnr]) (?:[A-ZÄÖÜ][a-zäöüß]+en )?$"
)
_POSTCODE_PREFIX = re.compile(r"D-(?=[0-9]{5}\b)")
_BEFORE_NUMBER = re.compile(r"[ :.]{0,3}[0-9+(]")
_BIRTH = re.compile(r":? ?(?:(?:am|AM) [0-9]|[0-9]{1,2}\.[0-9]{1,2}\.|(?:19|20)[0-9]{2}\b)")
_PLURALS = {"zeug": "zeuge", "boot": "boote", "Drehleiter": "Drehleitern", "bühne": "bühnen", "rad": "räder"}
_PLURAL = re.compile(rf"(?:{'|'.join(_PLURALS)})\b")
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
    return "street" if word.endswith(endings("street")) else ""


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
    if word.endswith(endings("site")) and _ADDRESS_OPENER.search(cursor.text, max(start - 30, 0), start):
        return expectation(word) or "street"
    return expectation(word)


def road_or_plate(cursor: Cursor) -> bool:
    """St 2020, D-89233, NU-AB 123."""
    if found := cursor.match(_STATE_ROAD):
        return say_word(cursor, found.end(), "Staatsstraße")
    if found := cursor.match(_POSTCODE_PREFIX):
        return cursor.advance(found.end(), "", "phone")
    found = cursor.match(_PLATE)
    if not found or (type_key(found[1]) in bundled_types() and "kennzeichen" not in cursor.history):
        return False
    if found[2] in ("OG", "UG", "EG") or found[1] in ("THL", "RD", "VU", "BAB"):
        return False
    cursor.script.say(f"{apart(found[1])}, {apart(found[2])}, {found[3]}")
    return cursor.advance(found.end(), "nummer")


def vehicle(cursor: Cursor) -> bool:
    """HLF 20, GW-L2, LF 16/12, KdoW, AB."""
    found = _longest_type(cursor)
    if not found:
        return False
    end, known, long_name = found
    size = cursor.match(_SIZE, end) if known.sized else None
    if size and not _counts_next(cursor, size):
        end = size.end()
    written = cursor.text[cursor.position : end]
    words = expand_type(written, cursor.lexicon, cursor.options.long_types).strip()
    if words.startswith(long_name.partition(" ")[0]):
        if cursor.many:
            words = _PLURAL.sub(lambda ending: _PLURALS[ending[0]], words, count=1)
        words = inflect(words, "p" if cursor.many else known.gender, cursor.history)
    cursor.script.say(words)
    return cursor.advance(end, "fahrzeug", noun=True)


def _longest_type(cursor: Cursor) -> tuple[int, UnitType, str] | None:
    found, longest = cursor.match(_WORD), None
    for _ in range(3):
        if not found:
            break
        written = cursor.text[cursor.position : found.end()]
        key = type_key(written)
        known = bundled_types().get(key)
        if own := cursor.lexicon.types.get(key):
            known = (known or UnitType(written, own, "n", True, ""))._replace(long=own)
        if known and _is_meant(cursor, written, known, found.end()):
            longest = found.end(), known, known.long
        found = cursor.match(_TYPE_TAIL, found.end())
    return longest


def _is_meant(cursor: Cursor, written: str, known: UnitType, end: int) -> bool:
    """Whether letters that spell a type mean it: "ab", "AB SOFORT", "hab" and "TEL 0731" do not."""
    if written == "AB":
        following = _NEXT_WORD.match(cursor.text, end)
        word = following[1] if following else ""
        if word.lower() in word_class("load") or cursor.text.startswith("-", end):
            return True
        if cursor.history[-1] in ARTICLES or cursor.history[-1] == "mit":
            return True
        if cursor.history[-1] == NUMBER and not word and not _BEFORE_NUMBER.match(cursor.text, end):
            return True
        return not cursor.shouted and not word.isupper() and not _BEFORE_NUMBER.match(cursor.text, end)
    if written == "TEL":
        return not _BEFORE_NUMBER.match(cursor.text, end)
    if known.short == known.long or (" " in written and len(written.partition(" ")[0]) == 1):
        return False
    if written.islower() or written.istitle():
        return written == known.short or not is_sayable(type_key(written)) or known.short == "KdoW"
    return True


def _counts_next(cursor: Cursor, size: re.Match[str]) -> bool:
    """Whether the number after a type belongs to what follows, as in "2 HLF 1 DLK" and "DLK 30 m"."""
    if not size[0].startswith(" ") or not size[0][1:].isdigit():
        return False
    is_list = cursor.history[-1] == NUMBER and len(size[0]) == 2 and noun_at(cursor, size.end()) is not None
    return is_list or measure_at(cursor, size.end()) is not None


def abbreviation(cursor: Cursor) -> bool:
    """VU, ca., z. B., i.d.OPf., St."""
    start = cursor.position
    common, of_place = bundled_abbreviations().at(cursor.text, start), place_words().at(cursor.text, start)
    found = of_place if of_place and (not common or of_place[0] >= common[0]) else common
    if not found or found[0] > cursor.end:
        return False
    end, words = found
    written = cursor.text[start:end]
    if _is_no_abbreviation(cursor, written, end):
        return False
    if written in ("Geb.", "GEB."):
        words = "geboren" if cursor.match(_BIRTH, end) else "Gebäude"
    gender = column("abbreviations", "words", "gender").get(words)
    if gender == ADJECTIVE:
        return _adjective(cursor, end, words)
    if gender:
        plural = column("abbreviations", "words", "plural").get(words) if cursor.many else None
        words = inflect(plural or words, "p" if plural else gender, cursor.history)
    return say_word(cursor, end, words, written)


def _adjective(cursor: Cursor, end: int, words: str) -> bool:
    """An ending for "unkl. Lage", and none for "Person eingekl."."""
    noun = noun_at(cursor, end)
    is_said_of_someone = cursor.history[-1].startswith(
        ("person", "patient", "kind", "fahrer", "frau", "mann")
    )
    if not noun or is_said_of_someone or expectation(noun.word) == "street":
        return say_word(cursor, end, words)
    cursor.script.say(words + attribute_ending(cursor.history, "p" if cursor.many else noun.gender or "f"))
    cursor.position = end
    return True


def _is_no_abbreviation(cursor: Cursor, written: str, end: int) -> bool:
    if written == "P.":
        return cursor.history[-1] != NUMBER
    if len(written.replace(" ", "")) == 2 and written[0].isupper() and written.endswith("."):
        # "Aufgang B." and "A. Müller", but not "EG U. KELLER" or "B.MÜNCHEN".
        is_glued = cursor.text[end : end + 1].isalpha()
        return not cursor.shouted or bool(cursor.expected) or not (is_glued or written == "U.")
    if written in ("Max.", "MAX.", "Min.", "MIN."):
        return not _BEFORE_NUMBER.match(cursor.text, end)
    if written in ("St", "ST"):
        return cursor.text[end : end + 1] != " "
    if written.rstrip(".") in ("St", "ST", "a", "i", "b"):
        return not _NEXT_WORD.match(cursor.text, end)
    if written == "KG":
        # After a name, it is the legal form.
        return cursor.after_noun or cursor.history[-1] == "co"
    return written == "UG" and cursor.text.startswith(" (haftung", end)


def word(cursor: Cursor) -> bool:
    """Any other word. It stays as it is, unless it is an abbreviation to be spelled."""
    if found := cursor.match(_STREET):
        stem = found[1].capitalize() if found[1].isupper() else found[1]
        return say_word(cursor, found.end(), stem + ("straße" if found[2] else "platz"))
    found = cursor.match(_WORD)
    if not found:
        return False
    letters = found[0]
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
    if is_long or is_name or small in word_class("short noun"):
        # Capitals have no ß, and "Strasse" would get a short a.
        return small.replace("strasse", "straße").capitalize()
    return word_or_letters(letters.upper())
