"""Compare each row of a fleet list with those before it."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from hostspecs import CallName, Finding, Message

from ..directory.keys import address_key, name_key
from ..lookup.unit import Unit
from ..tables.headings import fold

Clash = tuple[Finding, int]


class _Seen(NamedTuple):
    """``vehicle`` is the address without block 5, or None where the row gives only a name."""

    row: int
    call_name: str
    name: str
    vehicle: str | None
    words: str


class Comparison:
    """Remembers the first row of each address, ISSI and spoken name, so that no pairs need comparing."""

    def __init__(self) -> None:
        self._addresses: dict[str, int] = {}
        self._issis: dict[str, int] = {}
        self._words: dict[str, _Seen] = {}
        self._vehicles: dict[str, _Seen] = {}
        self._sounds: dict[str, _Seen] = {}

    def issi(self, row: int, issi: str) -> Iterator[Clash]:
        if (first := self._issis.setdefault(issi, row)) != row:
            message = Message("Row {row} has the ISSI {issi} too", row=first, issi=issi)
            yield Finding("double-issi", "error", message), first

    def unit(self, row: int, unit: Unit, place: str) -> Iterator[Clash]:
        """``place`` is the row's. It tells apart the units whose names have none, such as "40/1"."""
        site = "" if unit.opta or unit.place else fold(place)
        opta = unit.opta if unit.kind != "call_name" else None
        if (
            opta is not None
            and (first := self._addresses.setdefault(address_key(opta, opta.suffix), row)) != row
        ):
            yield Finding("double-address", "error", Message("Row {row} has the same OPTA", row=first)), first
            return
        vehicle = address_key(opta, "") if opta is not None and opta.kind != "birth" else None
        words = site + unit.spoken.casefold().replace("zwo", "zwei").replace("ß", "ss")
        seen = _Seen(row, unit.call_name, repr(name_key(unit.name)), vehicle, words)
        other = self._words.setdefault(words, seen)
        # Two addresses with one name must clash with each other, even after a row that has only that name.
        if vehicle is not None and (with_address := self._vehicles.setdefault(words, seen)) is not seen:
            other = with_address
        if other is not seen:
            yield from _same_words(seen, other)
            return
        other = self._sounds.setdefault(site + _sound(unit.name), seen)
        if other is not seen and other.name != seen.name and (vehicle is None or vehicle != other.vehicle):
            message = Message(
                "{name} can be misheard as {other} in row {row}",
                name=seen.call_name,
                other=other.call_name,
                row=other.row,
            )
            yield Finding("spoken-similar", "warning", message), other.row


def _same_words(seen: _Seen, other: _Seen) -> Iterator[Clash]:
    if seen.vehicle is not None and seen.vehicle == other.vehicle:
        return
    if seen.name == other.name and None in (seen.vehicle, other.vehicle):
        message = Message("Row {row} has the name {name} too", row=other.row, name=other.call_name)
        yield Finding("double-name", "warning", message), other.row
        return
    message = Message(
        "{name} is spoken like another unit, {other} in row {row}",
        name=seen.call_name,
        other=other.call_name,
        row=other.row,
    )
    yield Finding("spoken-alike", "error", message), other.row


def _sound(name: CallName) -> str:
    """The name as it is understood if its pauses are lost: "zwanzig, zwei" is taken for 22."""
    heard: list[str | int] = []
    for part in name.parts:
        if part.kind != "number" or not part.text.isdecimal() or part.text.startswith("0"):
            heard.append(part.text.casefold())
        elif heard and isinstance(last := heard[-1], int) and int(part.text) < _merge_limit(last):
            heard[-1] = last + int(part.text)
        else:
            heard.append(int(part.text))
    return repr(heard)


def _merge_limit(number: int) -> int:
    """A next number below this limit merges by ear: 20 and 2 sound like 22, but 10 and 1 not like 11."""
    if number % 100 == 0:
        return 100
    return 10 if number % 10 == 0 and number % 100 > 10 else 0
