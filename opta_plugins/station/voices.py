"""A station's voices. One that has hung is passed over until it speaks again."""

from __future__ import annotations

import threading
import time
from collections.abc import Sequence
from itertools import takewhile

from hostspecs import Finding, Message, OptaError, Phrase, Utterance, Voice
from speech.voices.attempt import name_of
from speech.voices.chain import Recording, last_resort

from ..host import Host
from . import config
from .conditions import RECHECK_SECONDS, Condition, Report

_TRIAL = Utterance((Phrase("Einsatz für die Feuerwehr", "sentence"),))


class Voices:
    def __init__(
        self, host: Host, named: Sequence[Voice], settings: config.Voice, report: Report, log_text: bool
    ) -> None:
        """The voices that the station's file has ``named`` come before those of the plugins."""
        self.condition = Condition(Message("Speech"), report)
        self.name: str | None = None
        """The voice that spoke last. None while no voice speaks."""
        self._host = host
        self._named = named
        self._settings = settings
        self._hung: frozenset[str] = frozenset()
        self._logged = None if log_text else Message("It failed in an alarm. /health has the cause")

    @property
    def longest_wait(self) -> float:
        """The seconds that one piece takes if every voice hangs."""
        return self._settings.timeout * len(self._all())

    def record(self, words: Utterance) -> Recording:
        """The words, or the warning tone if no voice can say them."""
        voices = [each for each in self._all() if name_of(each) not in self._hung]
        if self._hung and not voices:
            return last_resort()
        return self._ask(voices, words, self._logged)

    def try_all(self) -> None:
        """Speak a few words to nobody. That loads a voice, and shows whether one that hung is back."""
        self._ask(self._all(), _TRIAL, None)

    def watch(self, stopped: threading.Event) -> None:
        """Try the voices at the start, and again and again while one fails."""
        self.try_all()
        while not stopped.wait(RECHECK_SECONDS):
            if self.condition.problem:
                self.try_all()

    def _all(self) -> list[Voice]:
        return [*self._named, *self._host.voices]

    def _ask(self, voices: list[Voice], words: Utterance, logged: Message | None) -> Recording:
        settings, start = self._settings, time.monotonic()
        # The host asks the plugins' voices after these, so they are named only to go ahead of one that hangs.
        first = self._named if voices == self._all() else voices
        try:
            recording = self._host.speak(
                words, voices=first, timeout=settings.timeout, rate=settings.rate, hall=settings.hall
            )
        except Exception as error:
            tone = last_resort()
            reason = error.message if isinstance(error, OptaError) else repr(error)
            recording = tone._replace(findings=(Finding("voice-failed", "error", reason), *tone.findings))

        # A voice that fails at once costs no time, and may well manage the next words.
        has_hung = time.monotonic() - start > settings.timeout / 2
        failed = _ahead_of(recording.voice, voices) if has_hung else []
        self._hung = self._hung.union(failed) - {recording.voice}
        self.name = recording.voice or None
        if faults := [each.message for each in recording.findings if each.code == "voice-failed"]:
            self.condition.fails(faults[0], logged)
        elif not self._hung.intersection(_ahead_of(recording.voice, self._all())):
            self.condition.works()
        return recording


def _ahead_of(name: str, voices: list[Voice]) -> list[str]:
    """The names of the voices that come before this one. They are all if none has spoken."""
    return list(takewhile(lambda each: each != name, map(name_of, voices)))
