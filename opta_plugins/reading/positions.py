"""Read an address whose characters stand where they should."""

from __future__ import annotations

import re

from hostspecs import Opta
from hostspecs.address import LAENDER, LENGTH, ORGANISATIONS

_CELL = "[ -^`-~¡-¬®-¶¸-ÿ]"
_LAND = "|".join(LAENDER)
_ORGANISATION = "|".join([*(code.ljust(3) for code in ORGANISATIONS), "   "])
REGION = "[A-ZÄÖÜ]{3}|[A-ZÄÖÜ]{2}[# ]|[A-ZÄÖÜ][# ] |   "

# Blocks are left-aligned (Bund 3), but Länder align numbers to the right in blocks 4.1 and 4.2.
_LOCAL = rf"(?![ ]{{1,4}}[^ \d]){_CELL}{{5}}"
_FUNCTION = rf"(?:(?! ){_CELL}{{8}}| {{6}}[ \d]{{2}})"
_ALIAS = rf"{_LOCAL}{_FUNCTION}{_CELL}{{3}}"
_CLEAR_TEXT_ORGANISATION = "|".join(
    code.ljust(3) for code, known in ORGANISATIONS.items() if known.layout == "clear_text"
)
_KNOWN = re.compile(
    rf"(?:{_LAND})(?:(?:{_CLEAR_TEXT_ORGANISATION})(?:{REGION})(?:(?! )| {{15}}){_CELL}+"
    rf"|(?:{_ORGANISATION})(?:{REGION}){_ALIAS})"
)
_ANY_ORGANISATION = re.compile(rf"(?:{_LAND})(?:[A-Z]{{3}}|[A-Z]{{2}} |[A-Z]  )(?:{REGION}){_ALIAS}")
_ITSI_WITHOUT_ZERO = re.compile(r"\d{15} ")


def read_exact(text: str) -> Opta | None:
    """The address, if the text is valid by position and leaves no doubt that it is meant so."""
    length = len(text)
    if length > LENGTH or not _KNOWN.fullmatch(text if length == LENGTH else text.ljust(LENGTH)):
        return None
    if ".." in text or "Ã" in text or (length < LENGTH and not _uncollapsed(text)):
        return None
    return Opta(text)


def _uncollapsed(text: str) -> bool:
    """Whether a text of less than 24 characters lost only the blanks at its end."""
    if text[2:5] in _CLEAR_TEXT_ORGANISATION and text[2] != " " and Opta(text).kind == "clear_text":
        return True
    local, function = text[8:13].strip(), text[13:21].strip()
    if " " not in local and " " not in function:
        # The 15 digits of an ITSI stand one cell further right.
        return not _ITSI_WITHOUT_ZERO.fullmatch(text.ljust(LENGTH), 8)
    padded = "  " in text.rstrip()
    if len(text) < 21 or text[20] == " ":
        return padded and " " not in function
    return padded or (" " not in local and text[21:22] != " ")


def by_position(text: str) -> Opta | None:
    """The address that the text would be by position, whatever its organisation."""
    padded = text.rstrip().ljust(LENGTH)
    fits = len(padded) == LENGTH and (_KNOWN.fullmatch(padded) or _ANY_ORGANISATION.fullmatch(padded))
    return Opta(padded) if fits else None
