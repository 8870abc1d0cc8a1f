"""What one line of text is: a heading, labels with their values, the head of a table, or none of these."""

from __future__ import annotations

import csv
import re
from collections.abc import Collection, Iterator
from difflib import get_close_matches

from . import shapes, streets
from .keys import fields_by_label, labels_of
from .labels import KEYWORDS, PLACES, UNITS, role_of, roles_in
from .layouts import Layout
from .private import clean_value, private_kind
from .shapes import cue
from .values import folded

Pair = tuple[str, str]

ESSENTIAL = (*KEYWORDS, *PLACES, *UNITS, "remarks", "text", "location", "siren")
PEOPLE = ("person", "staff", "destination")

_SECTIONS = (*KEYWORDS, *UNITS, *PEOPLE, "scene", "place", "remarks", "text")
# Within a line, what follows these labels is cut from the text around it, and not parted from it.
_PRIVATE = ("person", "phone", "secret")
# Without a colon, these words are more often the start of a sentence or a name than a label.
_NEED_COLON = ("", "sender", "test", "cancelled", "fact")
_MAX_HEADING = 300
_MAX_LABEL = 40
_MAX_LABEL_WORDS = 4
_MAX_LABELS = 40
_LEAST_LIKENESS = 0.8
_SHORTEST_MISREAD = 6
_SPECKS = " \t;.,'‚*_-~|>•#["
_WORD = re.compile(r"[^\W_]+")
_WORD_START = re.compile(r"(?<![^\s~,;|*/+(\[])\w")
_WIDE_GAP = re.compile(r"(?: {2}|\t|[|;*:] ?)$")
_IN_SENTENCE = re.compile(r"(?:^| )(?:vor|am|im|der|die|laut|kein\w*) $")
_DECORATED = re.compile(r"\W{0,9}(?:-{3}|={2}|\*{2}|#|_{3}|\+{3}).*\w.*|\[[^\[\]]*\]")
# What OCR makes of a row of dashes.
_BLUR = re.compile(r".{1,2}|[aeikmnruABEL]+")
_UNKNOWN_LABEL = re.compile(r"([^\W\d_]{1,40}(?:[ ./-]{1,2}[^\W\d]{1,40}){0,3})\.* *(?::[ \t]|\t|=)\s*(\S.*)")
# The colon of a time ends no label.
_COLON = r"(?<![0-9]):|:(?![0-9])"
_OTHER_SEPARATOR = re.compile(r"\.{2,}[ :]*|\t[ \t]*| *(?:=>?|->|[;|\]]) *| - | {2,}")
# What parts columns, and how many a table then needs. The cells of HTML have come to us with ": " or tabs.
_COLUMNS = {r"\t|: |:$": 2, ";": 3, r"\|": 2, ",": 3, r" {2,}": 2}
_ANY_COLUMN = re.compile("|".join(_COLUMNS))


