"""Open a text into labelled values. The lines under a heading are the parts of that heading."""

from __future__ import annotations

import re
from collections import deque

from . import shapes
from .labels import KEYWORDS, PLACES, UNITS, role_of
from .layouts import Layout, keys_in
from .lines import ESSENTIAL, PEOPLE, LineReader, cells_of, is_framed
from .recalls import is_recall_of
from .values import Value, folded, from_cells

_MAX_LINES = 2000
_NAME_OR_NUMBER = re.compile(r"(?:[^a-zäöü\s]\S* ?){1,4}")
_RULE = re.compile(r"[-_=*~#+ ]{4,}")
# Between the fields of a pager's line. A bar before a small letter is the pager's ö.
_BAR = re.compile(r"\|\|+|\|\+|\|(?![a-z]\w*(?:[^\w:=]|$))")
_OF_PERSON = (*PLACES, "postcode", "name", "phone", "secret", "staff", "number", "fact", "")
_OF_UNIT = (*UNITS, "name", "machine", "status", "time", "type", "pager", "")


def read(text: str, layout: Layout) -> Value:
    if layout.reader == "separated":
        # What follows the last position that the layout names stays with it, so that a remark is whole.
        keys = [key for entries in layout.fields.values() for entry in entries for key in keys_in(entry)]
        last = max((int(position) for key in keys for position in key.split("|")), default=1)
        is_text = str(last) in (*layout.fields.get("remarks", ()), *layout.fields.get("text", ()))
        return from_cells(text, layout.separator, last if is_text else None)
    return _Text(layout).read(text)


def incidents(text: str, layout: Layout) -> list[str]:
    """The text of each incident, if several with a keyword and a place stand between rules."""
    reader = LineReader(layout)
    blocks = re.split(rf"^{_RULE.pattern}$", text, flags=re.M) if layout.is_bundled and layout.infers else []
    if len(blocks) < 2:
        return [text]
    roles = [{reader.role(line.partition(":")[0]) for line in block.splitlines()} for block in blocks[:200]]
    whole = [at for at, found in enumerate(roles) if found & {*KEYWORDS} and found & {*PLACES}]
    if len(whole) < 2:
        return [text]
    return [
        "\n".join(blocks[start:end]) for start, end in zip([0, *whole[1:]], [*whole[1:], None], strict=True)
    ]


