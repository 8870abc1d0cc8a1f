"""The end of a written call name: its numbers, types, letters and role."""

from __future__ import annotations

import re

from hostspecs import CallName, Finding, Message, Part, UnreadableError
from speech.unit_types import is_type, type_name

from ..keywords import roles
from .cleaning import position_of

_MAX_DIGITS = 8
_MAX_PARTS = 8
_MAX_ROLE_WORDS = 4

_SEPARATOR = re.compile(r" *[-/.,] *| *")
_DIGITS = re.compile(r"[0-9]+")
_PLACEHOLDER = re.compile(r"(?:[0-9]*[?*#]+[0-9]*|[0-9]+[xX]+[0-9]*|[xX]+[0-9]+|[xX]{2,3}|x|nn|NN)(?![^\W_])")
_WORD = re.compile(r"[^\W\d_]+(?:[0-9]+[^\W\d_]*)?")
# What may still belong to a type: the "/12" of LF16/12, the "-L2" of GW-L2.
_TYPE_TAIL = re.compile(r"/[0-9]{1,2}(?![0-9])|[-/][^\W\d_]+[0-9]*")
_ROLE = re.compile(r"[^\W\d_][\w./-]*(?: [\w./-]+)*")


def starts_numbers(words: list[str], follows_place: bool) -> bool:
    """Whether the place ends before the first of these words."""
    word = words[0]
    if word == "-" or word.lower() in roles() or _PLACEHOLDER.match(word):
        return True
    head = re.split("[-/]", word)[0]
    capitals = sum(map(str.isupper, word))
    # A few types are also words or places (Boot, Kom), so they need their capitals or a place before them.
    return (is_type(word) or is_type(head)) and (capitals > 1 or follows_place or len(words) > 1)


def read_numbers(text: str, given: str) -> CallName:
    """Split the text after the place into parts, or raise `UnreadableError`."""
    parts: list[Part] = []
    text, index = text.rstrip(".,"), 0
    while index < len(text):
        gap = _SEPARATOR.match(text, index)
        assert gap is not None
        before = gap[0].strip().replace(",", "") or (" " if gap[0] else "")
        if not parts:
            before = " - " if before == "-" else " "
        part = _part(text, gap.end(), before, parts) if len(parts) < _MAX_PARTS else None
        if part is None:
            rest = text[gap.end() :] or text[index:]
            position = position_of(rest.split(" ")[0], given)
            message = Message(
                "The text is neither an OPTA nor a call name: {rest!r} at position {position} fits neither",
                rest=rest[:40],
                position=position,
            )
            raise UnreadableError(message, position=position)
        index = gap.end() + len(part.text)
        parts.append(
            part._replace(text=roles().get(part.text.lower(), part.text)) if part.kind == "role" else part
        )
    return _judged(parts)


def _part(text: str, start: int, before: str, earlier: list[Part]) -> Part | None:
    if before and (unknown := _PLACEHOLDER.match(text, start)):
        return Part("code", unknown[0], before)
    if digits := _DIGITS.match(text, start):
        return Part("number", digits[0], before) if len(digits[0]) <= _MAX_DIGITS else None
    word = _WORD.match(text, start)
    if word is None:
        return None
    written = _whole_type(text, word, before)
    if len(written) == 1:
        return Part("code", written.upper()[:1], before) if earlier else None
    if written.lower() not in roles() or (written.lower() == "orgl" and before != " - "):
        if is_type(written) and not text.startswith("AB ", start):
            return Part("abbreviation", written.upper() if written.islower() else written, before)
        if sum(map(str.isupper, written)) > 1 and len(word[0]) <= 8 and written != "MIT":
            return Part("abbreviation", written, before)
    role = _ROLE.fullmatch(text, start)
    if role is None or role[0].count(" ") >= _MAX_ROLE_WORDS or not before:
        return None
    if role[0].lower() in roles() or role[0].lower().startswith("mit "):
        return Part("role", role[0], before)
    return Part("role", role[0], before) if earlier and role[0][0].isupper() else None


def _whole_type(text: str, word: re.Match[str], before: str) -> str:
    written, end = word[0], word.end()
    while tail := _TYPE_TAIL.match(text, end):
        sized = tail[0][1].isdigit()
        if sized and (before == "/" or not written[-1].isdigit() or not is_type(written + tail[0])):
            break
        if not sized and (tail[0][1:].lower() in roles() or not is_type(written + tail[0])):
            break
        written, end = written + tail[0], tail.end()
    return written


def _long_name(part: Part, following: list[Part]) -> str | None:
    """In "HLF 20 1" the first number is the type's size, because another follows it."""
    sized = (
        len(following) > 1 and following[0].before == " " and type_name(f"{part.text} {following[0].text}")
    )
    return sized or type_name(part.text)


def _judged(parts: list[Part]) -> CallName:
    types = [
        _long_name(part, parts[index + 1 :])
        for index, part in enumerate(parts)
        if part.kind == "abbreviation"
    ]
    name = CallName(tuple(parts), unit_type=next(filter(None, types), None))
    for part in parts:
        if part.kind == "code" and _PLACEHOLDER.fullmatch(part.text):
            message = Message("{text} is a placeholder, not a number", text=part.text)
            return name._replace(
                certainty="unresolved", findings=(Finding("placeholder", "warning", message),)
            )
    return name
