"""Parse one row of a directory."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field

from hostspecs import CallName, DirectoryError, Message, Opta, OptaError, UnreadableError
from hostspecs.options import MAX_OPTION_TEXT

from ..reading.choosing import Reading
from ..reading.cleaning import clean
from ..reading.names.written import Written, read_given_name
from ..rules.issi import read_issi
from ..rules.pieces import has_finding
from ..vocabulary.keywords import keywords, organisation_of
from ..vocabulary.words import is_building
from .keys import name_key
from .sites import as_start, is_start, start_of

Read = Callable[[str], Reading | Written]

_ISSI_SEPARATOR = re.compile(r"\s*[,;/+]\s*|\s+(?=\d{7})")


@dataclass(slots=True)
class Row:
    """A parsed row. It is about a whole ``opta``, the ``start`` of one, or a ``code`` in written names.

    ``station`` is a place from a vague column such as Standort. ``pronunciation`` is a place's spoken form.
    ``ignored`` has a message for each unreadable cell. ``unused`` lists the fields that are filled in, but
    have no effect in this kind of row. ``land`` is from the address. ``land_cell`` and ``kreis`` are from
    their columns, or else from a plate code before the call name.
    """

    number: int
    draft: bool
    opta: Opta | None = None
    start: str | None = None
    code: str = ""
    name: CallName | None = None
    land: str | None = None
    place: str = ""
    station: str = ""
    spoken: str = ""
    pronunciation: str = ""
    display: str = ""
    issis: list[str] = field(default_factory=list)
    suffix: str = ""
    role: str = ""
    id: str = ""
    sender_ids: list[str] = field(default_factory=list)
    land_cell: str | None = None
    kreis: str | None = None
    ignored: list[Message] = field(default_factory=list)
    unused: list[str] = field(default_factory=list)

    @property
    def is_unit(self) -> bool:
        return self.opta is not None or self.name is not None


def read_row(number: int, cells: Mapping[str, str], vague: Collection[str], draft: bool, read: Read) -> Row:
    """Read a row, or raise `OptaError`.

    ``vague`` are the fields whose heading could mean something else. ``draft``: see `Entry`.
    """
    text = {key: _tidy(cell) for key, cell in cells.items() if key != "opta"}
    row = Row(number, draft)
    if text["call_name"]:
        _read_name(row, text["call_name"])
    row.spoken = text["spoken"] if any(map(str.isalnum, text["spoken"])) else ""
    row.display = "" if draft else text["display"]
    _read_issis(row, text["issi"])
    _read_address(row, cells["opta"], bool(text["place"] or text["role"]), read)
    _read_code(row, text["place"], is_name=bool(text["call_name"]))
    if not row.is_unit and (row.start or text["place"]):
        row.spoken, row.pronunciation = "", row.spoken
    if (row.spoken or row.display) and not row.is_unit:
        raise DirectoryError(Message("A spoken form or a label needs an OPTA or a call name"))
    _check_name(row, "call_name" in vague)
    _read_place(row, text["place"], "place" in vague)
    _read_role(row, text["suffix"].upper(), text["role"], "role" in vague)
    if row.issis and not (row.is_unit or draft):
        row.unused.append("issi" if text["issi"] else "opta")
    return row


def _tidy(cell: str) -> str:
    """A cell on one line. A lone dash or question mark is how people write that there is nothing."""
    words = " ".join(cell.split())
    return " ".join(clean(words)[0].split()) if any(map(str.isalnum, words)) else ""


def _read_name(row: Row, cell: str) -> None:
    written = read_given_name(cell)
    row.name = written.name
    if written.region:
        row.land_cell, row.kreis = written.land, written.region


def _read_issis(row: Row, cell: str) -> None:
    """A vehicle may have several radios. Words such as "folgt" stand for none."""
    if not any(digit in cell for digit in "123456789"):
        if cell.strip("0"):
            message = Message(
                "Row {row}: {text!r} is no ISSI, and was left out", row=row.number, text=cell[:40]
            )
            row.ignored.append(message)
        return
    pieces = [cell] if cell.isdecimal() or read_issi(cell) else _ISSI_SEPARATOR.split(cell)
    for piece in pieces:
        issi = read_issi(piece)
        # In "6123401/02" the second number is only the end of an ISSI.
        if issi is None or len(piece) < len(pieces[0]) - 1:
            raise DirectoryError(Message("{text!r} is neither an ISSI nor an ITSI", text=cell))
        row.issis.append(issi)


def _read_address(row: Row, cell: str, needs_address: bool, read: Read) -> None:
    if not any(map(str.isalnum, cell)):
        return
    # An address that ends with the site can also be a radio's. A label, or words with a keyword, show that.
    is_site = not (row.name or row.issis)
    names_unit = not is_site or bool(row.display) or _starts_with_keyword(row.spoken)
    if is_site and (start := as_start(cell)):
        row.start, row.land = start, start[:2]
        if not names_unit:
            return
    try:
        reading = read(cell)
    except OptaError as error:
        is_free_text = isinstance(error, UnreadableError) and bool(row.name or row.issis)
        if not is_free_text and (names_unit or needs_address or row.spoken):
            raise
        _leave_out(row, cell)
        return
    if isinstance(reading, Written):
        written = read_given_name(_tidy(cell)).name
        if row.name and name_key(row.name) != name_key(written):
            row.unused.append("opta")
        row.name, row.land, row.kreis = row.name or written, reading.land, row.kreis or reading.region
        return
    opta = _choose_reading(reading, row.name)
    row.land = opta.land
    if opta.issi is not None:
        _take_issi(row, opta.issi)
    elif not names_unit and is_start(opta):
        row.start = start_of(opta, cell)
    elif row.name and not opta[5:].strip():
        _leave_out(row, cell)
    else:
        row.opta = opta


def _leave_out(row: Row, cell: str) -> None:
    text = cell.strip()[:40]
    row.ignored.append(Message("Row {row}: {text!r} is no OPTA, and was left out", row=row.number, text=text))


def _choose_reading(reading: Reading, name: CallName | None) -> Opta:
    """Of several readings, the one that ends in the last number of the row's name."""
    if not reading.others:
        return reading.opta
    last = name.parts[-1].text.lstrip("0") if name else None
    fitting = [
        opta for opta in (reading.opta, *reading.others) if (opta.suffix or opta.ordinal).lstrip("0") == last
    ]
    if len(fitting) != 1:
        raise DirectoryError(reading.findings[-1].message)
    return fitting[0]


