"""The words that open a call name, and the roles that can stand in one."""

from functools import cache
from pathlib import Path
from typing import NamedTuple

from hostspecs.bundled import read_table

_DATA = Path(__file__).parent


class Keyword(NamedTuple):
    """``guessed`` marks a way of writing the word that could also mean something else.

    Such a spelling ``needs_place`` after it if it is more often a plate code, as RT is.
    """

    word: str
    organisation: str
    label: str
    guessed: bool
    needs_place: bool


@cache
def keywords() -> dict[str, Keyword]:
    """The keywords by each way of writing them, in lower case."""
    found = {}
    for row in read_table(_DATA / "keywords.tsv"):
        for column in ("word", "written", "guessed", "before_place"):
            needs_place = column == "before_place"
            keyword = Keyword(
                row["word"],
                row["organisation"],
                row["label"],
                needs_place or column == "guessed",
                needs_place,
            )
            for spelling in filter(None, row[column].lower().split(", ")):
                found[spelling] = keyword
    return found


def organisation_of(word: str) -> str:
    """Block 2 of a keyword, or "" if it has none."""
    keyword = keywords().get(word.lower())
    return keyword.organisation if keyword else ""


@cache
def roles() -> dict[str, str]:
    """The roles by their spelling in lower case, with umlauts or without."""
    names = [row["role"] for row in read_table(_DATA / "roles.tsv")]
    return {spelling: name for name in names for spelling in (name.lower(), name.lower().replace("ü", "ue"))}
