"""Find the call names and addresses inside a sentence."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from functools import cache
from typing import Protocol, TypeVar

from hostspecs import Finding, Opta, OptaError
from hostspecs.address import LAENDER, LENGTH, ORGANISATIONS
from speech.unit_types import is_type

from ..places import find_districts
from ..vocabulary.keywords import keywords, roles
from ..vocabulary.words import any_of, heads_other_number, is_in
from .addresses.positions import read_exact
from .names.written import FAX_CODE


class Resolved(Protocol):
    """What the finder needs to know of a unit."""

    @property
    def input(self) -> str: ...
    @property
    def opta(self) -> Opta | None: ...
    @property
    def findings(self) -> tuple[Finding, ...]: ...


Unit = TypeVar("Unit", bound=Resolved)
Resolve = Callable[[str], Unit]
Found = tuple[int, int, Unit]

_PLACE_WORD = (
    r"(?:[A-ZÄÖÜ][^\W\d_]*\.?(?:[-/][^\W\d_]+)*|(?:[abiov]\. ?)+(?:d\. ?)?[A-ZÄÖÜ][^\W\d_]*\.?|\([^\W\d_]+\))"
)
_LINK = r"(?:(?:an der|in der|ob der|vor der|der|am|im|bei) )?"
_TYPE = r"[A-ZÄÖÜ][a-z]{0,3}[A-ZÄÖÜ][A-Za-z]{0,4}(?:-[A-Z][A-Za-z]{0,5})?(?:\d{1,4}(?:/\d\d?)?)?"
_GROUP = rf"(?:\d{{1,4}}|[xX]{{2}}|{_TYPE})"
# A number, a type or a sentence ends here, and no telephone number, date or time goes on.
_END = r"(?![^\W_]|[-/.,:]\d)"
_COUNTED = rf"\.? ?(?:{any_of('counted')}|(?i:{any_of('counted')})(?![a-zäöü]))"
_MEASURE = rf"\.? ?{any_of('measure')}\b"
_COUNTS_SOMETHING = f"{_COUNTED}|{_MEASURE}"
_MEASURES_SOMETHING = rf" ?{any_of('measure')}\b"
_FAX_PREFIX = rf"(?<![\w.]){FAX_CODE}[A-ZÄÖÜ]{{1,3}}(?:-L)? $"
_LONGEST_FAX_PREFIX = 20
# Each block may have a blank after it.
_LONGEST_ADDRESS = LENGTH + 7
_MOST_ENDS = 4
_WIDEST_STRENGTH = 10
_LOOKAHEAD = 20
# "Hann. Münden" has the longest abbreviation in a place's name. After a longer word, a sentence has ended.
_SENTENCE_END = r"(?!Hann\.)[^.]{4,}\."


@cache
def _start() -> re.Pattern[str]:
    """Where a name or an address may start."""
    words = {keyword.word for keyword in keywords().values() if not keyword.guessed}
    spellings = words | {word.upper() for word in words} | {"Fl", "FL", "RK", "FF"}
    names = "|".join(sorted(spellings, key=len, reverse=True))
    padded = "|".join(code + "[ _]" * (3 - len(code)) for code in ORGANISATIONS)
    address = rf"(?:{'|'.join(LAENDER)})(?:[ _]?(?:{padded})|[ _]{{3}}(?=[A-ZÄÖÜ]))"
    return re.compile(rf"(?<![\w-])(?=[A-ZÄ])(?:(?P<address>{address})|(?:{names})\.? |F[Ll]\.)")


@cache
def _name() -> re.Pattern[str]:
    """What follows a keyword."""
    role = "|".join(sorted({*roles().values(), *map(str.upper, roles().values())}, key=len, reverse=True))
    loose_number = rf" \d{{1,3}}{_END}(?!{_COUNTED}|{_MEASURE})"
    joined = rf"(?:\d\d? )?\d{{1,4}}(?:[-/–]{_GROUP}|\.\d\d?)+[a-h]?"
    set_apart = rf"\d{{1,3}}(?: [-/–] \d\d?{_END}(?!{_COUNTED}|{_MEASURE}))+"
    # A letter after the type is an ordinal in Hamburg, unless it opens "A 7" or "B3".
    kind = rf" {_TYPE}(?![^\W_])(?: [A-H](?![-\w]| \d))?"
    spaced = rf"\d{{1,4}}(?:{kind})?(?:{loose_number}){{0,3}}"
    return re.compile(
        rf"(?P<place>(?:{_PLACE_WORD} (?:{_LINK}{_PLACE_WORD} ){{0,3}}?)??)(?:- )?"
        rf"(?P<numbers>(?P<joined>{joined})|{set_apart}|{spaced}){_END}(?:-(?:{role})\b)?"
    )


def find_units(text: str, resolve: Resolve[Unit]) -> Iterator[Found[Unit]]:
    """Yield the start, the end and the unit of each name, from left to right."""
    position = taken = 0
    while start := _start().search(text, position):
        position = start.end()
        if start["address"]:
            found = _address_at(text, start.start(), resolve)
        else:
            found = _name_at(text, start, taken, resolve)
        if found:
            position = taken = found[1]
            yield found


def whole_unit(text: str, resolve: Resolve[Unit]) -> Unit | None:
    """The unit, if the whole text names it."""
    try:
        unit = resolve(text)
    except OptaError:
        return None
    return None if any(finding.code == "radio-message" for finding in unit.findings) else unit


def _name_at(text: str, keyword: re.Match[str], taken: int, resolve: Resolve[Unit]) -> Found[Unit] | None:
    """The name that a keyword opens. The text before ``taken`` belongs to another."""
    name = _name().match(text, keyword.end())
    if name is None or not _is_place(name["place"].split(), keyword[0]):
        return None
    start, end = keyword.start(), _before_unknown_type(name)
    if _is_other_number(name, end, keyword[0]):
        return None
    if fax := re.compile(_FAX_PREFIX).search(text, max(taken, start - _LONGEST_FAX_PREFIX), start):
        start = fax.start()
    unit = whole_unit(text[start:end], resolve)
    return (start, end, unit) if unit else None


def _is_place(words: list[str], keyword: str) -> bool:
    for word in words:
        opens_another_name = len(word) > 3 and word.lower() in keywords()
        if opens_another_name or is_in(word, "grammar") or re.fullmatch(_SENTENCE_END, word):
            return False
    if words and words[-1].islower():
        return False
    # Erdweg and Salzweg are Gemeinden. After Adler, which is also an inn, they would be streets.
    is_village = len(words) == 1 and words[0].endswith("weg") and keyword.upper().startswith("FL")
    return is_village or not heads_other_number(words)


def _is_other_number(name: re.Match[str], end: int, keyword: str) -> bool:
    """Unlike "Christoph 22", the words "Rettung 2-3 Personen" and "Johannes Huber 83 Jahre" are no names."""
    numbers, following = name.string[name.start("numbers") : end], name.string[end : end + _LOOKAHEAD]
    if re.match(r"0\d{3}|\d\d?\.\d\d?\.\d{4}", numbers) or re.match(_MEASURES_SOMETHING, following):
        return True
    is_rescue = keyword.strip(". ").lower() == "rettung" and not name["place"]
    if numbers.isdigit() and is_rescue and re.match(r"\. [A-ZÄÖÜ]", following):
        return True
    # "FF Senden 8-12 Mann" is a crew's strength. After Florian, two digits would be a Kennzahl.
    digits = r"\d\d?" if keyword.strip(". ") == "FF" else r"\d"
    span = re.fullmatch(f"({digits})-({digits})", numbers)
    is_strength = span is not None and 0 < int(span[2]) - int(span[1]) <= _WIDEST_STRENGTH
    return bool(re.match(_COUNTS_SOMETHING, following)) and (numbers.isdigit() or is_rescue or is_strength)


def _before_unknown_type(name: re.Match[str]) -> int:
    """Where the name ends. In "Florian Ulm 1 VU" the capitals are no type."""
    for kind in re.finditer(rf"(?<![^\W\d_]){_TYPE}", name["numbers"]):
        if not is_type(kind[0]) and kind[0] != "XX":
            return name.start("numbers") + kind.start() - 1
    return name.end()


def _address_at(text: str, start: int, resolve: Resolve[Unit]) -> Found[Unit] | None:
    """The longest reading that breaks no rule, or else the longest."""
    found = None
    for end in list(_address_ends(text, start))[::-1][:_MOST_ENDS]:
        unit = whole_unit(text[start:end], resolve)
        if unit is None or not _has_its_region(unit):
            continue
        if not any(finding.severity == "error" for finding in unit.findings):
            return start, end, unit
        found = found or (start, end, unit)
    return found


def _has_its_region(unit: Resolved) -> bool:
    """Text in capitals may start like an address, as "HEIM BRENNT" does."""
    opta = unit.opta
    if opta is None:
        return False
    if not opta.region:
        return unit.input[5:8] in ("   ", "___") or (bool(opta.organisation) and opta.function[:1].isalpha())
    return find_districts(opta.land, opta.region).current or any(map(str.isdigit, opta))


def _address_ends(text: str, start: int) -> Iterator[int]:
    """Where an address could end, the shortest first. Its words are capitals, but for types like StLF."""
    has_number = False
    for word in re.finditer(r"[^\s,;:!()]+", text[start : start + _LONGEST_ADDRESS + 1]):
        written = word[0].rstrip(".")
        end = start + word.start() + len(written)
        if end - start > _LONGEST_ADDRESS or sum(map(str.islower, written)) > sum(map(str.isupper, written)):
            break
        if end - start > 8 and _may_end_address(written, has_number, text[end : end + _LOOKAHEAD]):
            yield end
        has_number = has_number or re.fullmatch(r"[-/\d]+", written) is not None
        if written != word[0] or text[end : end + 1] != " ":
            break
    # A radio message follows its sender at once.
    end = start + LENGTH
    if re.match(r"\d[A-ZÄÖÜ][a-zäöü]", text[end - 1 : end + 2]) and read_exact(text[start:end]):
        yield end


def _may_end_address(word: str, after_number: bool, following: str) -> bool:
    """Whether the word can be the last blocks, and is not what the sentence says next."""
    if word.isdigit():
        return not (after_number and re.match(_COUNTS_SOMETHING, following))
    if len(word) == 1:
        return re.match(r" \d", following) is None
    is_numbered = re.search(r"\d[^\W\d]?_*$", word) is not None
    if after_number:
        return is_type(word) or (is_numbered and word[0].isdigit())
    return is_numbered or word.endswith("_") or is_type(word) or not re.search(r"[A-Z]", following[:2])
