"""Read an address whose characters stand where they should."""

from __future__ import annotations

import re

from hostspecs import Opta
from hostspecs.address import LAENDER, LENGTH, ORGANISATIONS
from speech.unit_types import is_type

_CELL = "[ -^`-~¡-¬®-¶¸-ÿ]"
_LAND = "|".join(LAENDER)
_ORGANISATION = "|".join([*(code.ljust(3) for code in ORGANISATIONS), "   "])
_REGION = "[A-ZÄÖÜ]{3}|[A-ZÄÖÜ]{2}[# ]|[A-ZÄÖÜ][# ] |   "

# Blocks are left-aligned (Bund 3), but Länder align numbers to the right in blocks 4.1 and 4.2.
_LOCAL = rf"(?![ ]{{1,4}}[^ \d]){_CELL}{{5}}"
_FUNCTION = rf"(?:(?! ){_CELL}{{8}}| {{6}}[ \d]{{2}})"
_ALIAS = rf"{_LOCAL}{_FUNCTION}{_CELL}{{3}}"
_CLEAR_TEXT_ORGANISATION = "|".join(
    code.ljust(3) for code, known in ORGANISATIONS.items() if known.layout == "clear_text"
)
_KNOWN = re.compile(
    rf"(?:{_LAND})(?:(?:{_CLEAR_TEXT_ORGANISATION})(?:{_REGION})(?:(?! )| {{15}}){_CELL}+"
    rf"|(?:{_ORGANISATION})(?:{_REGION}){_ALIAS})"
)
_ANY_ORGANISATION = re.compile(rf"(?:{_LAND})(?:[A-Z]{{3}}|[A-Z]{{2}} |[A-Z]  )(?:{_REGION}){_ALIAS}")
# A blank in block 4.1, or a letter after its digits, shows that block 4.2 has moved into it.
_OVERRUN_LOCAL = re.compile(r" |\d[A-Z]")
# The 15 digits of an ITSI belong one cell further right.
_ITSI_WITHOUT_ZERO = re.compile(r"262\d{12} ?")


def read_exact(text: str) -> Opta | None:
    """The address, if the text is valid by position and leaves no doubt that it is meant so."""
    length = len(text)
    if length > LENGTH or not _KNOWN.fullmatch(text if length == LENGTH else text.ljust(LENGTH)):
        return None
    dotted = "." in text and (".." in text or " " not in text)
    # Ã is the first half of a misread umlaut.
    if dotted or "Ã" in text or ("262" in text and _ITSI_WITHOUT_ZERO.fullmatch(text, 8)):
        return None
    opta = Opta(text)
    return opta if length == LENGTH or opta.kind != "alias" or _uncollapsed(text, opta) else None


def _uncollapsed(text: str, opta: Opta) -> bool:
    """Whether a text of less than 24 characters lost only the blanks at its end."""
    if text[-1] in ".,;":
        return False
    padded = "  " in text.rstrip()
    # With block 4.1 empty, the type moves into it: "HHDRKHH KDOW 2".
    if len(opta.function) <= 2 and not padded and len(opta.local) > 2 and is_type(opta.local):
        return False
    # "TLF2000 3A" is ordinal 3 and suffix A.
    if not padded and text[20:21] == " " and text[21:22].isdigit() and text[22:].isalpha():
        return False
    if " " not in opta.function:
        return padded or not _OVERRUN_LOCAL.search(opta.local)
    if padded:
        return bool(opta.ordinal) or text[20:21].isdigit()
    # A type of five letters leaves just one blank before a number at the block's edge: "HLF20 401".
    return text[18:19] == " " and text[19:22].isdigit() and len(text) > 21 and " " not in opta.local


def by_position(text: str) -> Opta | None:
    """The address that the text would be by position, whatever its organisation."""
    padded = text.rstrip().ljust(LENGTH)
    fits = len(padded) == LENGTH and (_KNOWN.fullmatch(padded) or _ANY_ORGANISATION.fullmatch(padded))
    return Opta(padded) if fits else None
