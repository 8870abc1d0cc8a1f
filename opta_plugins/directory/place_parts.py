"""Change the place in a call name as the directory says: replace its code, or set its pronunciation."""

from __future__ import annotations

from collections.abc import Mapping

from hostspecs import CallName, Part
from hostspecs.names import Certainty


def with_place(name: CallName, codes: Mapping[str, str]) -> CallName:
    """A written name with the directory's place for its code."""
    index = place_index(name)
    if index is None or (place := codes.get(name.parts[index].text)) is None:
        return name
    findings = tuple(finding for finding in name.findings if not finding.code.startswith("place-"))
    certainty: Certainty = "inferred" if findings else "certain"
    if any(finding.code == "placeholder" for finding in findings):
        certainty = "unresolved"
    name = _with_part(name, index, Part("place", place, name.parts[index].before))
    return name._replace(certainty=certainty, candidates=(), findings=findings)


def pronounced(name: CallName, words: str | None) -> CallName:
    """The name with these words for its place, or for the code that stands in for it."""
    index = place_index(name) if words else None
    return name if index is None else _with_part(name, index, name.parts[index]._replace(spoken=words))


def place_index(name: CallName) -> int | None:
    """Where the place or its code stands: after the keyword, and before the numbers."""
    for index, part in enumerate(name.parts):
        if part.kind not in ("keyword", "role"):
            return index if part.kind in ("place", "code") else None
    return None


def _with_part(name: CallName, index: int, part: Part) -> CallName:
    return name._replace(parts=(*name.parts[:index], part, *name.parts[index + 1 :]))
