"""What the place of a written name is: a name, as in a pager's PFUHL, or a code, as in "RK MA 7/82-1"."""

from __future__ import annotations

import re
from functools import cache, lru_cache

from hostspecs import CallName, Finding, Message, Part

from ...places import District, all_districts, find_districts, places_in
from ...places.by_name import with_kreis_ending
from ...places.gazetteer import is_gemeinde
from ...places.spelling import short_forms, without_umlauts, words_of
from ...rules import blocks
from ...rules.pieces import NOTHING, certain, inferred, join, unresolved
from ...vocabulary.words import is_in

# The cells of block 3 and of block 4.1.
PLATE_LENGTH = 3
_CODE_LENGTH = 5
_VOWEL = "[AEIOUYÄÖÜ]"
# How faxes and lists write the "#" of a Kreis that shares its plate code with a city.
_LAND_SUFFIX = r"(?<=[A-ZÄÖÜ])[- ](?:L|Land|LAND)$"
_KREIS_FIRST = r"^(?:Landkreis|Kreis|Region) (.+)"
# Plate codes that also open a name: a Regierungspräsidium (BW 2.2) and a Werkfeuerwehr.
_NO_PLATES = ("RP", "WF")


def read_place(words: list[str], one_case: bool, land: str | None) -> CallName:
    """The place as a part. ``one_case`` tells that the case of the whole name says nothing."""
    if not words:
        return NOTHING
    text = " ".join(words)
    first, *others = words
    if len(text) <= PLATE_LENGTH and (one_case or _is_plate_code(text.upper(), land)):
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


def take_kreis(place: list[str], remark: str | None, land: str | None) -> District | None:
    """The Kreis that a plate code beside the place names, if the place lies in it.

    The code is taken off the words of the place: "NU Attenhofen" and "Attenhofen (NU)" become "Attenhofen".
    """
    for index in (0, len(place) - 1) if len(place) > 1 else ():
        rest = " ".join(place[:index] + place[index + 1 :])
        if kreis := _kreis_around(rest, place[index].strip("()"), land):
            del place[index]
            return kreis
    return _kreis_around(" ".join(place), remark, land) if place and remark else None


@lru_cache(maxsize=16_384)  # A site has many units.
def usual_place(place: str, land: str | None) -> tuple[str, District | None]:
    """One spelling for the several that a place has, and the Kreis that a plate code beside it names.

    >>> [usual_place(each, None)[0] for each in ("Landkreis Fürth", "Main-Tauber", "NU Senden")]
    ['Fürth Land', 'Main-Tauber-Kreis', 'Senden']
    """
    words = re.sub(_KREIS_FIRST, r"\1 Land", place).split()
    kreis = take_kreis(words, None, land)
    return with_kreis_ending(" ".join(words)), kreis


def names_kreis(code: str | None, kreis: District) -> bool:
    return code is not None and kreis.code.removesuffix("#") == region_of(code).removesuffix("#")


def _kreis_around(place: str, code: str, land: str | None) -> District | None:
    """A city is no such Kreis, since its name belongs to that of its quarters: "M Sendling"."""
    region = region_of(code)
    if not region.isupper() or len(region) > PLATE_LENGTH or region in _NO_PLATES or is_in(region, "title"):
        return None
    districts, _ = find_districts(land or "BU", region)
    around = find_districts(land or "BU", region.removesuffix("#") + "#").districts
    first = next((each for each in (*districts, *around) if lies_in(place, each)), None)
    return first if first and not first.city and names_kreis(code, first) else None


def lies_in(place: str, district: District) -> bool:
    """Whether a text starts with the name of the district or of a place in it, with or without a title."""
    words = [without_umlauts(word) for word in words_of(place)]
    return any(tuple(words[:end]) in _words_of_places(district) for end in range(1, len(words) + 1))


@cache
def _words_of_places(district: District) -> frozenset[tuple[str, ...]]:
    names = ([without_umlauts(word) for word in words_of(name)] for name in _names_in(district))
    return frozenset(tuple(form) for words in names for form in (words, *short_forms(words)))


def _names_in(district: District) -> list[str]:
    return [district.name, *(place.name for place in places_in(district))]


def _as_code(word: str, land: str | None) -> CallName | None:
    region = region_of(word)
    plate = find_districts(land or "BU", region.split(".")[0])
    if not ("#" in region or plate.current or not re.search(_VOWEL, word)):
        if not word.isalpha() or len(word) > _CODE_LENGTH or _first_word(word) in _short_places():
            return None
        if len(word) > PLATE_LENGTH:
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


def with_district(name: CallName, land: str | None, infer: bool) -> CallName:
    """The name with the Kreis or city in place of its code, or as it is if it has none that is clear."""
    index = next((index for index, part in enumerate(name.parts) if part.kind not in ("keyword", "role")), 0)
    code = name.parts[index]
    if code.kind != "code" or not infer:
        return name
    region = region_of(code.text)
    districts, current = find_districts(land or "BU", region)
    if len(districts) != 1 or not (current or _is_only_a_plate_code(region, districts[0])):
        return name
    place = blocks.inferred_place(code.text, _spoken_name(districts[0], region), infer)
    # Without "#", people mean the Kreis around a city as well.
    kreis = find_districts(districts[0].land, region + "#")
    rivals = tuple(
        _spoken_name(each, "#") for each in kreis.districts if kreis.current and each not in districts
    )
    findings = tuple(finding for finding in name.findings if finding.code != "place-unknown")
    rest = name._replace(
        parts=(*name.parts[:index], place.parts[0], *name.parts[index + 1 :]),
        certainty="unresolved" if any(finding.code == "placeholder" for finding in findings) else "inferred",
        candidates=(place.text, *rivals) if rivals else (),
        findings=findings,
    )
    return join(rest, place._replace(parts=()))


def _spoken_name(district: District, region: str) -> str:
    """A written "-Land" stays where a town has the name of the Kreis."""
    if (
        region.endswith("#")
        and not district.city
        and (district.shares_name or is_gemeinde([district], district.name))
    ):
        return f"{district.name}-Land"
    return blocks.official_if_shared(district)


def _is_only_a_plate_code(region: str, district: District) -> bool:
    """Whether an old code fits no Gemeinde of its Land. ERK is Heinsberg's, and Erkrath's letters too."""
    if region.endswith("#"):
        return True
    fits = re.compile(".*?".join(map(re.escape, region)), re.IGNORECASE).match
    places = (place for each in all_districts(district.land) for place in places_in(each))
    return not any(place.gemeinde and fits(place.name) for place in places)
