"""Where a station's sound goes: to the default speaker, or to a command."""

from __future__ import annotations

import os
import re
import subprocess
import sys
from contextlib import suppress
from typing import Protocol

from hostspecs import Audio, Message, VoiceError
from speech import audio_player
from speech.audio import seconds
from speech.audio_files import to_wav

from .programs import Program

# Each prints the name of the default sink. The second is for a PipeWire that has no pactl beside it.
_SINK_QUERIES = (("pactl", "info"), ("pw-metadata", "0", "default.audio.sink"))
_DUMMY_SINK = re.compile(rb'(?:Default Sink: |"name": ?")auto_null\b')
_QUERY_SECONDS = 1.0
_SOUND_SERVER_PLAYERS = ("paplay", "pacat", "pw-play", "pw-cat")
_CHOICE_OF_SINK = ("-d", "--device", "--target", "-s", "--server", "--remote")


class NoDeviceError(VoiceError):
    """The sound would go nowhere."""


class Player(Protocol):
    def require(self) -> None:
        """Raise `VoiceError` if its program or its sound device is known to be missing."""

    def play(self, audio: Audio) -> None:
        """Play to the end, or raise `VoiceError`. It never takes much longer than the sound."""

    def stop(self) -> None:
        """The station ends."""


class Speaker:
    """The default sound device."""

    def require(self) -> None:
        if sys.platform != "win32":
            audio_player.find_programs()
        _require_sink()

    def play(self, audio: Audio) -> None:
        _require_sink()
        audio_player.play(audio)
        # A sound whose device is pulled out goes on into the dummy.
        _require_sink()

    def stop(self) -> None:
        """The system's player ends with the piece that it has."""


class Command:
    """A program that gets each piece as a WAV file on its standard input."""

    def __init__(self, program: Program, grace: float = audio_player.GRACE_SECONDS) -> None:
        self._program = program
        self._grace = grace
        self._uses_default_sink = program.name in _SOUND_SERVER_PLAYERS and not any(
            each.startswith(_CHOICE_OF_SINK) for each in program.arguments
        )

    def require(self) -> None:
        self._program.require()
        if self._uses_default_sink:
            _require_sink()

    def play(self, audio: Audio) -> None:
        self.require()
        self._program.run(seconds(audio) + self._grace, to_wav(audio))
        self.require()

    def stop(self) -> None:
        self._program.stop()


def _require_sink() -> None:
    """Without a sound device, PulseAudio and PipeWire play into a dummy, and the player ends well."""
    if sys.platform == "linux" and "PULSE_SINK" not in os.environ and _DUMMY_SINK.search(_default_sink()):
        raise NoDeviceError(
            Message("No sound device is connected. The sound server has only its dummy output")
        )


def _default_sink() -> bytes:
    """What the sound server says of its default sink. Nothing if there is no such server."""
    in_english = os.environ | {"LC_ALL": "C"}
    for query in _SINK_QUERIES:
        with suppress(OSError, subprocess.SubprocessError):
            return subprocess.check_output(
                query,
                stdin=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                env=in_english,
                timeout=_QUERY_SECONDS,
            )
    return b""
