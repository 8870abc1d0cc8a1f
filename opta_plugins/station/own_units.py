"""A station's own units and pager addresses, and the proof that others are not its own."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from difflib import SequenceMatcher

from hostspecs import Alarm, OptaError

from ..host import Host
from ..lookup.identity import name_in
from ..lookup.unit import Unit
from ..places.in_text import PLACES
from .config import Own
from .duplicates import Words, words_of
from .unsaid import group_ids, unnamed_vehicles

# A RIC with its function, an ISSI or a five-tone code; or a TETRA sub-address.
_ADDRESS = re.compile(r"0*([0-9]+)(?:[ /-]?([a-d])\b)?")
# These stand where a place would, and each station may have one.
_FORMATION = re.compile(r"(?:lösch)?(?:zug|gruppe)|\w*(?:wache|wehr)", re.IGNORECASE)
_EVERYBODY = re.compile(
    r"gesamtwehr|vollalarm|\balle\w* \w*(?:wehren|wachen|einheiten|abteilungen)", re.IGNORECASE
)
# The reader keeps "FL Senden 40/1, Gesamtwehr" as one unit, because a radio's role may follow a comma.
_FURTHER_UNIT = re.compile(r"[,;+&]| und ")
_RANGE = re.compile(r"[0-9]{5} ?(?:-|–|bis|\.\.) ?[0-9]{5}")
_LIKE_A_TYPING_MISTAKE = 0.85
_SHORTEST_STEM = 4


class Membership:
    """Tells what belongs to the station. An own unit without numbers, "FL Pfuhl", stands for all of Pfuhl.

    Names are looked up anew each time, because the directory may have changed.
    """

    def __init__(self, host: Host, own: Own) -> None:
        self._host = host
        self._own = own

    def key_of(self, written: str) -> str:
        """A string that is equal for each way of writing a unit."""
        unit = self._unit(written)
        return unit.key if unit else " ".join(words_of(written))

    def is_own(self, written: str) -> bool:
        return any(self._covers(own, written) for own in self._own.units)

    def own_first(self, alarm: Alarm) -> Alarm:
        return replace(alarm, units=sorted(alarm.units, key=lambda unit: not self.is_own(unit)))

    def is_for_others(self, addresses: Sequence[str], alarm: Alarm | None) -> bool:
        """Whether it names units or pager addresses, and each is known to be another station's.

        A station that lists only pager addresses is called by those, so units prove nothing to it.
        """
        units = alarm.units if alarm and self._own.units else ()
        if not self._own.only or not (units or addresses):
            return False
        if addresses and not _are_others(addresses, self._own.addresses):
            return False
        if alarm and self._own.units and self._may_call_us_too(alarm):
            return False
        return all(map(self._is_anothers, units))

    def _may_call_us_too(self, alarm: Alarm) -> bool:
        """Whether it calls somebody outside its list of units: by an id, or in a remark that names us."""
        return bool(unnamed_vehicles(alarm) or group_ids(alarm)) or self._is_named_in(_plain(alarm.remarks))

    def _is_named_in(self, words: Words) -> bool:
        """Whether the words hold the place of an own unit, or call everybody."""
        places = (_plain(unit.place if (unit := self._unit(own)) else own) for own in self._own.units)
        return bool(_EVERYBODY.search(" ".join(words))) or any(
            place and _holds(words, place) for place in places
        )

    def _covers(self, own: str, written: str) -> bool:
        """Whether the unit is this own one, or belongs to it."""
        ours, unit = self._unit(own), self._unit(written)
        if ours is None or unit is None:
            name = _plain(own)
            return bool(name) and _plain(unit.call_name if unit else written)[: len(name)] == name
        # The Kreis does not count, because a sender or the station's file may leave it out.
        own_key = name_in(ours.key)
        if any(f"{name_in(key)} ".startswith(f"{own_key} ") for key in (unit.key, unit.vehicle_key)):
            return True
        # "Attenhofen 44/1" names no organisation, and so has another key.
        numbers = _numbers(ours)
        is_our_place = bool(ours.place) and _plain(ours.place) == _plain(unit.place)
        return is_our_place and not unit.organisation and _numbers(unit)[: len(numbers)] == numbers

    def _is_anothers(self, written: str) -> bool:
        unit = self._unit(written)
        if unit is None or self.is_own(written) or not _is_fully_named(unit):
            return False
        beside_its_place = tuple(word for word in _plain(written) if word not in _plain(unit.place))
        if _FURTHER_UNIT.search(written) or self._is_named_in(beside_its_place):
            return False
        return not any(self._may_mean(own, unit) for own in self._own.units)

    def _may_mean(self, own: str, unit: Unit) -> bool:
        """Whether the unit could be this own one in another spelling, or this own one's station."""
        ours = self._unit(own)
        if ours is None:
            return _share_a_word(_plain(own), _plain(unit.place))
        if ours.organisation and unit.organisation and ours.organisation != unit.organisation:
            return False
        if ours.place and unit.place and not _share_a_word(_plain(ours.place), _plain(unit.place)):
            return False
        mine, its = _numbers(ours), _numbers(unit)
        if not all(each.isdigit() for each in (*mine, *its)):
            # "FL Senden HLF 20" may be 40/1.
            return True
        # A station's number may stand in front, and a radio's behind.
        return _holds(mine, its) or _holds(its, mine) or "".join(mine) == "".join(its)

    def _unit(self, written: str) -> Unit | None:
        try:
            return self._host.resolve(written)
        except OptaError:
            return None


