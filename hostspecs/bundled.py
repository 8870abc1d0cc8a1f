"""Read the rule tables that ship with the packages."""

from pathlib import Path


def read_table(path: Path) -> list[dict[str, str]]:
    """Return the rows of a tab-separated table, by heading.

    Lines that start with ``#`` name the table's source. Empty cells at the end of a row may be left off.
    """
    lines = [line for line in path.read_text(encoding="utf-8").splitlines() if line and line[0] != "#"]
    headings = lines[0].split("\t")
    blanks = [""] * len(headings)
    return [dict(zip(headings, line.split("\t") + blanks, strict=False)) for line in lines[1:]]
