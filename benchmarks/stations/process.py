"""A station in a process of its own, and the alarm that it is sent."""

import http.client
import json
import socket
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import Any

import psutil
from service import Empty
from starlette.routing import Route

from opta_plugins import Audio, Host, Utterance, cli, hookimpl
from opta_plugins.station import assembly, journal
from opta_plugins.station import running as wiring

PATIENCE_SECONDS = 120
MAX_ENTRIES = 60
"""The entries that a journal keeps here, so that it is full early and its size can be seen to stay level."""


class WritingVoice:
    """Its samples hold the words. It hangs while there is a file with its name."""

    def __init__(self, name: str, folder: Path, seconds: float) -> None:
        self.name, self._folder, self._seconds = name, folder, seconds

    def speak(self, utterance: Utterance, timeout: float) -> Audio:
        time.sleep(self._seconds)
        while (self._folder / self.name).exists():
            time.sleep(0.05)
        words = f"«{utterance.text}»".encode()
        return Audio(b"\x00\x20\x00\xe0" * 100 + words + b" " * (len(words) % 2), 16_000)


def run_station(file: str, voice_seconds: str = "") -> int:
    """`opta station` with a route that does nothing, and, given their time, with two writing voices alone."""
    create_app, flags = wiring.create_app, ["--no-discover", "--lang", "en"]

    def with_empty_route(*settings: Any) -> Any:
        made = create_app(*settings)
        made.router.routes.insert(0, Route("/empty", Empty(), methods=["POST"]))
        return made

    class Voices:
        @hookimpl
        def opta_voices(self) -> list[WritingVoice]:
            return [
                WritingVoice(name, Path(file).parent, float(voice_seconds)) for name in ("first", "second")
            ]

    wiring.create_app, journal.MAX_ENTRIES = with_empty_route, MAX_ENTRIES
    if voice_seconds:
        assembly.Host = partial(Host, [Voices()])
        flags += ["--block", "pico", "--block", "espeak"]
    return cli.main(["station", file, *flags])


class Station:
    def __init__(self, folder: Path, settings: str, *voice_seconds: str) -> None:
        self.port = free_port()
        file = folder / "station.toml"
        file.write_text(f"format = 1\nhttp.port = {self.port}\n{settings}", encoding="utf-8")
        self._command = [sys.executable, sys.argv[0], "station", str(file), *voice_seconds]
        self.start()

    def start(self) -> None:
        self.process = psutil.Popen(self._command, stdin=subprocess.DEVNULL, stderr=subprocess.DEVNULL)

    def kill(self) -> None:
        """End it and its player at once, without a chance to tidy up."""
        self.process.suspend()
        for each in (*self.process.children(recursive=True), self.process):
            with suppress(psutil.NoSuchProcess):
                each.kill()
        self.process.wait()

    def ask(self, path: str, body: str | None = None) -> tuple[int, Any]:
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=30)
        try:
            connection.request("GET" if body is None else "POST", path, body and body.encode())
            reply = connection.getresponse()
            return reply.status, json.loads(reply.read())
        finally:
            connection.close()

    def health(self) -> dict[str, Any]:
        return self.ask("/health")[1]

    def is_idle(self) -> bool:
        return not self.ask("/v1/alarms?state=waiting,playing&limit=1")[1]["alarms"]


@contextmanager
def station(folder: Path, settings: str, *voice_seconds: str) -> Iterator[Station]:
    made = Station(folder, settings, *voice_seconds)
    try:
        wait_for(lambda: made.health()["voice"]["state"] == "ok")
        yield made
    finally:
        made.kill()


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as trial:
        return trial.getsockname()[1]


def wait_for(condition: Callable[[], object], pause: float = 0.1) -> None:
    """A server that is away, or breaks off, is asked again."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    while time.monotonic() < deadline:
        with suppress(OSError, http.client.HTTPException):
            if condition():
                return
        time.sleep(pause)
    sys.exit("The run does not go on")


def alarm(number: int) -> dict[str, Any]:
    return {
        "id": number,
        "title": "B 3 Zimmerbrand",
        "address": f"Birkenweg {number}, Senden",
        "text": "1 Person im 2. OG, Zufahrt über den Hof",
        "units": ["FL Senden 30/1", "BYFW NU PFUHLHLF20 401", "STFW BK 11999HLF20   1"],
        "priority": True,
    }
