"""From a unit's description to its address."""

from __future__ import annotations

import unicodedata
from collections.abc import Mapping

from hostspecs import BuildError, Description, Finding, LimitError, Message, Opta, UnknownLandError
from hostspecs.address import LAENDER

from .reading.cleaning import MAX_LENGTH
from .resolver import Resolver

_CAPITALS = ("land", "organisation", "region", "local", "site", "ordinal", "suffix")


def build(resolver: Resolver, fields: Mapping[str, str | int | None]) -> Opta:
    """Ask the plugins for the address, and refuse one that breaks its Land's rule."""
    description = Description(**{field: _tidy(field, value) for field, value in fields.items()})
    if description.land not in LAENDER:
        message = Message("Unknown Land {land!r} at position {position}", land=description.land, position=1)
        raise UnknownLandError(message, position=1)
    if description.place and description.local:
        raise BuildError(Message("Give either a place or a local code, not both"))

    failures: list[Finding] = []
    opta = resolver.registry.build.first((description,), failures)[0]
    if opta is None:
        raise BuildError(failures[0].message if failures else Message("No plugin can build this address"))
    for finding in resolver.check(opta):
        if finding.severity == "error":
            raise BuildError(finding.message)
    return opta


def _tidy(field: str, value: str | int | None) -> str:
    text = "" if value is None else str(value)
    if len(text) > MAX_LENGTH:
        raise LimitError(
            Message("{option} takes at most {limit} printable characters", option=field, limit=MAX_LENGTH)
        )
    text = " ".join(unicodedata.normalize("NFC", text).split())
    for position, letter in enumerate(text, 1):
        # A place is abbreviated. All else goes into the cells as it is.
        if not letter.isprintable() or (letter > "ÿ" and field != "place"):
            message = Message(
                "{field} cannot hold the character U+{point:04X} at position {position}",
                field=field,
                point=ord(letter),
                position=position,
            )
            raise BuildError(message, position=position)
    return text.upper() if field in _CAPITALS else text
