"""Split a written call name into the same typed parts that an address gives."""

from __future__ import annotations

import re
from typing import NamedTuple

from hostspecs import CallName, Finding, Message, OptaError, Part, UnreadableError
from speech.unit_types import is_open, is_type

from ...rules.pieces import certain, inferred, join
from ..cleaning import position_of
from .written_forms import is_call_name
from .written_numbers import read_numbers
from .written_opening import Opening, take_opening, take_prefix
from .written_places import is_place, read_place, take_place
from .written_text import Bare, bare_name


class Written(NamedTuple):
    """A written name, the Land if it states one, and what was repaired."""

    name: CallName
    land: str | None = None
    findings: tuple[Finding, ...] = ()


def read_written(cleaned: str, given: str, land: str | None = None, known_unit: bool = False) -> Written:
    """Read a cleaned text as a call name. ``given`` is the text before cleaning, for an error's position.

    With a ``land``, or for a text that is a ``known_unit``, less is enough, such as numbers alone.
    """
    bare = bare_name(cleaned)
    words = bare.words
    stated = take_prefix(words, bare.after_fax_code)
    land = stated or land
    letters = "".join(words).replace("ß", "")
    one_case = letters.isupper() or letters.islower()
    opening = take_opening(words)
    place = take_place(words, opening.keyword is not None, land)
    station = [] if place or opening.name.parts else _take_station(words)
    numbers = read_numbers(" ".join(words), given)
    if station:
        numbers = join(numbers, read_place(station, one_case, land))
    if (
        _has_odd_numeral(letters)
        or not is_place(place or station, one_case)
        or not is_call_name(opening, place, numbers, known_unit or land is not None)
    ):
        raise unreadable(cleaned, given)

    name = join(opening.name, read_place(place, one_case, land), numbers, *_doubts(opening, bare))
    if name.parts[0].before != " ":
        name = name._replace(parts=(name.parts[0]._replace(before=" "), *name.parts[1:]))
    return Written(name._replace(unit_type=bare.unit_type) if bare.unit_type else name, stated)


def _take_station(words: list[str]) -> list[str]:
    """The place of a name that is a type and a place alone, as in "NEF Thalkirchen"."""
    if len(words) < 2 or not is_type(words[0]) or is_open(words[0]) or is_type(" ".join(words)):
        return []
    rest = words[1:]
    station = take_place(rest, False, None)
    if rest or len(station[0]) == 1:
        return []
    del words[1:]
    return station


def unreadable(cleaned: str, given: str) -> UnreadableError:
    """The error for a text that has no single fault."""
    position = position_of(cleaned.strip()[:1], given)
    message = Message(
        "The text at position {position} is neither an OPTA nor a call name: {text!r}",
        position=position,
        text=cleaned.strip()[:40],
    )
    return UnreadableError(message, position=position)


def split_any_name(text: str) -> CallName:
    """The parts of a name that the user or a plugin has given, and that is therefore right whatever it is."""
    name = split_given_name(text)
    return CallName(name.parts, unit_type=name.unit_type)


def split_given_name(text: str) -> CallName:
    """As `split_any_name`, but with the doubts that reading the name has left."""
    try:
        name = read_written(text, text).name
    except OptaError:
        return _word_for_word(text)
    return _word_for_word(text) if has_finding(name, "remark-ignored") else name


def has_finding(name: CallName, code: str) -> bool:
    return any(finding.code == code for finding in name.findings)


def _word_for_word(text: str) -> CallName:
    """Numbers, and the words between them as they stand."""
    runs = re.findall(r"([-/ ]*)(?:([0-9]+)(?![^-/ ])|([^ ]+(?: +(?=\D)[^ ]+)*))", text)
    return certain(
        *(
            Part("number" if digits else "role", digits or words, before or " ")
            for before, digits, words in runs
        )
    )


def _doubts(opening: Opening, bare: Bare) -> list[CallName]:
    doubts = []
    if not opening.name.parts:
        message = Message("The name has no keyword such as Florian, so its organisation is not known")
        doubts.append(inferred(Finding("no-keyword", "info", message)))
    if bare.remark:
        message = Message("The remark {text!r} was taken for no part of the name", text=bare.remark)
        doubts.append(inferred(Finding("remark-ignored", "info", message)))
    return doubts


def _has_odd_numeral(text: str) -> bool:
    """Patterns take ² and ½ for letters."""
    return not text.isascii() and any(
        letter.isnumeric() and not letter.isalpha() and not letter.isascii() for letter in text
    )
