"""Put a station together from its file. What is broken is left out, and becomes a finding."""

from __future__ import annotations

import os
import threading
from collections.abc import Iterable, Iterator
from datetime import datetime, timezone
from functools import partial
from importlib.util import find_spec
from pathlib import Path
from typing import Any, Protocol

from hostspecs import Alarm, Finding, Message, Voice
from hostspecs._settings import read_settings
from hostspecs.files import FilePath
from speech.announcement import usable_template
from speech.voices.chain import gong_alone
from speech.voices.piper import PiperVoice
from speech.voices.wyoming import WyomingVoice

from ..host import Host
from ..service.listening import TOKEN_VARIABLE
from ..service.reloading import Watcher
from .amplifier import Amplifier, Switch
from .announcer import Announcer
from .conditions import Condition, Report
from .config import Mqtt, read_table
from .journal import Journal
from .players import Command, Speaker
from .precautions import secured
from .programs import Program
from .redaction import Secrets
from .sources.lines import LineSource
from .sources.poll import PollSource
from .station import Station
from .voices import Voices
from .watch import Monitor
from .wording import Wording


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
        table = read_settings(path)
        file, findings = read_table(table, path)
        file, self.disabled = secured(table, path, file, findings)
        """Why a section is out of use, by its name."""
        self.file = file
        self.secrets = Secrets.of(table, os.environ.get(TOKEN_VARIABLE, "").strip())
        self.report = report
        self.started = datetime.now(timezone.utc)
        self._path = path.absolute()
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

        voices = Voices(self.host, self.voices, file.voice, report, file.alarms.log_text)
        announcer = self._announcer(voices)
        self.wording = Wording(self.host, self.template, file.speech)
        journal = Journal(self.journal_path, report)
        self.station = Station(self.host, self.wording, announcer, journal, file, self.secrets, report)
        self.conditions: dict[str, Condition] = {}
        """Of the sources."""
        self.monitor = Monitor(None if "watch" in self.disabled else file.watch.url, report)
        if "watch" in self.disabled:
            self.monitor.condition.fails(self.disabled["watch"])

    def _announcer(self, voices: Voices) -> Announcer:
        output, report = self.file.output, self.report
        command, before, after = (
            Program(words, self._path.parent, self.secrets) if words else None
            for words in (output.command, output.before, output.after)
        )
        amplifier = Amplifier(
            Switch("before", before, report), Switch("after", after, report), output.lead_in
        )
        return Announcer(
            voices, self.gong.audio, Command(command) if command else Speaker(), amplifier, report
        )

    @property
    def journal_path(self) -> Path | None:
        journal = self.file.alarms.journal
        return self._path.with_suffix(".sqlite") if journal is True else journal or None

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

    def sources(self, lines: Iterable[str] | None = None, *, is_selftest: bool = False) -> dict[str, Source]:
        """The sources that the file names, and these lines. A self-test has an MQTT session of its own."""
        file, station = self.file, self.station
        sources: dict[str, Source] = {}
        if "mqtt" in self.disabled:
            self.condition("mqtt").fails(self.disabled["mqtt"])
        elif file.mqtt != Mqtt() and not find_spec("paho"):
            self.condition("mqtt").fails(Message("It needs an extra: pip install 'opta-plugins[station]'"))
        elif file.mqtt != Mqtt():
            from .sources.mqtt import MqttSource

            take = partial(station.receive, "mqtt")
            sources["mqtt"] = MqttSource(
                file.mqtt, self.condition("mqtt"), take, None if is_selftest else self._path
            )
        if "poll" in self.disabled:
            self.condition("poll").fails(self.disabled["poll"])
        elif file.poll.url:
            sources["poll"] = PollSource(file.poll.url, file.poll.seconds, self.condition("poll"), station)
        if lines is not None:
            sources["stdin"] = LineSource(lines, self.condition("stdin"), station)
        return sources

    def test_alarm(self) -> Alarm:
        units = self.file.own.units or ["Florian Musterdorf 40/1"]
        return Alarm(keyword="Probe der Durchsage", location="Hauptstr. 12", units=units, test=True)
