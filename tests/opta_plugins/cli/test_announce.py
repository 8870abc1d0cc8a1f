import io
import subprocess
import sys
import wave
from xml.etree import ElementTree

import pytest

from opta_plugins.cli import main

PFUHL = "Florian Pfuhl, vierzig, eins"


def test_plain_output_marks_the_pauses(capsys):
    flags = ["--keyword", "VU", "--location", "B10", "--remarks", "2 PKW", "--time", "7:05", "--no-siren"]
    assert main(["announce", "--unit", "BYFW NU PFUHLHLF20 401", "--unit", "FL Senden 30/1", *flags]) == 0
    assert capsys.readouterr().out == (
        f"Einsatz. Verkehrsunfall. B zehn. Für {PFUHL}, und Florian Senden, dreißig, eins. Zwei P K W. "
        "Alarmzeit sieben Uhr fünf. Ohne Sondersignal. Ende der Durchsage.\n"
    )


def test_template_group_and_repeat(capsys, tmp_path):
    template = tmp_path / "wording.toml"
    template.write_text('format = 1\nannouncement = "{units}"\nrepeat = "Nochmal"\nclosing = ""')
    units = ["--unit", "BYFW NU PFUHLHLF20 401", "--unit", "FL Pfuhl 11/1"]
    assert main(["announce", *units, "--template", str(template), "--group", "--repeat"]) == 0
    once = f"{PFUHL}, sowie elf, eins."
    assert capsys.readouterr().out == f"{once} Nochmal. {once}\n"


def test_refused_and_unresolved_units_are_announced_and_reported(capsys):
    assert main(["announce", "--unit", "Bauhof?", "--unit", "BYFW NU XQZVWHLF20 401"]) == 0
    out, err = capsys.readouterr()
    assert "Bauhof, und Florian Xanthippe" in out
    assert "Bauhof" in err
    assert "XQZVW" in err


def test_flags_add_to_json(capsys, monkeypatch):
    data = b'{"keyword": "VU", "units": ["FL Pfuhl 40/1"]}'
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
    assert main(["announce", "--json", "-", "--keyword", "Brand", "--unit", "FL Ulm 1/44"]) == 0
    assert capsys.readouterr().out.startswith(f"Einsatz. Brand. Für {PFUHL}, und Florian Ulm, eins,")


def test_markup_in_a_field_stays_out_of_the_ssml(capsys):
    assert main(["announce", "--ssml", "--keyword", 'Brand</s><audio src="x"/> & Rauch']) == 0
    root = ElementTree.fromstring(capsys.readouterr().out)
    assert {element.tag.partition("}")[2] for element in root.iter()} == {"speak", "s", "break", "prosody"}
    assert "Brand und Rauch" in "".join(root.itertext())


def test_no_alarm_is_wrong_usage_and_a_faulty_one_is_refused(capsys, tmp_path):
    assert main(["announce"]) == 2
    (tmp_path / "alarm.json").write_text('{"einheitn": []}')
    assert main(["announce", "--json", str(tmp_path / "alarm.json")]) == 1
    assert "einheitn" in capsys.readouterr().err


@pytest.fixture
def announce(tmp_path, capsys):
    """Announce into a file that holds the alarm before. Gives status, words, messages and seconds."""
    wav, file = tmp_path / "alarm.wav", tmp_path / "payload"

    def run(payload, *flags, flag="--alarm"):
        wav.write_bytes(b"the alarm before")
        if payload is not None:
            file.write_bytes(payload)
        status = main(["announce", flag, str(file), "--wav", str(wav), *flags])
        return status, *capsys.readouterr(), seconds(wav) if wav.exists() else None

    return run


def seconds(path):
    with wave.open(str(path)) as file:
        return file.getnframes() / file.getframerate()


@pytest.mark.parametrize(
    "payload", [None, b"", b"{}", b'{"wer": 1}', b"\x81\x00\x02" * 9, b"x" * 2_000_001], ids=range(6)
)
def test_an_unreadable_alarm_is_said_to_be_one(announce, payload):
    status, out, err, length = announce(payload)
    assert (status, out, "error" in err) == (1, "Achtung. Ein unlesbarer Alarm ist eingegangen.\n", True)
    assert length == pytest.approx(announce(payload, "--gong")[3], abs=0.2)


def test_json_takes_every_json_format_and_no_other(announce):
    assert announce(b'{"title": "B2"}', flag="--json")[:2] == (0, "Einsatz. B zwei. Ende der Durchsage.\n")
    status, out, err, _ = announce(b"B2", flag="--json")
    assert (status, "unlesbar" in out, "--alarm" in err) == (1, True, True)


def test_what_is_left_of_an_alarm_is_said_with_status_1(announce):
    for payload, flags in ((b'{"keyword": "B2", "loca', ()), (b"", ("--keyword", "B2"))):
        status, out, _, _ = announce(payload, *flags)
        assert (status, out.startswith("Einsatz. B zwei."), "unlesbar" in out) == (1, True, True)


def test_no_alarm_leaves_nothing_to_play(announce):
    status, out, err, length = announce(b'{"title": "B2", "closed": true}')
    assert (status, out, "no alarm" in err, length) == (0, "", True, None)
    assert announce(b"B2", "--land", "XX")[::3] == (2, None)


@pytest.mark.parametrize("flag", ["--lexicon", "--template", "--scheme", "--layout", "--directory"])
def test_a_missing_file_is_reported_and_stops_nothing(announce, flag):
    status, out, err, length = announce(b"B2", flag, "missing.toml")
    assert (status, out, "missing.toml" in err) == (0, "Einsatz. B zwei. Ende der Durchsage.\n", True)
    assert length > 1


@pytest.mark.skipif(sys.platform != "linux", reason="needs sh and /dev/full")
@pytest.mark.parametrize("redirection", [">/dev/full", ">&-", "| true", ">/dev/full 2>&1", ">&- 2>&- <&-"])
def test_a_failed_standard_output_stops_nothing(tmp_path, redirection):
    command = f'"$0" -m opta_plugins announce --unit Bauhof? --wav "$1" {redirection}'
    done = subprocess.run(
        ["sh", "-c", command, sys.executable, tmp_path / "a.wav"], capture_output=True, text=True
    )
    assert (done.returncode, "Traceback" in done.stderr) == (0, False)
    assert "2>" in redirection or "Cannot write Standard output" in done.stderr
    assert seconds(tmp_path / "a.wav") > 1


def test_explain_lists_what_is_not_said(announce):
    payload = b'{"stichwort": "B2", "id": "77\\u001b[2J", "melder": "Huber"}'
    _, out, _, _ = announce(payload, "--explain")
    assert "Not said (private): melder\n" in out
    assert "Not said (machine data): id: 77" in out
    assert not {"Huber", "\x1b"} & {*out, *out.split()}
    assert "Not said" not in announce(payload)[1]
    assert "Not said (private)" in announce(payload, "--explain", "--ssml")[2]
