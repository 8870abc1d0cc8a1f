"""Split a written call name into the same typed parts that an address gives."""

from __future__ import annotations

import re
from typing import NamedTuple

from hostspecs import CallName, Finding, Message, OptaError, Part, UnreadableError
from hostspecs.address import LAENDER
from speech.unit_types import is_type, type_name

from ..keywords import Keyword, keywords, roles
from ..laender.pieces import NOTHING, certain, join, unresolved
from ..places import find_districts
from .cleaning import position_of
from .written_numbers import read_numbers, starts_numbers

_PAGER = str.maketrans("[\\]{|}~", "ÄÖÜäöüß")
_PAGER_LETTER = re.compile(
    r"(?<=[A-Za-z])[{|}~]|[{|}~](?=[a-z])|(?<=[A-Z])[\[\\\]]|[\[\\\]](?=[A-Za-z][^\]]*$)"
)
# "2.2.4 PAN FL Gangkofen 31/1": a Bavarian alarm fax puts a code and the Kreis first.
_FAX_CODE = re.compile(r"\d{1,2}(?:\.\d{1,2}){1,3}\.? +")
_REMARK = re.compile(r" *\(([^()]{1,40})\)$")
_PLACE_WORD = re.compile(r"\(?[^\W\d_](?:[^\W\d_]|[-/.'’&+#(])*\)?|&|\+")
_SMALL_WORDS = frozenset(
    {"a", "am", "an", "auf", "b", "bei", "d", "dem", "den", "der", "i", "im", "in", "ob", "und", "unter", "v"}
    | {"vom", "von", "vor", "zu", "zum", "zur"}
)
STREET = re.compile(r"(?:stra(?:ß|ss)e|str\.?|weg|gasse|platz|allee)$", re.IGNORECASE)
_MAX_PLACE_WORDS = 7


class Written(NamedTuple):
    """A written name, the Land if it states one, and what was repaired."""

    name: CallName
    land: str | None = None
    findings: tuple[Finding, ...] = ()


def read_written(cleaned: str, given: str) -> Written:
    """Read a cleaned text as a call name. ``given`` is the text before cleaning, for an error's position."""
    text = _PAGER_LETTER.sub(lambda letter: letter[0].translate(_PAGER), cleaned).replace("_", " ").strip()
    unit_type = None
    if (remark := _REMARK.search(text)) and re.search(r"\d", text[: remark.start()]):
        text, unit_type = text[: remark.start()], type_name(remark[1])
    fax = _FAX_CODE.match(text)
    words = _words(text[fax.end() :] if fax else text)
    land = _take_prefix(words, fax is not None)
    one_case = text.isupper() or text.islower()

    opening, keyword = _take_opening(words)
    place_words = _take_place(words)
    numbers = read_numbers(" ".join(words), given)
    if not _is_call_name(keyword, opening, place_words, numbers, one_case):
        position = position_of(cleaned.strip()[:1], given)
        message = Message(
            "The text at position {position} is neither an OPTA nor a call name: {text!r}",
            position=position,
            text=cleaned.strip()[:40],
        )
        raise UnreadableError(message, position=position)

    name = join(opening, _place(place_words, one_case, land), numbers)
    if keyword is None and not opening.parts:
        message = Message("The name has no keyword such as Florian, so its organisation is not known")
        name = join(name, CallName((), "inferred", findings=(Finding("no-keyword", "info", message),)))
    first, *rest = name.parts
    name = name._replace(parts=(first._replace(before=" "), *rest), unit_type=unit_type or name.unit_type)
    return Written(name, land)


def split_any_name(text: str) -> CallName:
    """The parts of a name that the user or a plugin has given, and that is therefore right whatever it is."""
    try:
        name = read_written(text, text).name
        if not name.candidates or name.text == text:
            return CallName(name.parts, unit_type=name.unit_type)
    except OptaError:
        pass
    runs = re.findall(r"([-/ ]*)(\d+(?![^-/ ])|[^ ]+(?: +(?=\D)[^ ]+)*)", text)
    return CallName(
        tuple(
            Part("number" if run.isascii() and run.isdigit() else "role", run, before or " ")
            for before, run in runs
        )
    )


def _words(text: str) -> list[str]:
    # "Fl.Pfuhl40/1" is three words, and "HLF20" is one.
    text = re.sub(r"^([A-Za-z]{2,3})[.-](?=[^\W\d])", _apart_if_keyword, text)
    text = re.sub(r"(?<=[a-zäöüß]{3})[-/]?(?=\d+[-/.]\d)", " ", text, count=1)
    return text.split()


def _apart_if_keyword(start: re.Match[str]) -> str:
    keyword = keywords().get(start[1].lower())
    return start[1] + " " if keyword and not keyword.guessed else start[0]


