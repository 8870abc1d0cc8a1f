"""Tell what a text is: an address as sent, an address as typed, or a written call name."""

from __future__ import annotations

import re
from typing import NamedTuple

from hostspecs import Finding, Message, Opta, OptaError, UnknownLandError, UnreadableError
from hostspecs.address import LAENDER, LENGTH, ORGANISATIONS

from ..places import find_districts
from .cleaning import clean, position_of
from .marks import in_capitals, with_blanks
from .positions import by_position, read_exact
from .realigning import Check, Realigned, realign
from .written import Written, read_written

__all__ = ["Reading", "Written", "read"]

# An address that costs more is read as a written name, if it can be. Past the second cost it is no address.
_DOUBTFUL = 4.0
_FAR_FETCHED = 14.0

_CODES = "|".join(ORGANISATIONS)
_UNKNOWN_LAND = re.compile(
    rf"(\w\w)(?:\W{{0,3}}(?:{_CODES})(?:\b|(?<=\w{{5}})\S*[\d#]|(?<=\w{{5}}).{{16,19}}$)|   \S)"
)
_ORDINARY_WORD = re.compile(r"\b[A-ZÄÖÜ][a-zäöüß]{3}")


class Reading(NamedTuple):
    """An address, what was repaired to get it, and the other addresses that the text could be."""

    opta: Opta
    findings: tuple[Finding, ...] = ()
    others: tuple[Opta, ...] = ()


def read(text: str, check: Check) -> Reading | Written:
    """Read any text, or raise `OptaError`."""
    if (opta := read_exact(text)) is not None:
        return Reading(opta)
    cleaned, repairs = clean(text)
    typed = in_capitals(with_blanks(cleaned))
    for spelling in (cleaned, typed, typed.rstrip().ljust(LENGTH) if len(typed) > LENGTH else typed.rstrip()):
        # Blanks past the 24th cell say nothing, unless the blanks inside are still there.
        if (opta := read_exact(spelling)) is not None and (
            len(typed) <= LENGTH or read_exact(typed.rstrip())
        ):
            return Reading(opta, tuple(repairs))

    written, refusal = None, None
    try:
        written = read_written(cleaned, text)
    except OptaError as error:
        refusal = error
    if typed[:2] in LAENDER and not (written and _surely_written(written, cleaned)):
        positional = by_position(typed)
        if positional and _unknown_organisation(positional, typed, written):
            return Reading(positional, tuple(repairs))
        found = realign(typed, check, positional)
        if found and found.cost < (_DOUBTFUL if written or _ORDINARY_WORD.search(cleaned) else _FAR_FETCHED):
            return Reading(found.opta, (*repairs, *_doubts(found, typed)), found.others)
    elif (head := _UNKNOWN_LAND.match(typed)) and not (written and _surely_written(written, cleaned)):
        if head[1] not in LAENDER and not _ORDINARY_WORD.search(cleaned):
            position = position_of(cleaned[:2], text)
            message = Message(
                "Unknown Land {land!r} at position {position}", land=cleaned[:2], position=position
            )
            raise UnknownLandError(message, position=position)
    if written is not None:
        return written._replace(findings=(*repairs, *written.findings))
    raise _refusal(refusal, typed, text)


def _surely_written(written: Written, cleaned: str) -> bool:
    """A name that opens with a keyword is one, unless a Land's code comes first, as it does in an address."""
    opens_with_keyword = written.name.parts[0].kind == "keyword" and written.land is None
    return (opens_with_keyword and not re.match(rf"..\W+(?:{_CODES})\b", cleaned.upper())) or bool(
        _ORDINARY_WORD.search(cleaned) and not re.match(rf"..(?:{_CODES})\b", cleaned.upper())
    )


def _unknown_organisation(opta: Opta, typed: str, written: Written | None) -> bool:
    """Whether this is an exact address but for its block 2, and not some word that starts like a Land."""
    if not opta.organisation or opta.organisation in ORGANISATIONS:
        return False
    has_region = find_districts(opta.land, opta.region).current
    padded = "  " in typed.rstrip() or len(typed) >= 22
    return padded and (has_region or (written is None and (not opta.region or len(opta.organisation) < 3)))


def _doubts(found: Realigned, typed: str) -> list[Finding]:
    if found.others:
        readings = ", ".join(repr(str(opta)) for opta in (found.opta, *found.others))
        message = Message("The typed address has more than one reading: {readings}", readings=readings)
        return [Finding("ambiguous-address", "warning", message)]
    if found.opta == typed.rstrip().ljust(LENGTH):
        return []
    message = Message("The blocks were out of place, and were read as {opta!r}", opta=str(found.opta))
    return [Finding("address-realigned", "info", message)]


def _refusal(refusal: OptaError | None, typed: str, text: str) -> OptaError:
    if by_position(typed[:8]) and Opta(typed[:8]).organisation in ORGANISATIONS:
        # It starts as an address does, so say what keeps it from being one.
        try:
            Opta(typed)
        except OptaError as error:
            return error
    return refusal or UnreadableError(Message("The text is neither an OPTA nor a call name"), position=1)
