"""The parser of written call names. It gives the same typed parts that an address gives.

    text     = [fax code] [prefix] [type] name {type | "(" remark ")"}
    name     = opening [place] [ending] | type place
    opening  = [role] [keyword ["FF" | "FFW" | "OV"] [role]]
    place    = [plate code] up to seven words [plate code] | plate code
    ending   = up to eight parts, with a blank or a mark such as "-" or "/" between them
    part     = number | placeholder | type | letter | Roman numeral | role | "mit" load
    prefix   = a Land's code or a plate code

    2.2.4     PAN     FL       Gangkofen  31/1    (Reserve)
    fax code  prefix  keyword  place      ending  remark

The file follows the parser's three steps:

1. Tokens. The text is split into words, and what stands around the name is set aside.
2. Parts. The words are taken from the left, as prefix, opening, place and ending.
3. Choice. The parts are read as a call name, or refused as a street, a date or a telephone number.
"""

from __future__ import annotations

import re
from functools import lru_cache
from itertools import takewhile
from typing import NamedTuple

from hostspecs import CallName, Finding, Message, OptaError, Part, UnreadableError
from hostspecs.address import LAENDER
from speech.spelling import ROMAN
from speech.unit_types import is_open, is_type, is_usual_size, type_name

from ...places import find_districts
from ...places.by_name import is_known_place
from ...rules.pieces import NOTHING, certain, has_finding, inferred, join, unresolved
from ...vocabulary.keywords import Keyword, keywords, roles
from ...vocabulary.words import heads_other_number, is_in
from ..addresses.placeholders import with_pager_umlauts
from ..cleaning import position_of
from .plate_codes import PLATE_LENGTH, lies_in, names_kreis, read_place, region_of, take_kreis


class Written(NamedTuple):
    """A written name, the Land if it states one, and what was repaired.

    ``region`` is the Kreis that stands beside the name, as block 3 has it: "KEH", or "M#" for "M-L".
    ``others`` are the further readings of a name whose digits were said one by one.
    """

    name: CallName
    land: str | None = None
    findings: tuple[Finding, ...] = ()
    region: str | None = None
    others: tuple[CallName, ...] = ()


def read_written(
    cleaned: str, given: str, land: str | None = None, known_unit: bool = False, *, literal: bool = False
) -> Written:
    """Read a cleaned text as a call name. ``given`` is the text before cleaning, for an error's position.

    With a ``land``, or for a text that is a ``known_unit``, less is enough, such as numbers alone.
    A ``literal`` name is one that its owner has given, so a plate code in its place stays there.
    """
    head, _, last = cleaned.rpartition(" ")
    if _NUMBERS.fullmatch(last) and (site := _read_plain_site(head, land)):
        ending = _read_ending(last)
        if not isinstance(ending, str):
            return Written(join(site, ending))

    words, has_fax_code, unit_type, remark = _tokenize(cleaned)

    stated_land, region = _take_prefix(words, has_fax_code)
    land = stated_land or land
    letters = "".join(words).replace("ß", "")
    one_case = letters.isupper() or letters.islower()
    opening = _take_opening(words, land)
    place = _take_place(words, opening.keyword is not None, land)
    if (len(place) > 1 or remark) and not literal and (kreis := take_kreis(place, remark, land)):
        land = stated_land = kreis.land
        region, remark = kreis.code, None if names_kreis(remark, kreis) else remark
    station = [] if place or opening.name.parts else _take_place_after_type(words)
    ending = _read_ending(" ".join(words))
    if isinstance(ending, str):
        raise _misfit(ending, given)
    if station:
        ending = join(ending, read_place(station, one_case, land))

    one_case = one_case or _is_place_in_small_letters(opening, place, ending, land)
    is_name = _is_call_name(opening, place, ending, known_unit or land is not None)
    if not is_name and not _is_plate_with_numbers(place, ending, land):
        raise _incomplete(opening, place, ending, given) or unreadable(cleaned, given)
    if misfit := _odd_numeral(letters) or _sentence_word(place or station, one_case):
        raise _misfit(misfit, given)
    name = join(opening.name, read_place(place, one_case, land), ending, *_doubts(opening, remark))
    if name.parts[0].before != " ":
        name = name._replace(parts=(name.parts[0]._replace(before=" "), *name.parts[1:]))
    return Written(name._replace(unit_type=unit_type) if unit_type else name, stated_land, (), region)


