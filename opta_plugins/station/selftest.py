"""Check each part of a station, and play a test alarm."""

from __future__ import annotations

import threading
from collections.abc import Iterator
from functools import partial

from hostspecs import FileError, Finding, Message, OptaError

from . import journal_file
from .assembly import Assembly
from .conditions import Condition
from .running import keep_running, open_endpoint, start

_PATIENCE_SECONDS = 25


def selftest(parts: Assembly) -> Iterator[Finding]:
    """A finding for each part, as soon as it is known. One of the severity ``info`` is good news."""
    yield from list(parts.faults()) or [_good(Message("The station's files are in order"))]
    yield from _own_units(parts)
    yield from _journal(parts)
    yield _http(parts)
    yield from _sources(parts)
    yield from _sound(parts)
    parts.monitor.call()
    amplifier = parts.station.announcer.amplifier
    for condition in (amplifier.before.condition, amplifier.after.condition, parts.monitor.condition):
        if condition.known.is_set():
            yield _state(condition)


def _own_units(parts: Assembly) -> Iterator[Finding]:
    for written in parts.file.own.units:
        try:
            name = parts.host.resolve(written).call_name
        except OptaError:
            yield _good(
                Message("The own unit {unit!r} is no call name. Alarms must write it just so", unit=written)
            )
        else:
            yield _good(Message("The own unit {unit!r} is {name}", unit=written, name=name))


def _journal(parts: Assembly) -> Iterator[Finding]:
    if path := parts.journal_path:
        try:
            journal_file.check(path)
        except FileError as error:
            parts.station.journal.condition.fails(error.message)
        yield _state(parts.station.journal.condition)


def _http(parts: Assembly) -> Finding:
    try:
        endpoint = open_endpoint(parts)
    except OptaError as error:
        return Finding(error.code, "error", error.message)
    endpoint.socket.close()
    if reason := parts.disabled.get("http"):
        return Finding("part-failed", "error", Message("{part}: {reason}", part="[http]", reason=reason))
    return _good(Message("A webhook can send to {url}", url=f"{endpoint.url}v1/alarms"))


def _sources(parts: Assembly) -> Iterator[Finding]:
    """What the sources deliver is not played, because the loop that plays is not started."""
    stopped = threading.Event()
    for name, source in parts.sources(is_selftest=True).items():
        start(name, partial(keep_running, source.run, parts.condition(name), stopped))
    for condition in parts.conditions.values():
        if not condition.known.wait(_PATIENCE_SECONDS):
            condition.fails(Message("It does not answer"))
        yield _state(condition)
    stopped.set()


def _sound(parts: Assembly) -> Iterator[Finding]:
    announcer = parts.station.announcer
    announcer.voices.try_all()
    if named := announcer.voices.condition.problem:
        yield _state(announcer.voices.condition)
    if announcer.voices.name:
        yield _good(Message("The voice {voice} speaks", voice=announcer.voices.name))
    words = parts.wording.of_alarm(parts.test_alarm())
    yield _good(Message("You should now hear a gong, and: {words}", words=words.text))
    try:
        _, findings = announcer.play(lambda: words)
    finally:
        announcer.amplifier.switch_off()
    yield from (each for each in dict.fromkeys(findings) if each.message not in (named or ""))


def _state(condition: Condition) -> Finding:
    if problem := condition.problem:
        return Finding("part-failed", "error", problem)
    return _good(Message("{part} works", part=condition.title))


def _good(message: Message) -> Finding:
    return Finding("part-works", "info", message)
