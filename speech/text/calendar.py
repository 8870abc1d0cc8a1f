"""Times of day and dates. Babel has their German names and patterns, and is loaded on first use."""

import datetime
import re
from functools import cache, lru_cache

from ..numbers import cardinal, ordinal, whole, year
from .cursor import NUMBER, Cursor
from .grammar import adjective_ending
from .quantities import measure_at

_CLOCK = r"([01]?[0-9]|2[0-4])(?:([:.])([0-5][0-9])(?::[0-5][0-9])?)?"
_TIME = re.compile(
    rf"{_CLOCK}(?: ?(?:-|bis|BIS) ?{_CLOCK})?(?![0-9]|[:.][0-9])(?i:( ?Uhr\b)| ?h\b|( ?(?:Std|min)))?"
)
_DATE = re.compile(r"([0-3]?[0-9])\.([01]?[0-9])\.(?:( ?(?:19|20)[0-9]{2}|[0-9]{2})(?![0-9:]))?(?![0-9])")
_ISO_DATE = re.compile(r"([12][0-9]{3})-([01][0-9])-([0-3][0-9])(?![0-9])(?:T(?=[0-9]))?")
_WEEKDAY = re.compile(r"(Mo|Di|Mi|Do|Fr|Sa|So)\b\.?(?=,? (?:den )?[0-3]?[0-9]\.[01]?[0-9]\.)", re.IGNORECASE)
_MONTH = re.compile(r" ?(Jan|Feb|Mär|Apr|Jun|Jul|Aug|Sep|Okt|Nov|Dez)(?:t|r)?\b\.?", re.IGNORECASE)
_DAY = re.compile(r"([0-3]?[0-9])\.")
_LEAP_YEAR = 2000


@cache
def _months() -> list[str]:
    from babel.dates import get_month_names

    return [name for _, name in sorted(get_month_names("wide", locale="de").items())]


@lru_cache(maxsize=2048)
def clock_words(hour: int, minute: int, zwo: bool) -> str:
    """14:05 is "vierzehn Uhr fünf"."""
    from babel.dates import format_time

    pattern = ("k" if hour == 24 else "H") + (" 'Uhr' m" if minute else " 'Uhr'")
    written = format_time(datetime.time(hour % 24, minute), pattern, locale="de")
    words = " ".join(cardinal(int(word), zwo) if word.isdigit() else word for word in written.split())
    return words.replace("eins Uhr", "ein Uhr")


def time(cursor: Cursor) -> bool:
    """14:05, 14.05 Uhr, 1 Uhr, 8-12 Uhr. Seconds are not said."""
    found = cursor.match(_TIME)
    if not found:
        return False
    hour, mark, minute, last_hour, last_mark, last_minute, uhr, duration = found.groups()
    is_marked = mark == ":" or (
        mark and cursor.history[-1] in ("um", "gegen") and not measure_at(cursor, found.end())
    )
    if duration or not (uhr or (is_marked and (last_mark or not last_hour))):
        return False
    if last_hour and not minute:
        cursor.script.number(cardinal(int(hour), cursor.zwo))
    else:
        cursor.script.number(clock_words(int(hour), int(minute or 0), cursor.zwo))
    if last_hour:
        cursor.script.say("bis")
        cursor.script.number(clock_words(int(last_hour), int(last_minute or 0), cursor.zwo))
    return cursor.advance(found.end(), "uhr")


def date(cursor: Cursor) -> bool:
    """21.12.2026, 21.12., 2026-12-21, 21. Dez."""
    if found := cursor.match(_ISO_DATE):
        figures, month, day = found.groups()
    elif (found := cursor.match(_DATE)) and (found[3] or cursor.expected not in ("kilometre", "street")):
        day, month, figures = found.groups("")
    elif (start := cursor.match(_DAY)) and (found := cursor.match(_MONTH, start.end())):
        day, figures = start[1], ""
        month = str([name[:3] for name in _months()].index(found[1].capitalize()) + 1)
    else:
        return False
    try:
        datetime.date(_LEAP_YEAR, int(month), int(day))
    except ValueError:
        return False
    cursor.script.number(ordinal(int(day), adjective_ending(cursor.history, "m"), cursor.zwo))
    cursor.script.say(_months()[int(month) - 1])
    if figures := figures.strip():
        cursor.script.number(year(int(figures), cursor.zwo) if figures[2:] else whole(figures, cursor.zwo))
    return cursor.advance(found.end(), NUMBER, "" if figures else "year")


def weekday(cursor: Cursor) -> bool:
    """Mo to So, before a date only."""
    found = cursor.match(_WEEKDAY)
    if not found:
        return False
    from babel.dates import get_day_names

    names = {name[:2]: name for name in get_day_names("wide", locale="de").values()}
    cursor.script.say(names[found[1].capitalize()])
    return cursor.advance(found.end(), cursor.history[-1])
