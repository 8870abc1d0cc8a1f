"""The first release as a peer. It is taken from the git history, and runs with the installed dependencies."""

import compileall
import os
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

COMMIT = "0b5b246"
PACKAGES = ("hostspecs", "speech", "opta_plugins")


@contextmanager
def release() -> Iterator[dict[str, str]]:
    """The environment in which a process imports that release. `python -m` must not run in the checkout."""
    with tempfile.TemporaryDirectory() as folder:
        archive = subprocess.check_output(
            ["git", "archive", COMMIT, *PACKAGES], cwd=Path(__file__).parents[1]
        )
        subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
        compileall.compile_dir(folder, quiet=1)
        yield {**os.environ, "PYTHONPATH": folder}
