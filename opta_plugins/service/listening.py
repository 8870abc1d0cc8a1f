"""Where the service listens, and with which token. This needs no extra."""

from __future__ import annotations

import ipaddress
import os
import re
import socket
import sys
from collections.abc import Callable, Iterable
from importlib.util import find_spec
from typing import Any

from hostspecs import Finding, Message, OptaError, OptionError

TOKEN_VARIABLE = "OPTA_TOKEN"
TOKEN_FORM = re.compile("[!-~]{1,500}")
# For sys.setswitchinterval. A busy thread can hold up a lookup for this long after each system call,
# and Python's default of 0.005 makes lookups slow beside a check of a list.
SWITCH_SECONDS = 0.0005
# Requests are not logged: a URL may hold the token or an alarm.
SERVER_OPTIONS: dict[str, Any] = {
    # The default loop of Windows closes its listening socket after one reset connection (CPython, gh-93821).
    "loop": "asyncio:SelectorEventLoop" if sys.platform == "win32" else "auto",
    "ws": "none",
    "log_level": "warning",
    "access_log": False,
    "proxy_headers": False,
    "server_header": False,
}

_SHORT_TOKEN = 16


def has_server() -> bool:
    return all(map(find_spec, ("starlette", "pydantic", "uvicorn")))


def checked_token(given: str | None, report: Callable[[Iterable[Finding]], None]) -> str | None:
    """The given token, or else that of the environment."""
    text = os.environ.get(TOKEN_VARIABLE) if given is None else given
    if text is None:
        return None
    token = text.strip()
    if not TOKEN_FORM.fullmatch(token):
        raise OptionError(Message("A token is 1 to 500 ASCII characters, without blanks"))
    if len(token) < _SHORT_TOKEN:
        message = Message("A token of fewer than {count} characters can be guessed", count=_SHORT_TOKEN)
        report([Finding("short-token", "warning", message)])
    return token


def local_address(host: str, token: str | None, remedy: Message) -> str:
    """The IP address to listen on. One that other machines can reach is refused without a token.

    The name is resolved only here, so that the address that was checked is the one that is bound.
    """
    try:
        found = socket.getaddrinfo(host, None, type=socket.SOCK_STREAM)
    except (OSError, ValueError) as cause:
        raise OptionError(Message("{host!r} is not an address of this machine", host=host)) from cause
    _, address = min((family, str(where[0])) for family, _, _, _, where in found)
    if token is None and not ipaddress.ip_address(address).is_loopback:
        message = Message(
            "Other machines can reach {host}, so the service needs a token: {remedy}",
            host=host,
            remedy=remedy,
        )
        raise OptionError(message)
    return address


def listen(address: str, port: int) -> socket.socket:
    try:
        return socket.create_server(
            (address, port), family=socket.AF_INET6 if ":" in address else socket.AF_INET
        )
    except OSError as cause:
        reason = os.strerror(cause.errno) if cause.errno else str(cause)
        message = Message(
            "Cannot listen on {host}, port {port}: {reason}", host=address, port=port, reason=reason
        )
        raise OptaError(message) from cause


def url_of(address: str, port: int) -> str:
    return f"http://[{address}]:{port}/" if ":" in address else f"http://{address}:{port}/"
