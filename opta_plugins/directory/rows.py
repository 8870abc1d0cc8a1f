"""Make sense of one row of a directory."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import NamedTuple

from hostspecs import CallName, DirectoryError, Message, Opta, UnreadableError
from hostspecs.options import MAX_OPTION_TEXT

from ..laender.bund.birth import read_issi
from ..reading.choosing import Reading
from ..reading.cleaning import clean
from ..reading.marks import with_blanks
from ..reading.positions import by_position
from ..reading.written import Written, split_any_name
from .sites import SITE_LENGTH

Read = Callable[[str], Reading | Written]
FIELDS = ("opta", "call_name", "place", "spoken", "display", "issi", "suffix", "role")


class Row(NamedTuple):
    """A row's cells, read. It has a whole ``opta``, or the ``start`` of one, or neither."""

    number: int
    opta: Opta | None
    start: str | None
    name: CallName | None
    land: str | None
    place: str
    spoken: str
    display: str
    issi: str | None
    suffix: str
    role: str
    ignored: str
    """Free text in the OPTA's column, where the row names its unit otherwise."""


def read_row(number: int, cells: dict[str, str], read: Read) -> Row:
    """Read a row, or raise `OptaError`."""
    text = {field: _tidy(cell) for field, cell in cells.items() if field != "opta"}
    name = split_any_name(text["call_name"]) if text["call_name"] else None
    issi = _issi(text["issi"])
    opta = start = land = None
    ignored = ""
    names_unit = bool(name or issi or text["spoken"] or text["display"])
    if _tidy(cells["opta"]):
        try:
            reading = _reading(cells["opta"], read, names_unit)
        except UnreadableError:
            if not (name or issi):
                raise
            reading, ignored = None, cells["opta"].strip()
        if isinstance(reading, Written):
            name, land = name or split_any_name(_tidy(cells["opta"])), reading.land
        elif reading is not None:
            opta, land = reading, reading.land
            if opta.kind == "birth":
                opta, issi = None, _same_issi(reading, issi)
            elif not names_unit and not opta[SITE_LENGTH:].strip():
                opta, start = None, _start(reading, cells["opta"])

    suffix, role = text["suffix"].upper(), text["role"]
    if role and not suffix and opta is not None:
        suffix = opta.suffix
    if role and suffix and (len(suffix) > 1 or len(role) > MAX_OPTION_TEXT):
        message = Message(
            "A role needs a suffix of one character, and has at most {limit}", limit=MAX_OPTION_TEXT
        )
        raise DirectoryError(message)
    if (text["spoken"] or text["display"]) and not (opta or name):
        raise DirectoryError(Message("A spoken form or a label needs an OPTA or a call name"))
    spoken = text["spoken"] if any(map(str.isalnum, text["spoken"])) else ""
    return Row(
        number,
        opta,
        start,
        name,
        land,
        text["place"],
        spoken,
        text["display"],
        issi,
        suffix,
        role if suffix else "",
        ignored,
    )


def _tidy(cell: str) -> str:
    """A cell on one line. A lone dash or question mark is how people write that there is nothing."""
    words = " ".join(cell.split())
    return " ".join(clean(words)[0].split()) if words.strip("-–?\"'") else ""


def _reading(cell: str, read: Read, names_unit: bool) -> Opta | Written:
    if (
        not names_unit
        and (start := by_position(with_blanks(clean(cell)[0]).upper()))
        and not start[SITE_LENGTH:].strip()
    ):
        return start
    reading = read(cell)
    if isinstance(reading, Written):
        return reading
    if reading.others:
        raise DirectoryError(reading.findings[-1].message)
    return reading.opta


def _start(opta: Opta, cell: str) -> str:
    """Blocks 1 to 3 are matched whole, so that M does not name M# too. A closing "_" is a blank."""
    start = opta.rstrip().upper()
    length = next((end for end in (2, 5, 8) if len(start) <= end), len(start))
    closed = cell.rstrip().endswith("_") and len(cell.strip()) <= SITE_LENGTH + 1
    return opta[
        : min(max(length + 1, 9), SITE_LENGTH) if closed and len(cell.strip()) > 8 else length
    ].upper()


def _issi(cell: str) -> str | None:
    issi = read_issi(cell)
    if issi is None and not re.fullmatch("0*", cell):
        raise DirectoryError(Message("{text!r} is neither an ISSI nor an ITSI", text=cell))
    return issi


def _same_issi(opta: Opta, issi: str | None) -> str | None:
    if issi not in (None, opta.issi):
        message = Message("The Geburts-OPTA holds the ISSI {own}, not {issi}", own=opta.issi, issi=issi)
        raise DirectoryError(message)
    return opta.issi