# A site has many units. Without the cache, a name takes a quarter longer.
@lru_cache(maxsize=16_384)
def _read_plain_site(text: str, land: str | None) -> CallName | None:
    """The start of the commonest kind of name: a keyword, and one ordinary word for the place."""
    keyword, _, place = text.partition(" ")
    if not (keyword.isalpha() and place.isalpha() and place.istitle() and len(place) > PLATE_LENGTH):
        return None
    words = [keyword, place]
    opening = _take_opening(words, land)
    if not _is_keyword(keyword) or words != [place] or _starts_ending(words, follows_place=True):
        return None
    return join(opening.name, read_place(words, False, land))


# 1. Tokens

# "2.2.4 PAN FL Gangkofen 31/1": a Bavarian alarm fax puts a code and the Kreis first.
FAX_CODE = r"\d{1,2}(?:\.\d{1,2}){1,3}\.? +(?=[^\W\d])"
_NUMBERS = re.compile(r"[0-9]+(?:[-/][0-9]+)*")
# Brackets around whole words. Inside a word, the same characters are a pager's umlauts.
_BRACKETS = r"(?:(?<![^\W\d_])|(?=.[A-Z][a-z]))(?:\[([^][]+)\]|\{([A-Z][^{}]*)\})(?![^\W\d_])"
# Underscores stand for blanks, except after a separator, where they stand for a number.
_UNDERSCORES = r"(?<![-/_])_+|_+(?=[^\W_])"
_STRAY_BLANK = r"(?<=[^\W\d_])(?: ([-/]) ?|([-/]) )(?=([A-ZÄÖÜ][^\W\d_]*))"
_REMARK = r"(.*\d.*?) *\(([^()]{1,60})\)"
_TYPE_AFTER_NUMBERS = r"((?:.* )?\d+(?:[-/]\d+)+)(?:,| -)? +([^\W\d_].*)"
_GLUED_NUMBER = r"([^\W\d_][^\d]*?[^\W\d_])[-/.]?(\d.*)"
_GLUED_WORD = r"[-.:](?=[^\W_])|(?=[A-ZÄÖÜ][a-zäöü])|(?=\d)"
_MAX_TYPE_WORDS = 3
_MAX_KEYWORD_LENGTH = 18


class _Tokens(NamedTuple):
    """The words of the name, and what stood around them. A ``remark`` is an addition that is no type."""

    words: list[str]
    has_fax_code: bool = False
    unit_type: str | None = None
    remark: str | None = None


def _tokenize(cleaned: str) -> _Tokens:
    text, additions = _split_additions(_normalize(cleaned))
    fax = re.match(FAX_CODE, text)
    words = _split_words(text[fax.end() :] if fax else text)
    unit_type = _take_leading_type(words) or next(filter(None, map(type_name, additions)), None)
    remark = ", ".join(each for each in additions if not is_type(each))
    return _Tokens(words, fax is not None, unit_type, remark or None)


def _is_keyword(word: str) -> bool:
    keyword = keywords().get(word.lower().rstrip("."))
    return keyword is not None and not keyword.guessed


def _normalize(text: str) -> str:
    """The text with round brackets that stand apart, and with blanks only between words."""
    text = re.sub(_BRACKETS, lambda pair: f"({pair[1] or pair[2]})", text)
    text = re.sub(_UNDERSCORES, " ", with_pager_umlauts(text))
    text = " ".join(re.sub(r"(?<=\w)(?=\()|(?<=\))(?=\w)", " ", text).split())
    return re.sub(_STRAY_BLANK, _close_gap, text)


def _close_gap(gap: re.Match[str]) -> str:
    """Join "Gera -Aga" and "GW- G", but not "Ulm - Einsatzleiter"."""
    following = gap[3]
    opens_part = following.lower() in roles() or is_type(following) or _is_keyword(following)
    return gap[0] if opens_part else gap[1] or gap[2]


def _split_additions(text: str) -> tuple[str, list[str]]:
    """The name, and all its additions in their order."""
    rest, addition = _split_addition(text)
    if rest == text:
        return text, []
    rest, earlier = _split_additions(rest)
    return rest, [*earlier, addition] if addition else earlier


def _split_addition(text: str) -> tuple[str, str]:
    """The name, and its last addition: what stands in brackets, or a type after all of its numbers."""
    if text.endswith(")") and (found := re.fullmatch(_REMARK, text)):
        outside, inside = found.groups()
        is_name_inside = is_type(outside) and _is_keyword(inside.split(" ")[0])
        return (inside, outside) if is_name_inside else (outside, inside.strip())
    # Two letters after a place may be its plate code.
    found = re.search(r"\(([^()]{3,})\)", text)
    if found and found[0] != text and is_type(found[1]):
        return f"{text[: found.start()]} {text[found.end() :]}".strip(), found[1]
    found = re.fullmatch(_TYPE_AFTER_NUMBERS, text)
    if found and is_type(found[2]) and found[2].lower() not in roles():
        return found[1], found[2]
    return text, ""


