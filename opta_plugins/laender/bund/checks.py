"""What the federal rule asks of every address."""

from __future__ import annotations

import re

from hostspecs import Finding, Message, Opta, hookimpl
from hostspecs.address import LAENDER, ORGANISATIONS

from ...rules import blocks, checks
from . import birth, clear_text

# 2 has "alphanumerische Stellen". The marks are those of the examples, and of types and companies.
_STRAY = re.compile(r"[^\w #&()+,./>-]")


@hookimpl
def opta_check(opta: Opta) -> list[Finding]:
    """Block 3 is left to the Land wherever its rule applies, because a Land may have codes of its own."""
    findings = _organisation(opta)
    if opta.land == "BU" or not blocks.under_land_rule(opta):
        is_bundestag = (opta.land, opta.organisation) == ("BU", "POL")
        findings += checks.region_findings(opta, birth.BUNDESTAG if is_bundestag else ())
    if opta.kind == "birth":
        findings += birth.check(opta)
    elif opta.kind == "clear_text":
        findings += clear_text.check(opta)
    elif blocks.is_control_room(opta) and opta[16:21].strip():
        message = Message("Block 4.2 of a control room holds nothing after {code}", code=opta[13:16])
        findings.append(Finding("control-room-form", "warning", message))
    return findings + _characters(opta)


def _characters(opta: Opta) -> list[Finding]:
    findings = []
    if stray := _STRAY.search(opta, 8, 23):
        message = Message(
            "{character!r} at position {position} belongs in no address",
            character=stray[0],
            position=stray.start() + 1,
        )
        findings.append(checks.broken("cell-form", message))
    if opta.suffix and not opta.suffix.isalnum():
        message = Message("Block 5 is a capital letter or a digit, not {suffix!r}", suffix=opta.suffix)
        findings.append(checks.broken("suffix-form", message))
    return findings


def _organisation(opta: Opta) -> list[Finding]:
    known = ORGANISATIONS.get(opta.organisation)
    if opta.organisation and known is None:
        message = Message("{code} at position 3 is no known organisation", code=opta.organisation)
        return [checks.broken("organisation-unknown", message)]
    if known and known.land and known.land != opta.land:
        message = Message(
            "The organisation {code} exists only in {land}", code=known.code, land=LAENDER[known.land]
        )
        return [checks.broken("organisation-unknown", message)]
    return []
