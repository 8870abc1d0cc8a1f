"""Find the call names and addresses inside a sentence."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from functools import cache
from typing import TYPE_CHECKING

from hostspecs import OptaError
from hostspecs.address import LAENDER, LENGTH, ORGANISATIONS
from speech.unit_types import is_type

from ..keywords import keywords, roles
from .written import STREET

if TYPE_CHECKING:
    from ..unit import Unit

Resolve = Callable[[str], "Unit"]

_PLACE_WORD = r"(?:[A-ZÄÖÜ][^\W\d_]*\.?(?:[-/][^\W\d_]+)*|(?:[abiv]\. ?)+(?:d\. ?)?[A-ZÄÖÜ][^\W\d_]*\.?)"
_LINK = r"(?:(?:an der|in der|ob der|vor der|am|im|bei) )?"
_TYPE = r"[A-ZÄÖÜ][a-z]{0,3}[A-ZÄÖÜ][A-Za-z]{0,4}(?:-[A-Z][A-Za-z]{0,5})?(?:\d{1,4}(?:/\d\d?)?)?"
_GROUP = rf"(?:\d{{1,4}}|[xX]{{2}}|{_TYPE})"
# After a blank, a number with a noun behind it counts something: "40-1 2 Personen".
_LOOSE_NUMBER = r" \d{1,3}(?![^\W_]|[,.:]\d| [A-ZÄÖÜ][a-zäöü]|\. [A-ZÄÖÜ]{2}\b| (?:k?m|l|kg|t)\b)"
_NOT_IN_A_PLACE = frozenset(
    {"ab", "auf", "aus", "für", "hat", "ist", "km", "mit", "nach", "nr", "oder", "ort", "um", "und", "über"}
    | {"von", "wegen", "wird", "zum", "zur"}
)


@cache
def _start() -> re.Pattern[str]:
    """Where a name or an address may start."""
    sure = {written: keyword for written, keyword in keywords().items() if not keyword.guessed}
    words = {keyword.word for keyword in sure.values()}
    spellings = words | {word.upper() for word in words} | {"Fl", "FL", "RK", "FF"}
    organisations = "|".join(code + "[ _]" * (3 - len(code)) for code in ORGANISATIONS)
    address = rf"(?:{'|'.join(LAENDER)})(?:{organisations}|[ _]{{3}}(?=[A-ZÄÖÜ]))"
    names = "|".join(sorted(spellings, key=len, reverse=True))
    return re.compile(rf"(?<![\w-])(?=[A-ZÄ])(?:(?P<address>{address})|(?:{names})\.? )")


@cache
def _name() -> re.Pattern[str]:
    """What follows a keyword."""
    role = "|".join(sorted({*roles().values(), *map(str.upper, roles().values())}, key=len, reverse=True))
    joined = rf"\d{{1,4}}(?:[-/–]{_GROUP}|\.\d\d?(?=\.\d|\b(?!\.)))+"
    spaced = rf"\d{{1,4}}(?: {_TYPE}(?![^\W_]))?(?:{_LOOSE_NUMBER}){{0,3}}"
    return re.compile(
        rf"(?P<place>(?:{_PLACE_WORD} (?:{_LINK}{_PLACE_WORD} ){{0,3}}?)??)(?:- )?"
        rf"(?P<numbers>(?:\d\d? )?{joined}|{spaced})(?![^\W_]|[,:]\d)(?:-(?:{role})\b)?"
    )


def find_units(text: str, resolve: Resolve) -> Iterator[tuple[int, int, Unit]]:
    """Yield the start, the end and the unit of each name, from left to right."""
    position = 0
    while start := _start().search(text, position):
        ends = _address_ends(text, start.start()) if start["address"] else _name_ends(text, start)
        position = start.end()
        if found := _best(text, start.start(), ends, resolve):
            position = found[1]
            yield found


def _name_ends(text: str, start: re.Match[str]) -> list[int]:
    name = _name().match(text, start.end())
    if name is None:
        return []
    words = name["place"].split()
    if any(word.lower().rstrip(".") in _NOT_IN_A_PLACE for word in words):
        return []
    if any(word.endswith(".") and len(word) > 4 and "." not in word[:-1] for word in words):
        return []
    if any(word.lower() in keywords() and len(word) > 3 for word in words):
        return []
    if words and STREET.search(words[-1]):
        return []
    types = re.findall(rf"(?<![^\W\d_]){_TYPE}", name["numbers"])
    if unknown := next((each for each in types if not is_type(each) and each != "XX"), None):
        return [name.start("numbers") + name["numbers"].index(unknown) - 1]
    if name["numbers"].isdigit() and not _may_have_one_number(start[0], text[name.end() :][:20]):
        return []
    return [name.end()]


def _may_have_one_number(keyword: str, following: str) -> bool:
    """A name like "Christoph 22" has, but "Rettung 1 Person" and "Johannes Huber 83 Jahre" are not."""
    counted = re.match(
        r" (?:Person|Pat|Verletzt|Kind|Jahr|J\.|Uhr|Fahrzeug|Mann)|\. [A-ZÄÖÜ]", following, re.I
    )
    return counted is None or (following.startswith(".") and keyword.strip(". ").lower() != "rettung")


def _address_ends(text: str, start: int) -> list[int]:
    """Where an address could end, the longest first. Its words are capitals, but for types like StLF."""
    ends = []
    for word in re.finditer(r"[^\s,;:!()]+", text[start : start + LENGTH + 2]):
        written = word[0].rstrip(".")
        end = word.start() + len(written)
        if end > LENGTH or (sum(map(str.islower, written)) > sum(map(str.isupper, written))):
            break
        ends.append(start + end)
        if written != word[0] or text[start + word.end() :][:1] not in " ":
            break
    return [end for end in reversed(ends) if end - start > 8]


def _best(text: str, start: int, ends: list[int], resolve: Resolve) -> tuple[int, int, Unit] | None:
    """The longest reading that breaks no rule, or else the longest."""
    found = None
    for end in ends:
        try:
            unit = resolve(text[start:end])
        except OptaError:
            continue
        if len(ends) == 1 or not any(finding.severity == "error" for finding in unit.findings):
            return start, end, unit
        found = found or (start, end, unit)
    return found
