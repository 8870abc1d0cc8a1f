"""Text messages (SDS) as radio gateways deliver them: the sender's OPTA, then the text.

`split_message` and `Host.resolve` both find the sender with `_split`.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path

from hostspecs import LimitError, Message, Opta, UnreadableError
from hostspecs.address import LENGTH, ORGANISATIONS
from hostspecs.bundled import read_table
from speech.unit_types import is_type

from ...places import find_districts
from ...rules.blocks import CONTROL_ROOMS
from .placeholders import in_capitals, with_blanks
from .positions import SPELLED_UMLAUT, by_position, has_known_type, read_exact, read_unless_shifted
from .realigning import Check

# The sender's ITSI may follow the text, as 16 digits after CR CR or 1A 00 (github.com/ftl/tetra-pei).
# Programs that pass a message on may change the line ends.
_SENDERS_ITSI = re.compile(r"(?:(?:\r\r|\x1a\x00)[0-9]{16}|[\r\n]{1,4}0?2621001[0-9]{8})[\r\n]*\Z")
_WORD = re.compile(r"(?:[A-Z]-)?[A-ZÄÖÜ][a-zäöüß]|(?<![^\W\d_])[a-zäöüß]{2}")
_ENDING = re.compile(r"(?:\d*|[A-Z]\d?)[^a-zäöüß]?")
# Where blocks 4.2 and 4.3 start. A trimmed address has at least a type of two letters after it.
_FUNCTION, _ORDINAL = 13, 21


def split_message(message: str | bytes) -> tuple[Opta, str]:
    """Split a radio text message into its sender and its text, or raise `OptaError` if it has no sender.

    >>> split_message("NIFW CE 80-12ELW2     1AEinsatz beendet")
    (Opta('NIFW CE 80-12ELW2     1A'), 'Einsatz beendet')
    >>> split_message("BYFW NU PFUHLHLF20 401Lage erkundet")
    (Opta('BYFW NU PFUHLHLF20 401  '), 'Lage erkundet')

    Bytes are read as UTF-8 if they are that, else as ISO 8859-1. The sender's ITSI is taken off the text.
    """
    text = message if isinstance(message, str) else message.decode("latin-1")
    with suppress(UnicodeError):
        text = text.encode("latin-1").decode()
    text = _SENDERS_ITSI.sub("", text).lstrip(" \ufeff")
    if found := _split(text):
        return found
    # This raises for an unknown Land, and for a character that no OPTA has.
    Opta(text[:LENGTH])
    raise UnreadableError(Message("The message does not have an OPTA at position 1"), position=1)


def as_one_line(text: str) -> str:
    """A message without the sender's ITSI and the line breaks in its words. Other text stays as it is."""
    message = _SENDERS_ITSI.sub("", text).rstrip("\r\n")
    found = _split(message)
    if found is None or (message == text.rstrip("\r\n") and not _WORD.search(found[1])):
        return text
    return message.removesuffix(found[1]) + re.sub("[\r\n]+", " ", found[1])


def sender_of(text: str, check: Check) -> tuple[Opta, str] | None:
    """The sender and its words, for a text that may as well be one address with surplus blanks."""
    found = _split(text)
    if found is None or not any(map(str.isalnum, found[1])):
        return None
    opta, rest = found
    if _WORD.match(rest.strip()) and len(rest.strip()) > len(re.findall(SPELLED_UMLAUT, opta)):
        return found
    if _is_stray_end(opta, rest.strip()):
        return None
    # A fault may show that the 24 cells cut through the blocks of a longer text.
    is_whole = has_known_type(opta) and " " not in opta.function[:6].strip()
    allowed = ("info", "warning") if is_whole else ("info",)
    if all(finding.severity in allowed for finding in check(opta)):
        return found
    if re.search(r"[^\W\d_]{3}", rest) and (is_whole or _opens_message(rest)):
        return found
    # The letters must not be dealt into the blocks, which would give the address of another unit.
    if is_whole and re.search(r"[^\W\d_]{2}", rest):
        message = Message(
            "The text goes on at position {position}, after an OPTA that has faults", position=LENGTH + 1
        )
        raise LimitError(message, position=LENGTH + 1)
    return None


def _split(text: str) -> tuple[Opta, str] | None:
    """The first 24 characters are the sender, unless words stand in them because its blanks were trimmed."""
    if not _has_head(text):
        return None
    whole, starts = _address(text[:LENGTH]), list(_word_starts(text))
    if whole and (not starts or (_is_sound(whole) and not _cuts_word(text, starts[-1]))):
        return whole, text[LENGTH:]
    for start in starts:
        if opta := _trimmed(text[:start]):
            return opta, text[start:]
    return None


