"""A standard error that never makes the station wait, and shows no secret."""

from __future__ import annotations

import io
import queue
import threading
from contextlib import suppress
from typing import TextIO

from .redaction import Secrets

_MAX_WAITING = 10_000
_LAST_SECONDS = 0.5


class Log(io.TextIOBase):
    """Writes to a stream from a thread of its own, and drops what a full or closed stream does not take.

    A pipe that nobody reads blocks its writer, and so does a click into a console window of Windows.
    """

    def __init__(self, stream: TextIO | None, secrets: Secrets) -> None:
        self._secrets = secrets
        self._stream = stream
        self._texts: queue.Queue[str | None] = queue.Queue(_MAX_WAITING)
        self._thread = threading.Thread(target=self._pass_on, name="opta log", daemon=True)
        self._thread.start()

    def write(self, text: str) -> int:
        with suppress(queue.Full):
            self._texts.put_nowait(text)
        return len(text)

    def finish(self) -> None:
        """Give the last lines a moment to be written."""
        with suppress(queue.Full):
            self._texts.put_nowait(None)
        self._thread.join(_LAST_SECONDS)

    def _pass_on(self) -> None:
        while self._stream and (text := self._texts.get()) is not None:
            with suppress(OSError, ValueError):
                self._stream.write(self._secrets.hide(text))
                self._stream.flush()
