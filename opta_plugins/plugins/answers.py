"""What each hook may answer. A function here returns the answer in its usual form, or raises."""

from __future__ import annotations

import unicodedata
from collections.abc import Callable, Iterable, Mapping
from typing import Any, get_args

from hostspecs import Alarm, BuildError, CallName, Finding, NoAlarmError, Opta, Part, Voice
from hostspecs.messages import Severity
from hostspecs.names import Certainty, PartKind

from .. import lazy

MAX_TEXT = 200
REFUSALS: dict[str, tuple[type[Exception], ...]] = {
    "opta_build": (BuildError,),
    "opta_read_alarm": (NoAlarmError,),
}
"""The exceptions that a hook may raise as its answer. They are no failure, and reach the caller."""

_KINDS = frozenset(get_args(PartKind))
_CERTAINTIES = frozenset(get_args(Certainty))
_SEVERITIES = frozenset(get_args(Severity))


class NameFromText(CallName):
    """A name that a plugin gave as a string, which cannot say what type the unit has."""


def accepted(hook: str, answer: Any, arguments: Mapping[str, Any]) -> Any:
    """The answer to a call of the hook with these arguments, in its usual form."""
    return label(answer, arguments) if hook == "opta_display" else _CHECKS[hook](answer)


def _wrong(expected: str, answer: object) -> TypeError:
    return TypeError(f"expected {expected}, not {answer!r:.80}")


def text(answer: Any) -> str:
    """A place or a spoken form."""
    if isinstance(answer, str) and len(answer) <= MAX_TEXT:
        cleaned = " ".join(unicodedata.normalize("NFC", answer).split())
        if cleaned.isprintable() and any(map(str.isalnum, cleaned)):
            return cleaned
    raise _wrong(f"text of 1 to {MAX_TEXT} printable characters", answer)


def call_name(answer: Any) -> CallName:
    """A call name, as parts or as it is written."""
    if not isinstance(answer, CallName):
        return NameFromText(*lazy.split_any_name(text(answer)))
    parts, certainty, unit_type, candidates, found, zwo = answer
    if type(parts) is not tuple or type(candidates) is not tuple or type(found) is not tuple:
        parts = _listed(parts, "a tuple of parts")
        return call_name(CallName(parts, certainty, unit_type, _texts(candidates), findings(found), zwo))
    for part in parts:
        if type(part) is not Part:
            raise _wrong("a Part", part)
        kind, written, before, spoken = part
        if not (kind in _KINDS and written and (before + written).isprintable()):
            raise _wrong("a Part of a known kind with printable text", part)
        if spoken is not None and not isinstance(spoken, str):
            raise _wrong("a Part whose spoken form is text", part)
    if not parts or certainty not in _CERTAINTIES:
        raise _wrong("a CallName with parts and a known certainty", answer)
    if unit_type is not None:
        _texts([unit_type])
    if not isinstance(zwo, bool):
        raise _wrong("True or False for zwo", zwo)
    _texts(candidates)
    findings(found)
    return answer


def _listed(answer: Any, expected: str) -> tuple[Any, ...]:
    if type(answer) is not list and (
        isinstance(answer, str | bytes | Mapping) or not isinstance(answer, Iterable)
    ):
        raise _wrong(expected, answer)
    return tuple(answer)


def _texts(answer: object) -> tuple[str, ...]:
    listed = _listed(answer, "a sequence of strings")
    for each in listed:
        if not isinstance(each, str):
            raise _wrong("a string", each)
    return listed


def _require_finding(finding: object) -> None:
    if not (
        isinstance(finding, Finding)
        and finding.severity in _SEVERITIES
        and isinstance(finding.code, str)
        and isinstance(finding.message, str)
    ):
        raise _wrong("a Finding with a known severity", finding)


def findings(answer: Any) -> tuple[Finding, ...]:
    """Findings, of which a single one may stand alone."""
    listed = (answer,) if isinstance(answer, Finding) else _listed(answer, "a list of findings")
    for finding in listed:
        _require_finding(finding)
    return listed


def label(answer: Any, arguments: Mapping[str, Any]) -> str:
    """A label in Unicode, which fits the space once it is in the character set that was asked for."""
    space = lazy.Space(arguments["width"], arguments["lines"], arguments["charset"])
    if not isinstance(answer, str) or space.take(answer) is None:
        raise _wrong(f"a label of at most {space.lines} x {space.width} cells", answer)
    return answer


def address(answer: Any) -> Opta:
    """An exact address."""
    if not isinstance(answer, str):
        raise _wrong("an Opta", answer)
    return Opta(answer)


def alarm(answer: Any) -> Alarm:
    """An alarm, which has checked its own fields."""
    if not isinstance(answer, Alarm):
        raise _wrong("an Alarm", answer)
    findings(answer.findings)
    return answer


def entries(answer: Any) -> dict[str, str]:
    """Lexicon entries."""
    if not isinstance(answer, Mapping):
        raise _wrong("a mapping of written forms to words", answer)
    return {text(written): text(words) for written, words in answer.items()}


def voices(answer: Any) -> tuple[Voice, ...]:
    """Voices that are ready to speak."""
    listed = _listed(answer, "a list of voices")
    for voice in listed:
        if isinstance(voice, type) or not (isinstance(voice, Voice) and isinstance(voice.name, str)):
            raise _wrong("a voice: an instance with a name and a speak method", voice)
    return listed


_CHECKS: dict[str, Callable[[Any], Any]] = {
    **dict.fromkeys(("opta_place", "opta_speech"), text),
    **dict.fromkeys(("opta_call_name", "opta_read_name", "opta_adapt"), call_name),
    "opta_check": findings,
    "opta_build": address,
    "opta_read_alarm": alarm,
    "opta_lexicon": entries,
    "opta_voices": voices,
}
