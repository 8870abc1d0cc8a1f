"""Find what a sender writes around every alarm in a text: its head, footer and signature."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from . import shapes, streets
from .lines import is_blur
from .roles import SAID_ROLES, Item
from .shapes import cue

_LONGEST_HEAD = 70
_SMALL_WORD = re.compile(r" (?!(?:de[rs]|für|und|vom|von) )[a-zäöü]")


def marked(items: Sequence[Item], ocr: bool) -> Iterator[Item]:
    """The items, with the role "boilerplate" for such lines. A signature is "private"."""
    first_said = next((at for at, item in enumerate(items) if item.role in SAID_ROLES), 0)
    in_signature = False
    for at, item in enumerate(items):
        if (item.label and item.role not in ("remarks", "")) or item.role in ("layout", "private"):
            yield item
            continue
        line = f"{item.label} {item.text}".strip() if not item.role else item.text.strip()
        in_signature |= bool(cue("closing").search(line))
        # A pager's only line may end in a footer.
        is_noise = (len(items) > 1 and _is_footer(line)) or (
            not item.role and _is_head(line, at < first_said)
        )
        if in_signature and not shapes.is_urgent(line):
            yield item._replace(role="private")
        elif is_noise or (ocr and not item.label and is_blur(line)):
            yield item._replace(role="boilerplate")
        else:
            yield item


def _tells_of_alarm(line: str) -> bool:
    words = cue("heading").sub("", line[:1000])
    return bool(shapes.is_keyword(words) or streets.has_house(words) or shapes.is_urgent(words))


def _is_footer(line: str) -> bool:
    """A line such as "B2 gedruckt am ..." repeats the keyword."""
    return bool(cue("footer").search(line)) and ("gedruckt" in line or not _tells_of_alarm(line))


def _is_head(line: str, is_on_top: bool) -> bool:
    """The head of a letter names the kind of letter or the centre, and tells nothing else."""
    words = " ".join(re.findall(r"\w\S*\w|\w", line[:300]))
    if cue("heading").fullmatch(words):
        return True
    if not (is_on_top and (cue("centre").search(words) or cue("heading").match(words))):
        return False
    rest = cue("heading").sub("", words)
    is_name = len(rest) < _LONGEST_HEAD and not _SMALL_WORD.search(rest)
    return is_name and not _tells_of_alarm(rest)
