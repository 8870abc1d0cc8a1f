"""Sounds one alarm: the gong at once, and the words as they are made."""

from __future__ import annotations

import logging
import queue
import threading
from collections.abc import Callable, Iterator

from hostspecs import Audio, Finding, Message, Phrase, Utterance, VoiceError
from speech.audio import join, seconds, silence
from speech.voices.chain import Recording, last_resort

from .amplifier import Amplifier
from .conditions import Condition, Report
from .players import NoDeviceError, Player
from .voices import Voices
from .watch import Heartbeat

# A piece ends at such a pause once it has this many characters. Even a slow voice then makes the first
# piece during the gong, and each further one while the one before is heard.
_PIECE_ENDS = {"sentence": 30, "clause": 90}
_TRIAL_MILLISECONDS = 200

_log = logging.getLogger("opta_plugins.station")


class Announcer:
    def __init__(
        self, voices: Voices, gong: Audio, player: Player, amplifier: Amplifier, report: Report
    ) -> None:
        self.amplifier = amplifier
        self.heartbeat = Heartbeat()
        self.voices = voices
        self.player = Condition(Message("The player"), report)
        self._gong = gong
        self._player = player

    def look_for_player(self) -> None:
        """Report a player that is missing. Whether it works shows only when it plays."""
        try:
            self._player.require()
        except VoiceError as error:
            # A screen that ``before`` switches on is no sound device until then.
            if not (isinstance(error, NoDeviceError) and self.amplifier.before.program):
                self.player.fails(error.message)

    def try_player(self) -> None:
        """Play a moment of silence, to learn whether a player that has failed is back."""
        self._sound(silence(_TRIAL_MILLISECONDS, self._gong.rate))

    def stop(self) -> None:
        self._player.stop()
        self.amplifier.stop()

    def play(
        self, words: Callable[[], Utterance], gives_way: Callable[[], bool] | None = None
    ) -> tuple[bool, tuple[Finding, ...]]:
        """Whether all the words were heard, and what went wrong. ``words`` is called during the gong.

        ``gives_way`` is asked before each piece of the words, and ends the announcement if it says yes.
        """
        made: queue.SimpleQueue[Recording | None] = queue.SimpleQueue()
        given_up = threading.Event()
        threading.Thread(
            target=self._make, args=(words, made, given_up), name="opta words", daemon=True
        ).start()
        self.amplifier.switch_on()
        # The words may get through where the gong did not.
        findings = self._sound(self.amplifier.led_in(self._gong))
        for recordings in ([each] for each in iter(made.get, None)) if gives_way else _as_ready(made):
            findings += [finding for each in recordings for finding in each.findings]
            failure: list[Finding] = []
            sound = self.amplifier.led_in(_joined(recordings))
            if (gives_way and gives_way()) or (failure := self._sound(sound)):
                given_up.set()
                return False, (*failure, *findings)
        return not any(finding.code == "no-voice" for finding in findings), tuple(findings)

    def _make(
        self,
        words: Callable[[], Utterance],
        made: queue.SimpleQueue[Recording | None],
        given_up: threading.Event,
    ) -> None:
        try:
            for piece in pieces(words()):
                recording = self.voices.record(piece)
                made.put(recording)
                if given_up.is_set() or not recording.voice:
                    break
        except Exception:
            _log.exception("Speaking an alarm failed")
            made.put(last_resort())
        finally:
            made.put(None)

    def _sound(self, audio: Audio) -> list[Finding]:
        self.heartbeat.beat(seconds(audio))
        try:
            self._player.play(audio)
        except VoiceError as error:
            self.player.fails(error.message)
            return [Finding("player-failed", "error", error.message)]
        finally:
            self.heartbeat.beat(self.voices.longest_wait)
        self.player.works()
        return []


def pieces(words: Utterance) -> Iterator[Utterance]:
    piece: list[Phrase] = []
    length = 0
    for number, phrase in enumerate(words.phrases, 1):
        piece.append(phrase)
        length += len(phrase.words)
        if number == len(words.phrases) or (
            phrase.pause in _PIECE_ENDS and length >= _PIECE_ENDS[phrase.pause]
        ):
            yield Utterance(tuple(piece))
            piece, length = [], 0


def _as_ready(made: queue.SimpleQueue[Recording | None]) -> Iterator[list[Recording]]:
    """Each time, all pieces that are ready, so that the player is started as seldom as can be."""
    ready: list[Recording] = []
    while (recording := made.get()) is not None:
        ready.append(recording)
        if made.empty():
            yield ready
            ready = []
    if ready:
        yield ready


def _joined(recordings: list[Recording]) -> Audio:
    """The silence that a voice leaves at each end of a piece makes a sentence's pause."""
    return join([each.audio for each in recordings], recordings[0].audio.rate)
