"""JSON replies, and the one shape of every error."""

from __future__ import annotations

import json
from collections.abc import Mapping
from typing import Any

from starlette.responses import Response
from starlette.types import Receive, Scope, Send

from hostspecs import OptaError

from ..language import translate
from ..tables.choices import ChoiceError

STATUSES = {
    "bad-json": 400,
    "unauthorized": 401,
    "foreign-host": 403,
    "not-found": 404,
    "method-not-allowed": 405,
    "upload-timeout": 408,
    "too-large": 413,
    "bad-request": 422,
    "too-many-names": 422,
    "internal-error": 500,
    "busy": 503,
    "voice-failed": 503,
}
_HEADERS = {401: {"WWW-Authenticate": "Bearer"}, 503: {"Retry-After": "1"}}
_encode = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), check_circular=False).encode


class Refusal(Exception):
    """A request that the service itself refuses. `STATUSES` gives the status of its ``code``."""

    position = None

    def __init__(self, code: str, message: str) -> None:
        super().__init__(message)
        self.code = code
        self.message = message


class ChoiceRefusal(Refusal):
    """An uploaded file that can be read once a query parameter names its sheet or encoding."""

    def __init__(self, error: ChoiceError) -> None:
        super().__init__(error.code, error.advice)
        self.parameter = error.option
        self.choices = error.choices


def to_json(value: object) -> bytes:
    """UTF-8. Half a surrogate pair, which the name of a file may hold, becomes its JSON escape."""
    return _encode(value).encode("utf-8", "backslashreplace")


class JsonReply(Response):
    """Ready-made JSON. It skips Starlette's building of headers, which takes longer than a cached lookup."""

    def __init__(self, body: bytes) -> None:
        self.body = body
        self.raw_headers = [(b"content-length", b"%d" % len(body)), (b"content-type", b"application/json")]

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        await send({"type": "http.response.start", "status": 200, "headers": self.raw_headers})
        await send({"type": "http.response.body", "body": self.body})


def json_reply(value: object) -> Response:
    return JsonReply(to_json(value))


def error_to_dict(error: OptaError | Refusal, lang: str) -> dict[str, Any]:
    """The ``error`` of a whole request has the keys of a refused name's."""
    fields = {"code": error.code, "message": translate(error.message, lang), "position": error.position}
    if isinstance(error, ChoiceRefusal):
        return fields | {"parameter": error.parameter, "choices": error.choices}
    return fields


def error_reply(error: OptaError | Refusal, lang: str, headers: Mapping[str, str] | None = None) -> Response:
    """What the library refuses is well-formed but unusable, and so has the status 422."""
    status = STATUSES.get(error.code, 422)
    body = to_json({"error": error_to_dict(error, lang)})
    return Response(body, status, headers or _HEADERS.get(status), "application/json")