def _is_fully_named(unit: Unit) -> bool:
    """Whether the name tells whose unit it is. "TSF-W", "FL 44/1" and "Florian Zug 1" do not."""
    if unit.certainty == "unresolved" or _FORMATION.fullmatch(unit.place or ""):
        return False
    if not unit.place:
        # Helicopters and a few others are numbered throughout the country.
        return unit.organisation not in (None, "FW") and bool(_numbers(unit))
    is_a_place = all(map(PLACES.is_name, re.findall(r"\w+", unit.place.lower())))
    return is_a_place or unit.opta is not None or unit.listed or len(_numbers(unit)) > 1


def _numbers(unit: Unit) -> Words:
    """What follows the place in a call name."""
    return _plain(" ".join(part.text for part in unit.name.parts if part.kind not in ("keyword", "place")))


def _plain(text: str | None) -> Words:
    pieces = re.findall(r"\d+|[^\W\d_]+", " ".join(words_of(text or "")))
    return tuple(piece.lstrip("0") or "0" for piece in pieces)


def _holds(whole: Words, part: Words) -> bool:
    return any(whole[start : start + len(part)] == part for start in range(len(whole) + 1))


def _share_a_word(ours: Words, theirs: Words) -> bool:
    """A word that is cut short ("Attenh.") or mistyped counts too."""
    return any(
        (own.startswith(word) and len(word) >= _SHORTEST_STEM)
        or SequenceMatcher(None, own, word).ratio() >= _LIKE_A_TYPING_MISTAKE
        for own in ours
        for word in theirs
    )


def _are_others(addresses: Sequence[str], own: Sequence[str]) -> bool:
    """Whether no pager address can be one of the station's. One text may hold several."""
    if not own or {_plain(each) for each in own} & {_plain(each) for each in addresses}:
        return False
    found = [_ADDRESS.findall(each.casefold()) for each in addresses]
    if not all(found) or any(map(_RANGE.search, addresses)):
        return False
    called = [address for each in found for address in each]
    for number, function in _ADDRESS.findall(" ".join(own).casefold()):
        functions = {each for other, each in called if other == number}
        # A sender that names no function may mean ours.
        if functions and (not function or function in functions or functions == {""}):
            return False
    return True
