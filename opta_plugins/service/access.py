"""Access control. If a token is set, a request needs it. If not, only programs on this machine may ask."""

from __future__ import annotations

import hmac
import ipaddress
import re
from collections.abc import Mapping
from functools import lru_cache

from hostspecs import Message

from .responses import Refusal
from .settings import Settings

Headers = Mapping[bytes, bytes]

_AUTHORITY = re.compile(rb"(?:https?://)?(?:\[([0-9a-f:.]+)\]|([a-z0-9._-]+?)\.?)(?::[0-9]*)?")


def has_token(headers: Headers, settings: Settings) -> bool:
    """Whether the request has the token, if one is needed."""
    if settings.token is None:
        return True
    scheme, _, given = headers.get(b"authorization", b"").partition(b" ")
    return scheme.lower() == b"bearer" and hmac.compare_digest(given.strip(), settings.token.encode())


def require_token(headers: Headers, settings: Settings, in_url: str = "") -> None:
    """``in_url`` is the token from the URL, for a route that takes it there too."""
    if not has_token(headers, settings) and not hmac.compare_digest(
        in_url.encode(), str(settings.token).encode()
    ):
        raise Refusal("unauthorized", Message("Send the service's token as 'Authorization: Bearer TOKEN'"))


def require_local(headers: Headers, settings: Settings) -> None:
    """Without a token, keep out the web pages that a browser on this machine has open.

    Such a page gives itself away by ``Origin``, or by ``Host`` if it has pointed its name at 127.0.0.1.
    """
    if settings.token is None:
        for header in (b"host", b"origin"):
            value = headers.get(header)
            if value is not None and not _is_local(value, settings.host_name):
                message = Message("Without a token, the service answers only as localhost")
                raise Refusal("foreign-host", message)


def require_same_origin(headers: Headers, settings: Settings) -> None:
    """Without a token, also keep out the pages of other programs on this machine."""
    origin = headers.get(b"origin")
    if settings.token is None and origin is not None and origin.partition(b"//")[2] != headers.get(b"host"):
        raise Refusal("foreign-host", Message("Without a token, no other web page may send or read alarms"))


@lru_cache(64)
def _is_local(authority: bytes, host_name: str) -> bool:
    match = _AUTHORITY.fullmatch(authority.lower())
    if match is None:
        return False
    name = (match[1] or match[2]).decode()
    try:
        return name in ("localhost", host_name.lower()) or ipaddress.ip_address(name).is_loopback
    except ValueError:
        return False