class LineReader:
    """Knows a layout's headings and labels. If the layout infers, it knows those of the table too."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        others = (*layout.ignore, *layout.no_alarm, *layout.needs)
        self._others = {label for key in others for label in labels_of(key)} - {""}
        self._fields = fields_by_label(layout)
        self._sections = set(map(folded, layout.sections))
        self._hidden = set(map(folded, layout.hidden_sections))
        usual = ("[;=]" if layout.ocr else "=(?!>)") + f"|{_COLON}"
        usual = usual if layout.infers else "[:;=]" if layout.ocr else ":"
        self._separator = re.compile(f"({re.escape(layout.separator.strip()) or usual})")
        self.needs_separator = layout.separator != " " and not layout.ocr

    def role(self, label: str) -> str:
        """The field that the layout has for a label, or else the label's role. "" if it has neither."""
        word = folded(label[: 2 * _MAX_LABEL])
        if word in self._fields:
            return self._fields[word]
        may_be_label = self._layout.infers and not re.search(r"[0-9]\W*\w|[,;|\t]", label[: 2 * _MAX_LABEL])
        if may_be_label and (role := role_of(label, True)):
            return role
        if word in self._others:
            return "machine"
        return {"name": "person", "phone": "phone", "id": "secret"}.get(private_kind(label) or "", "")

    def is_named(self, label: str) -> bool:
        """Whether the layout itself has this label."""
        return folded(label) in self._fields or folded(label) in self._others

    def is_named_heading(self, title: str) -> bool:
        return folded(title) in self._sections or folded(title) in self._hidden

    def is_hidden(self, title: str) -> bool:
        return folded(title) in self._hidden or (self._layout.infers and self.role(title) in PEOPLE)

    def heading(self, line: str) -> str | None:
        """The section that the line opens, "" if that is an unknown one, and None if it is no heading."""
        before, colon, after = line.partition(":")
        if len(line) > _MAX_HEADING or _WORD.search(after):
            return None
        titles = [re.sub(r"^[\W_]+", "", before).rstrip(_SPECKS + "=+]")]
        # To a layout, "Patient:" is a label without a value.
        known = self._sections if colon else self._sections | self._hidden
        if self._layout.ocr:
            titles += [_likest(title, known) or title for title in _printed_titles(before)]
        for title in titles:
            if folded(title) in known or (self._layout.infers and _is_title(title, line)):
                return title
        return "" if self._layout.ocr and not self._layout.says_all and is_framed(line) else None

    def pairs(self, line: str, *, alone: bool, in_remarks: bool) -> list[Pair]:
        """The line's labels with their values. Words before the first label have the label "".

        ``alone`` is a pager's one line.
        """
        line = line.lstrip(_SPECKS)
        head, *rest = self._separator.split(line, _MAX_LABELS)
        pairs: list[Pair] = []
        if rest and (label := self._label(head, alone)):
            pairs = list(self._split(label, rest[1:], alone))
        elif self._layout.infers:
            pairs = self._otherwise_separated(line, alone)
            if not (pairs or in_remarks) and len(found := list(self._split("", [head, *rest], alone))) > 1:
                pairs = found
        if not (pairs or self.needs_separator or in_remarks):
            pairs = self.without_separator(line)
        return [(label, value.strip(" \t,;").removeprefix("* ").rstrip(" :")) for label, value in pairs]

    def unknown_pair(self, line: str) -> Pair | None:
        """A label that has no role, with its value: "Schlüssel: beim Nachbarn"."""
        found = _UNKNOWN_LABEL.fullmatch(line) if self._layout.infers else None
        if (
            not found
            or shapes.is_keyword(found[1])
            or cue("recall").match(line)
            or cue("centre").search(found[1])
        ):
            return None
        return found[1], found[2]

    def columns(self, line: str) -> tuple[str, list[str]] | None:
        """The pattern between the columns of a table and their labels, if the line is the table's head."""
        if not (self._layout.infers and len(line) < _MAX_HEADING and _ANY_COLUMN.search(line)):
            return None
        for separator, least in _COLUMNS.items():
            labels = cells_of(line, separator)
            is_wide = len(labels) >= (3 if ":" in line else least)
            known = sum(bool(self.role(label)) for label in labels) if is_wide else 0
            if known > 1 and 3 * known >= 2 * len(labels):
                return separator, labels
        return None

    def without_separator(self, line: str) -> list[Pair]:
        words = line.split()
        for count in range(min(_MAX_LABEL_WORDS, len(words)), 0, -1):
            head, value = " ".join(words[:count]), " ".join(words[count:])
            if self.is_named(head) or self._heads_value(head, value):
                # OCR may have turned a colon into a letter or two.
                is_speck = self._layout.ocr and not re.search(r"\w{3}|\d", value)
                return [(head, "" if is_speck else value)]
        return []

    def _heads_value(self, head: str, value: str) -> bool:
        """Whether a line's first words are a label: in "Straße Ring 4", but not in "Straße gesperrt"."""
        role, (first, *others) = self.role(head), head.split()
        if role in _PRIVATE:
            return not (value and self._layout.infers) or bool(clean_value(head, value).cut)
        if not self._layout.infers or role in (*_NEED_COLON, "group", "alarm") or re.search("[0-9]", head):
            return False
        # In "Stichwort Einsatz Nord" and "Straße Am Ring", only the first word is the label.
        if others and role_of(first, True) in ESSENTIAL and role_of(first, True) != "alerted":
            return False
        if not value:
            return not streets.is_town(head)
        return len(head) > 2 and (role in ("remarks", "siren") or len(value) < 3 or not value[0].islower())

    def _label(self, written: str, alone: bool) -> str | None:
        label = re.sub(r"\.{2,} *$", "", written[: 2 * _MAX_LABEL + 1]).strip(" \t*_]")
        role = self.role(label)
        # On a pager, what follows a caller's name may be the alarm itself.
        if alone and role in _PRIVATE and not self.is_named(label):
            return None
        if role or not self._layout.ocr:
            return label if role else None
        printed = shapes.printed_labels() if self._layout.infers else []
        return _likest(folded(label), [*self._fields, *self._others, *printed])

    def _split(self, label: str, cells: list[str], alone: bool) -> Iterator[Pair]:
        """``cells`` are values and separators by turns. A value ends where a known label starts."""
        value = cells[0]
        for separator, cell in zip(cells[1::2], cells[2::2], strict=True):
            # "Polizei vor Ort:" in a remark is no label.
            is_prose = not alone and (not label or self.role(label) in ("remarks", "text"))
            cut = self._label_at_end(value, is_prose, is_first=not label)
            if cut is None:
                value += separator + cell
            else:
                yield label, value[:cut].rstrip(" /|*+([-") if self._layout.infers else value[:cut]
                label, value = value[cut:].strip(), cell
        yield label, value

    def _label_at_end(self, value: str, is_prose: bool, is_first: bool) -> int | None:
        """Where the next label starts in a value. In prose, only a wide gap shows one."""
        starts = [word.start() for word in _WORD_START.finditer(value, max(len(value) - _MAX_LABEL, 0))]
        named = [at for at in starts if self.is_named(value[at:])]
        if named and not is_prose:
            return named[0]
        known = [at for at in starts if self.role(value[at:])] if self._layout.infers else []
        if not known:
            return None
        # An empty value stands before a label that fills the whole cell.
        clear = [
            at for at in known if _WIDE_GAP.search(value[:at][-3:]) or not (is_first or value[:at].strip())
        ]
        if clear or is_prose:
            return clear[-1] if clear else None
        at = known[-1]
        for earlier in reversed(known[:-1]):
            if not self._belongs_to_label(value[earlier:at], value[at:]):
                break
            at = earlier
        is_in_sentence = _IN_SENTENCE.search(value[:at][-9:]) or self.role(value[at:]) in (*_PRIVATE, "fact")
        return None if is_in_sentence else at

    def _belongs_to_label(self, word: str, label: str) -> bool:
        """It does in "alarmierte Fahrzeuge:" and "Stichwort RD:", but not in "Ulmer Straße Nr.:"."""
        only_qualifies = roles_in(word) <= {"filler", "alarm", "alerted", "name"}
        return only_qualifies or (len(label.strip()) <= 3 and self.role(label) != "number")

    def _otherwise_separated(self, line: str, alone: bool) -> list[Pair]:
        """The pairs of a line whose label ends in a tab, a semicolon, a row of dots or the like."""
        gap = _OTHER_SEPARATOR.search(line, 0, 2 * _MAX_LABEL)
        label = self._label(line[: gap.start()], alone) if gap else None
        if not (gap and label) or self.role(label) in _NEED_COLON:
            return []
        rest = line[gap.end() :].rstrip(" |")
        cells = cells_of(rest, re.escape(gap[0].strip()) or r"\t| {2,}")
        if len(cells) > 1 and len(cells) % 2 and all(map(self.role, cells[1::2])):
            return list(zip([label, *cells[1::2]], cells[::2], strict=True))
        # The first field of a pager's line is no label.
        if alone and len(cells) > 1:
            return []
        return list(self._split(label, self._separator.split(rest, _MAX_LABELS), alone=False))


