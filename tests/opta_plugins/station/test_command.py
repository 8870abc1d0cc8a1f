"""The command in real processes, with a file for a speaker. The guide's commands are run as they stand."""

import json
import os
import re
import socket
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import quote

import pytest
import yaml

from opta_plugins import Audio
from opta_plugins.cli import main, make_parser
from opta_plugins.station.config import read_file
from opta_plugins.station.players import Command
from opta_plugins.station.programs import Program
from opta_plugins.station.redaction import Secrets
from speech.audio import seconds
from speech.audio_files import read_wav
from speech.audio_signals import gong

DOCS = Path(__file__).parents[3] / "docs"
GUIDE = (DOCS / "wache.md").read_text("utf-8")
HANGING_PLUGIN = """
import threading
from opta_plugins import hookimpl

@hookimpl
def opta_read_alarm(payload):
    if payload == "hang":
        threading.Event().wait()
"""


def blocks(text, language):
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.S | re.M)


@pytest.fixture
def machine(tmp_path, monkeypatch):
    """A folder with `opta` on the PATH, and with a system player that copies its sound into heard/."""
    programs = {
        "opta": f'exec "{sys.executable}" -m opta_plugins "$@"',
        "pactl": "cat sink",
        "pw-play": 'cp "$1" part && mv part "heard/$(ls heard | wc -l).wav"',
    }
    for folder in ("bin", "heard"):
        (tmp_path / folder).mkdir()
    for name, script in programs.items():
        (tmp_path / "bin" / name).write_text(f"#!/bin/sh\n{script}\n", encoding="utf-8")
        (tmp_path / "bin" / name).chmod(0o700)
    (tmp_path / "sink").write_text("Default Sink: alsa_output.usb", encoding="utf-8")
    monkeypatch.setenv("PATH", str(tmp_path / "bin"), prepend=os.pathsep)
    monkeypatch.setenv("no_proxy", "*")
    monkeypatch.delenv("OPTA_TOKEN", raising=False)
    monkeypatch.chdir(tmp_path)
    return tmp_path


@contextmanager
def started(command, **streams):
    """The station must end on SIGTERM, whatever its state."""
    settings = {"stdin": subprocess.DEVNULL, "stderr": subprocess.PIPE} | streams
    with subprocess.Popen(["sh", "-c", f"exec {command}"], text=True, **settings) as child:
        try:
            yield child
            child.terminate()
            assert child.wait(20) == 0
        finally:
            child.kill()


def port_of(child):
    return int(re.search(r"http://127.0.0.1:(\d+)/", child.stderr.readline())[1])


def write(*lines):
    Path("wache.toml").write_text("\n".join(["format = 1", "[http]", "port = 0", *lines]), encoding="utf-8")


