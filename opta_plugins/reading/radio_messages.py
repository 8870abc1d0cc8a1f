"""Text messages (SDS) as radio gateways deliver them: the sender's 24 characters, then the text."""

from hostspecs import Message, Opta, UnreadableError
from hostspecs.address import LENGTH

from .positions import by_position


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