def _split_words(text: str) -> list[str]:
    """The words. "Fl.Pfuhl40/1" and "FL Köln-RTW-1" have three, and "HLF20" is one."""
    words = _detach_keyword(text).split()
    index = next((index for index, word in enumerate(words) if re.search(r"\d", word)), None)
    if index is not None and (glued := re.fullmatch(_GLUED_NUMBER, words[index])):
        letters = glued[1]
        follows_keyword = index > 0 and _is_keyword(words[index - 1])
        first, _, rest = letters.partition("-")
        is_word = (letters[-2:].islower() or follows_keyword) and letters.lower().strip("xyn")
        if is_word and not is_type(letters) and not is_type(first):
            has_type = follows_keyword and rest.isupper() and is_type(rest)
            words[index : index + 1] = words[index].split("-", 1) if has_type else glued.groups()
    return words


def _detach_keyword(text: str) -> str:
    for end in range(min(len(text), _MAX_KEYWORD_LENGTH), 1, -1):
        if text[end - 1].isalpha() and _is_keyword(text[:end]) and (gap := re.match(_GLUED_WORD, text[end:])):
            return f"{text[:end]} {text[end + gap.end() :]}"
    return text


def _take_leading_type(words: list[str]) -> str | None:
    """The type of "HLF 20 Florian Pfuhl 40/1" and "RTH Christoph 22"."""
    if not words or _is_keyword(words[0]) or words[0].lower() in roles():
        return None
    for size in range(1, min(len(words) - 1, _MAX_TYPE_WORDS + 1)):
        written = " ".join(words[:size]).rstrip(" -,:")
        # AB, KW and the like are plate codes too.
        if len(written) > 2 and _is_keyword(words[size]) and (found := type_name(written)):
            del words[:size]
            return found
    return None


# 2. Parts. Each `_take` function removes the words that it reads from the list.

# "Florian FF Pfuhl" and "THW OV Bonn" name the kind of brigade, which is not said.
_KINDS_OF_BRIGADE = ("FF", "FFW", "OV")
_PLACE_WORD = r"\(?[^\W\d_](?:[^\W\d_]|[-/.'’&+#(])*\)?|&|\+"
_SEPARATOR = r" *[-/.,\\|] *| *"
_PLACEHOLDER = (
    r"(?:[0-9]*[?*#_…]+[0-9]*|[0-9]+[xX]+[0-9]*|[xX]+[0-9]+|[xX]{2,3}|xy|XY|x|nn|NN|(?<=[-/])\.{2,}"
    # A letter where a digit is due: X and N stand for any, and a scanner turns 0 and 1 into O, I and l.
    r"|[0-9]+[OIl][0-9]*(?=[-/][0-9])|[OIl][0-9]+|(?<=[0-9][-/])(?:[ln]|[XNOI](?=[-/][0-9]))|(?<=[0-9]/)[XNOI]"
    r")(?![^\W_])"
)
_WORD = r"[^\W\d_]+(?:[0-9]+[^\W\d_]*)?"
# What may still belong to a type: the "/12" of LF16/12, the "-L2" of GW-L2, the " San" of GW San.
_TYPE_TAIL = r"/[0-9]{1,2}(?![0-9])|[-/. ][^\W\d_]+[0-9]*"
_ROLE = r"[^\W\d_]{2,}\.?(?:[-/ ][^\W\d_]+\.?)*(?![^-/ ])"
# A-Dienst and B-Dienst are officers on duty.
_DUTY = r"[A-Z]-Dienst\b"
_LOAD = r"(?i)mit(?: [\w./-]+)+$"
# "40/1, 30/1" are two units.
_SECOND_UNIT = r"^[0-9]+(?:[-/][0-9]+)+,? ([0-9]+[-/][0-9])"
_MAX_PLACE_WORDS = 7
_MAX_PARTS = 8
_MAX_DIGITS = 8
_MAX_ROLE_WORDS = 4
# The cells of block 4.2.
_MAX_TYPE_LENGTH = 8
# Some types are typed like a word, such as Krad and Kdow.
_MAX_WORDLIKE_TYPE_LENGTH = 5


class _Opening(NamedTuple):
    """The keyword and an on-scene role. ``written`` is the keyword as it stood in the text."""

    name: CallName
    keyword: Keyword | None = None
    written: str = ""