def test_the_guide(machine, free_port, client_at, eventually, program):
    program("curl")
    guide = GUIDE.replace(":8000", f":{free_port}")
    commands = [
        line
        for block in blocks(guide, "sh")
        if "nicht ausprobiert" not in block
        for line in block.splitlines()
    ]
    init, test, start, first, webhook, piped = commands
    file, station = machine / "wache.toml", client_at(free_port)

    def run(command):
        return subprocess.run(
            command, shell=True, check=True, capture_output=True, text=True, timeout=120
        ).stdout

    def edit(old, new):
        assert old in file.read_text("utf-8")
        file.write_text(file.read_text("utf-8").replace(old, new, 1), encoding="utf-8")

    def played(count, query=""):
        def texts():
            alarms = station.get(f"/v1/alarms?state=played&{query}").json["alarms"]
            return len(alarms) == count and alarms[0]["text"]

        return eventually(texts)

    run(init)
    edit("port = 8000", f"port = {free_port}")
    assert "Alles in Ordnung" in run(test)
    sounds = [seconds(read_wav(each)) for each in sorted(machine.glob("heard/*"))]
    assert (sounds[0], sum(sounds[1:]) > 5) == (seconds(gong(16_000)), True)
    with started(start) as child:
        assert port_of(child) == free_port
        run(first)
        assert "Zimmerbrand. Hauptstraße zwölf" in played(1)
    assert len(list(machine.glob("heard/*"))) >= len(sounds) + 2

    for name, table in zip(("fahrzeuge.csv", "aussprache.csv"), blocks(guide, "csv"), strict=True):
        (machine / name).write_text(table, encoding="cp1252")
    command, output = blocks(guide, "console")[0].removeprefix("$ ").split("\n", 1)
    assert run(command) == output

    # Each setting is in order. Those that name another machine, or open a port to others, are not run.
    local = file.read_text("utf-8")
    for block in blocks(guide, "toml"):
        edit(
            *(
                (block.split("\n")[0] + "\n", block)
                if block[0] == "["
                else ("format = 1\n", f"format = 1\n{block}")
            )
        )
    settings, faults = read_file(file)
    assert (faults, settings.own.only, settings.mqtt.topic) == ([], True, ("alarm/#",))
    token = settings.http.token
    file.write_text(local, encoding="utf-8")
    edit("[http]\n", f"[http]\ntoken = '{token}'\n")

    feeder, _, start = piped.partition(" | ")
    with started(start, stdin=subprocess.PIPE) as child:
        child.stdin.write(run(feeder))
        child.stdin.close()
        port_of(child)
        # The journal has kept the alarm of the first run.
        assert "Baum auf Straße" in played(2, f"token={token}")
        run(webhook)
        assert "Scheunenbrand" in played(3, f"token={token}")
        (url,) = yaml.safe_load(blocks(guide, "yaml")[0])[0]["config"]["pocsag"]
        url = url.format(RIC="1234567", SRIC="1", MSG=quote("Ölspur Ring 3"))
        run(f"curl '{url}'")
        assert "Ölspur" in played(4, f"token={token}")
        child.terminate()
        log = child.stderr.read()
    assert "Alarm 3 von Webhook: angesagt" in log
    assert [word for word in (token, "Ölspur", "Scheunenbrand") if word in log] == []


def test_the_recipe_for_rtp(machine, program):
    program("ffmpeg")
    with socket.socket(type=socket.SOCK_DGRAM) as loudspeaker:
        loudspeaker.bind(("127.0.0.1", 0))
        (recipe,) = blocks((DOCS / "station.md").read_text("utf-8"), "toml")
        write(re.sub(r"rtp://[\d.:]+", f"rtp://127.0.0.1:{loudspeaker.getsockname()[1]}", recipe))
        second = Audio(gong(16_000).samples[:32_000], 16_000)
        Command(Program(read_file(machine / "wache.toml")[0].output.command, machine, Secrets()), 60).play(
            second
        )
        loudspeaker.settimeout(30)
        sound = b""
        while len(sound) < 8000:
            packet = loudspeaker.recv(2000)
            # RFC 3550: version 2, and RFC 3551: payload type 0 is PCMU.
            assert (packet[0], packet[1] & 0x7F, len(packet) <= 172) == (0x80, 0, True)
            sound += packet[12:]
    assert (len(sound), len(set(sound)) > 100) == (8000, True)


def test_sigterm_ends_it_while_a_plugin_the_player_and_the_log_hang(
    machine, monkeypatch, client_at, eventually
):
    (machine / "hanging.py").write_text(HANGING_PLUGIN, encoding="utf-8")
    (machine / "hanging-1.dist-info").mkdir()
    (machine / "hanging-1.dist-info/METADATA").write_text("Name: hanging\nVersion: 1\n", encoding="utf-8")
    (machine / "hanging-1.dist-info/entry_points.txt").write_text(
        "[opta]\nhanging = hanging", encoding="utf-8"
    )
    player = ["sh", "-c", "echo $$ > part; mv part player; exec sleep 60"]
    write("[alarms]", "log_text = true", "journal = false", "[output]", f"command = {json.dumps(player)}")
    with started("opta station wache.toml --hook-timeout 600", stdin=subprocess.PIPE) as child:
        station = client_at(port_of(child))
        # Nobody reads the log, and these lines fill its pipe.
        for _ in range(300):
            assert station.post("/v1/alarms", keyword="Brand", location="Hinter dem Hof " * 20).status == 202
        child.stdin.write("hang\n")
        child.stdin.flush()
        eventually((machine / "player").exists)
        assert station.get("/health").status == 200
    state = Path("/proc", (machine / "player").read_text().strip(), "stat")
    assert not state.exists() or ") Z" in state.read_text()


