"""Block 3: from a plate code to its Kreis or kreisfreie Stadt (Bund 3.1.3)."""

from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

DATA = Path(__file__).with_name("data")
_FEDERAL = "BU"


class District(NamedTuple):
    """A Kreis or a kreisfreie Stadt."""

    key: str
    """The five digits of the Amtlicher Gemeindeschlüssel."""
    land: str
    name: str
    """As said in a call name: "Neu-Ulm"."""
    official: str
    """With its kind: "Landkreis Neu-Ulm"."""
    city: bool
    shares_name: bool
    """Whether this is a Kreis with the name of a kreisfreie Stadt, such as München."""
    code: str
    """Its block 3: the plate code, with "#" for a Kreis that shares the code with a city."""


class RegionMatch(NamedTuple):
    """The districts that a block 3 can mean: one, several, or none."""

    districts: tuple[District, ...]
    current: bool
    """False for an old or secondary plate code, a misplaced "#", or an unknown code."""


class _Row(NamedTuple):
    district: District
    current_codes: list[str]
    other_codes: list[str]


@cache
def _rows() -> tuple[_Row, ...]:
    rows = []
    for line in (DATA / "districts.tsv").read_text(encoding="utf-8").splitlines()[2:]:
        key, land, name, official, kind, current, other = line.split("\t")
        codes = current.split()
        district = District(key, land, name, official, kind == "city", kind == "namesake", codes[0])
        rows.append(_Row(district, codes, other.strip("-").split()))
    return tuple(rows)


def _rows_of(land: str) -> tuple[_Row, ...]:
    return tuple(row for row in _rows() if land in (row.district.land, _FEDERAL))


def all_districts(land: str) -> tuple[District, ...]:
    """Return a Land's districts in the order of their keys; for "BU", those of every Land."""
    return tuple(row.district for row in _rows_of(land))


@lru_cache(maxsize=4096)  # Every lookup and every check asks, and a miss reads all rows.
def find_districts(land: str, region: str) -> RegionMatch:
    """Return the districts that block 3 can mean in a Land, or in any Land for "BU".

    >>> find_districts("BY", "M#").districts[0].official
    'Landkreis München'
    """
    rows = _rows_of(land)
    current = tuple(row.district for row in rows if region in row.current_codes)
    if current:
        return RegionMatch(current, True)

    plate = region.removesuffix("#")
    if not any(plate in row.current_codes or plate in row.other_codes for row in rows):
        # Systems without umlauts write FUE for FÜ.
        with_umlaut = region.replace("AE", "Ä").replace("OE", "Ö").replace("UE", "Ü")
        meant = find_districts(land, with_umlaut).districts if with_umlaut != region else ()
        return RegionMatch(meant, False)
    main = [row.district for row in rows if plate in row.current_codes]
    secondary = [row.district for row in rows if plate in row.other_codes]
    # A main code gets here only with a misplaced "#". That asks for a Kreis, so N# is Nürnberger Land.
    for districts in (main, secondary):
        if kreise := tuple(district for district in districts if not district.city):
            return RegionMatch(kreise, False)
    return RegionMatch(tuple(main or secondary), False)
