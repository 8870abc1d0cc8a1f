"""Tell a polled server's notice from an alarm, also where its words are not those of a known notice."""

from __future__ import annotations

import json
import re
from contextlib import suppress

from hostspecs import Alarm, NoAlarmError, OptaError

from ..duplicates import Gist
from ..urgency import ROUTINE, urgency_of

_TEXT = frozenset({"text"})
_XML_ROOT = re.compile(rb"\W*?(?:<\?.*?\?>\s*)?<([\w:.-]+)")


class Notices:
    """Remembers the shapes in which a server sends its alarms and its empty lists."""

    def __init__(self) -> None:
        self._shapes: dict[bool, frozenset[str]] = {}
        """That of the latest answer with an alarm, and that of the latest without one."""
        self._has_answered = False
        self._first_words: tuple[str, str] | None = None

    def is_notice(self, payload: bytes, read: Alarm | OptaError) -> bool:
        """Whether this answer is the server's own word. Any other that can be read teaches its shape."""
        shape, known = _shape(payload), frozenset().union(*self._shapes.values())
        # A server that sends text has no shape to go by.
        has_changed = bool(known - _TEXT) and not shape & known
        if isinstance(read, NoAlarmError):
            is_notice = read.kind == "notice"
        elif not isinstance(read, Alarm):
            return has_changed and shape == _TEXT
        elif not self._has_answered and _is_vague(read):
            # So a server may answer a wrong key from the start. Other words after these are an alarm.
            self._first_words = self._first_words or (read.keyword, read.remarks)
            is_notice = self._first_words == (read.keyword, read.remarks)
        else:
            is_notice = has_changed and _is_vague(read)
        if not is_notice:
            self._has_answered = True
            self._shapes[isinstance(read, Alarm)] = shape
        return is_notice


def _shape(payload: bytes) -> frozenset[str]:
    """The keys of a JSON object, the root of XML, or the kind of any other answer. Empty for an empty one."""
    with suppress(ValueError, RecursionError):
        value = json.loads(payload.strip() or "null")
        if isinstance(value, dict | list | None):
            return frozenset({"[]"} if isinstance(value, list) else (f'"{key}"' for key in value or ()))
    if root := _XML_ROOT.match(payload[:1000]):
        return frozenset({f"<{root[1].decode()}>"})
    # Damaged JSON may be an alarm.
    return frozenset() if payload.lstrip().startswith((b"{", b"[")) else _TEXT


def _is_vague(alarm: Alarm) -> bool:
    """Whether it is only a few words, with nothing else that an alarm has."""
    has_facts = (
        alarm.location or alarm.units or alarm.addresses or alarm.time or alarm.cancelled or alarm.test
    )
    return not has_facts and urgency_of(Gist.of(alarm, str)) == ROUTINE
