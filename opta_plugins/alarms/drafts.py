"""The draft of an alarm: the pieces of each field, as the reader collects them, and what it leaves out."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from hostspecs import Finding, Message, Unsaid
from hostspecs.alarms import Reason
from hostspecs.errors import NoAlarmKind

from . import shapes
from .keys import Keys
from .layouts import FIELDS, PLACEHOLDER, SAID, Layout, bundled
from .private import clean_text
from .streets import street_in
from .values import MAX_TEXT, MAX_VALUE, Value

MAX_UNSAID = 200

_MAX_DETAIL = 200
_LONGEST = {**dict.fromkeys(SAID, MAX_VALUE), "text": MAX_TEXT}
_NOTHING = re.compile(r"[\W_]*|true|false|null|none|nan|undefined|n/a", re.IGNORECASE)
_POSTCODE = re.compile(r"[\[(][0-9]{5}[\])]|(?<![\w.,/-])(?:D-)?[0-9]{5}(?= [A-ZÄÖÜ])")
_LINK = re.compile(r"\bhttps?://[^\s;|]+")
_MAX_LINKS = 3
_UNIT_ID = re.compile(r"[0-9]{1,20}")
_WORD = re.compile(r"\w+")


class Line(NamedTuple):
    """Words that no label explains. A ``whole`` line is not split, and a ``spare`` one is said last."""

    text: str
    kind: Literal["line", "whole", "subject", "spare", "home"] = "line"
    label: str = ""


class Refusal(NamedTuple):
    """Why a payload calls nobody."""

    kind: NoAlarmKind
    message: Message
    is_sure: bool = False
    """A layout's `no_alarm` matched a word, as in "type: status". A digit such as "status: 2" is not sure."""


@dataclass
class Draft:
    layout: Layout
    is_verbatim: bool = False
    pieces: dict[str, list[str]] = field(default_factory=lambda: {name: [] for name in FIELDS})
    lines: list[Line] = field(default_factory=list)
    unit_names: dict[str, str] = field(default_factory=dict)
    group_ids: list[str] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    unsaid: list[Unsaid] = field(default_factory=list)
    refusal: Refusal | None = None
    cancelled: bool = False

    def has(self, *names: str) -> bool:
        return any(self.pieces[name] for name in names)

    def has_words(self) -> bool:
        """A lone word without a role makes no alarm."""
        telling = (
            line.kind != "spare" or " " in line.text or shapes.is_keyword(line.text) for line in self.lines
        )
        return self.has(*SAID, "unit_ids") or any(telling) or self.cancelled

    def add(self, inner: Draft) -> None:
        """Take in the draft of a text that one of the fields held."""
        for name, pieces in inner.pieces.items():
            self.pieces[name] += pieces
        self.lines += inner.lines
        self.unsaid += inner.unsaid
        self.cancelled |= inner.cancelled

    def leave(self, label: str, reason: Reason, text: str = "") -> None:
        """Note a value that is not said. What may be private is not kept."""
        if len(self.unsaid) < MAX_UNSAID:
            kept = "" if reason in ("private", "layout") else text.strip()[:_MAX_DETAIL]
            self.unsaid.append(Unsaid(label.strip()[:_MAX_DETAIL], reason, kept))

    def refuse(self, kind: NoAlarmKind, key: str, value: str, is_sure: bool = False) -> None:
        """Note a sign that nobody is called. A weak sign gives way to a later one."""
        message = Message("This is no alarm: {key} is {value!r}", key=key[:40], value=value[:40])
        if self.refusal is None or not (self.refusal.is_sure or self.refusal.kind in ("closed", "draft")):
            self.refusal = Refusal(kind, message, is_sure)

    def put(self, name: str, label: str, value: str) -> None:
        """Add a value to a field."""
        text = self.tidied(name, label, value)
        if name == "units" and _UNIT_ID.fullmatch(text) and not self.layout.verbatim:
            name, text = "unit_ids", self.tidied("unit_ids", label, text)
        if name == "addresses" and text.startswith("&"):
            self.pieces[name] += re.findall("&[^&]+", text)
        elif text and name == "units":
            # The host would take the brigade in "FL Au 44/1, LG Ay" for the role of a radio.
            brigade = rf"(?:{shapes.any_of('brigade')} |{shapes.any_of('crew')}\b)"
            self.pieces[name] += re.split(rf"(?<=[0-9]), (?={brigade}(?![^()]{{0,80}}\)))", text)
        elif text:
            self.pieces[name].append(text)
        if text and name in ("id", "addresses"):
            self.leave(label, "machine", text)

    def put_line(self, line: Line) -> None:
        if text := self.tidied("remarks", line.label, line.text):
            self.lines.append(line._replace(text=text))

    def tidied(self, name: str, label: str, value: str) -> str:
        """A field's value after the layout's rules, without what is private. "" if it says nothing."""
        given = value[: _LONGEST.get(name, _MAX_DETAIL)].encode(errors="replace").decode()
        text = self.layout.rewritten(name, given)
        if name in SAID and text != given and set(_WORD.findall(given)) - set(_WORD.findall(text)):
            self.leave(label, "layout")
        if name in ("keyword", "remarks") and self.layout.is_bundled and not self.is_verbatim:
            for link in _LINK.findall(text)[:_MAX_LINKS]:
                # A link to a map may be all that tells the place.
                self.pieces["position"].append(link)
                self.leave(label, "machine")
            text = _LINK.sub("", text)
        if name == "location" and not self.is_verbatim:
            text = _POSTCODE.sub(lambda found: self._unless_postcode(label, found), text)
        if name in ("keyword", "location", "remarks", "units"):
            cleaned = clean_text(text)
            # A unit may be a number, and what a program puts into our own fields is meant to be said.
            if cleaned.cut and ("name" in cleaned.cut or not (name == "units" or self.is_verbatim)):
                text = closed_up(cleaned.text)
                self.leave(label, "private")
        if not text.strip() or (name in SAID and _NOTHING.fullmatch(text.strip())):
            return ""
        # Blanks are part of an OPTA.
        return text if name == "units" else text.strip(" \t\r\n,;")

    def _unless_postcode(self, label: str, number: re.Match[str]) -> str:
        """Five digits are a postcode at the start of a part or after a street, but not in "Anlage 40118"."""
        before = number.string[max(number.start() - 60, 0) : number.start()]
        follows_word = re.search(r"(?<!\bin)(?<=[^\W\d]{2})\.? $", before) and not street_in(before)
        counts = shapes.cue("counted").match(number.string, number.end() + 1)
        if number[0].isdigit() and (follows_word or counts):
            return number[0]
        self.leave(label, "repeated", number[0])
        return ""


