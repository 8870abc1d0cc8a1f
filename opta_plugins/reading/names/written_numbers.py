"""The end of a written call name: its numbers, types, letters and role."""

from __future__ import annotations

import re
from functools import lru_cache

from hostspecs import CallName, Finding, Message, Part, UnreadableError
from speech.spelling import ROMAN
from speech.unit_types import is_open, is_type, is_usual_size, type_name

from ...vocabulary.keywords import keywords, roles
from ..cleaning import position_of

_MAX_DIGITS = 8
_MAX_PARTS = 8
_MAX_ROLE_WORDS = 4
# The cells of block 4.2.
_FUNCTION_LENGTH = 8
# Of the types that are typed as a word, such as Krad and Kdow.
_LONGEST_WORD_TYPE = 5

_SEPARATOR = r" *[-/.,\\|] *| *"
_DIGITS = r"[0-9]+"
_PLACEHOLDER = (
    r"(?:[0-9]*[?*#_…]+[0-9]*|[0-9]+[xX]+[0-9]*|[xX]+[0-9]+|[xX]{2,3}|xy|XY|x|nn|NN|(?<=[-/])\.{2,}"
    # A letter where a digit is due: X and N stand for any, and a scanner turns 0 and 1 into O, I and l.
    r"|[0-9]+[OIl][0-9]*(?=[-/][0-9])|[OIl][0-9]+|(?<=[0-9][-/])(?:[ln]|[XNOI](?=[-/][0-9]))|(?<=[0-9]/)[XNOI]"
    r")(?![^\W_])"
)
# "40/1, 30/1" are two units.
_SECOND_UNIT = r"^[0-9]+(?:[-/][0-9]+)+,? ([0-9]+[-/][0-9])"
_WORD = r"[^\W\d_]+(?:[0-9]+[^\W\d_]*)?"
# What may still belong to a type: the "/12" of LF16/12, the "-L2" of GW-L2, the " San" of GW San.
_TYPE_TAIL = r"/[0-9]{1,2}(?![0-9])|[-/. ][^\W\d_]+[0-9]*"
# A-Dienst and B-Dienst are officers on duty.
_DUTY = r"[A-Z]-Dienst\b"
_LOAD = r"(?i)mit(?: [\w./-]+)+$"
_ROLE = r"[^\W\d_]{2,}\.?(?:[-/ ][^\W\d_]+\.?)*(?![^-/ ])"


def _match(pattern: str, text: str, start: int) -> re.Match[str] | None:
    return re.compile(pattern).match(text, start)


def starts_numbers(words: list[str], follows_place: bool) -> bool:
    """Whether the place ends before the first of these words."""
    word = words[0]
    if word == "-" or word[0] in "0123456789" or word.lower() in roles():
        return True
    if word.isalpha() and word.istitle() and len(word) > _LONGEST_WORD_TYPE:
        return False
    if re.match(_PLACEHOLDER, word) or (_type_with_prefix(word) and (follows_place or word[-1].isdigit())):
        return True
    head = re.split("[-/]", word)[0]
    capitals = sum(map(str.isupper, word))
    # A few types are also words or places (Boot, Kom), so they need their capitals or a place before them.
    return (is_type(word) or is_type(head)) and (capitals > 1 or follows_place or len(words) > 1)


def _type_with_prefix(text: str) -> re.Match[str] | None:
    """A type with its purpose before it, as in Medi-PKW and SEG-RTW. The group is the type."""
    found = re.match(r"[^\W\d_]+-([A-Z]{3,4})(?![^\W_])", text)
    return found if found and is_type(found[1]) else None


def read_numbers(text: str, given: str) -> CallName:
    """Split the text after the place into parts, or raise `UnreadableError`."""
    numbers = _split(text)
    if isinstance(numbers, str):
        raise _misfit(numbers, given)
    return numbers


# A fleet's names share few endings. Without the cache, a name takes a fifth longer.
@lru_cache(maxsize=16_384)
def _split(text: str) -> CallName | str:
    """The parts, or the rest of the text from where it fits none."""
    parts: list[Part] = []
    placeholder = None
    text, index = re.sub(r"(?<=[^-/.,])[.,]+$", "", text), 0
    if second := re.match(_SECOND_UNIT, text):
        return text[second.start(1) :]
    while index < len(text):
        gap = _match(_SEPARATOR, text, index)
        assert gap is not None
        before = _before(gap[0], is_first=not parts)
        part = _part(text, gap.end(), before, parts) if len(parts) < _MAX_PARTS else None
        if part is None:
            return text[gap.end() :] or text[index:]
        index = gap.end() + len(part.text)
        if part.kind == "role":
            part = _as_role(part)
        elif part.kind == "code" and before and _match(_PLACEHOLDER, text, gap.end()):
            placeholder = placeholder or part.text
        parts.append(part)
    return _judged(parts, placeholder)


