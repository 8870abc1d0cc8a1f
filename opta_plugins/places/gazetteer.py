"""The bundled Gemeinden and Ortsteile, read one Kreis at a time."""

import re
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from .districts import DATA, District
from .spelling import short_forms, without_umlauts, words_of


class Place(NamedTuple):
    """A Gemeinde, or an Ortsteil of one."""

    name: str
    gemeinde: bool


@cache
def places_in(district: District) -> tuple[Place, ...]:
    """Return a district's Gemeinden, then its Ortsteile. No name occurs twice."""
    table = (DATA / f"{district.land}.tsv").read_bytes()
    # The table is sorted by key, so only this district's rows need decoding.
    marker = f"\n{district.key}\t".encode()
    start = table.find(marker)
    if start < 0:
        return ()
    end = table.index(b"\n", table.rindex(marker) + 1)
    rows = (line.split("\t") for line in table[start + 1 : end].decode().splitlines())
    return tuple(Place(name, rank == "G") for _, rank, name in rows)


@cache
def place_names() -> dict[str, bool]:
    """The names of all places in small letters, each with whether some Gemeinde has it."""
    tables = "".join(table.read_text(encoding="utf-8") for table in DATA.glob("??.tsv")).lower()
    villages, gemeinden = (re.findall(rf"\t{rank}\t(.*)", tables) for rank in "og")
    return dict.fromkeys(villages, False) | dict.fromkeys(gemeinden, True)


def is_gemeinde(districts: Iterable[District], name: str) -> bool:
    """Whether one of the districts has a Gemeinde of exactly this name."""
    return any(Place(name, True) in places_by_initial(district, name) for district in districts)


def places_by_initial(district: District, code: str) -> list[Place]:
    """Return the places whose name, with or without a title such as Bad, has the code's first letter."""
    return _by_initial(district).get(without_umlauts(code[:1])[:1], [])


@cache
def _by_initial(district: District) -> dict[str, list[Place]]:
    index: dict[str, list[Place]] = {}
    for place in places_in(district):
        words = words_of(place.name)
        for initial in {without_umlauts(form[0])[0] for form in (words, *short_forms(words))}:
            index.setdefault(initial, []).append(place)
    return index
