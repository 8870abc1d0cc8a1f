"""What a station remembers of each alarm."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import datetime
from typing import Any, Literal, NamedTuple, get_args

from hostspecs import Alarm, Finding, Message

from ..language import finding_to_dict, translate
from .duplicates import Gist

Called = Literal["waiting", "playing", "played", "failed"]
State = Literal[Called, "double", "old", "not-ours", "no-alarm"]
ReasonCode = Literal[
    "new",
    "update",
    "cancellation",
    "unreadable",
    "awaits-text",
    "double",
    "joined",
    "old",
    "not-ours",
    "closed",
    "draft",
    "no-alarm",
    "queue-full",
    "given-up",
]


class Reason(NamedTuple):
    """Why an alarm plays, or does not."""

    code: ReasonCode
    other: int | None = None
    """The number of the alarm that it repeats, changes or is joined with."""

    @property
    def message(self) -> Message:
        return {
            "new": Message("Nothing shows that it has been announced"),
            "update": Message("It changes alarm {number}", number=self.other),
            "cancellation": Message("The crews are called back"),
            "unreadable": Message("It cannot be read, and may be an alarm"),
            "awaits-text": Message("A pager address came without text"),
            "double": Message("It tells nothing that alarm {number} has not told", number=self.other),
            "joined": Message("This pager address is part of alarm {number}", number=self.other),
            "old": Message("It was there before, or its time is long past"),
            "not-ours": Message("Each of its units and pager addresses is another station's"),
            "closed": Message("The sender has closed it"),
            "draft": Message("The sender has not published it yet"),
            "no-alarm": Message("It calls nobody"),
            "queue-full": Message("Too many alarms are waiting"),
            "given-up": Message("It could not be played while it was of use"),
        }[self.code]


@dataclass(kw_only=True, eq=False)
class Entry:
    number: int
    source: str
    received_at: datetime
    state: State
    reason: Reason
    gist: Gist
    alarm: Alarm | None = None
    """None if no alarm could be read."""
    details: dict[str, Any] | None = None
    """The alarm as a screen shows it."""
    text: str = ""
    findings: tuple[Finding, ...] = ()
    """What was found in reading it and putting it into words."""
    mishaps: tuple[Finding, ...] = ()
    """What went wrong in the station, at the latest attempt to play it."""
    urgency: int = 0
    attempts: int = 0
    """How often playing it has failed."""
    update_of: int | None = None
    """The number of the first entry of its incident, unless it is that entry."""
    new_units: tuple[str, ...] = ()
    closed: bool = False
    cancelled: bool = False
    """Whether it is a cancellation, or one has followed it."""

    @property
    def incident(self) -> int:
        return self.update_of or self.number

    @property
    def is_pending(self) -> bool:
        return self.state in ("waiting", "playing")

    @property
    def was_called(self) -> bool:
        """Whether it was meant to be heard, and not left out."""
        return self.state in get_args(Called)

    @property
    def at(self) -> datetime:
        """The alarm's own time. The time of arrival stands in for one that is missing or lies ahead."""
        return min(self.gist.time or self.received_at, self.received_at)

    @property
    def all_findings(self) -> list[Finding]:
        return list(dict.fromkeys((*self.mishaps, *self.findings)))

    def to_dict(self, lang: str) -> dict[str, Any]:
        return {
            "number": self.number,
            "received_at": self.received_at.isoformat(timespec="seconds"),
            "at": self.at.isoformat(timespec="seconds"),
            "source": self.source,
            "state": self.state,
            "reason": {"code": self.reason.code, "message": translate(self.reason.message, lang)},
            "urgent": self.urgency > 0,
            "attempts": self.attempts,
            "update_of": self.update_of,
            "new_units": list(self.new_units),
            "cancelled": self.cancelled,
            "closed": self.closed,
            "text": self.text,
            "findings": [finding_to_dict(finding, lang) for finding in self.all_findings],
            "alarm": self.details,
        }
