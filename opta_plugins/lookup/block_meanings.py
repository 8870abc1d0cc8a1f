"""What each block of a unit's address means, for `opta show` and the page."""

from __future__ import annotations

from typing import NamedTuple

from hostspecs import Message
from hostspecs.address import BLOCKS, LAENDER, ORGANISATIONS, Block

from .unit import Unit

CERTAINTIES = {
    "certain": Message("certain"),
    "inferred": Message("inferred"),
    "unresolved": Message("unresolved"),
}
_TITLES = {
    "land": Message("Land"),
    "organisation": Message("organisation"),
    "region": Message("Kreis or city"),
    "local": Message("site"),
    "function": Message("function"),
    "ordinal": Message("ordinal"),
    "suffix": Message("further radio"),
    "clear_text": Message("call name"),
    "itsi": Message("ITSI"),
}


class Explained(NamedTuple):
    """A block with its cells, padding included, its title, and its meaning if one is known."""

    block: Block
    cells: str
    title: Message
    meaning: str


def explain(unit: Unit) -> list[Explained]:
    """The blocks of the unit's address. None are known for a written name without one."""
    opta = unit.opta
    if opta is None:
        return []
    organisation = ORGANISATIONS.get(opta.organisation)
    # The name's place may be the Kreis, or an area that block 4.1 repeats, such as a Regierungsbezirk.
    repeats_region = bool(opta.region) and opta.local.rstrip("0123456789 ") == opta.region
    is_district = (unit.place or "").removesuffix("-Land").removesuffix(" Land") in (unit.district or "")
    names_site = bool(opta.local and opta.region) and (opta.local[0].isalpha() or not is_district)
    meanings: dict[str, str | None] = {
        "land": LAENDER[opta.land],
        "organisation": organisation.name if organisation else None,
        "region": unit.district or (unit.place if repeats_region else None),
        "local": unit.place if names_site else None,
        "function": unit.unit_type,
        "itsi": f"ISSI {opta.issi}",
    }
    return [
        Explained(block, opta[block.start : block.end], _TITLES[block.field], meanings.get(block.field) or "")
        for block in BLOCKS[opta.kind]
    ]
