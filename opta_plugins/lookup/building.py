"""From a unit's description to its address."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import replace

from hostspecs import BuildError, Description, Finding, LimitError, Message, Opta, UnknownLandError
from hostspecs.address import LAENDER, ORGANISATIONS

from ..places import District, all_districts, find_districts
from ..places.gazetteer import is_gemeinde
from ..plugins.registry import Registry
from ..reading.cleaning import MAX_LENGTH
from ..rules.descriptions import district_names, is_called
from ..vocabulary.keywords import organisation_of
from .naming import check

_CAPITALS = ("land", "organisation", "region", "local", "site", "ordinal", "suffix")
_CONTROL_ROOMS = ("leitstelle", "integrierte leitstelle", "einsatzleitstelle")


def build(registry: Registry, fields: Mapping[str, str | int | None]) -> Opta:
    """Ask the plugins for the address, and refuse one that breaks its Land's rule."""
    description = Description(**{field: _tidy(field, value) for field, value in fields.items()})
    if description.land not in LAENDER:
        message = Message("Unknown Land {land!r} at position {position}", land=description.land, position=1)
        raise UnknownLandError(message, position=1)
    description = _in_codes(description)

    failures: list[Finding] = []
    opta: Opta | None = registry.hooks.first(
        "opta_build", failures, description.land, description=description
    ).value
    if opta is None:
        raise BuildError(failures[0].message if failures else Message("No plugin can build this address"))
    for finding in check(registry.hooks, opta, []):
        if finding.severity == "error":
            raise BuildError(finding.message)
    return opta


def _in_codes(description: Description) -> Description:
    """People give DLRG for DLR, a Kreis's name for its plate code, and Leitstelle for LTS."""
    land, organisation, region = description.land, description.organisation, description.region
    if organisation not in ORGANISATIONS:
        named = (code for code, known in ORGANISATIONS.items() if is_called(organisation, known.name))
        organisation = organisation_of(organisation) or next(named, organisation)
    if len(region) > 3:
        region = _plate_code(all_districts(land), region) or region
    # The place "Landkreis Göttingen" says more than GÖ, which is the city's code too.
    sharing = {*find_districts(land, region).districts, *find_districts(land, region + "#").districts}
    if _plate_code(sharing, description.place) == region + "#":
        region += "#"
    function = "LTS" if description.type.lower() in _CONTROL_ROOMS else description.type
    return replace(description, organisation=organisation, region=region, type=function)


def _plate_code(districts: Iterable[District], name: str) -> str | None:
    """Of a Kreis and a town with one name, the bare name is the town's, kreisfrei or not."""
    found = [each for each in districts if is_called(name, *district_names(each))]
    found = [each for each in found if not each.shares_name] or found
    if len(found) != 1:
        return None
    district, marked = found[0], found[0].code + "#"
    is_town = district.city or (is_called(name, district.name) and is_gemeinde(found, district.name))
    return marked if not is_town and find_districts(district.land, marked).current else district.code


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
