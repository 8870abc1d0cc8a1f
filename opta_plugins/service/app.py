"""The ASGI application."""

from __future__ import annotations

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, nullcontext
from functools import cache, partial

from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.middleware import Middleware
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.routing import Route
from starlette.types import ASGIApp, Receive, Scope, Send

from hostspecs import Message, OptaError

from ..host import Host, resolver_of
from .access import has_token, require_local, require_token
from .extension import NO_EXTENSION, Extension
from .health import health
from .limits import read_body
from .negotiation import language_of
from .openapi import describe
from .page import page_routes
from .parsing import parse_body, parse_query
from .reloading import Watcher
from .request_models import Query
from .responses import Refusal, error_reply, json_reply
from .routes import OPERATIONS, Operation
from .settings import Settings
from .worker import Worker


def create_app(
    host: Host, settings: Settings, watcher: Watcher | None = None, extension: Extension = NO_EXTENSION
) -> Starlette:
    """The service over this host. The ``watcher`` runs while the application does."""
    worker = Worker(host, settings, watcher)
    description = cache(partial(describe, settings, extension))
    # A watched file that is broken now may be loaded later.
    has_directory = watcher is not None or resolver_of(host).directory is not None

    async def health_route(request: Request) -> Response:
        return health(
            worker,
            extension,
            request.scope["opta.lang"],
            details=has_token(request["opta.headers"], settings),
        )

    async def openapi_route(request: Request) -> Response:
        return json_reply(description())

    @asynccontextmanager
    async def lifespan(app: Starlette) -> AsyncIterator[None]:
        with watcher.watching(host) if watcher else nullcontext():
            yield

    routes = [
        *(Route(each.path, _Endpoint(worker, each), methods=["POST"]) for each in OPERATIONS),
        Route("/health", health_route),
        Route("/openapi.json", openapi_route),
        *extension.routes,
        *page_routes(settings.lang, is_station=extension is not NO_EXTENSION, has_directory=has_directory),
    ]
    app = Starlette(
        routes=routes,
        middleware=[Middleware(_AccessMiddleware, settings=settings)],
        exception_handlers={HTTPException: _no_route, Exception: _failed},
        lifespan=lifespan,
    )
    app.router.redirect_slashes = False
    return app


class _AccessMiddleware:
    """Sets each request's language, refuses foreign hosts, and turns any refusal into an error response."""

    def __init__(self, app: ASGIApp, settings: Settings) -> None:
        self._app = app
        self._settings = settings

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        settings = self._settings
        headers = scope["opta.headers"] = dict(scope["headers"])
        lang = language_of(scope["query_string"], headers.get(b"accept-language"), settings.lang)
        scope["opta.lang"] = lang
        try:
            require_local(headers, settings)
            return await self._app(scope, receive, send)
        except (Refusal, OptaError) as error:
            return await error_reply(error, lang)(scope, receive, send)
        except ClientDisconnect:
            return None


class _Endpoint:
    """Reads and checks the request of an operation, and sends what its handler makes of it."""

    def __init__(self, worker: Worker, operation: Operation) -> None:
        self._worker = worker
        self._operation = operation
        self._takes_file = operation.takes_file

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        worker, operation = self._worker, self._operation
        headers, query, lang = scope["opta.headers"], scope["query_string"], scope["opta.lang"]
        require_token(headers, worker.settings)
        length, limits = headers.get(b"content-length"), worker.settings.limits
        if self._takes_file:
            # A form's boundaries would be read as rows, and every row number would be off.
            if headers.get(b"content-type", b"").lower().startswith(b"multipart/"):
                raise Refusal("bad-request", Message("Send the file itself as the body, not a form"))
            upload = partial(read_body, receive, length, limits.upload)
            reply = await operation.handler(worker, parse_query(operation.request_model, query), lang, upload)
        else:
            if query not in (b"", b"lang=de", b"lang=en"):
                parse_query(Query, query)
            body = await read_body(receive, length, limits.body)
            reply = await operation.handler(worker, parse_body(operation.request_model, body), lang)
        await reply(scope, receive, send)


async def _no_route(request: Request, error: Exception) -> Response:
    lang = request.scope["opta.lang"]
    if isinstance(error, HTTPException) and error.status_code == 405 and error.headers:
        message = Message("This route takes only {methods}", methods=error.headers["Allow"])
        return error_reply(Refusal("method-not-allowed", message), lang, error.headers)
    return error_reply(
        Refusal("not-found", Message("There is no such route. /openapi.json lists them")), lang
    )


async def _failed(request: Request, error: Exception) -> Response:
    """Answer a request that raised an unexpected exception. The server logs the exception."""
    message = Message("The service failed. Its log has the cause")
    return error_reply(Refusal("internal-error", message), request.scope.get("opta.lang", "en"))
