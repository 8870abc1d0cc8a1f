"""A written name is certain only if its keyword and place are known, and its numbers fit its Land's form.

`with_doubts` judges a name before any plugin sees it. A Land's plugin then judges the numbers by its form
with `with_form`. Whoever knows more, such as the directory, lifts a doubt with `without_doubts`.
No doubt changes the name.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence
from functools import lru_cache

from hostspecs import CallName, Finding, Message, Part
from hostspecs.address import LAENDER

from ..places.by_name import is_known_place, similar_places, slips
from ..vocabulary.keywords import keywords
from . import blocks
from .patterns import Form
from .pieces import doubted, has_finding, join
from .written import is_control_room, keyword_in, numbers_in, organisation_in

PLACE_DOUBTS = frozenset({"place-not-found", "place-missing"})
DOUBTS = PLACE_DOUBTS | {"keyword-unknown", "number-form"}

USUAL_FORM = Form("{station}/{number}/{serial}")
_MAX_NUMBERS = 5
_MAX_SUGGESTIONS = 5
# A shorter keyword is one slip away from ordinary words.
_MIN_KEYWORD_LETTERS = 5
_SAMPLE = {"gemeinde": "1", "station": "1", "number": "44", "type": "HLF20", "serial": "1"}


def with_doubts(name: CallName, land: str | None) -> CallName:
    """The name, with a finding for each part that is not known."""
    if (place := name.place) is None:
        name = join(name, _missing_place(name))
    elif not is_known_place(place, land):
        name = join(name, _unknown_place(name, place, land))
    # All forms have a type in clear, or several short numbers. Only a site's may have three digits.
    numbers = numbers_in(name)
    is_usual = 1 < len(numbers) <= _MAX_NUMBERS and len(numbers[0].text) <= 3 and are_short(numbers[1:])
    return name if is_usual or has_known_type(name) else _with_misfit(name, USUAL_FORM, None)


def with_form(name: CallName, form: Form, fits: bool, rule: str) -> CallName:
    """The name with a rule's verdict on its numbers. ``rule`` names the Land or organisation in a finding."""
    name = without_doubts(name, ("number-form",))
    return name if fits else _with_misfit(name, form, rule)


def without_doubts(name: CallName, codes: Collection[str]) -> CallName:
    """The name without these findings. It is certain again if nothing else speaks against it."""
    if not name.findings or all(each.code not in codes for each in name.findings):
        return name
    if "place-not-found" in codes and has_finding(name, "place-not-found"):
        name = name._replace(candidates=())
    findings = tuple(each for each in name.findings if each.code not in codes)
    is_certain = name.certainty == "inferred" and all(each.code == "type-inferred" for each in findings)
    return name._replace(findings=findings, certainty="certain" if is_certain else name.certainty)


def with_known_places(name: CallName, places: Collection[str]) -> CallName:
    """The name without doubt about its place, if a Land's table has it. Case and hyphens are ignored."""
    if name.findings and name.place and _letters(name.place) in map(_letters, places):
        return without_doubts(name, PLACE_DOUBTS)
    return name


def fits_form(name: CallName, numbers: Sequence[Part], fewest: int, most: int) -> bool:
    """Whether the name ends with so many numbers of one or two digits. A known type may stand before them."""
    if blocks.written_type(name):
        kinds = [part.kind for part in name.parts if part.kind in ("number", "abbreviation")]
        if not has_known_type(name) or "abbreviation" in kinds[1:]:
            return False
    return fewest <= len(numbers) <= most and are_short(numbers)


def are_short(numbers: Sequence[Part], digits: int = 2) -> bool:
    return all(len(part.text) <= digits for part in numbers)


def has_known_type(name: CallName) -> bool:
    return bool(name.unit_type and blocks.written_type(name))


def _letters(text: str) -> str:
    return "".join(filter(str.isalpha, text.casefold()))


def _missing_place(name: CallName) -> CallName:
    """A helicopter needs no place, nor does an on-scene form. A code for a place has its finding already."""
    is_complete = organisation_in(name) == "CHR" or any(part.kind == "role" for part in name.parts[:2])
    if is_complete or not keyword_in(name) or name.certainty == "unresolved":
        return doubted([])
    message = Message("The name has no place after its keyword")
    return doubted([Finding("place-missing", "info", message)])


def _unknown_place(name: CallName, place: str, land: str | None) -> CallName:
    """The tables lack many hamlets and all works, so a place is a fault only if more speaks against it."""
    # The THW and the helicopters do not follow the Land, so neither need their places.
    if not blocks.name_under_land_rule(name):
        land = None
    has_keyword = bool(keyword_in(name))
    if is_known_place(place, land) or has_finding(name, "place-as-written"):
        return doubted([])
    first = place.split()[0]
    if not has_keyword and (meant := _similar_keyword(first)):
        message = Message("{word} is no known keyword. {keyword} may be meant", word=first, keyword=meant)
        return doubted([Finding("keyword-unknown", "warning", message)])
    area = LAENDER[land] if land and land != "BU" else "Deutschland"
    similar = similar_places(place, land)[:_MAX_SUGGESTIONS]
    if similar:
        message = Message(
            "The place {place} is not known in {area}. It may be {similar}",
            place=place,
            area=area,
            similar=", ".join(similar),
        )
    else:
        message = Message(
            "The place {place} is not known in {area}. A directory row can confirm it", place=place, area=area
        )
    finding = Finding("place-not-found", "warning" if similar or not has_keyword else "info", message)
    return doubted([finding])._replace(candidates=similar)


@lru_cache(maxsize=1024)
def _similar_keyword(word: str) -> str | None:
    near = slips(word.upper())
    words = (keyword.word for keyword in keywords().values() if len(keyword.word) >= _MIN_KEYWORD_LETTERS)
    return next((each for each in words if each.upper() in near), None)


def _with_misfit(name: CallName, form: Form, rule: str | None) -> CallName:
    """No form binds a station, a control room or a name without a keyword. A placeholder has its finding."""
    ending = [part for part in name.parts if part.kind in ("number", "abbreviation")]
    has_placeholder = has_finding(name, "placeholder")
    if not ending or not keyword_in(name) or is_control_room(name) or has_placeholder:
        return name
    numbers = CallName(tuple(ending)).text
    meant = _regrouped(numbers, form)
    if rule is None and not meant:
        message = Message("Without the Land's form, it is not known that {numbers} is whole", numbers=numbers)
        return join(name, doubted([Finding("number-form", "info", message)]))
    if meant:
        message = Message("{numbers} may be {meant} without its separators", numbers=numbers, meant=meant)
    else:
        message = Message(
            "{numbers} does not fit the form of {rule}, whose names end like {example}",
            numbers=numbers,
            rule=rule,
            example=form.written(_SAMPLE),
        )
    return join(name, doubted([Finding("number-form", "warning", message)]))


def _regrouped(numbers: str, form: Form) -> str | None:
    """401 as 40/1, and 2831 as 2/83-1: a serial has one digit, a Kennzahl two, and the rest is the site's."""
    if not numbers.isdecimal() or not 3 <= len(numbers) <= _MAX_NUMBERS or "number" not in form.names:
        return None
    digits, serial = (numbers[:-1], numbers[-1]) if "serial" in form.names else (numbers, "")
    if digits[:-2] and "station" not in form.names:
        return None
    return form.written({"station": digits[:-2], "number": digits[-2:], "serial": serial})
