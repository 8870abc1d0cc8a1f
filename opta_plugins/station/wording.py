"""Put an entry into words, as the moment of playing asks for: in full, short, late or once more."""

from __future__ import annotations

import logging
from dataclasses import replace
from datetime import datetime, timedelta, timezone

from hostspecs import Alarm, AlarmError, Utterance
from speech.announcement import Template, adapted, unreadable

from ..host import Host
from .conditions import OUR_FAULT
from .config import Speech
from .entries import Entry

_LONG_WAIT = timedelta(minutes=1)
# More than a sender's clock is usually off, and than an alarm takes to reach us.
_LONG_AGO = timedelta(minutes=5)

_log = logging.getLogger("opta_plugins.station")


class Wording:
    def __init__(self, host: Host, template: Template, settings: Speech) -> None:
        self._host = host
        self._template = template
        self._settings = settings

    def of_alarm(self, alarm: Alarm) -> Utterance:
        """The plain announcement."""
        return self._announce(alarm, self._template, self._settings.repeat)

    def of_entry(self, entry: Entry, *, short: bool = False, again: bool = False) -> Utterance:
        """What is said of the entry now. If that fails, the crews hear that an alarm has come."""
        if entry.alarm is None:
            return unreadable(AlarmError(OUR_FAULT))._replace(findings=())
        late = not again and entry.is_pending and _is_late(entry)
        alarm = entry.alarm
        if (late or again) and not alarm.time:
            alarm = replace(alarm, time=entry.received_at)
        try:
            is_update = entry.reason.code == "update"
            template = adapted(self._template, alarm, update=is_update, short=short, late=late, again=again)
            return self._announce(alarm, template, self._settings.repeat and not (short or again))
        except Exception:
            _log.exception("Putting an alarm into words failed")
            return unreadable(AlarmError(OUR_FAULT))

    def _announce(self, alarm: Alarm, template: Template, repeat: bool) -> Utterance:
        return self._host.announce(alarm, template=template, repeat=repeat, group=self._settings.group)


def _is_late(entry: Entry) -> bool:
    """An update carries the time at which its incident began, and is not late because of that."""
    now = datetime.now(timezone.utc)
    return now - entry.received_at > _LONG_WAIT or (not entry.update_of and now - entry.at > _LONG_AGO)
