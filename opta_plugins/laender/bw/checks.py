"""What Baden-Württemberg asks of an address."""

from __future__ import annotations

import re

from hostspecs import Finding, Message, Opta
from speech.unit_types import type_name

from ...rules import blocks, checks
from ...rules.type_table import type_mismatch
from ...vocabulary.keywords import organisation_of
from . import sites
from .kennzahlen import types, units

# 2.1.3: Rettungswachen and Bereitschaften.
_STATIONS = (range(1, 20), range(51, 100))


def check(opta: Opta) -> list[Finding]:
    findings = checks.region_findings(opta) + _site(opta) + checks.ordinal_findings(opta, required=False)
    if opta.suffix.isalnum() and not re.fullmatch("[A-Z]", opta.suffix):
        message = Message("Block 5 is a letter from A to Z, not {suffix!r}", suffix=opta.suffix)
        findings.append(checks.broken("suffix-form", message))
    if re.fullmatch(r".*\D +\d+", opta.function) and not type_name(opta.function):
        message = Message("Block 4.2 ends with a number that belongs in block 4.3")
        findings.append(Finding("function-form", "warning", message))
    if number := sites.split(opta.local)[2]:
        findings += types(opta.organisation).mismatch(opta.function, number) or _other_service(opta, number)
    return findings + _unit(opta)


def _other_service(opta: Opta, number: str) -> list[Finding]:
    """A Kennzahl of the one Anlage, beside a kind of vehicle that only the other has."""
    table, kind = types(opta.organisation), checks.family(opta.function)
    if table.by_type(opta.function) or not table.by_number(number):
        return []
    rows = [row for row in types("").rows if kind in map(checks.family, row.types)]
    if not rows or any(row in table.rows for row in rows):
        return []
    return [type_mismatch(opta.function, number, list(dict.fromkeys(row.number for row in rows)), False)]


def _unit(opta: Opta) -> list[Finding]:
    """2.5 gives most units to one organisation. The Bund's and the Land's vehicles have KAT (3.3.5)."""
    unit = units().get(opta.function)
    owner = organisation_of(unit["keyword"]) if unit else ""
    if not owner or opta.organisation in (owner, "KAT"):
        return []
    return [checks.not_listed_for(opta.organisation, opta.function)]


def _site(opta: Opta) -> list[Finding]:
    """3.3.1 and 3.3.5."""
    if blocks.is_control_room(opta):
        return checks.control_room_findings(opta)
    if not opta.local:
        return []
    if not opta.region and (institution := sites.institution(opta.local)):
        return _owner(opta, institution["organisations"].split())
    letters, station, number = sites.split(opta.local)
    if letters and not opta.region:
        message = Message(
            "Without block 3, block 4.1 is a school or an authority, not {local!r}", local=opta.local
        )
        return [checks.broken("local-form", message)]
    if not opta.organisation:
        return [checks.organisation_missing()]
    if opta.organisation == "FW" or (opta.organisation == "KAT" and not number):
        return _gemeinde(opta, letters)
    if not number or opta[10] != "/":
        message = Message(
            "Block 4.1 is {local!r}, not site and Kennzahl with a slash at position 11", local=opta.local
        )
        return [checks.broken("local-form", message)]
    if not any(int(station) in numbers for numbers in _STATIONS):
        message = Message("Rettungswachen are 1 to 19 and Bereitschaften 51 to 99, not {site}", site=station)
        return [checks.broken("site-range", message)]
    return []


def _owner(opta: Opta, owners: list[str]) -> list[Finding]:
    """2.1.2, 2.4 and 3.3.5."""
    if opta.organisation in owners:
        return []
    message = Message(
        "{local} is a code of {owners}, not of {organisation}",
        local=opta.local,
        owners=", ".join(owners),
        organisation=opta.organisation or "-",
    )
    return [checks.broken("site-owner", message)]


def _gemeinde(opta: Opta, letters: str) -> list[Finding]:
    """3.3.1: a Stadtkreis has the Abteilung alone."""
    is_city_abteilung = opta.local.isdecimal() and sites.is_city(opta.region) and opta[8] != " "
    if is_city_abteilung or re.fullmatch(r"[A-ZÄÖÜ]{2,3}", letters):
        return []
    message = Message(
        "Block 4.1 is {local!r}, not a Gemeinde's two or three letters and the Abteilung", local=opta.local
    )
    return [Finding("local-form", "warning", message)]
