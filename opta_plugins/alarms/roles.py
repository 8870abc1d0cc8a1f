"""Give each value a role, by its own label and by the labels above it.

Beside the roles of data/roles.tsv, these arise here:

- ``home`` is a person's address, ``fullname`` their name, and ``private`` any other detail of theirs;
- ``house?`` is a plain number beside a street;
- ``other state`` is the state of something that is not the alarm, such as a door or an earlier version;
- ``unit time`` is the time at which one unit was called;
- ``layout`` is what the layout leaves out.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple

from . import callnames, shapes, streets
from .labels import KEYWORDS, NEUTRAL, PLACES, UNITS, role_of, roles_in
from .layouts import SAID, Layout
from .members import Member, members
from .units import names_among
from .values import Value, folded

SAID_ROLES = (*KEYWORDS, *PLACES, *UNITS, "remarks", "text")

STATES = ("status", "type", "cancelled", "closed", "draft", "test")

_POSITION = ("position", "latitude", "longitude")
_PERSONAL = ("person", "home", "fullname", "private", "destination", "layout", "secret", "phone", "staff")
# No label above them changes these.
_FIXED = ("secret", "phone", "staff", "keyword", "issue", "scene", "siren")
_NOT_OF_PERSON = ("units", "callname", "alerted", "kind", "time", "id")
_UNSPECIFIC = (*NEUTRAL, "name", "text", "title")
# A cancellation in the head of a message is that of its alarm.
_HEADERS = ("header", "kopf", "kopfdaten", "meta", "metadata")
_DETECTOR = re.compile(r"[0-9]{1,4}(?:[/.-][0-9]{1,3})?")
_FOR_CREWS = ("kanal", "einsatzplan", "einsatzplannr", "einsatzplannummer", "schluesselnummer")
_SHORT_NUMBER = re.compile(r"\D{0,8}[1-9][0-9]{0,5}(?:\D.{0,7})?|0[0-9]{1,5}")
_NOT_OF_PLACE = {"status": "region", "type": "machine", "kind": "machine", "id": "machine"}


class Item(NamedTuple):
    """A text of the payload with its role."""

    role: str
    label: str
    text: str


class Roles:
    """Walks through a payload. ``used`` has the field of each value that the layout names."""

    def __init__(self, layout: Layout, used: Mapping[Value, str]) -> None:
        self._layout = layout
        self._used = used
        self._hidden = set(map(folded, layout.hidden_sections))

    def items(self, parent: Value, context: str = "", is_alarm: bool = True) -> Iterator[Item]:
        """The values that the layout has not dealt with.

        ``context`` is the role of the label above. ``is_alarm`` tells that the values describe the alarm
        itself, and not a thing within it.
        """
        found = list(members(parent, self._layout.is_text))
        if context in UNITS:
            yield from self._of_units(found, parent)
            return
        context = "person" if _describe_person(found) else context
        has_street = context == "street" or any(each.role == "street" for each in found)
        has_keyword = any(each.role in ("keyword", "issue", "title") for each in found)
        is_alarm = is_alarm or any(each.role in ("keyword", "issue") for each in found)
        disputed = _disputed_states(found) | _closed_things(found, parent)
        homes = _homes(found) if self._layout.is_text else set()
        for member in found:
            label, _, value = member
            is_hidden = value.is_hidden and folded(label) in self._hidden
            role = "layout" if is_hidden else self._role(member, context)
            if role == "number" and has_street and folded(label) != "code":
                role = "house?"
            elif role in ("machine", "id", "number") and self._is_crews_number(member, context, has_keyword):
                role = "fact"
            elif value in homes:
                role = "home"
            elif folded(parent.label) in _HEADERS and _is_called_back(member):
                role = member.role
            elif role in STATES and not (is_alarm and names_alarms_state(label) and label not in disputed):
                role, member = "other state", member._replace(label=f"{parent.label} {label}".strip())
            yield from self._item(member, role)
            if value.parts:
                holds_alarm = self._layout.is_text or _goes_on_with_alarm(label, role, has_keyword)
                yield from self.items(
                    value, self._inner_context(value, role, found), is_alarm and holds_alarm
                )

    def _is_crews_number(self, member: Member, context: str, beside_keyword: bool) -> bool:
        """Whether it is a short number that a crew needs. In an object, a "code" is a program's."""
        label, text = folded(member.label), member.value.text.strip()
        is_door_code = label == "code" and self._layout.is_text and (beside_keyword or context in PLACES)
        is_short = _SHORT_NUMBER.fullmatch(text) and not shapes.is_keyword(text)
        return bool(is_short) and (is_door_code or label in _FOR_CREWS) and context in (*NEUTRAL, *PLACES)

    def _inner_context(self, value: Value, role: str, siblings: list[Member]) -> str:
        """An empty "Anrufer:" above the only address of a text is a label that was left blank."""
        if role == "person" and self._layout.is_text:
            has_only_address = all(each.role in (*PLACES, "postcode") for each in members(value, True))
            if has_only_address and not any(each.role in ("scene", "place", "street") for each in siblings):
                return ""
        return "" if role == "text" else role

    def _item(self, member: Member, role: str) -> Iterator[Item]:
        use, text = self._used.get(member.value), member.value.text
        if use == "ignore":
            # Another sender may have the keys of one of ours, in another sense.
            is_vital = self._layout.is_bundled and (streets.has_house(text) or callnames.is_unit(text))
            role = role if is_vital else "layout"
        # A keyword that the layout also takes for an id is still a keyword.
        elif use in SAID or (use and role not in SAID_ROLES):
            return
        if not shapes.is_empty(text):
            # Blanks are part of an OPTA.
            yield Item(role, member.label, text if role in UNITS else text.strip())

    def _role(self, member: Member, context: str) -> str:
        role = member.role
        # A "Meldernummer" with a short number is a detector's.
        if folded(member.label) in ("meldernr", "meldernummer") and _DETECTOR.fullmatch(member.value.text):
            return "fact"
        if role == "person" and not member.value.parts:
            return _of_person(member.label)
        if context in PLACES and folded(member.label) == "level":
            return "floor"
        if folded(member.label) == "event" and " " in member.value.text.strip():
            return "issue"
        if context in NEUTRAL or role in _FIXED:
            return role
        if context in _PERSONAL:
            # In a text, the heading that ends a person's section may be missing.
            return role if self._layout.is_text and role in _NOT_OF_PERSON else _under_person(role, context)
        if context in PLACES:
            return _under_place(member, context)
        return _under_other(member, context)

    def _of_units(self, found: list[Member], parent: Value) -> Iterator[Item]:
        """What stands under a label for units: their names, or the details of one of them."""
        is_text = self._layout.is_text
        is_named = not is_text and any(self._used.get(each.value) in ("units", "unit_ids") for each in found)
        names = set() if is_named else names_among(found, are_lines=is_text and not parent.is_listed)
        kind = "group" if role_of(parent.label) == "group" else "units"
        for member in found:
            label, role, value = member
            # {"FL Senden 40/1": "alarmiert"}
            if not role and callnames.is_unit(label):
                yield Item("units", "", label)
            yield from self._item(member, kind if value in names else _beside_unit(member, is_text))
            if len(names) == 1 and _is_called_back(member):
                yield Item("remarks", label, f"{next(iter(names)).text}: storniert")
            if value.parts:
                is_kept = role in ("person", "staff", "remarks")
                context = role if is_kept else "units" if role in (*UNITS, *NEUTRAL) else "sender"
                yield from self.items(value, context, is_alarm=False)


