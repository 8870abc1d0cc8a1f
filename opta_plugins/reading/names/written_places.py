"""The place in a written call name. Capitals may be a name, as in a pager's PFUHL, or a code, as in ERK."""

from __future__ import annotations

import re
from functools import cache

from hostspecs import CallName, Finding, Message, Part
from speech.unit_types import is_type

from ...places import District, all_districts, find_districts, places_in
from ...places.spelling import without_umlauts
from ...rules.pieces import NOTHING, certain, inferred, unresolved
from ...vocabulary.words import is_in
from .written_numbers import starts_numbers

# The cells of block 3 and of block 4.1.
_PLATE_LENGTH = 3
_CODE_LENGTH = 5
_MAX_WORDS = 7
_PLACE_WORD = r"\(?[^\W\d_](?:[^\W\d_]|[-/.'’&+#(])*\)?|&|\+"
_VOWEL = "[AEIOUYÄÖÜ]"
# How faxes and lists write the "#" of a Kreis that shares its plate code with a city.
_LAND_SUFFIX = r"(?<=[A-ZÄÖÜ])[- ](?:L|Land|LAND)$"
# Plate codes that also open a name: a Regierungspräsidium (BW 2.2) and a Werkfeuerwehr.
_NO_PLATES = ("RP", "WF")


def take_place(words: list[str], after_keyword: bool, land: str | None) -> list[str]:
    """Take the words of the place off the front."""
    place: list[str] = []
    if _is_plate_and_type(words, after_keyword, land):
        place.append(words.pop(0))
    while words and len(place) < _MAX_WORDS and not starts_numbers(words, follows_place=bool(place)):
        word = words[0].rstrip(",")
        if not (word.isalpha() or re.fullmatch(_PLACE_WORD, word)):
            break
        place.append(word)
        del words[0]
    return place


def _is_plate_and_type(words: list[str], after_keyword: bool, land: str | None) -> bool:
    """Whether LB is Ludwigsburg here, and no Löschboot. "LB 36" and "Florian AB Rüst" have no place."""
    if len(words) < 2 or len(words[0]) > _PLATE_LENGTH or not is_type(words[0]):
        return False
    code, rest = words[0].upper(), " ".join(words[1:])
    if not find_districts("BU", code).current:
        return False
    is_local = find_districts(land or "BU", code).current
    has_kennzahl = re.match(r"\d\d?[-/. ]\d\d(?!\d)", rest) is not None
    if after_keyword:
        return has_kennzahl or (is_local and starts_numbers(words[1:], follows_place=True))
    return has_kennzahl and is_local


def is_place(words: list[str], one_case: bool) -> bool:
    """Whether the words can be a place, and are no piece of a sentence. No words can."""
    if words and words[-1].islower() and is_in(words[-1], "link") and "." not in words[-1]:
        return False
    if one_case:
        # The last word may be a river, as in "FRANKFURT ODER".
        return not any(is_in(word, "grammar") for word in words[:-1] or words)
    return not any(word.islower() and "." not in word and not is_in(word, "link") for word in words)


def read_place(words: list[str], one_case: bool, land: str | None) -> CallName:
    """The place as a part. ``one_case`` tells that the case of the whole name says nothing."""
    if not words:
        return NOTHING
    text = " ".join(words)
    first, *others = words
    if len(text) <= _PLATE_LENGTH and (one_case or _is_plate_code(text.upper(), land)):
        first = text = text.upper()
    elif text.istitle() and text[1:2].islower():
        return certain(Part("place", text))
    is_kreis = region_of(text) != text and find_districts(land or "BU", region_of(text)).districts
    if (is_kreis or (first.isupper() and not others)) and (code := _as_code(text, land)):
        return code
    usual = [_usual_case(word, index, one_case) for index, word in enumerate(others, 1)]
    if first.isupper() and others and _is_plate_code(first, land):
        return _as_written(" ".join([first, *usual]), first)
    return certain(Part("place", " ".join([_usual_case(first, 0, one_case), *usual])))


def region_of(code: str) -> str:
    """Block 3 for a plate code as it is written: M-L is M#."""
    return re.sub(_LAND_SUFFIX, "#", code)


def lies_in(place: str, district: District) -> bool:
    """Whether a name starts like that of the district or of a place in it."""
    return _first_word(place) in map(_first_word, _names_in(district))


def _names_in(district: District) -> list[str]:
    return [district.name, *(place.name for place in places_in(district))]


def _as_code(word: str, land: str | None) -> CallName | None:
    region = region_of(word)
    plate = find_districts(land or "BU", region.split(".")[0])
    if not ("#" in region or plate.current or not re.search(_VOWEL, word)):
        if not word.isalpha() or len(word) > _CODE_LENGTH or _first_word(word) in _short_places():
            return None
        if len(word) > _PLATE_LENGTH:
            return _as_written(word, word)
    candidates = () if "." in word else tuple(district.name for district in plate.districts)
    message = Message("{code} is an abbreviation, and the place is not known", code=word)
    return unresolved(word, Finding("place-unknown", "warning", message), candidates)


def _is_plate_code(word: str, land: str | None) -> bool:
    if word in _NO_PLATES or is_in(word, "title") or is_in(word, "link"):
        return False
    return find_districts(land or "BU", word).current and word not in _short_places()


def _as_written(place: str, code: str) -> CallName:
    message = Message("{code} was taken for a name as it stands, but may be an abbreviation", code=code)
    return inferred(Finding("place-as-written", "info", message), Part("place", place))


def _first_word(name: str) -> str:
    word = re.search(r"\w+", name)
    return without_umlauts(word[0].upper()) if word else ""


@cache
def _short_places() -> frozenset[str]:
    """The bundled names that are short enough to pass for a code."""
    names = (name for district in all_districts("BU") for name in _names_in(district))
    is_long = re.compile(rf"\w{{{_CODE_LENGTH + 1}}}").match
    return frozenset(_first_word(name) for name in names if not is_long(name))


def _usual_case(word: str, index: int, one_case: bool) -> str:
    """Write a word of a place as usual, where the case says nothing. "RP" and "Werk II" stay."""
    if not (one_case or (word.isupper() and len(word) > 4)) or re.fullmatch("[IVX]+", word):
        return word
    if index and is_in(word.split(".")[0], "link"):
        return re.sub(r"(?<=\.)[a-zäöü](?=[a-zäöüß]{2})", lambda letter: letter[0].upper(), word.lower())
    return word.title() if "." in word or re.search(_VOWEL, word.upper()) else word.upper()
