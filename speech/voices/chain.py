"""Turn words into a recording with the first voice that works."""

from __future__ import annotations

import logging
from collections.abc import Sequence
from functools import reduce
from typing import NamedTuple

from hostspecs import (
    Audio,
    Finding,
    LimitError,
    Message,
    OptaError,
    OptionError,
    Utterance,
    Voice,
    VoiceError,
)
from hostspecs.files import FilePath

from .. import audio_signals
from ..audio import join, seconds, silence
from ..audio_files import read_wav, to_wav, write_wav
from . import DEFAULT_TIMEOUT, MAX_TIMEOUT
from .attempt import attempt, audible, name_of
from .phrasing import breaths

MAX_CHARACTERS = 20_000
_AFTER_GONG_MILLISECONDS = 200

_log = logging.getLogger("opta_plugins.voices")


class Recording(NamedTuple):
    """Sound, the name of the voice that spoke it, and what went wrong on the way."""

    audio: Audio
    voice: str
    findings: tuple[Finding, ...] = ()

    def wav(self) -> bytes:
        """The bytes of a WAV file: mono, 16 bits."""
        return to_wav(self.audio)

    def save(self, path: FilePath) -> None:
        """Write a WAV file whole, or raise `FileError` and leave the path as it was."""
        write_wav(self.audio, path)

    def play(self) -> None:
        """Play on the default device and wait for the end, or raise `VoiceError`."""
        from ..audio_player import play

        play(self.audio)

    def __repr__(self) -> str:
        return f"<Recording of {seconds(self.audio):.1f} s by {self.voice!r}, findings={self.findings!r}>"


class _Paused(Utterance):
    """What a voice is given: one that reads only ``text`` must find the pauses there too."""

    __slots__ = ()

    @property
    def text(self) -> str:
        return self.paused_text


def record(
    utterance: Utterance,
    voices: Sequence[Voice],
    *,
    gong: bool | Audio | FilePath = False,
    timeout: float = DEFAULT_TIMEOUT,
) -> Recording:
    """Have the first voice that works say the utterance. Each voice has ``timeout`` seconds.

    ``gong`` is True for ours, or other audio, or a WAV file. The findings name each voice that
    failed. If all did, a `VoiceError` names the causes, and `last_resort` still has a sound.
    """
    if not isinstance(timeout, int | float) or not 0 < timeout <= MAX_TIMEOUT:
        raise OptionError(
            Message("A voice's time limit is above 0 and at most {limit} seconds", limit=MAX_TIMEOUT)
        )
    if sum([len(words) + 1 for words, _ in utterance.phrases]) - 1 > MAX_CHARACTERS:
        raise LimitError(Message("Audio is made for at most {limit} characters", limit=MAX_CHARACTERS))
    words = _Paused(tuple(breaths(utterance)), utterance.findings)
    findings: list[Finding] = []
    for voice in voices:
        name = name_of(voice)
        try:
            audio = attempt(voice, words, timeout)
        except VoiceError as error:
            message = Message("The voice {voice} failed: {reason}", voice=name, reason=error.message)
            _log.info("%s", message, exc_info=error.__cause__)
            findings.append(Finding("voice-failed", "warning", message))
        else:
            return _after_gong(Recording(audio, name, tuple(findings)), gong)
    if not findings:
        raise VoiceError(Message("There is no voice to speak with"))
    causes = reduce(_both, [finding.message for finding in findings])
    raise VoiceError(Message("No voice could speak. {causes}", causes=causes))


def last_resort(gong: bool | Audio | FilePath = False) -> Recording:
    """The gong and a warning tone, to be sounded when no voice could speak."""
    finding = Finding("no-voice", "error", Message("A warning tone stands in for the words"))
    return _after_gong(Recording(audio_signals.warning_tone(), "", (finding,)), gong)


def _both(first: str, second: str) -> str:
    # Nested, not joined, so that each message can still be translated.
    return Message("{first}. {second}", first=first, second=second)


def _after_gong(recording: Recording, gong: bool | Audio | FilePath) -> Recording:
    if gong is False or gong is None:
        return recording
    speech, voice, findings = recording
    sound = None
    if gong is not True:
        try:
            sound = audible(gong if isinstance(gong, Audio) else read_wav(gong))
        except (OptaError, TypeError) as error:
            reason = error.message if isinstance(error, OptaError) else str(error)
            message = Message("The built-in gong stands in for yours: {reason}", reason=reason)
            findings += (Finding("gong-failed", "warning", message),)
    rate = speech.rate
    pieces = [sound or audio_signals.gong(rate), silence(_AFTER_GONG_MILLISECONDS, rate), speech]
    return Recording(join(pieces, rate), voice, findings)
