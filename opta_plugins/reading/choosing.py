"""Tell what a text is: an address as sent, an address as typed, or a written call name."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from hostspecs import CallName, CharacterError, Finding, Message, Opta, OptaError, UnknownLandError
from hostspecs.address import LAENDER, LENGTH, ORGANISATIONS
from speech.unit_types import is_type

from ..places import find_districts
from ..rules.blocks import is_control_room
from ..rules.pieces import has_finding, inferred, join
from .addresses import diagnosis
from .addresses.placeholders import in_capitals, with_blanks
from .addresses.positions import SPELLED_UMLAUT, by_position, read_exact, read_unless_shifted
from .addresses.radio_messages import as_one_line, sender_of
from .addresses.realigning import Check, Realigned, in_position_or_not, realign, with_size_as_ordinal
from .cleaning import clean, position_of
from .names.spoken import as_written
from .names.written import Written, read_written, unreadable

# An address that costs more is read as a written name, if it can be. Past the second cost it is no address.
_DOUBTFUL = 4.0
_FAR_FETCHED = 14.0

_CODES = "|".join(ORGANISATIONS)
# Land, organisation and a plate code, with a separator somewhere to show that they are no single word.
_HEAD = rf"(?=.{{2,4}}\W|.{{6,7}}#)(\w\w)\W*(?:{_CODES})\W*([A-ZÄÖÜ]{{1,2}}#|[A-ZÄÖÜ]{{1,3}}\b)"
# Two characters, then what looks like an organisation or an empty block 2.
_OTHER_LAND = rf"\w\w(?:\W{{0,3}}(?:{_CODES})(?:\b|(?<=\w{{5}})(?:\S*[\d#]|.{{16,19}}$))|   \S)"
_CLEAR_TEXT = "|".join(code for code, known in ORGANISATIONS.items() if known.layout == "clear_text")
# The police may have no block 3, and send ordinary words: "HH POL Peter 21/1".
_CLEAR_TEXT_HEAD = rf"[A-Z]{{2}} (?:{_CLEAR_TEXT}) "
_ORDINARY_WORD = r"\b[A-ZÄÖÜ][a-zäöüß]{3}|(?<![-\w])[A-ZÄÖÜ][a-zäöüß]{2}\b"
# Fleet lists have these beside the address, and "HH-FW 112" looks much like one.
_NUMBER_PLATE = r"([A-ZÄÖÜ]{1,3})-([A-Z]{1,2})[- ]?\d{1,4}[EH]? *"


class Reading(NamedTuple):
    """An address, what was repaired to get it, and the other addresses that the text could be.

    ``doubts`` name a reading that is unlikely, so that the name is inferred but not left open.
    """

    opta: Opta
    findings: tuple[Finding, ...] = ()
    others: tuple[Opta, ...] = ()
    doubts: tuple[Finding, ...] = ()


def read(text: str, check: Check, land: str | None = None, known_unit: bool = False) -> Reading | Written:
    """Read any text, or raise `OptaError`. `read_written` explains ``land`` and ``known_unit``."""
    if (opta := read_exact(text)) is not None:
        return Reading(opta)
    cleaned, repairs = clean(text if text.isprintable() else as_one_line(text))
    if "-" in cleaned[:4] and _is_number_plate(cleaned):
        raise unreadable(cleaned, text)
    # Every address starts with its Land, though a mark may stand between the two letters.
    may_be_address = cleaned[:2].upper() in LAENDER or not cleaned[:2].isalpha()
    if may_be_address and (reading := _by_position(cleaned, check)):
        return reading._replace(findings=(*repairs, *reading.findings))

    written: Written | OptaError
    try:
        written = _read_name(cleaned, text, land, known_unit)
    except OptaError as error:
        written = error
    name = written if isinstance(written, Written) else None
    if may_be_address and (reading := _as_address(cleaned, name, check)):
        return reading._replace(findings=(*repairs, *reading.findings))
    # "NRV RTW 16" is a Gemeinde's letters and a type, and no address of the organisation V.
    if name is None or not (name.name.parts[0].kind == "keyword" or _has_letters_and_type(cleaned)):
        _refuse_unknown_land(cleaned, text)
        repairs += _as_mistyped_address(cleaned, text, written)
    if isinstance(written, OptaError):
        raise written
    return written._replace(findings=tuple(repairs)) if repairs else written


def likeliest_name(readings: Sequence[CallName], refine: Callable[[CallName], CallName]) -> CallName:
    """The first reading whose numbers fit the Land's form and give a type, or else just fit."""
    fitting = []
    for name in readings:
        refined = refine(name)
        if not has_finding(refined, "number-form"):
            if refined.unit_type:
                return name
            fitting.append(name)
    return (fitting or readings)[0]


