"""What a station does about an ignored key that was meant to protect something.

Any other faulty key gives way to its default. Here the default is the weaker choice: with ``ssl = true`` in
place of ``tls``, the password would go out in clear. So that source stays off, a token under a mistyped key
still counts, and so does a mistyped ``journal = false``.
"""

from __future__ import annotations

import os
import re
import secrets
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from difflib import get_close_matches
from operator import attrgetter
from pathlib import Path
from typing import Any, NamedTuple

from hostspecs import Finding, Message
from hostspecs.alarms import TRUTH

from ..service.listening import TOKEN_FORM, TOKEN_VARIABLE
from .config import Mqtt, StationFile, read_table

_ENCRYPTION = re.compile(r"tls|ssl|tsl|secur|sicher|crypt|verschl|verif|https|mqtts")
_ENCRYPTED = re.compile(r"(?:start)?tls.*|ssl.*|mqtts.*|wss.*|8883")
_NEGATED = re.compile(r"insecure|unsicher|unverschl|unencr|plain|klartext")
_CA = re.compile(r"[cz]ert|trust|(?<![a-z])(?:root)?ca(?:file|path|datei)?(?![a-z])")
_CA_FILE = re.compile(r".*\.(?:crt|pem|cer|der)")
# Switches of other MQTT clients, and of other sections, that have nothing to do with encryption.
_HARMLESS_SWITCH = re.compile(
    r"qos|retain|clean|session|persist|reconnect|^enabled?$|^a[ck]tive?$|debug|verbose|log|journal"
    r"|only|repeat|group|zwo|digits|long_types|hall|pass|user"
)
_NO = ("false", "off", "aus", "none")
_THIS_MACHINE = ("localhost", "127.0.0.1", "::1")


class Ignored(NamedTuple):
    """A key of the file that has no effect: it is unknown, misplaced or faulty, or it stands twice."""

    section: str
    name: str
    value: object

    def __str__(self) -> str:
        return f"[{self.section[:40]}] {self.name[:40]}" if self.section else self.name[:40]


def secured(
    table: Mapping[str, Any], path: Path, file: StationFile, faults: Sequence[Finding]
) -> tuple[StationFile, dict[str, str]]:
    """The settings that were read from these keys, made safe, and why some sections must stay out of use."""
    ignored = list(_ignored(table, path, file))
    disabled = dict([*_lost_sources(file, ignored, faults), *_unsafe_urls(file, ignored)])
    if file.mqtt != Mqtt() and (reason := next(_unsafe_mqtt(file.mqtt, ignored), None)):
        disabled["mqtt"] = reason

    key = next(filter(_is_token, ignored), None)
    if key and file.http.token is None and TOKEN_VARIABLE not in os.environ:
        token = str(key.value)
        if type(key.value) not in (str, int) or not TOKEN_FORM.fullmatch(token):
            token = secrets.token_urlsafe()
            disabled["http"] = Message(
                "It refuses every request, because {key} is no usable token", key=str(key)
            )
        file = replace(file, http=replace(file.http, token=token))

    if _wants_no_journal(file.alarms.journal, ignored):
        file = replace(file, alarms=replace(file.alarms, journal=False))
    return file, disabled


def _ignored(table: Mapping[str, Any], path: Path, file: StationFile) -> Iterator[Ignored]:
    """Each key is read alone. It has no effect if it is then a fault, or gives a value that was not taken."""
    for names, value in _leaves(table):
        section, name = ("", *names) if len(names) == 1 else (names[0], ".".join(names[1:]))
        alone, faults = read_table({section: {name: value}} if section else {name: value}, path)
        setting = attrgetter(".".join(names))
        if faults or setting(alone) != setting(file):
            yield Ignored(section, name, value)


def _leaves(value: object, *names: str) -> Iterator[tuple[tuple[str, ...], object]]:
    """Each value with the names above it. An empty heading that is no section counts as a switch."""
    if isinstance(value, Mapping):
        for name, inner in value.items():
            yield from _leaves(inner, *names, name.strip().lower().replace("-", "_"))
        if names and not value and ".".join(names) not in StationFile.__annotations__:
            yield names, True
    elif isinstance(value, list) and value and all(isinstance(each, Mapping) for each in value):
        for each in value:
            yield from _leaves(each, *names)
    else:
        yield names, value


