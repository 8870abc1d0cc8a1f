"""What tells two alarms apart although it is not announced, such as the number of a fire alarm system."""

from __future__ import annotations

import hashlib
import re

from hostspecs import Alarm

Mark = tuple[str, str]
"""A value that is not announced: the digest of its label, and that of the value. It may be stored."""

# These describe the message or the members' replies, and change when the same alarm is sent again.
_OF_THE_MESSAGE = re.compile(
    r"^(?:ts|ucr|count|new$|id$|to$|cc$|received|at$)|time|date|zeit|datum|stamp|modif|change|read|answer"
    r"|seq|message|msg|[gu]uid|request|trace|nonce|hash|checksum|version|retr[yi]|attempt|foreign"
    r"|rssi|function|subric|bitrate|freq|channel|topic"
)
_TIMESTAMP = re.compile(r"^1[5-9]\d{8}(?:\d{3}|\.\d+)?$|\d:\d\d|\d{4}-\d\d-\d\d")
# Senders round a position differently. Three decimals are about a hundred metres.
_FURTHER_DECIMALS = re.compile(r"(?<=\d\.\d{3})\d+")
_GROUP = re.compile(r"group|gruppe|cluster|wache|wehr|abteilung|station", re.IGNORECASE)
_SITE = re.compile(r"anlage|bma|melder|obje[ck]t|sensor", re.IGNORECASE)
_CAPITALISED = re.compile(r"\b[A-ZÄÖÜ][^\W\d_]+")


def marks_of(alarm: Alarm) -> frozenset[Mark]:
    """The values that were left out as machine data, unless they only describe the message."""
    return frozenset(
        (digest(each.label.casefold()), digest(_FURTHER_DECIMALS.sub("", each.value)))
        for each in alarm.unsaid
        if each.reason == "machine"
        and each.value not in ("", alarm.id, *alarm.addresses)
        and not (_OF_THE_MESSAGE.search(each.label.casefold()) or _TIMESTAMP.search(each.value))
    )


def private_marks(alarm: Alarm, payload: str) -> frozenset[Mark]:
    """One mark for the names that were cut, so that a second patient at one address makes no double.

    An alarm with an id needs none. The digest has only 16 bits, so it gives no name away.
    """
    if alarm.id or not any(each.reason in ("private", "layout") for each in alarm.unsaid):
        return frozenset()
    kept = " ".join([alarm.keyword, alarm.location, alarm.remarks, *alarm.units])
    names = set(_CAPITALISED.findall(payload)) - set(_CAPITALISED.findall(kept))
    return frozenset({(f"names in {alarm.format}", digest(sorted(names))[:4])})


def unnamed_vehicles(alarm: Alarm) -> list[str]:
    """A text for each vehicle whose id the directory lacks. It has no name, but is called all the same."""
    return [str(each.message) for each in alarm.findings if each.code == "unknown-unit-id"]


def group_ids(alarm: Alarm) -> list[str]:
    """The groups that the sender calls by their number."""
    return [each.value for each in alarm.unsaid if each.value.isdigit() and _GROUP.search(each.label)]


def site_ids(alarm: Alarm) -> list[str]:
    """The numbers of fire alarm systems, detectors and buildings."""
    return [each.value for each in alarm.unsaid if _SITE.search(each.label)]


def digest(*values: object) -> str:
    return hashlib.sha256(ascii(values).encode()).hexdigest()[:16]
