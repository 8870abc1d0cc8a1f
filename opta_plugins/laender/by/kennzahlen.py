"""Bayern's numbers, from blocks 4.2 to 5 and Anlagen 2.0 to 2.9 (types.tsv)."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from hostspecs import BuildError, CallName, Description, Finding, Message, Opta, Part
from hostspecs.bundled import read_table
from speech.unit_types import type_name

from ...keywords import organisation_of
from .. import blocks, descriptions
from ..pieces import NOTHING, certain, counter, guess, join, unresolved
from ..type_table import type_mismatch

_HERE = Path(__file__).parent
_CARRIERS = ("35", "36")
# The annexes are known from a scan that lost its umlauts, so either spelling counts.
_FOLD = str.maketrans({"Ä": "A", "Ö": "O", "Ü": "U", **dict.fromkeys(" -/.()")})
# 4.2.2.6: the Kennzahl ends at cell 21. In HLF20/16, which is older than the rule, they are the type's.
_KENNZAHL = re.compile(r"(.{5}[^/])(\d\d)|(.{6}) (\d)")
# Anlagen 2.2 and 2.3: XY is a height or a load, and a P in cell 19 means Pulver.
_WITH_FIGURE = re.compile(r"(GM|TM|TGM|KW)(\d{1,2})")
_WITH_POWDER = re.compile(r"(TLF\d\d)P")


class Row(NamedTuple):
    """``cells`` are 14 to 19. ``ordinals`` is the range that the annex gives, if it gives one."""

    number: str
    cells: str
    types: tuple[str, ...]
    name: str
    services: str
    ordinals: range | None

    def serves(self, organisation: str) -> bool:
        services = _services().get(organisation)
        return (
            not self.services or services is None or any(each in services for each in self.services.split())
        )

    def allows(self, ordinal: str) -> bool:
        return self.ordinals is None or not ordinal.isdecimal() or int(ordinal) in self.ordinals


class Found(NamedTuple):
    """A Kennzahl within a name. The vehicle's own numbers end before the part ``end``."""

    unit_type: str | None
    end: int
    carries: bool


def _key(written: str) -> str:
    return written.upper().translate(_FOLD).replace("OE", "O").replace("UE", "U")


@cache
def rows() -> tuple[Row, ...]:
    def read(row: dict[str, str]) -> Row:
        first, _, last = row["ordinals"].partition("-")
        ordinals = range(int(first), int(last or first) + 1) if first else None
        types = tuple(filter(None, row["types"].split(", ")))
        return Row(row["number"], row["cells"], types, row["name"], row["services"], ordinals)

    return tuple(map(read, read_table(_HERE / "types.tsv")))


@cache
def _services() -> dict[str, list[str]]:
    return {row["organisation"]: row["services"].split() for row in read_table(_HERE / "services.tsv")}


@cache
def _by_cells() -> dict[str, list[Row]]:
    index: dict[str, list[Row]] = {}
    for row in rows():
        index.setdefault(_key(row.cells), []).append(row)
    return index


@lru_cache(maxsize=128)
def _numbered(number: str) -> tuple[Row, ...]:
    return tuple(row for row in rows() if _same(row, number))


@cache
def _suffix_roles() -> dict[str, str]:
    return {row["suffix"]: row["role"] for row in read_table(_HERE / "roles.tsv")}


def _split(function: str) -> tuple[str, str]:
    """The type and the Kennzahl in the eight cells of block 4.2."""
    found = _KENNZAHL.fullmatch(function)
    if found is None:
        return function.strip(), ""
    return (found[1] or found[3]).strip(), found[2] or found[4]


def _rows_for(cells: str) -> tuple[list[Row], str]:
    """The rows for a type's cells, and what they add to the long name."""
    key = _key(cells)
    if figure := _WITH_FIGURE.fullmatch(key):
        return _by_cells()[figure[1]], " " + figure[2]
    if powder := _WITH_POWDER.fullmatch(key):
        return _by_cells().get(powder[1], []), " mit Pulver"
    return _by_cells().get(key, []), ""


def _rows_by_name(written: str) -> list[Row]:
    key = _key(written)
    named = [row for row in rows() if key in map(_key, row.types)] or [
        row for row in rows() if key == _key(row.name)
    ]
    return named or _rows_for(written)[0]


