"""What all Länder do alike to give a written name its type. No type is better than a wrong one."""

from __future__ import annotations

from hostspecs import CallName, Finding, Message, Part

from ..places import District, places_in
from ..places.by_name import is_known_place
from ..places.spelling import without_tail
from ..vocabulary.keywords import organisation_of
from ..vocabulary.words import words_in
from .pieces import NOTHING, join

_WITHOUT_FIRE_ENGINES = frozenset({"ASB", "BGW", "DGS", "DLR", "DRK", "JUH", "MHD", "RD", "WW"})
# No site has so many vehicles of one type, unless its Land's table says so.
HIGH_ORDINAL = 20


def keyword_in(name: CallName) -> str:
    """The name's keyword, or "". An on-scene role may stand before it."""
    return next((part.text for part in name.parts if part.kind == "keyword"), "")


def organisation_in(name: CallName) -> str:
    return organisation_of(keyword_in(name))


def is_control_room(name: CallName) -> bool:
    first = name.parts[0]
    return first.kind == "keyword" and "leitstelle" in first.text.lower()


def numbers_in(name: CallName, land: str | None = None) -> list[Part]:
    """The numbers among which a Kennzahl may be, with each placeholder in its position.

    A control room has none. Nor has a name without a keyword whose place is not in the ``land``,
    such as the police's "Isar 12/1".
    """
    first = name.parts[0]
    if is_control_room(name) or (land and first.kind == "place" and not is_known_place(first.text, land)):
        return []
    return [part for part in name.parts if part.kind == "number" or _is_placeholder(part)]


def _is_placeholder(part: Part) -> bool:
    """Unlike a place's code, an ordinal's letter or a handheld's."""
    return part.kind == "code" and not (part.text[0].isalpha() and part.text.isupper() and part.text != "XX")


def with_type(name: CallName, meaning: CallName, as_ruled: bool = True) -> CallName:
    """The name with what its Kennzahl means. ``as_ruled`` is false if it strays from the Land's form."""
    if not meaning.unit_type or name.unit_type or _has_unknown_type(name):
        return name
    keyword = keyword_in(name)
    if organisation_of(keyword) in _WITHOUT_FIRE_ENGINES and _is_fire_engine(meaning.unit_type):
        return name
    return join(name, meaning, NOTHING if meaning.findings else _doubt(bool(keyword), as_ruled))


def _has_unknown_type(name: CallName) -> bool:
    """Then the number after it counts such vehicles, and is no Kennzahl."""
    return any(part.kind == "abbreviation" for part in name.parts[:-1])


def _is_fire_engine(unit_type: str) -> bool:
    return any(stem in unit_type.lower() for stem in words_in("fire"))


def _doubt(has_keyword: bool, as_ruled: bool) -> CallName:
    if not as_ruled:
        message = Message("The numbers stray from the Land's form, so another of them may be the Kennzahl")
    elif not has_keyword:
        message = Message("Without a keyword, it is not known that the Land's Kennzahlen hold for this unit")
    else:
        return NOTHING
    return CallName((), findings=(Finding("type-inferred", "info", message),))


def place_names(districts: tuple[District, ...]) -> frozenset[str]:
    """The districts and their places in lower case, with and without a tail such as "(Müritz)"."""
    names = set()
    for district in districts:
        names |= {district.name, district.official, *(place.name for place in places_in(district))}
        names |= {district.name + suffix for suffix in ("-Land", " Land") if not district.city}
    return frozenset(form.lower() for name in names for form in (name, without_tail(name)))