def _take_issi(row: Row, issi: str) -> None:
    if row.issis and issi not in row.issis:
        message = Message("The Geburts-OPTA holds the ISSI {own}, not {issi}", own=issi, issi=row.issis[0])
        raise DirectoryError(message)
    row.issis = row.issis or [issi]


def _read_code(row: Row, place: str, *, is_name: bool) -> None:
    """Take a name such as "Florian SNH" for the code SNH in written names, unless the row is a unit's."""
    if row.name is None or row.opta or row.issis or row.display or len(row.name.parts) != 2:
        return
    keyword, code = row.name.parts
    is_code = keyword.kind == "keyword" and code.kind in ("code", "place") and code.text.isupper()
    if is_code and (place or not (is_name or row.spoken)) and not _starts_with_keyword(row.spoken):
        row.name, row.code = None, code.text


def _starts_with_keyword(words: str) -> bool:
    return words.partition(" ")[0].strip(",").lower() in keywords()


def _check_name(row: Row, is_vague: bool) -> None:
    """Drop a cell that holds no call name. Make any other name certain, unless a part of it is in doubt."""
    name = row.name
    if name is None:
        return
    if row.draft and name.parts[-1].text in row.issis:
        row.name, row.spoken = None, ""
    elif is_vague and row.opta and not _is_call_name(name):
        message = Message(
            "Row {row}: {text!r} is no call name, and was left out", row=row.number, text=name.text[:40]
        )
        row.ignored.append(message)
        row.name = None
    elif name.findings and not _stays_in_doubt(name, row):
        row.name = CallName(name.parts, unit_type=name.unit_type)


def _is_call_name(name: CallName) -> bool:
    """A column headed Name may hold "HLF 20" or a driver."""
    return any(part.kind in ("keyword", "place") for part in name.parts)


def _stays_in_doubt(name: CallName, row: Row) -> bool:
    if has_finding(name, "placeholder") or (row.draft and name.certainty == "unresolved"):
        return True
    if not has_finding(name, "keyword-inferred"):
        return False
    return row.opta is None or row.opta.organisation != organisation_of(name.parts[0].text)


def _read_place(row: Row, place: str, is_vague: bool) -> None:
    """In a unit's row, the cell may name its station: "FF Pfuhl", "89233 Pfuhl" or "Gerätehaus Nord"."""
    if not row.is_unit or row.start:
        row.place = place
        return
    first, _, rest = place.partition(" ")
    keyword = keywords().get(first.lower())
    if rest and (re.fullmatch(r"\d{5}", first) or (keyword and keyword.organisation and first.isupper())):
        place = rest
    if row.opta and not is_vague:
        row.place = place
    elif row.opta and not (is_building(place) or re.search(r"\d", place)):
        row.station = place
    # The place in the row's call name outranks the cell.
    said = row.name.place if row.name and not row.draft else None
    if place and not (_agree(said, place) if said else row.place or row.station):
        row.unused.append("place")


def _agree(one: str, other: str) -> bool:
    """Dießen agrees with Dießen am Ammersee."""
    return one.casefold() in other.casefold() or other.casefold() in one.casefold()


def _read_role(row: Row, suffix: str, role: str, is_vague: bool) -> None:
    in_address = row.opta.suffix if row.opta else ""
    suffix = suffix or in_address
    if not (role and suffix) or (is_vague and len(suffix) > 1):
        row.unused += ["role"] if role else ["suffix"] * (suffix != in_address)
        return
    if len(suffix) > 1 or len(role) > MAX_OPTION_TEXT:
        message = Message(
            "A role needs a suffix of one character, and has at most {limit}", limit=MAX_OPTION_TEXT
        )
        raise DirectoryError(message)
    row.suffix, row.role = suffix, role
