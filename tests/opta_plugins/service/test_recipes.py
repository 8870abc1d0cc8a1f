"""The recipes of docs/recipes.md, as they are printed."""

import os
import re
import shutil
import subprocess
import sysconfig
import wave
from pathlib import Path

import pytest

RECIPES = (Path(__file__).parents[3] / "docs" / "recipes.md").read_text(encoding="utf-8")


def block(language):
    return re.search(rf"```{language}\n(.*?)```", RECIPES, re.S)[1]


def run(command, folder):
    path = os.pathsep.join([sysconfig.get_path("scripts"), os.environ["PATH"]])
    environment = os.environ | {"PATH": path, "no_proxy": "127.0.0.1"}
    return subprocess.check_output(command, cwd=folder, env=environment, encoding="utf-8", timeout=60)


@pytest.mark.skipif(not shutil.which("node"), reason="no Node.js on the PATH")
def test_the_child_process(tmp_path):
    (tmp_path / "names.mjs").write_text(block("js"), encoding="utf-8")
    assert run(["node", "names.mjs"], tmp_path) == block("text")


@pytest.mark.skipif(not (shutil.which("curl") and shutil.which("sh")), reason="no curl or sh on the PATH")
def test_curl(service, tmp_path):
    (tmp_path / "fleet.csv").write_text("OPTA\n" + "BYFW NU PFUHLHLF20 401\n" * 2, encoding="utf-8")
    printed = run(["sh", "-ec", block("sh").replace(":8000", f":{service.port}")], tmp_path)
    for expected in ("Florian Senden 30/1", "FL Pfuhl 40-1", "im vierten Obergeschoss", "double-address"):
        assert expected in printed
    with wave.open(str(tmp_path / "alarm.wav")) as file:
        assert file.getnframes() > file.getframerate()