def _take_prefix(words: list[str], has_fax_code: bool) -> tuple[str | None, str | None]:
    """Take a Land's code or a plate code that stands before the name. Return the Land and the region."""
    if len(words) < 3 or not words[0].isupper() or (_is_keyword(words[0]) and not has_fax_code):
        return None, None
    code = words[0]
    opening = _keyword_at(words, 0)[0]
    keyword, size = _keyword_at(words, 1)
    rest = " ".join(words[1 + size :])
    districts = find_districts("BU", region_of(code)).districts
    if keyword is None and has_fax_code:
        is_prefix = bool(districts) and not opening and not is_in(code, "title")
    elif keyword is None:
        is_prefix = code in LAENDER and not opening and find_districts(code, region_of(words[1])).current
    elif has_fax_code:
        is_prefix = bool(districts) or len(code) <= 4
    else:
        # Labels have both as well: "HE FL 21/10" is Heros Flensburg, and "AK RE 1/83-1" Akkon Recklinghausen.
        is_label = opening is not None and not rest[:1].isalpha()
        is_prefix = (bool(districts) or code in LAENDER) and not is_label
    if not is_prefix:
        return None, None
    del words[0]
    if code in LAENDER and not has_fax_code and keyword is None:
        # The plate code may be a prefix too, as in "BY NU FL Pfuhl 40/1".
        return code, _take_prefix(words, False)[1]
    if code in LAENDER and not has_fax_code:
        # BB is Brandenburg, and Böblingen too.
        return next(((each.land, code) for each in districts if lies_in(rest, each)), (code, None))
    laender = {district.land for district in districts}
    return laender.pop() if len(laender) == 1 else None, region_of(code) if districts else None


def _keyword_at(words: list[str], index: int) -> tuple[Keyword | None, int]:
    """The keyword that starts there, and the number of its words."""
    for size in (2, 1):
        if index + size <= len(words):
            written = " ".join(words[index : index + size])
            keyword = keywords().get(written.lower().rstrip(".:"))
            if keyword and (written.isupper() or not keyword.guessed):
                return keyword, size
    return None, 0


def _take_opening(words: list[str], land: str | None) -> _Opening:
    """The keyword, with an on-scene role before it (ST 3.5) or after it (BW 2.6)."""
    role = _take_role(words)
    keyword, size = _keyword_at(words, 0)
    if keyword is None or (keyword.guessed and _is_keyword_meant_as_plate(words, keyword, land)):
        return _Opening(CallName(role))
    written = " ".join(words[:size])
    del words[:size]
    if len(words) > 1 and words[0] in _KINDS_OF_BRIGADE and words[1][0].isalpha():
        del words[0]
    parts = (*role, Part("keyword", keyword.word), *_take_role(words))
    if not keyword.guessed:
        unit_type = "Leitstelle" if "leitstelle" in keyword.word.lower() else None
        return _Opening(CallName(parts, unit_type=unit_type), keyword, written)
    message = Message("{written} was taken for {keyword}", written=written, keyword=keyword.word)
    return _Opening(inferred(Finding("keyword-inferred", "info", message), *parts), keyword, written)


def _is_keyword_meant_as_plate(words: list[str], keyword: Keyword, land: str | None) -> bool:
    """Whether RT is Reutlingen here, and not Rettung: in "RT 1/83-1" and "RT Pfullingen 1/44" it is."""
    districts, current = find_districts(land or "BU", words[0])
    if len(words) < 2 or not words[1][0].isalpha():
        return keyword.needs_place or (current and land is not None)
    if not (keyword.needs_place and current):
        return False
    # The place shows a keyword if it is known, and no mere part of the plate code's district.
    place = " ".join(takewhile(lambda word: word[0].isalpha(), words[1:]))
    is_known = is_known_place(place, land) or find_districts(land or "BU", region_of(words[1])).current
    return not is_known or any(each.name != place and lies_in(place, each) for each in districts)


def _take_role(words: list[str]) -> tuple[Part, ...]:
    if words and words[0].lower() in roles():
        return (Part("role", roles()[words.pop(0).lower()]),)
    return ()


def _take_place(words: list[str], after_keyword: bool, land: str | None) -> list[str]:
    place = [words.pop(0)] if _is_type_meant_as_plate(words, after_keyword, land) else []
    while words and len(place) < _MAX_PLACE_WORDS and not _starts_ending(words, follows_place=bool(place)):
        word = words[0].rstrip(",")
        if not (word.isalpha() or re.fullmatch(_PLACE_WORD, word)):
            break
        place.append(word)
        del words[0]
    return place


