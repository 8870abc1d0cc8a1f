"""Find the layout of a payload, and read its alarms."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain

from hostspecs import Alarm, Finding, Message, NoAlarmError
from hostspecs.alarms import INCOMPLETE, NO_TEXT, Payload
from speech.announcement.times import moment

from . import callnames, envelopes, refusals, shapes, texts
from .drafts import Draft, Line, fill
from .envelopes import Opened
from .finishing import finish
from .inferring import infer
from .keys import Keys
from .labels import role_of
from .layouts import BUNDLED, Layout, bundled, keys_in
from .private import clean_value, private_kind
from .records import Inner, inner_alarms, marked_closed
from .values import MAX_TEXT, MAX_VALUE, Value, from_object

MAX_RECORDS = 2000
MAX_ALARMS = 200
MAX_CLOSED = 21
MAX_TEXTS = 50

_MAX_NESTED_TEXTS = 4
_MAX_KEYS_REPORTED = 50
# A TETRA callout starts with its sub-addresses. A code such as $2002 is for sirens.
_CALLOUT = re.compile(r"\s*((?:&[0-9]{2})*)(?:\$2[0-9]{3})?")
_HAS_KEYWORD = re.compile(r"stichw|schlagw|meldebild|alarmgrund", re.IGNORECASE)


class Formats:
    """A user's layouts, and then ours."""

    def __init__(self, users: Sequence[Layout] = ()) -> None:
        self._users = users

    def read(self, payload: Payload) -> Alarm | None:
        """The latest alarm of the payload, with the earlier ones. Raises `NoAlarmError`."""
        opened = envelopes.opened(payload) if isinstance(payload, str) else Opened(from_object(payload))
        drafts = sorted(self._drafts(opened, _MAX_NESTED_TEXTS), key=_age)
        refused = [draft for draft in drafts if draft.refusal]
        alarms = _finished(
            [draft for draft in drafts if not draft.refusal and draft.has_words()][:MAX_ALARMS]
        )
        if alarms:
            return replace(alarms[0], earlier=alarms[1:], closed=_refused_as("closed", refused))
        if refusal := next((draft.refusal for draft in refused), None):
            error = NoAlarmError(refusal.message)
            error.kind = refusal.kind
            error.alarms = _refused_as(refusal.kind, refused) if refusal.kind in ("closed", "draft") else ()
            raise error
        return None

    def _drafts(self, opened: Opened, depth: int) -> list[Draft]:
        """``depth`` is how many more texts within fields are opened."""
        content = opened.content
        if isinstance(content, str):
            drafts = self._text(content, opened.subject, depth)
        else:
            drafts = self._objects(content, [], content, depth)
        for draft in drafts[:1]:
            draft.unsaid += opened.unsaid
            if opened.subject and draft.layout.is_bundled:
                draft.put_line(Line(opened.subject, "subject"))
            if opened.damage and draft.has_words():
                message = Message("The alarm is not valid XML: {reason}", reason=opened.damage)
                draft.findings.append(Finding("damaged-alarm", "error", message))
                draft.pieces["remarks"].insert(0, INCOMPLETE)
        for draft in drafts:
            draft.refusal = refusals.proven(draft, opened)
        return drafts

    def _layouts(self, *readers: str) -> Iterator[Layout]:
        return (layout for layout in chain(self._users, map(bundled, BUNDLED)) if layout.reader in readers)

    def _objects(self, record: Value, beside: list[Value], root: Value, depth: int) -> list[Draft]:
        """The drafts of an object. ``beside`` are the values of the objects around it."""
        inner = inner_alarms(record)
        # A list of alarms may have a title, which is no keyword.
        holds_list = inner is not None and inner.is_list and bool(inner.values)
        for layout in self._layouts("json"):
            if not (holds_list and layout.is_bundled) and _recognises(layout, record, inner):
                draft = self._object(layout, record, beside, root, depth)
                if _takes(draft):
                    return [draft]
        if inner and not inner.is_list:
            return self._objects(inner.values[0], [*beside, *inner.beside], root, depth)
        drafts = self._list(inner, beside, root, depth) if inner and inner.values else []
        if any(draft.refusal or draft.has_words() for draft in drafts):
            return drafts
        if inner:
            record = Value("", parts=[each for each in inner.beside if not each.parts])
            beside = [each for each in beside if not each.parts]
        draft = self._object(bundled("own"), record, beside, root, depth)
        if inner and not inner.values and (draft.refusal is None or draft.refusal.kind == "status"):
            draft.refusal = refusals.EMPTY
        return [draft]

    def _list(self, inner: Inner, beside: list[Value], root: Value, depth: int) -> list[Draft]:
        """The drafts of a list's entries. A text or remark beside the list is added to each of them."""
        around = [*beside, *inner.beside]
        notes = [each for each in around if not each.parts and role_of(each.label) in ("text", "remarks")]
        # DIVERA keeps each alarm under its id, and `sorting` has the latest id first.
        order = {each.text: at for at, each in enumerate(around) if each.label == "sorting"}
        records = inner.values
        if len(records) > MAX_RECORDS:
            records = [*records[: MAX_RECORDS // 2], *records[-MAX_RECORDS // 2 :]]

        def read(records: Iterable[Value]) -> list[Draft]:
            return [
                draft for each in records for draft in self._objects(each, notes[:MAX_TEXTS], root, depth)
            ]

        # Only the latest closed alarms are kept, so the older ones need no reading.
        closed = marked_closed(records)
        older = set(closed[MAX_CLOSED:])
        drafts = read(each for each in records if each not in older)
        # A user's layout may give the mark another sense.
        if sum(bool(each.refusal and each.refusal.kind == "closed") for each in drafts) < MAX_CLOSED:
            drafts += read(closed[MAX_CLOSED:])
        drafts.sort(key=lambda draft: order.get(next(iter(draft.pieces["id"]), ""), len(around)))
        for draft in drafts:
            for label in dict.fromkeys(each.label for each in around[:MAX_TEXTS] if each not in notes):
                draft.leave(label, "machine")
        return drafts

    def _object(self, layout: Layout, record: Value, beside: list[Value], root: Value, depth: int) -> Draft:
        unknown = [each.label for each in record.parts if each.label.lower() not in layout.fields]
        # Beside another sender's keys, our keys are not trusted to be free of private data.
        is_foreign = layout.is_bundled and any(map(role_of, unknown))
        draft = Draft(layout, is_verbatim=layout.verbatim and not is_foreign)
        used = fill(draft, Keys(record, layout))
        self._infer(draft, Value("", parts=[*record.parts, *beside]), used, depth)
        names = Keys(root, layout)
        for key in draft.pieces["unit_ids"] if layout.unit_name else ():
            draft.unit_names[key] = [*names.texts(layout.unit_name.replace("{id}", key[:40])), ""][0]
        for key in draft.group_ids if layout.group_name else ():
            for name in names.texts(layout.group_name.replace("{id}", key[:40]))[:1]:
                draft.put("units", "group", name)
        if layout.verbatim and Keys(record, layout).fit(layout.needs):
            draft.findings += _unknown_keys(layout, record, used)
        return draft

    def _text(self, text: str, subject: str, depth: int) -> list[Draft]:
        """The drafts by the first layout that gives words. The last of ours takes any text."""
        callout = _CALLOUT.match(text)
        assert callout
        # An over-long remark must not push the units below it out of the text.
        text = "\n".join(line[:MAX_VALUE] for line in text[callout.end() :].splitlines())[:MAX_TEXT]
        # A user's layout gets a mail's subject as the first line, unless the body has a keyword.
        titled = text if _HAS_KEYWORD.search(text) else f"{subject}\n{text}".strip()
        drafts: list[Draft] = []
        for layout in self._layouts("labels", "separated"):
            given = text if layout.is_bundled else titled
            if layout.match is None or layout.match.search(given):
                incidents = texts.incidents(layout.rewritten("payload", given), layout)
                drafts = [draft for each in incidents for draft in self._incident(layout, each, depth)]
                if any(draft.refusal or draft.has_words() for draft in drafts):
                    break
        for draft in drafts:
            draft.pieces["addresses"] += re.findall("&..", callout[1])
        return drafts

    def _incident(self, layout: Layout, text: str, depth: int) -> Iterator[Draft]:
        values = texts.read(text, layout)
        # Each row of a table with keywords is an alarm.
        rows = [each for each in values.parts if each.is_listed and not each.label]
        rest = [each for each in values.parts if not each.is_listed or each.label]
        rest = rest[:MAX_TEXTS] if len(rows) > 1 else rest
        for record in [Value("", parts=[*row.parts, *rest]) for row in rows[:MAX_ALARMS]] or [values]:
            keys = Keys(record, layout)
            if keys.fit(layout.needs):
                draft = Draft(layout, is_verbatim=layout.verbatim)
                self._infer(draft, record, fill(draft, keys), depth)
                yield draft

    def _infer(self, draft: Draft, record: Value, used: dict[Value, str], depth: int) -> None:
        """Add what the layout does not name, and read the texts within."""
        layout = draft.layout
        if layout.infers:
            infer(draft, record, used)
        else:
            _leave_unnamed(draft, record, used)
        inner_texts, draft.pieces["text"] = list(dict.fromkeys(draft.pieces["text"])), []
        for text in inner_texts[:MAX_TEXTS] if depth else ():
            for inner in self._drafts(envelopes.opened(text), depth - 1):
                # What a remark says cannot call off an alarm that has a keyword.
                if inner.refusal and not draft.has("keyword", "location"):
                    draft.refusal = draft.refusal or inner.refusal
                if inner.refusal:
                    draft.put_line(Line(text, "whole"))
                else:
                    draft.add(inner)
        for text in inner_texts[MAX_TEXTS if depth else 0 :]:
            draft.put_line(Line(text, "whole"))
        is_described = draft.has("keyword", "location", "remarks") or any(
            line.kind != "spare" for line in draft.lines
        )
        otherwise = layout.otherwise or (NO_TEXT if layout.is_bundled and not draft.has_words() else "")
        if otherwise and draft.pieces["addresses"] and not is_described:
            draft.pieces["keyword"] = [otherwise]


def _recognises(layout: Layout, record: Value, inner: Inner | None) -> bool:
    """Whether to try a layout on an object.

    A user's layout that infers would get words from almost any object. So if it has no `needs`, it leaves
    to our other layouts what they recognise, unless the object has a key that it adds.
    """
    keys = Keys(record, layout)
    if layout.is_bundled or not layout.infers or layout.needs:
        return keys.fit(layout.needs)
    base = bundled(layout.base)
    added = (
        each
        for name, entries in layout.fields.items()
        for each in entries
        if each not in base.fields.get(name, ())
    )
    if keys.fit(base.needs) or any(keys.values(key) for entry in added for key in keys_in(entry)):
        return True
    ours = (each for each in map(bundled, BUNDLED) if each.reader == "json" and each.name != "own")
    return inner is None and not any(keys.fit(each.needs) for each in ours)


def _takes(draft: Draft) -> bool:
    """Whether the layout fits. One with only `no_alarm` does not fit a keyword or a location."""
    if draft.layout.no_alarm and not draft.layout.fields:
        return bool(draft.refusal) and not draft.has("keyword", "location")
    return bool(draft.refusal) or draft.has_words()


def _leave_unnamed(draft: Draft, record: Value, used: dict[Value, str]) -> None:
    """For a layout that infers nothing: leave out the values that no field names.

    With ``unlabelled``, lines without a label are said, and so is what follows a person's name.
    """
    says = draft.layout.unlabelled and draft.layout.reader == "labels"
    hidden = {each for section in record.parts if section.is_hidden for each in section.parts}
    for value in record.leaves():
        if used.get(value, "ignore") != "ignore":
            continue
        if says and value.is_bare and not value.label and value not in hidden:
            draft.put_line(Line(value.text, "whole"))
        elif says and value not in used and value not in hidden and private_kind(value.label) == "name":
            draft.leave(value.label, "private")
            draft.put("remarks", value.label, clean_value(value.label, value.text).text)
        elif draft.layout.is_bundled and (shapes.is_sentence(value.text) or callnames.is_unit(value.text)):
            # Another centre may use the same separator, and fill more of the fields.
            draft.put_line(Line(value.text, "spare"))
        else:
            draft.leave(value.label, "layout")


def _unknown_keys(layout: Layout, record: Value, used: dict[Value, str]) -> list[Finding]:
    """A misspelt key must not go unnoticed. Its value is not shown, because it may be private."""
    unknown = [
        repr(part.label[:40])
        for part in record.parts[:_MAX_KEYS_REPORTED]
        if (leaves := list(part.leaves()))
        and used.keys().isdisjoint(leaves)
        and not (layout.infers and role_of(part.label))
    ]
    message = Message("These keys of the alarm are not known: {keys}", keys=", ".join(dict.fromkeys(unknown)))
    return [Finding("unread-field", "warning", message)] if unknown else []


def _age(draft: Draft) -> float:
    return -next((stamp.timestamp() for stamp in map(moment, draft.pieces["time"]) if stamp), 0)


def _finished(drafts: list[Draft]) -> list[Alarm]:
    return [alarm for alarm in map(finish, drafts) if alarm]


def _refused_as(kind: str, drafts: list[Draft]) -> tuple[Alarm, ...]:
    return tuple(
        _finished([each for each in drafts if each.refusal and each.refusal.kind == kind][:MAX_CLOSED])
    )
