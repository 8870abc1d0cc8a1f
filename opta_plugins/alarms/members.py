"""The parts of a value, each with the label that tells its sense."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from . import shapes
from .labels import KEYWORDS, NEUTRAL, PLACES, UNITS, role_of
from .values import Value, folded

# The keys of a pair such as {"key": "Ort", "value": "Senden"}, the most telling first.
_PAIR_LABELS = (
    "title",
    "label",
    "key",
    "name",
    "valuename",
    "field",
    "feld",
    "bezeichnung",
    "type",
    "typ",
    "id",
)
_PAIR_VALUES = ("value", "wert", "val", "values")
_PAIR_TEXTS = ("content", "inhalt", "text")
_LARGEST_PAIR = 5


class Member(NamedTuple):
    """``role`` is that of the label alone."""

    label: str
    role: str
    value: Value


def members(parent: Value, in_text: bool = False) -> Iterator[Member]:
    """A pair of a key and a value is one member. A line under a heading has no label."""
    for part in parent.parts:
        if in_text:
            label = "" if part.is_bare and part.label == parent.label else part.label
            yield Member(label, role_of(label, True), part)
        else:
            yield from _pair(part) or [Member(part.label, _role_in_object(part), part)]


def _role_in_object(value: Value) -> str:
    """What holds a keyword and a place is an alarm, whatever its label says."""
    inner = {role_of(part.label) for part in value.parts}
    own = role_of(value.label)
    return "alarm" if own not in PLACES and inner & {"keyword", "issue"} and inner & {*PLACES} else own


def _pair(entry: Value) -> list[Member]:
    """The values of a pair under its label, or nothing. XML may have <field name="Ort">Senden</field>."""
    if not 0 < len(entry.parts) <= _LARGEST_PAIR:
        return []
    parts, own = entry.by_label, role_of(entry.label)
    contents = next((parts[key] for key in (*_PAIR_VALUES, *_PAIR_TEXTS) if key in parts), [])
    labels = [each.text for key in _PAIR_LABELS for each in parts.get(key, ())]
    labels = [label for label in labels if re.search(r"[^\W\d]", label)]
    others = (key for key in parts if key not in (*_PAIR_LABELS, *_PAIR_VALUES, *_PAIR_TEXTS))
    if not (labels and (contents or entry.text)) or any(
        role_of(key) not in ("", "machine") for key in others
    ):
        return []
    known = [label for label in labels if role_of(label, True) not in NEUTRAL]
    if own in UNITS or (own in (*KEYWORDS, *PLACES) and (entry.text or not known)):
        return []
    label = (known or labels)[0]
    if entry.text:
        return [Member(label, role_of(label), Value(label, entry.text))]
    # {"title": "B 2", "text": "Rauch"} is an alarm.
    if folded(contents[0].label) in _PAIR_TEXTS and (not known or shapes.is_keyword(label)):
        return []
    return [Member(label, role_of(label), content) for content in contents]