def _read_name(cleaned: str, text: str, land: str | None, known_unit: bool) -> Written:
    """Read a name that is written, or else one in words with all of its readings."""
    spellings = as_written(cleaned, land)
    if not spellings:
        return read_written(cleaned, text, land, known_unit)
    readings, errors = [], []
    for spelling in spellings:
        try:
            written = read_written(spelling.text, text, land, known_unit)
        except OptaError as error:
            errors.append(error)
            continue
        if spelling.doubt:
            written = written._replace(name=join(written.name, inferred(spelling.doubt)))
        readings.append(written)
    if not readings:
        raise errors[0]
    return readings[0]._replace(others=tuple(each.name for each in readings[1:]))


def _typed(cleaned: str) -> str:
    """The text as an address has its characters."""
    return in_capitals(with_blanks(cleaned))


def _has_letters_and_type(cleaned: str) -> bool:
    letters, *rest = cleaned.split()
    return len(letters) <= 3 and bool(rest) and is_type(rest[0])


def _is_number_plate(cleaned: str) -> bool:
    plate = re.fullmatch(_NUMBER_PLATE, cleaned)
    return plate is not None and not is_type(plate[1]) and not is_type(plate[1] + plate[2])


def _by_position(cleaned: str, check: Check) -> Reading | None:
    """An address whose characters stand in their cells, unless there are signs that they have moved."""
    if sent := sender_of(cleaned, check):
        sender, words = sent
        message = Message(
            "The text is taken for a radio message, and its sender is named. It goes on with {text!r}",
            text=words.strip()[:40],
        )
        return Reading(sender, (Finding("radio-message", "warning", message),))
    typed = _typed(cleaned)
    # More than 24 characters are surplus blanks, unless a UE has pushed the rest out of place.
    shifted = len(typed) > LENGTH and re.search(SPELLED_UMLAUT, typed)
    if not shifted and (opta := read_exact(typed if len(typed) <= LENGTH else typed.rstrip())) is not None:
        return Reading(opta)
    if (opta := read_unless_shifted(typed)) is None:
        return None
    found = in_position_or_not(opta, typed, check)
    return Reading(found.opta, _repairs(found, typed), found.others)


def _as_address(cleaned: str, name: Written | None, check: Check) -> Reading | None:
    """Many words start like an address: "Heros", "HEIMBACH", and "NI DRK Uelzen" too."""
    typed = _typed(cleaned)
    if typed[:2] not in LAENDER:
        return None
    has_head = _has_head(typed) or _has_exact_head(cleaned)
    has_words = re.search(_ORDINARY_WORD, cleaned) is not None
    if name is not None and not has_head:
        opens_with_keyword = name.name.parts[0].kind == "keyword" and not name.land
        if has_words or opens_with_keyword:
            return None
    positional = by_position(typed)
    if positional and _unknown_organisation(positional, typed, name):
        return Reading(positional)
    found = realign(typed, check)
    limit = _DOUBTFUL if (name or has_words) and not has_head else _FAR_FETCHED
    if found is None or found.cost >= limit:
        return None
    if not (found.opta.organisation or found.opta.region or found.opta.function[:1].isalpha()):
        return None
    if _is_forced(found.opta, typed, name):
        return None
    unlikely = None if found.others else with_size_as_ordinal(found.opta, typed, check)
    doubts = (_ambiguous(found.opta, unlikely),) if unlikely else ()
    return Reading(found.opta, _repairs(found, typed), found.others, doubts)


