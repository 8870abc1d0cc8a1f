"""Wake an amplifier or a screen for the sound: the settings ``before``, ``after`` and ``lead_in``."""

from __future__ import annotations

import threading
import time

from hostspecs import Audio, Message, VoiceError
from speech.audio import join, silence

from .conditions import Condition, Report
from .programs import Program

COMMAND_SECONDS = 5.0


class Switch:
    """One of the two commands. If it fails or hangs, that is reported, and the station goes on."""

    def __init__(self, key: str, program: Program | None, report: Report) -> None:
        self.condition = Condition(Message("The command {key}", key=key), report)
        self.has_failed_at_once = False
        self.program = program

    def look_for_program(self) -> None:
        try:
            if self.program:
                self.program.require()
        except VoiceError as error:
            self.condition.fails(error.message)

    def run(self) -> None:
        start, self.has_failed_at_once = time.monotonic(), False
        try:
            if self.program:
                self.program.run(COMMAND_SECONDS)
                self.condition.works()
        except VoiceError as error:
            self.has_failed_at_once = time.monotonic() - start < COMMAND_SECONDS / 5
            self.condition.fails(error.message)


class Amplifier:
    """It stays on while one alarm follows another."""

    def __init__(self, before: Switch, after: Switch, lead_in: float) -> None:
        self.before = before
        self.after = after
        self._lead_in = lead_in
        self._is_on = self._has_stopped = False
        self._switching = threading.RLock()

    def led_in(self, audio: Audio) -> Audio:
        """A screen on HDMI swallows the start of each sound, and not only of the first."""
        if not self._lead_in:
            return audio
        return join([silence(round(self._lead_in * 1000), audio.rate), audio], audio.rate)

    def switch_on(self) -> None:
        with self._switching:
            # A command that failed at once is tried with each alarm. One that hung would stall them all.
            if not self._has_stopped and (not self._is_on or self.before.has_failed_at_once):
                self._is_on = True
                self.before.run()

    def switch_off(self) -> None:
        with self._switching:
            if self._is_on:
                self._is_on = False
                self.after.run()

    def stop(self) -> None:
        """The station ends."""
        with self._switching:
            self._has_stopped = True
            self.switch_off()