class _Text:
    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._reader = LineReader(layout)
        self._root = Value("")
        self._section = self._root
        self._seen: set[str] = set()
        # A heading that is not the layout's ends by itself, at a label that cannot stand under it.
        self._is_loose = False

    def read(self, text: str) -> Value:
        lines = deque(self._lines(text)[:_MAX_LINES])
        alone = sum(map(bool, lines)) == 1
        opens_with_keyword = any(role_of(line.partition(" ")[0], True) in KEYWORDS for line in lines)
        if self._layout.infers and self._reader.needs_separator and opens_with_keyword:
            bare = (self._reader.without_separator(line) for line in lines if ":" not in line[:30])
            roles = {self._reader.role(pairs[0][0]) for pairs in bare if pairs and pairs[0][1]}
            self._reader.needs_separator = not (roles & {*KEYWORDS} and len(roles & {*ESSENTIAL}) > 1)
        while lines:
            line = lines.popleft()
            if lines and is_recall_of(line, lines[0]):
                line = f"{line} {lines.popleft()}"
            if not line or _RULE.fullmatch(line):
                self._pause(is_rule=bool(line))
            elif self._table(line, lines):
                continue
            elif not alone and (title := self._reader.heading(line)) is not None:
                # An empty "Adresse:" among a caller's details heads nothing.
                if not (self._section.is_hidden and ":" in line and self._reader.role(title) == "place"):
                    self._open(title)
            else:
                self._line(line, alone)
        return self._root

    def _lines(self, text: str) -> list[str]:
        lines = [line.strip() for line in text.strip().splitlines()]
        is_double_spaced = not any(lines[1::2])
        lines = lines[::2] if is_double_spaced else lines
        if not self._layout.infers or len(lines) > 3:
            return lines
        return [cell for line in lines for cell in self._fields(line)]

    def _fields(self, line: str) -> list[str]:
        """A line of labelled fields between bars is read like so many lines."""
        cells = [cell.strip(" +") for cell in _BAR.split(line)]
        roles = [self._reader.role(re.split("[:=]", cell)[0]) for cell in cells if re.search("[:=]", cell)]
        return list(filter(None, cells)) if len(cells) > 1 and {*roles} & {*ESSENTIAL} else [line]

    def _role(self) -> str:
        return self._reader.role(self._section.label) if self._section is not self._root else ""

    def _open(self, title: str) -> None:
        self._section = Value(title, is_hidden=self._reader.is_hidden(title))
        self._root.parts.append(self._section)
        self._seen = set()
        self._is_loose = self._layout.infers and not (
            self._reader.is_named_heading(title) and not self._layout.is_bundled
        )

    def _close(self) -> None:
        self._section, self._is_loose = self._root, False

    def _pause(self, is_rule: bool) -> None:
        ends = self._role() in (*KEYWORDS, *PLACES, *PEOPLE) or (is_rule and self._role() not in UNITS)
        if self._is_loose and self._section.parts and ends:
            self._close()

    def _belongs(self, label: str) -> bool:
        """Whether the label can stand under the present heading."""
        heading, role = self._role(), self._reader.role(label)
        if self._reader.is_named(label) and not self._layout.is_bundled:
            return True
        if self._section.is_hidden and heading not in PEOPLE:
            return role not in ESSENTIAL or role == "text"
        if heading in PEOPLE:
            return role in _OF_PERSON and role != "scene" and folded(label) not in self._seen
        if heading in UNITS:
            return role in _OF_UNIT
        if heading in PLACES:
            return role in (*PLACES, "postcode", "name", "number", "position", "machine", "region", "")
        return role in ("", "name") or (heading in KEYWORDS and role in (*KEYWORDS, "text", "number"))

    def _line(self, line: str, alone: bool) -> None:
        # An unknown heading ends the section. It is said, for it may be a warning instead.
        if is_framed(line) and self._layout.infers:
            self._close()
            self._root.parts.append(Value("", line.strip("-=*# "), is_bare=True))
            return
        in_remarks = self._role() == "remarks"
        pairs = self._reader.pairs(line, alone=alone, in_remarks=in_remarks)
        if pairs and not (in_remarks and self._starts_remark(pairs[0][0])):
            for label, text in (each for pair in pairs for each in self._unzipped(*pair)):
                self._add(label, text, alone)
        elif not (pairs or alone or in_remarks or self._takes(line)) and (
            pair := self._reader.unknown_pair(line)
        ):
            self._add(*pair, alone)
        elif self._takes(line):
            self._section.parts[-1].text = line
        else:
            self._section.parts.append(Value(self._continued(), line, is_bare=True))

    def _add(self, label: str, text: str, alone: bool) -> None:
        if self._is_loose and not self._belongs(label):
            self._close()
        self._seen.add(folded(label))
        # On a pager's one line, the value of a time or a number may run on into the alarm.
        is_named_detail = self._reader.is_named(label) and self._reader.role(label) not in ESSENTIAL
        if alone and is_named_detail and len(text.split()) > 2:
            label, text = "", f"{label}: {text}"
        self._section.parts.append(Value(label, text, is_bare=not label))

    def _unzipped(self, label: str, text: str) -> list[tuple[str, str]]:
        """ "Stichwort/Priorität: Sturm / 2" has two labels, each with its value."""
        labels, texts = re.split(" ?/ ?", label), re.split(r"(?: |^)/(?: |$)", text)
        if len(labels) == len(texts) > 1 and not self._reader.is_named(label):
            return list(zip(labels, texts, strict=True))
        return [(label, text)]

    def _starts_remark(self, label: str) -> bool:
        """Among the remarks, "Objekt:" starts one if the object has been named."""
        if self._reader.role(label) not in (*PLACES, "location"):
            return self._reader.role(label) == "fact"
        return any(folded(each.label) == folded(label) for each in self._root.leaves())

    def _takes(self, line: str) -> bool:
        """Whether the line is the value of an empty label above it. "Anrufer:" takes no sentence."""
        last = self._section.parts[-1] if self._section.parts else None
        if (
            last is None
            or last.text
            or last.parts
            or not self._layout.says_all
            or shapes.cue("footer").search(line)
        ):
            return False
        is_labelled = self._reader.unknown_pair(line)
        return not is_labelled and (
            self._reader.role(last.label) in ESSENTIAL or bool(_NAME_OR_NUMBER.fullmatch(line))
        )

    def _continued(self) -> str:
        """The label of a bare line: that of a remark that it continues, or that of its heading."""
        last = self._section.parts[-1].label if self._section.parts and self._layout.infers else ""
        is_remark = last and self._reader.role(last) == "remarks"
        return last if is_remark and not self._section.parts[-1].parts else self._section.label

    def _table(self, head: str, lines: deque[str]) -> bool:
        """Read the rows under a table's head. Each is a value whose parts have the labels of the columns."""
        separator, labels = self._reader.columns(head) or ("", [])
        rows = []
        while labels and lines:
            cells = cells_of(lines[0], separator)
            if re.search(r"\w", lines[0]):
                if len(cells) != len(labels) or self._reader.role(cells[0]) in (*ESSENTIAL, *PEOPLE):
                    break
                rows.append([Value(*pair) for pair in zip(labels, cells, strict=True)])
            lines.popleft()
        roles = set(map(self._reader.role, labels))
        is_of_units = not roles & {*KEYWORDS, "street", "place", "scene"} and (
            roles & {*UNITS} or self._role() in UNITS
        )
        if rows:
            self._close()
        self._root.parts += [
            Value("Einsatzmittel" if is_of_units else "", parts=row, is_listed=True) for row in rows
        ]
        return bool(rows)
