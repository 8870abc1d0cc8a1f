"""What a station adds to /health: the state of each part, and what each fault means for the crews."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import datetime
from typing import Any, NamedTuple

from hostspecs import Message
from hostspecs.messages import Severity

from ..language import translate
from .assembly import Assembly
from .conditions import Condition


class Fault(NamedTuple):
    part: str
    severity: Severity
    """``error`` if alarms may be missed, and ``warning`` if they are still heard."""
    meaning: Message
    problem: str
    since: datetime | None


def health(parts: Assembly, lang: str) -> tuple[bool, dict[str, Any]]:
    """Whether the station is degraded, and its keys."""

    def shown(part: Condition) -> dict[str, Any]:
        problem = part.problem
        return {
            "state": part.state,
            "problem": problem and parts.secrets.hide(translate(problem, lang)),
            "since": timestamp(part.since),
        }

    station, voices = parts.station, parts.station.announcer.voices
    found = sorted(faults(parts), key=lambda fault: fault.severity != "error")
    return bool(found), {
        "sources": {name: shown(condition) for name, condition in parts.conditions.items()},
        "voice": {"name": voices.name, **shown(voices.condition)},
        "player": shown(station.announcer.player),
        "journal": shown(station.journal.condition),
        "waiting": len(station.playback.queue),
        "faults": [
            {
                "part": fault.part,
                "severity": fault.severity,
                "meaning": translate(fault.meaning, lang),
                "problem": parts.secrets.hide(translate(fault.problem, lang)),
                "since": timestamp(fault.since),
            }
            for fault in found
        ],
    }


def is_well(parts: Assembly) -> bool:
    """Whether an alarm would now arrive and be heard, and nothing else is amiss but the monitor itself."""
    announcer = parts.station.announcer
    has_started = all(
        each.state != "unknown" for each in (*parts.conditions.values(), announcer.voices.condition)
    )
    return (
        has_started and announcer.heartbeat.is_alive and all(each.part == "watch" for each in faults(parts))
    )


def faults(parts: Assembly) -> Iterator[Fault]:
    """All that is wrong with the station now."""
    announcer = parts.station.announcer
    watched: list[tuple[str, Severity, Message, Condition]] = [
        (name, "error", Message("No alarms can arrive by {source}", source=name), condition)
        for name, condition in parts.conditions.items()
    ]
    watched.append(("player", "error", Message("No alarm can be heard"), announcer.player))
    if announcer.voices.name:
        watched.append(("voice", "warning", Message("A spare voice speaks"), announcer.voices.condition))
    else:
        watched.append(("voice", "error", Message("Alarms have no words"), announcer.voices.condition))
    forgetting = Message("Alarms play, but the journal may forget some")
    watched.append(("journal", "warning", forgetting, parts.station.journal.condition))
    before, after = announcer.amplifier.before, announcer.amplifier.after
    watched.append(("before", "error", Message("The loudspeaker may stay off"), before.condition))
    watched.append(("after", "warning", Message("The loudspeaker may stay on"), after.condition))
    watched.append(("watch", "warning", Message("The monitor gets no sign of life"), parts.monitor.condition))
    for part, severity, meaning, condition in watched:
        if problem := condition.problem:
            yield Fault(part, severity, meaning, problem, condition.since)

    misnaming = Message("Units may be named wrongly")
    state = parts.watcher and parts.watcher.state
    if state and state.error:
        yield Fault("directory", "warning", misnaming, state.error.message, state.failed_at)
    for finding in parts.faults():
        if finding.severity != "info" and finding.code.startswith("directory-"):
            yield Fault("directory", "warning", misnaming, finding.message, parts.started)
        elif finding.severity != "info":
            yield Fault(
                "settings", "warning", Message("A setting is left out"), finding.message, parts.started
            )


def timestamp(moment: datetime | None) -> str | None:
    """With the station's own offset from UTC, so that a screen can show its wall clock."""
    return moment.astimezone().isoformat(timespec="seconds") if moment else None
