"""The tables on the five regulations' pages hold."""

import re
import shlex
from pathlib import Path

import pytest

from opta_plugins import Host, hookimpl

DOCS = Path(__file__).parents[3] / "docs" / "laender"
PAGES = ("bund", "bayern", "baden-wuerttemberg", "niedersachsen", "sachsen-anhalt")
INPUT = re.compile(r"`([^`]+)`(?: `(--[^`]+)`)?(?: \*place: ([^*]+)\*)?")


class Place:
    def __init__(self, name):
        self.name = name

    @hookimpl
    def opta_place(self, opta):
        return self.name


def rows(page):
    section = (DOCS / f"{page}.md").read_text("utf-8").split("## Section by section")[1].split("\n## ")[0]
    lines = [line for line in section.splitlines() if line.startswith("|")][2:]
    assert len(lines) > 15
    return [[cell.strip() for cell in line.split("|")[3:6]] for line in lines]


def options_of(flags):
    options = {}
    for flag in flags.split("--")[1:]:
        name, *value = shlex.split(flag)
        options[name] = True if not value else int(value[0]) if value[0].isdecimal() else value[0]
    return options


@pytest.mark.parametrize(("given", "name", "result"), [row for page in PAGES for row in rows(page)])
def test_a_row_gives_its_name_and_no_error_that_it_does_not_list(host, given, name, result):
    text, flags, place = INPUT.fullmatch(given).groups("")
    if place:
        host = Host(plugins=[Place(place)], discover=False)
    unit = host.resolve(text, **options_of(flags))
    certainty, *codes = result.replace("`", "").split(", ")
    assert (unit.call_name, unit.certainty) == (name, certainty)
    assert unit.opta in (None, text.ljust(24))
    errors = {finding.code for finding in unit.findings if finding.severity == "error"}
    assert errors <= set(codes) <= {finding.code for finding in unit.findings}
