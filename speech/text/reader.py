"""Walk through a text once, and let the first rule that applies say each piece."""

import re
from collections.abc import Callable, Sequence

from hostspecs.options import Options

from ..lexicon import Lexicon
from ..script import Script
from . import calendar, identifiers, machine, marks, ordinals, quantities, roads, vehicles, vocabulary
from .cleaning import clean
from .cursor import Cursor, NameFinder, Span
from .mending import mend
from .places import NO_PLACES, Places
from .scrambled import find_garble

Rules = tuple[Callable[[Cursor], bool], ...]

_DIGIT_RULES: Rules = (
    machine.area_number,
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
_CODE_RULES: Rules = (calendar.weekday, roads.road_or_plate, roads.plate_code)
# Most of a text is words such as "Keller", which are neither a weekday nor a code.
_ORDINARY_WORD = re.compile(r"[^\W\d_][a-zäöüß]{2}")
_WORD_RULES: Rules = (vehicles.vehicle, vocabulary.abbreviation, vocabulary.word)
_MARK_RULES: dict[str, Rules] = {
    "+": (identifiers.phone, quantities.signed, marks.plus),
    "(": (identifiers.phone,),
    "-": (quantities.signed, roads.arrow),
    "=": (roads.arrow,),
    ">": (roads.arrow, vocabulary.abbreviation, marks.comparison),
    "<": (vocabulary.abbreviation, marks.comparison),
    "~": (marks.comparison,),
    "#": (machine.keyword_code,),
    "&": (marks.ampersand,),
    "?": (marks.doubt,),
    "/": (vocabulary.abbreviation, marks.slash),
}


def read_raw(
    text: str, options: Options, lexicon: Lexicon, find_names: NameFinder | None, places: Places
) -> Script:
    """Read text as a centre sent it. Names outrank the lexicon, and the lexicon outranks all rules."""
    text, unsaid = machine.without_machine_data(text)
    text = clean(text)
    names = list(find_names(text)) if find_names else []
    text, known = mend(text, _with_entries(text, lexicon, names), places)
    known = sorted([*known, *find_garble(text, known)], key=lambda span: span[0])
    script = read(text, options, lexicon, known, places)
    script.findings += unsaid
    return script


def read(
    text: str, options: Options, lexicon: Lexicon, known: Sequence[Span] = (), places: Places = NO_PLACES
) -> Script:
    """Read cleaned text. The stretches in ``known`` have their words already."""
    cursor = Cursor(text, options, lexicon, places)
    spans = _with_entries(text, lexicon, known)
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


def _with_entries(text: str, lexicon: Lexicon, known: Sequence[Span]) -> list[Span]:
    """The known stretches, and the lexicon's entries between them."""
    spans: list[Span] = []
    done = 0
    for span in [*known, None]:
        for start, end, words in lexicon.everything.find(text[done : span[0] if span else None]):
            spans.append((done + start, done + end, words))
        if span:
            spans.append(span)
            done = span[1]
    return spans


def _read_up_to(cursor: Cursor, end: int) -> None:
    cursor.end = end
    while cursor.position < end:
        character = cursor.text[cursor.position]
        if character == " ":
            cursor.position += 1
            continue
        if character.isdigit():
            rules = _DIGIT_RULES
        elif character.isalpha():
            rules = _WORD_RULES if cursor.match(_ORDINARY_WORD) else _CODE_RULES + _WORD_RULES
        else:
            rules = _MARK_RULES.get(character, (vocabulary.abbreviation,))
        for rule in rules:
            if rule(cursor):
                break
        else:
            marks.mark(cursor)