def _is_type_meant_as_plate(words: list[str], after_keyword: bool, land: str | None) -> bool:
    """Whether LB is Ludwigsburg here, and no Löschboot. "LB 36" and "Florian AB Rüst" have no place."""
    if len(words) < 2 or len(words[0]) > PLATE_LENGTH or not is_type(words[0]):
        return False
    code, rest = words[0].upper(), " ".join(words[1:])
    if not find_districts("BU", code).current:
        return False
    is_local = find_districts(land or "BU", code).current
    has_kennzahl = re.match(r"\d\d?[-/. ]\d\d(?!\d)", rest) is not None
    if after_keyword:
        is_kreis_of_place = len(words) > 2 and take_kreis([code, rest], None, land) is not None
        return (
            has_kennzahl or is_kreis_of_place or (is_local and _starts_ending(words[1:], follows_place=True))
        )
    return has_kennzahl and is_local


def _starts_ending(words: list[str], follows_place: bool) -> bool:
    """Whether the place ends before the first of these words."""
    word = words[0]
    if word == "-" or word[0] in "0123456789" or word.lower() in roles():
        return True
    if word.isalpha() and word.istitle() and len(word) > _MAX_WORDLIKE_TYPE_LENGTH:
        return False
    if re.match(_PLACEHOLDER, word) or (_type_with_purpose(word) and (follows_place or word[-1].isdigit())):
        return True
    head = re.split("[-/]", word)[0]
    capitals = sum(map(str.isupper, word))
    # A few types are also words or places (Boot, Kom), so they need their capitals or a place before them.
    return (is_type(word) or is_type(head)) and (capitals > 1 or follows_place or len(words) > 1)


def _take_place_after_type(words: list[str]) -> list[str]:
    """The place of a name that is a type and a place alone, as in "NEF Thalkirchen"."""
    if len(words) < 2 or not is_type(words[0]) or is_open(words[0]) or is_type(" ".join(words)):
        return []
    rest = words[1:]
    place = _take_place(rest, False, None)
    if rest or len(place[0]) == 1:
        return []
    del words[1:]
    return place


# A fleet's names share few endings. Without the cache, a name takes a fifth longer.
@lru_cache(maxsize=16_384)
def _read_ending(text: str) -> CallName | str:
    """The parts after the place, or else the rest of the text from where it fits no part."""
    parts: list[Part] = []
    placeholder = NOTHING
    text, index = re.sub(r"(?<=[^-/.,])[.,]+$", "", text), 0
    if second := re.match(_SECOND_UNIT, text):
        return text[second.start(1) :]
    while index < len(text):
        gap = _match(_SEPARATOR, text, index)
        assert gap is not None
        before = _separator(gap[0], is_first=not parts)
        part = _read_part(text, gap.end(), before, parts) if len(parts) < _MAX_PARTS else None
        if part is None:
            return text[gap.end() :] or text[index:]
        index = gap.end() + len(part.text)
        if placeholder is NOTHING and before and _match(_PLACEHOLDER, text, gap.end()):
            message = Message("{text} is a placeholder, not a number", text=part.text)
            placeholder = unresolved("", Finding("placeholder", "warning", message))
        parts.append(_usual_role(part) if part.kind == "role" else part)
    types = (_type_of(part, parts[index + 1 :]) for index, part in enumerate(parts))
    return join(certain(*parts, unit_type=next(filter(None, types), None)), placeholder)


def _match(pattern: str, text: str, start: int) -> re.Match[str] | None:
    return re.compile(pattern).match(text, start)


def _separator(gap: str, *, is_first: bool) -> str:
    """The separator to write for the one that was typed."""
    mark = gap.strip(" ,").replace("\\", "/").replace("|", "/")
    if is_first:
        return " - " if mark == "-" else " "
    return mark or (" " if gap else "")


