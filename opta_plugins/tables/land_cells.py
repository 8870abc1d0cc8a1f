"""The Land or the Kreis that a cell names."""

from __future__ import annotations

import unicodedata
from functools import lru_cache

from hostspecs.address import LAENDER

from ..places import District, all_districts, find_districts
from .headings import fold

# The codes of ISO 3166-2 are those of block 1, after "DE-". The short forms are everyday usage.
_BY_NAME = {
    **{fold(written): code for code, name in LAENDER.items() for written in (code, f"DE-{code}", name)},
    **{"nrw": "NW", "rlp": "RP", "nds": "NI", "lsa": "ST", "bawue": "BW"},
}


@lru_cache(maxsize=256)
def land_in(cell: str) -> str | None:
    """The Land's code, or None for any other text.

    >>> land_in("Baden-Wuerttemberg"), land_in(" by"), land_in("NRW"), land_in("Deutschland")
    ('BW', 'BY', 'NW', None)
    """
    name = fold(unicodedata.normalize("NFKC", cell))
    return _BY_NAME.get(name.removeprefix("freistaat").removeprefix("land"))


@lru_cache(maxsize=1024)
def kreis_in(cell: str, land: str | None) -> District | None:
    """The Kreis that a cell names by its plate code or its name, if just one of the Land fits.

    >>> [kreis_in(cell, None).code for cell in ("KEH", "Kelheim", "Landkreis München")]
    ['KEH', 'KEH', 'M#']
    """
    name = fold(cell)
    named = [each for each in all_districts(land or "BU") if name in (fold(each.name), fold(each.official))]
    by_code = find_districts(land or "BU", cell.upper())
    districts = named or (by_code.districts if by_code.current else ())
    return districts[0] if len(districts) == 1 else None
