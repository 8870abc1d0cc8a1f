"""Keep the secrets of a station's file out of all that it shows, even where a server quotes them back.

>>> secrets = Secrets.of({"poll": {"url": "https://example.org/all?accesskey=k3y/%C3%A4-77"}})
>>> secrets.hide("k3y/ä-77 or k3y%2f%c3%a4-77 is refused")
'*** or *** is refused'
"""

from __future__ import annotations

import base64
import re
from collections.abc import Iterable, Iterator, Mapping
from html.entities import codepoint2name
from itertools import pairwise
from typing import Any, TypeVar, cast
from urllib.parse import unquote

T = TypeVar("T")

_LABEL = "key|token|pass|passwor[dt]|passwd|pwd?|kennwort|secret|bearer|auth|authorization"
_SECRET_NAME = re.compile(
    r"key(?!word)|to[ek]{2}|tokn|pas+w|pass|pwd|kennw|schl(?:ü|ue)ssel|secret|auth|bearer|credential"
    r"|^(?:-P|-u|--user|pw|pin|sig|signature|code)$",
    re.IGNORECASE,
)
_RANDOM = re.compile(r"(?=.*[0-9])(?=.*[A-Za-z])[\w=~-]{16,}")
_LOGIN = re.compile(r"(?:^(?=\S*:\S*@)|//)(?P<user>[^\s:/@]*)(?::(?!//)(?P<password>\S*))?@")
_URL = re.compile(r"//[^\s/?]*(?P<path>[^\s?]*)\??(?P<query>\S*)")
# What an alarm may hold by chance: "1234", "brand", "FF Pfuhl 112".
_WORD = r"(?:[A-ZÄÖÜ][a-zäöüß]+|[A-Z]{1,3}|[0-9]{1,9})"
_ORDINARY = re.compile(rf".{{1,5}}|[a-zäöüß]{{1,10}}|[A-ZÄÖÜ]{{1,10}}|{_WORD}(?:[ ./-]+{_WORD})*")
# A key is recognised by this many characters, because a server may cut off the rest.
_LONG_START = 16
_SHORTEST_BASE64 = 7


class Secrets:
    """Replaces each secret by ``***``, be it plain, in base64, or escaped for a URL, JSON or HTML.

    A secret that is an ordinary word or number is replaced only behind a label such as "password". Were the
    password "Pfuhl", the crews would otherwise lose that town from their alarms.
    """

    def __init__(self, secrets: Iterable[str] = ()) -> None:
        patterns = []
        for secret in sorted(set(filter(str.strip, secrets)), key=len, reverse=True):
            if _ORDINARY.fullmatch(secret):
                label = rf"(?i:{_LABEL})(?:\W|%3[Dd]|&quot;){{1,6}}?"
                patterns.append(rf"({label}){_spelled(secret)}(?!\w)")
            elif _RANDOM.fullmatch(secret):
                rest = "".join(f"{_spelled(each)}?" for each in secret[_LONG_START:])
                patterns.append(_spelled(secret[:_LONG_START]) + rest)
            else:
                patterns.append(_spelled(secret))
            patterns += map(_spelled, _in_base64(secret))
        self._patterns = [re.compile(each) for each in patterns]

    @classmethod
    def of(cls, table: Mapping[str, Any], *further: str) -> Secrets:
        """Those of a file's keys as they are written, so that the value of a mistyped key counts too."""
        return cls([*_secrets_in("", table), *further])

    def hide(self, value: T) -> T:
        """A text or a payload without the secrets."""
        hidden: object = value
        if isinstance(value, str):
            text: str = value
            for pattern in self._patterns:
                text = pattern.sub(_mask, text)
            hidden = text
        elif isinstance(value, bytes):
            # Latin-1 gives each byte back as it was.
            hidden = self.hide(value.decode("latin-1")).encode("latin-1")
        elif isinstance(value, Mapping):
            hidden = {self.hide(key): self.hide(each) for key, each in value.items()}
        return cast(T, hidden)


def _mask(match: re.Match[str]) -> str:
    """A number stays a number, or the JSON around it could no longer be read."""
    label = "".join(match.groups())
    return label + ("0" if match[0].removeprefix(label).isdigit() else "***")


def _secrets_in(name: str, value: object) -> Iterator[str]:
    if isinstance(value, Mapping):
        for key, inner in value.items():
            yield from _secrets_in(key, inner)
        named = {key.lower(): inner for key, inner in value.items()}
        if "username" in named and "password" in named:
            yield f"{named['username']}:{named['password']}"
    elif isinstance(value, list):
        # In a command, an option names the word behind it.
        for option, word in pairwise(["", *value]):
            yield from _secrets_in(option if str(option).startswith("-") else name, word)
    elif isinstance(value, str) or type(value) is int:
        text = str(value).strip()
        if _SECRET_NAME.search(name):
            yield from (text, text.partition(":")[2])
        yield from re.findall(rf"(?i)(?:{_LABEL})(?:=|: *(?:bearer |basic )?)([^\s&'\"]+)", text)
        for secret in _secrets_in_url(text):
            yield from (secret, unquote(secret))


def _secrets_in_url(text: str) -> Iterator[str]:
    """The login, the parameters that are named like a secret, and each part that looks random."""
    if login := _LOGIN.search(text):
        user, password = login.groups()
        yield from (password, f"{user}:{password}") if password else (user, f"{user}:")
    for url in _URL.finditer(text):
        yield from filter(_RANDOM.fullmatch, url["path"].split("/"))
        for parameter in url["query"].split("&"):
            name, equals, given = parameter.partition("=")
            if _SECRET_NAME.search(name) or _RANDOM.fullmatch(given if equals else name):
                yield given if equals else name


def _in_base64(secret: str) -> Iterator[str]:
    """Base64 encodes three bytes at a time, so a secret within a longer text has three forms."""
    data = secret.encode(errors="replace")
    for offset in range(3):
        encoded = base64.b64encode(bytes(offset) + data).decode()
        # The characters at both ends also hold bits of the text around it.
        middle = encoded[(0, 2, 3)[offset] : (offset + len(data)) * 4 // 3]
        if len(middle) >= _SHORTEST_BASE64:
            yield from {middle, middle.replace("+", "-").replace("/", "_")}


def _spelled(text: str) -> str:
    """A pattern for the text in which any of its characters may be escaped."""
    return "".join(
        each if each.isascii() and each.isalnum() else f"(?:{'|'.join(_spellings(each))})" for each in text
    )


def _spellings(character: str) -> Iterator[str]:
    code = ord(character)
    encoded = sorted({character.encode(encoding, "replace") for encoding in ("utf-8", "cp1252")})
    for data in encoded:
        # A URL within a URL is escaped twice.
        yield "".join(f"%(?:25)?(?i:{byte:02x})" for byte in data)
    yield rf"(?i:\\u{code:04x}|&#x0*{code:x};|&#0*{code};)"
    if code in codepoint2name:
        yield f"&{codepoint2name[code]};"
    yield {" ": r"\+", "+": " "}.get(character, rf"\\{re.escape(character)}")
    yield from map(re.escape, sorted({character, *(data.decode("latin-1") for data in encoded)}))
