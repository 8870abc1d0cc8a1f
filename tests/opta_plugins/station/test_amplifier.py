import json
import sys

import pytest

from speech.audio import seconds

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="shell scripts")


def sh(key, script):
    return f"{key} = {json.dumps(['sh', '-c', script])}"


def faults(client):
    return {each["part"]: each["problem"] for each in client.health()["faults"]}


def test_it_is_on_from_the_first_sound_to_the_last(station, tmp_path, eventually):
    steps = tmp_path / "steps"
    player = sh("command", "cat > /dev/null; echo sound >> steps; while [ ! -e go ]; do sleep 0.01; done")
    client = station("[output]", sh("before", "echo on >> steps"), sh("after", "echo off >> steps"), player)
    for keyword in ("Brand", "Ölspur"):
        client.send(title=keyword)
    (tmp_path / "go").touch()
    eventually(lambda: steps.exists() and "off" in steps.read_text())
    first, *sounds, last = steps.read_text().split()
    assert (first, set(sounds), len(sounds) >= 4, last) == ("on", {"sound"}, True, "off")


@pytest.mark.parametrize(
    ("script", "cause", "limit"), [("sleep 60", "hung", 0.2), ("echo no relay >&2; exit 1", "no relay", 30)]
)
def test_a_faulty_command_stops_no_alarm(
    station, hall, tmp_path, monkeypatch, eventually, script, cause, limit
):
    monkeypatch.setattr("opta_plugins.station.amplifier.COMMAND_SECONDS", limit)
    script = f"[ -e mended ] || {{ {script}; }}"
    client = station("[output]", sh("before", script), sh("after", script))
    client.send(title="Brand")
    eventually(lambda: "after" in faults(client))
    assert [cause in faults(client)[key] for key in ("before", "after")] == [True, True]
    (tmp_path / "mended").touch()
    monkeypatch.setattr("opta_plugins.station.amplifier.COMMAND_SECONDS", 30)
    client.send(title="Ölspur")
    assert (client.states(2), len(hall.heard)) == (["played", "played"], 2)
    eventually(lambda: not faults(client))


def test_a_missing_program_is_reported_before_any_alarm(station):
    assert "not installed" in faults(station("[output]", "before = ['no-such-relay']"))["before"]


def test_each_sound_has_its_lead_in(station, monkeypatch):
    sounds = []
    client = station("[output]", "lead_in = '1,5'")
    monkeypatch.setattr("speech.audio_player.play", sounds.append)
    client.send(title="Brand")
    client.alarms(1)
    assert len(sounds) >= 2
    for sound in sounds:
        assert (any(sound.samples[: 3 * sound.rate]), seconds(sound) > 1.5) == (False, True)
