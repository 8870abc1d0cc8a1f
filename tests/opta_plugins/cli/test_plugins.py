import json
import re
import sys

import pytest

from opta_plugins.cli import main
from opta_plugins.plugins.builtin import built_in

MODULES = {
    "cli_broken": "raise OSError('no database \\x1b[31m')",
    "cli_places": "from opta_plugins import hookimpl\n@hookimpl\ndef opta_place(): return 'Musterdorf'",
    "cli_words": "from opta_plugins import hookimpl\n@hookimpl\ndef opta_lexicon(): return 42",
}


@pytest.fixture(autouse=True)
def package(tmp_path, monkeypatch):
    metadata = tmp_path / "acme-1.0.dist-info"
    metadata.mkdir()
    (metadata / "METADATA").write_text("Name: acme\nVersion: 1.0\n")
    points = "".join(f"{module[4:]} = {module}\n" for module in MODULES)
    (metadata / "entry_points.txt").write_text(f"[opta]\n{points}")
    for module, source in MODULES.items():
        (tmp_path / f"{module}.py").write_text(source)
    monkeypatch.syspath_prepend(tmp_path)
    yield
    for module in MODULES:
        sys.modules.pop(module, None)


def table(capsys, *arguments):
    assert main(["plugins", *arguments]) == 0
    return [re.split("  +", line, maxsplit=3) for line in capsys.readouterr().out.splitlines()]


def test_it_shows_order_origin_hooks_and_why_one_failed(capsys):
    rows = table(capsys)
    assert rows[:4] == [
        ["order", "plugin", "origin", "hooks"],
        ["-", "broken", "installed (acme 1.0)", "failed to load: OSError: no database  [31m"],
        ["1", "places", "installed (acme 1.0)", "opta_place"],
        ["2", "words", "installed (acme 1.0)", "opta_lexicon"],
    ]
    assert [row[:3] for row in rows[4:]] == [
        [str(order), each.name, "built-in"] for order, each in enumerate(built_in(), 3)
    ]


def test_blocked_plugins_have_no_place_in_the_order(capsys):
    rows = table(capsys, "--block", "places", "--block", "by")
    assert [row[:2] for row in rows if row[3] == "blocked"] == [["-", "places"], ["-", "by"]]
    assert rows[3][:2] == ["1", "words"]


def test_without_discovery(capsys):
    assert {row[2] for row in table(capsys, "--no-discover")[1:]} == {"built-in"}


def test_a_misspelt_block_and_a_failed_lexicon_are_reported(capsys):
    main(["plugins", "--block", "plaecs"])
    errors = capsys.readouterr().err
    assert "There is no plugin plaecs to block" in errors
    assert "words failed in opta_lexicon" in errors


def test_json(capsys):
    assert main(["plugins", "--json"]) == 0
    broken, places, *_ = json.loads(capsys.readouterr().out)
    assert (broken["status"], broken["error"][:7]) == ("failed", "OSError")
    assert places == {
        "name": "places",
        "origin": "installed",
        "source": "acme 1.0",
        "status": "loaded",
        "hooks": ["opta_place"],
        "error": None,
    }


@pytest.mark.parametrize(
    ("flags", "place"), [([], "Musterdorf"), (["--block", "places"], "Pfuhl"), (["--no-discover"], "Pfuhl")]
)
def test_other_commands_use_the_same_plugins(capsys, flags, place):
    assert main(["say", "BYFW NU PFUHLHLF20 401", *flags]) == 0
    assert capsys.readouterr().out == f"Florian {place} vierzig eins\n"
