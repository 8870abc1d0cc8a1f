"""A station's file. A faulty key is reported and left out, so that it cannot keep the station silent."""

import os
import re
import secrets
from collections.abc import Mapping
from dataclasses import dataclass, field, fields, is_dataclass
from difflib import get_close_matches
from pathlib import Path
from typing import Annotated, Any, TypeVar, get_args

from hostspecs import FileError, Finding, Message, OptaError
from hostspecs.files import FilePath, read_toml
from hostspecs.utterances import DEFAULT_TIMEOUT
from speech.voices.chain import MAX_RATE, MAX_TIMEOUT, MIN_RATE

from . import values

FORMAT = 1

T = TypeVar("T")

_NEW_FILE = Path(__file__).with_name("new-station.toml")
_PATHS, _NAMES = values.several(values.path), values.several(values.name)


@dataclass(frozen=True)
class Http:
    host: Annotated[str, values.name] = "127.0.0.1"
    port: Annotated[int, values.whole(0, 65_535)] = 8000
    token: Annotated[str | None, values.name] = field(default=None, repr=False)


@dataclass(frozen=True)
class Mqtt:
    host: Annotated[str | None, values.name] = None
    port: Annotated[int | None, values.whole(1, 65_535)] = None
    topic: Annotated[tuple[str, ...], values.several(values.topic)] = ()
    username: Annotated[str | None, values.text] = None
    password: Annotated[str | None, values.text] = field(default=None, repr=False)
    tls: Annotated[bool, values.truth] = False
    certificate: Annotated[Path | None, values.path] = None


@dataclass(frozen=True)
class Poll:
    url: Annotated[str | None, values.url] = field(default=None, repr=False)
    seconds: Annotated[float, values.number(0.1, 3600)] = 10


@dataclass(frozen=True)
class Own:
    units: Annotated[tuple[str, ...], _NAMES] = ()
    addresses: Annotated[tuple[str, ...], _NAMES] = ()
    only: Annotated[bool, values.truth] = False


@dataclass(frozen=True)
class Alarms:
    double_seconds: Annotated[float, values.number(0, 86_400)] = 300
    max_waiting: Annotated[int, values.whole(1, 500)] = 100
    log_text: Annotated[bool, values.truth] = False


@dataclass(frozen=True)
class Speech:
    repeat: Annotated[bool, values.truth] = False
    group: Annotated[bool, values.truth] = False
    zwo: Annotated[bool | None, values.truth] = None
    digits: Annotated[bool, values.truth] = False
    long_types: Annotated[bool, values.truth] = False
    gong: Annotated[Path | None, values.path] = None


@dataclass(frozen=True)
class Voice:
    piper: Annotated[Path | str | None, values.piper_voice] = None
    wyoming: Annotated[tuple[str, int] | None, values.server] = None
    wyoming_voice: Annotated[str | None, values.name] = None
    rate: Annotated[float, values.number(MIN_RATE, MAX_RATE)] = 1
    hall: Annotated[bool, values.truth] = True
    timeout: Annotated[float, values.number(0.1, MAX_TIMEOUT)] = DEFAULT_TIMEOUT


@dataclass(frozen=True)
class Output:
    command: Annotated[tuple[str, ...], values.command] = field(default=(), repr=False)


@dataclass(frozen=True)
class StationFile:
    """The keys of the file, with a class for each section. Beside each key's type stands what reads it."""

    land: Annotated[str | None, values.land] = None
    directory: Annotated[Path | None, values.path] = None
    lexicon: Annotated[tuple[Path, ...], _PATHS] = ()
    template: Annotated[Path | None, values.path] = None
    layout: Annotated[tuple[Path, ...], _PATHS] = ()
    scheme: Annotated[tuple[Path, ...], _PATHS] = ()
    http: Http = Http()
    mqtt: Mqtt = Mqtt()
    poll: Poll = Poll()
    own: Own = Own()
    alarms: Alarms = Alarms()
    speech: Speech = Speech()
    voice: Voice = Voice()
    output: Output = Output()


