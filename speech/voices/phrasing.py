"""What the built-in voices share: text without markup, silence between phrases, and a time limit."""

from __future__ import annotations

import importlib
import re
import threading
import time
import unicodedata
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from hostspecs import Audio, EmptyInputError, Message, MissingExtraError, Phrase, Utterance, VoiceError

from ..audio import is_silent, join, silence
from ..pauses import MILLISECONDS, BriskPhrase
from ..pronunciation import Phonemiser, respell
from .hall import for_hall

_INVISIBLE = re.compile("[\u00ad\u200b-\u200d\u2060\ufeff]")
_NOT_WORDS = re.compile(r"[\W_]+")
_SAYABLE = re.compile("[A-Za-zÄÖÜäöüß0-9]")

# Silence at both ends, because amplifiers and sound servers may cut off the start and the end.
_EDGE_MILLISECONDS = 150
# In a hall, the echo of "Florian" covers the start of "Pfuhl", which nobody can guess.
_BEFORE_PLACE = re.compile(r"\b[A-ZÄÖÜ]\w{3,}(?= [A-ZÄÖÜ][a-zäöü])")


class Setting(NamedTuple):
    """How the words are to sound. ``rate`` multiplies the usual pace. ``user_words`` are not respelled."""

    rate: float = 1.0
    hall: bool = False
    user_words: Collection[str] = ()


def setting_of(utterance: Utterance) -> Setting:
    """The caller's setting. It travels on the utterance, because `Voice.speak` has no room for it."""
    return getattr(utterance, "setting", Setting())


def plain(words: str) -> str:
    """Letters, digits and blanks only, so that no engine finds ``[[phonemes]]``, a tag or a command."""
    return _NOT_WORDS.sub(" ", unicodedata.normalize("NFC", _INVISIBLE.sub("", words))).strip()


def breaths(utterance: Utterance) -> list[Phrase]:
    """The plain words from each pause to the next. They are slow if any of them is."""
    phrases: list[Phrase] = []
    pending: list[str] = []
    kind: type[Phrase] = BriskPhrase
    for phrase in utterance.phrases:
        words, pause = plain(phrase.words).split(), phrase.pause
        pending += words
        if words and not isinstance(phrase, BriskPhrase):
            kind = Phrase
        if pending and pause != "none":
            phrases.append(kind(" ".join(pending), pause))
            pending, kind = [], BriskPhrase
        elif phrases and not pending and MILLISECONDS[pause] > MILLISECONDS[phrases[-1].pause]:
            phrases[-1] = phrases[-1]._replace(pause=pause)
    if pending:
        phrases.append(kind(" ".join(pending)))
    if not phrases:
        raise EmptyInputError(Message("There is nothing to say"))
    return phrases


def with_pauses(
    utterance: Utterance,
    say: Callable[[str, float], Audio],
    phonemiser: Phonemiser = "espeak",
    brisk: float = 1.0,
    slow_pause: int = 0,
) -> Audio:
    """Have ``say`` speak each breath alone, respelled, and put silence between: no engine can skip that.

    ``say`` gets the text and a rate: the caller's, which is multiplied by ``brisk`` for a `BriskPhrase`.
    The pause after any other phrase lasts at least ``slow_pause`` milliseconds.
    """
    setting = setting_of(utterance)
    pieces: list[Audio] = []
    said: dict[tuple[str, float], Audio] = {}
    for text, is_brisk, milliseconds in _engine_texts(utterance, phonemiser):
        asked = text, setting.rate * (brisk if is_brisk else 1)
        if asked not in said:
            audio = say(*asked)
            silent = is_silent(audio)
            # A lost number sends the wrong crew. A script that the engine lacks must not cost the alarm.
            if silent and _SAYABLE.search(text):
                raise VoiceError(Message("no sound came for “{words}”", words=text[:-1]))
            said[asked] = for_hall(audio) if setting.hall and not silent else audio
        pieces += said[asked], silence(max(milliseconds, 0 if is_brisk else slow_pause), said[asked].rate)
    rate = pieces[0].rate
    edge = silence(_EDGE_MILLISECONDS, rate)
    return join([edge, *pieces[:-1], edge], rate)


def _engine_texts(utterance: Utterance, phonemiser: Phonemiser) -> Iterator[tuple[str, bool, int]]:
    """Each text as the engine gets it, whether it is brisk, and the milliseconds of silence after it."""
    setting = setting_of(utterance)
    phrases = breaths(utterance)
    for number, phrase in enumerate(phrases, 1):
        text, is_brisk = (
            respell(phrase.words, phonemiser, setting.user_words),
            isinstance(phrase, BriskPhrase),
        )
        if (
            setting.hall
            and not is_brisk
            and phrase.pause == "group"
            and (keyword := _BEFORE_PLACE.search(text))
        ):
            yield text[: keyword.end()] + ",", False, MILLISECONDS["group"]
            text = text[keyword.end() :].lstrip()
        # Punctuation sets the intonation: the pitch falls at a full stop, and stays up at a comma.
        ends_sentence = number == len(phrases) or phrase.pause == "sentence"
        yield text + ("." if ends_sentence else ","), is_brisk, MILLISECONDS[phrase.pause]


class Deadline:
    """The moment after which nobody waits for a voice."""

    def __init__(self, timeout: float) -> None:
        self._timeout = timeout
        self._end = time.monotonic() + timeout

    @property
    def passed(self) -> bool:
        return time.monotonic() >= self._end

    def error(self) -> VoiceError:
        return VoiceError(Message("no audio within {seconds} seconds", seconds=f"{self._timeout:g}"))

    def remaining(self) -> float:
        """The seconds that are left. Raises if there are none."""
        left = self._end - time.monotonic()
        if left <= 0:
            raise self.error()
        return min(left, threading.TIMEOUT_MAX)

    @contextmanager
    def holding(self, lock: threading.Lock) -> Iterator[None]:
        """Hold the lock, if it comes free in time."""
        if not lock.acquire(timeout=self.remaining()):
            raise self.error()
        try:
            yield
        finally:
            lock.release()


def require(module: str, extra: str) -> None:
    """Import an engine's package, or name the extra that brings it."""
    try:
        importlib.import_module(module)
    except ImportError as cause:
        message = Message("install the extra opta-plugins[{extra}] ({cause})", extra=extra, cause=str(cause))
        raise MissingExtraError(message) from cause
