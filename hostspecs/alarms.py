"""What is to be announced."""

from __future__ import annotations

import datetime
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from .errors import AlarmError, LimitError
from .messages import Finding, Message

MAX_UNITS = 500
BARE_CANCELLATION = "Einsatzabbruch"
"""The keyword of a cancellation that has no other text."""
INCOMPLETE = "Ein Teil des Alarms ist unlesbar."
NO_TEXT = "Alarm ohne Text"
"""The keyword of an alarm that has nothing but the address of a pager."""
TOO_MANY_UNITS = Finding(
    "too-many-units", "warning", Message("An alarm has at most {limit} units", limit=MAX_UNITS)
)

Payload = str | Mapping[str, Any]
"""What a sender delivers: a JSON object, or any other text."""

TRUTH = {
    **dict.fromkeys(("1", "true", "yes", "ja"), True),
    **dict.fromkeys(("0", "false", "no", "nein"), False),
}

Reason = Literal["private", "machine", "boilerplate", "repeated", "layout"]


class Unsaid(NamedTuple):
    """A value of the payload that is not announced.

    >>> Unsaid("Anrufer", "private").value
    ''

    ``label`` is as the sender wrote it, and empty for a value that had none. The ``reason`` is one of:

    - ``private``: a person's name, address or number, or a secret. The ``value`` is not kept.
    - ``machine``: an id, a code, a position or another detail that is meant for programs.
    - ``boilerplate``: what the sender writes around every alarm.
    - ``repeated``: the announcement has it already, as a town has its postcode.
    - ``layout``: a layout file leaves it out. The ``value`` may be private, and is not kept.
    """

    label: str
    reason: Reason
    value: str = ""


@dataclass(frozen=True, kw_only=True)
class Alarm:
    """An alarm. What is empty is left out of the announcement.

    >>> Alarm(keyword="B3", location="Hauptstr. 12", units=["FL Pfuhl 40/1"]).units
    ('FL Pfuhl 40/1',)
    """

    keyword: str = ""
    location: str = ""
    units: Sequence[str] = ()
    """OPTAs or written call names."""
    remarks: str = ""
    time: str | datetime.time | datetime.datetime | None = None
    """From `Host.read_alarm` it is a datetime with a zone, if the payload has a date."""
    siren: bool | None = None
    """Whether the crews drive with lights and siren. None leaves it unsaid."""
    test: bool = False
    unit_ids: Mapping[str, str] = field(default_factory=dict, hash=False)
    """More units, by the sender's own ids. Each has the name, or "", to say if the directory lacks the id."""
    id: str = ""
    """The sender's number for the incident."""
    addresses: Sequence[str] = ()
    """Where it was sent to: RICs, ISSIs, sub-addresses or five-tone codes."""
    format: str = ""
    findings: Sequence[Finding] = ()
    """What could not be read."""
    earlier: Sequence[Alarm] = ()
    """The other open alarms of the same list, the latest first."""
    cancelled: bool = False
    """Whether the sender calls the crews back."""
    unsaid: Sequence[Unsaid] = field(default=(), compare=False)
    """The payload's values that are not announced, each with the reason. Equal alarms may differ in them."""
    closed: Sequence[Alarm] = ()
    """The closed alarms of the same list, the latest first."""

    def __post_init__(self) -> None:
        kinds = {"units": str, "addresses": str, "findings": Finding, "unsaid": Unsaid}
        for name, kind in (*kinds.items(), ("earlier", Alarm), ("closed", Alarm)):
            object.__setattr__(self, name, _listed(getattr(self, name), kind, name))
        for name in ("keyword", "location", "remarks", "id", "format"):
            object.__setattr__(self, name, _text(getattr(self, name), name))
        ids = {_text(key, "unit_ids"): _text(name, "unit_ids") for key, name in self.unit_ids.items()}
        object.__setattr__(self, "unit_ids", ids)
        if not isinstance(self.time, datetime.time | datetime.datetime | None):
            object.__setattr__(self, "time", _text(self.time, "time"))
        object.__setattr__(self, "siren", _truth(self.siren, "siren"))
        for name in ("test", "cancelled"):
            object.__setattr__(self, name, bool(_truth(getattr(self, name), name)))
        if len(self.units) + len(ids) > MAX_UNITS:
            raise LimitError(TOO_MANY_UNITS.message)
        if not (self.units or ids or self.keyword or self.location or self.remarks):
            raise AlarmError(Message("An alarm needs a keyword, a location, a unit or a remark"))


def _listed(value: Any, kind: type, key: str) -> tuple[Any, ...]:
    entries = (value,) if isinstance(value, kind) else tuple(value)
    if not all(isinstance(entry, kind) for entry in entries):
        raise AlarmError(Message("{key} must be a list of {kind}", key=key, kind=kind.__name__))
    return entries


def _text(value: object, key: str) -> str:
    if value is None:
        return ""
    if isinstance(value, str) or (type(value) is int and value.bit_length() < 64):
        return str(value).strip()
    raise AlarmError(Message("{key} must be text", key=key))


def _truth(value: object, key: str) -> bool | None:
    word = str(value).lower() if isinstance(value, bool) else _text(value, key).lower()
    if word and word not in TRUTH:
        raise AlarmError(Message("{key} must be true or false", key=key))
    return TRUTH.get(word)
