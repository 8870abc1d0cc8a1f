"""A speech server that talks the Wyoming protocol, such as wyoming-piper."""

from __future__ import annotations

import re
import socket
from typing import BinaryIO, cast

from hostspecs import Audio, Message, OptionError, Utterance, VoiceError

from ..audio import RATES, from_integers, trim
from .phrasing import Deadline, require, with_pauses
from .piper_store import NAME

DEFAULT_PORT = 10200

_SERVER = r"(?:tcp://)?(?:\[(?P<ipv6>[^\]\s]+)\]|(?P<host>[^\s:/\[\]]+))(?::(?P<port>[0-9]{1,5}))?/?"
_NO_SERVER = Message("A Wyoming server needs a host, and a port from 1 to 65535")
# Room for ten seconds and half a second a character, at 48 kHz in 16-bit stereo.
_BYTES_PER_ANSWER = 1_920_000
_BYTES_PER_CHARACTER = 96_000


def server_address(text: str) -> tuple[str, int]:
    """The host and the port of HOST, HOST:PORT or tcp://HOST:PORT."""
    match = re.fullmatch(_SERVER, text.strip())
    if match and 0 < (port := int(match["port"] or DEFAULT_PORT)) < 65_536:
        return match["ipv6"] or match["host"], port
    raise OptionError(_NO_SERVER)


class WyomingVoice:
    """A Wyoming server. It needs the extra ``wyoming``.

    >>> WyomingVoice("tts.example", voice="de_DE-thorsten-medium").name
    'Wyoming tts.example:10200 de_DE-thorsten-medium'

    Without ``voice``, the server speaks with its default one.
    """

    def __init__(self, host: str, port: int = DEFAULT_PORT, voice: str | None = None) -> None:
        if not host or not host.strip() or port not in range(1, 65_536):
            raise OptionError(_NO_SERVER)
        self._address = (host, port)
        self._voice = voice
        server = f"[{host}]:{port}" if ":" in host else f"{host}:{port}"
        self.name = f"Wyoming {server} {voice}" if voice else f"Wyoming {server}"
        # Piper's voices start with their language. The protocol does not tell which voice is the default.
        piper = NAME.fullmatch(voice or "")
        self.language = piper["language"] if piper else None

    def speak(self, utterance: Utterance, timeout: float) -> Audio:
        """Say the utterance with its pauses."""
        deadline = Deadline(timeout)
        require("wyoming", "wyoming")
        try:
            return with_pauses(utterance, lambda text, _: self._say(text, deadline))
        except TimeoutError as cause:
            raise deadline.error() from cause
        except OSError as cause:
            reason = cause.strerror or str(cause)
            raise VoiceError(Message("the connection failed: {reason}", reason=reason)) from cause

    def _say(self, text: str, deadline: Deadline) -> Audio:
        from wyoming.event import write_event
        from wyoming.tts import Synthesize, SynthesizeVoice

        request = Synthesize(text, SynthesizeVoice(name=self._voice) if self._voice else None)
        # A server may hang up after one answer, so each phrase has a connection of its own.
        with socket.create_connection(self._address, deadline.remaining()) as connection:
            with connection.makefile("wb") as stream:
                write_event(request.event(), cast(BinaryIO, stream))
            limit = _BYTES_PER_ANSWER + _BYTES_PER_CHARACTER * len(text)
            try:
                return trim(_read_audio(_Answer(connection, deadline, limit)))
            except (KeyError, TypeError, AttributeError) as cause:
                raise VoiceError(Message("the server's answer is not Wyoming audio")) from cause


class _Answer:
    """The server's bytes, up to a deadline and a size. The wyoming package's reader has neither limit."""

    def __init__(self, connection: socket.socket, deadline: Deadline, limit: int) -> None:
        self._connection = connection
        self._deadline = deadline
        self._room = limit
        self._buffer = bytearray()

    def _receive(self) -> None:
        # The package's reader swallows every ValueError, and so a VoiceError. It lets an OSError through.
        try:
            self._connection.settimeout(self._deadline.remaining())
        except VoiceError as cause:
            raise TimeoutError from cause
        data = self._connection.recv(65_536)
        if not data:
            raise ConnectionError(None, Message("the server hung up before the end of the audio"))
        self._room -= len(data)
        if self._room < 0:
            raise ConnectionError(None, Message("the server sends more audio than the words can take"))
        self._buffer += data

    def read(self, size: int) -> bytes:
        while len(self._buffer) < size:
            self._receive()
        data = bytes(self._buffer[:size])
        del self._buffer[:size]
        return data

    def readline(self) -> bytes:
        searched = 0
        while (end := self._buffer.find(b"\n", searched)) < 0:
            searched = len(self._buffer)
            self._receive()
        return self.read(end + 1)


def _read_audio(answer: _Answer) -> Audio:
    from wyoming.event import read_event

    # wyoming.audio is left alone, because it imports the deprecated audioop.
    chunks: list[bytes] = []
    layouts: set[tuple[int, int, int]] = set()
    while (event := read_event(cast(BinaryIO, answer))) and event.type != "audio-stop":
        if event.type == "error":
            text, code = event.data.get("text"), event.data.get("code")
            # The code comes first, because a long text is cut.
            reason = f"{code}: {text}" if code else str(text)
            raise VoiceError(Message("the server reports: {reason}", reason=reason))
        if event.type == "audio-chunk":
            layouts.add((event.data["rate"], event.data["width"], event.data["channels"]))
            chunks.append(event.payload or b"")
    if event and len(layouts) == 1:
        rate, width, channels = layouts.pop()
        if rate in RATES and width in range(1, 5) and channels in range(1, 9):
            return from_integers(b"".join(chunks), int(rate), int(width), int(channels))
    raise VoiceError(Message("the server's answer is not Wyoming audio"))
