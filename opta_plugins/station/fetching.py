"""Fetch a URL that holds a secret. No error shows a part of the URL, or any words of the server."""

from __future__ import annotations

import base64
import re
import time
from collections.abc import Iterator
from contextlib import contextmanager
from http.client import HTTPException, HTTPResponse
from urllib.error import HTTPError, URLError
from urllib.parse import quote, unquote_to_bytes, urlsplit
from urllib.request import Request, urlopen

from hostspecs import LimitError, Message, OptaError
from hostspecs.files import MAX_TEXT_FILE_BYTES

_TIMEOUT_SECONDS = 10
_WEB_PAGE = re.compile(rb"\s*<(?:!doctype html|html)", re.IGNORECASE)


def fetch(url: str) -> bytes:
    """The answer's body, or an `OptaError`."""
    deadline, body = time.monotonic() + _TIMEOUT_SECONDS, bytearray()
    with _answer(url) as answer:
        while len(body) <= MAX_TEXT_FILE_BYTES and (chunk := answer.read1(65_536)):
            body += chunk
            if time.monotonic() > deadline:
                raise TimeoutError
        is_whole = not answer.length
    if len(body) > MAX_TEXT_FILE_BYTES:
        raise LimitError(Message("The answer is larger than {limit} bytes", limit=MAX_TEXT_FILE_BYTES))
    if not is_whole:
        raise OptaError(Message("The answer broke off"))
    # A router's or a server's notice would be read out as an alarm.
    if _WEB_PAGE.match(body):
        raise OptaError(Message("The answer is a web page, and no alarm"))
    return bytes(body)


def visit(url: str) -> None:
    """Raise `OptaError` unless the server takes the request. What it answers is not read."""
    with _answer(url):
        pass


@contextmanager
def _answer(url: str) -> Iterator[HTTPResponse]:
    try:
        with urlopen(_request(url), timeout=_TIMEOUT_SECONDS) as answer:
            yield answer
    except HTTPError as error:
        error.close()
        if error.code in (401, 403):
            raise OptaError(
                Message("The server answers {status}. Check the key in url", status=error.code)
            ) from None
        raise OptaError(Message("The server answers {status}", status=error.code)) from None
    except (OSError, HTTPException, ValueError) as error:
        cause = error.reason if isinstance(error, URLError) else error
        reason = getattr(cause, "strerror", None) or type(cause).__name__
        raise OptaError(Message("The server cannot be reached: {reason}", reason=reason)) from None


def _request(url: str) -> Request:
    parts = urlsplit(url)
    login, _, server = parts.netloc.rpartition("@")
    path, query = (quote(each, safe="%/?&=+:;,@!$'()*[]") for each in (parts.path, parts.query))
    request = Request(parts._replace(netloc=server, path=path, query=query).geturl())
    request.add_header("User-Agent", "opta-plugins")
    if login:
        request.add_unredirected_header(
            "Authorization", f"Basic {base64.b64encode(unquote_to_bytes(login)).decode()}"
        )
    return request
