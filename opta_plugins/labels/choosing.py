"""Choose the labels of several units, so that no two have the same."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, product
from typing import NamedTuple

from hostspecs import Finding, LabelError, Message

from .outline import Outline
from .plates import Area
from .space import Space, cells
from .stems import Stems


class Label(str):
    """A label, with a line feed between its lines. ``findings`` are its unit's, then the label's."""

    findings: tuple[Finding, ...] = ()


class Request(NamedTuple):
    """A unit to label. ``own`` is the label that the directory or a plugin has for it, if that fits.

    ``region`` and ``suffix`` are those of its address, if it has one.
    """

    outline: Outline
    own: str | None
    land: str | None
    region: str | None
    suffix: str | None


def make_labels(requests: Sequence[Request], space: Space) -> list[str | LabelError]:
    """The best label for each unit that no other unit gets, or why it has none. One unit twice gets one."""
    marked = told_apart(requests)
    units = {request.outline.text: request for request in marked}
    own = _own_labels(units, space)
    rest = [request for text, request in units.items() if text not in own]
    stems = _stems(rest, {request.outline.place for request in marked}, space)
    chosen = _choose({each.outline.text: each.outline for each in rest}, stems, own, space)
    return [chosen[request.outline.text] for request in marked]


def told_apart(requests: Sequence[Request]) -> list[Request]:
    """Add letters from the address where different radios have one name: the Kreis, or else block 5."""
    by_name: dict[str, list[int]] = defaultdict(list)
    for index, request in enumerate(requests):
        if request.region is not None:
            by_name[request.outline.text].append(index)
    namesakes = (indexes for indexes in by_name.values() if len(indexes) > 1)
    marked = list(requests)
    for indexes, field in product(namesakes, ("region", "suffix")):
        blocks = [getattr(requests[index], field) for index in indexes]
        for index, block in zip(indexes, blocks, strict=True) if len(set(blocks)) > 1 else ():
            if block[:1].isalpha():
                request = marked[index]
                marked[index] = request._replace(outline=request.outline.with_mark(block))
    return marked


def _own_labels(units: Mapping[str, Request], space: Space) -> dict[str, str]:
    """The labels of the directory and the plugins, but for one that another unit has too, or is called."""
    own = {text: request.own for text, request in units.items() if request.own}
    if not own:
        return {}
    claims = Counter(
        chain(own.values(), (whole for text in units if (whole := space.fit(text)) != own.get(text)))
    )
    return {text: label for text, label in own.items() if claims[label] == 1}


def _stems(requests: Iterable[Request], places: set[str], space: Space) -> dict[str, str]:
    """The stem for the place of each name that is too long, and of the names that share that stem.

    A place has one stem for each length of its numbers. Those with the least room choose first.
    """
    groups: dict[tuple[int, str], list[Request]] = defaultdict(list)
    for request in requests:
        groups[-len(request.outline.numbers), request.outline.place].append(request)
    stems, chosen = Stems(places, space), dict[str, str]()
    for (_, place), group in sorted(groups.items()):
        outlines = [request.outline for request in group]
        if not all(space.fit(each.text) for each in outlines):
            areas = (Area(request.land, request.region or "") for request in group)
            stem = place and stems.choose(outlines, areas)
            chosen |= {each.text: stem for each in outlines}
    return chosen


def _choose(
    outlines: Mapping[str, Outline],
    stems: Mapping[str, str],
    own: Mapping[str, str],
    space: Space,
) -> dict[str, str | LabelError]:
    """Each unit's best label. Units that come to the same one look further, unless it is one's whole name."""

    def labels(text: str) -> Iterator[str]:
        return outlines[text].labels(stems.get(text, outlines[text].place), space)

    chosen: dict[str, str | LabelError] = dict(own)
    holders = {label: text for text, label in own.items()}
    crowds: dict[str, list[str]] = {}
    for text, outline in outlines.items():
        best = next(labels(text), None) if text in stems else space.fit(text)
        chosen[text] = best or _too_narrow(outline, space)
        if best and (first := holders.setdefault(best, text)) != text:
            crowds.setdefault(best, [first]).append(text)

    for label, texts in crowds.items():
        keeper = next((text for text in texts if text in own or label == space.fit(text)), None)
        choices = {text: list(dict.fromkeys(labels(text))) for text in texts if text != keeper}
        fitting = Counter(chain.from_iterable(choices.values()))
        holders[label] = keeper or ""
        # The unit with the fewest choices picks first. A label that would fit a rival too comes last.
        for text in sorted(choices, key=lambda text: len(choices[text])):
            if free := [each for each in choices[text] if not holders.get(each)]:
                chosen[text] = best = min(free, key=lambda each: fitting[each] > 1)
                holders[best] = text
            else:
                chosen[text] = _alike(text, texts[-1] if text == texts[0] else texts[0], space)
    return chosen


def _alike(name: str, other: str, space: Space) -> LabelError:
    return LabelError(
        Message("{width} cells cannot tell {name} from {other}", width=space.width, name=name, other=other)
    )


def _too_narrow(outline: Outline, space: Space) -> LabelError:
    numbers = space.encode(outline.numbers) or outline.text[:1]
    message = Message(
        "{width} cells cannot hold the numbers of {name}: {numbers} takes {needed}",
        width=space.width,
        name=outline.text,
        numbers=numbers,
        needed=cells(numbers),
    )
    return LabelError(message)
