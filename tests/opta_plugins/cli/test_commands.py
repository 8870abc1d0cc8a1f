import io
import json
import subprocess
import sys

import pytest

from opta_plugins.cli import main

PFUHL = "BYFW NU PFUHLHLF20 401"


def run(capsys, *arguments):
    status = main(list(arguments))
    return status, *capsys.readouterr()


def feed(monkeypatch, data):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BufferedReader(io.BytesIO(data))))


def test_show_draws_and_explains_the_cells(capsys):
    status, out, _ = run(capsys, "show", PFUHL)
    assert status == 0
    assert "│ B Y │ F W · │ N U · │ P F U H L │ H L F 2 0 · 4 0 │ 1 · │ · │" in out
    for text in ("Landkreis Neu-Ulm", "Florian Pfuhl 40-1", "Florian Pfuhl vierzig eins", "[place-inferred]"):
        assert text in out
    assert "\x1b" not in out


def test_show_is_in_colour_on_request(capsys, monkeypatch):
    monkeypatch.delenv("NO_COLOR", raising=False)
    monkeypatch.setenv("FORCE_COLOR", "1")
    assert "\x1b[36mP F U H L\x1b[0m" in run(capsys, "show", PFUHL)[1]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_each_input_line_gives_one_json_line(capsys, monkeypatch, encoding):
    feed(monkeypatch, f"FL Fürth 40/1\r\n\r\n{'x' * 9000}\r\n\x1b[2J\r\nChristoph 1".encode(encoding))
    status, out, _ = run(capsys, "show", "--json", "-")
    answers = [json.loads(line) for line in out.splitlines()]
    assert [each.get("call_name") or each["error"]["code"] for each in answers] == [
        "Florian Fürth 40/1",
        "empty",
        "too-long",
        "bad-character",
        "Christoph 1",
    ]
    assert status == 1


def test_a_child_process_answers_before_its_input_ends():
    command = [sys.executable, "-m", "opta_plugins", "show", "--json", "-"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8") as child:
        for name in ("Christoph 1", "Christoph 2"):
            child.stdin.write(name + "\n")
            child.stdin.flush()
            assert json.loads(child.stdout.readline())["call_name"] == name
    assert child.returncode == 0


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ([], "Florian Pfuhl zweiundvierzig zwei"),
        (["--zwo"], "Florian Pfuhl zwoundvierzig zwo"),
        (["--digits", "--band", "2m"], "Florentine Pfuhl vier zwei zwei"),
        (["--pauses"], "Florian Pfuhl, zweiundvierzig, zwei"),
        (
            ["--no-infer", "--alphabet", "din5009"],
            "Florian Potsdam Frankfurt Unna Hamburg Leipzig zweiundvierzig zwei",
        ),
    ],
)
def test_say(capsys, options, words):
    assert run(capsys, "say", "BYFW NU PFUHLHLF10 422", *options)[:2] == (0, words + "\n")


def test_say_warns_of_an_unresolved_name_on_standard_error(capsys):
    status, out, err = run(capsys, "say", "BYFW M# UNTIGHLF20 401")
    assert (status, out.count("\n")) == (0, 1)
    assert "Unterhaching" in err


def test_display_cuts_on_request_and_warns(capsys):
    status, out, err = run(capsys, "display", PFUHL, "FL Ulm 12-HLF20-11", "--width", "8", "--no-strict")
    assert (status, out.splitlines()[1], "cut to fit 8 cells" in err) == (0, "12HLF…11", True)


def test_display_keeps_the_place_of_a_refused_name(capsys):
    status, out, err = run(capsys, "display", PFUHL, "Hallo", "Christoph 1", "--width", "9", "--lines", "2")
    assert (status, out) == (1, "FL Pfuhl\n40-1\n\n\nChristoph\n1\n")
    assert "Hallo" in err


def test_build_prints_all_24_characters(capsys):
    arguments = [
        "--land",
        "BY",
        "--organisation",
        "FW",
        "--region",
        "NU",
        "--place",
        "Pfuhl",
        "--type",
        "HLF 20",
    ]
    assert run(capsys, "build", *arguments) == (0, PFUHL + "  \n", "")


def build_warnings(capsys, region, place, *more):
    unit = ["--land", "BY", "--organisation", "FW", "--region", region, "--place", place, "--type", "HLF 20"]
    status, out, err = run(capsys, "build", *unit, *map(str, more))
    assert (status, len(out)) == (0, 25)
    return err


@pytest.mark.parametrize(
    ("region", "place", "other"),
    [("AIC", "Mering", "Merching"), ("AIC", "merching", "Mering"), ("EI", "Schernfeld", "Schönfeld")],
)
def test_build_names_the_other_places_that_get_the_address(capsys, region, place, other):
    (warning,) = build_warnings(capsys, region, place).splitlines()
    assert f"also fits {other}." in warning


@pytest.mark.parametrize(
    ("row", "warning"),
    [
        (f"{PFUHL};", "has this address already, for Florian Pfuhl 40-1"),
        (f"{PFUHL};Florian Offenhausen 40/1", "has this address already, for Florian Offenhausen 40/1"),
        ("BYFW NU PFUHLHLF16 401;", "has a unit Florian Pfuhl 40-1 already"),
        (";FL Pfuhl 40/1", "Florian Pfuhl 40/1"),
        ("BYFW NU PFUHLHLF20 402;", ""),
    ],
)
def test_build_warns_of_a_unit_in_the_directory(capsys, tmp_path, row, warning):
    (path := tmp_path / "units.csv").write_text(f"OPTA;Funkrufname\n{row}")
    printed = build_warnings(capsys, "NU", "Pfuhl", "--directory", path)
    assert (warning in printed, bool(printed)) == (True, bool(warning))


@pytest.mark.parametrize(
    ("arguments", "status", "cause"),
    [
        (["show", "XXFW NU"], 1, "Unknown Land"),
        (["show", "XXFW NU", "--lang", "de"], 1, "Unbekanntes Land"),
        (["--lang=de", "show", "XXFW NU"], 1, "Unbekanntes Land"),
        (["say", PFUHL, "--directory", "missing\x1b.csv"], 1, "missing\\x1b.csv"),
        (["display", PFUHL, "--width", "3"], 1, "cannot hold the numbers"),
        (["display", PFUHL, "--width", "0"], 2, "width is at least 1"),
        (["say", PFUHL, "--land", "XY"], 2, "land is one of"),
        ([], 2, "usage"),
    ],
)
def test_a_failure_is_one_message_and_an_exit_status(capsys, arguments, status, cause):
    result = run(capsys, *arguments)
    assert result[:2] == (status, "")
    assert cause in result[2]


def test_wrong_usage_exits_with_2(capsys):
    with pytest.raises(SystemExit) as caught:
        main(["display", PFUHL])
    assert caught.value.code == 2


def test_say_imports_nothing_heavy():
    code = "import sys, opta_plugins.cli as c; c.main(sys.argv[1:]); print(*sys.modules)"
    done = subprocess.run(
        [sys.executable, "-c", code, "say", "--no-discover", PFUHL],
        capture_output=True,
        text=True,
        check=True,
    )
    heavy = {"babel", "openpyxl", "starlette", "numpy", "ctypes", "tomllib", "wcwidth"}
    assert heavy & set(done.stdout.split()) == set()
