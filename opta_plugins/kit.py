"""The public part of the rules that the built-in Länder share, for writing a plugin.

>>> from opta_plugins import Opta, Options
>>> opta, options = Opta("THFW AP APO  HLF20   1"), Options()
>>> types = Kennzahlen([("20", "Hilfeleistungslöschgruppenfahrzeug 20", "HLF 20")])
>>> name = join(
...     keyword(opta.organisation),
...     matched_place(opta, opta.local, options),
...     types.number(opta.function, options),
...     counter(opta.ordinal, "/"),
... )
>>> name.text, name.certainty
('Florian Apolda 20/1', 'inferred')

A piece is a `CallName`, with its own certainty and findings. The names in ``__all__`` are the public ones.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from hostspecs import CallName, Description, Finding, Opta, Options

from .places import find_districts, match_place
from .rules import blocks, descriptions
from .rules.adapting import as_usual
from .rules.blocks import is_control_room, keyword, named_place, under_land_rule, unknown_place
from .rules.checks import ordinal_findings, region_findings
from .rules.descriptions import place_code
from .rules.pieces import certain, counter, inferred, join, unresolved
from .rules.type_table import TypeRow, TypeTable

__all__ = [
    "Kennzahlen",
    "as_usual",
    "certain",
    "counter",
    "inferred",
    "is_control_room",
    "join",
    "keyword",
    "kreis",
    "matched_place",
    "named_place",
    "ordinal_findings",
    "place_code",
    "region_findings",
    "under_land_rule",
    "unknown_place",
    "unresolved",
]


def kreis(opta: Opta, options: Options, *, suffix: str = "") -> CallName:
    """The Kreis or city of block 3, or the Land if that is empty.

    >>> kreis(Opta("HEFW KS#"), Options(), suffix="-Land").text
    'Kassel-Land'

    A Kreis that is called like a city gets the ``suffix``, or without one its title: "Landkreis Kassel".
    """
    naming = blocks.with_land_suffix(suffix) if suffix else blocks.official_if_shared
    return blocks.district(opta.land, opta.region, naming, options.infer)


def matched_place(opta: Opta, letters: str, options: Options) -> CallName:
    """The bundled place in the address's Kreis that the letters abbreviate. It is inferred at best.

    >>> matched_place(Opta("NWFW ME"), "ERK", Options()).text
    'Erkrath'
    """
    match = match_place(find_districts(opta.land, opta.region).districts, letters.upper())
    return blocks.matched_place(letters, match, options.infer)


class Kennzahlen:
    """A rule's table of numbers. A row is a Kennzahl, its long name, and the types that have it.

    >>> types = Kennzahlen([("30", "Drehleiter", "DLK 23", "DLA(K) 23/12"), ("01", "Leitung")])
    >>> types.number("dlk23", Options()).text, types.meaning("1").unit_type
    ('30', 'Leitung')

    A type matches in any spelling. What a ``second_hand`` table gives is inferred.
    """

    def __init__(self, rows: Iterable[Sequence[str]], *, second_hand: bool = False) -> None:
        evidence = "second-hand" if second_hand else "regulation"
        self._table = TypeTable(
            TypeRow(number, tuple(types), name, evidence) for number, name, *types in rows
        )

    def number(self, function: str, options: Options, before: str = " ") -> CallName:
        """The Kennzahl for block 4.2, with its unit type. If there is not just one, the type stands in."""
        if not function:
            return certain()
        return self._table.number(function, before, options.infer)

    def meaning(self, number: str) -> CallName:
        """A piece without parts that gives a Kennzahl's unit type, if the table has it."""
        return self._table.meaning(number)

    def findings(self, function: str, number: str) -> list[Finding]:
        """A ``type-mismatch``, if the table has the type under other numbers only."""
        return self._table.mismatch(function, number)

    def function_for(self, description: Description) -> str:
        """Block 4.2 for a unit that is described by its type, its long name or its Kennzahl."""
        return descriptions.function_cells(description, self._table)

    def number_for(self, description: Description) -> str:
        """The Kennzahl that the description gives, or else that of its type. `BuildError` if neither."""
        return descriptions.number_of(description, self._table, "Bund 3.3.2")
