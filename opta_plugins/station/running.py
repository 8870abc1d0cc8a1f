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
from .health import is_well
from .routes import extension
from .watch import feed_watchdog, notify_systemd

_RESTART_SECONDS = 1.0
_LAST_SECONDS = 1.0

_log = logging.getLogger("opta_plugins.station")


class Endpoint(NamedTuple):
    socket: socket.socket
    url: str
    token: str | None


def open_endpoint(parts: Assembly) -> Endpoint:
    """Listen by the rules of the service. It raises where they forbid that, or if the port is taken."""
    http = parts.file.http
    token = listening.checked_token(http.token, parts.report)
    address = listening.local_address(http.host, token, Message("set token under [http]"))
    try:
        listener = listening.listen(address, http.port)
    except OptaError as error:
        hint = Message("Does the station run already? Else change [http] in its file")
        raise OptaError(Message("{first}. {second}", first=error.message, second=hint)) from error
    return Endpoint(listener, listening.url_of(address, listener.getsockname()[1]), token)


@contextmanager
def running(
    parts: Assembly, endpoint: Endpoint, lang: str = "en", lines: Iterable[str] | None = None
) -> Iterator[None]:
    """The station runs within this block."""
    station, stopped = parts.station, threading.Event()
    settings = Settings(
        token=endpoint.token,
        host_name=parts.file.http.host,
        lang=lang,
        voices=parts.voices,
        voice_timeout=parts.file.voice.timeout,
        rate=parts.file.voice.rate,
        hall=parts.file.voice.hall,
        gong=parts.gong.audio,
        template=parts.template,
    )
    app = create_app(parts.host, settings, parts.watcher, extension(parts, settings))
    config = uvicorn.Config(app, **listening.SERVER_OPTIONS)
    # The tables load now, and not while the first alarm waits.
    with suppress(Exception):
        parts.host.announce("B 3 Hauptstr. 12, Florian Musterdorf 40/1")
        parts.wording.of_alarm(parts.test_alarm())

    parts.report([Finding("serving", "info", Message("The station listens at {url}", url=endpoint.url))])
    parts.report(parts.faults())
    station.announcer.amplifier.before.look_for_program()
    station.announcer.amplifier.after.look_for_program()
    station.announcer.look_for_player()
    station.resume()
    http = parts.condition("http")
    sources = parts.sources(lines)
    server = start("http", partial(keep_running, partial(_serve, parts, endpoint, config), http, stopped))
    start("voice", partial(station.announcer.voices.watch, stopped))
    start("player", partial(station.playback.run, stopped))
    for name, source in sources.items():
        start(name, partial(keep_running, source.run, parts.condition(name), stopped))
    start("watchdog", partial(feed_watchdog, station.announcer.heartbeat, stopped))
    call_monitor = partial(parts.monitor.run, partial(is_well, parts))
    start("monitor", partial(keep_running, call_monitor, parts.monitor.condition, stopped))
    notify_systemd("READY=1")
    try:
        yield
    finally:
        notify_systemd("STOPPING=1")
        stopped.set()
        station.announcer.stop()
        server.join(_LAST_SECONDS)
        endpoint.socket.close()
        station.journal.close()


def _serve(parts: Assembly, endpoint: Endpoint, config: uvicorn.Config, stopped: threading.Event) -> None:
    """The server gets a copy of the socket, so that the port stays open if it crashes.

    On Windows, about 500 open connections crash the selector loop.
    """

    class Server(uvicorn.Server):
        async def on_tick(self, counter: int) -> bool:
            return await super().on_tick(counter) or stopped.is_set()

    if reason := parts.disabled.get("http"):
        parts.condition("http").fails(reason)
    else:
        parts.condition("http").works()
    with endpoint.socket.dup() as listener:
        Server(config).run([listener])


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
            _log.exception("A part of the station failed")
            condition.fails(OUR_FAULT)
            stopped.wait(_RESTART_SECONDS)
