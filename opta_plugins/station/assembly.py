"""Put a station together from its file. What is broken is left out, and becomes a finding."""

from __future__ import annotations

import threading
from collections.abc import Iterable, Iterator
from functools import partial
from importlib.util import find_spec
from pathlib import Path
from typing import Any, Protocol

from hostspecs import Alarm, Finding, Message, Utterance, Voice
from hostspecs.files import FilePath
from speech.announcement import usable_template
from speech.voices.chain import Recording, gong_alone
from speech.voices.piper import PiperVoice
from speech.voices.wyoming import WyomingVoice

from ..host import Host
from ..service.reloading import Watcher
from .announcer import Announcer
from .conditions import Condition, Report
from .config import Mqtt, read_file
from .own_units import Membership
from .players import Command, Speaker
from .sources.lines import LineSource
from .sources.poll import PollSource
from .station import Station


class Source(Protocol):
    def run(self, stopped: threading.Event) -> None:
        """Hand alarms to the station until it stops."""


class Assembly:
    """The parts of a station, none of which runs yet."""

    def __init__(
        self,
        path: Path,
        report: Report,
        *,
        schemes: Iterable[FilePath] = (),
        layouts: Iterable[FilePath] = (),
        **plugins: Any,
    ) -> None:
        """The keywords are the host's. Schemes and layouts come before those of the file."""
        file, findings = read_file(path)
        self.file = file
        self.report = report
        self.watcher = Watcher(file.directory, report) if file.directory else None
        self.host = Host(
            directory=file.directory,
            schemes=[*schemes, *file.scheme],
            lexicons=file.lexicon,
            layouts=[*layouts, *file.layout],
            lenient=True,
            land=file.land,
            zwo=file.speech.zwo,
            digits=file.speech.digits,
            long_types=file.speech.long_types,
            **plugins,
        )
        self.template, of_template = usable_template(file.template)
        self.gong = gong_alone(file.speech.gong or True)
        self.findings: list[Finding] = [*findings, *of_template, *self.gong.findings]
        """Those of the directory, the lexicon and the plugins are the host's."""
        self.voices: list[Voice] = []
        if file.voice.wyoming:
            self.voices.append(WyomingVoice(*file.voice.wyoming, file.voice.wyoming_voice))
        if file.voice.piper:
            self.voices.append(PiperVoice(file.voice.piper))

        player = Command(file.output.command, path.absolute().parent) if file.output.command else Speaker()
        announcer = Announcer(self._speak, self.gong.audio, player, report, file.alarms.log_text)
        self.announce = partial(
            self.host.announce, template=self.template, repeat=file.speech.repeat, group=file.speech.group
        )
        self.station = Station(
            self.host, self.announce, announcer, Membership(self.host, file.own), file.alarms, report
        )
        self.conditions: dict[str, Condition] = {}
        """Of the sources."""

    def faults(self) -> Iterator[Finding]:
        """What is wrong in the station's files and plugins."""
        yield from self.findings
        for finding in self.host.findings:
            if self.file.directory and finding.code.startswith("directory-"):
                message = Message("{file}: {fault}", file=self.file.directory.name, fault=finding.message)
                finding = finding._replace(message=message)
            yield finding

    def condition(self, source: str) -> Condition:
        title = Message("The source {source}", source=source)
        return self.conditions.setdefault(source, Condition(title, self.report))

    def sources(self, lines: Iterable[str] | None = None) -> dict[str, Source]:
        """The sources that the file names, and these lines."""
        file, station = self.file, self.station
        sources: dict[str, Source] = {}
        if file.mqtt != Mqtt() and not find_spec("paho"):
            self.condition("mqtt").fails(Message("It needs an extra: pip install 'opta-plugins[station]'"))
        elif file.mqtt != Mqtt():
            from .sources.mqtt import MqttSource

            sources["mqtt"] = MqttSource(file.mqtt, self.condition("mqtt"), partial(station.receive, "mqtt"))
        if file.poll.url:
            sources["poll"] = PollSource(file.poll.url, file.poll.seconds, self.condition("poll"), station)
        if lines is not None:
            sources["stdin"] = LineSource(lines, self.condition("stdin"), station)
        return sources

    def test_alarm(self) -> Alarm:
        units = self.file.own.units or ["Florian Musterdorf 40/1"]
        return Alarm(keyword="Probe der Durchsage", location="Hauptstr. 12", units=units, test=True)

    def _speak(self, words: Utterance, first: str) -> Recording:
        voice = self.file.voice
        # A voice that hung in the piece before must not cost its time again.
        voices = [each for each in (*self.voices, *self.host.voices) if each.name == first] or self.voices
        return self.host.speak(words, voices=voices, timeout=voice.timeout, rate=voice.rate, hall=voice.hall)
