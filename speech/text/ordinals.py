"""Ordinals. A full stop alone makes none: "Hauptstraße 12. Person vermisst" has two sentences."""

import re

from ..numbers import ordinal
from ..tables import word_class
from .cursor import NUMBER, Cursor
from .grammar import ARTICLES, Noun, adjective_ending, governors, noun_at

_JOINT = r" ?(?:[-/+,&]|und|u\.|oder|bis) ?"
_ORDINALS = re.compile(rf"(?:[0-9]{{1,2}}\.{_JOINT}){{0,5}}[0-9]{{1,3}}\.(?![0-9])", re.IGNORECASE)
_BARE_FLOOR = re.compile(r"[1-9][0-9]?(?= ?[OU]G\b)|[1-9][0-9]?(?= (?:Stock|STOCK)\b)")
_PIECES = re.compile(rf"([0-9]+)\.?({_JOINT})?", re.IGNORECASE)
_STOCK = re.compile(r" ?(?:St|ST|Stck)\b\.?(?![ -]?[0-9])")
_JOINTS = {"-": "bis", "bis": "bis", "oder": "oder", ",": ","}
# After "um", "ab" and the like, a number is more often a time or an amount that ends its sentence.
_OPENERS = {"", ",", ".", "und", "oder", "aus", "bei", "für", "in", "mit", "ohne", "von"}
_HIGHEST_FLOOR_AFTER_STREET = 9


def ordinals(cursor: Cursor) -> bool:
    """im 4. OG, 2.-4. Stock, der 2. Zug, 3 OG."""
    found = cursor.match(_ORDINALS) or cursor.match(_BARE_FLOOR)
    if not found:
        return False
    pieces = _PIECES.findall(found[0])
    stock = cursor.match(_STOCK, found.end())
    noun = Noun("stock", "m") if stock else noun_at(cursor, found.end())
    if not _is_ordinal(cursor, int(pieces[0][0]), noun, found[0].endswith(".")):
        return False
    if noun and noun.word == "grades":
        ending = "en"
    else:
        ending = adjective_ending(cursor.history, noun.gender if noun else "m")
    for figures, joint in pieces:
        cursor.script.number(ordinal(int(figures), ending, cursor.zwo))
        if joint.strip() != "," and joint:
            cursor.script.say(_JOINTS.get(joint.strip().lower(), "und"))
    if stock:
        cursor.script.say("Stock")
    # Without a noun, the full stop may end the sentence too.
    return cursor.advance(stock.end() if stock else found.end() - (noun is None), NUMBER)


def _is_ordinal(cursor: Cursor, number: int, noun: Noun | None, has_stop: bool) -> bool:
    nearer = governors(cursor.history)[1]
    if noun is None:
        return has_stop and nearer in ("am", "vom", "zum", "im") and 0 < number <= 31
    if not has_stop:
        return not cursor.expected
    if noun.word in word_class("floor"):
        # "B 3. Stock verraucht" starts with a keyword, but "Haus B 3. Stock" does not.
        is_letter = len(cursor.history[-1]) == 1 and cursor.history[-2] not in word_class("label")
        needs_number = cursor.expected == "label" and (is_letter or cursor.history[-1].endswith("nummer"))
        too_high = cursor.expected == "street" and number > _HIGHEST_FLOOR_AFTER_STREET
        return not needs_number and not too_high
    if noun.word in word_class("ranked"):
        return cursor.expected != "street" or noun.word == "mai"
    if cursor.expected or not 0 < number < 100:
        return False
    if (number, noun.word) == (1, "hilfe"):
        return True
    return nearer in ARTICLES or (cursor.history[-1] in _OPENERS and bool(noun.gender))
