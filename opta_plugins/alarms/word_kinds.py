"""Split the text behind a person's label into words, and tell what each is by itself."""

from __future__ import annotations

import re
from functools import cache
from itertools import islice
from typing import Literal, NamedTuple

from opta_plugins.places.in_text import PLACES
from speech.short_forms import field_words

from .words import is_ordinary, listed, plain, resembles_ordinary

Kind = Literal["first", "last", "unknown", "marked", "initial", "place", "street", "word"]
"""A "first" or "last" name is a frequent one. A "marked" word is both an ordinary word and a surname."""

_MAX_WORDS = 16
# Within a word, a pager has one of {|}~[\] for an umlaut, and a question mark for a lost letter.
_INNER_SIGN = r"[-'’{}~?\ufffd](?=[^\W\d_])|\|(?=[a-z])|[][\\](?=[A-Z]{2})"
_WORD = re.compile(rf"(?<!\w)[^\W\d_](?:[^\W_]|[\u0300-\u036f]|{_INNER_SIGN}){{0,60}}(?!\w)")
_DAMAGE = re.compile(r"[?Ã\ufffd]|^[][\\{}]")
# What follows a letter that is no initial: "B 3", "Z.n.", "V. a.".
_NO_INITIAL = re.compile(r" ?[0-9]|\. ?[a-zAN]\.")
_CALL_NUMBER = re.compile(r"(?: [^\W\d]+){0,2} [0-9]+[/-][0-9]| [0-9]{1,2}\b(?! ?J)")
_NEXT_WORDS = re.compile(r"(?: ([^\W\d]+)(?: ([^\W\d]+))?)?")
# A full stop after any other letters is that of a short form: "Ansprechb."
_WHOLE_WORD_END = re.compile("(?:[aeiouy]|e[lnrs]|nn|z|[cp]h|dt|ff)$")


class Word(NamedTuple):
    """``before`` is the text since the last word, and ``after`` all that follows this one."""

    start: int
    end: int
    written: str
    plain: str
    before: str
    after: str
    kind: Kind = "word"

    @property
    def is_capitalised(self) -> bool:
        return self.written[0].isupper() and not self.written.isupper()

    @property
    def is_place(self) -> bool:
        return PLACES.is_name(self.written.lower())


def words_in(value: str, is_lower_case: bool) -> list[Word]:
    """The first words of a text. If it ``is_lower_case``, a name needs no capital."""
    words: list[Word] = []
    for found in islice(_WORD.finditer(value), _MAX_WORDS):
        before = value[words[-1].end if words else 0 : found.start()]
        word = Word(*found.span(), found[0], plain(found[0]), before, value[found.end() :])
        words.append(word._replace(kind=_kind(word, value.isupper(), is_lower_case)))
    return words


def _kind(word: Word, is_upper_case: bool, is_lower_case: bool) -> Kind:
    is_call_name = word.plain in listed("radio") and _CALL_NUMBER.match(word.after)
    if is_call_name or re.search(r"\d", word.written) or (word.plain + word.after[:1]) == "max.":
        return "word"
    if len(word.written) == 1:
        return "initial" if word.written.isupper() and not _NO_INITIAL.match(word.after) else "word"
    if _opens_address(word):
        return "street"
    kind = _hyphenated_kind(word.written) if "-" in word.written else _listed_kind(word.written)
    if word.written.islower() and not is_lower_case:
        return kind if kind in ("first", "last") and not is_ordinary(word.plain) else "word"
    is_damaged = _DAMAGE.search(word.before[-1:] + word.written)
    return "word" if kind == "unknown" and (is_damaged or _is_short_form(word, is_upper_case)) else kind


def _opens_address(word: Word) -> bool:
    """The first word of "Wagner Straße", and after a comma that of "Martin Luther Kirche"."""
    found = _NEXT_WORDS.match(word.after)
    assert found
    second, third = found.groups("")
    if plain(second) in listed("lone"):
        return True
    # In "Huber, Petra Ulmer Straße" the street has its name already.
    if "," not in word.before or (third and PLACES.is_name(second.lower().removesuffix("er"))):
        return False
    return not (listed("site") | listed("street")).isdisjoint(map(plain, (second, third)))


def _is_short_form(word: Word, is_upper_case: bool) -> bool:
    if word.after.startswith(".") and (len(word.plain) <= 5 or not _WHOLE_WORD_END.search(word.plain)):
        return True
    is_acronym = word.written.isupper() and len(word.plain) <= (3 if is_upper_case else 5)
    return is_acronym or word.plain in _short_forms()


@cache
def _short_forms() -> frozenset[str]:
    return frozenset(map(plain, field_words()))


def _hyphenated_kind(written: str) -> Kind:
    parts = written.split("-")
    kinds = set(map(_listed_kind, parts))
    if kinds & {"word", "street"}:
        return "word"
    if "place" in kinds and all(PLACES.is_name(part.lower()) for part in parts):
        return "place"
    if kinds == {"first"} or kinds == {"unknown"}:
        return kinds.pop()
    return "last" if kinds & {"first", "last"} else "word"


def _listed_kind(written: str) -> Kind:
    word = plain(written)
    kinds: tuple[Kind, ...] = ("word", "marked", "first", "last")
    if kind := next((kind for kind in kinds if word in listed(kind)), None):
        return kind
    if word in listed("surname") or (word.endswith(tuple(listed("foreign"))) and not is_ordinary(word)):
        return "last"
    if word.endswith(tuple(listed("street"))):
        return "street"
    is_like_surname = word.endswith(tuple(listed("tail")))
    has_no_vowel = word and not re.search("[aeiouy]", word)
    if is_ordinary(word) or has_no_vowel or (not is_like_surname and resembles_ordinary(word)):
        return "word"
    # "Soester" is said of a place.
    is_place = PLACES.is_name(written.lower()) or PLACES.is_name(written.lower().removesuffix("er"))
    return "place" if is_place else "unknown"
