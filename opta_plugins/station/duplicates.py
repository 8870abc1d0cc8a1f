"""Compare two alarms: whether one tells anything new, and whether both are about the same incident."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Sequence
from datetime import datetime, timezone
from typing import NamedTuple

from hostspecs import Alarm
from hostspecs.alarms import NO_TEXT
from speech.announcement.times import moment
from speech.umlauts import spelled_out

from .unsaid import Mark, marks_of, unnamed_vehicles

Words = tuple[str, ...]

_STREET = re.compile(r"[ -]?str(?:asse\b|\b\.?)")
# A word, a number with its inner signs ("3-5", "12,4", "-1"), or a sign that is more than punctuation.
_WORD = re.compile(r"""[^\W\d_]+|(?:(?<!\S)-)?\d+(?:[.,:/-]\d+)*|[^\w\s.,;:!/|()"'–-]""")
# Five digits before a town, and behind a comma or a house number. Those of "Anlage 40118" are no postcode.
_POSTCODE = re.compile(r"(?:^|(?<=,)|(?<=[,\d] ))\d{5}(?= [^\W\d_])")


class Gist(NamedTuple):
    """An alarm without its spelling. The words keep their order."""

    format: str
    """Empty for a payload that could not be read. The ``id`` is then its digest."""
    id: str
    keyword: Words = ()
    location: Words = ()
    remarks: Words = ()
    postcodes: Words = ()
    units: frozenset[str] = frozenset()
    """A key for each unit, which is the same for each way of writing it."""
    addresses: frozenset[str] = frozenset()
    time: datetime | None = None
    siren: bool | None = None
    test: bool = False
    cancelled: bool = False
    marks: frozenset[Mark] = frozenset()
    """The values that are not announced, but may tell it from another alarm."""
    source: str = ""

    @classmethod
    def of(cls, alarm: Alarm, key_of: Callable[[str], str]) -> Gist:
        repeated = [each.value for each in alarm.unsaid if each.reason == "repeated"]
        unsaid_postcodes = [each for each in repeated if re.fullmatch("[0-9]{5}", each)]
        return cls(
            alarm.format,
            alarm.id,
            () if alarm.keyword == NO_TEXT else words_of(alarm.keyword),
            words_of(_POSTCODE.sub("", alarm.location)),
            words_of(alarm.remarks),
            (*_POSTCODE.findall(alarm.location), *unsaid_postcodes),
            frozenset([*map(key_of, alarm.units), *unnamed_vehicles(alarm)]),
            frozenset(alarm.addresses),
            _latest_reading(alarm.time) if isinstance(alarm.time, datetime) and alarm.time.tzinfo else None,
            alarm.siren,
            alarm.test,
            alarm.cancelled,
            marks_of(alarm),
        )

    def joined_with(self, pages: Sequence[Gist]) -> Gist:
        """An Express-Alarm's text, with the units and addresses of the pagers that were called for it."""
        return self._replace(
            units=self.units.union(*(each.units for each in pages)),
            addresses=self.addresses.union(*(each.addresses for each in pages)),
        )

    @property
    def is_bare_address(self) -> bool:
        """Whether a pager was called without any text."""
        return bool(self.addresses) and not (self.keyword or self.location or self.remarks)


def _latest_reading(time: datetime) -> datetime:
    """When summer time ends, "02:30" comes twice. Taking the first would make a new alarm an hour old."""
    german = moment(time)
    return max(german.replace(fold=each).astimezone(timezone.utc) for each in (0, 1)) if german else time


def words_of(text: str) -> Words:
    """The words and numbers of a text, the same for each way of spelling them.

    >>> words_of("B3, Münchner Straße 4a") == words_of("b 3 Muenchner Str. 4 A")
    True
    """
    plain = spelled_out(unicodedata.normalize("NFC", text))
    return tuple(_WORD.findall(_STREET.sub("str", plain)))


def says_the_same(new: Gist, old: Gist) -> bool:
    """Whether the new alarm tells nothing that the old one has not told, apart from units."""
    return (
        _has_the_same_words(new, old)
        and new.siren in (None, old.siren)
        and new.cancelled == old.cancelled
        and _comparable_marks(new, old) <= old.marks
        and (new.addresses <= old.addresses or not new.is_bare_address)
    )


def has_the_same_id(new: Gist, old: Gist) -> bool:
    return bool(new.id) and (new.format, new.id) == (old.format, old.id)


def is_same_incident(new: Gist, old: Gist) -> bool:
    """In doubt they are two incidents, because the hall screen shows only the latest form of each."""
    if _are_told_apart(new, old):
        return False
    if has_the_same_id(new, old):
        # A pager's running number comes round again, with another keyword and another address.
        is_whole = all((new.keyword, new.location, old.keyword, old.location))
        return new.cancelled or not is_whole or new.keyword == old.keyword or new.location == old.location
    if _contradicts(new, old) and not new.cancelled:
        return False
    if new.location and new.location == old.location:
        goes_on = new.remarks[: len(old.remarks)] == old.remarks
        if new.cancelled or (new.keyword == old.keyword and (goes_on or new.format != old.format)):
            return True
    return bool(new.location or new.remarks) and _has_the_same_words(new, old)


def _are_told_apart(new: Gist, old: Gist) -> bool:
    """Each system has its own ids, so only two ids in one format prove that there are two incidents."""
    has_another_id = new.format == old.format and bool(new.id and old.id) and new.id != old.id
    return has_another_id or new.test != old.test


def _comparable_marks(new: Gist, old: Gist) -> set[Mark]:
    """Even one system sends other machine data by webhook than to a poll. Then only shared labels count."""
    is_same_sender = (new.format, new.source) == (old.format, old.source)
    labels = dict(new.marks if is_same_sender else old.marks)
    return {(label, value) for label, value in new.marks if label in labels}


def _contradicts(new: Gist, old: Gist) -> bool:
    """Whether they have other postcodes, or share a label such as "anlage" but none of its values."""
    shared_labels = dict(new.marks).keys() & dict(old.marks).keys()
    has_another_postcode = new.postcodes and old.postcodes and new.postcodes != old.postcodes
    return bool(has_another_postcode or shared_labels - dict(new.marks & old.marks).keys())


def _has_the_same_words(new: Gist, old: Gist) -> bool:
    """One system sends as a line what another shares out among fields. The remarks may be left off."""
    if _are_told_apart(new, old) or _contradicts(new, old):
        return False
    told = _lines(old) | (_lines(old._replace(remarks=())) if old.location else set())
    return bool(_lines(new) & told) and (bool(_lines(new) - {()}) or new.format == old.format)


def _lines(gist: Gist) -> set[Words]:
    """The usual orders of the fields in one line."""
    keyword, location, remarks = gist.keyword, gist.location, gist.remarks
    return {keyword + location + remarks, keyword + remarks + location, location + keyword + remarks}
