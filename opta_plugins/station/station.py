"""Takes the sources' payloads, has each alarm decided, and puts it into the journal and the queue."""

from __future__ import annotations

import logging
import threading
import time
from dataclasses import replace
from datetime import datetime, timezone

from hostspecs import Alarm, AlarmError, Finding, Message, NoAlarmError, OptaError
from hostspecs.alarms import MAX_UNITS

from ..announcing.alarm_reading import Source
from ..host import Host
from ..service.alarm_details import alarm_to_dict
from ..service.page_texts import ALARM_STATES
from .announcer import Announcer
from .conditions import OUR_FAULT, Report
from .config import StationFile
from .decision import RECENT, Arrival, Decision, Delivery, decide, entries_of
from .duplicates import Gist
from .entries import Entry, Reason
from .journal import MAX_ENTRIES, Journal
from .own_units import Membership
from .playback import Playback
from .redaction import Secrets
from .turns import Turn
from .unsaid import Mark, digest, private_marks
from .urgency import ROUTINE, urgency_of
from .wording import Wording

TEXT_WAIT_SECONDS = 8.0
"""How long a pager address without text waits for one. A text that comes a little later still plays."""
_QUEUE_FULL = Finding("queue-full", "error", Reason("queue-full").message)

# A longer field is cut, since no announcement says that much of it.
_LONGEST_FIELD = 4000

_log = logging.getLogger("opta_plugins.station")