def _keyword_at(words: list[str], index: int) -> tuple[Keyword | None, int]:
    for size in (2, 1):
        written = " ".join(words[index : index + size])
        keyword = keywords().get(written.lower().rstrip(".:")) if len(words) >= index + size else None
        if keyword and not (keyword.guessed and not written.isupper()):
            return keyword, size
    return None, 0


def _take_prefix(words: list[str], after_fax_code: bool) -> str | None:
    """Drop a Land's code or a plate code that stands before the keyword, and return the Land."""
    if len(words) < 3 or _keyword_at(words, 1)[0] is None:
        return None
    if words[0] in LAENDER and not after_fax_code:
        return words.pop(0)
    if _keyword_at(words, 0)[0] is None or after_fax_code:
        districts = find_districts("BU", words[0].replace("-L", "#")).districts
        if districts or (after_fax_code and words[0].isupper() and len(words[0]) <= 4):
            del words[0]
            return districts[0].land if len({district.land for district in districts}) == 1 else None
    return None


def _take_role(words: list[str]) -> CallName:
    role = roles().get(words[0].lower()) if words else None
    if role is None:
        return NOTHING
    del words[0]
    return certain(Part("role", role))


def _take_opening(words: list[str]) -> tuple[CallName, Keyword | None]:
    """The keyword, with an on-scene role before it (ST 3.5) or after it (BW 2.6)."""
    role = _take_role(words)
    keyword, size = _keyword_at(words, 0)
    if keyword is None:
        return role, None
    word = certain(Part("keyword", keyword.word))
    if keyword.guessed:
        message = Message("{written} was taken for {keyword}", written=words[0], keyword=keyword.word)
        word = word._replace(certainty="inferred", findings=(Finding("keyword-inferred", "info", message),))
    del words[:size]
    return join(role, word, _take_role(words)), keyword


def _take_place(words: list[str]) -> list[str]:
    place: list[str] = []
    while words and not starts_numbers(words, follows_place=bool(place)):
        word = words[0].rstrip(",")
        if not _PLACE_WORD.fullmatch(word) or len(place) == _MAX_PLACE_WORDS:
            break
        place.append(word)
        del words[0]
    return place


def _is_call_name(
    keyword: Keyword | None, opening: CallName, place: list[str], numbers: CallName, one_case: bool
) -> bool:
    ordinary = [word for word in place if word.islower() and word.strip(".") not in _SMALL_WORDS]
    if (ordinary and not one_case and "." not in "".join(ordinary)) or (place and place[-1] in _SMALL_WORDS):
        return False
    kinds = [part.kind for part in numbers.parts]
    if keyword is not None:
        if keyword.guessed:
            return len(kinds) > 1
        return bool(place or kinds or len(opening.parts) > 1)
    if opening.parts:
        return not place or "number" in kinds
    if "number" not in kinds or (not place and kinds[0] != "abbreviation"):
        return False
    if kinds[0] == "abbreviation":
        return is_type(numbers.parts[0].text) or (len(kinds) > 2 and len(place) > 0)
    # "Pollux 570" is a name and "Hauptstraße 12" is none.
    if kinds[1:2] in ([], ["role"]):
        return len(place) == 1 and len(numbers.parts[0].text) >= 3
    return len(place) <= 4 and not STREET.search(place[-1])


def _place(words: list[str], one_case: bool, land: str | None) -> CallName:
    text = " ".join(words)
    if not text:
        return NOTHING
    plate = find_districts(land or "BU", text.split(".")[0]) if text.isupper() else None
    vowels = re.search("[AEIOUYÄÖÜ]", text)
    if text.isupper() and len(words) == 1 and ("#" in text or not vowels or (plate and plate.current)):
        candidates = tuple(district.name for district in plate.districts) if plate and "." not in text else ()
        message = Message("{code} is an abbreviation, and the place is not known", code=text)
        return unresolved(text, Finding("place-unknown", "warning", message), candidates)
    return certain(
        Part("place", " ".join(_usual_case(word, index, one_case) for index, word in enumerate(words)))
    )


def _usual_case(word: str, index: int, one_case: bool) -> str:
    """Write a word of a place as usual, where the case says nothing. "RP" and "Florian BASF" stay."""
    if not (one_case or (word.isupper() and len(word) > 4)):
        return word
    if index and word.lower().replace(".", " ").split()[0] in _SMALL_WORDS:
        return re.sub(r"(?<=\.)[a-zäöü](?=[a-zäöüß]{2})", lambda letter: letter[0].upper(), word.lower())
    return word.title() if re.search("[AEIOUYÄÖÜ.]", word.upper()) else word.upper()
