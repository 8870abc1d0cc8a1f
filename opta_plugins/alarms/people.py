"""Find people's names behind a person's label. A word that is not shown to be a name is none."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from .word_kinds import Word, words_in
from .words import is_ordinary, listed

_MAX_NAME_WORDS = 6
_COUNTED = "|".join(sorted(listed("count"))).replace("ae", "(?:ä|ae)")
NO_COUNT = rf"(?![0-9]{{1,3}}\.?[ -]?(?i:{_COUNTED})\b|[0-9]{{1,2}}:[0-9])"
"""A pattern that fails before a time of day, and before a number that counts something: "12 Personen"."""
_HOUSE_NUMBER = re.compile(rf"\.? ?{NO_COUNT}[1-9][0-9]{{0,2}}(?![0-9]|\.[0-9])")
# A telephone number that was cut stands as NUL characters.
_END = re.compile(r" ?(?:[,;:/()\0]|- |\. |\.? *$)")
_SENTENCE_OR_END = re.compile(rf"{_END.pattern}| [a-zäöü]")
_SHORT_SURNAME = 7
_NAMES = ("first", "last", "unknown")


class Label(NamedTuple):
    """What a label tells of the words behind it."""

    expects_name: bool
    """An unknown first word is a name: after "Pat.:" and "Anrufer", but not after "laut Anrufer"."""
    asks_name: bool
    """So is an ordinary word that stands alone: after "Nachname:", but not after "Melder:"."""
    is_lower_case: bool
    """A name needs no capital."""


_NO_LABEL = Label(False, False, False)


def names_in(value: str, label: Label) -> Iterator[tuple[int, int]]:
    """The start and end of each name in the text behind a label."""
    words = words_in(value, label.is_lower_case)
    at = 0
    while at < len(words):
        word = words[at]
        opens = not at and not re.search(r"\w", word.before)
        follows_role = bool(at) and words[at - 1].plain in listed("role") and not word.before.strip(" .(")
        # Within a sentence a name tells the crew where to go: "Schlüssel bei Frau Huber".
        may_start = opens or follows_role or re.search(r"[,;(/\0]\W*$", word.before)
        length = _name_length(words[at:], label if opens else _NO_LABEL) if may_start else 0
        if length:
            last = words[at + length - 1]
            yield word.start, last.end + (last.kind == "initial" and last.after.startswith("."))
        at += length or 1


def _name_length(words: list[Word], label: Label) -> int:
    """How many of the words, from the first on, are one name with its titles."""
    titles = 0
    while titles + 1 < len(words) and _is_title(words[titles]) and not words[titles + 1].before.strip(" ."):
        titles += 1
    first, *rest = words[titles:]
    if first.kind == "initial" and (label.expects_name or titles) and not first.after.strip(". "):
        return titles + 1
    if first.kind == "initial" or first.plain in listed("link"):
        length = _surname_length(words[titles:], is_marked=bool(titles))
        return titles + length if length else 0
    is_name = _is_name_after(words[titles - 1], first) if titles else _opens_name(first, rest, label)
    return titles + _extended(words[titles:]) if is_name else 0


def _is_name_after(title: Word, word: Word) -> bool:
    """Unlike "Herr", "Frau" may be a noun that a remark goes on from: "FRAU KURZ BEWUSSTLOS"."""
    is_address = title.plain in listed("address")
    if word.kind in ("marked", "place"):
        return is_address or word.is_capitalised or bool(_END.match(word.after))
    if word.kind == "word" and is_address:
        return word.is_capitalised and not _is_vital(word)
    return word.kind in _NAMES or _could_be_surname(word, _SENTENCE_OR_END)


def _opens_name(word: Word, rest: list[Word], label: Label) -> bool:
    """Whether a word without a title is the first of a name."""
    if word.kind == "word":
        return label.asks_name and len(word.plain) > _SHORT_SURNAME and _could_be_surname(word, _END)
    if word.kind == "unknown":
        is_due = label.expects_name and not _HOUSE_NUMBER.match(word.after)
        return is_due or _is_beside_name(rest) or _ends_with_first_name(rest)
    if word.kind in _NAMES:
        may_be_address = _HOUSE_NUMBER.match(word.after) or word.is_place
        return label.expects_name or not may_be_address or _is_beside_name(rest)
    if word.kind == "street" or not label.expects_name:
        return False
    is_alone = word.kind == "marked" and bool(_END.match(word.after))
    if word.kind == "marked" and word.plain not in listed("alarming"):
        return is_alone or _is_before_noun(word, rest) or _ends_with_first_name(rest)
    # "Keller, Josef" is a name, and in "Rauch, Josef Huber" the name comes later.
    return (is_alone and label.asks_name) or _ends_with_first_name(rest)


def _could_be_surname(word: Word, following: re.Pattern[str]) -> bool:
    """Whether an ordinary word may be cut where a name is due: "Anna Nussbaum", but not "Anna Atemnot"."""
    if word.kind != "word" or not word.is_capitalised or not following.match(word.after):
        return False
    endings = tuple(listed("shape") | listed("tail"))
    has_shape = 3 < len(word.plain) <= _SHORT_SURNAME or word.plain.endswith(endings)
    return has_shape and is_ordinary(word.plain) and not _is_vital(word) and not word.after.startswith(". ")


def _is_vital(word: Word) -> bool:
    return word.plain in listed("word") or any(stem in word.plain for stem in listed("vital"))


def _is_title(word: Word) -> bool:
    return word.plain in listed("title") or word.plain in listed("address")


def _is_beside_name(rest: list[Word]) -> bool:
    return bool(rest) and rest[0].before == " " and rest[0].kind in ("first", "last")


def _is_before_noun(word: Word, rest: list[Word]) -> bool:
    """In "Fuchs Tochter gestürzt" and "Ernst Huber", the first word is no part of a sentence."""
    is_noun = bool(rest) and rest[0].before == " " and rest[0].is_capitalised and rest[0].kind != "place"
    return (word.is_capitalised and is_noun) or _is_beside_name(rest)


def _ends_with_first_name(rest: list[Word]) -> bool:
    is_first = bool(rest) and rest[0].kind == "first" and rest[0].before in (" ", ", ")
    return is_first and (_extended(rest) == 1 or rest[1].kind == "place")


def _extended(words: list[Word]) -> int:
    """The length of the name that the first word is known to begin."""
    length = 1
    while length < min(len(words), _MAX_NAME_WORDS):
        word = words[length]
        lacks_surname = all(each.kind == "first" for each in words[:length])
        is_plain_word = word.plain in listed("alarming") or (
            word.kind == "marked" and not word.is_capitalised
        )
        opens_remark = is_plain_word and re.match(r" (?!\W|Tel)", word.after)
        # A surname that is also a place needs a first name before it: "Huber Roth" lives in Roth.
        is_place = word.kind == "place" or (word.kind == "last" and word.is_place)
        if opens_remark or (is_place and (not lacks_surname or (length > 1 and word.kind == "place"))):
            break
        if word.before.strip() == "," and length == 1:
            more = int(word.kind == "first" or (word.kind == "initial" and word.after.startswith(".")))
        elif word.before in (" ", "  ", "_"):
            more = _surname_length(words[length:], is_marked=lacks_surname)
            more = more or int(word.kind == "initial" and word.after.startswith("."))
            more = more or int(_is_middle_name(word, words[length + 1 :]))
        else:
            more = 0
        if not more:
            break
        length += more
    return length


def _is_middle_name(word: Word, rest: list[Word]) -> bool:
    """An ordinary word is a first name in "Ayşe Nur Kaya", but not in "Huber Nur Rauch"."""
    is_before_name = bool(rest) and rest[0].before == " " and rest[0].kind in _NAMES
    return word.plain in listed("middle") and word.written[0].isupper() and is_before_name


def _surname_length(words: list[Word], is_marked: bool) -> int:
    """The length of one more part of a name, with the initials and links before it, or 0."""
    for at, word in enumerate(words[:4]):
        if at and word.before.strip(" ."):
            break
        if word.kind == "initial" or (word.plain in listed("link") and word.kind != "first"):
            continue
        # "Anna von Baum gestürzt" and "Huber von Senden" have no noble name.
        may_be_remark = at and words[0].plain in listed("preposition")
        may_be_word = is_marked and not may_be_remark
        has_number = _HOUSE_NUMBER.match(word.after)
        is_unknown = word.kind == "unknown" and (is_marked or not may_be_remark)
        is_word = word.kind in ("marked", "place") or _could_be_surname(word, _END)
        is_doubtful = is_unknown or (may_be_word and is_word)
        return at + 1 if word.kind in ("first", "last") or (is_doubtful and not has_number) else 0
    return 0
