"""Run a station: each part in a thread of its own, so that none can keep it from ending."""

from __future__ import annotations

import logging
import socket
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from typing import NamedTuple

import uvicorn

from hostspecs import Finding, Message, OptaError

from ..service import listening
from ..service.app import create_app
from ..service.settings import Settings
from .assembly import Assembly
from .conditions import OUR_FAULT, Condition
from .routes import addition

_RESTART_SECONDS = 1.0
_LAST_SECONDS = 1.0

_log = logging.getLogger("opta_plugins.station")


class Door(NamedTuple):
    socket: socket.socket
    url: str
    token: str | None


def open_door(parts: Assembly) -> Door:
    """Listen by the rules of the service. It raises where they forbid that, or if the port is taken."""
    http = parts.file.http
    token = listening.checked_token(http.token, parts.report)
    address = listening.local_address(http.host, token, Message("set token under [http]"))
    try:
        listener = listening.listen(address, http.port)
    except OptaError as error:
        hint = Message("Does the station run already? Else change [http] in its file")
        raise OptaError(Message("{first}. {second}", first=error.message, second=hint)) from error
    return Door(listener, listening.url_of(address, listener.getsockname()[1]), token)


@contextmanager
def running(
    parts: Assembly, door: Door, lang: str = "en", lines: Iterable[str] | None = None
) -> Iterator[None]:
    """The station runs within this block."""
    station, stopped = parts.station, threading.Event()
    parts.condition("http").works()
    settings = Settings(
        token=door.token,
        own_name=parts.file.http.host,
        lang=lang,
        voices=parts.voices,
        voice_timeout=parts.file.voice.timeout,
        rate=parts.file.voice.rate,
        hall=parts.file.voice.hall,
        gong=parts.gong.audio,
        template=parts.template,
    )
    app = create_app(parts.host, settings, parts.watcher, addition(parts, settings))
    server = uvicorn.Server(uvicorn.Config(app, **listening.SERVER_OPTIONS))
    # The tables load now, and not while the first alarm waits.
    with suppress(Exception):
        parts.host.announce("B 3 Hauptstr. 12, Florian Musterdorf 40/1")
        parts.wording.of_alarm(parts.test_alarm())

    parts.report([Finding("serving", "info", Message("The station listens at {url}", url=door.url))])
    parts.report(parts.faults())
    station.announcer.look_for_player()
    station.resume()
    sources = parts.sources(lines)
    http = start("http", partial(server.run, [door.socket]))
    start("voice", partial(station.announcer.voices.watch, stopped))
    start("player", partial(station.playback.run, stopped))
    for name, source in sources.items():
        start(name, partial(keep_running, source.run, parts.condition(name), stopped))
    try:
        yield
    finally:
        stopped.set()
        server.should_exit = True
        station.announcer.stop()
        http.join(_LAST_SECONDS)
        station.journal.close()


def start(name: str, job: Callable[[], None]) -> threading.Thread:
    thread = threading.Thread(target=job, name=f"opta {name}", daemon=True)
    thread.start()
    return thread


def keep_running(
    run: Callable[[threading.Event], None], condition: Condition, stopped: threading.Event
) -> None:
    while not stopped.is_set():
        try:
            run(stopped)
            return
        except Exception:
            _log.exception("A source failed")
            condition.fails(OUR_FAULT)
            stopped.wait(_RESTART_SECONDS)