def closed_up(text: str) -> str:
    """The text without the blanks and commas that a cut has left."""
    return re.sub(r" ?,(?: ?,)*", ",", re.sub(" +", " ", text)).replace("( )", "")


def fill(draft: Draft, keys: Keys) -> dict[Value, str]:
    """Fill the fields that the layout names, and give the field of each value that was used."""
    layout = draft.layout
    used: dict[Value, str] = {}
    for key, pattern in layout.no_alarm.items():
        for value in keys.values(key):
            # A user's pattern replaces what the reader would infer from the key.
            is_ours = layout.base and bundled(layout.base).no_alarm.get(key) == pattern
            used |= {} if is_ours else {value: "no_alarm"}
            if pattern.fullmatch(word := value.text.strip().lower()):
                is_closed = shapes.cue("closed").fullmatch(word) or shapes.cue("closed").fullmatch(key)
                kind: NoAlarmKind = "closed" if is_closed else "status" if is_ours else "other"
                draft.refuse(kind, key, word, is_sure=not (is_ours and len(word) == 1))
    for name, entries in layout.fields.items():
        for text, values in (each for entry in entries for each in _filled(entry, keys)):
            used |= {value: name for value in values if used.get(value) not in SAID}
            draft.put(name, values[0].label, text)
    used |= {
        value: "ignore" for key in layout.ignore for value in keys.values(key) if used.get(value) not in SAID
    }
    _keep_understood(draft, "siren")
    if not layout.verbatim:
        _keep_understood(draft, "time")
    return used


def _filled(entry: str, keys: Keys) -> list[tuple[str, list[Value]]]:
    """All values of a key. A wording takes the first of each of its keys, and needs one of them."""
    firsts = {key: keys.values(key)[:1] for key in PLACEHOLDER.findall(entry)}
    if not firsts:
        return [(value.text, [value]) for value in keys.values(entry)]
    text = PLACEHOLDER.sub(lambda key: "".join(value.text.strip() for value in firsts[key[1]]), entry)
    values = [value for found in firsts.values() for value in found]
    return [(text, values)] if values else []


def _keep_understood(draft: Draft, name: str) -> None:
    given = draft.pieces[name]
    understood = (
        shapes.time_in(each) if name == "time" else shapes.siren(each) is not None and each for each in given
    )
    draft.pieces[name] = [each for each in understood if isinstance(each, str) and each]
    if given and not draft.pieces[name]:
        message = Message("{field} is not understood: {value!r}", field=name, value=given[0][:40])
        draft.findings.append(Finding("unread-field", "warning", message))
        draft.leave(name, "machine", given[0])
