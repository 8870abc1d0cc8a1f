import http.client
import json
import socket
import threading
import time
from contextlib import ExitStack, contextmanager
from typing import NamedTuple

import pytest
import uvicorn

from opta_plugins import Audio, Host
from opta_plugins.service.app import create_app
from opta_plugins.service.settings import Limits, Settings


class Reply(NamedTuple):
    status: int
    headers: http.client.HTTPMessage
    body: bytes

    @property
    def json(self):
        assert self.headers["Content-Type"] == "application/json"
        return json.loads(self.body.decode("utf-8"))

    @property
    def refusal(self):
        """The status and the code of an error, whose shape is checked on the way."""
        assert list(self.json) == ["error"]
        assert list(self.json["error"]) == ["code", "message", "position"]
        return self.status, self.json["error"]["code"]

    @property
    def message(self):
        return self.json["error"]["message"]


class Client:
    """Asks a service on loopback."""

    def __init__(self, port):
        self.port = port
        self.url = f"http://127.0.0.1:{port}/"

    def request(self, method, path, body=None, headers=None):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=30)
        try:
            connection.request(method, path, body, headers or {})
            reply = connection.getresponse()
            return Reply(reply.status, reply.headers, reply.read())
        finally:
            connection.close()

    def get(self, path, headers=None):
        return self.request("GET", path, None, headers)

    def post(self, path, body=None, headers=None, **keys):
        return self.request("POST", path, json.dumps(keys).encode() if body is None else body, headers)

    def unit(self, name, **keys):
        (unit,) = self.post("/v1/resolve", names=[name], **keys).json["results"]
        return unit


class HeldVoice:
    """Half a second of a tone, once it is released."""

    name = "test voice"

    def __init__(self):
        self.started = threading.Semaphore(0)
        self.released = threading.Event()
        self.released.set()
        self.heard = []

    def speak(self, utterance, timeout):
        self.heard.append(utterance.text)
        self.started.release()
        assert self.released.wait(30)
        return Audio(b"\x00\x20\x00\xe0" * 4000, 16_000)


@contextmanager
def running(host=None, watcher=None, limits=None, **settings):
    app = create_app(
        host or Host(discover=False), Settings(limits=Limits(**limits or {}), **settings), watcher
    )
    server = uvicorn.Server(uvicorn.Config(app, log_config=None, access_log=False, ws="none", loop="asyncio"))
    with socket.create_server(("127.0.0.1", 0)) as listener:
        thread = threading.Thread(target=server.run, args=([listener],), daemon=True)
        thread.start()
        try:
            yield Client(listener.getsockname()[1])
        finally:
            server.should_exit = True
            thread.join(30)


@pytest.fixture(scope="module")
def service():
    with running(voices=[HeldVoice()]) as client:
        yield client


@pytest.fixture
def serve():
    """Starts a service with these settings, for one test."""
    with ExitStack() as stack:
        yield lambda *arguments, **settings: stack.enter_context(running(*arguments, **settings))


@pytest.fixture
def voice():
    held = HeldVoice()
    yield held
    held.released.set()


@pytest.fixture
def client_at():
    return Client


@pytest.fixture
def eventually():
    def wait(condition):
        deadline = time.monotonic() + 30
        while not (value := condition()):
            assert time.monotonic() < deadline, "the condition never came true"
            time.sleep(0.02)
        return value

    return wait
