"""The station's part of the HTTP service: /v1/alarms, and what it adds to /health."""

from __future__ import annotations

import re
from datetime import datetime, timezone
from functools import partial
from typing import Any
from urllib.parse import unquote_to_bytes

from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from hostspecs import Message
from hostspecs.files import decode

from ..service.access import require_same_origin, require_token
from ..service.extension import Extension
from ..service.limits import JobPool, read_body
from ..service.parsing import parse_parameters
from ..service.responses import Refusal, to_json
from ..service.settings import Settings
from .assembly import Assembly
from .health import health, timestamp
from .schemas import MODELS, PATHS, AlarmsQuery
from .station import Station

# BOSWatch puts a pager's text into the URL unescaped, so an & only counts before a name and its =.
_BETWEEN_PARAMETERS = re.compile(rb"&(?=[\w.-]+=|$)")
_HEADERS = {"Cache-Control": "no-store", "X-Content-Type-Options": "nosniff"}


def extension(parts: Assembly, settings: Settings) -> Extension:
    station = parts.station
    # One thread, so that alarms keep the order in which they came.
    pool = JobPool(settings.limits.queue, 1, Message("Too many requests are waiting. Try again soon"))

    async def alarms(request: Request) -> Response:
        headers, lang = request["opta.headers"], request["opta.lang"]
        given = _parameters(request["query_string"])
        # A token has no blanks, so each was a plus sign.
        require_token(headers, settings, given.pop("token", "").replace(" ", "+"))
        require_same_origin(headers, settings)
        has_alarm = bool(given.keys() - AlarmsQuery.model_fields.keys())
        payload: bytes | dict[str, str] = {key: value for key, value in given.items() if key != "lang"}
        if request.method == "POST":
            body = await read_body(request.receive, headers.get(b"content-length"), settings.limits.body)
            payload = body or payload
        elif not has_alarm or request.method == "HEAD":
            return _listing(station, parse_parameters(AlarmsQuery, given), lang, settings.lang)
        elif settings.token is None:
            # Any web page can make a browser send a GET, and nothing in it tells of the page.
            raise Refusal("unauthorized", Message("An alarm by GET needs a token. Set one under [http]"))
        entries = await pool.run(partial(station.receive, "http", payload))
        if any(entry.reason.code == "queue-full" for entry in entries):
            raise Refusal("busy", Message("Too many alarms are waiting. Try again soon"))
        if station.journal.is_closed:
            raise Refusal("busy", Message("The station is stopping. Try again soon"))
        return _reply(entries[-1].to_dict(lang), 202)

    route = Route("/v1/alarms", alarms, methods=["GET", "POST"])
    return Extension([route], partial(_health, parts, settings.lang), parts.findings, PATHS, MODELS)


def _parameters(query: bytes) -> dict[str, str]:
    pairs = (each.partition(b"=") for each in _BETWEEN_PARAMETERS.split(query) if each)
    return {_unescaped(name): _unescaped(value) for name, _, value in pairs}


def _unescaped(text: bytes) -> str:
    """Programs for Windows escape umlauts in its code page."""
    data = unquote_to_bytes(text.replace(b"+", b" "))
    try:
        return decode(data)
    except UnicodeError:
        return data.decode(errors="replace")


def _listing(station: Station, asked: AlarmsQuery, lang: str, station_lang: str) -> Response:
    entries = station.journal.latest()
    if asked.state:
        entries = [entry for entry in entries if entry.state in asked.state.split(",")]
    alarms = [entry.to_dict(lang) for entry in entries[: asked.limit]]
    return _reply({"alarms": alarms, **_clock_and_language(station_lang)}, 200)


def _health(parts: Assembly, station_lang: str, lang: str) -> tuple[bool, dict[str, Any]]:
    is_degraded, details = health(parts, lang)
    return is_degraded, details | _clock_and_language(station_lang)


def _clock_and_language(station_lang: str) -> dict[str, Any]:
    """A hall screen goes by these, and not by its own."""
    return {"now": timestamp(datetime.now(timezone.utc)), "lang": station_lang}


def _reply(value: object, status: int) -> Response:
    return Response(to_json(value), status, _HEADERS, "application/json")
