"""The kinds of value in a station's file. No message shows a value, because it may be a secret."""

from __future__ import annotations

import os
import re
from collections.abc import Callable
from pathlib import Path
from urllib.parse import urlsplit

from hostspecs import Message, OptionError, Options, _settings
from hostspecs.alarms import TRUTH
from speech.voices.wyoming import server_address

# MQTT 3.1.1, 4.7.1: a wildcard fills a whole level, and # only the last one.
_TOPIC = re.compile(r"(?:(?:\+|[^/+#]*)/)*(?:\+|#|[^/+#]*)")


def text(value: object, forbidden: str = r"[\x00-\x1f]") -> str:
    if re.search(forbidden, _settings.text(value)):
        raise OptionError(Message("A backslash only stays one between single quotes, as in 'C:\\Wache'"))
    return str(value)


def name(value: object) -> str:
    return text(value).strip()


def path(value: object) -> Path:
    """Windows copies a path with quotes around it, and a file written there has backslashes."""
    return Path(os.path.expanduser(name(value).strip('"').replace("\\", "/")))  # noqa: PTH111


def path_or_truth(value: object) -> Path | bool:
    """A file, or whether to use the default one."""
    return _settings.truth(value) if str(value).strip().lower() in TRUTH else path(value)


def piper_voice(value: object) -> Path | str:
    """A model's file, or the name of a voice that was fetched."""
    return path(value) if re.search(r"[./\\]", name(value)) else name(value)


def server(value: object) -> tuple[str, int]:
    return server_address(name(value))


def land(value: object) -> str | None:
    return Options(land=name(value)).land


def whole(low: int, high: int) -> Callable[[object], int]:
    def read(value: object) -> int:
        if re.fullmatch("[0-9]{1,9}", digits := str(value).strip()) and low <= int(digits) <= high:
            return int(digits)
        raise OptionError(Message("It must be a whole number from {low} to {high}", low=low, high=high))

    return read


def number(low: float, high: float) -> Callable[[object], float]:
    def read(value: object) -> float:
        digits = str(value).strip().replace(",", ".")
        if re.fullmatch(r"[0-9]{1,9}(?:\.[0-9]+)?", digits) and low <= float(digits) <= high:
            return float(digits)
        raise OptionError(Message("It must be a number from {low} to {high}", low=low, high=high))

    return read


def command(value: object) -> tuple[str, ...]:
    if not isinstance(value, list):
        raise OptionError(Message('It must be a list with one word in each entry, such as ["aplay", "-q"]'))
    # An argument may be a script of several lines.
    program, arguments = value[:1], value[1:]
    return *map(text, program), *(text(each, forbidden=r"\x00") for each in arguments)


def topic(value: object) -> str:
    if not _TOPIC.fullmatch(given := name(value)) or not 0 < len(given) <= 1000:
        raise OptionError(Message("In a topic, + stands for a whole level and # for the rest, as in alarm/#"))
    return given


def url(value: object) -> str:
    given = name(value)
    try:
        parts = urlsplit(given)
        if parts.scheme in ("http", "https") and parts.hostname and parts.port != 0:
            return given
    except ValueError:
        pass
    raise OptionError(Message("It must be a URL that starts with http:// or https://"))
