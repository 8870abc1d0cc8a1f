"""Turn words into a recording with the first voice that works."""

from __future__ import annotations

import logging
from collections.abc import Collection, Sequence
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
from hostspecs.utterances import DEFAULT_TIMEOUT

from .. import audio_signals
from ..audio import join, seconds, silence
from ..audio_files import read_wav, to_wav, write_wav
from .attempt import attempt, audible, language_findings, name_of
from .phrasing import Setting, breaths

MAX_CHARACTERS = 20_000
MAX_TIMEOUT = 3600
MIN_RATE, MAX_RATE = 0.5, 2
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
    """The utterance that a voice gets. Its ``text`` has commas for pauses, for voices that read only that."""

    setting: Setting

    @property
    def text(self) -> str:
        return self.paused_text


def record(
    utterance: Utterance,
    voices: Sequence[Voice],
    *,
    gong: bool | Audio | FilePath = False,
    timeout: float = DEFAULT_TIMEOUT,
    rate: float = 1.0,
    hall: bool = True,
    user_words: Collection[str] = (),
) -> Recording:
    """Have the first voice that works say the utterance. Each voice has ``timeout`` seconds.

    ``gong`` is True for the built-in gong, or other audio, or a WAV file. The findings name each voice that
    failed. If all did, a `VoiceError` names the causes, and `last_resort` still has a sound.
    ``rate``, ``hall`` and ``user_words`` act on the built-in voices only: see `Setting`.
    """
    check_timeout(timeout)
    check_rate(rate)
    if sum([len(words) + 1 for words, _ in utterance.phrases]) - 1 > MAX_CHARACTERS:
        raise LimitError(Message("Audio is made for at most {limit} characters", limit=MAX_CHARACTERS))
    words = _Paused(tuple(breaths(utterance)), utterance.findings)
    words.setting = Setting(rate, hall, user_words)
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
            return _after_gong(Recording(audio, name, (*findings, *language_findings(voice))), gong)
    if not findings:
        raise VoiceError(Message("There is no voice to speak with"))
    causes = reduce(_both, [finding.message for finding in findings])
    raise VoiceError(Message("No voice could speak. {causes}", causes=causes))


def check_timeout(timeout: object) -> None:
    """Raise `OptionError` unless this can be a voice's time limit."""
    if not isinstance(timeout, int | float) or not 0 < timeout <= MAX_TIMEOUT:
        raise OptionError(
            Message("A voice's time limit is above 0 and at most {limit} seconds", limit=MAX_TIMEOUT)
        )


def check_rate(rate: object) -> None:
    """Raise `OptionError` unless this can be a rate of speech."""
    if not isinstance(rate, int | float) or not MIN_RATE <= rate <= MAX_RATE:
        message = Message("The rate is from {low} to {high}, and 1 is the usual", low=MIN_RATE, high=MAX_RATE)
        raise OptionError(message)


def gong_alone(gong: bool | Audio | FilePath = True, sample_rate: int = 16_000) -> Recording:
    """The gong, to be played while the words are made. The built-in one replaces an unusable one."""
    findings: tuple[Finding, ...] = ()
    if not isinstance(gong, bool):
        try:
            return Recording(audible(gong if isinstance(gong, Audio) else read_wav(gong)), "")
        except (OptaError, TypeError) as error:
            reason = error.message if isinstance(error, OptaError) else str(error)
            message = Message("The built-in gong stands in for yours: {reason}", reason=reason)
            findings = (Finding("gong-failed", "warning", message),)
    return Recording(audio_signals.gong(sample_rate), "", findings)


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
    rate = speech.rate
    opening = gong_alone(gong, rate)
    pieces = [opening.audio, silence(_AFTER_GONG_MILLISECONDS, rate), speech]
    return Recording(join(pieces, rate), voice, findings + opening.findings)
