"""Tell the signs that part fields from the same signs as a pager's umlauts, and from "Prozent"."""

import re

from ..short_forms import field_words
from ..spelling import is_sayable
from ..tables import is_in
from ..umlauts import FROM_PAGER
from .umlauts import fits

_HAS_PAGER_SIGN = re.compile(r"[\[\\\]{|}~]")
_BRACKETS = re.compile(
    r"(?<![A-Za-z])(?:\[\[?([^\[\]]{0,200})\]\]?|\{\{?([^{}]{0,200})\}\}?)(?![A-Za-z\[\\\]{|}~])"
)
_DOUBLED = re.compile(r"~{2,}|\|{2,}|\\{2,}")
_UMLAUT = re.compile(r"[{}](?=[a-z~])|(?<=[A-Za-z])[{}]|(?<![a-z0-9:])[\[\]](?=[A-Za-z~])|(?<=[A-Z]{2})\]")
# Where one of the three signs that also part fields could be a letter.
_UMLAUT_OR_SEPARATOR = re.compile(
    r"\|(?=[a-z~])|(?<![a-z0-9:])\\(?=[A-Za-z~])|(?<=[aeiouäöü|])~(?![A-Z0-9])|(?<=[AEIOUÄÖÜ\\])~(?![0-9])"
)
_SEPARATOR = re.compile(r"[|\\]|~(?! ?[0-9])")
_BAR_PARTS_FIELDS = re.compile(r"\|[A-Z0-9]|[ 0-9]\|(?![a-z])")
_LETTERS_BEFORE = re.compile(r"[^\W\d_]*$")
_LETTERS_AFTER = re.compile(r"(?:[^\W\d_]|~){0,30}")
_LONGEST_WORD = 30
_SHORTEST_WORD = 4

_PERCENT_PARTS_FIELDS = re.compile(r"(?<![0-9])(?<![0-9] )%|(?<=[0-9]{4}) ?%|%(?=[A-ZÄÖÜ0-9%])")
_PERCENT_NOT_IN_SENTENCE = re.compile(r"%(?:(?<![0-9]%)|(?! ?[a-zäöü]))")


def with_separators(text: str) -> str:
    """The text with ";" for each sign that parts fields, and with the umlauts of a pager."""
    if "%" in text and _PERCENT_PARTS_FIELDS.search(text):
        text = _PERCENT_NOT_IN_SENTENCE.sub(";", text)
    if not _HAS_PAGER_SIGN.search(text):
        return text
    text = _BRACKETS.sub(lambda pair: f"({pair[1] or pair[2] or ''})", _DOUBLED.sub(";", text))
    text = _UMLAUT.sub(lambda sign: sign[0].translate(FROM_PAGER), text)
    has_bars = _BAR_PARTS_FIELDS.search(text) is not None

    def decided(sign: re.Match[str]) -> str:
        return sign[0].translate(FROM_PAGER) if _is_letter(sign, has_bars and sign[0] == "|") else ";"

    return _SEPARATOR.sub(";", _UMLAUT_OR_SEPARATOR.sub(decided, text))


def _is_letter(sign: re.Match[str], parts_fields_elsewhere: bool) -> bool:
    """Whether the sign is within a word, as in "L\\SCHZUG", and not between two, as in "KELLER\\GARAGE"."""
    text, letter = sign.string, sign[0].translate(FROM_PAGER).lower()
    before = _LETTERS_BEFORE.findall(text, max(sign.start() - _LONGEST_WORD, 0), sign.start())[0]
    after = _LETTERS_AFTER.findall(text, sign.end(), sign.end() + _LONGEST_WORD)[0].translate(FROM_PAGER)
    if all(len(word) > 2 and word in field_words() for word in (before, after)):
        # "PKW\LKW" has no "wölk" in it.
        return False
    known = max((length for length, letters in fits(before, letter, after) if letters == letter), default=0)
    if known >= _SHORTEST_WORD:
        return True
    if not after:
        return not (_is_word(before) and before[-1] in "eE")
    is_between_words = (not before or _is_word(before)) and _is_word(after)
    return not is_between_words and (known > 0 or not parts_fields_elsewhere)


def _is_word(letters: str) -> bool:
    small = letters.lower()
    if len(letters) >= _SHORTEST_WORD and is_sayable(letters):
        return True
    return len(letters) > 1 and (
        letters in field_words() or is_in(small, "short") or is_in(small, "short noun")
    )
