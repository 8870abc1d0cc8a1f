"""Find people's names behind a person's label. A word that is not shown to be a name is none."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from opta_plugins.places.in_text import PLACES

from .words import is_ordinary, listed, plain, resembles_ordinary

_MAX_WORDS = 16
_MAX_NAME_WORDS = 6
# A word may have a pager's {|}~ for umlauts, or a question mark for a lost letter.
_WORD = re.compile(r"(?<!\w)[^\W\d_](?:[^\W_]|[\u0300-\u036f]|[-'’{|}~?](?=[^\W\d_])){0,60}(?!\w)")
_COUNTED = "|".join(sorted(listed("count"))).replace("ae", "(?:ä|ae)")
NO_COUNT = rf"(?![0-9]{{1,3}}\.?[ -]?(?i:{_COUNTED})\b|[0-9]{{1,2}}:[0-9])"
"""A pattern that fails before a time of day, and before a number that counts something: "12 Personen"."""
_HOUSE_NUMBER = re.compile(rf"\.? ?{NO_COUNT}[1-9][0-9]{{0,2}}(?![0-9]|\.[0-9])")
# What follows a letter that is no initial: "B 3", "Z.n.", "V. a.".
_NO_INITIAL = re.compile(r" ?[0-9]|\. ?[a-zAN]\.")
_CALL_NUMBER = re.compile(r"(?: [^\W\d]+){0,2} [0-9]+[/-][0-9]| [0-9]{1,2}\b(?! ?J)")
# A telephone number that was cut stands as NUL characters.
_END = re.compile(r" ?(?:[,;/()\0]|- |\.? *$)")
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


class _Word(NamedTuple):
    """``kind`` is one of `_NAMES`, "marked", "initial", "place", "street" or "word"."""

    start: int
    end: int
    written: str
    plain: str
    kind: str
    is_capital: bool
    before: str
    after: str


def names_in(value: str, label: Label) -> Iterator[tuple[int, int]]:
    """The start and end of each name in the text behind a label."""
    words = _words(value, label.is_lower_case)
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


def _words(value: str, any_case: bool) -> list[_Word]:
    words: list[_Word] = []
    for found in list(_WORD.finditer(value))[:_MAX_WORDS]:
        written, after = found[0], value[found.end() :]
        kind = _kind(written, after, value.isupper(), any_case)
        before = value[words[-1].end if words else 0 : found.start()]
        if "," in before and _names_site(after):
            kind = "street"
        is_capital = written[0].isupper() and not written.isupper()
        words.append(_Word(*found.span(), written, plain(written), kind, is_capital, before, after))
    return words


def _names_site(after: str) -> bool:
    """Whether a street or a building is named after the word before this text: "Martin Luther Kirche"."""
    following = re.match(r" ([^\W\d]+)(?: ([^\W\d]+))?", after)
    # In "Huber, Petra Ulmer Straße" the street has its name already.
    if not following or (following[2] and PLACES.is_name(following[1].lower().removesuffix("er"))):
        return False
    return any(plain(word) in listed("site") | listed("street") for word in following.groups(""))


def _kind(written: str, after: str, all_capitals: bool, any_case: bool) -> str:
    word = plain(written)
    if re.search(r"\d", written) or (word in listed("radio") and _CALL_NUMBER.match(after)):
        return "word"
    if word == "max" and after.startswith("."):
        return "word"
    if len(written) == 1:
        return "initial" if written.isupper() and not _NO_INITIAL.match(after) else "word"
    following = re.match(r" ([^\W\d]+)", after)
    if following and plain(following[1]) in listed("lone"):
        return "street"
    kinds = {_listed_kind(part) for part in written.split("-")}
    if "place" in kinds and all(map(PLACES.is_name, written.lower().split("-"))):
        kinds = {"place"}
    if "-" in written and kinds & {"first", "last"} and not kinds & {"word", "street"}:
        return "first" if kinds == {"first"} else "last"
    kind = _listed_kind(written) if kinds <= {"unknown"} or "-" not in written else "word"
    if written.islower() and not any_case:
        return kind if kind in ("first", "last") and not is_ordinary(word) else "word"
    is_short_form = written.isupper() and len(word) <= (3 if all_capitals else 5)
    is_short_form |= after.startswith(".") and (len(word) <= 5 or word.endswith("l"))
    return "word" if kind == "unknown" and is_short_form else kind


def _listed_kind(written: str) -> str:
    word = plain(written)
    for kind in ("word", "marked", "first", "last"):
        if word in listed(kind):
            return kind
    if word in listed("surname"):
        return "last"
    if word.endswith(tuple(listed("street"))):
        return "street"
    is_like_surname = word.endswith(tuple(listed("tail")))
    has_no_vowel = word and not re.search("[aeiouy]", word)
    if is_ordinary(word) or has_no_vowel or (not is_like_surname and resembles_ordinary(word)):
        return "word"
    return "place" if PLACES.is_name(written.lower()) else "unknown"


def _name_length(words: list[_Word], label: Label) -> int:
    """How many of the words, from the first on, are one name with its titles."""
    titles = 0
    while titles + 1 < len(words) and _is_title(words[titles]) and not words[titles + 1].before.strip(" ."):
        titles += 1
    first, *rest = words[titles:]
    expected = label.expects_name
    is_addressed = bool(titles) and words[titles - 1].plain in listed("address")
    if is_addressed and first.is_capital and first.kind == "word" and first.plain not in listed("word"):
        return titles + 1
    if first.kind == "initial" and (expected or titles) and not first.after.strip(". "):
        return titles + 1
    if first.kind == "initial" or first.plain in listed("link"):
        length = _surname_length(words[titles:], is_marked=bool(titles))
        return titles + length if length else 0
    if titles:
        is_name = first.kind in (*_NAMES, "marked", "place") or _could_be_surname(first, _SENTENCE_OR_END)
    elif first.kind == "word":
        is_name = label.asks_name and len(first.plain) > _SHORT_SURNAME and _could_be_surname(first, _END)
    elif first.kind in ("marked", "place"):
        is_harmless = first.kind == "marked" and first.plain not in listed("alarming")
        is_alone = bool(_END.match(first.after)) and (
            is_harmless or (label.asks_name and first.kind == "marked")
        )
        # "Keller, Josef" is a name, and in "Rauch, Josef Huber" the name comes later.
        is_name = expected and (
            is_alone or _ends_with_first_name(rest) or (is_harmless and _is_beside_name(rest))
        )
    elif first.kind == "unknown":
        is_name = (expected and not _HOUSE_NUMBER.match(first.after)) or _is_beside_name(rest)
    else:
        is_name = first.kind in _NAMES and (expected or _stands_alone(first) or _is_beside_name(rest))
    return titles + _extended(words[titles:]) if is_name else 0


def _could_be_surname(word: _Word, following: re.Pattern[str]) -> bool:
    """Whether an ordinary word may be cut where a name is due: "Anna Nussbaum", but not "Anna Atemnot"."""
    if word.kind != "word" or not word.is_capital or not following.match(word.after):
        return False
    has_shape = 3 < len(word.plain) <= _SHORT_SURNAME or word.plain.endswith(
        tuple(listed("shape") | listed("tail"))
    )
    is_vital = word.plain in listed("word") or any(stem in word.plain for stem in listed("vital"))
    return has_shape and not is_vital


def _is_title(word: _Word) -> bool:
    return word.plain in listed("title") or word.plain in listed("address")


def _stands_alone(word: _Word) -> bool:
    return not _HOUSE_NUMBER.match(word.after) and not PLACES.is_name(word.written.lower())


def _is_beside_name(rest: list[_Word]) -> bool:
    return bool(rest) and rest[0].before == " " and rest[0].kind in ("first", "last")


def _ends_with_first_name(rest: list[_Word]) -> bool:
    is_first = bool(rest) and rest[0].kind == "first" and rest[0].before in (" ", ", ")
    return is_first and (_extended(rest) == 1 or rest[1].kind == "place")


def _extended(words: list[_Word]) -> int:
    """The length of the name that the first word is known to begin."""
    length = 1
    while length < min(len(words), _MAX_NAME_WORDS):
        word = words[length]
        lacks_surname = all(each.kind == "first" for each in words[:length])
        opens_remark = word.plain in listed("alarming") and re.match(r" (?!\W|Tel)", word.after)
        # A surname that is also a place needs a first name before it: "Huber Roth" lives in Roth.
        is_place = word.kind == "place" or (word.kind == "last" and PLACES.is_name(word.written.lower()))
        if opens_remark or (is_place and (not lacks_surname or (length > 1 and word.kind == "place"))):
            break
        if word.before.strip() == "," and length == 1:
            more = int(word.kind == "first" or (word.kind == "initial" and word.after.startswith(".")))
        elif word.before in (" ", "  ", "_"):
            more = _surname_length(words[length:], is_marked=lacks_surname)
            more = more or int(word.kind == "initial" and word.after.startswith("."))
        else:
            more = 0
        if not more:
            break
        length += more
    return length


def _surname_length(words: list[_Word], is_marked: bool) -> int:
    """The length of one more part of a name, with the initials and links before it, or 0."""
    for at, word in enumerate(words[:4]):
        if at and word.before.strip(" ."):
            break
        if word.kind == "initial" or (word.plain in listed("link") and word.kind != "first"):
            continue
        # "Anna von Baum gestürzt" and "Huber von Senden" have no noble name.
        may_be_word = is_marked and not (at and words[0].plain in listed("preposition"))
        has_number = _HOUSE_NUMBER.match(word.after)
        is_doubtful = word.kind == "unknown" or (may_be_word and word.kind in ("marked", "place"))
        is_doubtful = is_doubtful or (may_be_word and _could_be_surname(word, _END))
        return at + 1 if word.kind in ("first", "last") or (is_doubtful and not has_number) else 0
    return 0
