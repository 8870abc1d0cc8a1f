import os
import sys
import time

import pytest

from opta_plugins import Audio, VoiceError
from opta_plugins.station.players import Command, Speaker
from opta_plugins.station.programs import Program
from opta_plugins.station.redaction import Secrets
from speech.audio_files import read_wav

# More than a pipe holds, and short.
SOUND = Audio(b"\x00\x20\x00\xe0" * 40_000, 192_000)


def command(words, folder, **limits):
    return Command(Program(words, folder, Secrets.of({"command": words})), **limits)


def python(script, *arguments):
    return [sys.executable, "-S", "-c", script, *arguments]


def test_the_command_gets_a_wav_file_and_its_words_without_a_shell(tmp_path):
    script = "import sys; open(sys.argv[1], 'wb').write(sys.stdin.buffer.read())"
    command(python(script, "$HOME; a b.wav"), tmp_path).play(SOUND)
    assert read_wav(tmp_path / "$HOME; a b.wav") == SOUND


@pytest.mark.skipif(sys.platform == "win32", reason="a shell script")
def test_a_program_beside_the_file_is_found_and_ended_with_what_it_started(tmp_path, eventually):
    script = tmp_path / "play.sh"
    script.write_text(
        "#!/bin/sh\n(while :; do echo >> beats; sleep 0.02; done) &\nsleep 60\n", encoding="utf-8"
    )
    script.chmod(0o700)
    with pytest.raises(VoiceError, match=r"play\.sh hung"):
        command(["./play.sh"], tmp_path, grace=1).play(SOUND)

    def is_still():
        beats = (tmp_path / "beats").read_text()
        time.sleep(0.3)
        return (tmp_path / "beats").read_text() == beats

    eventually(is_still)


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (python("import sys; sys.exit('x' * 99999 + '\\nno such device')"), "status 1. no such device$"),
        (python("import sys; sys.exit(sys.argv[1] + 'x' * 295)", "rtsp://a:s3-cr3t!@b"), r"\. \*\*\*@bx+$"),
        (["no-such-player"], "no-such-player is not installed"),
    ],
)
def test_a_failure_has_its_cause(tmp_path, words, cause):
    with pytest.raises(VoiceError, match=cause):
        command(words, tmp_path).play(SOUND)


PULSE = "pactl", "Server Name: pulseaudio\nDefault Sink: {}\nDefault Source: auto_null.monitor"
PIPEWIRE = (
    "pw-metadata",
    """update: id:0 key:'default.audio.sink' value:'{{"name":"{}"}}' type:'Spa:String:JSON'""",
)


@pytest.mark.skipif(sys.platform != "linux", reason="sound servers")
@pytest.mark.parametrize(("query", "answer"), [PULSE, PIPEWIRE])
def test_a_dummy_sink_is_a_fault(tmp_path, monkeypatch, query, answer):
    """The answers have the form that PulseAudio 16 and PipeWire 0.3.65 give."""
    sink = tmp_path / "sink"
    scripts = {"pactl": "exit 1", query: f"cat {sink}", "pw-play": f"cp {sink}.next {sink}"}
    for name, script in scripts.items():
        (tmp_path / name).write_text(f"#!/bin/sh\n{script}\n", encoding="utf-8")
        (tmp_path / name).chmod(0o700)
    monkeypatch.setenv("PATH", str(tmp_path), prepend=os.pathsep)
    monkeypatch.delenv("PULSE_SINK", raising=False)

    def play(player, first, then):
        sink.write_text(answer.format(first), encoding="utf-8")
        sink.with_suffix(".next").write_text(answer.format(then), encoding="utf-8")
        player.play(SOUND)

    for player in (Speaker(), command(["pw-play", "-"], tmp_path)):
        play(player, "alsa_output.usb", "alsa_output.usb")
        for sinks in (("auto_null", "alsa_output.usb"), ("alsa_output.usb", "auto_null")):
            with pytest.raises(VoiceError, match="No sound device is connected"):
                play(player, *sinks)
    play(command(["pw-play", "--target", "hall", "-"], tmp_path), "auto_null", "auto_null")
