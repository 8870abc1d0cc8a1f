"""What is to be announced, and how it is read from JSON."""

from __future__ import annotations

import datetime
import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Any

from hostspecs.errors import AlarmError, LimitError
from hostspecs.files import MAX_TEXT_FILE_BYTES
from hostspecs.messages import Message

MAX_UNITS = 500

# The fields in which Wachalarm-IP, DIVERA, Alamos and TETRAcontrol name a unit, the most telling first.
_UNIT_KEYS = ("funkrufname", "call_name", "radioname", "einsatzmittel", "name", "srcname", "opta", "issi")
_SIREN = {
    **dict.fromkeys(("1", "true", "yes", "ja"), True),
    **dict.fromkeys(("0", "false", "no", "nein"), False),
}


@dataclass(frozen=True, kw_only=True)
class Alarm:
    """An alarm. What is empty is left out of the announcement.

    >>> Alarm(keyword="B3", location="Hauptstr. 12", units=["FL Pfuhl 40/1"]).units
    ('FL Pfuhl 40/1',)
    """

    keyword: str = ""
    location: str = ""
    units: Sequence[str] = ()
    """OPTAs or written call names."""
    remarks: str = ""
    time: str | datetime.time | datetime.datetime | None = None
    siren: bool | None = None
    """Whether the crews drive with lights and siren. None leaves it unsaid."""

    def __post_init__(self) -> None:
        units = (self.units,) if isinstance(self.units, str) else tuple(self.units)
        object.__setattr__(self, "units", units)
        if len(units) > MAX_UNITS:
            raise LimitError(Message("An alarm has at most {limit} units", limit=MAX_UNITS))
        for name in ("keyword", "location", "remarks"):
            object.__setattr__(self, name, _text(getattr(self, name), name))
        if not all(isinstance(unit, str) for unit in units):
            raise AlarmError(Message("{key} must be text", key="units"))
        if not isinstance(self.time, datetime.time | datetime.datetime | None):
            object.__setattr__(self, "time", _text(self.time, "time"))
        object.__setattr__(self, "siren", _siren(self.siren, "siren"))
        if not (units or self.keyword or self.location or self.remarks):
            raise AlarmError(Message("An alarm needs a keyword, a location, a unit or a remark"))


def read_alarm(source: str | Mapping[str, Any]) -> Alarm:
    """Read JSON with the fields of `Alarm`, or as Wachalarm-IP sends it. Raises `AlarmError`."""
    alarm = _object(_parse(source) if isinstance(source, str) else source, Message("The alarm"))
    if "einsatzdaten" in alarm or "alarmdaten" in alarm:
        return _from_wachalarm(alarm)
    known = [field.name for field in fields(Alarm)]
    for key in alarm:
        # A misspelt key must not cost an alarm its units.
        if key not in known:
            message = Message("{key!r} is not one of the keys {keys}", key=key[:40], keys=", ".join(known))
            raise AlarmError(message)
    return Alarm(**{**alarm, "units": _units(alarm.get("units"), "units")})


def _parse(text: str) -> object:
    if len(text) > MAX_TEXT_FILE_BYTES:
        raise LimitError(Message("The text is longer than {limit} characters", limit=MAX_TEXT_FILE_BYTES))
    try:
        return json.loads(text.lstrip("\ufeff"), object_pairs_hook=_without_doubles, strict=False)
    except AlarmError:
        raise
    except json.JSONDecodeError as cause:
        message = Message("The alarm is not valid JSON: {reason}", reason=str(cause))
        raise AlarmError(message, row=cause.lineno, position=cause.colno) from cause
    except (ValueError, RecursionError) as cause:
        raise AlarmError(Message("The alarm is not valid JSON: {reason}", reason=str(cause))) from cause


def _without_doubles(pairs: Sequence[tuple[Any, Any]]) -> dict[str, Any]:
    """The pairs with their keys in small letters."""
    found: dict[str, Any] = {}
    for key, value in pairs:
        name = str(key).strip().lower()
        if name in found:
            raise AlarmError(Message("The key {key!r} stands twice", key=name[:40]))
        found[name] = value
    return found


def _object(value: object, key: str) -> dict[str, Any]:
    if not isinstance(value, Mapping):
        raise AlarmError(Message("{key} must be a JSON object", key=key))
    return _without_doubles(list(value.items()))


def _text(value: object, key: str) -> str:
    if value is None:
        return ""
    if isinstance(value, str) or (type(value) is int and value.bit_length() < 64):
        return str(value).strip()
    raise AlarmError(Message("{key} must be text", key=key))


def _siren(value: object, key: str) -> bool | None:
    word = str(value).lower() if isinstance(value, bool) else _text(value, key).lower()
    if word and word not in _SIREN:
        raise AlarmError(Message("{key} must be true or false", key=key))
    return _SIREN.get(word)


def _units(value: object, key: str) -> list[str]:
    entries = [] if value is None else value if isinstance(value, list | tuple) else [value]
    return [_unit(entry, f"{key}[{place}]") for place, entry in enumerate(entries[: MAX_UNITS + 1])]


def _unit(entry: object, key: str) -> str:
    if isinstance(entry, Mapping):
        unit = _object(entry, key)
        entry = next((unit[name] for name in _UNIT_KEYS if _text(unit.get(name), f"{key}.{name}")), None)
    # Blanks are part of an OPTA.
    return entry if isinstance(entry, str) else _text(entry, key)


def _from_wachalarm(alarm: dict[str, Any]) -> Alarm:
    """The shape in the README of github.com/Robert-112/Wachalarm-IP-Web. The patient's name is never said."""
    tables = {table: _object(alarm.get(table) or {}, table) for table in ("einsatzdaten", "ortsdaten")}

    def incident(key: str) -> str:
        return _text(tables["einsatzdaten"].get(key), f"einsatzdaten.{key}")

    def site(key: str) -> str:
        return _text(tables["ortsdaten"].get(key), f"ortsdaten.{key}")

    street = f"{site('strasse')} {site('hausnummer')}".strip()
    return Alarm(
        keyword=_joined(incident("art"), incident("stichwort")),
        location=_joined(site("objekt"), street, site("ort"), site("ortsteil")),
        units=_units(alarm.get("alarmdaten"), "alarmdaten"),
        remarks=incident("besonderheiten"),
        # Date and time come as "19.02.16&17:16".
        time=incident("alarmzeit").rpartition("&")[2],
        siren=_siren(tables["einsatzdaten"].get("sondersignal"), "einsatzdaten.sondersignal"),
    )


def _joined(*pieces: str) -> str:
    return ", ".join(dict.fromkeys(filter(None, pieces)))