def test_hooks_have_a_time_limit_by_default():
    assert make_parser(["station"]).parse_args(["station", "wache.toml"]).hook_timeout == 2


def test_the_test_names_each_fault_and_still_plays(machine, free_port, capsys):
    write("[mqtt]", f"port = {free_port}", "[poll]", f"url = 'http://127.0.0.1:{free_port}/?key=geheim'")
    Path("wache.toml").write_text(f"lexicon = 'fehlt.csv'\nlnad = 'BY'\n{Path('wache.toml').read_text()}")
    assert main(["station", "wache.toml", "--test"]) == 1
    printed = capsys.readouterr().out
    faults = re.findall("^FAULT +(.*)", printed, re.M)
    for fault, cause in zip(faults, ("Did you mean land?", "fehlt.csv", "mqtt", "poll"), strict=True):
        assert cause in fault
    assert "geheim" not in printed
    assert len(list(machine.glob("heard/*"))) >= 2


def test_the_test_names_a_player_that_fails(machine, capsys):
    write("[output]", "command = ['sh', '-c', 'echo no such card >&2; exit 3']")
    assert main(["station", "wache.toml", "--test"]) == 1
    assert re.findall("^FAULT +(.*)", capsys.readouterr().out, re.M) == [
        "sh ended with status 3. no such card"
    ]


@pytest.mark.skipif(sys.platform != "linux", reason="sound servers")
def test_the_test_names_a_dummy_sink(machine, capsys):
    write()
    (machine / "sink").write_text("Default Sink: auto_null", encoding="utf-8")
    assert main(["station", "wache.toml", "--test"]) == 1
    (fault,) = re.findall("^FAULT +(.*)", capsys.readouterr().out, re.M)
    assert "No sound device is connected" in fault


def test_no_secret_is_in_the_log_or_the_test(machine, capsys, client_at):
    write("[mqtt]", "host = 'mqtt://wache:s3-cr3t!@..'")
    assert main(["station", "wache.toml", "--test"]) == 1
    with started("opta station wache.toml") as child:
        station = client_at(port_of(child))
        shown = [capsys.readouterr().out, child.stderr.readline(), station.get("/health").body.decode()]
    assert [("No broker" in each, "s3-cr3t" in each) for each in shown] == [(True, False)] * 3


def test_what_stops_the_start(machine, capsys):
    assert main(["station", "wache.toml"]) == 1
    assert "opta station wache.toml --init" in capsys.readouterr().err
    write("host = '0.0.0.0'")
    assert main(["station", "wache.toml"]) == 2
    assert "set token under [http]" in capsys.readouterr().err
    with socket.create_server(("127.0.0.1", 0)) as taken:
        Path("wache.toml").write_text(f"format = 1\n[http]\nport = {taken.getsockname()[1]}")
        assert main(["station", "wache.toml"]) == 1
    assert "Does the station run already?" in capsys.readouterr().err


def test_without_the_extra_the_file_is_written_and_the_extra_named(machine):
    script = (
        "import sys; sys.modules.update(starlette=None, pydantic=None, uvicorn=None, paho=None);"
        "from opta_plugins.cli import main; print(main(['station', 'a', '--init']), main(['station', 'a']))"
    )
    result = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, timeout=60)
    assert (result.stdout.split()[-2:], "opta-plugins[station]" in result.stderr) == (["0", "1"], True)