def _read_part(text: str, start: int, before: str, earlier: list[Part]) -> Part | None:
    if before and (placeholder := _match(_PLACEHOLDER, text, start)):
        return Part("code", placeholder[0], before)
    if digits := _match("[0-9]+", text, start):
        return Part("number", digits[0], before) if len(digits[0]) <= _MAX_DIGITS else None
    word = _match(_WORD, text, start)
    if word is None:
        return None
    if duty := _match(_DUTY, text, start):
        return Part("role", duty[0], before)
    if load := _match(_LOAD, text, start):
        return Part("role", load[0], before) if before and load[0].count(" ") < _MAX_ROLE_WORDS else None
    written = _whole_type(text, word, before)
    if not is_type(written) and (with_purpose := _type_with_purpose(text[start:])):
        return Part("abbreviation", with_purpose[0], before)
    if written in ROMAN and earlier:
        return Part("abbreviation", written, before, ROMAN[written])
    if len(written) == 1:
        return Part("code", written.upper()[:1], before) if earlier else None
    # OrgL is a type, but for the on-scene form "Florian Ulm - OrgL" (BW 2.3).
    is_role = written.lower() in roles() and (written.lower() != "orgl" or before == " - ")
    if not is_role and is_type(written):
        return Part("abbreviation", written.upper() if written.islower() else written, before)
    # A keyword with a place and a number after it opens a second name. KatS may also end a type.
    if _is_keyword(written) and _match(r"\.? [^\W\d_]{2}.*\d", text, start + len(written)):
        return None
    if not is_role and sum(map(str.isupper, written)) > 1 and len(word[0]) <= _MAX_TYPE_LENGTH:
        return Part("abbreviation", written, before)
    role = _match(_ROLE, text, start)
    if role is None or role[0].count(" ") >= _MAX_ROLE_WORDS or not before:
        return None
    if role[0].lower() in roles() or (earlier and role[0][0].isupper()):
        return Part("role", role[0], before)
    return None


def _whole_type(text: str, word: re.Match[str], before: str) -> str:
    """The word, with as much of the text after it as belongs to the same type."""
    written, end = word[0], word.end()
    while (tail := _match(_TYPE_TAIL, text, end)) and is_type(written + tail[0]):
        if tail[0][1].isdigit() and (before == "/" or not written[-1].isdigit()):
            break
        # After a blank, a single letter is an ordinal, as in "GW A".
        if (tail[0][0] == " " and len(tail[0]) == 2) or tail[0][1:].lower() in roles():
            break
        written, end = written + tail[0], tail.end()
    return written


def _type_with_purpose(text: str) -> re.Match[str] | None:
    """A type with its purpose before it, as in Medi-PKW and SEG-RTW. The group is the type."""
    found = re.match(r"[^\W\d_]+-([A-Z]{3,4})(?![^\W_])", text)
    return found if found and is_type(found[1]) else None


def _usual_role(part: Part) -> Part:
    """A known role in its usual spelling. In the name of a boat, such as "Möwe II", II is a number."""
    word, _, last = part.text.rpartition(" ")
    if word and (number := {"I": "1", **ROMAN, "V": "5"}.get(last)):
        return part._replace(spoken=f"{word} {number}")
    return part._replace(text=roles().get(part.text.lower(), part.text))


def _type_of(part: Part, following: list[Part]) -> str | None:
    """The long name of the type that a part is, with the size or the word that follows it."""
    if part.kind != "abbreviation":
        return None
    with_purpose = _type_with_purpose(part.text)
    long = type_name(part.text) or (type_name(with_purpose[1]) if with_purpose else None)
    if long is None or not following:
        return long
    after = following[0]
    # In "GW A" the letter is an ordinal.
    is_word = after.kind in ("role", "abbreviation") or (after.text.isalpha() and after.before != " ")
    if is_open(part.text) and is_word and after.text.lower() not in roles():
        return f"{long} {after.text}"
    # A number that ends the name counts the vehicles, and that of "RW 36-1" is a station's.
    if len(following) > 1 and after.before == " ":
        second = following[1]
        for size in (f"{after.text}{second.before}{second.text}", after.text):
            if is_usual_size(part.text, size):
                return type_name(f"{part.text} {size}")
    return long


# 3. Choice. ``expected`` tells that a unit is due: its Land is given, or it stands in a list of units.

# Without a keyword, longer numbers are postcodes and telephone numbers.
_MAX_DIGITS_WITHOUT_KEYWORD = 4
_MAX_WORDS_WITHOUT_KEYWORD = 4
_DATE_OR_PHONE = r"\d\d?[./]\d\d?[./](?:19|20)\d\d|^0\d{3}"
# Two to four numbers, of which only the first, a site's, may be long. A handheld's letter may follow.
_NUMBERS_ALONE = r"\d{1,4}(?:[-/. ]\d\d?){1,3}(?:[- ]?[A-Z])?"
_DAY_AND_MONTH = r"(?:0?[1-9]|[12]\d|3[01])[-/. ](?:0?[1-9]|1[0-2])"
_OTHER_NUMBERS = (
    # "10/11/01" is an Einsatzleitwagen, since ordinals are lower than the years of our time.
    rf"{_DAY_AND_MONTH}(?:\.\d\d|[-/ ][2-9]\d)",
    r"(?:19|20)\d\d[-/. ]\d\d(?:[-/. ]\d\d)?",
    # A time, an amount, a day with its month, or a computer's address.
    r"\d+\.\d+(?:\.\d+\.\d+)?",
    # Telephone numbers, in pairs or after an area code. "029 01 82 01" is a name in Mecklenburg-Vorpommern.
    r".* [2-9]\d|0\d\d(?!.0\d.\d\d.[01]?\d$).*",
    # A fraction or a range: there is no Kennzahl.
    r"\d(?:\D+\d)*\D*",
)


