"""Tell a polled server's notice from an alarm, also where its words are not those of a known notice."""

from __future__ import annotations

import json
import re
from contextlib import suppress
from pathlib import Path

from hostspecs import Alarm, NoAlarmError, OptaError
from hostspecs.bundled import read_table

from ..duplicates import Gist
from ..urgency import ROUTINE, urgency_of

_TEXT = frozenset({"text"})
_PATTERNS = [row["pattern"] for row in read_table(Path(__file__).with_name("notices.tsv"))]
_SERVERS_WORDS = re.compile(rf"\b(?:{'|'.join(_PATTERNS)})\b", re.IGNORECASE)
_XML_ROOT = re.compile(rb"\W*?(?:<\?.*?\?>\s*)?<([\w:.-]+)")


class Notices:
    """Remembers the shapes in which a server sends its alarms and its empty lists."""

    def __init__(self) -> None:
        self._of_alarms: frozenset[str] = frozenset()
        self._of_empty_lists: frozenset[str] = frozenset()

    def is_notice(self, payload: bytes, read: Alarm | OptaError) -> bool:
        """Whether this answer is a notice. The shape of any other that can be read is remembered."""
        # Plain text has no shape to go by.
        shape, known = _shape(payload), (self._of_alarms | self._of_empty_lists) - _TEXT
        has_turned_to_text = bool(known) and shape == _TEXT
        if isinstance(read, NoAlarmError):
            if read.kind != "notice":
                self._of_empty_lists = shape
            return read.kind == "notice"
        if not isinstance(read, Alarm):
            return has_turned_to_text
        if not shape & known and _is_vague(read):
            has_servers_words = _SERVERS_WORDS.search(f"{read.keyword} {read.remarks}")
            # A first alarm need not look like the empty list before it.
            if has_turned_to_text or self._of_alarms - _TEXT or has_servers_words:
                return True
        self._of_alarms = shape
        return False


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
    has_facts = alarm.location or alarm.units or alarm.addresses or alarm.time or alarm.earlier
    return not (has_facts or alarm.cancelled or alarm.test) and urgency_of(Gist.of(alarm, str)) == ROUTINE
