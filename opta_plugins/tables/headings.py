"""Tell from a row of headings which column holds which field."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from functools import cache, lru_cache
from pathlib import Path

from hostspecs import FileError, Message
from hostspecs.bundled import read_table
from speech.umlauts import spelled_out

FIELDS = ("opta", "call_name", "place", "spoken", "display", "issi", "suffix", "role")
UNIT_FIELDS = ("opta", "call_name", "issi")
# A list may have such columns twice, or with other content. They have no say in which row is the header.
SIDE_FIELDS = ("land", "kreis", "id", "fms")
LOOSE, USUAL, SPECIFIC = 1, 2, 3
# What a remark in brackets takes off a heading's rank.
REMARKED = 0.25

_LONGEST = 80
# Of "Funkrufname (alt)" and "Funkrufname (neu)", the second counts.
_FORMER = re.compile(r"\b(?:alt|bisher|früher|old)\b", re.I)


def fold(heading: str) -> str:
    """What is left of a heading when case, spacing and the spelling of umlauts do not count."""
    return "".join(filter(str.isalnum, spelled_out(heading)))


@cache
def _known() -> dict[str, tuple[str, float]]:
    return {
        fold(heading): (row["field"], float(row["rank"]))
        for row in read_table(Path(__file__).with_name("headings.tsv"))
        for heading in row["headings"].split(",")
    }


# Each object of a JSON list has the same keys again, and looking at them anew triples the time to open it.
@lru_cache(maxsize=1024)
def _meaning(heading: str) -> tuple[str, float] | None:
    known = _known()
    exact = known.get(fold(heading))
    if exact and exact[1] >= USUAL:
        return exact
    # "OPTA (24 Zeichen)" and Alamos's "data.radioName" count, but yield to a plain heading of their rank.
    bare = known.get(fold(re.sub(r"^data\.|[(\[].*[)\]]", "", heading.strip(), flags=re.I | re.S)))
    if bare and not (exact and exact[1] >= bare[1]):
        return bare[0], bare[1] - REMARKED
    return exact


def rank_of(heading: str) -> float:
    """How surely a heading names its field, as in headings.tsv."""
    meaning = _meaning(heading)
    return meaning[1] if meaning else 0


def field_of(heading: str) -> str | None:
    meaning = _meaning(heading)
    return meaning[0] if meaning else None


def columns_headed(headings: Sequence[str], field: str) -> list[int]:
    """All columns of a field that may have several, the surest first."""
    columns = [index for index, heading in enumerate(headings) if field_of(heading) == field]
    return sorted(columns, key=lambda index: -rank_of(headings[index]))


def _claims(headings: Sequence[str]) -> dict[str, tuple[float, list[int]]]:
    """For each field, the best rank among the headings and the columns that have it."""
    claims: dict[str, tuple[float, list[int]]] = {}
    for index, heading in enumerate(headings):
        if 0 < len(heading.strip()) <= _LONGEST and (meaning := _meaning(heading)):
            field, rank = meaning
            if field in SIDE_FIELDS:
                continue
            if field not in claims or rank > claims[field][0]:
                claims[field] = rank, [index]
            elif rank == claims[field][0]:
                claims[field][1].append(index)
    if any(claims[field][0] > 0 for field in ("opta", "call_name") if field in claims):
        claims = {field: claim for field, claim in claims.items() if claim[0] > 0}
    # Without a suffix, "Funktion" is block 4.2 or a vehicle's purpose.
    if "role" in claims and claims["role"][0] <= LOOSE and "suffix" not in claims:
        del claims["role"]
    return claims


def weight(headings: Sequence[str]) -> tuple[int, int]:
    """How much a row looks like a header: 0 (not), 1 (by loose words) or 2, and the number of its fields."""
    claims = _claims(headings)
    ranks = [claims[field][0] for field in UNIT_FIELDS if field in claims]
    if "suffix" in claims and "role" in claims:
        ranks.append(claims["suffix"][0])
    if not ranks:
        return 0, 0
    return 2 if max(ranks) >= USUAL - REMARKED else 1, len(claims)


def find_columns(file: str, headings: Sequence[str], fields: Collection[str]) -> dict[str, int]:
    """Give the column of each of the fields that has one, or raise if two have the same right to it."""
    columns = {}
    for field, (_, indexes) in _claims(headings).items():
        if field not in fields:
            continue
        indexes = [index for index in indexes if not _FORMER.search(headings[index])] or indexes
        if len(indexes) > 1:
            message = Message(
                "{file}: column {first} ({first_heading!r}) and column {second} ({second_heading!r}) "
                "could both hold the field {field}. Rename one of them",
                file=file,
                field=field,
                first=indexes[0] + 1,
                first_heading=headings[indexes[0]],
                second=indexes[1] + 1,
                second_heading=headings[indexes[1]],
            )
            raise FileError(message)
        columns[field] = indexes[0]
    return columns