def _is_call_name(opening: _Opening, place: list[str], ending: CallName, expected: bool) -> bool:
    keyword = opening.keyword
    if not opening.name.parts:
        return _needs_no_keyword(place, ending, expected)
    if keyword and not keyword.guessed and (place or len(opening.name.parts) > 1):
        return True
    numbers = sum(part.kind == "number" for part in ending.parts)
    if keyword is None:
        return not place or numbers > 0
    if keyword.guessed:
        # "CH 32" and "CH Regensburg" are helicopters, but "KA 2" may be anything.
        is_due = expected or keyword.organisation == "CHR"
        has_place = bool(place) and (numbers > 0 or is_known_place(" ".join(place), None))
        has_number = numbers > 0 and keyword.organisation == "CHR"
        return len(ending.parts) > 1 or (is_due and (has_place or has_number))
    # "Christoph 1" and "FL 1" are names. "RD 1" is the keyword of an alarm.
    is_word_or_label = opening.written.lower().rstrip(".") in (keyword.word.lower(), keyword.label.lower())
    return numbers > 1 or (bool(ending.parts) and (is_word_or_label or keyword.organisation == "CHR"))


def _needs_no_keyword(place: list[str], ending: CallName, expected: bool) -> bool:
    """Whether the form alone shows a call name: "Pollux 570" is one, and "Hauptstraße 12" is none."""
    if not ending.parts:
        return len(place) == 2 and place[1] in ROMAN and not heads_other_number(place[:1])
    if any(part.kind == "number" and len(part.text) > _MAX_DIGITS_WITHOUT_KEYWORD for part in ending.parts):
        return False
    if re.search(_DATE_OR_PHONE, ending.text) or heads_other_number(place):
        return False
    first, *rest = ending.parts
    if first.kind == "abbreviation":
        return _is_named_by_type(place, ending, expected)
    if not place:
        return expected and _is_named_by_numbers(ending)
    if first.kind != "number" and all(part.kind != "number" for part in rest):
        return False
    if not rest or rest[0].kind == "role":
        # "Villingen 10" has a Kennzahl, and "Brand 3" has none.
        return len(place) == 1 and len(first.text) >= (2 if expected and not rest else 3)
    return len(place) <= _MAX_WORDS_WITHOUT_KEYWORD and any(part.kind != "abbreviation" for part in rest)


def _is_named_by_type(place: list[str], ending: CallName, expected: bool) -> bool:
    """Both "LHF 1100/1" and "AB-Rüst" are names anywhere, and "Lindlar RTW" or "RTW" where one is due."""
    first, *rest = ending.parts
    if any(part.kind == "number" for part in rest):
        return bool(ending.unit_type) or (len(rest) > 1 and bool(place))
    if not ending.unit_type or is_in(first.text, "everyday") or len(place) > _MAX_WORDS_WITHOUT_KEYWORD:
        return False
    return expected or (not place and (bool(rest) or "-" in first.text))


def _is_named_by_numbers(ending: CallName) -> bool:
    """Such as "12/83-2", or "01-HLF20-01" and "11 RTW A" with the type in clear."""
    if ending.unit_type:
        kinds = " ".join(part.kind for part in ending.parts)
        return re.fullmatch("number abbreviation( number| code){1,3}", kinds) is not None
    text = ending.text
    return bool(re.fullmatch(_NUMBERS_ALONE, text)) and not re.fullmatch("|".join(_OTHER_NUMBERS), text)


def _is_plate_with_numbers(place: list[str], ending: CallName, land: str | None) -> bool:
    """Whether this is a label such as "A 30-1" in Bayern, whose A is Augsburg and no Autobahn."""
    if land is None or len(place) != 1 or not find_districts(land, place[0]).current:
        return False
    return len(ending.parts) > 1 and (bool(ending.unit_type) or _is_named_by_numbers(ending))


