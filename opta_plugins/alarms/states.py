"""Read the values that tell an alarm's state: cancelled, closed, a draft, a test, or a server's failure."""

from __future__ import annotations

import re

from . import shapes
from .drafts import Draft, Line
from .labels import role_of
from .recalls import is_for_all
from .roles import STATES, Item, names_alarms_state
from .shapes import cue

_NAMED_BY_VALUE = ("status", "type")
OUTCOMES = (*STATES, "success", "error")

_OF_ALARM = re.compile(r"^(?:alarm|einsatz|incident|alert)[._ -]", re.IGNORECASE)
_FAILED = re.compile(r"[45][0-9]{2}|error|fail\w*", re.IGNORECASE)


def read_state(draft: Draft, item: Item, is_first: bool) -> Item | None:
    """Note the state in the draft. If the value is words for the crew instead, give it another role."""
    role, label, text = item
    in_text, state = draft.layout.is_text, _state(item, opens_text=is_first and draft.layout.is_text)
    if state == "cancelled":
        draft.cancelled = True
    elif state == "test":
        draft.put("test", label, "true")
    # In a text, "Status: beendet" may be about one unit.
    elif state in ("closed", "draft") and not in_text:
        draft.refuse("closed" if state == "closed" else "draft", label, text)
    elif not in_text and _is_failure(item):
        draft.refuse("notice", label, text)
    elif (role == "status" and re.fullmatch("[0-9]", text)) or cue("idle").fullmatch(text):
        draft.refuse("status", label, text)
    is_code = shapes.truth(text) is not None or shapes.is_machine(text) or cue("ordinary").fullmatch(text)
    is_foreign = not (in_text or shapes.is_german(text) or shapes.is_keyword(text))
    if is_code or is_foreign or (role in _NAMED_BY_VALUE and state in ("cancelled", "test")):
        return item._replace(role="machine")
    if in_text and role not in _NAMED_BY_VALUE:
        draft.put_line(Line(text if state else f"{label}: {text}"))
        return None
    return item._replace(role="kind" if role == "type" else "")


def is_closed(label: str, text: str) -> bool:
    item = Item(role_of(label), label, text)
    return item.role in STATES and names_alarms_state(label) and _state(item, opens_text=False) == "closed"


def _state(item: Item, opens_text: bool) -> str:
    """The value names the state in "status: alarm.closed", and the label in "closed: true"."""
    if item.role in _NAMED_BY_VALUE:
        word = _OF_ALARM.sub("", item.text)
        return next(
            (each for each in ("cancelled", "closed", "draft", "test") if cue(each).fullmatch(word)), ""
        )
    truth = shapes.truth(item.text)
    # "Storno: B2 Ring 4" calls all back, and "Storno: RTW" only the ambulance.
    may_recall = item.role == "cancelled" and truth is None and opens_text
    heads_alarm = may_recall and is_for_all(f"{item.label}:", item.text)
    return item.role if truth or heads_alarm else ""


def _is_failure(item: Item) -> bool:
    if item.role == "error":
        return shapes.truth(item.text) is not False
    if item.role == "success":
        return shapes.truth(item.text) is False
    return item.role == "status" and bool(_FAILED.fullmatch(item.text))
