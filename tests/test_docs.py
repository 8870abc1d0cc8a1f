"""The examples and links of the README and the manual."""

import doctest
import re
import shlex
from pathlib import Path

import pytest

from opta_plugins.cli import main

ROOT = Path(__file__).parent.parent
PAGES = {
    path.relative_to(ROOT).as_posix(): path.read_text("utf-8")
    for path in [ROOT / "README.md", *(ROOT / "docs").rglob("*.md")]
}
# Their commands need files that the reader makes, and other tests run them.
WITH_FILES = re.compile(r"\.(?:csv|xlsx|toml|json|wav)\b|opta plugins|\|")


def blocks(text, language):
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.S | re.M)


def commands():
    for page, text in sorted(PAGES.items()):
        for block in blocks(text, "console") if "tutorial" not in page else ():
            for command, output in re.findall(r"^\$ (opta .*)\n((?:(?!\$ ).*\n)*)", block, re.M):
                if not WITH_FILES.search(command):
                    yield pytest.param(command, output, id=f"{page}: {command[:40]}")


@pytest.mark.parametrize("page", sorted(page for page, text in PAGES.items() if blocks(text, "pycon")))
def test_python_examples(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks(PAGES[page], "pycon")), {}, page, page, 0)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert (failed, attempted > 0) == (0, True)


@pytest.mark.parametrize(("command", "output"), list(commands()))
def test_commands(command, output, capsys):
    main(shlex.split(command)[1:])
    printed = re.sub(r" +$", "", capsys.readouterr().out, flags=re.M)
    assert doctest.OutputChecker().check_output(output, printed, doctest.ELLIPSIS), printed


def test_ci_runs_the_readmes_test_command():
    (command,) = [block for block in blocks(PAGES["README.md"], "sh") if "pytest" in block]
    assert command in (ROOT / ".ci" / "run").read_text("utf-8")


@pytest.mark.parametrize("page", sorted(PAGES))
def test_links(page):
    for file, anchor in re.findall(
        r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", re.sub(r"```.*?```", "", PAGES[page], flags=re.S)
    ):
        target = (ROOT / page).parent / file if file else ROOT / page
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings]
