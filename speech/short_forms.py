"""The tables of short forms. A form has one row for each of its senses."""

from functools import cache
from typing import NamedTuple

from .lexicon import Entries
from .spelling import LETTERS
from .tables import rows

# Where two tables have a form in the same capitals, such as "A.D.", the later one is meant.
_TABLES = ("signs", "alarm-keywords", "abbreviations", "place-words")

ADJECTIVE = "a"
"""The gender of an adjective, which takes an ending before a noun but none after a person."""
ATTRIBUTE = "attr"
"""The gender of an adjective that always belongs to the next noun."""
DETERMINER = "det"
"""The gender of "kein", which takes the endings of "ein"."""
ASIDE = "aside"
"""The gender of words that stand between pauses: "F 2 Y" must not sound like two lives in danger."""


class Sense(NamedTuple):
    """A row of a table. ``when`` holds the clues that speech/text/clues.py looks for."""

    words: str
    gender: str
    plural: str
    when: str

    @property
    def is_usual(self) -> bool:
        """Whether the sense holds where there is no clue at all."""
        return any(all(clue[0] == "!" for clue in clues.split()) for clues in self.when.split("|"))


def _senses(*tables: str) -> dict[str, list[Sense]]:
    senses: dict[str, list[Sense]] = {}
    for table in tables:
        for row in rows(table):
            for written in row["written"].split(", "):
                senses.setdefault(written, []).append(Sense(*(row.get(name, "") for name in Sense._fields)))
    return senses


@cache
def usual_words(table: str) -> Entries:
    """A table's forms in their usual sense, for a name, which has no sentence around it."""
    senses = _senses(table).items()
    return Entries({form: sense.words for form, each in senses for sense in each[::-1] if sense.is_usual})


@cache
def _all_forms() -> tuple[Entries, dict[str, list[Sense]]]:
    senses = _senses(*_TABLES)
    return Entries({form: form for form in senses}), senses


def short_form_at(text: str, start: int) -> tuple[int, list[Sense]] | None:
    """The end of the longest form that starts here, and its senses in the order of the table."""
    forms, senses = _all_forms()
    found = forms.at(text, start)
    return (found[0], senses[found[1]]) if found else None


@cache
def field_words() -> frozenset[str]:
    """The runs of letters in the short forms and vehicle types. KdoW and SoSi look garbled, but are not."""
    forms = [*_all_forms()[1], *(row["short"] for row in rows("unit-types"))]
    return frozenset(run for form in forms for run in LETTERS.findall(form))
