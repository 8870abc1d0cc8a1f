"""The address itself: 24 characters, read by position (OPTA-Richtlinie 1.31, sections 2 and 3)."""

from __future__ import annotations

import re
from functools import lru_cache
from pathlib import Path
from typing import Literal, NamedTuple, NoReturn

from .bundled import read_table
from .errors import BuildError, CharacterError, LimitError, UnknownLandError
from .messages import Message

Layout = Literal["alias", "birth", "clear_text"]


class Organisation(NamedTuple):
    """A value of block 2. ``land`` is empty unless only one Land uses it."""

    code: str
    name: str
    keyword: str
    layout: str
    land: str


class Block(NamedTuple):
    """A run of cells. ``field`` is the attribute of `Opta` that holds it, ``number`` its name in the rule."""

    field: str
    number: str
    start: int
    end: int


LENGTH = 24
_DATA = Path(__file__).parent / "data"
LAENDER = {row["code"]: row["name"] for row in read_table(_DATA / "laender.tsv")}
ORGANISATIONS = {row["code"]: Organisation(**row) for row in read_table(_DATA / "organisations.tsv")}
_CLEAR_TEXT = frozenset(code for code, known in ORGANISATIONS.items() if known.layout == "clear_text")

_FEDERAL = (Block("land", "1", 0, 2), Block("organisation", "2", 2, 5), Block("region", "3", 5, 8))
_SUFFIX = Block("suffix", "5", 23, 24)
BLOCKS: dict[Layout, tuple[Block, ...]] = {
    "alias": (
        *_FEDERAL,
        Block("local", "4.1", 8, 13),
        Block("function", "4.2", 13, 21),
        Block("ordinal", "4.3", 21, 23),
        _SUFFIX,
    ),
    "birth": (*_FEDERAL, Block("itsi", "0", 8, 24)),
    "clear_text": (*_FEDERAL, Block("clear_text", "4", 8, 23), _SUFFIX),
}

# The rule names no character set. Gateways deliver ISO 8859-1, so that is what a cell can hold.
_FOREIGN = re.compile(r"[^ -~¡-¬®-ÿ]")


class Opta(str):
    """An operativ-taktische Adresse: a string of 24 characters whose blocks have names.

    >>> opta = Opta("BYFW NU PFUHLHLF20 401")
    >>> opta.region, opta.local, opta.function, opta.ordinal
    ('NU', 'PFUHL', 'HLF20 40', '1')
    >>> opta
    Opta('BYFW NU PFUHLHLF20 401  ')

    Blocks come without their padding, and are empty where the layout (``kind``) has no such block.
    The text must be exact but for blanks at its end; `Host.resolve` also reads what people type.
    """

    kind: Layout = "alias"
    land: str
    organisation: str
    region: str
    local: str = ""
    function: str = ""
    ordinal: str = ""
    suffix: str = ""
    clear_text: str = ""
    itsi: str = ""
    issi: str | None = None

    def __new__(cls, text: str) -> Opta:
        if len(text) != LENGTH:
            text = text.rstrip(" ").ljust(LENGTH)
        land, organisation, region = _federal_blocks(text[:8])
        if land not in LAENDER or len(text) > LENGTH or _FOREIGN.search(text):
            _refuse(text)
        opta = str.__new__(cls, text)
        blocks = opta.__dict__
        blocks["land"] = land
        blocks["organisation"] = organisation
        blocks["region"] = region
        if text[8:].isdecimal():
            blocks.update(kind="birth", itsi=text[9:], issi=str(int(text[16:])))
        elif organisation in _CLEAR_TEXT:
            blocks.update(kind="clear_text", clear_text=text[8:23].strip(), suffix=text[23].strip())
        else:
            blocks["local"] = text[8:13].strip()
            blocks["function"] = text[13:21].strip()
            blocks["ordinal"] = text[21:23].strip()
            blocks["suffix"] = text[23].strip()
        return opta

    @classmethod
    def from_blocks(cls, **blocks: str) -> Opta:
        """Put an address together. Blocks are padded on the right: to align one otherwise, pad it yourself.

        >>> Opta.from_blocks(land="NI", region="CE", function="LTS", ordinal=" 1")
        Opta('NI   CE      LTS      1 ')
        """
        kind: Layout = "birth" if "itsi" in blocks else "clear_text" if "clear_text" in blocks else "alias"
        text = ""
        for block in BLOCKS[kind]:
            value, width = blocks.pop(block.field, ""), block.end - block.start
            if len(value) > width:
                raise BuildError(does_not_fit(value, width, block.number), position=block.start + 1)
            text += value.zfill(width) if block.field == "itsi" else value.ljust(width)
        if blocks:
            raise TypeError(f"the {kind} layout has no block {next(iter(blocks))!r}")
        try:
            return cls(text)
        except CharacterError as error:
            # The capitals of µ and ÿ fit no cell, though the letters themselves do.
            raise BuildError(error.message, position=error.position) from None

    def __repr__(self) -> str:
        return f"Opta({str(self)!r})"

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError("an Opta cannot be changed")

    def __delattr__(self, name: str) -> NoReturn:
        raise AttributeError("an Opta cannot be changed")


def does_not_fit(value: str, width: int, block: str) -> Message:
    return Message(
        "{value!r} does not fit the {width} cells of block {block}", value=value, width=width, block=block
    )


@lru_cache(maxsize=4096)
def _federal_blocks(cells: str) -> tuple[str, str, str]:
    """Blocks 1 to 3. Cached, so that a fleet's addresses share these strings."""
    return cells[:2], cells[2:5].strip(), cells[5:].strip()


def _refuse(text: str) -> NoReturn:
    if foreign := _FOREIGN.search(text):
        position = foreign.start() + 1
        message = Message(
            "An OPTA cannot hold the character U+{point:04X} at position {position}",
            point=ord(foreign[0]),
            position=position,
        )
        raise CharacterError(message, position=position)
    if text[:2] not in LAENDER:
        message = Message("Unknown Land {land!r} at position {position}", land=text[:2], position=1)
        raise UnknownLandError(message, position=1)
    message = Message("An OPTA ends after 24 characters, but this one goes on at position 25")
    raise LimitError(message, position=LENGTH + 1)
