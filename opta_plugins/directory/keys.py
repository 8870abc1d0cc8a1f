"""Dictionary keys that are equal for all spellings of one address, id or name."""

from __future__ import annotations

import re
from functools import cache, lru_cache

from hostspecs import CallName, Opta, Part
from speech.umlauts import spelled_out

from ..places.spelling import without_tail
from ..reading.names.plate_codes import usual_place, with_district
from ..vocabulary.keywords import keywords
from .place_parts import place_index

NameKey = tuple[str | int, ...]

_SAINT = re.compile(r"\bst\b\.?")


def address_key(opta: Opta, suffix: str) -> str:
    """Ignores case, and the alignment within the blocks."""
    if opta.kind != "alias":
        return f"{opta[:8]}{opta.itsi}{' '.join(opta.clear_text.split())}|{suffix}".upper()
    function = opta.function.replace(" ", "")
    return f"{opta[:8]}{opta.local}|{function}|{opta.ordinal.lstrip('0')}|{suffix}".upper()


def id_key(text: str) -> str:
    """The key of a sender's id. Ignores case, and the leading zeros that a spreadsheet drops."""
    key = " ".join(text.casefold().split())
    return key.lstrip("0") if key.isdecimal() else key


def name_key(name: CallName) -> NameKey:
    """Ignores case, separators and leading zeros. The first item is the keyword's organisation, or ""."""
    organisation = ""
    tokens: list[str | int] = []
    for kind, text, _, _ in name.parts:
        # A police Merkwort is no keyword here: it cannot be told from a place when it is written.
        keyword = keywords().get(text.lower()) if kind == "keyword" and not organisation else None
        if keyword is not None:
            organisation = keyword.word if " " in keyword.word else keyword.organisation or keyword.word
            continue
        for token in _tokens(text):
            if isinstance(token, str) and tokens and isinstance(tokens[-1], str):
                tokens[-1] += token
            else:
                tokens.append(token)
    return (organisation, *tokens)


def loose_key(name: CallName, land: str | None) -> NameKey:
    """As `name_key`, and equal for a Kreis and its plate code, and for a place with and without its tail.

    It may be equal for two units: "Florian Neustadt a.d.Donau 40/1" and "Florian Neustadt a.d.Aisch 40/1".
    """
    parts, index = list(with_district(name, land, True).parts), place_index(name)
    if index is not None:
        parts[index] = Part("place", without_tail(usual_place(parts[index].text, land)[0]))
    return name_key(CallName(tuple(parts)))


def words_key(words: str) -> str:
    """Ignores case, blanks and pauses, and takes "zwo" for "zwei"."""
    return re.sub(r"[\W_]", "", spelled_out(words)).replace("zwo", "zwei")


@cache
def organisations() -> frozenset[str | int]:
    """What the key of a name with a keyword can start with."""
    return frozenset(name_key(CallName((Part("keyword", word),)))[0] for word in keywords())


@lru_cache(maxsize=16_384)  # Names share their places and numbers.
def _tokens(text: str) -> tuple[str | int, ...]:
    """The words and numbers. The sign of a placeholder counts as a word."""
    folded = _SAINT.sub("sankt", spelled_out(text))
    found = re.findall(r"([0-9]+)|([^\W0-9]+|[?*…])", folded)
    return tuple(int(digits) if digits else word for digits, word in found)
