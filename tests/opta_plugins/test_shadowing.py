import subprocess
import sys

import pytest


def run(folder):
    (folder / "program.py").write_text("from opta_plugins import Host")
    return subprocess.run([sys.executable, "program.py"], cwd=folder, capture_output=True, text=True)


@pytest.mark.parametrize("file", ["speech.py", "speech/__init__.py", "hostspecs.py"])
def test_a_module_in_the_way_is_named_and_not_run(tmp_path, file):
    (tmp_path / file).parent.mkdir(exist_ok=True)
    (tmp_path / file).write_text("print('run')")
    result = run(tmp_path)
    in_the_way = tmp_path.resolve() / file.partition("/")[0]
    assert f"ImportError: {in_the_way} hides" in result.stderr
    assert ("Rename it" in result.stderr, result.stdout) == (True, "")


def test_a_folder_of_sounds_is_not_in_the_way(tmp_path):
    (tmp_path / "speech").mkdir()
    assert run(tmp_path).returncode == 0
