"""The start of a written call name: a Land's or a Kreis's code, the keyword and an on-scene role."""

from __future__ import annotations

from typing import NamedTuple

from hostspecs import CallName, Finding, Message, Part
from hostspecs.address import LAENDER

from ...places import find_districts
from ...rules.pieces import certain, inferred
from ...vocabulary.keywords import Keyword, keywords, roles
from ...vocabulary.words import is_in
from .written_places import lies_in, region_of

# "Florian FF Pfuhl" and "THW OV Bonn" name the kind of brigade, which is not said.
_KINDS_OF_BRIGADE = ("FF", "FFW", "OV")


class Opening(NamedTuple):
    """The keyword and an on-scene role. ``written`` is the keyword as it stood in the text."""

    name: CallName
    keyword: Keyword | None = None
    written: str = ""


def _keyword_at(words: list[str], index: int) -> tuple[Keyword | None, int]:
    """The keyword that starts there, and the number of its words."""
    for size in (2, 1):
        if index + size <= len(words):
            written = " ".join(words[index : index + size])
            keyword = keywords().get(written.lower().rstrip(".:"))
            if keyword and (written.isupper() or not keyword.guessed):
                return keyword, size
    return None, 0


def take_prefix(words: list[str], after_fax_code: bool) -> str | None:
    """Drop a Land's code or a plate code that stands before the name, and return the Land."""
    if len(words) < 3 or not words[0].isupper():
        return None
    code = words[0]
    keyword, size = _keyword_at(words, 1)
    opens_name = _keyword_at(words, 0)[0] is not None
    if keyword is None and (opens_name or not after_fax_code or is_in(code, "title")):
        return None
    districts = find_districts("BU", region_of(code)).districts
    if code in LAENDER and not after_fax_code:
        # BB is Brandenburg, and Böblingen too.
        place = " ".join(words[1 + size :])
        del words[0]
        return next((each.land for each in districts if lies_in(place, each)), code)
    if after_fax_code:
        is_prefix = bool(districts) or (keyword is not None and len(code) <= 4)
    else:
        is_prefix = bool(districts) and not opens_name
    if not is_prefix:
        return None
    del words[0]
    laender = {district.land for district in districts}
    return laender.pop() if len(laender) == 1 else None


def _take_role(words: list[str]) -> list[Part]:
    role = roles().get(words[0].lower()) if words else None
    if role is None:
        return []
    del words[0]
    return [Part("role", role)]


def take_opening(words: list[str]) -> Opening:
    """The keyword, with an on-scene role before it (ST 3.5) or after it (BW 2.6)."""
    role = _take_role(words)
    keyword, size = _keyword_at(words, 0)
    if keyword is None:
        return Opening(certain(*role))
    written = " ".join(words[:size])
    del words[:size]
    if len(words) > 1 and words[0] in _KINDS_OF_BRIGADE and words[1][0].isalpha():
        del words[0]
    parts = (*role, Part("keyword", keyword.word), *_take_role(words))
    if not keyword.guessed:
        return Opening(certain(*parts), keyword, written)
    message = Message("{written} was taken for {keyword}", written=written, keyword=keyword.word)
    return Opening(inferred(Finding("keyword-inferred", "info", message), *parts), keyword, written)
