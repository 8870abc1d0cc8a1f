import os
import re
import subprocess
import sys
import textwrap

import pytest

from hostspecs import Phrase, Utterance


@pytest.fixture
def name():
    return Utterance((Phrase("Florian Pfuhl", "group"), Phrase("zwanzig", "group"), Phrase("zwei")))


@pytest.fixture
def gaps():
    """The lengths in milliseconds of the long silences inside audio."""

    def measure(audio):
        runs = re.findall(b"\0{%d,}" % (audio.rate * 2 // 7), audio.samples.strip(b"\0"))
        return [len(run) * 500 / audio.rate for run in runs]

    return measure


@pytest.fixture
def run_python():
    """Run code in a new process, for what happens once in each: loading an engine, and exiting."""

    def run(code, *arguments, **variables):
        start = "import sys\nfrom hostspecs import *\nfrom speech.voices.chain import record\n"
        start += "words = Utterance((Phrase('Florian Pfuhl', 'group'), Phrase('eins')))\n"
        command = [sys.executable, "-c", start + textwrap.dedent(code), *map(str, arguments)]
        done = subprocess.run(
            command, capture_output=True, text=True, timeout=120, env=os.environ | variables
        )
        assert done.returncode == 0, done.stderr
        return done.stdout.strip()

    return run