class Station:
    """Sources hand it their payloads, from any thread. Its ``playback`` plays them."""

    def __init__(
        self,
        host: Host,
        wording: Wording,
        announcer: Announcer,
        journal: Journal,
        file: StationFile,
        secrets: Secrets,
        report: Report,
    ) -> None:
        self.announcer = announcer
        self.journal = journal
        self.membership = Membership(host, file.own)
        self.playback = Playback(announcer, wording, journal, file.speech.again_after, self._log)
        self._host = host
        self._wording = wording
        self._settings = file.alarms
        self._secrets = secrets
        self._report = report
        self._admitting = threading.Lock()

    def resume(self) -> None:
        """Open the journal, and go on where the last run has ended."""
        self.journal.open(self.membership.key_of, self._take_up)

    def _take_up(self, stored: list[Entry]) -> None:
        """Take the journal's stored entries. If new alarms have come first, only the unheard ones."""
        with self._admitting:
            if self.journal.latest():
                unheard = enumerate((each for each in stored if each.is_pending), self.journal.next_number())
                stored = [_renumbered(each, number) for number, each in unheard]
                self.journal.add(*stored)
            else:
                self.journal.restore(stored)
        for entry in stored:
            if not (entry.text or entry.details):
                self._describe(entry)
        self.playback.resume(stored)

    def receive(self, source: str, payload: Source, delivery: Delivery = "sent") -> list[Entry]:
        """Take the alarms of a payload, and return once they are on disk. The latest one's entry is last."""
        read = self.read(payload)
        if isinstance(read, Alarm | NoAlarmError):
            entries = [self.take_no_alarm(source, why, each) for why, each in calling_nobody(read)]
        else:
            entries = [self.take_unread(source, read, payload, delivery)]
        if isinstance(read, Alarm):
            for each in read.earlier[::-1]:
                in_list: Delivery = "found" if is_behind(each, read) else "added"
                entries.append(self.take(source, each, in_list if delivery == "sent" else delivery))
            # In a list, nothing tells to which alarm a name belongs.
            names = frozenset() if read.earlier or read.closed else private_marks(read, _text_of(payload))
            entries.append(self.take(source, read, delivery, names))
        self.journal.wait_until_written()
        return entries

    def read(self, payload: Source) -> Alarm | OptaError:
        try:
            return self._host.read_alarm(self._secrets.hide(payload))
        except OptaError as error:
            return error
        except Exception:
            _log.exception("Reading an alarm failed")
            return AlarmError(OUR_FAULT)

    def take(
        self, source: str, alarm: Alarm, delivery: Delivery, names: frozenset[Mark] = frozenset()
    ) -> Entry:
        alarm = self.membership.own_first(_essentials(alarm))
        is_for_others = self.membership.is_for_others(alarm.addresses, alarm)
        gist = self._gist(alarm)
        gist = gist._replace(marks=gist.marks | names, source=source)
        return self._admit(source, gist, delivery, is_for_others, alarm)

    def take_unread(self, source: str, error: OptaError, payload: Source, delivery: Delivery) -> Entry:
        """The crews hear that an alarm has come which cannot be read."""
        gist = Gist("", digest(payload))
        is_for_others = self.membership.is_for_others(getattr(error, "addresses", ()), None)
        finding = Finding(error.code, "error", error.message)
        return self._admit(source, gist, delivery, is_for_others, None, finding)

    def take_no_alarm(self, source: str, error: NoAlarmError, alarm: Alarm | None) -> Entry:
        """List a payload that calls nobody. ``alarm`` is its closed alarm or its draft, if it has one."""
        alarm = alarm and _essentials(alarm)
        is_closed = error.kind == "closed"
        if alarm and is_closed:
            self.set_closed(alarm, True)
        with self._admitting:
            entry = Entry(
                number=self.journal.next_number(),
                source=source,
                received_at=datetime.now(timezone.utc),
                state="no-alarm",
                reason=Reason("closed" if is_closed else "draft" if error.kind == "draft" else "no-alarm"),
                gist=self._gist(alarm) if alarm else Gist("", ""),
                alarm=alarm,
                findings=(Finding(error.code, "info", error.message),),
                closed=is_closed,
            )
            self.journal.add(entry)
        self._describe(entry)
        self._log(entry)
        return entry

    def set_closed(self, alarm: Alarm, closed: bool) -> None:
        """Mark the alarm's incident as closed or open. An alarm that waits in the queue still plays."""
        called = [each for each in self.journal.latest() if each.was_called]
        entries = entries_of(self._gist(_essentials(alarm)), called)
        for entry in entries:
            entry.closed = closed
        self.journal.save(*entries)

    def _gist(self, alarm: Alarm) -> Gist:
        return Gist.of(alarm, self.membership.key_of)

    def _admit(
        self,
        source: str,
        gist: Gist,
        delivery: Delivery,
        is_for_others: bool,
        alarm: Alarm | None,
        *findings: Finding,
    ) -> Entry:
        with self._admitting:
            arrival = Arrival(gist, datetime.now(timezone.utc), delivery, is_for_others)
            decision = decide(arrival, self.journal.latest(), self._settings)
            entry = self._entry(source, arrival, decision, alarm)
            entry.findings = findings
            if entry.state == "waiting" and self._is_turned_away(entry):
                entry.state, entry.reason, entry.mishaps = "failed", Reason("queue-full"), (_QUEUE_FULL,)
            is_queued = entry.state == "waiting"
            self.journal.add(entry)
            if entry.state != "failed":
                self._carry_out(entry, decision)
        # Outside the lock and after queueing, so that the gong does not wait for the words.
        self._describe(entry)
        if not is_queued:
            self._log(entry)
        return entry

    def _entry(self, source: str, arrival: Arrival, decision: Decision, alarm: Alarm | None) -> Entry:
        gist, incident = arrival.gist, decision.incident
        if alarm and (pages := [each.alarm for each in decision.joins[::-1] if each.alarm]):
            alarm = _joined(pages, alarm)
            gist = gist.joined_with([each.gist for each in decision.joins])
        known = {unit for each in incident for unit in each.gist.units}
        added = alarm.units if alarm and decision.reason.code == "update" else ()
        return Entry(
            number=self.journal.next_number(),
            source=source,
            received_at=arrival.now,
            state=decision.state,
            reason=decision.reason,
            gist=gist,
            alarm=alarm,
            urgency=max([urgency_of(gist), *(each.urgency for each in incident)]),
            update_of=incident[0].incident if incident else None,
            new_units=tuple(unit for unit in added if self.membership.key_of(unit) not in known),
            cancelled=gist.cancelled,
        )

    def _is_turned_away(self, entry: Entry) -> bool:
        """Only an HTTP sender learns of a refusal, so the other sources may fill the whole journal."""
        limit = self._settings.max_waiting if entry.source == "http" else MAX_ENTRIES
        return entry.urgency == ROUTINE and not entry.cancelled and len(self.playback.queue) >= limit

    def _carry_out(self, entry: Entry, decision: Decision) -> None:
        for earlier in decision.incident if entry.cancelled else ():
            earlier.cancelled = True
            self.journal.save(earlier)
        due = time.monotonic() + TEXT_WAIT_SECONDS if entry.reason.code == "awaits-text" else 0
        for page in decision.joins:
            if turn := self.playback.queue.withdraw(page):
                # Further addresses do not lengthen the wait.
                due = min(due, turn.due)
                page.state, page.reason = "double", Reason("joined", entry.number)
                self.journal.save(page)
                self._log(page)
        if entry.state == "waiting":
            self.playback.queue.put(Turn(entry, due))

    def _describe(self, entry: Entry) -> None:
        """Give the entry the text and the fields that the list shows."""
        if entry.state != "no-alarm":
            words = self._wording.of_entry(entry)
            entry.text = entry.text or words.text
            entry.findings = tuple(dict.fromkeys((*entry.findings, *words.findings)))
        try:
            if entry.alarm:
                entry.details = alarm_to_dict(self._host, entry.alarm, self.membership.is_own)
        except Exception:
            _log.exception("Describing an alarm failed")
        self.journal.save(entry)

    def _log(self, entry: Entry) -> None:
        """Findings quote the alarm, so only their codes are logged unless its text is asked for."""
        findings, outcome = entry.all_findings, ALARM_STATES[entry.state]
        line = Message(
            "Alarm {number} from {source}: {outcome}",
            number=entry.number,
            source=entry.source,
            outcome=outcome,
        )
        if self._settings.log_text and entry.text:
            line = Message("{first}. {second}", first=line, second=entry.text)
        elif codes := dict.fromkeys(each.code for each in findings if each.severity != "info"):
            line = Message("{text} [{codes}]", text=line, codes=", ".join(codes))
        self._report([Finding("alarm-logged", "error" if entry.state == "failed" else "info", line)])
        self._report(findings if self._settings.log_text else ())


