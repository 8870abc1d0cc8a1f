"""Text messages (SDS) as radio gateways deliver them: the sender's 24 characters, then the text."""

import re

from hostspecs import LimitError, Message, Opta, UnreadableError
from hostspecs.address import LENGTH

from .positions import SPELLED_UMLAUT, by_position, has_known_type, read_exact, read_unless_shifted
from .realigning import Check


def split_message(message: str | bytes) -> tuple[Opta, str]:
    """Split a radio text message into its sender and its text. Bytes are read as ISO 8859-1.

    >>> split_message("NIFW CE 80-12ELW2     1AEinsatz beendet")
    (Opta('NIFW CE 80-12ELW2     1A'), 'Einsatz beendet')
    """
    text = message if isinstance(message, str) else message.decode("latin-1")
    opta = Opta(text[:LENGTH])
    if by_position(opta) is None:
        raise UnreadableError(Message("The message does not have an OPTA at position 1"), position=1)
    return opta, text[LENGTH:]


def sender_of(cells: str, rest: str, check: Check) -> Opta | None:
    """The address in the first 24 cells, if it is faultless and the rest is no stray end of it.

    Words after a faulty one raise `LimitError`, lest they be dealt into the blocks of another unit.
    """
    if not any(map(str.isalnum, rest)):
        return None
    if re.fullmatch(r" [A-ZÄÖÜ][a-zäöü]", cells[-2:] + rest[0]):
        # The address has lost a blank, so its last cell holds the message's first letter.
        cells = cells[:-1] + " "
    opta = read_exact(cells) or read_unless_shifted(cells)
    if opta is None or _is_cut(opta, rest.strip()):
        return None
    # What a table lacks is no fault of an address, but may show that the cells cut through its blocks.
    is_whole = has_known_type(opta) and " " not in opta.function[:6].strip()
    if all(each.severity == "info" or (is_whole and each.severity == "warning") for each in check(opta)):
        return opta
    if is_whole and re.search(r"[^\W\d_]{2}", rest):
        message = Message(
            "The text goes on at position {position}, after an OPTA that has faults", position=LENGTH + 1
        )
        raise LimitError(message, position=LENGTH + 1)
    return None


def _is_cut(opta: Opta, rest: str) -> bool:
    """Whether the rest may belong to the address, pushed out by surplus blanks or by UE for Ü."""
    if opta.kind == "clear_text":
        return rest[0] in "-/0123456789" or not re.search(r"\d", opta)
    if opta.kind == "alias" and not re.fullmatch(r"(?:\d*|[A-Z])[^a-z]?", opta.ordinal + opta.suffix):
        return True
    is_ending = not opta.suffix and re.fullmatch(r"\d{0,2} *\w?", rest) is not None
    return is_ending or len(rest) <= len(re.findall(SPELLED_UMLAUT, opta))
