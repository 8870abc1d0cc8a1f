"""What Bayern asks of an address."""

from __future__ import annotations

import re
from functools import lru_cache

from hostspecs import Finding, Message, Opta
from speech.unit_types import type_name

from ...rules import blocks, checks
from ...rules.type_table import type_mismatch
from ...vocabulary.keywords import organisation_of
from . import annexes, sites

# 2.3.1: Feuerwehr, Landrettung and Bergrettung may leave the Fachdienst out.
_WITHOUT_FACHDIENST = frozenset({"FW", "RD", "BGW"})
_RESCUE_GROUPS = ("7", "8")
# A function of the organisation's own, such as KBM or KBM1.
_OWN_FUNCTION = re.compile(r"\D*|\D{3,}\d")
# The long name of a vehicle that the annexes lack.
_VEHICLE = re.compile(r"wagen|fahrzeug|boot|\d", re.IGNORECASE)


def check(opta: Opta) -> list[Finding]:
    findings = checks.region_findings(opta, sites.bezirke())
    if blocks.is_control_room(opta):
        return findings + _control_room(opta)
    is_vehicle, about_type = _kennzahl(opta[13:21], opta.ordinal, opta.organisation)
    about_site = _site(opta.organisation, opta.region, opta[8:13], opta[19])
    # 2.3.3 and 4.2.2.7
    return [*findings, *about_site, *checks.ordinal_findings(opta, required=is_vehicle), *about_type]


def _control_room(opta: Opta) -> list[Finding]:
    """Anlage 1, and Bund 3.3.1. Block 2 may name who runs an Integrierte Leitstelle (Bund 3.1.2)."""
    findings = checks.ordinal_findings(opta, required=False)
    if opta.local and sites.area(opta.region, opta[8:13].upper()) != opta.region:
        findings.append(Finding("control-room-form", "warning", Message("A control room has no site")))
    room = sites.control_rooms().get(opta.region)
    owner = organisation_of(room["keyword"].split()[-1]) if room else ""
    if room and owner and opta.organisation not in ("", owner):
        message = Message(
            "The control room {place} belongs to {owner}, not to {organisation}",
            place=room["place"],
            owner=owner,
            organisation=opta.organisation,
        )
        findings.append(checks.broken("control-room-form", message))
    return findings


@lru_cache(maxsize=8192)  # A site has many radios.
def _site(organisation: str, region: str, cells: str, group: str) -> list[Finding]:
    """4.2.2.5. ``cells`` are those of block 4.1, and ``group`` is the first digit of the Kennzahl."""
    local = cells.upper()
    area = sites.area(region, local)
    if area is None:
        if sites.SITE.fullmatch(local.rstrip()):
            return [] if organisation else [checks.organisation_missing()]
        message = Message(
            "Block 4.1 is {local!r}: neither a site's letters nor the code of block 3", local=cells.strip()
        )
        return [checks.broken("local-form", message)]
    if not organisation:
        # Bund 3.3.1: a control room's radios need no block 4.1.
        return []
    if region and area in sites.bezirke() and not sites.lies_in(region, area):
        message = Message(
            "Block 4.1 names {bezirk}, but {code} of block 3 does not lie there",
            bezirk=sites.bezirke()[area],
            code=region,
        )
        return [checks.broken("region-mismatch", message)]
    if region and local[:3].strip() != area:
        message = Message("A unit above the Gemeinde repeats {code} in block 4.1", code=area)
        return [Finding("local-form", "warning", message)]
    # 1.1: fixed stations, and the functions listed with them, have no first Teilkennzahl.
    exempt = organisation in _WITHOUT_FACHDIENST or group in (*_RESCUE_GROUPS, " ", "0")
    if not exempt and not local[3:].isdecimal():
        message = Message("Positions 12 and 13 should hold the Fachdienst and the unit's number")
        return [Finding("fachdienst-missing", "warning", message)]
    return []


@lru_cache(maxsize=4096)  # A fleet has few types, and looking one up is most of its check.
def _kennzahl(function: str, ordinal: str, organisation: str) -> tuple[bool, tuple[Finding, ...]]:
    """Whether this is a vehicle (2.3.2), and what is wrong with the eight cells of block 4.2 (4.2.2.6)."""
    written, number = annexes.split(function)
    if not number:
        return False, tuple(_without_kennzahl(written, ordinal))
    is_vehicle = int(number) > annexes.LAST_FUNCTION
    return is_vehicle, tuple(_type(written, number, ordinal, organisation, is_vehicle))


def _type(written: str, number: str, ordinal: str, organisation: str, is_vehicle: bool) -> list[Finding]:
    if not annexes.by_number(number):
        message = Message("The Kennzahl {number} is not assigned", number=number)
        return [checks.broken("number-unknown", message)]
    typed = annexes.by_cells(written)[0]
    if mismatch := annexes.mismatch(written, typed, number):
        return mismatch
    if agreeing := [row for row in typed if row.has(number)]:
        return _use(written, ordinal, organisation, agreeing)
    # 2.3.2.1 leaves the functions 0 to 9 to the organisations. The lists of vehicles are closed.
    if not is_vehicle and (vehicles := annexes.vehicles_like(written)):
        return [type_mismatch(written, number, annexes.numbers_of(vehicles), True)]
    if not is_vehicle and _OWN_FUNCTION.fullmatch(written) and not _VEHICLE.search(type_name(written) or ""):
        return []
    message = Message("The type {type!r} is not in Anlagen 2.1 to 2.9", type=written)
    return [checks.broken("type-unknown", message)]


def _use(written: str, ordinal: str, organisation: str, rows: list[annexes.Row]) -> list[Finding]:
    """The columns "Organisation" and "Bemerkung" of the annexes."""
    served = [row for row in rows if row.serves(organisation)]
    if not served:
        return [checks.not_listed_for(organisation, written)]
    if any(row.allows(ordinal) for row in served):
        return []
    message = Message(
        "The ordinal of {type} is in {ranges}, not {ordinal}",
        type=written,
        ranges=", ".join(f"{row.ordinals[0]}-{row.ordinals[-1]}" for row in served if row.ordinals),
        ordinal=ordinal,
    )
    return [checks.broken("ordinal-range", message)]


def _without_kennzahl(written: str, ordinal: str) -> list[Finding]:
    message = Message("Block 4.2 must end with the Kennzahl, at position 21")
    findings = [checks.broken("number-missing", message)]
    if len(ordinal) == 2 and ordinal in annexes.numbers_of(annexes.by_cells(written)[0]):
        message = Message(
            "The ordinal {ordinal} is the type's Kennzahl, two cells too far right", ordinal=ordinal
        )
        findings.append(checks.broken("number-misplaced", message))
    return findings
