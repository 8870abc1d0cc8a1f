"""Labels for terminals, radios and pagers."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from hostspecs import CallName, Finding, LabelError, Message, Opta, Part

from .shortening import labels_for, numbers_of
from .space import Space, cells


class Label(str):
    """A label, with a line feed between its lines. ``findings`` names plugins that failed to give one."""

    findings: tuple[Finding, ...] = ()


class Request(NamedTuple):
    """A unit to label. ``own`` is the label that the directory or a plugin has for it, if that fits."""

    name: CallName
    opta: Opta | None
    own: str | None
    findings: tuple[Finding, ...]


def make_labels(requests: Sequence[Request], space: Space) -> list[Label]:
    """The best label for each unit that no other unit gets. The same unit twice gets the same label."""
    names = _told_apart(requests)
    units = {name.text: request._replace(name=name) for name, request in zip(names, requests, strict=True)}
    chosen = _choose(units, space)
    labels = []
    for name, request in zip(names, requests, strict=True):
        label = Label(chosen[name.text])
        if request.findings:
            label.findings = request.findings
        labels.append(label)
    return labels


def _told_apart(requests: Sequence[Request]) -> list[CallName]:
    """Add letters from the address where different radios have one name: the Kreis, or else block 5."""
    addresses: dict[str, set[Opta]] = defaultdict(set)
    for request in requests:
        if request.opta is not None:
            addresses[request.name.text].add(request.opta)
    differing = {
        text: [field for field in ("region", "suffix") if len({getattr(opta, field) for opta in found}) > 1]
        for text, found in addresses.items()
        if len(found) > 1
    }
    names = []
    for name, opta, *_ in requests:
        blocks = [getattr(opta, field) for field in differing.get(name.text, ())] if opta else []
        added = [Part("abbreviation", block) for block in blocks if block[:1].isalpha()]
        names.append(name._replace(parts=(*name.parts, *added)) if added else name)
    return names


def _choose(units: dict[str, Request], space: Space) -> dict[str, str]:
    """A label that two units come to is given to neither, unless it is the whole name of one."""
    choices = {text: _choices(request, space) for text, request in units.items()}
    holders: dict[str, str] = {}
    contested: dict[str, tuple[str, str]] = {}
    rivals: dict[str, str] = {}
    waiting = list(reversed(units))
    while waiting:
        text = waiting.pop()
        label = _next_free(text, choices[text], contested, rivals)
        if label is None:
            raise _too_narrow(units[text].name, rivals.get(text), space)
        other = holders.setdefault(label, text)
        if other == text:
            continue
        rivals[text], rivals[other] = other, text
        contested[label] = text, other
        keeper = next((each for each in (other, text) if label == space.take(each)), None)
        waiting += [each for each in (text, other) if each != keeper]
        if keeper is None:
            del holders[label]
        else:
            holders[label] = keeper
    return {text: label for label, text in holders.items()}


def _next_free(
    text: str, choices: Iterator[str], contested: dict[str, tuple[str, str]], rivals: dict[str, str]
) -> str | None:
    for label in choices:
        if label not in contested:
            return label
        rivals[text] = next(each for each in contested[label] if each != text)
    return None


def _choices(request: Request, space: Space) -> Iterator[str]:
    return chain([request.own] if request.own else [], labels_for(request.name, space))


def _too_narrow(name: CallName, rival: str | None, space: Space) -> LabelError:
    if rival is not None:
        message = Message(
            "{width} cells cannot tell {name} from {other}", width=space.width, name=name.text, other=rival
        )
    else:
        numbers = numbers_of(name, space)
        message = Message(
            "{width} cells cannot hold the numbers of {name}: {numbers} takes {needed}",
            width=space.width,
            name=name.text,
            numbers=numbers,
            needed=cells(numbers),
        )
    return LabelError(message)