def _is_place_in_small_letters(
    opening: _Opening, place: list[str], ending: CallName, land: str | None
) -> bool:
    """Whether "pfuhl" in "Florian pfuhl 40/1" is a place, unlike "läuft" in "Rettung läuft"."""
    if not any(map(str.islower, place)) or any(word[1:2].islower() and word.istitle() for word in place):
        return False
    return (opening.keyword is not None and len(ending.parts) > 1) or is_known_place(" ".join(place), land)


def _sentence_word(place: list[str], one_case: bool) -> str | None:
    """The word which shows that a place is a piece of a sentence, if there is one."""
    if one_case and len(place) == 1 and find_districts("BU", place[0].upper()).current:
        # AB and UM are plate codes.
        return None
    if place and place[-1].islower() and is_in(place[-1], "link") and "." not in place[-1]:
        return place[-1]
    if one_case:
        # The Oder is a river too, as in "FRANKFURT ODER" and "ODER SPREE".
        word = next((word for word in place[:-1] or place if is_in(word, "grammar")), None)
        return None if word and word == place[0] and is_known_place(" ".join(place), None) else word
    return next(
        (word for word in place if word.islower() and "." not in word and not is_in(word, "link")), None
    )


def _odd_numeral(text: str) -> str | None:
    """A sign such as ² or ½, which the patterns take for a letter."""
    if text.isascii():
        return None
    return next(
        (each for each in text if each.isnumeric() and not each.isalpha() and not each.isascii()), None
    )


def _doubts(opening: _Opening, remark: str | None) -> list[CallName]:
    doubts = []
    if not opening.name.parts:
        message = Message("The name has no keyword such as Florian, so its organisation is not known")
        doubts.append(inferred(Finding("no-keyword", "info", message)))
    if remark:
        message = Message("The remark {text!r} was taken for no part of the name", text=remark)
        doubts.append(inferred(Finding("remark-ignored", "info", message)))
    return doubts


def unreadable(cleaned: str, given: str) -> UnreadableError:
    """The error for a text that has no single fault."""
    position = position_of(cleaned.strip()[:1], given)
    message = Message(
        "The text at position {position} is neither an OPTA nor a call name: {text!r}",
        position=position,
        text=cleaned.strip()[:40],
    )
    return UnreadableError(message, position=position)


def _incomplete(opening: _Opening, place: list[str], ending: CallName, given: str) -> UnreadableError | None:
    """The error for the start or the end of a name, which says what is missing."""
    text = given.strip()[:40]
    if opening.keyword and not opening.keyword.guessed:
        position = position_of(opening.written, given) + len(opening.written)
        message = Message(
            "The call name {text!r} lacks its place at position {position}", text=text, position=position
        )
    elif not opening.name.parts and not place and _is_named_by_numbers(ending):
        position = position_of(given.strip()[:1], given)
        message = Message(
            "{text!r} lacks a keyword and a place at position {position}, as in 'Florian Pfuhl 40/1'. "
            "Numbers alone are read only if the Land is given",
            text=text,
            position=position,
        )
    else:
        return None
    return UnreadableError(message, position=position)


def _misfit(rest: str, given: str) -> UnreadableError:
    position = position_of(rest if rest in given else rest.split(" ")[0], given)
    message = Message(
        "The text is neither an OPTA nor a call name: {rest!r} at position {position} fits neither",
        rest=rest[:40],
        position=position,
    )
    return UnreadableError(message, position=position)


# Names that the user or a plugin has given. These are never refused.


def split_any_name(text: str) -> CallName:
    """The parts of a given name, which is right whatever it is."""
    name = read_given_name(text).name
    return CallName(name.parts, unit_type=name.unit_type)


def read_given_name(text: str) -> Written:
    """As `split_any_name`, but with the Kreis before the name, and the doubts that reading it has left.

    A remark such as "(Reserve)" stays a part of the name, because it may be all that tells two units apart.
    """
    try:
        written = read_written(text, text, literal=True)
    except OptaError:
        return Written(_word_for_word(text))
    if not has_finding(written.name, "remark-ignored"):
        return written
    if found := re.fullmatch(r"(.*?\d.*?)( ?)([(\[].*)", text):
        head = read_given_name(found[1])
        return head._replace(name=join(head.name, certain(Part("role", found[3], found[2]))))
    return Written(_word_for_word(text))


def _word_for_word(text: str) -> CallName:
    """Numbers, and the words between them as they stand."""
    runs = re.findall(r"([-/ ]*)(?:([0-9]+)(?![^-/ ])|([^ ]+(?: +(?=\D)[^ ]+)*))", text)
    parts = (Part("number" if digits else "role", digits or words, gap or " ") for gap, digits, words in runs)
    return certain(*parts)
