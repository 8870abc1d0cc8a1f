"""Read an address whose characters stand where they should."""

from __future__ import annotations

import re

from hostspecs import Opta
from hostspecs.address import LAENDER, LENGTH, ORGANISATIONS
from speech.unit_types import is_type

from ...places import find_districts

_CELL = "[ -^`-~¡-¬®-¶¸-ÿ]"
_LAND = "|".join(LAENDER)
_ORGANISATION = "|".join([*(code.ljust(3) for code in ORGANISATIONS), "   "])
_REGION = "[A-ZÄÖÜ]{3}|[A-ZÄÖÜ]{2}[# ]|[A-ZÄÖÜ][# ] |   "

# Blocks are left-aligned (Bund 3), but Länder align numbers to the right in blocks 4.1 and 4.2.
# A "#" that opens block 4.1 was pushed there from block 3, as in FUE#.
_LOCAL = rf"(?!#|[ ]{{1,4}}[^ \d]){_CELL}{{5}}"
_FUNCTION = rf"(?:(?! ){_CELL}{{8}}| {{6}}[ \d]{{2}})"
_ALIAS = rf"{_LOCAL}{_FUNCTION}{_CELL}{{3}}"
_CLEAR_TEXT_ORGANISATION = "|".join(
    code.ljust(3) for code, known in ORGANISATIONS.items() if known.layout == "clear_text"
)
_KNOWN = re.compile(
    rf"(?:{_LAND})(?:(?:{_CLEAR_TEXT_ORGANISATION})(?:{_REGION})(?:(?! )| {{15}}){_CELL}+"
    rf"|(?:{_ORGANISATION})(?:{_REGION}){_ALIAS})"
)
_ANY_ORGANISATION = rf"(?:{_LAND})(?:[A-Z]{{3}}|[A-Z]{{2}} |[A-Z]  )(?:{_REGION}){_ALIAS}"
# A blank in block 4.1, or a letter after its digits, shows that block 4.2 has moved into it.
_OVERRUN_LOCAL = r" |\d[A-Z]"
# The 15 digits of an ITSI belong at the right edge, after a 0.
_ITSI_WITHOUT_ZERO = r" ?262\d{12} ?"
# In NEUEN and QUEL the pair is no umlaut.
SPELLED_UMLAUT = r"(?<![AEQaeq])([AOU]E|[AOUaou]e)"
# Most addresses have none of these, and need no closer look.
_SUSPECT = re.compile("[.Ã]|262|[AOU]E|[AOUaou]e")


def read_exact(text: str) -> Opta | None:
    """The address, if the text is valid by position and leaves no doubt that it is meant so."""
    length = len(text)
    if length > LENGTH or not _KNOWN.fullmatch(text if length == LENGTH else text.ljust(LENGTH)):
        return None
    opta = Opta(text)
    if (_SUSPECT.search(text) and (_is_mangled(text) or _may_be_shifted(opta))) or may_lack_a_blank(text):
        return None
    return opta if length == LENGTH or opta.kind != "alias" or _uncollapsed(text, opta) else None


def read_unless_shifted(text: str) -> Opta | None:
    """The address that `read_exact` would give, were it not that its last blocks may have moved by a cell."""
    opta = by_position(text) if len(text) <= LENGTH and _KNOWN.fullmatch(text.ljust(LENGTH)) else None
    if opta is None or _is_mangled(text) or not (_may_be_shifted(opta) or may_lack_a_blank(text)):
        return None
    return opta if len(text) == LENGTH or _uncollapsed(text, opta) else None


def _is_mangled(text: str) -> bool:
    dotted = "." in text and (".." in text or " " not in text)
    # Ã is the first half of a misread umlaut.
    return dotted or "Ã" in text or re.fullmatch(_ITSI_WITHOUT_ZERO, text[8:]) is not None


def _may_be_shifted(opta: Opta) -> bool:
    """UE for Ü moves the rest by a cell. A known type shows that nothing has, but HLF may be H and LF."""
    # UE is Uelzen, and COE is Coesfeld.
    cells = opta[8:] if find_districts(opta.land, opta.region).current else opta
    if opta.kind != "alias" or not re.search(SPELLED_UMLAUT, cells):
        return False
    return (
        bool(re.search(SPELLED_UMLAUT, opta.function))
        or not has_known_type(opta)
        or _opens_with_type(opta[14:22])
    )


def may_lack_a_blank(text: str) -> bool:
    """Whether "TLF3000 31" may have been "TLF3000  31": the only run of blanks, had it collapsed."""
    return len(text) == LENGTH - 1 and text[20] == " " and text[21:].isdigit() and "  " not in text


def has_known_type(opta: Opta) -> bool:
    """Whether block 4.2 opens with a type. A Kennzahl may fill its last two cells."""
    return _opens_with_type(opta.function)


def _opens_with_type(function: str) -> bool:
    return is_type(function.partition(" ")[0]) or is_type(function[:6])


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
        return padded or not re.search(_OVERRUN_LOCAL, opta.local)
    if padded:
        return bool(opta.ordinal) or text[20:21].isdigit()
    # A type of five letters leaves just one blank before a number at the block's edge: "HLF20 401".
    return text[18:19] == " " and text[19:22].isdigit() and len(text) > 21 and " " not in opta.local


def by_position(text: str) -> Opta | None:
    """The address that the text would be by position, whatever its organisation."""
    padded = text.rstrip().ljust(LENGTH)
    fits = len(padded) == LENGTH and (_KNOWN.fullmatch(padded) or re.fullmatch(_ANY_ORGANISATION, padded))
    return Opta(padded) if fits else None