def _likeliest(found: Iterable[Row], organisation: str, ordinal: str) -> list[Row]:
    """Narrow rows down by the organisation and by the ordinal's range (2.3.3), as far as any remain."""
    listed = list(found)
    listed = [row for row in listed if row.serves(organisation)] or listed
    return [row for row in listed if row.allows(ordinal)] or listed


def _long_name(found: list[Row], ordinal: str) -> str | None:
    ranged = [row for row in found if row.ordinals and ordinal.isdecimal() and row.allows(ordinal)]
    same_cells = len({row.cells for row in found}) == 1
    return " oder ".join(dict.fromkeys(row.name for row in (same_cells and ranged) or found)) or None


def _same(row: Row, number: str) -> bool:
    return int(row.number) == int(number)


@lru_cache(maxsize=8192)
def numbers(cells: str, organisation: str, before: str, has_site_number: bool, infer: bool) -> CallName:
    """The end of a name, from cell 14 on."""
    written, number = _split(cells[:8])
    ordinal, suffix = cells[8:10].strip(), cells[10:].strip()
    if number:
        typed, addition = _rows_for(written)
        agreeing = [row for row in typed if _same(row, number)] or (typed if written else [])
        unit_type = _long_name(_likeliest(agreeing, organisation, ordinal), ordinal)
        unit_type = (unit_type and unit_type + addition) or type_name(written)
        unit_type = unit_type or _long_name(_likeliest(_numbered(number), organisation, ordinal), ordinal)
        # 1.1: a fixed station goes by keyword and place. Its 0 is said only to keep other numbers in place.
        silent = int(number) == 0 and not (ordinal or suffix or has_site_number)
        kennzahl = certain(*([] if silent else [Part("number", number, before)]), unit_type=unit_type)
    else:
        kennzahl = _from_type_alone(written, organisation, ordinal, before, infer)
    return join(kennzahl, counter(ordinal, "-" if kennzahl.parts else before), _handheld(suffix, infer))


def _from_type_alone(written: str, organisation: str, ordinal: str, before: str, infer: bool) -> CallName:
    """An address that lacks its Kennzahl, as those from before the rule do."""
    if not written:
        return NOTHING
    found = _likeliest(_rows_by_name(written), organisation, ordinal)
    possible = tuple(dict.fromkeys(row.number for row in found))
    stand_in = Part("abbreviation", written, before)
    if len(possible) != 1:
        message = Message("No single Kennzahl is known for the type {type}", type=written)
        finding = Finding("number-unknown", "warning", message)
        return CallName((stand_in,), "unresolved", type_name(written), possible, (finding,))
    message = Message(
        "The Kennzahl {number} is inferred from the type {type}", number=possible[0], type=written
    )
    piece = guess(
        Part("number", possible[0], before), stand_in, Finding("number-inferred", "info", message), infer
    )
    return piece._replace(unit_type=_long_name(found, ordinal))


def _handheld(suffix: str, infer: bool) -> CallName:
    """2.4 numbers handhelds. 4.2.2.7 lets a letter stand for a role, which each site chooses."""
    if not suffix.isalpha():
        return counter(suffix, "-")
    role = _suffix_roles().get(suffix.upper())
    if role is None:
        message = Message(
            "The role of handheld {suffix} is not known. A directory row can name it", suffix=suffix
        )
        return unresolved(suffix, Finding("role-unknown", "warning", message), before="-")
    message = Message(
        "Handheld {suffix} is taken for the {role}, as in the rule's example", suffix=suffix, role=role
    )
    return guess(
        Part("role", role, "-"), Part("code", suffix, "-"), Finding("role-inferred", "info", message), infer
    )


def find_in(name: CallName, opta: Opta | None = None) -> Found | None:
    """Find the Kennzahl among a name's numbers. Of three numbers it may be the first or the second."""
    organisation = opta.organisation if opta else organisation_of(name.parts[0].text)
    places = [index for index, part in enumerate(name.parts) if part.kind == "number"]
    texts = [name.parts[index].text for index in places]
    readings = []
    for start in {1: [0], 2: [0], 3: [1, 0], 4: [1]}.get(len(places), []):
        number, ordinal = texts[start], "".join(texts[start + 1 : start + 2])
        found = _numbered(number) if start == 0 or len(number) == 2 else ()
        if found and (opta is None or _split(opta[13:21])[1] in (number, "")):
            fits = any(row.serves(organisation) for row in found)
            end = places[min(start + 1, len(places) - 1)] + 1
            unit_type = _long_name(_likeliest(found, organisation, ordinal), ordinal)
            readings.append((fits, Found(unit_type, end, number in _CARRIERS)))
    if len(places) == 3 and [name.parts[index].before for index in places[1:]] == ["/", "-"]:
        # 42/1-1 is the style of 2.4.
        readings = readings[-1:]
    fitting = [found for fits, found in readings if fits] or [found for _, found in readings]
    if len(fitting) > 1 and len(texts[0]) == 2:
        return fitting[0]._replace(unit_type=None)
    return fitting[0] if fitting else None


