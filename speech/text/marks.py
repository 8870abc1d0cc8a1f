"""Punctuation becomes pauses, and the signs whose sense depends on their neighbours become words."""

import re

from ..tables import is_in
from .cursor import NUMBER, Cursor
from .quantities import measure_at
from .vocabulary import say_word

_BEFORE_NUMBERS = {"<": "unter", ">": "über", "~": "circa"}
_CLAUSE_MARKS = ",;:()[]{}#*=%~\n"
_NUMBER_FOLLOWS = re.compile(r"=? ?(?=(?:ca\.? ?|-)?([0-9]+(?:,[0-9]+)?))")
_PLUS_MINUS = re.compile(r"\+/?-(?= ?[0-9])")
_MORE_FOLLOWS = re.compile(r" ?[\w(]")
# Wachalarm joins a date and its time with "&".
_TIME_FOLLOWS = re.compile(r"(?<=\.[0-9]{2}&)[0-9]{2}:")
_SMALL_WORD_FOLLOWS = re.compile(r" ?[a-zäöü]")
_QUESTION_MARKS = re.compile(r"\?[?!]*(?![a-zäöüß])")
_FIRST_WORD = re.compile(r"([^\W\d_]+)[^,;:.!?\n]*$")
_LONGEST_QUESTION = 100


def ampersand(cursor: Cursor) -> bool:
    """Rauch & Feuer. Two in a row part fields."""
    text, start = cursor.text, cursor.position
    is_silent = "&&" in text[max(start - 1, 0) : start + 2] or cursor.match(_TIME_FOLLOWS, start + 1)
    return not is_silent and say_word(cursor, start + 1, "und")


def plus(cursor: Cursor) -> bool:
    """PKW + LKW, 3+1, 4+, +/- 5. Two in a row part fields, and one after a comma is a bullet."""
    text, start = cursor.text, cursor.position
    if found := cursor.match(_PLUS_MINUS):
        return say_word(cursor, found.end(), "plus minus")
    before, after = text[start - 1 : start], text[start + 1 : start + 2]
    if cursor.history[-1] in ("", ",") or "+" in (before, after):
        return False
    joins = _MORE_FOLLOWS.match(text, start + 1) and not (before.isdigit() and not after.isalpha())
    return say_word(cursor, start + 1, "und" if joins else "plus")


def comparison(cursor: Cursor) -> bool:
    """Sturz > 3 m, GCS<8, ~50 m. In "Ulm>Ring>4" the sign parts fields."""
    text, start = cursor.text, cursor.position
    sign, before = text[start], text[start - 1 : start]
    number = _NUMBER_FOLLOWS.match(text, start + 1)
    if not number or before in ("-", "=", ">", "<") or text.startswith(">", number.end(1)):
        return False
    compares = sign == "<" or (sign == ">" and is_in(cursor.history[-1], "reading"))
    if before.isalnum() and not (compares or measure_at(cursor, number.end(1))):
        return False
    return say_word(cursor, number.end(), _BEFORE_NUMBERS[sign])


def slash(cursor: Cursor) -> bool:
    """RR 120/80, Schmerz 8/10. Any other slash keeps its neighbours apart."""
    start, (*_, subject, last) = cursor.position, cursor.history
    if last in (NUMBER, "nummer") and cursor.text[start + 1 : start + 2].isdigit():
        for name, word in (("pressure", "zu"), ("scale", "von")):
            if is_in(subject, name):
                return say_word(cursor, start + 1, word)
    if cursor.text[start - 1 : start + 2].strip() == "/" or cursor.text.startswith(("//", "/>"), start):
        return False
    cursor.script.pause("group")
    return cursor.advance(start + 1, "/")


def doubt(cursor: Cursor) -> bool:
    """A voice would turn "Person im Haus?" into a statement. "Wer fährt?" shows by its words what it is."""
    start = cursor.position
    found = cursor.match(_QUESTION_MARKS)
    opening = _FIRST_WORD.search(cursor.text, max(start - _LONGEST_QUESTION, 0), start)
    if not found or not any(cursor.history) or (opening and is_in(opening[1].lower(), "asking")):
        return False
    cursor.script.pause("group")
    cursor.script.say("fraglich")
    cursor.script.pause("clause" if cursor.text.startswith((")", ","), found.end()) else "sentence")
    return cursor.advance(found.end(), ".")


def mark(cursor: Cursor) -> bool:
    """Any one character, as a pause or as nothing."""
    text, start = cursor.text, cursor.position
    sign, before, after = text[start], text[start - 1 : start], text[start + 1 : start + 2]
    stands_alone = not before.strip() and not after.strip()
    ends_short_form = before.islower() and len(cursor.history[-1]) == 1 and after != ""
    goes_on = ends_short_form or after in ("-", ",") or cursor.match(_SMALL_WORD_FOLLOWS, start + 1)
    if sign in "!?" or (sign == "." and not goes_on):
        cursor.script.pause("sentence")
        return cursor.advance(start + 1, ".")
    if sign in _CLAUSE_MARKS or (sign in "-/<>" and (stands_alone or after in (sign, ">"))):
        cursor.script.pause("clause")
        # A form has "Haus-Nr.: 1".
        return cursor.advance(start + 1, ":" if sign == ":" else ",", cursor.expected if sign == ":" else "")
    if ends_short_form and sign == ".":
        cursor.expected = ""
    if sign == "." and after != "-":
        cursor.script.pause("group")
    cursor.position += 1
    return True
