"""Compare the call name that a list gives a vehicle with the one that its OPTA stands for."""

from __future__ import annotations

from collections.abc import Iterator

from hostspecs import CallName, Finding, Message

from ..lookup.unit import Unit
from ..reading.names.written import split_any_name
from ..rules.descriptions import is_same_place
from ..vocabulary.keywords import organisation_of
from .listed_types import against_listed_type


def against_listed_name(written: str, named: Unit | None, unit: Unit) -> Iterator[Finding]:
    """The faults of a name beside the OPTA of ``unit``. ``named`` is the name's unit, if it was read.

    A list may leave off the keyword and the place, as in "40/1". What it does write must agree.
    """
    name = named.name if named else split_any_name(" ".join(written.split()))
    if _numbers_differ(name, unit) or (named and _words_differ(name, unit)):
        message = Message(
            "The list says {written!r}, but the OPTA gives {name}", written=written, name=unit.call_name
        )
        yield Finding("name-mismatch", "warning", message)
        return
    for part in name.parts:
        if part.kind == "abbreviation" and part.text not in unit.call_name:
            yield from against_listed_type(part.text, unit)
    # The OPTA has settled the place, the type and the numbers, so a doubt about them is no fault.
    if named and (name.place or _organisation(name)):
        for code, severity, reason in name.findings:
            if severity != "info" and not code.startswith(("place-", "type-", "number-")):
                yield faulty_name(written, Finding(code, severity, reason))


def faulty_name(written: str, fault: Finding) -> Finding:
    """A row's findings are about its OPTA, so one about its name says so."""
    message = Message("The call name {written!r}: {reason}", written=written[:60], reason=fault.message)
    return Finding(fault.code, "warning", message)


def _organisation(name: CallName) -> str:
    return next((organisation_of(part.text) for part in name.parts if part.kind == "keyword"), "")


def _words_differ(written: CallName, unit: Unit) -> bool:
    """Florentine agrees with Florian, as both are the Feuerwehr's. "Florian Pfuhl" alone is the station."""
    if _organisation(written) not in ("", unit.organisation, _organisation(unit.name)):
        return True
    is_station = [part.kind for part in written.parts] == ["keyword", "place"]
    return (is_station and bool(_numbers(unit.name))) or _places_differ(written, unit)


def _places_differ(written: CallName, unit: Unit) -> bool:
    """A list may also write the OPTA's code for the place."""
    if not written.place or not unit.place:
        return False
    codes = ((unit.local or "").rstrip("0123456789 "), (unit.region or "").rstrip("#"))
    if written.place.upper() in codes:
        return False
    # München-Land is not München.
    is_kreis = [place.endswith(("-Land", " Land")) for place in (written.place, unit.place)]
    return is_kreis[0] != is_kreis[1] or not is_same_place(written.place, unit.place)


def _numbers_differ(written: CallName, unit: Unit) -> bool:
    """People leave off a closing 1, and list a handheld under its vehicle."""
    has_type = [any(part.kind == "abbreviation" for part in name.parts) for name in (written, unit.name)]
    theirs, ours = _numbers(written), _numbers(unit.name)
    if not theirs or not ours or has_type[0] != has_type[1]:
        return False
    readings = [ours, ours[:-1]] if (unit.suffix or "").isdecimal() else [ours]
    return not any(theirs == each or [*theirs, 1] == each or theirs == [*each, 1] for each in readings)


def _numbers(name: CallName) -> list[int]:
    return [int(part.text) for part in name.parts if part.kind == "number" and part.text.isdecimal()]
