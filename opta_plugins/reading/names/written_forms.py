"""Whether the pieces of a text make a call name, and not a street, a date or a telephone number.

``expected`` tells that a unit is due: its Land is given, or it stands in a list of units.
"""

from __future__ import annotations

import re

from hostspecs import CallName
from speech.spelling import ROMAN

from ...vocabulary.words import heads_other_number, is_in
from .written_opening import Opening

# Without a keyword, longer numbers are postcodes and telephone numbers.
_MOST_DIGITS = 4
_MOST_WORDS_WITHOUT_KEYWORD = 4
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


def is_call_name(opening: Opening, place: list[str], numbers: CallName, expected: bool) -> bool:
    keyword = opening.keyword
    count = sum(part.kind == "number" for part in numbers.parts)
    if keyword is None and opening.name.parts:
        return not place or count > 0
    if keyword is None:
        return _needs_no_keyword(place, numbers, expected)
    if keyword.guessed:
        return len(numbers.parts) > 1 or (expected and bool(place) and count > 0)
    if place or len(opening.name.parts) > 1:
        return True
    # "Christoph 1" and "FL 1" are names. "RD 1" is the keyword of an alarm.
    is_own_word = opening.written.lower().rstrip(".") in (keyword.word.lower(), keyword.label.lower())
    return count > 1 or (bool(numbers.parts) and (is_own_word or keyword.organisation == "CHR"))


def _needs_no_keyword(place: list[str], numbers: CallName, expected: bool) -> bool:
    """Whether the form alone shows a call name: "Pollux 570" is one, and "Hauptstraße 12" is none."""
    if not numbers.parts:
        return len(place) == 2 and place[1] in ROMAN and not heads_other_number(place[:1])
    if any(part.kind == "number" and len(part.text) > _MOST_DIGITS for part in numbers.parts):
        return False
    if re.search(_DATE_OR_PHONE, numbers.text) or heads_other_number(place):
        return False
    first, *rest = numbers.parts
    if first.kind == "abbreviation":
        return _is_named_by_type(place, numbers, expected)
    if not place:
        return expected and _are_a_units_numbers(numbers)
    if first.kind != "number" and all(part.kind != "number" for part in rest):
        return False
    if not rest or rest[0].kind == "role":
        # "Villingen 10" has a Kennzahl, and "Brand 3" has none.
        return len(place) == 1 and len(first.text) >= (2 if expected and not rest else 3)
    return len(place) <= _MOST_WORDS_WITHOUT_KEYWORD and any(part.kind != "abbreviation" for part in rest)


def _is_named_by_type(place: list[str], numbers: CallName, expected: bool) -> bool:
    """Both "LHF 1100/1" and "AB-Rüst" are names anywhere, and "Lindlar RTW" or "RTW" where one is due."""
    first, *rest = numbers.parts
    if any(part.kind == "number" for part in rest):
        return bool(numbers.unit_type) or (len(rest) > 1 and bool(place))
    if not numbers.unit_type or is_in(first.text, "everyday") or len(place) > _MOST_WORDS_WITHOUT_KEYWORD:
        return False
    return expected or (not place and (bool(rest) or "-" in first.text))


def _are_a_units_numbers(numbers: CallName) -> bool:
    """Such as "12/83-2", or "01-HLF20-01" with the type in clear."""
    if numbers.unit_type:
        return [part.kind for part in numbers.parts] == ["number", "abbreviation", "number"]
    text = numbers.text
    return bool(re.fullmatch(_NUMBERS_ALONE, text)) and not re.fullmatch("|".join(_OTHER_NUMBERS), text)
