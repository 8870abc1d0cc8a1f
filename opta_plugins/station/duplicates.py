"""Whether an alarm tells a crew anything that earlier ones have not."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from typing import NamedTuple

from hostspecs import Alarm

from .own_units import Name

# More of a field is never said.
_LONGEST = 2000
# A number stays with the word before it, so that the 4 of "Birkenweg 4" is not taken for that of "B 4".
_WORD = re.compile(r"[^\W\d_]+(?:[\W_]{0,3}\d+)*|\d+")
_POSTCODE = re.compile(r"\b\d{5}\b")
_STREET = re.compile(r"[ -]?str(?:asse\b|\b\.?)")
_TELLING_WORDS = 3


class Gist(NamedTuple):
    """An alarm without its spelling."""

    format: str
    id: str
    test: bool = False
    keyword: frozenset[str] = frozenset()
    location: frozenset[str] = frozenset()
    remarks: frozenset[str] = frozenset()
    units: frozenset[str] = frozenset()

    @classmethod
    def of(cls, alarm: Alarm) -> Gist:
        return cls(
            alarm.format,
            alarm.id[:_LONGEST],
            alarm.test,
            _words(alarm.keyword),
            _words(_POSTCODE.sub("", alarm.location)),
            _words(alarm.remarks),
            frozenset(unit[:_LONGEST] for unit in alarm.units),
        )


def _words(text: str) -> frozenset[str]:
    words = _WORD.findall(_STREET.sub("str", text[:_LONGEST].casefold()))
    return frozenset(re.sub(r"(?<=\D)[\W_]+", "", word) for word in words)


def is_double(new: Gist, earlier: Iterable[Gist], name_of: Callable[[str], Name]) -> bool:
    """In doubt it is none: an alarm that is heard twice does less harm than one that is not heard."""
    same = [old for old in earlier if _says_the_same(new, old)]
    if not same:
        return False
    called = {unit for old in same for unit in old.units}
    return new.units <= called or set(map(name_of, new.units)) <= set(map(name_of, called))


def _says_the_same(new: Gist, old: Gist) -> bool:
    """Apart from the units."""
    if new.test != old.test:
        return False
    same_id = bool(new.id) and new.id == old.id
    if new.format == old.format:
        if new.id and old.id and not same_id:
            return False
        # A centre goes on adding remarks to an incident. Without an id, they may tell two incidents apart.
        remarks_count = not (same_id and new.location)
        same_fields = (new.keyword, new.location) == (old.keyword, old.location)
        return same_fields and not (remarks_count and new.remarks - old.remarks)
    # Two systems have their own ids, and share the words out among the fields in their own ways.
    told = new.keyword | (new.location or new.remarks)
    is_telling = same_id or bool(new.location) or len(told) >= _TELLING_WORDS
    return is_telling and told <= old.keyword | old.location | old.remarks
