"""What is worked out from a finished name: its words, its labels, and the faults of its address."""

from __future__ import annotations

from collections.abc import Sequence

from hostspecs import CallName, Finding, LabelError, Opta, Options, Utterance
from speech.lexicon import Lexicon
from speech.names import say_name, say_words

from ..labels import Label, Request, make_labels, outline_of
from ..labels.space import Space
from ..plugins.registry import Registry
from .cache import Cache
from .naming import check
from .unit import Unit


class Renderer:
    """The `Later` of every unit."""

    def __init__(self, registry: Registry, lexicon: Lexicon, cache_size: int) -> None:
        self._registry = registry
        self._lexicon = lexicon
        self._checked: Cache[tuple[Finding, ...]] = Cache(cache_size)

    def findings(self, opta: Opta | None) -> tuple[Finding, ...]:
        if opta is None:
            return self._registry.failures
        found = self._checked.get(opta)
        if found is None:
            failures: list[Finding] = []
            found = (*check(self._registry, opta, failures), *failures, *self._registry.failures)
            # A check that failed may work the next time.
            if not failures:
                self._checked.put(opta, found)
        return found

    def say(self, name: CallName, words: str | None, options: Options) -> Utterance:
        if words is None:
            return say_name(name, options, self._lexicon)
        return say_words(words, options, self._lexicon)

    def labels(self, units: Sequence[Unit], space: Space) -> list[Label]:
        findings = [list(unit.findings) for unit in units]
        requests = [
            self.label_request(unit, space, noted) for unit, noted in zip(units, findings, strict=True)
        ]
        labels = []
        for outcome, noted in zip(make_labels(requests, space), findings, strict=True):
            if isinstance(outcome, LabelError):
                raise outcome
            labels.append(Label(outcome))
            labels[-1].findings = tuple(noted)
        return labels

    def label_request(self, unit: Unit, space: Space, noted: list[Finding]) -> Request:
        """What a unit's label is made from. Plugins that fail are added to ``noted``."""
        name = unit.name
        own = space.take(unit._own_label) if unit._own_label else None
        if own is None:
            asked = name, unit.opta, unit.land, space.width, space.lines, space.charset
            own = self._registry.display.first(asked, noted)[0]
        return Request(outline_of(name), own, unit.land, unit.region, unit.suffix)
