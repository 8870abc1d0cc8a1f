"""The steps from which each Land makes its answer to `opta_adapt`."""

from __future__ import annotations

from functools import cache
from pathlib import Path

from hostspecs import CallName, Finding, Message, Options, Part
from hostspecs.bundled import read_table

from .pieces import inferred, join

_KEYWORDS_2M = Path(__file__).with_name("keywords-2m.tsv")


@cache
def _words_2m(column: str) -> dict[str, str]:
    return {row["digital"]: row[column] for row in read_table(_KEYWORDS_2M) if row[column]}


@cache
def _digital_words() -> dict[str, str]:
    return {word: row["digital"] for row in read_table(_KEYWORDS_2M) for word in row.values() if word}


def in_band(name: CallName, options: Options, column: str | None) -> CallName:
    """The name with the band's keyword. ``column`` is one of keywords-2m.tsv, or None for no 2 m words."""
    if options.band == "digital":
        return name
    words = _words_2m(column) if column and options.band == "2m" else {}

    def changed(part: Part) -> Part:
        digital = _digital_words().get(part.text, part.text)
        return part._replace(text=words.get(digital, digital))

    return name._replace(
        parts=tuple(changed(part) if part.kind == "keyword" else part for part in name.parts)
    )


def is_load(part: Part) -> bool:
    return part.kind == "role" and part.text.startswith("mit ")


def role_of(name: CallName, options: Options) -> str | None:
    """The role that is asked for, or else the one that a name to be shortened was written with."""
    if options.role or not options.shorten:
        return options.role
    written = [part.text for part in name.parts if part.kind == "role" and not is_load(part)]
    return written[0] if written and len(name.parts) > 1 else None


def without_role(name: CallName) -> tuple[Part, ...]:
    """The parts of a name, less a role that it was written with."""
    return tuple(part for part in name.parts if part.kind != "role" or is_load(part)) or name.parts


def with_role(name: CallName, options: Options, before: str, end: int | None = None) -> CallName:
    """The name with the role after its numbers, or in place of those from the part ``end`` on."""
    if not options.role:
        return name
    kept = [part for part in without_role(name._replace(parts=name.parts[:end])) if not is_load(part)]
    # A hyphen would make the role a part of the place's name.
    role = Part("role", options.role, " " if kept and kept[-1].kind == "place" else before)
    return name._replace(parts=(*kept, role, *filter(is_load, name.parts)))


def with_load(name: CallName, options: Options, before: str) -> CallName:
    """The name with what a Wechsellader carries, in place of a load that it was written with."""
    if not options.carrying:
        return name
    load = Part("role", "mit " + options.carrying.removeprefix("mit "), before)
    return name._replace(parts=(*(part for part in name.parts if not is_load(part)), load))


def as_usual(name: CallName, options: Options) -> CallName:
    """The name with all options applied, where the Land's own rule for them is not known.

    >>> as_usual(CallName((Part("keyword", "Florian"),)), Options(band="2m", role="Melder")).text
    'Florentine Melder'
    """
    adapted = in_band(name, options, "usual")
    if options.band == "2m" and adapted != name:
        message = Message("The 2 m keyword is the usual one. The Land's own rule for it is not known")
        adapted = join(adapted, inferred(Finding("keyword-inferred", "info", message)))
    return with_load(with_role(adapted, options, " "), options, " ")


def sections(name: CallName) -> tuple[tuple[Part, ...], tuple[Part, ...], tuple[Part, ...]]:
    """A name's keyword, its place and its numbers. On-scene forms leave some of them out."""
    parts = without_role(name)
    start = 1 if parts[0].kind == "keyword" else 0
    end = start
    while end < len(parts) and parts[end].kind == "place":
        end += 1
    # A code stands in for the place, or for its last word.
    if end < len(parts) and parts[end].kind == "code" and parts[end].before == " ":
        end += 1
    numbers = tuple(
        part._replace(before=" ") if not index else part for index, part in enumerate(parts[end:])
    )
    return parts[:start], parts[start:end], numbers