def _as_role(part: Part) -> Part:
    """A known role in its usual spelling. In the name of a boat, such as "Möwe II", II is a number."""
    word, _, last = part.text.rpartition(" ")
    if word and (number := {"I": "1", **ROMAN, "V": "5"}.get(last)):
        return part._replace(spoken=f"{word} {number}")
    return part._replace(text=roles().get(part.text.lower(), part.text))


def _before(gap: str, *, is_first: bool) -> str:
    """The separator to write for the one that was typed."""
    mark = gap.strip(" ,").replace("\\", "/").replace("|", "/")
    if is_first:
        return " - " if mark == "-" else " "
    return mark or (" " if gap else "")


def _misfit(rest: str, given: str) -> UnreadableError:
    position = position_of(rest if rest in given else rest.split(" ")[0], given)
    message = Message(
        "The text is neither an OPTA nor a call name: {rest!r} at position {position} fits neither",
        rest=rest[:40],
        position=position,
    )
    return UnreadableError(message, position=position)


def _part(text: str, start: int, before: str, earlier: list[Part]) -> Part | None:
    if before and (unknown := _match(_PLACEHOLDER, text, start)):
        return Part("code", unknown[0], before)
    if digits := _match(_DIGITS, text, start):
        return Part("number", digits[0], before) if len(digits[0]) <= _MAX_DIGITS else None
    word = _match(_WORD, text, start)
    if word is None:
        return None
    if duty := _match(_DUTY, text, start):
        return Part("role", duty[0], before)
    if load := _match(_LOAD, text, start):
        return Part("role", load[0], before) if before and load[0].count(" ") < _MAX_ROLE_WORDS else None
    written = _whole_type(text, word, before)
    if not is_type(written) and (prefixed := _type_with_prefix(text[start:])):
        return Part("abbreviation", prefixed[0], before)
    if written in ROMAN and earlier:
        return Part("abbreviation", written, before, ROMAN[written])
    if len(written) == 1:
        return Part("code", written.upper()[:1], before) if earlier else None
    # OrgL is a type, but for the on-scene form "Florian Ulm - OrgL" (BW 2.3).
    is_role = written.lower() in roles() and (written.lower() != "orgl" or before == " - ")
    if not is_role and is_type(written):
        return Part("abbreviation", written.upper() if written.islower() else written, before)
    if _opens_another_name(written, text[start + len(written) :]):
        return None
    if not is_role and sum(map(str.isupper, written)) > 1 and len(word[0]) <= _FUNCTION_LENGTH:
        return Part("abbreviation", written, before)
    role = _match(_ROLE, text, start)
    if role is None or role[0].count(" ") >= _MAX_ROLE_WORDS or not before:
        return None
    if role[0].lower() in roles() or (earlier and role[0][0].isupper()):
        return Part("role", role[0], before)
    return None


def _opens_another_name(word: str, rest: str) -> bool:
    keyword = keywords().get(word.lower())
    # KatS also ends a type, as in LF 20 KatS.
    return keyword is not None and not keyword.guessed and re.match(r"\.? [^\W\d_]{2}.*\d", rest) is not None


def _whole_type(text: str, word: re.Match[str], before: str) -> str:
    written, end = word[0], word.end()
    while tail := _match(_TYPE_TAIL, text, end):
        sized = tail[0][1].isdigit()
        if sized and (before == "/" or not written[-1].isdigit() or not is_type(written + tail[0])):
            break
        # After a blank, a single letter is an ordinal, as in "GW A".
        if tail[0][0] == " " and len(tail[0]) == 2:
            break
        if not sized and (tail[0][1:].lower() in roles() or not is_type(written + tail[0])):
            break
        written, end = written + tail[0], tail.end()
    return written


def _long_name(part: Part, following: list[Part]) -> str | None:
    """The type, with the size or the word that follows it."""
    prefixed = _type_with_prefix(part.text)
    long = type_name(part.text) or (type_name(prefixed[1]) if prefixed else None)
    if long is None or not following:
        return long
    after = following[0]
    # In "GW A" the letter is an ordinal.
    is_word = after.kind in ("role", "abbreviation") or (after.text.isalpha() and after.before != " ")
    if is_open(part.text) and is_word and after.text.lower() not in roles():
        return f"{long} {after.text}"
    # A number that ends the name counts the vehicles, and that of "RW 36-1" is a station's.
    if len(following) > 1 and after.before == " ":
        second = following[1]
        for size in (f"{after.text}{second.before}{second.text}", after.text):
            if is_usual_size(part.text, size):
                return type_name(f"{part.text} {size}")
    return long


def _judged(parts: list[Part], placeholder: str | None) -> CallName:
    types = (
        _long_name(part, parts[index + 1 :])
        for index, part in enumerate(parts)
        if part.kind == "abbreviation"
    )
    name = CallName(tuple(parts), unit_type=next(filter(None, types), None))
    if placeholder is None:
        return name
    message = Message("{text} is a placeholder, not a number", text=placeholder)
    return name._replace(certainty="unresolved", findings=(Finding("placeholder", "warning", message),))
