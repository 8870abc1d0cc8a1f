"""What `Host` does with free text, alarms and status messages, and how it records them."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from hostspecs import Alarm, Finding, Message, Options, Utterance, Voice
from speech.announcement import Template, announce, announce_status
from speech.announcement.units import NamedUnit
from speech.text import read_text
from speech.voices.chain import Recording, record

from ..lookup.resolver import Resolver
from ..lookup.unit import Unit
from ..places.in_text import PLACES
from ..reading.finder import find_units
from .alarm_reading import Source, ask, complete
from .unit_lists import UnitEntry, UnitLookup


@dataclass
class Announcer:
    """Serves one call of a `Host`. ``resolve`` is the host's cached lookup, with the same ``options``."""

    resolver: Resolver
    options: Options
    resolve: Callable[[str], Unit]

    def __post_init__(self) -> None:
        self._lookup = UnitLookup(self.resolver, self.options)
        self._unit_findings: list[Finding] = []

    def read(self, text: str) -> Utterance:
        return self._with_findings(read_text(text, self.options, self.resolver.lexicon, self._find, PLACES))

    def read_alarm(self, payload: Source) -> Alarm:
        alarm = ask(self.resolver.registry, payload, self.read)
        latest, *earlier = [complete(each, self._lookup)[0] for each in (alarm, *alarm.earlier)]
        return replace(latest, earlier=earlier)

    def announce(
        self, given: Alarm | Source, template: Template | None, repeat: bool, group: bool
    ) -> Utterance:
        alarm = given if isinstance(given, Alarm) else ask(self.resolver.registry, given, self.read)
        alarm, entries = complete(alarm, self._lookup)
        units = [self._named(entry) for entry in entries]
        self._unit_findings += [
            Finding("said-once", "info", Message("{unit!r} is listed twice, and is said once", unit=value))
            for label, reason, value in alarm.unsaid
            if (label, reason) == ("units", "repeated")
        ]
        said = announce(
            alarm, units, self.options, self.resolver.lexicon, self._find, PLACES, template, repeat, group
        )
        return self._with_findings(said)

    def status(self, name: str, status: int | str, variant: str) -> Utterance:
        unit = self._named(self._lookup.entry(name))
        return self._with_findings(
            announce_status(unit, status, self.options, self.resolver.lexicon, variant)
        )

    def speak(
        self, said: Utterance, voices: Sequence[Voice], failures: list[Finding], **sound: Any
    ) -> Recording:
        """``failures`` are those of the plugins that offer voices, and ``sound`` are keywords of `record`."""
        recording = record(said, voices, user_words=self.resolver.user_words, **sound)
        return recording._replace(findings=(*failures, *recording.findings))

    def _named(self, entry: UnitEntry) -> NamedUnit:
        if entry.unit is None:
            return NamedUnit(str(entry))
        self._unit_findings += entry.unit.findings
        return NamedUnit(str(entry), entry.unit.name, entry.unit.utterance)

    def _find(self, text: str) -> Iterator[tuple[int, int, Utterance]]:
        """The start, the end and the words of each name within free text."""
        for start, end, unit in find_units(text, self.resolve):
            self._unit_findings += unit.findings
            yield start, end, unit.utterance

    def _with_findings(self, said: Utterance) -> Utterance:
        return said._replace(findings=tuple(dict.fromkeys((*said.findings, *self._unit_findings))))
