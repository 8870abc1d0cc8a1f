import io
import sys

import pytest

from opta_plugins.cli import main

PFUHL = "BYFW NU PFUHLHLF20 401  "


@pytest.fixture
def fleet(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (path := tmp_path / "fleet.csv").write_text(f"OPTA;Notiz\n{PFUHL};grün\n", "cp1252")
    return path


def test_csv_goes_to_standard_output(fleet, capsys):
    assert main(["convert", "fleet.csv", "--width", "13", "--delimiter", "|"]) == 0
    out, err = capsys.readouterr()
    assert f"{PFUHL}|grün|Florian Pfuhl 40-1|Florian Pfuhl vierzig eins|FL Pfuhl 40-1|" in out
    assert err == ""


def test_standard_input_is_read(fleet, capsys, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(fleet.read_bytes())))
    assert main(["convert", "-"]) == 0
    assert ",grün,Florian Pfuhl 40-1," in capsys.readouterr().out


def test_refused_rows_are_written_and_reported(fleet, capsys):
    fleet.write_text("OPTA\n" + "???\n" * 12)
    assert main(["convert", "fleet.csv", "-o", "out.csv"]) == 1
    out, err = capsys.readouterr()
    assert (out, err.count("\n")) == ("", 11)
    assert "Row 2: " in err
    assert "12 of 12 rows" in err
    assert fleet.with_name("out.csv").read_text("utf-8").count("???;") == 12


@pytest.mark.parametrize("target", ["./fleet.csv", "directory.csv"])
def test_neither_list_nor_directory_is_overwritten(fleet, capsys, target):
    fleet.with_name("directory.csv").write_bytes(before := fleet.read_bytes())
    assert main(["convert", "fleet.csv", "--directory", "directory.csv", "-o", target]) == 1
    assert "not overwritten" in capsys.readouterr().err
    assert (fleet.parent / target).read_bytes() == before


def test_a_terminal_gets_no_control_characters(fleet, capsys, monkeypatch):
    fleet.write_text(f"OPTA;Notiz\n{PFUHL};\x1b[2J\n")
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    assert main(["convert", "fleet.csv"]) == 0
    assert ",\\x1b[2J," in capsys.readouterr().out


@pytest.mark.parametrize(
    ("rows", "terminal", "shown"), [(3000, True, True), (3000, False, False), (5, True, False)]
)
def test_progress_is_for_long_lists_on_a_terminal(fleet, capsys, monkeypatch, rows, terminal, shown):
    fleet.write_text("OPTA\n" + f"{PFUHL}\n" * rows)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: terminal)
    assert main(["convert", "fleet.csv", "-o", "out.csv"]) == 0
    err = capsys.readouterr().err
    assert "100 %" in err if shown else err == ""
