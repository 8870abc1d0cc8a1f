"""Tell a polled server's notice from an alarm, also where its words are not those of a known notice."""

from __future__ import annotations

import json
import re
from contextlib import suppress

from hostspecs import Alarm, NoAlarmError, OptaError

from ..duplicates import Gist
from ..urgency import ROUTINE, urgency_of

_TEXT = frozenset({"text"})
_SERVERS_WORDS = re.compile(
    r"\b(?:error|invalid|denied|failed|wrong|unknown|un(?:available|auth\w+)|authenticat\w+|maintenance|expired"
    r"|token|key|log ?in|passwor[dt]|requests?|limit\w*|quota|retry|try again|please|time-?out|server|api"
    r"|fehler|ung(?:ü|ue)ltig\w*|wartung\w*|anmeld\w+|angemeldet|anfragen|zugriff|berechtig\w+"
    r"|versuchen sie|wieder (?:da|für sie)|geht es weiter)\b",
    re.IGNORECASE,
)
_XML_ROOT = re.compile(rb"\W*?(?:<\?.*?\?>\s*)?<([\w:.-]+)")


class Notices:
    """Remembers the shapes in which a server sends its alarms and its empty lists."""

    def __init__(self) -> None:
        self._shapes: dict[bool, frozenset[str]] = {}
        """That of the latest answer with an alarm, and that of the latest without one."""

    def is_notice(self, payload: bytes, read: Alarm | OptaError) -> bool:
        """Whether this answer is the server's own word. Any other that can be read teaches its shape."""
        shape, known = _shape(payload), frozenset().union(*self._shapes.values())
        # A server that sends text has no shape to go by, and its empty list need not look like its alarms.
        is_unusual = not (shape - _TEXT) & known
        has_changed = is_unusual and bool(known - _TEXT) and (shape == _TEXT or True in self._shapes)
        if isinstance(read, NoAlarmError):
            is_notice = read.kind == "notice"
        elif isinstance(read, Alarm):
            has_servers_words = _SERVERS_WORDS.search(f"{read.keyword} {read.remarks}")
            is_notice = _is_vague(read) and (has_changed or (is_unusual and bool(has_servers_words)))
        else:
            return has_changed and shape == _TEXT
        if not is_notice:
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
    facts = (
        alarm.location,
        alarm.units,
        alarm.addresses,
        alarm.time,
        alarm.cancelled,
        alarm.test,
        alarm.earlier,
    )
    return not any(facts) and urgency_of(Gist.of(alarm, str)) == ROUTINE