def names_alarms_state(label: str) -> bool:
    """True for "alarmStatus" and "ACME_status", and false for "roadStatus"."""
    without_vendor = re.sub(r"^[A-Z]+_(?=\w*[a-z])", "", label)
    roles = roles_in(without_vendor) - {"alarm", "wrapper", "filler", "name", "text", "id"}
    return roles <= {*STATES} or roles == {"status", "number"}


def _goes_on_with_alarm(label: str, role: str, beside_keyword: bool) -> bool:
    """Beside a keyword, a "call" or a "notification" is a thing with a state of its own."""
    if role in STATES or folded(label) in ("alarm", "einsatz", "incident"):
        return True
    return role in ("alarm", "wrapper") and not beside_keyword


def _disputed_states(found: list[Member]) -> set[str]:
    """The labels of a status that proves nothing.

    "Status" has several values where it follows each unit. And "closed" is denied by "closed: false" or
    "status: open" beside it.
    """
    states = {(each.label, each.value.text) for each in found if each.role == "status"}
    is_open = any(shapes.cue("open").fullmatch(text) for _, text in states) or any(
        folded(each.label) == "closed" and shapes.truth(each.value.text) is False for each in found
    )
    denied = {label for label, text in states if is_open and shapes.cue("closed").fullmatch(text)}
    return denied | {label for label, count in Counter(label for label, _ in states).items() if count > 1}


