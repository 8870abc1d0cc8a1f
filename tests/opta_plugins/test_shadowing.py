import subprocess
import sys

import pytest


def run(folder, program="from opta_plugins import Host"):
    (folder / "program.py").write_text(program)
    return subprocess.run([sys.executable, "program.py"], cwd=folder, capture_output=True, text=True)


@pytest.mark.parametrize("file", ["speech.py", "speech/__init__.py", "hostspecs.py"])
def test_a_module_in_the_way_is_named_and_not_run(tmp_path, file):
    (tmp_path / file).parent.mkdir(exist_ok=True)
    (tmp_path / file).write_text("print('run')")
    result = run(tmp_path)
    in_the_way = tmp_path.resolve() / file.partition("/")[0]
    assert f"ImportError: {in_the_way} hides" in result.stderr
    assert ("Rename it" in result.stderr, result.stdout) == (True, "")


def test_what_needs_no_speech_still_works_beside_it(tmp_path):
    (tmp_path / "speech.py").touch()
    result = run(tmp_path, "from opta_plugins import Opta, find_districts; print(Opta('BYFW NU').region)")
    assert (result.stdout, "speech.py hides" in result.stderr) == ("NU\n", True)


def test_a_folder_of_sounds_is_not_in_the_way(tmp_path):
    (tmp_path / "speech").mkdir()
    assert run(tmp_path).returncode == 0