def read_file(path: Path) -> tuple[StationFile, list[Finding]]:
    """The settings, and the keys that were left out. Raises `FileError` if it is no station's file."""
    table = {key.strip().lower(): value for key, value in _read_toml(path).items()}
    if str(table.pop("format", None)) != str(FORMAT):
        raise FileError(Message("{file} must start with the line format = 1", file=os.fspath(path)))
    faults: list[str] = []
    settings = _section(StationFile, table, "", path.absolute().parent, faults)
    if settings.own.addresses and not settings.own.only:
        faults.append(Message("[own] addresses has no effect without only = true"))
    messages = [Message("{file}: {fault}", file=path.name, fault=fault) for fault in faults]
    return settings, [Finding("bad-setting", "error", message) for message in messages]


def _read_toml(path: Path) -> dict[str, Any]:
    try:
        return read_toml(path)
    except FileError as error:
        line = re.search(r"\(at line ([0-9]+),", str(error.__cause__))
        if line is None:
            raise
        message = Message(
            "{file}, line {line}, cannot be read. Text stands in straight quotes, and a path with "
            "backslashes in single ones. Each heading stands once, and each key once below it",
            file=os.fspath(path),
            line=line[1],
        )
        raise FileError(message, row=int(line[1])) from error


def _section(kind: type[T], table: Mapping[str, Any], heading: str, folder: Path, faults: list[str]) -> T:
    known = kind.__annotations__
    found: dict[str, object] = {}
    for written, value in table.items():
        key = written.strip().lower().replace("-", "_")
        section = key in known and is_dataclass(known[key])
        if key not in known or section != isinstance(value, dict):
            faults.append(_misplaced(heading, key[:40], isinstance(value, dict)))
        elif section:
            found[key] = _section(known[key], value, f"[{key}] ", folder, faults)
        elif value != "":
            try:
                _, read = get_args(known[key])
                found[key] = _placed(read(value), folder)
            except OptaError as error:
                faults.append(Message("{key} is left out. {reason}", key=heading + key, reason=error.message))
    return kind(**found)


def _placed(value: object, folder: Path) -> object:
    """Paths are relative to the file."""
    if isinstance(value, tuple):
        return tuple(_placed(each, folder) for each in value)
    return folder / value if isinstance(value, Path) else value


def _misplaced(heading: str, key: str, is_section: bool) -> Message:
    """Name the key that is most like it: one of its own section, or else any."""
    places: dict[str, list[str]] = {"": []}
    for each in fields(StationFile):
        if is_dataclass(each.default):
            places[f"[{each.name}] "] = [inner.name for inner in fields(each.default)]
        else:
            places[""].append(each.name)
    if is_section:
        close = get_close_matches(f"[{key}] ", places, 1)
        return _unknown(f"{heading}[{key}]", close[0].strip() if close and not heading else None)
    if f"[{key}] " in places:
        return Message(
            "{key} is left out: it is a heading, and is written [{name}]", key=heading + key, name=key
        )
    if heading and key in places[""]:
        return Message(
            "{key} is left out: it belongs above the first line in square brackets", key=heading + key
        )
    for place in (heading, *places):
        if close := get_close_matches(key, places[place], 1, cutoff=0.75):
            return _unknown(heading + key, place + close[0])
    return _unknown(heading + key, None)


def _unknown(key: str, meant: str | None) -> Message:
    if meant:
        return Message("{key} is unknown, and is left out. Did you mean {meant}?", key=key, meant=meant)
    return Message("{key} is unknown, and is left out", key=key)


def write_new_file(path: FilePath) -> None:
    """Write the commented file, which only its owner can read. One that exists is never replaced."""
    content = _NEW_FILE.read_text("utf-8").replace("{token}", secrets.token_urlsafe(18))
    file = os.fspath(path)
    try:
        with open(file, "x", encoding="utf-8", opener=lambda name, flags: os.open(name, flags, 0o600)) as new:
            new.write(content)
    except FileExistsError as cause:
        raise FileError(Message("{file} exists already, and stays as it is", file=file)) from cause
    except OSError as cause:
        raise FileError(Message("Cannot write {file}: {reason}", file=file, reason=cause.strerror)) from cause
