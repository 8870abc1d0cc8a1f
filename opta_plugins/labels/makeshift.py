"""Labels for a board on which every unit must stand, even where the space is too small for the rules."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain, product

from hostspecs import Finding, Message

from .choosing import Label, Request, make_labels, told_apart
from .cutting import odd_cuts
from .outline import Outline
from .space import Space

# A run of digits or of letters, with the separator before it.
_PIECE = re.compile(r"([\W_]*)(\d+|[^\W\d_]+)")
_MOST_PIECES = 8
_MOST_LETTERS = 8

Piece = tuple[str, str]


def label_all(requests: Sequence[Request], space: Space) -> list[Label]:
    """A label for each unit, with a finding if it is cut or not unique. All others are `make_labels`'s."""
    outlines = [request.outline for request in told_apart(requests)]
    made = dict(zip(outlines, make_labels(requests, space), strict=True))
    labels = {outline.text: label for outline, label in made.items() if isinstance(label, str)}
    choices = {each.text: _makeshifts(each, space) for each in made if each.text not in labels}
    taken, fitting = set(labels.values()), Counter(chain.from_iterable(choices.values()))
    # The unit with the fewest choices picks first. A label that would fit another unit too comes last.
    for text in sorted(choices, key=lambda text: (len(choices[text]), text)):
        labels[text] = min(choices[text], key=lambda label: (label in taken, fitting[label] > 1))
        taken.add(labels[text])

    holders: dict[str, list[str]] = defaultdict(list)
    for text, label in labels.items():
        holders[label].append(text)
    results = []
    for outline in outlines:
        text, label, findings = outline.text, labels[outline.text], []
        if text in choices:
            message = Message("{name} is cut to fit {width} cells", name=text, width=space.width)
            findings.append(Finding("label-cut", "warning", message))
        if other := next((each for each in holders[label] if each != text), None):
            message = Message("{name} has the same label as {other}", name=text, other=other)
            findings.append(Finding("label-not-unique", "warning", message))
        results.append(Label(label))
        results[-1].findings = tuple(findings)
    return results


def _makeshifts(outline: Outline, space: Space) -> list[str]:
    """The labels that fit, the best first. Numbers are left out only if no label can hold them all."""
    pieces: list[Piece] = _PIECE.findall(outline.numbers)
    mark = "…" if space.charset == "unicode" else "*"
    for texts in (_with_initials(outline, pieces), _with_types_cut(pieces), _with_gap(pieces, mark)):
        if labels := list(dict.fromkeys(filter(None, map(space.fit, texts)))):
            return labels
    return [mark]


def _with_initials(outline: Outline, pieces: Sequence[Piece]) -> Iterator[str]:
    """All numbers, with the first letters of the place or the keyword, and of the role: P10/83-1, 1/83-1G."""
    place = outline.place
    openings = [*odd_cuts(place, 2), place[:1], outline.short_keyword, "" if place else outline.keyword[:1]]
    endings = [role[0] for role in outline.roles[-1:] if role[0].isalpha()]
    for ending, opening in product([*endings, ""], [*filter(str.isalpha, openings), ""]):
        first, *rest = pieces or [("", "")]
        yield _joined([("", opening), (".", first[1]), *rest, (" ", ending)])


def _with_types_cut(pieces: Sequence[Piece]) -> Iterator[str]:
    """All numbers, with a full stop for the end of a long type: 1Dek.2 for 1-Dekon-2."""
    for size in range(_MOST_LETTERS, 0, -1):
        yield _joined(
            [
                (before, f"{text[:size]}." if text.isalpha() and len(text) > size + 1 else text)
                for before, text in pieces
            ]
        )


def _with_gap(pieces: Sequence[Piece], mark: str) -> Iterator[str]:
    """A mark in place of whole pieces, so that what is left reads as no other number: 12HLF…1, …83-10."""
    for kept in range(min(len(pieces) - 1, _MOST_PIECES), 0, -1):
        # The last number tells a site's vehicles apart, and the first ones the sites and the types.
        for head in (*range(kept - 1, -1, -1), kept):
            yield _joined(pieces[:head]) + mark + _joined(pieces[len(pieces) - kept + head :])


def _joined(pieces: Sequence[Piece]) -> str:
    """A separator stays only between two numbers or two words."""
    joined = ""
    for before, text in pieces:
        is_needed = joined[-1:].isalnum() and text and joined[-1].isalpha() == text[0].isalpha()
        joined += before + text if is_needed else text
    return joined
