"""Decide whether an alarm plays. It is left out only on proof, and in every doubt it plays."""

from __future__ import annotations

import re
from collections.abc import Sequence
from datetime import datetime, timedelta
from typing import Literal, NamedTuple

from .config import Alarms
from .duplicates import Gist, has_the_same_id, is_same_incident, says_the_same
from .entries import Entry, Reason, State

RECENT = timedelta(minutes=30)
"""An alarm that is found in a list, as at the first poll, plays up to this age."""
USEFUL_FOR = timedelta(hours=1)
"""How long an accepted alarm is worth hearing, and how long a change to it counts as an update."""
# BOSWatch 2 allows as much between the addresses of an Express-Alarm and its text.
_TEXT_FOLLOWS = timedelta(seconds=15)
# No text ever follows a five-tone code.
_FIVE_TONES = re.compile("[0-9]{5}")

Delivery = Literal["sent", "added", "found", "retained"]
"""How an alarm has come:

- ``sent``: as a message of its own, just now.
- ``added``: in a list that lacked it a moment ago, or had it in another form.
- ``found``: in a list in which it may have stood for long, as at the first poll.
- ``retained``: as a message that the broker had stored before the station subscribed.
"""


class Arrival(NamedTuple):
    gist: Gist
    now: datetime
    delivery: Delivery = "sent"
    is_for_others: bool = False
    """Whether each unit and pager address in it is known to be another station's."""


class Decision(NamedTuple):
    state: State
    reason: Reason
    incident: tuple[Entry, ...] = ()
    """The earlier entries that it changes or cancels, the latest first."""
    joins: tuple[Entry, ...] = ()
    """The pager addresses that came just before it, without text."""


def decide(new: Arrival, journal: Sequence[Entry], settings: Alarms) -> Decision:
    """What becomes of an alarm. It is a pure function. The ``journal`` has the latest entry first."""
    joins = () if new.is_for_others and new.gist.is_bare_address else _bare_addresses(new, journal)
    gist = new.gist.joined_with([each.gist for each in joins])
    new = new._replace(gist=gist)
    # A pager address that still waits is replaced by the new alarm, which therefore cannot be its double.
    called = [each for each in journal if each.was_called and each.state != "failed"]
    called = [each for each in called if each.state != "waiting" or each not in joins]
    incident = _incident(new, called)

    if original := _original(new, called, incident, timedelta(seconds=settings.double_seconds)):
        return Decision("double", Reason("double", original.number), joins=joins)
    if _is_old(new, journal, is_known=bool(incident)):
        return Decision("old", Reason("old"))
    if gist.cancelled:
        return Decision("waiting", Reason("cancellation"), incident, joins)
    if incident and not _told_by(gist, incident, incident):
        return Decision("waiting", Reason("update", incident[0].incident), incident, joins)
    if new.is_for_others and not joins:
        return Decision("not-ours", Reason("not-ours"))
    if gist.is_bare_address and not all(map(_FIVE_TONES.fullmatch, gist.addresses)):
        return Decision("waiting", Reason("awaits-text"), joins=joins)
    return Decision("waiting", Reason("new" if gist.format else "unreadable"), joins=joins)


def entries_of(gist: Gist, journal: Sequence[Entry]) -> list[Entry]:
    """The entries of the latest incident that this alarm belongs to."""
    latest = next((each for each in journal if is_same_incident(gist, each.gist)), None)
    return [each for each in journal if latest and each.incident == latest.incident]


def _bare_addresses(new: Arrival, journal: Sequence[Entry]) -> tuple[Entry, ...]:
    """In an Express-Alarm our address comes alone, and the text follows on an address that all share."""
    if not new.gist.addresses or new.delivery != "sent":
        return ()
    return tuple(
        each
        for each in journal
        if each.gist.is_bare_address
        and each.state not in ("not-ours", "old", "no-alarm")
        and _came_within(_TEXT_FOLLOWS, each, new)
        and (each.state == "waiting" or not new.gist.is_bare_address)
    )


def _incident(new: Arrival, called: Sequence[Entry]) -> tuple[Entry, ...]:
    """The entries of the running incident that the new alarm belongs to, if there is one."""
    going_on = [
        each
        for each in called
        if (new.gist.cancelled or not (each.cancelled or each.closed))
        and (_came_within(USEFUL_FOR, each, new) or _is_same_item(new.gist, each.gist))
    ]
    return tuple(entries_of(new.gist, going_on))


def _original(
    new: Arrival, called: Sequence[Entry], incident: Sequence[Entry], window: timedelta
) -> Entry | None:
    """The alarm of which this one is a double."""
    gist = new.gist
    fresh = [
        each
        for each in called
        # After a cancellation or a closing, the same words call the crews anew.
        if each.cancelled == gist.cancelled
        and (gist.cancelled or not each.closed)
        and (
            each.is_pending
            or _came_within(window, each, new)
            or (new.delivery != "sent" and _is_same_item(gist, each.gist))
        )
    ]
    original = _told_by(gist, fresh, incident)
    # A cancellation may mean any earlier alarm. So it is no double once another alarm has come, and an
    # alarm is no double once a cancellation has come that fits no incident.
    since = [each for each in called if original and each.number > original.number]
    if gist.cancelled:
        return None if since else original
    return None if any(each.gist.cancelled and not each.update_of for each in since) else original


def _told_by(gist: Gist, earlier: Sequence[Entry], incident: Sequence[Entry]) -> Entry | None:
    """The latest of the earlier entries with these words, if together they have called all these units."""
    # A sender that takes a change back tells something new, though it has used these words before.
    last_word = next((each for each in incident if each.gist.format == gist.format), None)
    if last_word and not says_the_same(gist, last_word.gist):
        return None
    same = [each for each in earlier if says_the_same(gist, each.gist)]
    units = {unit for each in same for unit in each.gist.units}
    return same[0] if same and gist.units <= units else None


def _is_old(new: Arrival, journal: Sequence[Entry], is_known: bool) -> bool:
    gist = new.gist
    if new.delivery == "sent":
        return False
    if new.delivery == "added":
        was_there = [each for each in journal if each.state == "old" and _is_same_item(gist, each.gist)]
        return _told_by(gist, was_there, ()) is not None
    if gist.time is None:
        return new.delivery == "retained"
    return not is_known and new.now - gist.time > RECENT


def _is_same_item(new: Gist, old: Gist) -> bool:
    """Whether a list shows the same item again. An id alone may be that of a fire alarm system."""
    return new.time == old.time and (new.time is not None or has_the_same_id(new, old))


def _came_within(span: timedelta, entry: Entry, new: Arrival) -> bool:
    """A clock that was set back proves nothing."""
    return timedelta(0) <= new.now - entry.received_at < span
