"""Dictionary keys that are equal for all spellings of one address, id or name."""

from __future__ import annotations

import re
from functools import lru_cache

from hostspecs import CallName, Opta

from ..vocabulary.keywords import keywords

NameKey = tuple[str | int, ...]

_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})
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


@lru_cache(maxsize=16_384)  # Names share their places and numbers.
def _tokens(text: str) -> tuple[str | int, ...]:
    """The words and numbers. The sign of a placeholder counts as a word."""
    folded = _SAINT.sub("sankt", text.casefold().translate(_UMLAUTS))
    found = re.findall(r"([0-9]+)|([^\W0-9]+|[?*…])", folded)
    return tuple(int(digits) if digits else word for digits, word in found)