def _address(cells: str) -> Opta | None:
    return by_position(in_capitals(with_blanks(cells)))


def _has_head(text: str) -> bool:
    """HECKENBRAND opens with a Land too, but has neither an organisation nor a plate code of that Land."""
    head = _address(text[:8])
    if head is None:
        return False
    if head.organisation in ("", *ORGANISATIONS):
        return bool(head.organisation or head.region) or text[8:13].strip() != ""
    # Many words hold a plate code by chance, as SHELLHEIZÖL holds HEI.
    whole = _address(text[:LENGTH])
    has_type = whole is not None and (whole.kind == "birth" or has_known_type(whole))
    return has_type and find_districts(head.land, head.region).current


def _is_sound(opta: Opta) -> bool:
    """Whether the last blocks hold what they should, and no words."""
    if opta.kind == "clear_text":
        return not re.search(r"\d(?: *[A-ZÄÖÜ]?[a-zäöüß]|[A-ZÄÖÜ]{3})", opta[8:])
    has_word = re.search(r"[ \d](?:[A-ZÄÖÜ]?[a-zäöüß]|[A-ZÄÖÜ]{3,} ?$)", opta[_FUNCTION:])
    ends_well = _ENDING.fullmatch(opta.ordinal + opta.suffix) is not None
    return opta.kind == "birth" or (ends_well and (not has_word or is_type(opta.function)))


def _cuts_word(text: str, start: int) -> bool:
    """Whether the word at ``start`` runs out of the 24 cells: "Lage" in "1Lage", but no "Awir" in "1Awir"."""
    rest = text[LENGTH:]
    if not re.fullmatch(r"(?:[^\W\d_]|-)+", text[start : LENGTH + 1]) or not rest:
        return False
    return start < LENGTH - 1 or _opens_message(text[start:]) or not _opens_message(rest)


def _word_starts(text: str) -> Iterator[int]:
    """Where in the last cells a word starts that is no part of the type, as "San" is of GW-San."""
    for start in range(_FUNCTION + 2, min(LENGTH, len(text))):
        before, rest = text[start - 1], text[start : start + 40]
        word = re.split(r"[\W\d]", rest)[0]
        # Padding or an ordinal after a word shows that it stands in block 4.2, as in "GW Licht 1".
        is_in_block = "  " in text[start:LENGTH] or (
            start < _ORDINAL and text[_ORDINAL:][:2].strip().isdigit()
        )
        if before in "-/" or is_in_block or is_type(text[_FUNCTION:start] + word):
            continue
        # The last cell may hold block 5's letter, so capitals that start there must be a known word.
        may_start = start < LENGTH - 1 or (is_type(word) and not is_type(word[1:]))
        stands_apart = may_start and not before.isalpha() and len(word) > 2
        if _WORD.match(text, start) or (word.isupper() and (stands_apart or _opens_message(rest))):
            yield start


def _opens_message(text: str) -> bool:
    return text[:40].upper().startswith(_first_words())


@cache
def _first_words() -> tuple[str, ...]:
    rows = read_table(Path(__file__).with_name("message_words.tsv"))
    return tuple(word for row in rows for word in row["starts"].upper().split())


def _trimmed(cells: str) -> Opta | None:
    """The address that has lost the blanks at its end. One that has lost others too is not guessed at."""
    typed = in_capitals(with_blanks(cells))
    opta = read_exact(typed) or read_unless_shifted(typed)
    if opta and opta.kind == "clear_text":
        return opta if re.search(r"\d *[A-Z]?$", opta.rstrip()) else None
    if opta is None or not _is_sound(opta):
        return None
    return opta if has_known_type(opta) or opta.function in CONTROL_ROOMS or opta.ordinal.isdigit() else None


def _is_stray_end(opta: Opta, rest: str) -> bool:
    """Whether the rest may belong to the address, pushed out by surplus blanks or by UE for Ü."""
    if not _is_sound(opta):
        return True
    if opta.kind == "clear_text":
        return (rest[0] in "-/0123456789" and not _WORD.search(rest)) or not re.search(r"\d", opta)
    is_ending = not opta.suffix and re.fullmatch(r"\d{0,2} *\w?", rest) is not None
    return is_ending or len(rest) <= len(re.findall(SPELLED_UMLAUT, opta))
