import os
import socket
import sys
import threading
import time
import uuid
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
import uvicorn

from opta_plugins.station import watch

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="systemd")


@pytest.fixture
def monitor(monkeypatch):
    monkeypatch.setenv("no_proxy", "*")
    monkeypatch.setattr(watch, "MONITOR_SECONDS", 0.05)
    monkeypatch.setattr(watch, "_LOOK_SECONDS", 0.01)

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            server.calls += 1
            self.wfile.write(f"HTTP/1.0 {server.status} -\r\n\r\n<html>{self.path}</html>".encode())

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.calls, server.status = 0, 200
        server.lines = "[watch]", f"url = 'http://127.0.0.1:{server.server_port}/geheim'"
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.shutdown()


@pytest.fixture(params=["path", "abstract"])
def systemd(request, tmp_path_factory, monkeypatch):
    name = f"@{uuid.uuid4()}" if request.param == "abstract" else str(tmp_path_factory.mktemp("s") / "n")
    with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as listener:
        listener.bind(name.replace("@", "\0"))
        listener.settimeout(20)
        monkeypatch.setenv("NOTIFY_SOCKET", name)
        monkeypatch.setenv("WATCHDOG_USEC", "100000")
        monkeypatch.setenv("WATCHDOG_PID", str(os.getpid()))
        yield listener


def is_quiet(monitor):
    calls = monitor.calls
    time.sleep(0.3)
    return monitor.calls == calls


def test_the_monitor_is_called_only_while_all_is_well(station, hall, monitor, eventually):
    client = station(*monitor.lines)
    eventually(lambda: monitor.calls > 2)
    hall.broken = True
    client.send(title="Brand")
    eventually(lambda: is_quiet(monitor))
    hall.broken = False
    eventually(lambda: not is_quiet(monitor))


def test_the_monitor_is_not_called_while_the_loop_hangs(station, hall, monitor, eventually, monkeypatch):
    client = station(*monitor.lines)
    eventually(lambda: monitor.calls)
    hall.free.clear()
    monkeypatch.setattr(watch, "PATIENCE_SECONDS", -1000)
    client.send(title="Brand")
    eventually(lambda: is_quiet(monitor))
    assert client.health()["faults"] == []


def test_a_monitor_that_fails_is_reported_and_called_again(station, monitor, eventually):
    monitor.status = 404
    client = station(*monitor.lines)
    (fault,) = eventually(lambda: client.health()["faults"])
    assert (fault["part"], "404" in fault["problem"], "geheim" in client.logged) == ("watch", True, False)
    monitor.status = 200
    eventually(lambda: not client.health()["faults"])


@on_linux
def test_the_watchdog_is_fed_through_a_long_sound_but_not_for_a_hung_loop(
    systemd, station, hall, monkeypatch, eventually
):
    client = station()
    eventually(lambda: systemd.recv(100) == b"READY=1")
    assert systemd.recv(100) == b"WATCHDOG=1"
    # Only the length of the sound is now left as the loop's allowance.
    monkeypatch.setattr(watch, "PATIENCE_SECONDS", 0)
    monkeypatch.setattr("opta_plugins.station.announcer.seconds", lambda audio: 3600)
    hall.free.clear()
    client.send(title="Brand")
    eventually(lambda: hall.sounds)
    assert {systemd.recv(100) for _ in range(40)} == {b"WATCHDOG=1"}
    assert client.parts.station.announcer.heartbeat.is_alive
    client.parts.station.announcer.heartbeat.beat(0)
    systemd.settimeout(0.5)
    with pytest.raises(TimeoutError):
        for _ in range(1000):
            systemd.recv(100)


def test_a_server_that_crashes_is_started_again_on_its_port(station, monkeypatch, eventually):
    tick, crashes = uvicorn.Server.on_tick, [ValueError("too many file descriptors in select()")]

    async def crashing(server, counter):
        if crashes:
            raise crashes.pop()
        return await tick(server, counter)

    monkeypatch.setattr(uvicorn.Server, "on_tick", crashing)
    client = station()
    eventually(lambda: "works again" in client.logged)
    client.send(title="Brand")
    assert client.states(1) == ["played"]
