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
    # Where the name's place is just the Kreis, block 4.1 says nothing of it.
    names_site = opta.local[:1].isalpha() or (unit.place or "").split("-")[0].split(" Land")[0] not in (
        unit.district or ""
    )
    meanings = {
        "land": LAENDER[opta.land],
        "organisation": organisation and organisation.name,
        "region": unit.district
        or (unit.place if opta.region and opta.local.startswith(opta.region) else None),
        "local": unit.place if opta.local and opta.region and names_site else None,
        "function": unit.unit_type,
        "itsi": f"ISSI {opta.issi}",
    }
    return [
        Explained(block, opta[block.start : block.end], _TITLES[block.field], meanings.get(block.field) or "")
        for block in BLOCKS[opta.kind]
    ]
