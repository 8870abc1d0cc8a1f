"""The time of an alarm, as senders write it."""

from __future__ import annotations

import re
from datetime import MAXYEAR, MINYEAR, datetime, time, timezone, tzinfo
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

Time = str | time | datetime | None

_ISO = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}[T ][0-9]{2}:[0-9]{2}")
# Seconds or milliseconds, also as .NET writes them.
_UNIX = re.compile(r"(?:/Date\()?([123][0-9]{9})(?:[0-9]{3})?(?:[.+-][0-9]+)?(?:\)/)?")
_GERMAN = re.compile(
    r"([0-9]{1,2})[.-]([0-9]{1,2})[.-]([0-9]{2}|[0-9]{4})[ &,-]{1,3}"
    r"([0-9]{1,2}):([0-9]{2})(?::([0-9]{2}))?(?: Uhr)?"
)
_TYPED = re.compile(r"([01]?[0-9]|2[0-4])(?:[.,h]?([0-5][0-9]))?")


def moment(given: Time) -> datetime | None:
    """A date with its time, converted to German time. A value without a zone is taken as German time.

    >>> moment("22.12.26&14:05") == moment("1797944700.25") == moment("2026-12-22T13:05Z")
    True
    """
    try:
        stamp = _parsed(given) if isinstance(given, str) else given
        if not (isinstance(stamp, datetime) and MINYEAR < stamp.year < MAXYEAR):
            return None
        zone = _german_zone()
        return (stamp if stamp.tzinfo else stamp.replace(tzinfo=zone)).astimezone(zone)
    except (ValueError, OSError):
        return None


def clock(given: Time) -> str:
    """The time of day in Germany, as text. Other text stays as it is."""
    given = moment(given) or given
    if isinstance(given, str):
        typed = _TYPED.fullmatch(given)
        return f"{typed[1]}:{typed[2] or '00'}" if typed else given
    return f"{given:%H:%M}" if given else ""


def _parsed(text: str) -> datetime | None:
    if unix := _UNIX.fullmatch(text):
        return datetime.fromtimestamp(int(unix[1]), timezone.utc)
    if _ISO.match(text):
        # Python 3.10 reads neither "Z", nor "+0100", nor any number of decimals.
        plain = re.sub(r"\.[0-9]+", "", text).replace("Z", "+00:00")
        return datetime.fromisoformat(re.sub(r"(?<=[+-][0-9]{2})(?=[0-9]{2}$)", ":", plain))
    if german := _GERMAN.fullmatch(text):
        day, month, year, hour, minute, second = map(int, german.groups("0"))
        return datetime(year if year > 99 else year + 2000, month, day, hour, minute, second)
    return None


def _german_zone() -> tzinfo | None:
    """Germany's zone. Without a table of zones, as on Windows, None stands for the machine's zone."""
    try:
        return ZoneInfo("Europe/Berlin")
    except ZoneInfoNotFoundError:
        return None
