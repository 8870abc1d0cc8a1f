import io
import sys
from xml.etree import ElementTree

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
    assert {element.tag.partition("}")[2] for element in root.iter()} == {"speak", "s", "break"}
    assert "Brand und Rauch" in "".join(root.itertext())


def test_no_alarm_is_wrong_usage_and_a_faulty_one_is_refused(capsys, tmp_path):
    assert main(["announce"]) == 2
    (tmp_path / "alarm.json").write_text('{"einheiten": []}')
    assert main(["announce", "--json", str(tmp_path / "alarm.json")]) == 1
    assert "einheiten" in capsys.readouterr().err
