"""Walk through a text once, and let the first rule that applies say each piece."""

from collections.abc import Callable, Iterator, Sequence

from hostspecs.options import Options
from hostspecs.utterances import Utterance

from ..lexicon import Lexicon
from ..script import Script
from . import calendar, identifiers, marks, ordinals, quantities, vocabulary
from .cursor import Cursor, Span

Rules = tuple[Callable[[Cursor], bool], ...]

_DIGIT_RULES: Rules = (
    calendar.date,
    calendar.time,
    quantities.kilometre,
    identifiers.phone,
    identifiers.year_number,
    ordinals.ordinals,
    identifiers.long_number,
    quantities.compound,
    identifiers.named_number,
    quantities.fraction,
    quantities.amount,
    quantities.figures,
)
_LETTER_RULES: Rules = (
    calendar.weekday,
    vocabulary.road_or_plate,
    vocabulary.vehicle,
    vocabulary.abbreviation,
    vocabulary.word,
)
_MARK_RULES: dict[str, Rules] = {
    "+": (identifiers.phone, quantities.signed),
    "(": (identifiers.phone,),
    "-": (quantities.signed,),
    "/": (vocabulary.abbreviation,),
}


def read(text: str, options: Options, lexicon: Lexicon, known: Sequence[Span] = ()) -> Script:
    """Read cleaned text. The stretches in ``known`` have their words already."""
    cursor = Cursor(text, options, lexicon)
    spans = list(_with_entries(text, lexicon, known))
    cursor.entries = {start: said if isinstance(said, str) else "" for start, _, said in spans}
    for start, end, said in spans:
        _read_up_to(cursor, start)
        if isinstance(said, str):
            vocabulary.say_word(cursor, end, said, text[start:end])
        else:
            cursor.script.extend(said.phrases)
            cursor.script.pause("group")
            cursor.script.findings += said.findings
            cursor.advance(end, "name")
    _read_up_to(cursor, len(text))
    return cursor.script


def _with_entries(
    text: str, lexicon: Lexicon, known: Sequence[Span]
) -> Iterator[tuple[int, int, Utterance | str]]:
    """The known stretches, and the lexicon's entries between them."""
    done = 0
    for span in [*known, None]:
        for start, end, words in lexicon.everything.find(text[done : span[0] if span else None]):
            yield done + start, done + end, words
        if span:
            yield span
            done = span[1]


def _read_up_to(cursor: Cursor, end: int) -> None:
    cursor.end = end
    while cursor.position < end:
        character = cursor.text[cursor.position]
        if character == " ":
            cursor.position += 1
            continue
        if character.isdigit():
            rules = _DIGIT_RULES
        else:
            rules = _LETTER_RULES if character.isalpha() else _MARK_RULES.get(character, ())
        if not any(rule(cursor) for rule in rules):
            marks.mark(cursor)
