import json

import pytest

from opta_plugins.cli import main

PFUHL = "BYFW NU PFUHLHLF20 401"


@pytest.fixture
def check(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("FORCE_COLOR", raising=False)

    def run(rows, *arguments):
        (tmp_path / "fleet.csv").write_text("\n".join(["OPTA", *rows]), "utf-8")
        return main(["check", "fleet.csv", *arguments]), *capsys.readouterr()

    return run


def test_a_sound_list(check):
    assert check([PFUHL]) == (0, "Rows: 1, errors: 0, warnings: 0\n", "")


def test_an_error_is_shown_under_its_row(check):
    status, out, _ = check([PFUHL, PFUHL])
    assert status == 1
    assert out.startswith(f"Row 3: {PFUHL}\n  error: Row 2 has the same OPTA [double-address]\n")


def test_json(check):
    status, out, _ = check([PFUHL, PFUHL], "--json")
    assert (status, json.loads(out)["findings"][0]["code"]) == (1, "double-address")


def test_unresolved_places_are_no_error_and_can_be_written(check, tmp_path):
    status, out, _ = check(["BWFW HD#SNH 1LF10"], "--write-directory", "places.csv")
    assert status == 0
    assert "Sinsheim (rows: 2)" in out
    assert "\nBWFW HD#SNH" in (tmp_path / "places.csv").read_text("utf-8")


def test_the_directory_in_use_is_not_overwritten(check, tmp_path):
    (path := tmp_path / "places.csv").write_text(text := "opta,place\nBWFW HD#SNH,Sinsheim\n")
    status, _, err = check([PFUHL], "--directory", "places.csv", "--write-directory", "places.csv")
    assert (status, "not overwritten" in err, path.read_text()) == (1, True, text)


def test_a_cell_cannot_steer_the_terminal_or_start_a_line(check):
    _, out, _ = check(['"\x1b[2J\nRows: 0"'])
    assert out.startswith("Row 2: \\x1b[2J\\nRows: 0\n")
    assert "\x1b" not in out


def test_a_faulty_file_is_reported_on_standard_error(check):
    assert check(['"open']) == (1, "", "opta: error: fleet.csv, row 2: a quotation mark is not closed\n")