def cells_of(line: str, separator: str) -> list[str]:
    if separator in (";", ",") and '"' in line:
        return [cell.strip() for cell in next(csv.reader([line.replace("\0", "")], delimiter=separator))]
    return [cell.strip(' "') for cell in re.split(separator, line.strip("|"))]


def is_framed(line: str) -> bool:
    """Whether the line is like "--- Title ---"."""
    return len(line) < _MAX_HEADING and bool(re.fullmatch(r"\W{0,9}([-=*#])\1\1.*\w.*\1{3}\W{0,9}", line))


def is_blur(line: str) -> bool:
    """Whether the line is what OCR makes of a row of dashes. "Baum" has the same letters."""
    has_its_letters = all(_BLUR.fullmatch(word) and word.isalpha() for word in _WORD.findall(line))
    return has_its_letters and not (line.isupper() or shapes.is_german(line))


def _is_title(title: str, line: str) -> bool:
    """Whether the table knows the words of a line as a heading."""
    role = "" if re.search("[0-9,;|]", title) else role_of(title, True)
    if _DECORATED.fullmatch(line):
        return bool(role) and role not in ("test", "cancelled", "fact", "siren")
    # Without a colon, a lone "Feuerwehr" may be a value, and "Lage" is a town.
    return role in _SECTIONS and (
        ":" in line or title.isupper() or not (role == "group" or streets.is_town(title))
    )


def _likest(word: str, known: Collection[str]) -> str | None:
    is_misread = _SHORTEST_MISREAD <= len(word) < _MAX_LABEL
    return next(iter(get_close_matches(word, known, 1, _LEAST_LIKENESS)), None) if is_misread else None


def _printed_titles(line: str) -> list[str]:
    """What may be the heading in a row of dashes that OCR has blurred. It is printed in capitals."""
    words = [word for word in _WORD.findall(line) if not _BLUR.fullmatch(word)]
    capitals = [folded(word) for word in words if word.isupper()]
    if re.search(r"[-=_]{2}", line):
        return ["".join(capitals), *capitals[:9]]
    return ["".join(capitals)] if len(capitals) == len(words) else []
