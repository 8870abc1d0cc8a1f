"""What one line of labelled text is: a heading, labels with their values, or neither."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from difflib import get_close_matches

from .layouts import Layout, keys_in
from .private import private_kind

HIDDEN = "-"
"""Stands for any heading or label whose content is never said."""
PERSON = "+"
"""Stands for a person's label. What its value has beside names and numbers is a remark."""

_MAX_HEADING = 300
_MAX_LABEL = 40
_MAX_LABEL_WORDS = 4
_MAX_LABELS = 40
_LEAST_LIKENESS = 0.8
_SHORTEST_MISREAD = 6
_SPECKS = " \t;.,'‚*_-~|>"
_WORD = re.compile(r"[^\W_]+")
_WORD_START = re.compile(r"(?<![^\s~,;|*])\w")
_DASHED_TITLE = re.compile(r"\W{0,9}-{3}.*\w.*-{3}\W{0,9}")
# What OCR makes of a row of dashes.
_BLUR = re.compile(r".{1,2}|[aeikmnruABEL]+")
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})


def folded(label: str) -> str:
    """A label whatever its letter case, punctuation and way of writing umlauts."""
    return "".join(_WORD.findall(label.casefold().translate(_UMLAUTS)))


def _labels(key: str) -> list[str]:
    return [folded(label.rpartition(">")[2]) for label in key.split("|")]


class LineReader:
    """Knows a layout's headings and labels. ``fields`` has the field of each label."""

    def __init__(self, layout: Layout) -> None:
        self._ocr = layout.ocr
        self.fields = {
            label: field
            for field, entries in layout.fields.items()
            for entry in entries
            for key in keys_in(entry)
            for label in _labels(key)
        }
        others = (*layout.ignore, *layout.no_alarm, *layout.needs)
        self._labels = {*self.fields, *(label for key in others for label in _labels(key))} - {""}
        self._sections = set(map(folded, layout.sections))
        self._hidden = set(map(folded, layout.hidden_sections))
        separator = re.escape(layout.separator.strip()) or ("[:;=]" if layout.ocr else ":")
        self._separator = re.compile(f"({separator})")
        self._needs_separator = layout.separator != " " and not layout.ocr

    def heading(self, line: str) -> str | None:
        """The section that the line opens, "" if that is an unknown one, and None if it is no heading."""
        before, colon, after = line.partition(":")
        if len(line) > _MAX_HEADING or _WORD.search(after):
            return None
        titles = [folded(before)]
        # "Patient:" is a label without a value.
        known = self._sections if colon else self._sections | self._hidden
        if self._ocr:
            titles += [self._likest(title, known) or "" for title in _printed_titles(before)]
        for title in titles:
            if title in known:
                return HIDDEN if title in self._hidden else title
        return "" if self._ocr and _DASHED_TITLE.fullmatch(line) else None

    def pairs(self, line: str, *, alone: bool, in_remarks: bool) -> list[tuple[str, str]]:
        """The labels of a line that starts with one, with their values. ``alone`` is a pager's one line."""
        head, *rest = self._separator.split(line.lstrip(_SPECKS), _MAX_LABELS)
        if rest and (label := self._label(head, alone)):
            return [(each, value.strip(" \t,;")) for each, value in self._split(label, rest[1:], alone)]
        return [] if self._needs_separator or in_remarks else self._without_separator(line)

    def _label(self, written: str, alone: bool) -> str | None:
        label = folded(written[: 2 * _MAX_LABEL])
        if label in self._labels or not (kind := private_kind(written)):
            return self._likest(label, self._labels)
        # On a pager, what follows a caller's name may be the alarm itself.
        return None if alone else PERSON if kind == "name" else HIDDEN

    def _likest(self, word: str, known: Collection[str]) -> str | None:
        if word in known:
            return word
        is_misread = self._ocr and _SHORTEST_MISREAD <= len(word) < _MAX_LABEL
        return next(iter(get_close_matches(word, known, 1, _LEAST_LIKENESS)), None) if is_misread else None

    def _split(self, label: str, cells: list[str], alone: bool) -> Iterator[tuple[str, str]]:
        """``cells`` are values and separators by turns. A value ends where a known label starts."""
        value = cells[0]
        for separator, cell in zip(cells[1::2], cells[2::2], strict=True):
            starts = [word.start() for word in _WORD_START.finditer(value, max(len(value) - _MAX_LABEL, 0))]
            cut = next((start for start in starts if folded(value[start:]) in self._labels), None)
            # "Polizei vor Ort:" in a remark is no label.
            if cut is None or (self.fields.get(label) == "remarks" and not alone):
                value += separator + cell
            else:
                yield label, value[:cut]
                label, value = folded(value[cut:]), cell
        yield label, value

    def _without_separator(self, line: str) -> list[tuple[str, str]]:
        words = line.split()
        for count in range(_MAX_LABEL_WORDS, 0, -1):
            head, value = " ".join(words[:count]), " ".join(words[count:])
            if (label := folded(head)) in self._labels or (kind := private_kind(head)):
                # OCR may have turned a colon into a letter or two.
                is_value = re.search(r"\w{3}|\d", value)
                label = label if label in self._labels else PERSON if kind == "name" else HIDDEN
                return [(label, value if is_value else "")]
        return []


def _printed_titles(line: str) -> list[str]:
    """What may be the heading in a row of dashes that OCR has blurred. It is printed in capitals."""
    words = [word for word in _WORD.findall(line) if not _BLUR.fullmatch(word)]
    capitals = [folded(word) for word in words if word.isupper()]
    if re.search(r"[-=_]{2}", line):
        return ["".join(capitals), *capitals[:9]]
    return ["".join(capitals)] if len(capitals) == len(words) else []