def is_behind(alarm: Alarm, later: Alarm) -> bool:
    """Whether it is over `RECENT` before both now and the later alarm. One clock alone may be wrong."""
    if not (isinstance(later.time, datetime) and isinstance(alarm.time, datetime)):
        return False
    return min(later.time, datetime.now(timezone.utc)) - alarm.time > RECENT


def calling_nobody(read: Alarm | NoAlarmError) -> list[tuple[NoAlarmError, Alarm | None]]:
    """The items of a payload that call nobody, the earliest first: each cause, with its alarm if any."""
    if isinstance(read, NoAlarmError):
        return [(read, each) for each in read.alarms[::-1] or [None]]
    closing = NoAlarmError(Reason("closed").message)
    closing.kind = "closed"
    return [(closing, each) for each in read.closed[::-1]]


def _text_of(payload: Source) -> str:
    return payload.decode(errors="replace") if isinstance(payload, bytes) else str(payload)


def _renumbered(entry: Entry, number: int) -> Entry:
    """The numbers of the other entries of its incident are no longer known."""
    code = "new" if entry.reason.code == "update" else entry.reason.code
    return replace(entry, number=number, update_of=None, reason=Reason(code))


def _essentials(alarm: Alarm) -> Alarm:
    """The alarm without the others of its list, and without more text than is ever said."""
    return replace(
        alarm,
        keyword=alarm.keyword[:_LONGEST_FIELD],
        location=alarm.location[:_LONGEST_FIELD],
        remarks=alarm.remarks[:_LONGEST_FIELD],
        earlier=(),
        closed=(),
    )


def _joined(pages: list[Alarm], text: Alarm) -> Alarm:
    """The text of an Express-Alarm, with the addresses and units of the pagers that were called for it."""
    units = dict.fromkeys(unit for each in (*pages, text) for unit in each.units)
    addresses = dict.fromkeys(address for each in (*pages, text) for address in each.addresses)
    return replace(text, units=list(units)[:MAX_UNITS], addresses=list(addresses)[:MAX_UNITS])
