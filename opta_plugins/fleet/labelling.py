"""Labels for a whole list, with no two names under one label.

`Host.labels` needs all units in memory, and refuses all if one does not fit. Here each unit first gets
its best label, and only those that then share one are looked at together.
"""

from __future__ import annotations

from collections.abc import Iterator

from hostspecs import LabelError, Message

from ..host import Host
from ..labels.shortening import labels_for
from ..labels.space import Space, cells
from ..unit import Unit

_NUMBERS = "0123456789-/ "


class Labeller:
    """Units are remembered by their input, which takes far less memory than they do."""

    def __init__(self, host: Host, width: int) -> None:
        self._host = host
        self._space = Space(width, 1, "unicode")
        self._width = width
        self._has_plugin = any("opta_display" in plugin.hooks for plugin in host.plugins)
        self._shortened: dict[tuple[str, int], str] = {}
        self._holders: dict[str, str] = {}
        # Dictionaries stand in for sets, so that the result follows the order of the rows.
        self._sharers: dict[str, dict[str, None]] = {}
        self._contested: dict[str, None] = {}

    def propose(self, unit: Unit) -> str:
        """The unit's best label, which `settle` may replace. Raises `LabelError` if none fits."""
        label = self._best(unit)
        holder = self._holders.setdefault(label, unit.input)
        if holder != unit.input:
            self._sharers.setdefault(label, {holder: None})[unit.input] = None
            if label not in self._contested and not self._is_same(holder, unit):
                self._contested[label] = None
        return label

    def _best(self, unit: Unit) -> str:
        name = unit.call_name
        if self._has_plugin or unit._own_label:
            return str(unit.display(self._width))
        if cells(name) <= self._width:
            return name
        # How the words are shortened depends on the room that the numbers take, not on their values.
        words = name.rstrip(_NUMBERS)
        numbers = name[len(words) :]
        if (short := self._shortened.get((words, len(numbers)))) is not None:
            return short + numbers
        label = str(unit.display(self._width))
        if numbers and label.endswith(numbers):
            self._shortened[words, len(numbers)] = label[: -len(numbers)]
        return label

    def _is_same(self, text: str, unit: Unit) -> bool:
        """Whether both are one vehicle's radios under one name, which may share their label."""
        other = self._host.resolve(text)
        return other.call_name == unit.call_name and _vehicle(other) == _vehicle(unit)

    def settle(self) -> dict[str, str | LabelError]:
        """New labels for the units that share one, by their input."""
        settled: dict[str, str | LabelError] = {}
        taken = set(self._holders)
        for shared in self._contested:
            units = [self._host.resolve(text) for text in self._sharers[shared]]
            labels = self._together(units, shared, taken) or self._one_by_one(units, taken)
            for unit, label in zip(units, labels, strict=True):
                settled[unit.input] = label
                if isinstance(label, str):
                    taken.add(label)
        return settled

    def _together(self, units: list[Unit], shared: str, taken: set[str]) -> list[str] | None:
        try:
            labels = list(map(str, self._host.labels(units, self._width)))
        except LabelError:
            return None
        return labels if all(label == shared or label not in taken for label in labels) else None

    def _one_by_one(self, units: list[Unit], taken: set[str]) -> Iterator[str | LabelError]:
        chosen: dict[str, str | LabelError] = {}
        for unit in units:
            if unit.call_name not in chosen:
                free = (label for label in labels_for(unit.name, self._space) if label not in taken)
                chosen[unit.call_name] = next(free, None) or self._too_narrow(unit, units)
            yield chosen[unit.call_name]

    def _too_narrow(self, unit: Unit, units: list[Unit]) -> LabelError:
        other = next((each for each in units if each.call_name != unit.call_name), unit)
        message = Message(
            "{width} cells cannot tell {name} from {other}",
            width=self._width,
            name=unit.call_name,
            other=other.call_name,
        )
        return LabelError(message)


def _vehicle(unit: Unit) -> str:
    """A letter in block 5 stays, because labels may show it."""
    opta = unit.opta or ""
    return opta if opta[-1:].isalpha() else opta[:-1]
