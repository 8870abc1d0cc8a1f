"""The page's files and texts. They hold no data, and so need no token."""

from __future__ import annotations

import base64
import hashlib
from functools import partial
from pathlib import Path

from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from ..language import translate
from .negotiation import language_of, parameters
from .page_texts import TEXTS
from .responses import json_reply

_STATIC = Path(__file__).with_name("static")
# Stated here, because the Windows registry may give other types, under which browsers run no module.
_MEDIA_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
# This script is put into the page itself, because it must run when no other file arrives.
_RELOADER = (_STATIC / "reloader.js").read_text(encoding="utf-8").encode()
_RELOADER_HASH = base64.b64encode(hashlib.sha256(_RELOADER).digest()).decode()
_POLICY = (
    f"default-src 'none'; script-src 'self' 'sha256-{_RELOADER_HASH}'; style-src 'self'; img-src 'self'; "
    "connect-src 'self'; media-src blob:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
    "require-trusted-types-for 'script'"
)
_HEADERS = {
    "Content-Security-Policy": _POLICY,
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-cache",
}


def page_routes(service_lang: str, *, is_station: bool, has_directory: bool) -> list[Route]:
    """One route for each file, so that no path from a request ever reaches the file system."""
    files = [file for file in sorted(_STATIC.iterdir()) if file.suffix in _MEDIA_TYPES]
    routes = [_file_route("/" if file.suffix == ".html" else f"/page/{file.name}", file) for file in files]
    offered = {"station": is_station, "directory": has_directory}
    return [*routes, Route("/page/texts.json", partial(_texts, service_lang, offered))]


def _file_route(path: str, file: Path) -> Route:
    content = file.read_bytes().replace(b"<!-- reloader.js -->", b"<script>%b</script>" % _RELOADER)

    async def send_file(request: Request) -> Response:
        return Response(content, headers=_HEADERS, media_type=_MEDIA_TYPES[file.suffix])

    return Route(path, send_file)


async def _texts(service_lang: str, offered: dict[str, bool], request: Request) -> Response:
    lang, query = request["opta.lang"], request["query_string"]
    if offered["station"] and "hall" in parameters(query):
        # Nobody has chosen the language of the browser that drives a screen in the hall.
        lang = language_of(query, None, service_lang)
    texts = {key: translate(text, lang) for key, text in TEXTS.items()}
    reply = json_reply({"lang": lang, **offered, "texts": texts})
    reply.headers["Cache-Control"] = "no-store"
    return reply
