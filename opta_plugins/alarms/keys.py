"""Find the values that a layout's key names: by a path, a label or a position."""

from __future__ import annotations

from collections.abc import Iterator

from .layouts import Layout, keys_in
from .values import Value, folded

# The heading that ends a hidden section may be past reading. These cannot be a caller's or a patient's.
_NEVER_HIDDEN = ("keyword", "units", "time", "siren", "id")


def labels_of(key: str) -> list[str]:
    """The folded labels in a key such as ``Einsatzort>Name|Objekt``."""
    return [folded(each.rpartition(">")[2]) for each in key.split("|")]


def fields_by_label(layout: Layout) -> dict[str, str]:
    return {
        label: field
        for field, entries in layout.fields.items()
        for entry in entries
        for key in keys_in(entry)
        for label in labels_of(key)
    }


class Keys:
    """Looks keys up in one payload. Of alternatives such as ``a|b``, the first that has a value counts."""

    def __init__(self, payload: Value, layout: Layout) -> None:
        self._payload = payload
        self._layout = layout

    def values(self, key: str) -> list[Value]:
        if self._layout.reader == "json":
            return _under(self._payload, key.lower().split("."))
        return next(filter(None, map(self._labelled, key.split("|"))), [])

    def texts(self, key: str) -> list[str]:
        return [value.text for value in self.values(key)]

    def fit(self, needs: tuple[str, ...]) -> bool:
        """Whether the needed keys have values, and those marked with "!" have none."""
        return all(bool(self.values(need.lstrip("!"))) != need.startswith("!") for need in needs)

    def _labelled(self, key: str) -> list[Value]:
        heading, _, label = map(folded, key.rpartition(">"))
        return [
            value
            for section, value in _with_sections(self._payload)
            if value.text
            and folded(value.label) == label
            and heading in ("", folded(section.label))
            and self._counts(section, value)
        ]

    def _counts(self, section: Value, value: Value) -> bool:
        """Whether a value may fill its field.

        Under a hidden heading, most may not. A bare line under "Einsatzort" may not either, if a label such
        as "Straße:" fills the location there. Bare remarks always count.
        """
        if not (section.is_hidden or value.is_bare):
            return True
        fields = fields_by_label(self._layout)
        field = fields.get(folded(value.label))
        if section.is_hidden:
            return field in _NEVER_HIDDEN
        labelled = (fields.get(folded(each.label)) for each in section.parts[:50] if not each.is_bare)
        return field in (None, "remarks") or field not in labelled


def _with_sections(section: Value) -> Iterator[tuple[Value, Value]]:
    for value in section.parts:
        yield section, value
        if value.parts:
            yield from _with_sections(value)


def _under(parent: Value, steps: list[str]) -> list[Value]:
    step, *rest = steps
    for name in step.split("|"):
        if found := [each for part in parent.by_label.get(name.strip(), ()) for each in _at(part, rest)]:
            return found
    return []


def _at(value: Value, steps: list[str]) -> list[Value]:
    if steps and value.parts:
        return _under(value, steps)
    # A list may hold a plain name where an object with that name is expected.
    return [value] if value.text and len(steps) <= value.is_listed else []