def _closed_things(found: list[Member], parent: Value) -> set[str]:
    """The labels that call something else than the incident closed, beside its keyword.

    A "callStatus" may be that of the telephone call, and a custom field "Status" that of a door.
    """
    keywords = {each.value for each in found if each.role in ("keyword", "issue", "title")}
    direct = set(parent.parts) if keywords else set()
    return {
        label
        for label, role, value in found
        if keywords
        and (role == "closed" or (role in STATES and shapes.cue("closed").fullmatch(value.text)))
        # Where the keyword is a pair of key and value too, such a pair is no custom field.
        and (re.match(shapes.any_of("delivery"), label) or (value not in direct and keywords & direct))
    }


def _homes(found: list[Member]) -> set[Value]:
    """A street on the line after a person is theirs, if a later "Einsatzort" has a street of its own."""
    scenes = (
        at for at, each in enumerate(found) if each.role == "scene" and streets.has_house(each.value.text)
    )
    return {
        second.value
        for first, second in pairwise(found[: next(scenes, 0)])
        if first.role == "person" and first.value.text and second.role in ("street", "place")
    }


def _is_called_back(member: Member) -> bool:
    """Whether a value is like "status: storniert" or "cancelled: true"."""
    if member.role == "cancelled":
        return bool(shapes.truth(member.value.text))
    return member.role in ("status", "type") and bool(shapes.cue("cancelled").fullmatch(member.value.text))


def _describe_person(found: list[Member]) -> bool:
    """Whether the values are those of one person, as in {"role": "Anrufer", "name": "Huber"}."""
    roles = {each.role for each in found}
    kinds = (each.value.text for each in found if each.label and each.role in ("", "type", "kind"))
    is_record = "name" in roles and not roles & {*KEYWORDS[1:]}
    return is_record and any(role_of(kind, True) in ("person", "staff") for kind in kinds)


def _of_person(label: str) -> str:
    """The role of a label that names a person and something about them, as "Melder Straße" does."""
    roles = roles_in(label)
    if roles & {"street", "house", "town", "district", "postcode", *_POSITION}:
        return "home"
    if "fact" in roles:
        return "fact"
    if roles & {"id", "time", "machine", "number"}:
        return "private"
    return "fullname" if "name" in roles else "home" if "place" in roles else "person"


def _under_person(role: str, context: str) -> str:
    if context == "destination":
        return context if role in (*_UNSPECIFIC, "object", "destination") else "private"
    if context not in ("person", "home"):
        return "layout" if context == "layout" else "private"
    if role in ("fact", "floor", "detail"):
        return "fact"
    if context == "home" or role in (*PLACES, *_POSITION, "postcode", "region", "number"):
        return "home"
    if role == "name":
        return "fullname"
    return "person" if role in (*_UNSPECIFIC, "remarks", "status", "person") else "private"


def _under_place(member: Member, context: str) -> str:
    role, is_general = member.role, context in ("scene", "place")
    if is_general and folded(member.label) in ("name", "bezeichnung"):
        return "object"
    if folded(member.label) == "unit" and member.value.text.isdigit():
        return "detail"
    says_nothing = not role and (member.value.parts or roles_in(member.label) <= {"filler"})
    if says_nothing or role in ("name", "title", "wrapper", "alarm"):
        return context
    if role == "text":
        return context if is_general else "extra"
    return "machine" if (role, context) == ("number", "object") else _NOT_OF_PLACE.get(role, role)


def _under_other(member: Member, context: str) -> str:
    role = member.role
    if context in KEYWORDS:
        return "issue" if role == "text" else context if role in (*_UNSPECIFIC, "number", "type") else role
    if context in ("sender", "error"):
        return role if role in ("time", "person") else context
    if context == "machine":
        return role if role in (*PLACES, *UNITS, "remarks", "time", "id", "person", "kind") else context
    if context == "time":
        return context if role in (*_UNSPECIFIC, "time", "alerted") else "machine"
    if context in ("remarks", "fact"):
        return context if role in _UNSPECIFIC and (role or not member.label) else role
    return context if role in (*_UNSPECIFIC, "number") and context != "name" else role


def _beside_unit(member: Member, in_text: bool) -> str:
    """The role of a unit's detail that is not its name."""
    role = member.role
    if role in ("person", "staff", "phone", "secret", "remarks", "fact", "keyword", "issue", "scene"):
        return role
    if role in ("alerted", "time", "alarm") and shapes.time_in(member.value.text):
        return "unit time"
    is_for_crew = in_text and role not in ("machine", "status", "pager", "type")
    return "" if is_for_crew or (role == "text" and shapes.is_sentence(member.value.text)) else "machine"
