"""The column "when" of the tables: what the words around a short form say about its sense.

``after:person !before:number | joined`` has two alternatives. One holds if all its clues do, and "!"
turns a clue around. A clue is one of `CLUES`, or ``after:``, ``before:`` or ``near:`` with a class of
data/word-classes.tsv. An empty cell always holds.
"""

import re
from collections.abc import Callable

from ..tables import endings, is_in
from .cursor import NUMBER, Cursor
from .grammar import ARTICLES, noun_at

# A keyword's level may stand between: "H 1 P".
_LAST_WORD = re.compile(r"(?<![^\W\d_])([^\W\d_]+)[ .:-]{0,3}(?:[0-9][ -]?)?$")
_NEXT_WORD = re.compile(r"[ -]{0,3}([^\W\d_]+)")
_TOKEN = re.compile(r"[^\W\d_]+|[0-9]+")
_NUMBER = re.compile(r"[ :.]{0,3}[0-9+(]")
_LEVEL = re.compile(r"[ -]?[0-7](?![0-9]|[.,][0-9])")
_DATE = re.compile(r":? ?(?:(?:am|AM) [0-9]|[0-9]{1,2}\.[0-9]{1,2}\.|(?:19|20)[0-9]{2}\b)")
_COORDINATE = re.compile(r" ?[:=] ?[0-9]{4}")
_END = re.compile(r" {0,3}(?:[^\w ]|$)")
_JOINED = re.compile(r"-[^\W\d_]")
_LEGAL_FORM = re.compile(r" \(haftung")
_ARROW = re.compile(r" {0,2}[-=]?>")
_AGE = re.compile(r"[ ,/]{0,3}[0-9]{1,3} ?(?:J\b|Jahre\b)")
_PARTICIPLE = re.compile(
    r" ?(?:[a-zäöü]{0,6}ge[a-zäöüß]{3,}(?:t|en)|[a-zäöüß]{4,}end|(?:be|er|ver)[a-zäöüß]{3,}t)\b"
)
_NEAR = 50


def _next_word(cursor: Cursor, end: int) -> str:
    found = _NEXT_WORD.match(cursor.text, end)
    return found[1] if found else ""


def _is_no_name(cursor: Cursor, end: int) -> bool:
    """Whether a single letter can be a short form. A capital may be an initial, or name a gate or a house."""
    if cursor.text[cursor.position].islower():
        return True
    is_named = cursor.expected or is_in(cursor.history[-1], "building") or cursor.history[-1] == "nummer"
    has_reason = cursor.shouted or cursor.history[-1] in ("", ".")
    return has_reason and not is_named and cursor.text[end - 1] == "."


def _after_place(cursor: Cursor, _: int) -> bool:
    word = cursor.history[-1]
    may_be_place = cursor.after_noun and cursor.expected != "label" and not is_in(word, "no place")
    return may_be_place and len(word) > 1 and cursor.places.is_name(word)


def _before_place(cursor: Cursor, end: int) -> bool:
    word = _next_word(cursor, end)
    return word[:1].isupper() and not is_in(word.lower(), "no place") and cursor.places.is_name(word.lower())


def _before_masculine(cursor: Cursor, end: int) -> bool:
    """Also before a neuter noun, since both take "am" and "im"."""
    noun = noun_at(cursor, end)
    return noun is not None and noun.gender in ("m", "n")


def _before(pattern: re.Pattern[str]) -> Callable[[Cursor, int], object]:
    return lambda cursor, end: pattern.match(cursor.text, end)


CLUES: dict[str, Callable[[Cursor, int], object]] = {
    "after:article": lambda cursor, _: cursor.history[-1] in ARTICLES,
    "after:count": lambda cursor, _: cursor.history[-1] == NUMBER and not cursor.after_noun,
    "after:figure": lambda cursor, _: cursor.history[-1] in (NUMBER, "nummer", "maß"),
    "after:place": _after_place,
    "after:postcode": lambda cursor, _: cursor.history[-1] == NUMBER and cursor.after_noun,
    "after:noun": lambda cursor, _: cursor.after_noun,
    "after:street": lambda cursor, _: cursor.expected == "street",
    "after:label": lambda cursor, _: cursor.expected == "label",
    "before:number": _before(_NUMBER),
    "before:noun": noun_at,
    "before:masculine": _before_masculine,
    "before:place": _before_place,
    # A noun that follows no place and is no river: the "a." of "Sturz a. Treppe" may be "an", "auf" or "aus".
    "before:elsewhere": lambda cursor, end: not holds("before:river | after:place", cursor, end),
    "before:age": _before(_AGE),
    "before:participle": _before(_PARTICIPLE),
    "before:arrow": _before(_ARROW),
    "before:level": _before(_LEVEL),
    "before:date": _before(_DATE),
    "before:coordinate": _before(_COORDINATE),
    "before:end": _before(_END),
    "before:liability": _before(_LEGAL_FORM),
    "before:small": lambda cursor, end: _next_word(cursor, end).islower(),
    "before:capitals": lambda cursor, end: _next_word(cursor, end).isupper(),
    "before:street": lambda cursor, end: (
        _next_word(cursor, end).lower().endswith((*endings("street"), "str"))
    ),
    "joined": _before(_JOINED),
    "glued": lambda cursor, end: cursor.text[end : end + 1].isalpha(),
    "no-name": _is_no_name,
    "capital": lambda cursor, _: cursor.text[cursor.position].isupper(),
    "shouted": lambda cursor, _: cursor.shouted,
}
"""Each gets the cursor at the start of the form, and the form's end."""


def holds(when: str, cursor: Cursor, end: int) -> bool:
    """Whether a row applies to the form between the cursor and ``end``."""
    return any(
        all(_is_seen(clue.lstrip("!"), cursor, end) != clue.startswith("!") for clue in clues.split())
        for clues in when.split("|")
    )


def _is_seen(clue: str, cursor: Cursor, end: int) -> bool:
    if clue in CLUES:
        return bool(CLUES[clue](cursor, end))
    where, name = clue.split(":")
    text, start = cursor.text, max(cursor.position - _NEAR, 0)
    if where == "after":
        # The last word as it was said, and as it was written.
        last = _LAST_WORD.search(text, start, cursor.position)
        words = [cursor.history[-1], last[1] if last else ""]
    elif where == "before":
        words = [_next_word(cursor, end)]
    else:
        words = _TOKEN.findall(text, start, cursor.position) + _TOKEN.findall(text, end, end + _NEAR)
    return any(is_in(word.lower(), name) for word in words)
