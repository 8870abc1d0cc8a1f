"""Makes the labels of units. A directory's label comes first, then a plugin's, then the default."""

from __future__ import annotations

from collections.abc import Sequence

from hostspecs import Finding, LabelError

from ..labels import Label, Request, label_all, make_labels, outline_of
from ..labels.space import Space
from ..plugins.registry import Registry
from .unit import Unit


def label_units(registry: Registry, units: Sequence[Unit], space: Space, strict: bool = True) -> list[Label]:
    """Labels that fit the space, and differ where the units do. `Host.labels` explains ``strict``."""
    findings = [list(unit.findings) for unit in units]
    requests = [
        label_request(registry, unit, space, noted) for unit, noted in zip(units, findings, strict=True)
    ]
    outcomes = make_labels(requests, space) if strict else label_all(requests, space)
    labels = []
    for outcome, noted in zip(outcomes, findings, strict=True):
        if isinstance(outcome, LabelError):
            raise outcome
        labels.append(label := Label(outcome))
        label.findings = (*noted, *(outcome.findings if isinstance(outcome, Label) else ()))
    return labels


def label_request(registry: Registry, unit: Unit, space: Space, noted: list[Finding]) -> Request:
    """What a unit's label is made from. Plugins that fail are added to ``noted``."""
    given = space.take(unit._listed_label) if unit._listed_label else None
    if given is None:
        size = {"width": space.width, "lines": space.lines, "charset": space.charset}
        answer = registry.hooks.first(
            "opta_display", noted, unit.land, name=unit.name, opta=unit.opta, land=unit.land, **size
        )
        given = answer.value and space.take(answer.value)
    return Request(outline_of(unit.name), given, unit.land, unit._kreis, unit.suffix or "")
