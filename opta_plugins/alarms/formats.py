"""Find the layout of a payload, and read its alarms."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import datetime
from itertools import chain, islice
from typing import Any

from hostspecs import Alarm, Finding, Message, NoAlarmError
from hostspecs.alarms import Payload

from . import envelopes, labels, paths, separated
from .drafts import MAX_TEXT, MAX_VALUE, Draft, fill, finish, fits, require_alarm, tidied
from .layouts import BUNDLED, Layout, Values, bundled
from .lines import PERSON

MAX_ALARMS = 200
MAX_EARLIER = 20
MAX_TEXTS = 50

_MAX_DEPTH = 7
_MAX_KEYS_REPORTED = 50
# A TETRA callout starts with its sub-addresses. A code such as $2002 is for sirens.
_CALLOUT = re.compile(r"\s*((?:&[0-9]{2})*)(?:\$2[0-9]{3})?")


class Formats:
    """A user's layouts, and then ours."""

    def __init__(self, own: Sequence[Layout] = ()) -> None:
        self._own = own

    def read(self, payload: Payload) -> Alarm | None:
        """The latest alarm of the payload, with the earlier ones. Raises `NoAlarmError`."""
        alarms = sorted(map(finish, filter(Draft.has_words, self._drafts(payload, _MAX_DEPTH))), key=_age)
        return replace(alarms[0], earlier=alarms[1 : MAX_EARLIER + 1]) if alarms else None

    def _drafts(self, payload: Payload, depth: int) -> list[Draft]:
        """``depth`` is how many more wrappers, and texts within fields, are opened."""
        payload = envelopes.opened(payload) if isinstance(payload, str) else payload
        return (
            [self._text(payload, depth)]
            if isinstance(payload, str)
            else self._objects(payload, payload, depth)
        )

    def _layouts(self, *readers: str) -> Iterator[Layout]:
        return (layout for layout in chain(self._own, map(bundled, BUNDLED)) if layout.reader in readers)

    def _objects(self, node: Mapping[str, Any], root: Mapping[str, Any], depth: int) -> list[Draft]:
        values = paths.read(node)
        for layout in self._layouts("json"):
            if fits(layout, values) and (draft := self._object(layout, node, root, depth)).has_words():
                return [draft]
        if depth and (drafts := self._wrapped(node, root, depth - 1)):
            return drafts
        draft = self._object(bundled("own"), node, root, depth)
        return [draft] if draft.has_words() else []

    def _wrapped(self, node: Mapping[str, Any], root: Mapping[str, Any], depth: int) -> list[Draft]:
        drafts: list[Draft] = []
        refusal = None
        for listed in envelopes.wrapped(node):
            if not listed:
                refusal = NoAlarmError(Message("This is no alarm: the list is empty"))
            for entry in listed[:MAX_ALARMS]:
                try:
                    drafts += self._objects(entry, root, depth) if isinstance(entry, Mapping) else []
                except NoAlarmError as error:
                    refusal = refusal or error
                if len(drafts) >= MAX_ALARMS:
                    break
            if drafts:
                return drafts
        if refusal:
            raise refusal
        return []

    def _object(self, layout: Layout, node: Mapping[str, Any], root: Mapping[str, Any], depth: int) -> Draft:
        draft = self._draft(layout, paths.read(node), depth)
        if layout.unit_name:
            names = paths.read(root)
            for key in draft.pieces["unit_ids"]:
                draft.unit_names[key] = [*names(layout.unit_name.replace("{id}", key[:40])), ""][0]
        if layout.verbatim:
            draft.findings += _unread_keys(layout, node)
        return draft

    def _text(self, text: str, depth: int) -> Draft:
        """The draft by the first layout that gives words. The last of ours takes any text."""
        callout = _CALLOUT.match(text)
        assert callout
        # An over-long remark must not push the units below it out of the text.
        text = "\n".join(line[:MAX_VALUE] for line in text[callout.end() :].splitlines())[:MAX_TEXT]
        draft = Draft("")
        for layout in self._layouts("labels", "separated"):
            if layout.match is None or layout.match.search(text):
                read = labels.read if layout.reader == "labels" else separated.read
                values = read(layout.rewritten("payload", text), layout)
                if fits(layout, values) and (draft := self._draft(layout, values, depth)).has_words():
                    break
        draft.pieces["addresses"] += re.findall("&..", callout[1])
        return draft

    def _draft(self, layout: Layout, values: Values, depth: int) -> Draft:
        require_alarm(layout, values)
        draft = fill(layout, values)
        if layout.unlabelled:
            draft.lines = tidied(layout, "remarks", values(labels.UNLABELLED))
        if layout.reader == "labels":
            draft.pieces["remarks"] += tidied(layout, "remarks", values(PERSON))
        texts, draft.pieces["text"] = draft.pieces["text"], []
        for text in texts[:MAX_TEXTS] if depth else ():
            try:
                for inner in self._drafts(text, depth - 1)[:1]:
                    draft.add(inner)
            except NoAlarmError:
                # What a remark says cannot call off an alarm that has a keyword.
                if not draft.has_words():
                    raise
        is_described = draft.lines or any(draft.pieces[name] for name in ("keyword", "location", "remarks"))
        if layout.otherwise and draft.pieces["addresses"] and not is_described:
            draft.pieces["keyword"] = [layout.otherwise]
        return draft


def _age(alarm: Alarm) -> float:
    return -alarm.time.timestamp() if isinstance(alarm.time, datetime) else 0


def _unread_keys(layout: Layout, node: Mapping[str, Any]) -> list[Finding]:
    """A misspelt key must not go unnoticed. Its value is not shown, because it may be private."""
    unread = []
    for key, value in islice(node.items(), _MAX_KEYS_REPORTED):
        alone = fill(layout, paths.read({key: value}))
        is_read = alone.findings or any(alone.pieces.values()) or str(key).lower() in layout.no_alarm
        if not is_read and value not in (None, "", []):
            unread.append(repr(str(key)[:40]))
    message = Message("These keys of the alarm were not read: {keys}", keys=", ".join(unread))
    return [Finding("unread-field", "warning", message)] if unread else []
