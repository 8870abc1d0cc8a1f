import json
import re
import socket
import subprocess
import threading
from contextlib import ExitStack

import pytest

from opta_plugins import Audio, VoiceError
from opta_plugins.station.assembly import Assembly
from opta_plugins.station.running import open_endpoint, running
from speech.audio import is_silent

LOUD = b"\x00\x20\x00\xe0" * 100


class WritingVoice:
    """Its samples hold the words, so that the speaker can tell what it plays."""

    name = "writing voice"

    def __init__(self):
        self.free = threading.Event()
        self.free.set()
        self.calls = 0

    def speak(self, utterance, timeout):
        self.calls += 1
        assert self.free.wait(30)
        words = f"«{utterance.text}»".encode()
        return Audio(LOUD + words + b" " * (len(words) % 2), 16_000)


class Hall:
    """Stands in for the default speaker. ``heard`` has a text for each gong, with the words after it."""

    def __init__(self):
        self.free = threading.Event()
        self.free.set()
        self.held_from = None
        """The number of the gong at which it stops until it is set free."""
        self.broken = False
        self.refusals = 0
        self.sounds = []

    def play(self, audio):
        if self.broken:
            self.refusals += 1
            raise VoiceError("the cable is out")
        if is_silent(audio):
            return
        words = re.findall("«([\\w ,.]+)»", audio.samples.decode(errors="replace"))
        if not words and self.sounds.count(None) + 1 == self.held_from:
            self.free.clear()
        self.sounds.append(" ".join(words) or None)
        assert self.free.wait(30)

    @property
    def heard(self):
        return [each.strip() for each in " ".join(sound or "|" for sound in self.sounds).split("|")[1:]]


@pytest.fixture
def hall(monkeypatch):
    made = Hall()
    monkeypatch.setattr("speech.audio_player.play", made.play)
    monkeypatch.setattr("speech.audio_player.find_programs", list)
    monkeypatch.setattr("opta_plugins.station.players._SINK_QUERIES", ())
    yield made
    made.free.set()


@pytest.fixture
def voice():
    made = WritingVoice()
    yield made
    made.free.set()


@pytest.fixture
def station(tmp_path, hall, voice, client_at, eventually, monkeypatch):
    """Starts a station whose file has these lines, and gives its client."""
    monkeypatch.delenv("OPTA_TOKEN", raising=False)
    # A busy machine's disk is no fault of the station.
    monkeypatch.setattr("opta_plugins.station.journal._PATIENCE_SECONDS", 30)
    for module in ("journal", "playback", "voices"):
        monkeypatch.setattr(f"opta_plugins.station.{module}.RECHECK_SECONDS", 0.2)

    class Client(client_at):
        def __init__(self, port, parts, log, token):
            super().__init__(port)
            self.parts, self.log = parts, log
            self.bearer = {"Authorization": f"Bearer {token}"} if token else {}

        def send(self, payload=None, **keys):
            body = json.dumps(keys) if payload is None else payload
            reply = self.post("/v1/alarms", body.encode(), self.bearer)
            assert reply.status == 202, reply.body
            return reply.json

        def alarms(self, count=0):
            """In the order of their arrival, once there are so many and none is under way."""

            def settled():
                alarms = self.get("/v1/alarms", self.bearer).json["alarms"][::-1]
                under_way = {each["state"] for each in alarms} & {"waiting", "playing"}
                return len(alarms) >= count and not under_way and [alarms]

            return eventually(settled)[0]

        def states(self, count=0):
            return [each["state"] for each in self.alarms(count)]

        def health(self):
            return self.get("/health", self.bearer).json

        def source(self, name, state):
            """Wait until the source is in this state, and give its problem."""
            eventually(lambda: self.health()["sources"][name]["state"] == state)
            return self.health()["sources"][name]["problem"]

        @property
        def logged(self):
            return "\n".join(finding.message for finding in self.log)

    def start(*settings, token="", lines=None):
        path, log = tmp_path / "wache.toml", []
        text = "\n".join(["format = 1", *settings, "[http]", "port = 0", f"token = '{token}'"])
        path.write_text(text, encoding="utf-8")
        parts = Assembly(path, log.extend)
        parts.voices.append(voice)
        endpoint = open_endpoint(parts)
        client = Client(endpoint.socket.getsockname()[1], parts, log, token)
        run = stack.enter_context(ExitStack())
        run.enter_context(running(parts, endpoint, "en", lines))
        client.stop = run.close
        assert parts.station.announcer.voices.condition.known.wait(30)
        return client

    with ExitStack() as stack:
        yield start


@pytest.fixture
def free_port():
    with socket.create_server(("127.0.0.1", 0)) as trial:
        return trial.getsockname()[1]


@pytest.fixture
def broker(program, tmp_path_factory, free_port, eventually):
    """A Mosquitto on loopback, which is not started yet."""
    executable, folder = program("mosquitto"), tmp_path_factory.mktemp("broker")

    class Broker:
        port, process = free_port, None

        def start(self, *settings):
            # Started by root, it would change to a user who cannot read this folder.
            lines = ["user root", f"listener {self.port} 127.0.0.1", "allow_anonymous true", *settings]
            lines += ["persistence true", f"persistence_location {folder}/"]
            (folder / "conf").write_text("\n".join(lines) + "\n", encoding="utf-8")
            self.process = subprocess.Popen([executable, "-c", folder / "conf"], stderr=subprocess.DEVNULL)
            eventually(self.listens)

        def listens(self):
            with socket.socket() as trial:
                return trial.connect_ex(("127.0.0.1", self.port)) == 0

        def stop(self):
            if self.process:
                self.process.terminate()
                self.process.wait(30)

    made = Broker()
    yield made
    made.stop()
