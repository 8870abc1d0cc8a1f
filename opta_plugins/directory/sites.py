"""The start of an address, by which a directory row names a place."""

from __future__ import annotations

import re

from hostspecs import CallName, Opta

from ..reading.addresses.placeholders import with_blanks
from ..reading.addresses.positions import by_position
from ..reading.addresses.realigning import UMLAUTS
from ..reading.cleaning import clean

# Blocks 1 to 4.1.
SITE_LENGTH = 13
# Where blocks 1, 2 and 3 end.
_WHOLE_BLOCKS = (2, 5, 8)
# FUE# does not fit block 3, so it is FÜ#.
_SPELLED_IN_REGION = re.compile(r"(?<=^.{6})[AOU]E(?=#)")


def is_start(opta: Opta) -> bool:
    """Whether an address ends with its site."""
    return not opta[SITE_LENGTH:].strip()


def as_start(cell: str) -> str | None:
    """The cell as the start of an address. None if its blocks are out of place, or go on past the site."""
    if len(cell.strip()) > SITE_LENGTH + 3:
        return None
    typed = with_blanks(clean(cell)[0]).upper()
    opta = by_position(_SPELLED_IN_REGION.sub(lambda pair: UMLAUTS[pair[0]], typed))
    return start_of(opta, cell) if opta and is_start(opta) else None


def start_of(opta: Opta, cell: str) -> str:
    """The prefix to match. Blocks 1 to 3 are padded, so that M does not match M#. A last "_" is a blank."""
    length = len(opta.rstrip())
    length = next((end for end in _WHOLE_BLOCKS if length <= end), length)
    typed = cell.strip()
    if typed.endswith("_") and _WHOLE_BLOCKS[-1] < len(typed) <= SITE_LENGTH + 1:
        length = min(max(length, _WHOLE_BLOCKS[-1]) + 1, SITE_LENGTH)
    return opta[:length].upper()


def site_key(opta: Opta) -> str:
    """The prefix that a site's units share. In "15-48" and "12/83" the second number is the vehicle's."""
    cells = opta[:SITE_LENGTH].upper()
    mark = re.search("[-/]", cells)
    return cells[: mark.end()] if mark else cells


def site_of(opta: Opta, name: CallName) -> str:
    """The start that a row needs to name this unit's place. For station 1 of SNH it ends with SNH.

    A closing "_" is a blank that counts: it keeps the row for AU from naming AUFHM too.
    """
    key = site_key(opta)
    code = next((part.text for part in name.parts[:2] if part.kind == "code"), "")
    if len(code) > 2 and code.isalpha() and re.fullmatch(rf"{code} *\d+ *", key[8:]):
        return key[:8] + code
    start = key.rstrip()
    return start if start == key else start.ljust(8) + "_"
