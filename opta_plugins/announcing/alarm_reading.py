"""Ask the plugins for the alarm in a payload, and complete it with what only the host knows."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace
from itertools import islice
from typing import Any

from hostspecs import Alarm, AlarmError, EmptyInputError, Message, NoAlarmError, ScrambledTextError
from hostspecs.alarms import INCOMPLETE, MAX_UNITS, NO_TEXT, TOO_MANY_UNITS, Payload, Unsaid
from speech.announcement.times import moment
from speech.announcement.units import unexplained_id
from speech.text import lone_position

from ..plugins.registry import Registry
from .payloads import to_payload
from .unit_lists import UnitEntry, UnitLookup

Source = bytes | str | Mapping[str, Any] | list[Any]

_SAMPLE = 1000


def ask(registry: Registry, source: Source, read: Callable[[str], object]) -> Alarm:
    """The plugins' alarm. ``read`` puts text into words, and shows whether there is anything to say."""
    payload, findings = to_payload(source)
    is_whole = all(finding.severity != "error" for finding in findings)
    try:
        plugin, given = registry.hooks.first("opta_read_alarm", findings, None, payload=payload)
        alarm: Alarm | None = given
    except NoAlarmError:
        # A list that breaks off is not an empty one.
        if is_whole:
            raise
        alarm = None
    if alarm is None or not (alarm.units or alarm.unit_ids or _has_words(alarm, read)):
        error = AlarmError(findings[-1].message if findings else _unknown(payload if alarm is None else ""))
        error.addresses = tuple(alarm.addresses) if alarm else ()
        raise error
    if not alarm.location:
        alarm = replace(alarm, location=_position(payload, alarm))
    if not is_whole:
        alarm = replace(alarm, remarks=f"{INCOMPLETE}\n{alarm.remarks}")
    return replace(alarm, format=alarm.format or plugin, findings=(*findings, *alarm.findings))


def complete(alarm: Alarm, lookup: UnitLookup) -> tuple[Alarm, list[UnitEntry]]:
    """The alarm with one entry for each unit, and these entries. An id in the directory counts as a name."""
    named = {
        key: key if lookup.directory and lookup.directory.with_sender_id(key) else name
        for key, name in alarm.unit_ids.items()
    }
    units, doubles = lookup.separate([*alarm.units, *filter(None, named.values())])
    findings = [*alarm.findings, *(unexplained_id(key) for key, name in named.items() if not name)]
    if len(units) > MAX_UNITS:
        findings.append(TOO_MANY_UNITS)
    completed = replace(
        alarm,
        keyword=alarm.keyword or ("" if units or alarm.location or alarm.remarks else NO_TEXT),
        units=units[:MAX_UNITS],
        unit_ids={},
        time=moment(alarm.time) or alarm.time,
        findings=findings,
        unsaid=[*alarm.unsaid, *(Unsaid("units", "repeated", unit) for unit in doubles)],
    )
    return completed, units[:MAX_UNITS]


def _position(payload: Payload, alarm: Alarm) -> str:
    """The position in a pager's line. One deeper within a payload may be that of another alarm."""
    said = f"{alarm.keyword}\n{alarm.remarks}"
    values = payload.values() if isinstance(payload, Mapping) else [payload]
    return lone_position("\n".join([said, *(each for each in values if isinstance(each, str))]), said)


def _has_words(alarm: Alarm, read: Callable[[str], object]) -> bool:
    for text in (alarm.keyword, alarm.location, alarm.remarks):
        try:
            return bool(read(text[:_SAMPLE]))
        except (EmptyInputError, ScrambledTextError):
            continue
    return False


def _unknown(payload: Payload) -> Message:
    """Keys are named, and values are not: they may be private."""
    if isinstance(payload, str) or not payload:
        return Message("The alarm is empty or scrambled")
    keys = ", ".join(repr(str(key)[:40]) for key in islice(payload, 10))
    return Message("No keyword, location, unit or remark could be read from the keys {keys}", keys=keys)
