"""Find the alarms within an object: under a key such as ``data``, in a list, or each under its id."""

from __future__ import annotations

import re
from typing import NamedTuple

from speech.announcement.times import moment

from .labels import KEYWORDS, NEUTRAL, PLACES, role_of
from .members import members
from .states import is_closed
from .values import Value

_TELLING = {*KEYWORDS, *PLACES, "text"}
_ESSENTIAL = {"keyword", "issue", "street", "place", "scene"}
_BY_ID = "#"


class Inner(NamedTuple):
    """The ``values`` that hold the alarms of an object, and the values ``beside`` them."""

    values: list[Value]
    beside: list[Value]
    is_list: bool


def inner_alarms(parent: Value) -> Inner | None:
    """None if the object is an alarm itself, or holds none. An empty list gives no ``values``."""
    found = list(members(parent))
    essential = (
        each for each in found if each.role in _ESSENTIAL or (each.role in PLACES and each.value.parts)
    )
    if any(next(each.value.leaves(), None) for each in essential):
        return None
    groups: dict[str, list[Value]] = {}
    for label, role, value in found:
        is_container = value.parts or (value.is_listed and not value.text)
        if is_container and label == value.label and (role in (*NEUTRAL, "text") or _is_id(label)):
            groups.setdefault(_BY_ID if _is_id(label) else label, []).append(value)
    ranks = {label: _rank(label, values) for label, values in groups.items()}
    if not any(map(any, ranks.values())):
        return None
    label = max(ranks, key=ranks.__getitem__)
    values = [value for value in groups[label] if value.parts]
    chosen = set(groups[label])
    beside = [_as_beside(part) for part in parent.parts if part not in chosen]
    is_list = not values or label == _BY_ID or values[0].is_listed or len(values) > 1
    # A list of notes or people may stand beside the object that is the alarm.
    if is_list and role_of(label) != "alarm" and any(_roles(each) & _ESSENTIAL for each in beside):
        return None
    # [{"stichwort": ...}, {"ort": ...}] is one alarm.
    if (
        len(values) > 1
        and (first := _roles(values[0]) & _TELLING)
        and (second := _roles(values[1]) & _TELLING)
    ):
        return Inner(values, beside, is_list) if first & second else None
    return Inner(values, beside, is_list)


def marked_closed(records: list[Value]) -> list[Value]:
    """The alarms with a key such as "closed: true" or "status: beendet", the latest first."""
    closed = [each for each in records if any(is_closed(part.label, part.text) for part in each.parts)]
    return sorted(closed, key=_seconds, reverse=True)


def _as_beside(value: Value) -> Value:
    """In {"status": "completed", "data": ...}, it is the request that is completed, not the alarm."""
    is_of_request = value.label.lower() == "status" and value.text.lower() in (
        "completed",
        "complete",
        "finished",
    )
    return Value(f"request {value.label}", value.text) if is_of_request else value


def _seconds(record: Value) -> float:
    times = (moment(part.text) for part in record.parts if role_of(part.label) == "time")
    return next((each.timestamp() for each in times if each), 0)


def _is_id(label: str) -> bool:
    return bool(re.fullmatch(r"[0-9]+|(?=.*[0-9]{2})[\w-]{4,40}", label)) and role_of(label) in NEUTRAL


def _rank(label: str, values: list[Value]) -> tuple[bool, ...]:
    """A keyword outranks an empty list of alarms, and that outranks the titles of a list of news."""
    roles = {role for value in values[:3] for role in _roles(value)}
    role = role_of(label)
    return bool(roles & {"keyword", "issue"}), role == "alarm", bool(roles & _TELLING), role == "wrapper"


def _roles(value: Value) -> set[str]:
    """The roles of the labels within a value, down to the first label that has one."""
    roles = set()
    for member in members(value):
        roles |= _roles(member.value) if member.role in NEUTRAL and member.value.parts else {member.role}
    return roles