def _is_forced(opta: Opta, typed: str, name: Written | None) -> bool:
    """Whether the text fits an address only because that leaves blocks empty, as a name often does."""
    if not opta.organisation:
        # "HH 11 HLF 1" opens with a plate code. A control room shows by LTS, or by the blanks for block 2.
        return not is_control_room(opta) and (name is not None or "  " not in typed.rstrip())
    if name is None or opta.region:
        return False
    # "HE MIL 22/51" is Heros Miltenberg, and "BB FW 18-1" has no type.
    is_label = name.name.parts[0].kind == "keyword" and not name.land
    return is_label or (opta.kind == "alias" and not opta.function)


def _has_head(typed: str) -> bool:
    """Whether the first blocks leave no doubt that this is an address."""
    head = re.match(_HEAD, typed)
    return bool((head and find_districts(head[1], head[2]).current) or re.match(_CLEAR_TEXT_HEAD, typed))


def _has_exact_head(cleaned: str) -> bool:
    """Blocks 1 to 3 stand as they are sent, though no blank may set them off: "BWDRKSHA12/83"."""
    head = by_position(cleaned[:8])
    if head is None or head.organisation not in ORGANISATIONS:
        return False
    return find_districts(head.land, head.region).current and not cleaned[8:9].islower()


def _unknown_organisation(opta: Opta, typed: str, name: Written | None) -> bool:
    """Whether this is an exact address but for its block 2."""
    if not opta.organisation or opta.organisation in ORGANISATIONS:
        return False
    has_region = find_districts(opta.land, opta.region).current
    padded = "  " in typed.rstrip() or len(typed) >= 22
    return padded and (has_region or (name is None and (not opta.region or len(opta.organisation) < 3)))


def _ambiguous(*optas: Opta) -> Finding:
    readings = ", ".join(repr(str(opta)) for opta in optas)
    message = Message("The typed address has more than one reading: {readings}", readings=readings)
    return Finding("ambiguous-address", "warning", message)


def _repairs(found: Realigned, typed: str) -> tuple[Finding, ...]:
    if found.others:
        return (_ambiguous(found.opta, *found.others),)
    if found.opta == typed.rstrip().ljust(LENGTH):
        return ()
    message = Message("The blocks were out of place, and were read as {opta!r}", opta=str(found.opta))
    return (Finding("address-realigned", "info", message),)


def _refuse_unknown_land(cleaned: str, text: str) -> None:
    typed = _typed(cleaned)
    if typed[:2] not in LAENDER and re.match(_OTHER_LAND, typed) and not re.search(_ORDINARY_WORD, cleaned):
        position = position_of(cleaned[:2], text)
        message = Message("Unknown Land {land!r} at position {position}", land=cleaned[:2], position=position)
        raise UnknownLandError(message, position=position)


def _as_mistyped_address(cleaned: str, text: str, written: Written | OptaError) -> list[Finding]:
    """Name the wrong block of a mistyped address: in the refusal, or in a finding if it reads as a name."""
    typed = _typed(cleaned)
    error = (_fault_as_address(typed) or written) if isinstance(written, OptaError) else None
    has_words = re.search(_ORDINARY_WORD, cleaned) or not (cleaned[:5].isupper() or cleaned.islower())
    if not has_words and not isinstance(error, CharacterError) and (fault := diagnosis.fault_in(typed)):
        position = position_of(cleaned[fault.start :][:8], text)
        if error is None:
            return [Finding("address-mistyped", "warning", diagnosis.described(fault, position))]
        raise type(error)(diagnosis.described(fault, position), position=position)
    if error is not None:
        raise error
    return []


def _fault_as_address(typed: str) -> OptaError | None:
    """What keeps a text that starts as an address does from being one."""
    head = by_position(typed[:8])
    if head is not None and head.organisation in ORGANISATIONS:
        try:
            Opta(typed)
        except OptaError as error:
            return error
    return None