def _lost_sources(
    file: StationFile, ignored: Sequence[Ignored], faults: Sequence[Finding]
) -> Iterator[tuple[str, str]]:
    """The sources that the file means to have, but of which no usable key is left."""
    sources = ("mqtt", file.mqtt != Mqtt(), ("host", "topic")), ("poll", file.poll.url, ("url",))
    for section, is_set, keys in sources:
        # A stray "passwort" alone does not show that a broker was meant.
        is_meant = any(
            _is_like(key.section, section) or _is_like(key.name, section, *keys) for key in ignored
        )
        # A fault's message names its section, or the section that was meant.
        fault = next((each for each in faults if f"[{section}]" in each.message), None)
        if fault and is_meant and not is_set:
            yield section, fault.message


def _unsafe_urls(file: StationFile, ignored: Sequence[Ignored]) -> Iterator[tuple[str, Message]]:
    for section, url in (("poll", file.poll.url), ("watch", file.watch.url)):
        for key in ignored if url and url.lower().startswith("http:") else ():
            if key.section == section and _asks_for_encryption(key):
                reason = Message("It is not started, because {key} asks for https:// in url", key=str(key))
                yield section, reason


def _unsafe_mqtt(mqtt: Mqtt, ignored: Sequence[Ignored]) -> Iterator[Message]:
    is_plain = not mqtt.tls and mqtt.certificate is None
    for key in ignored:
        is_inside = _is_like(key.section, "mqtt")
        if not is_inside and not _may_have_strayed(key, mqtt):
            continue
        is_switch = is_inside and _truth(key) is True and not _HARMLESS_SWITCH.search(key.name)
        if mqtt.certificate is None and _names_a_ca(key):
            yield Message("It is not started, because {key} may be meant as certificate", key=str(key))
        elif is_plain and (_asks_for_encryption(key) or is_switch):
            yield Message("It is not started, because {key} may be meant as tls = true", key=str(key))
        elif mqtt.password and not mqtt.host and is_inside and _names_another_host(key):
            # The password would go to whichever program listens on this machine.
            yield Message("It is not started, because {key} may be meant as host", key=str(key))


def _may_have_strayed(key: Ignored, mqtt: Mqtt) -> bool:
    """Whether a key elsewhere may belong to [mqtt], like a line that was added at the end of the file."""
    if key.section not in StationFile.__annotations__:
        return True
    has_connection = key.section in ("http", "poll", "voice", "watch")
    return bool(mqtt.password) and (not has_connection or key.name in Mqtt.__annotations__)


def _asks_for_encryption(key: Ignored) -> bool:
    if _truth(key) is False:
        return bool(_NEGATED.search(key.name))
    is_named = _ENCRYPTION.search(f"{key.section} {key.name}") or (
        _truth(key) is True and _is_like(key.name, "tls", "ssl", cutoff=0.6)
    )
    return bool(is_named or _ENCRYPTED.fullmatch(_word(key)))


def _names_a_ca(key: Ignored) -> bool:
    is_named = _CA.search(key.name) or _is_like(key.name, "certificate")
    return _truth(key) is not False and bool(is_named or _CA_FILE.fullmatch(_word(key)))


def _names_another_host(key: Ignored) -> bool:
    is_named = _is_like(key.name, "host", "hostname", "server", "broker", "address", "url", "ip")
    return is_named and _word(key) not in _THIS_MACHINE


def _is_token(key: Ignored) -> bool:
    """Under [poll] or [watch], a token is meant for the other side."""
    if _is_like(key.section, "poll", "watch") or _truth(key) is False:
        return False
    if _is_like(key.section, "http") and re.search("pass|kennw|secret|key|schl|auth|bearer", key.name):
        return not _CA_FILE.fullmatch(_word(key)) and not _ENCRYPTION.search(key.name)
    return "token" in f"{key.section} {key.name}" or _is_like(key.name, "token")


def _wants_no_journal(journal: Path | bool, ignored: Sequence[Ignored]) -> bool:
    """``journal = "off"`` would otherwise name a file."""
    if isinstance(journal, Path) and not journal.suffix and _is_like(journal.name.lower(), *_NO, cutoff=0.8):
        return True
    return any(_is_like(each.name, "journal") and _truth(each) is False for each in ignored)


def _is_like(name: str, *meant: str, cutoff: float = 0.75) -> bool:
    return bool(get_close_matches(name.partition(".")[0], meant, 1, cutoff))


def _word(key: Ignored) -> str:
    return str(key.value).strip().lower()


def _truth(key: Ignored) -> bool | None:
    return (TRUTH | {"on": True, "an": True} | dict.fromkeys(("", *_NO), False)).get(_word(key))
