"""Free alarm text as a dispatcher would say it."""

from hostspecs.errors import EmptyInputError, LimitError
from hostspecs.messages import Message
from hostspecs.options import Options
from hostspecs.utterances import Utterance

from ..lexicon import Lexicon
from ..script import Script
from .cleaning import clean
from .cursor import NameFinder
from .places import NO_PLACES, Places
from .positions import lone_position

__all__ = ["MAX_TEXT", "NO_PLACES", "NameFinder", "Places", "lone_position", "read_text", "read_wording"]

MAX_TEXT = 10_000


def read_text(
    text: str,
    options: Options,
    lexicon: Lexicon,
    find_names: NameFinder | None = None,
    places: Places = NO_PLACES,
) -> Utterance:
    """Put alarm text into words.

    >>> read_text("1 Person im 4. OG", Options(), Lexicon()).text
    'eine Person im vierten Obergeschoss'

    Raises `LimitError`, `ScrambledTextError`, or `EmptyInputError` if there is nothing to say.
    """
    if len(text) > MAX_TEXT:
        message = Message("The text is longer than {limit} characters", limit=MAX_TEXT)
        raise LimitError(message, position=MAX_TEXT + 1)
    # The rules compile a hundred patterns, which would add a third to the start of `opta say`.
    from .reader import read_raw

    said = read_raw(text, options, lexicon, find_names, places).finish()
    if not said.phrases:
        raise EmptyInputError(Message("The text holds nothing to say"))
    return said


def read_wording(text: str, options: Options, lexicon: Lexicon) -> Script:
    """The fixed words of a template, with the pauses at their edges."""
    from .reader import read

    # A template's question casts no doubt on the alarm.
    return read(clean(text).replace("?", "."), options, lexicon)
