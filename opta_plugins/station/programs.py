"""Run a program that a station's file names: in the file's folder, without a shell, for a limited time."""

from __future__ import annotations

import os
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import IO

from hostspecs import Message, VoiceError

from .redaction import Secrets

_LAST_BYTES = 16_384
_SHOWN_CHARACTERS = 300


class Program:
    def __init__(self, words: Sequence[str], folder: Path, secrets: Secrets) -> None:
        program, *self.arguments = words
        # A whole command line that was typed as one word may hold a secret.
        self.name = Path(secrets.hide(program)).name
        # Windows looks for the program before it changes the folder.
        self._path = program if program == Path(program).name else os.fspath(folder / program)
        self._folder = folder
        self._secrets = secrets
        self._running: subprocess.Popen[bytes] | None = None
        self._starting = threading.Lock()

    def require(self) -> None:
        if not shutil.which(self._path):
            raise VoiceError(Message("The program {program} is not installed", program=self.name))

    def run(self, timeout: float, given: bytes = b"") -> None:
        """Run it to its end with these bytes on standard input, or raise `VoiceError`."""
        self.require()
        try:
            # A file, unlike a pipe, is not held open by what the program leaves running.
            with tempfile.TemporaryFile() as complaints:
                self._run(timeout, given, complaints)
        except OSError as cause:
            message = Message(
                "{program} cannot be started: {reason}", program=self.name, reason=cause.strerror
            )
            raise VoiceError(message) from cause

    def stop(self) -> None:
        # It stays locked, so that the next run does not start a program that outlives the station.
        if self._starting.acquire(timeout=1) and (process := self._running):
            _kill(process)

    def _run(self, timeout: float, given: bytes, complaints: IO[bytes]) -> None:
        overdue = threading.Event()

        def end() -> None:
            overdue.set()
            _kill(process)

        with self._starting:
            process = self._running = subprocess.Popen(
                [self._path, *self.arguments],
                stdin=subprocess.PIPE,
                stdout=subprocess.DEVNULL,
                stderr=complaints,
                cwd=self._folder,
                start_new_session=True,
            )
        # On Windows, the time limit of `communicate` does not cover the writing.
        timer = threading.Timer(timeout, end)
        timer.daemon = True
        timer.start()
        try:
            process.communicate(given)
        finally:
            timer.cancel()
            self._running = None
        if overdue.is_set():
            raise VoiceError(Message("{program} hung, and was ended", program=self.name))
        if process.returncode:
            ended = Message(
                "{program} ended with status {status}", program=self.name, status=process.returncode
            )
            line = self._last_line(complaints)
            raise VoiceError(Message("{first}. {second}", first=ended, second=line) if line else ended)

    def _last_line(self, file: IO[bytes]) -> str:
        """The secrets go before the line is cut, or half of one would stay."""
        file.seek(max(file.seek(0, os.SEEK_END) - _LAST_BYTES, 0))
        text = self._secrets.hide(file.read(_LAST_BYTES).decode(errors="replace"))
        return text.strip().rpartition("\n")[2][-_SHOWN_CHARACTERS:]


def _kill(process: subprocess.Popen[bytes]) -> None:
    """With what it has started: a script's player would keep the sound device."""
    with suppress(OSError):
        if sys.platform == "win32":
            process.kill()
        else:
            os.killpg(process.pid, signal.SIGKILL)
