"""Find the unit that a row of a fleet list stands for."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from hostspecs import EmptyInputError, Message, OptaError, UnreadableError
from hostspecs.address import LAENDER

from ..host import Host, resolver_of
from ..lookup.unit import Unit
from ..tables import Row, Table
from ..tables.headings import UNIT_FIELDS

# It takes a text, and the Land of its row if the list has one.
Resolve = Callable[[str, str | None], Unit]

_SHOWN = 200


def uncached(host: Host) -> Resolve:
    """`Host.resolve` for one list, with the directory as it is now.

    A long list would push all else out of the host's cache.
    """
    resolver = resolver_of(host)
    options = {None: resolver.defaults} | {land: replace(resolver.defaults, land=land) for land in LAENDER}
    return lambda text, land: resolver.resolve(text, options[land], known_unit=True)


def unit_of(resolve: Resolve, table: Table, row: Row, refusals: dict[str, OptaError]) -> Unit:
    """The unit for the row's OPTA, else its call name, else its ISSI. Raises if none of them gives one.

    A column called opta often holds free text, so a cell that says little yields to one that says more.
    ``refusals`` receives the errors of the fields that were tried in vain.
    """
    weak = None
    for field in UNIT_FIELDS:
        try:
            if not (text := table.get(row, field)):
                continue
            unit = _by_issi(resolve, text) if field == "issi" else resolve(text, table.land(row))
        except OptaError as error:
            refusals[field] = error.with_traceback(None)
            continue
        if unit.kind == "alias" or _names_one_unit(unit):
            return unit
        weak = weak or unit
    if weak is not None:
        return weak
    raise next(iter(refusals.values()), EmptyInputError(Message("The row has no OPTA, call name or ISSI")))


def input_of(table: Table, row: Row) -> str:
    """The text by which to recognise a row that names no unit."""
    cells = (row.cells[table.columns[field]] for field in UNIT_FIELDS if field in table.columns)
    return next(filter(str.strip, cells), "")[:_SHOWN]


def _names_one_unit(unit: Unit) -> bool:
    """Neither "HLF 20" does, nor a Geburts-OPTA that the directory does not know."""
    if unit.kind == "birth":
        return unit.certainty != "unresolved"
    if unit.opta is not None or unit.plugin == "directory":
        return True
    return any(part.kind == "keyword" for part in unit.name.parts)


def _by_issi(resolve: Resolve, text: str) -> Unit:
    try:
        if (unit := resolve(text, None)).issi:
            return unit
    except OptaError:
        pass
    raise UnreadableError(Message("No directory row has the ISSI {issi!r}", issi=text[:40]))
