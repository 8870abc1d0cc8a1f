"""A station's file. A faulty key is reported and left out, so that it cannot keep the station silent."""

import os
import secrets
from collections.abc import Mapping
from dataclasses import dataclass, field, fields, is_dataclass
from pathlib import Path
from typing import Annotated, Any, get_args

from hostspecs import FileError, Finding, Message
from hostspecs._settings import Keys, Reader, read_keys, read_settings, several, truth
from hostspecs.files import FilePath
from hostspecs.utterances import DEFAULT_TIMEOUT
from speech.voices.chain import MAX_RATE, MAX_TIMEOUT, MIN_RATE

from . import values

_NEW_FILE = Path(__file__).with_name("new-station.toml")
_PATHS, _NAMES = several(values.path, without=""), several(values.name, without="")


@dataclass(frozen=True)
class Http:
    host: Annotated[str, values.name] = "127.0.0.1"
    port: Annotated[int, values.whole(0, 65_535)] = 8000
    token: Annotated[str | None, values.name] = field(default=None, repr=False)


@dataclass(frozen=True)
class Mqtt:
    host: Annotated[str | None, values.name] = None
    port: Annotated[int | None, values.whole(1, 65_535)] = None
    topic: Annotated[tuple[str, ...], several(values.topic, without="")] = ()
    username: Annotated[str | None, values.text] = None
    password: Annotated[str | None, values.text] = field(default=None, repr=False)
    tls: Annotated[bool, truth] = False
    certificate: Annotated[Path | None, values.path] = None


@dataclass(frozen=True)
class Poll:
    url: Annotated[str | None, values.url] = field(default=None, repr=False)
    seconds: Annotated[float, values.number(0.1, 3600)] = 10


@dataclass(frozen=True)
class Own:
    units: Annotated[tuple[str, ...], _NAMES] = ()
    addresses: Annotated[tuple[str, ...], _NAMES] = ()
    only: Annotated[bool, truth] = False


@dataclass(frozen=True)
class Alarms:
    double_seconds: Annotated[float, values.number(0, 86_400)] = 300
    max_waiting: Annotated[int, values.whole(1, 500)] = 100
    log_text: Annotated[bool, truth] = False
    journal: Annotated[Path | bool, values.path_or_truth] = True
    """True stands for a file that is named after the station's."""


@dataclass(frozen=True)
class Speech:
    repeat: Annotated[bool, truth] = False
    group: Annotated[bool, truth] = False
    zwo: Annotated[bool | None, truth] = None
    digits: Annotated[bool, truth] = False
    long_types: Annotated[bool, truth] = False
    gong: Annotated[Path | None, values.path] = None
    again_after: Annotated[tuple[float, ...], several(values.number(1, 3600))] = ()


@dataclass(frozen=True)
class Voice:
    piper: Annotated[Path | str | None, values.piper_voice] = None
    wyoming: Annotated[tuple[str, int] | None, values.server] = None
    wyoming_voice: Annotated[str | None, values.name] = None
    rate: Annotated[float, values.number(MIN_RATE, MAX_RATE)] = 1
    hall: Annotated[bool, truth] = True
    timeout: Annotated[float, values.number(0.1, MAX_TIMEOUT)] = DEFAULT_TIMEOUT


@dataclass(frozen=True)
class Output:
    command: Annotated[tuple[str, ...], values.command] = field(default=(), repr=False)
    before: Annotated[tuple[str, ...], values.command] = field(default=(), repr=False)
    after: Annotated[tuple[str, ...], values.command] = field(default=(), repr=False)
    lead_in: Annotated[float, values.number(0, 10)] = 0


@dataclass(frozen=True)
class Watch:
    url: Annotated[str | None, values.url] = field(default=None, repr=False)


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
    watch: Watch = Watch()


def read_file(path: Path) -> tuple[StationFile, list[Finding]]:
    """The settings, and the keys that were left out. Raises `FileError` if it is no station's file."""
    return read_table(read_settings(path), path)


def read_table(table: Mapping[str, Any], path: Path) -> tuple[StationFile, list[Finding]]:
    """The same for the keys of the file at this path, or for some of them."""
    faults: list[str] = []
    found = read_keys(table, _keys(StationFile, path.absolute().parent), faults)
    for key, kind in StationFile.__annotations__.items():
        if isinstance(found.get(key), dict):
            found[key] = kind(**found[key])
    settings = StationFile(**found)
    if settings.own.addresses and not settings.own.only:
        faults.append(Message("[own] addresses has no effect without only = true"))
    messages = [Message("{file}: {fault}", file=path.name, fault=fault) for fault in faults]
    return settings, [Finding("bad-setting", "error", message) for message in messages]


def _keys(kind: Any, folder: Path) -> Keys:
    """The keys of a class above, each with its reader. An empty text stands for the default."""

    def reader(read: Reader, default: object) -> Reader:
        return lambda value: default if value == "" else _placed(read(value), folder)

    keys: dict[str, Reader | Keys] = {}
    for key in fields(kind):
        if is_dataclass(key.type):
            keys[key.name] = _keys(key.type, folder)
        else:
            keys[key.name] = reader(get_args(key.type)[1], key.default)
    return keys


def _placed(value: object, folder: Path) -> object:
    """Paths are relative to the file."""
    if isinstance(value, tuple):
        return tuple(_placed(each, folder) for each in value)
    return folder / value if isinstance(value, Path) else value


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