def check(opta: Opta) -> list[Finding]:
    """2.3.2, 2.3.3, 4.2.2.6 and 4.2.2.7."""
    written, number = _split(opta[13:21])
    if not number:
        return _without_kennzahl(written, opta.ordinal) + blocks.ordinal_findings(opta, required=False)
    findings = blocks.ordinal_findings(opta, required=int(number) > 9)
    typed = _rows_for(written)[0]
    agreeing = [row for row in typed if _same(row, number)]
    if not _numbered(number):
        findings.append(
            blocks.broken("number-unknown", Message("The Kennzahl {number} is not assigned", number=number))
        )
    elif typed and written and not agreeing:
        findings.append(
            type_mismatch(written, number, list(dict.fromkeys(row.number for row in typed)), True)
        )
    elif not agreeing and (int(number) > 9 or re.search(r"\d", written)):
        # 2.3.2.1 leaves the functions 0 to 9 to the organisations. The lists of vehicles are closed.
        message = Message("The type {type!r} is not in Anlagen 2.1 to 2.9", type=written)
        findings.append(blocks.broken("type-unknown", message))
    elif agreeing and not any(row.serves(opta.organisation) for row in agreeing):
        message = Message(
            "The rule does not list {type} for {organisation}", type=written, organisation=opta.organisation
        )
        findings.append(Finding("type-service", "warning", message))
    elif agreeing and not any(row.allows(opta.ordinal) for row in agreeing):
        ranges = ", ".join(f"{row.ordinals[0]}-{row.ordinals[-1]}" for row in agreeing if row.ordinals)
        message = Message(
            "The ordinal of {type} is in {ranges}, not {ordinal}",
            type=written,
            ranges=ranges,
            ordinal=opta.ordinal,
        )
        findings.append(blocks.broken("ordinal-range", message))
    return findings


def _without_kennzahl(written: str, ordinal: str) -> list[Finding]:
    findings = [
        blocks.broken("number-missing", Message("Block 4.2 must end with the Kennzahl, at position 21"))
    ]
    if len(ordinal) == 2 and any(row.number == ordinal for row in _rows_for(written)[0]):
        message = Message(
            "The ordinal {ordinal} is the type's Kennzahl, two cells too far right", ordinal=ordinal
        )
        findings.append(blocks.broken("number-misplaced", message))
    return findings


def build(description: Description) -> tuple[str, str]:
    """Blocks 4.2 and 4.3. A vehicle without an ordinal gets the first of its range."""
    written, number = description.type, description.number
    if not written and not number:
        raise descriptions.missing("type", "BY 4.2.2.6")
    found = _rows_by_name(written) if written else list(rows())
    if number:
        if not number.isascii() or not number.isdigit():
            raise BuildError(Message("The Kennzahl {number!r} is not a number", number=number))
        found = [*found, *(_rows_for(written)[0] if written else ())]
        if found and written and not any(_same(row, number) for row in found):
            raise BuildError(type_mismatch(written, number, [row.number for row in found], True).message)
        found = [row for row in found if _same(row, number)]
        if not found and int(number) <= 9:
            return written.upper().replace(" ", "").ljust(7) + str(int(number)), description.ordinal
    found = _likeliest(found, description.organisation, description.ordinal)
    descriptions.only_number(description, tuple(dict.fromkeys(row.number for row in found)))
    if not written:
        found = [row for row in found if not row.cells] or found
    if not written and len({row.cells for row in found}) > 1:
        raise descriptions.missing("type", "BY 4.2.2.6")
    row = found[0]
    cells = _key(written) if _rows_for(written)[1] else row.cells
    first = row.ordinals[0] if row.ordinals else 1 if int(row.number) > 9 else ""
    return cells.ljust(6) + row.number.rjust(2), description.ordinal or str(first)
