"""Know a unit by its shape. What the name means is looked up later, by the host."""

from __future__ import annotations

import re
from functools import cache
from typing import NamedTuple

from hostspecs.address import LAENDER, ORGANISATIONS
from speech.unit_types import is_type

from ..vocabulary.keywords import keywords
from ..vocabulary.words import is_in
from .shapes import NAME, any_of
from .streets import has_house

_TYPE = r"[A-ZÄÖÜ][A-Za-zü]{1,6}(?:-[A-ZÄÖÜ][A-Za-zäöü]{0,12})?"
_SHORT_KEYWORDS = ("FL", "Fl", "Flo", "RK", "AK")
_ORDINARY_KEYWORDS = ("Leitstelle", "Service")


class Found(NamedTuple):
    """Where a unit ends, and whether it is a mere type such as "RTW"."""

    end: int
    is_type: bool = False


@cache
def _unit() -> re.Pattern[str]:
    """A call name, an OPTA, a crew such as "Zug 1", a brigade such as "FF Senden", or a vehicle's type."""
    words = {each.word for each in keywords().values() if not each.guessed} - {*_ORDINARY_KEYWORDS}
    keyword = "|".join(sorted({*words, *map(str.upper, words), *_SHORT_KEYWORDS}, reverse=True))
    counts_nothing = rf"(?![\w:]|\.? ?{any_of('counted')}\b)"
    joined = rf"[-/.](?:[0-9]{{1,3}}|{_TYPE}[0-9]{{0,2}})"
    spaced = rf"(?: [A-Z]{{2,4}} ?[0-9]{{0,2}})?[ -][0-9]{{1,2}}{counts_nothing}"
    place = rf"(?:(?!(?:{keyword})\b){NAME}\.? ){{0,3}}"
    organisation = "|".join(code.ljust(3) for code in ORGANISATIONS)
    town = rf"(?:(?:Bad|Sankt|St\.|Groß|Klein) )?{NAME}"
    forms = (
        rf"(?P<keyword>{keyword})\.? {place}(?P<numbers>[0-9]{{1,4}}(?:{joined}|{spaced}){{0,3}})",
        rf"(?:{'|'.join(LAENDER)})(?:{organisation})[A-ZÄÖÜ#][A-ZÄÖÜa-z0-9# .-]{{13,17}}[0-9]",
        any_of("crew"),
        rf"(?=[A-Z]){any_of('brigade')}[ -](?!{any_of('heading')}\b){town}(?: [0-9](?!-){counts_nothing})?",
        rf"(?P<type>{_TYPE})(?:[ -]?[0-9]{{1,4}}(?:[-/][0-9]{{1,2}}){{0,2}}{counts_nothing})?",
    )
    return re.compile(rf"(?<![\w-])(?:{'|'.join(forms)})(?![\w/])")


def unit_at(text: str, start: int) -> Found:
    """The unit that starts here. If there is none, it ends at ``start``.

    >>> unit_at("Florian Ulm 1/44-1 Tor offen", 0).end
    18
    """
    found = _unit().match(text, start)
    if found is None:
        return Found(start)
    if kind := found["type"]:
        is_vehicle = is_type(kind) and not is_in(kind, "everyday") and sum(map(str.isupper, kind)) > 1
        return Found(found.end(), is_type=True) if is_vehicle else Found(start)
    # "Rettung Person 2" and "Johannes Weg 4" are no call names.
    is_doubtful = (
        found["keyword"] and found["numbers"].isdigit() and not found[0].upper().startswith(("FL", "CHR"))
    )
    return Found(start if is_doubtful or (found["keyword"] and has_house(found[0])) else found.end())


def is_unit(text: str) -> bool:
    """Whether the text starts with a unit."""
    return unit_at(text.strip(), 0).end > 0
