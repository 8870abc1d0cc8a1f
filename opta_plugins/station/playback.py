"""The loop that plays: one alarm at a time, again if that has failed, and again for those who arrive."""

from __future__ import annotations

import logging
import threading
import time
from collections.abc import Callable, Sequence
from datetime import datetime, timezone
from functools import partial

from hostspecs import Finding, Utterance

from .announcer import Announcer
from .conditions import OUR_FAULT, RECHECK_SECONDS
from .decision import USEFUL_FOR
from .entries import Entry, Reason
from .journal import Journal
from .turns import Queue, Turn
from .urgency import ROUTINE
from .wording import Wording

SHORT_FORM_FROM = 4
"""While this many alarms wait, those that are not urgent are said in the short form."""
FIRST_PAUSE, LONGEST_PAUSE = 0.5, 30.0
"""The pause before an alarm is tried again doubles each time, between these seconds."""

_IDLE_SECONDS = 0.25
# How often an idle station checks that its sound device is still there.
_DEVICE_SECONDS = 30
# A voice that works, but never on these words, must not sound the warning tone for an hour.
_MAX_TONES = 3
# An alarm that has failed this often, and was playing when the station ended, may be the cause of that.
# It lets the others go first.
_SUSPECT_ATTEMPTS = 3
_REPEAT_PATIENCE_SECONDS = 60

_log = logging.getLogger("opta_plugins.station")


class Playback:
    def __init__(
        self,
        announcer: Announcer,
        wording: Wording,
        journal: Journal,
        again_after: Sequence[float],
        log: Callable[[Entry], None],
    ) -> None:
        self.queue = Queue()
        self._announcer = announcer
        self._wording = wording
        self._journal = journal
        self._again_after = again_after
        self._log = log
        self._has_failed_a_trial = False
        self._next_trial = time.monotonic()

    def resume(self, stored: Sequence[Entry]) -> None:
        """Queue what was waiting or playing when the station last ended."""
        now = datetime.now(timezone.utc)
        for entry in filter(lambda entry: entry.is_pending, stored):
            was_playing = entry.state == "playing"
            entry.attempts += was_playing
            entry.state = "waiting"
            if now - entry.received_at > USEFUL_FOR:
                self._give_up(entry)
            else:
                is_suspect = was_playing and entry.attempts >= _SUSPECT_ATTEMPTS
                self._journal.save(entry)
                self.queue.put(Turn(entry, _next_attempt(entry) if is_suspect else 0))

    def run(self, stopped: threading.Event) -> None:
        """Play until the station stops."""
        while not stopped.is_set():
            self._announcer.heartbeat.beat()
            self._end_pauses_if_player_is_back()
            turn = self.queue.take(self._has_voice(), _IDLE_SECONDS)
            if turn is None:
                self._look_after_faults()
                if not len(self.queue):
                    self._announcer.amplifier.switch_off()
            elif turn.is_repeat:
                self._repeat(turn)
            else:
                self._play(turn)

    def _play(self, turn: Turn) -> None:
        entry = turn.entry
        entry.state = "playing"
        self._journal.save(entry)
        is_short = entry.urgency == ROUTINE and len(self.queue) >= SHORT_FORM_FROM
        is_heard, entry.mishaps = self._sound(partial(self._words, entry, is_short))
        if is_heard:
            entry.state = "played"
            self._settle(entry)
            now = time.monotonic()
            for seconds in self._again_after:
                self.queue.put(Turn(entry, now + seconds, is_repeat=True))
        else:
            self._try_later(turn)

    def _words(self, entry: Entry, is_short: bool) -> Utterance:
        words = self._wording.of_entry(entry, short=is_short)
        entry.text = words.text
        return words

    def _try_later(self, turn: Turn) -> None:
        entry = turn.entry
        entry.attempts += 1
        codes = {each.code for each in entry.mishaps}
        turn.tones += "no-voice" in codes and "player-failed" not in codes
        if turn.tones >= _MAX_TONES or _is_past_use(turn):
            self._give_up(entry)
            return
        entry.state, turn.due = "waiting", _next_attempt(entry)
        self._journal.save(entry)
        self.queue.put(turn)

    def _repeat(self, turn: Turn) -> None:
        """Only an incident's latest form is repeated. It gives way to any alarm that has not been heard."""
        entry = turn.entry
        later = (each for each in self._journal.latest() if each.number > entry.number)
        is_outdated = entry.closed or any(each.update_of == entry.incident for each in later)
        if not is_outdated and time.monotonic() - turn.due < _REPEAT_PATIENCE_SECONDS:
            words = partial(self._wording.of_entry, entry, again=True)
            self._sound(words, lambda: bool(self.queue.ready(self._has_voice())))

    def _sound(
        self, words: Callable[[], Utterance], gives_way: Callable[[], bool] | None = None
    ) -> tuple[bool, tuple[Finding, ...]]:
        try:
            return self._announcer.play(words, gives_way)
        except Exception:
            _log.exception("Playing an alarm failed")
            return False, (Finding("internal-error", "error", OUR_FAULT),)

    def _look_after_faults(self) -> None:
        for turn in self.queue.turns():
            if turn.tones and _is_past_use(turn) and self.queue.withdraw(turn.entry):
                self._give_up(turn.entry)
        if self._announcer.player.problem and time.monotonic() >= self._next_trial:
            try:
                self._announcer.try_player()
            except Exception:
                _log.exception("Trying the player failed")
            self._has_failed_a_trial |= bool(self._announcer.player.problem)
            self._next_trial = time.monotonic() + RECHECK_SECONDS
        elif time.monotonic() >= self._next_trial + _DEVICE_SECONDS:
            self._announcer.look_for_player()
            self._next_trial = time.monotonic()

    def _end_pauses_if_player_is_back(self) -> None:
        """A player that fails only on some alarms passes each trial, and those alarms keep their pauses."""
        if self._has_failed_a_trial and not self._announcer.player.problem:
            self._has_failed_a_trial = False
            for turn in self.queue.turns():
                if turn.entry.attempts and not turn.is_repeat:
                    turn.due = 0

    def _has_voice(self) -> bool:
        return self._announcer.voices.name is not None

    def _give_up(self, entry: Entry) -> None:
        entry.state, entry.reason = "failed", Reason("given-up")
        self._settle(entry)

    def _settle(self, entry: Entry) -> None:
        """The next alarm starts only when this one's end is on the disk, or a kill could repeat both."""
        self._journal.save(entry)
        self._journal.wait_until_written()
        self._log(entry)


def _next_attempt(entry: Entry) -> float:
    return time.monotonic() + min(FIRST_PAUSE * 2.0 ** min(entry.attempts - 1, 16), LONGEST_PAUSE)


def _is_past_use(turn: Turn) -> bool:
    return time.monotonic() - turn.queued > USEFUL_FOR.total_seconds()
