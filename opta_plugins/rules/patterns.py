"""The two patterns of a rule: the form of a written name, and the layout of block 4.1."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from hostspecs import CallName, Message, Part, SchemeError
from speech.unit_types import is_usual_size

from .written import HIGH_ORDINAL

FORM_FIELDS = ("keyword", "place", "gemeinde", "station", "type", "number", "serial")
LAYOUT_FIELDS = ("letters", "gemeinde", "station", "number")
LOCAL_CELLS = 5

_FIELD = re.compile(r"([^{}]*)\{([a-z]+)(?::([1-5]))?\}", re.IGNORECASE)
_WORDS = ("keyword", "place", "type")


class Field(NamedTuple):
    """A placeholder, the separator before it, and its width or 0."""

    name: str
    before: str
    width: int

    def padded(self, digits: str) -> str:
        return digits.lstrip("0").zfill(self.width) if self.width and digits.isdecimal() else digits


def _fields(pattern: str, names: Sequence[str], separators: Sequence[str]) -> tuple[Field, ...]:
    fields: list[Field] = []
    position = 0
    while position < len(pattern):
        found = _FIELD.match(pattern, position)
        if found is None or found[2].lower() not in names or (found[3] and found[2].lower() in _WORDS):
            raise SchemeError(
                Message(
                    "{found!r} is not one of the placeholders {fields}",
                    found=found[0][len(found[1]) :] if found else pattern[position:],
                    fields=", ".join(f"{{{name}}}" for name in names),
                )
            )
        field = Field(found[2].lower(), found[1], int(found[3] or 0))
        if field.before not in (separators if fields else ("",)):
            raise SchemeError(
                Message("{text!r} cannot stand before {field}", text=field.before, field=f"{{{field.name}}}")
            )
        if any(field.name == earlier.name for earlier in fields):
            raise SchemeError(Message("{field} stands twice", field=f"{{{field.name}}}"))
        fields.append(field)
        position = found.end()
    return tuple(fields)


class Form:
    """A written name: keyword and place if it has them, then the ``tail`` of numbers and type.

    >>> [field.before for field in Form("{keyword} {place} {station}/{number}-{serial:2}").tail]
    [' ', '/', '-']
    """

    def __init__(self, pattern: str) -> None:
        fields = _fields(pattern, FORM_FIELDS, (" ", "-", "/", "."))
        self.names = names = [field.name for field in fields]
        head = [name for name in ("keyword", "place") if name in names]
        if names[: len(head)] != head or any(field.before != " " for field in fields[1 : len(head) + 1]):
            raise SchemeError(Message("Keyword and place come first, each with a blank after it"))
        if ("type" in names) == ("number" in names):
            fault = Message("A form has either {type} or {number}", type="{type}", number="{number}")
            raise SchemeError(fault)
        self.tail = fields[len(head) :]
        self._has_hyphen = "-" in pattern

    def written(self, values: Mapping[str, str]) -> str:
        """The tail with these values. A field that has none is left out with its separator."""
        fields = (field for field in self.tail if values.get(field.name))
        return "".join(field.before + field.padded(values[field.name]) for field in fields).lstrip(" -/.")

    def vehicle_end(self, name: CallName) -> int | None:
        """Where a written name's handheld starts: at a last digit or letter that the form leaves over."""
        ending = [part for part in name.parts[1:] if part.kind != "place"] if name.place else name.parts
        pairs = pairwise(ending)
        sizes = sum(
            one.kind == "abbreviation" and is_usual_size(one.text, other.text) for one, other in pairs
        )
        # A code of several letters, such as RN, stands in for the place.
        codes = sum(part.kind == "code" and part.text.isalpha() and len(part.text) > 1 for part in ending)
        fields = sum(part.kind != "keyword" for part in ending) - sizes - codes
        return -1 if fields == len(self.tail) + 1 and len(name.parts[-1].text) == 1 else None

    def kennzahl(self, numbers: Sequence[Part], required: frozenset[str]) -> int | None:
        """Which of a written name's numbers is the type's. People leave out the station or the serial."""
        if "number" not in self.names or not numbers:
            return None
        tail, last = self.tail, numbers[-1]
        if len(numbers) > 2 and last.before == "-" != numbers[-2].before and not self._has_hyphen:
            # A lone hyphen that the form lacks sets block 5 apart.
            numbers = numbers[:-1] if len(last.text) == 1 else numbers
        if len(numbers) < len(tail) and tail[0].name == "gemeinde" and len(numbers[0].text) < tail[0].width:
            tail = tail[1:]
        index = [field.name for field in tail].index("number")
        if len(numbers) > len(tail) and index == 0 and len(numbers[1].text) == 2:
            # A site's number has been put first.
            return 1
        if len(numbers) >= len(tail) or index == 0:
            return index
        possible = [each for each in range(min(index + 1, len(numbers))) if len(numbers[each].text) == 2]
        if len(possible) > 1 and possible[-1] == len(numbers) - 1 and index + 1 < len(tail):
            last, serial = numbers[-1], tail[index + 1]
            by_separator = last.before == serial.before != tail[index].before
            may_count = not last.text.isdecimal() or int(last.text) < HIGH_ORDINAL
            if last.text[0] == "0" != last.text[1] or (may_count and (by_separator or "serial" in required)):
                possible.pop()
        return possible[-1] if possible and (len(numbers) > 1 or "station" not in required) else None


class Layout:
    """One way to fill block 4.1. A width is exact.

    >>> Layout("{letters:3}{station:2}").read("ERK01")
    {'letters': 'ERK', 'station': '01'}
    """

    def __init__(self, pattern: str) -> None:
        self.pattern = pattern
        self.fields = fields = _fields(pattern, LAYOUT_FIELDS, ("", " ", "-", "/"))
        if sum(len(field.before) + (field.width or 1) for field in fields) > LOCAL_CELLS:
            raise SchemeError(Message("{pattern} does not fit the five cells of block 4.1", pattern=pattern))
        for left, right in pairwise(fields):
            if not (right.before or left.width or right.width or "letters" in (left.name, right.name)):
                raise SchemeError(Message("Two numbers side by side need a width or a separator"))
        self._match = re.compile("".join(map(_expression, fields))).fullmatch

    def read(self, local: str) -> dict[str, str] | None:
        found = self._match(local.upper())
        return found.groupdict() if found else None

    def write(self, values: Mapping[str, str]) -> str | None:
        """The block, if these values are just the layout's and fit it."""
        if set(values) != {field.name for field in self.fields}:
            return None
        local = "".join(field.before + field.padded(values[field.name]) for field in self.fields)
        return local if len(local) <= LOCAL_CELLS and self._match(local) else None


def _expression(field: Field) -> str:
    count = f"{{{field.width}}}" if field.width else "{2,}" if field.name == "letters" else "+"
    characters = "[A-ZÄÖÜ]" if field.name == "letters" else "[0-9]"
    return f"{re.escape(field.before)} *(?P<{field.name}>{characters}{count})"


# Bund 3.3.1: a Gemeinde's letters, the first Teilkennzahl, or both.
FEDERAL_LAYOUTS = tuple(map(Layout, ("{letters}{station}", "{letters}", "{station}")))
# A name's first two numbers, written out as BW 3.3.1 and NI 2.4.4 have them, leave no doubt anywhere.
NUMBERED_LAYOUTS = tuple(map(Layout, ("{station}/{number:2}", "{station}-{number:2}")))
