"""The units of an announcement, as a German list."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from hostspecs.messages import Finding, Message
from hostspecs.names import CallName, Part
from hostspecs.options import Options
from hostspecs.utterances import Phrase, Utterance

from ..lexicon import Lexicon
from ..names import say_name
from ..places import place_words
from ..script import Script
from ..text.cleaning import clean

MAX_WRITTEN_UNIT = 200

# An ISSI, a database's number or a UUID tells a crew nothing.
_ID = re.compile(r"[0-9]{5,}|(?=.*[0-9])[0-9a-fA-F-]{20,}")
_UNKNOWN = (Phrase("unbekannte Einheit"),)


class NamedUnit(NamedTuple):
    """A unit as the sender wrote it. It has a name and words if the lookup has accepted it."""

    written: str
    name: CallName | None = None
    said: Utterance = Utterance(())


class SaidUnit(NamedTuple):
    """A unit's words. The first ``shared`` phrases are those of its ``station``, if it has one."""

    said: Utterance
    station: tuple[str, ...] = ()
    shared: int = 0
    starts_with_word: bool = False


def _say_unit(unit: NamedUnit, options: Options, lexicon: Lexicon) -> SaidUnit:
    """Say a unit by its rule, or else as it is written."""
    written, name, said = unit
    if name is None or not said.phrases:
        return SaidUnit(_as_written(written, options, lexicon))
    doubts = [finding for finding in name.findings if finding.severity != "info"]
    said = said._replace(findings=(*said.findings, *doubts))
    kinds = [part.kind for part in name.parts]
    size = next((place for place, kind in enumerate(kinds) if kind not in ("keyword", "place")), 0)
    if "place" in kinds[:size] and kinds[size] in ("number", "abbreviation"):
        head = say_name(name._replace(parts=name.parts[:size]), options, lexicon).phrases
        # Words from a directory or a plugin need not start with the station, and then stay whole.
        shared = [phrase.words for phrase in said.phrases[: len(head)]]
        if shared == [phrase.words for phrase in head] and len(said.phrases) > len(head):
            return SaidUnit(said, tuple(part.text for part in name.parts[:size]), len(head), True)
    return SaidUnit(said, starts_with_word=kinds[0] in ("keyword", "place"))


def unexplained_id(key: str) -> Finding:
    message = Message("No row of the directory has the id {id!r}, so that unit is not named", id=key[:40])
    return Finding("unknown-unit-id", "warning", message)


def _as_written(written: str, options: Options, lexicon: Lexicon) -> Utterance:
    if _ID.fullmatch(written.strip()):
        return Utterance(_UNKNOWN, (unexplained_id(written.strip()),))
    part = Part("role", _with_places_in_full(clean(written[:MAX_WRITTEN_UNIT])))
    phrases = say_name(CallName((part,)), options, lexicon).phrases or _UNKNOWN
    message = Message(
        "{unit!r} is no known name, and is announced as written", unit=written[:MAX_WRITTEN_UNIT]
    )
    return Utterance(phrases, (Finding("unit-as-written", "warning", message),))


def _with_places_in_full(text: str) -> str:
    """Write out "St." and "i.d.OPf.", but leave the single letter of "Wache B."."""
    for start, end, words in reversed(list(place_words().find(text))):
        if end - start > 2:
            text = f"{text[:start]}{words} {text[end:]}"
    return text


def say_units(
    named: Sequence[NamedUnit], options: Options, lexicon: Lexicon, group: bool = False
) -> Utterance:
    """Join units with commas and "und". With ``group``, each station is named once."""
    units = [_say_unit(unit, options, lexicon) for unit in named]
    items = _by_station(units) if group else [[unit] for unit in units]
    script = Script()
    for item, joint in zip(items, _joints(len(items)), strict=True):
        first, *others = item
        if joint:
            # "eins und dreißig" would be heard as 31.
            script.pause("group" if first.starts_with_word and "," not in joint else "clause")
            script.say(joint.strip(" ,") or ("" if first.starts_with_word else "sowie"))
        script.extend(_without_last_pause(first.said.phrases))
        for unit in others:
            script.pause("clause")
            script.say("sowie")
            script.extend(_without_last_pause(unit.said.phrases[unit.shared :]))
    script.findings += [finding for unit in units for finding in unit.said.findings]
    return script.finish()


def _without_last_pause(phrases: Sequence[Phrase]) -> list[Phrase]:
    return [*phrases[:-1], Phrase(phrases[-1].words)]


def _by_station(units: Sequence[SaidUnit]) -> list[list[SaidUnit]]:
    stations: dict[object, list[SaidUnit]] = {}
    # Bare numbers go first, where nobody takes them for more units of the station before.
    for place, unit in enumerate(sorted(units, key=lambda unit: unit.starts_with_word)):
        stations.setdefault(unit.station or place, []).append(unit)
    return list(stations.values())


def _joints(count: int) -> list[str]:
    """What stands before each item of a German list."""
    if count < 2:
        return [""] * count
    return ["", *[", "] * (count - 2), " und "]
