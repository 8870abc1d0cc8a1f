"""The role that a label gives to its value. The words are in data/roles.tsv."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from hostspecs.bundled import read_table

from .values import folded
from .words import DATA, is_ordinary, plain

KEYWORDS = ("kind", "keyword", "title", "issue")
"""The roles that fill the keyword, in the order in which they are said."""
PLACES = ("object", "scene", "place", "street", "house", "detail", "floor", "town", "district", "extra")
"""The same for the location."""
UNITS = ("units", "callname", "group", "alerted")
NEUTRAL = ("", "alarm", "wrapper")
"""The roles of labels that say nothing about what stands under them."""

_MAX_LABEL = 60
_PART = re.compile(r"[A-ZÄÖÜ]?[a-zäöüß]+|[A-ZÄÖÜß]+(?![a-zäöü])|[^\W\d_]+")
_DONE_BY = re.compile(r"[A-Za-zäöü]{4,20}(?:t|en|ed)[ _]?(?:[Vv]on|[Dd]urch|[Bb]y)")
_SHORT_IN_COMPOUNDS = ("s", "n", "en", "nr", "id")
_MEASURES = {"cm": "Zentimetern", "m": "Metern", "kg": "Kilogramm", "l": "Litern"}
_SILENT = ("filler", "alarm", "wrapper")
# One of these words decides, wherever it stands in the label. The first of them is the strongest.
_DECISIVE = ("secret", "phone", "staff", "person", "destination", "fact", "latitude", "longitude", "position")
# These add nothing to a word before them: "Objektname" is an object, and "street_address" a street.
_WEAK = ("name", "text", "place", "alerted", "sender")
# The role of a word after another, where it is not that of the last word.
_PAIRS = {
    **{(first, "number"): first for first in ("house", "floor", "detail", "postcode", "pager", "status")},
    **{(first, "number"): "keyword" for first in (*KEYWORDS, "type")},
    **{(first, "text"): "issue" for first in (*KEYWORDS, "type")},
    **{(first, "remarks"): "issue" for first in KEYWORDS},
    **{(first, "remarks"): "extra" for first in ("town", "scene", "place", "street")},
    **{(first, "text"): "extra" for first in ("town", "scene", "place")},
    **{(first, "type"): "machine" for first in (*PLACES, *UNITS)},
    **{(first, "status"): "machine" for first in UNITS},
    **{("time", last): "machine" for last in ("closed", "cancelled")},
    **{(first, "time"): "machine" for first in ("closed", "cancelled", "machine", "status")},
    ("street", "number"): "house",
    ("street", "house"): "street",
    ("house", "remarks"): "house",
    ("detail", "street"): "detail",
    ("object", "kind"): "machine",
    ("object", "place"): "place",
    ("remarks", "town"): "extra",
    ("remarks", "place"): "extra",
    ("remarks", "number"): "remarks",
    ("district", "town"): "town",
    ("town", "district"): "district",
    ("due", "time"): "due",
    ("cancelled", "issue"): "fact",
    ("status", "id"): "status",
    ("time", "sender"): "time",
    ("sender", "time"): "time",
    ("region", "sender"): "sender",
}


class _Word(NamedTuple):
    role: str
    spoken: str


@cache
def _table() -> dict[str, _Word]:
    entries = ((row["role"], word) for row in read_table(DATA / "roles.tsv") for word in row["words"].split())
    return {word.partition("=")[0]: _Word(role, word.partition("=")[2]) for role, word in entries}


@lru_cache(maxsize=4096)
def role_of(label: str, strict: bool = False) -> str:
    """The role, or "" if the label has none. If ``strict``, each of its words must be known.

    >>> [role_of(each) for each in ("einsatzStrasse", "Str./Hausnr.", "ACME_caller_name", "Zufahrtsweg")]
    ['street', 'street', 'person', '']
    """
    if folded(label) == "by":
        return "staff"
    words = _words(label)
    roles = [word.role for word in words if word.role not in _SILENT]
    # A name may follow "Gedruckt von" and "Entdeckt durch".
    if "" in roles and _DONE_BY.fullmatch(label):
        return "person"
    if "" in roles:
        # A vendor's prefix may be passed over. A German word may change the sense, as "nicht" does.
        is_prefix = roles[-1] and not any(is_ordinary(plain(each.spoken)) for each in words if not each.role)
        if strict or not (is_prefix or set(roles) & {*_DECISIVE, "machine", "time", "id"}):
            return ""
        roles = list(filter(None, roles))
    if not roles:
        return next((role for role in NEUTRAL[1:] if any(word.role == role for word in words)), "")
    role = _combined(roles)
    is_of_alarm = len(roles) == 1 and any(word.role == "alarm" for word in words)
    return {"number": "id", "name": "title"}.get(role, role) if is_of_alarm else role


def roles_in(label: str) -> set[str]:
    """The role of each word of the label."""
    return {word.role for word in _words(label)}


def spoken(label: str) -> str:
    """The label in German words, or "" if it is in another language or a code.

    >>> spoken("anzahlVerletzte"), spoken("injured"), spoken("xq_flag")
    ('Anzahl Verletzte', 'Verletzte', '')
    """
    said: list[str] = []
    for part in _parts(label[:_MAX_LABEL]):
        word = _table().get(folded(part), _Word("", ""))
        if word.role in _SILENT and not (said and part.lower() in ("in", "im", "am", "der", "des", "mit")):
            continue
        if said and part in _MEASURES:
            said.append(f"in {_MEASURES[part]}")
            continue
        if not (word.spoken or word.role == "filler" or (len(part) > 2 and is_ordinary(plain(part)))):
            return ""
        said.append(word.spoken or (part.lower() if word.role == "filler" else _as_noun(part)))
    return " ".join(dict.fromkeys(said))


def _as_noun(word: str) -> str:
    """The key "bmz" is "BMZ", and "anlage" is "Anlage"."""
    return word.capitalize() if re.search("[aeiouäöüy]", word.lower()) else word.upper()


def _combined(roles: list[str]) -> str:
    if roles[-1] == "time" and "staff" in roles:
        return "time"
    if decisive := next((role for role in _DECISIVE if role in roles), None):
        return decisive
    role, *rest = roles
    for following in rest:
        if (role, following) in _PAIRS:
            role = _PAIRS[role, following]
        elif role in ("sender", "id", "error") or following in _WEAK:
            role = following if role == "name" else role
        else:
            # The number of an object or a unit is not that of the alarm.
            role = "machine" if following in ("number", "id") and role != "number" else following
    return role


def _parts(label: str) -> Iterator[str]:
    """The words as they are written. "houseNumber" and "E-Mail" are one word each."""
    parts = _PART.findall(label)
    while parts:
        length = 2 if folded("".join(parts[:2])) in _table() else 1
        yield "".join(parts[:length])
        parts = parts[length:]


@lru_cache(maxsize=4096)
def _words(label: str) -> tuple[_Word, ...]:
    """The known words of a label. An unknown one has no role, and keeps its spelling."""
    words: list[_Word] = []
    for part in _parts(label) if len(label) <= _MAX_LABEL else ():
        # A letter after a word numbers it, as in "Stichwort B".
        if len(part) > 1 or not words:
            words += _compound(folded(part)) or [_Word("", part)]
    return tuple(words)


@lru_cache(maxsize=4096)
def _compound(word: str, is_whole: bool = True) -> tuple[_Word, ...]:
    """The words of the table that make up the word, the longest first."""
    for end in range(len(word), 0, -1):
        head, tail = word[:end], word[end:]
        fits = end > 2 or (not tail if is_whole else head in _SHORT_IN_COMPOUNDS)
        # The town of Senden is no "send".
        if fits and tail != "en" and head in _table() and (not tail or _compound(tail, False)):
            return (_table()[head], *_compound(tail, False))
    return ()
