"""What a caller asks for: the options of a lookup, and the description of a unit to build."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, TypedDict, get_args

from .address import LAENDER
from .errors import OptionError
from .messages import Message

Band = Literal["digital", "4m", "2m"]
Alphabet = Literal["traditional", "din5009"]
Charset = Literal["unicode", "ascii", "pager"]

MAX_OPTION_TEXT = 60


class OptionArguments(TypedDict, total=False):
    """The fields of `Options`, as keyword arguments."""

    infer: bool
    land: str | None
    band: Band
    role: str | None
    shorten: int
    carrying: str | None
    slash: bool
    zwo: bool | None
    digits: bool
    alphabet: Alphabet
    long_types: bool


@dataclass(frozen=True, kw_only=True)
class Options:
    """How a unit is to be named and said."""

    infer: bool = True
    """If false, what would be ``inferred`` is ``unresolved``."""
    land: str | None = None
    """The Land of written call names that do not state theirs."""
    band: Band = "digital"
    role: str | None = None
    """Who holds the radio, such as "Gruppenführer"."""
    shorten: int = 0
    """How far to shorten an on-scene name with a role, from 0 to 3."""
    carrying: str | None = None
    """The load of a Wechsellader, such as "AB Atemschutz"."""
    slash: bool = False
    """Write Bavarian names as 40/1."""
    zwo: bool | None = None
    """Say "zwo" for "zwei". None leaves it to the Land."""
    digits: bool = False
    """Say numbers digit by digit."""
    alphabet: Alphabet = "traditional"
    long_types: bool = False
    """Say vehicle types in full."""

    def __post_init__(self) -> None:
        if self.land is not None:
            object.__setattr__(self, "land", self.land.strip().upper())
            require_choice("land", self.land, tuple(LAENDER))
        require_choice("band", self.band, get_args(Band))
        require_choice("shorten", self.shorten, (0, 1, 2, 3))
        require_choice("alphabet", self.alphabet, get_args(Alphabet))
        for option in ("role", "carrying"):
            text = " ".join((getattr(self, option) or "").split())
            if len(text) > MAX_OPTION_TEXT or not text.isprintable():
                message = Message(
                    "{option} takes at most {limit} printable characters",
                    option=option,
                    limit=MAX_OPTION_TEXT,
                )
                raise OptionError(message)
            object.__setattr__(self, option, text or None)


def require_choice(option: str, value: object, choices: tuple[object, ...]) -> None:
    """Raise `OptionError` unless the value is one of the choices."""
    if value not in choices:
        listed = ", ".join(map(str, choices))
        raise OptionError(
            Message("{option} is one of {choices}, not {value!r}", option=option, choices=listed, value=value)
        )


@dataclass(frozen=True, kw_only=True)
class Description:
    """A unit whose OPTA is to be built. What is not given is empty."""

    land: str
    organisation: str = ""
    region: str = ""
    """Block 3: the plate code, with ``#`` for a Kreis that shares it with a city."""
    place: str = ""
    """The place's name, to be abbreviated by the Land's rule."""
    local: str = ""
    """The code for block 4.1, in place of ``place``."""
    site: str = ""
    """The number of the station, Abteilung or Fachdienst unit."""
    type: str = ""
    """The vehicle or function, such as "HLF 20"."""
    number: str = ""
    """The type's Kennzahl, where the type alone does not settle it."""
    ordinal: str = ""
    suffix: str = ""
    name: str = ""
    """The call name of an organisation that sends it as clear text."""
    issi: str = ""
    """The radio's ISSI or ITSI, for a Geburts-OPTA."""
