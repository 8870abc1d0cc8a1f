"""The Geburts-OPTA, which holds a radio's number and no name (Bund 3.2)."""

from __future__ import annotations

from hostspecs import BuildError, CallName, Description, Finding, Message, Opta, Options, Part
from hostspecs.address import ORGANISATIONS

from ...rules import blocks, checks, descriptions
from ...rules.issi import NETWORK, read_issi
from ...rules.pieces import NOTHING, certain, join, unresolved

# An ISSI has 24 bits (ETSI EN 300 392-1).
MAX_ISSI = 2**24 - 1
BUNDESTAG = {"DBT": "Deutscher Bundestag"}


def owner(opta: Opta, place: str | None, options: Options) -> CallName:
    """What blocks 1 to 3 tell: "Polizei Hamburg"."""
    known = ORGANISATIONS.get(opta.organisation)
    if known is None:
        who = blocks.keyword(opta.organisation) if opta.organisation else NOTHING
    else:
        who = certain(Part("keyword", known.keyword or known.name))
    if named := place or BUNDESTAG.get(opta.region):
        return join(who, blocks.named_place(named))
    return join(who, blocks.district(opta.land, opta.region, blocks.official_if_shared, options.infer))


def call_name(opta: Opta, place: str | None, options: Options) -> CallName:
    """The owner and the ISSI, which is said digit by digit."""
    message = Message(
        "A Geburts-OPTA holds no call name. A directory row with the ISSI {issi} can give it", issi=opta.issi
    )
    number = unresolved("", Finding("birth-opta", "warning", message))
    issi = opta.issi or ""
    return join(owner(opta, place, options), number, certain(Part("code", issi, spoken=" ".join(issi))))


def check(opta: Opta) -> list[Finding]:
    if opta[8:16] == "0" + NETWORK and int(opta.issi or 0) <= MAX_ISSI:
        return []
    message = Message(
        "{digits} is no ITSI of the BOS network, which is 262 1001 and an ISSI", digits=opta[8:]
    )
    return [checks.broken("itsi-form", message)]


def build(description: Description) -> Opta:
    descriptions.refuse_unused(
        description, "place", "local", "site", "type", "number", "ordinal", "suffix", "name"
    )
    issi = read_issi(description.issi)
    if issi is None:
        raise BuildError(Message("{text!r} is neither an ISSI nor an ITSI", text=description.issi))
    return descriptions.address(description, itsi=NETWORK + issi.zfill(8))
