"""Ask one voice for audio, in a thread that is abandoned if the voice exceeds its time limit."""

from __future__ import annotations

import re
import threading

from hostspecs import Audio, Finding, Message, OptaError, Utterance, Voice, VoiceError

from ..audio import RATES, is_silent
from .phrasing import Deadline

MAX_HUNG_CALLS = 4
_MAX_REASON = 300

# Python cannot stop a thread. Those that passed their limit are counted, so that they cannot pile up.
_overdue: list[_Call] = []
_overdue_lock = threading.Lock()


class _Call(threading.Thread):
    def __init__(self, voice: Voice, utterance: Utterance, timeout: float) -> None:
        super().__init__(name=f"opta voice {name_of(voice)}", daemon=True)
        self._job = (voice, utterance, timeout)
        self.answer: object = None
        self.failure: BaseException | None = None

    def run(self) -> None:
        voice, utterance, timeout = self._job
        try:
            self.answer = voice.speak(utterance, timeout)
        except BaseException as failure:
            self.failure = failure


def name_of(voice: Voice) -> str:
    """The name of the voice for findings, also if its ``name`` is missing or raises."""
    try:
        return _one_line(str(voice.name))
    except (Exception, SystemExit):
        return type(voice).__name__


def language_findings(voice: Voice) -> list[Finding]:
    """A warning, if the voice has a ``language`` such as "en-us" that is not German."""
    try:
        language = _one_line(getattr(voice, "language", None) or "de")
    except (Exception, SystemExit):
        return []
    if re.match("de(?![a-z])", language, re.IGNORECASE):
        return []
    message = Message(
        "The voice {voice} speaks {language}, not German, and will be hard to understand",
        voice=name_of(voice),
        language=language,
    )
    return [Finding("voice-not-german", "warning", message)]


def attempt(voice: Voice, utterance: Utterance, timeout: float) -> Audio:
    """The voice's audio, or a `VoiceError` with the reason why there is none."""
    call = _Call(voice, utterance, timeout)
    with _overdue_lock:
        _overdue[:] = [other for other in _overdue if other.is_alive()]
        hung = sum(other.name == call.name for other in _overdue)
    if hung >= MAX_HUNG_CALLS:
        raise VoiceError(Message("it still hangs in {count} earlier calls", count=hung))
    try:
        call.start()
    except RuntimeError as cause:
        raise VoiceError(_reason(cause)) from cause
    call.join(timeout)
    if call.is_alive():
        with _overdue_lock:
            _overdue.append(call)
        raise Deadline(timeout).error()
    if call.failure is not None:
        raise VoiceError(_reason(call.failure)) from call.failure
    return audible(call.answer)


def audible(answer: object) -> Audio:
    """The answer, if it is audio that can be heard."""
    if not isinstance(answer, Audio):
        raise VoiceError(Message("it gave {type} in place of Audio", type=type(answer).__name__))
    samples, rate = answer
    if not isinstance(samples, bytes | bytearray) or len(samples) % 2:
        raise VoiceError(Message("its samples are not bytes of 16-bit sound"))
    if not isinstance(rate, int) or rate not in RATES:
        raise VoiceError(Message("its rate is not from {low} to {high} hertz", low=RATES[0], high=RATES[-1]))
    audio = Audio(bytes(samples), rate)
    if is_silent(audio):
        raise VoiceError(Message("it is silent"))
    return audio


def _reason(failure: BaseException) -> str:
    try:
        if not isinstance(failure, OptaError):
            return _one_line(f"{type(failure).__name__}: {failure}".removesuffix(": "))
        message = failure.message
        if isinstance(message, Message) and message.isprintable() and len(message) <= 2 * _MAX_REASON:
            return message
        return _one_line(str(message))
    except Exception:
        return type(failure).__name__


def _one_line(text: str) -> str:
    """Make a server's or a plugin's error text safe for terminals and logs."""
    return "".join([char if char.isprintable() else " " for char in text[:_MAX_REASON]])
