"""The reader of labelled lines. A key is a label, a heading, or ``heading>label``."""

from __future__ import annotations

import re
from typing import NamedTuple

from .layouts import SAID, Layout, Values
from .lines import HIDDEN, PERSON, LineReader, folded
from .private import clean_value

UNLABELLED = ""
"""The key of the lines that have no known label and stand under no heading."""

_MAX_LINES = 2000
# The heading that ends a hidden section may be past reading. These cannot be a caller's or a patient's.
_NEVER_HIDDEN = ("keyword", "units", "time", "siren", "id")
_NAME_OR_NUMBER = re.compile(r"(?:[^a-zäöü\s]\S* ?){1,4}")


class _Entry(NamedTuple):
    section: str
    label: str
    value: str
    is_bare: bool = False


def read(text: str, layout: Layout) -> Values:
    reader = LineReader(layout)
    lines = [line.strip() for line in text.splitlines() if line.strip()][:_MAX_LINES]
    entries = _without_noise(_entries(lines, reader, layout.unlabelled), reader.fields)
    entries = [
        each._replace(value=clean_value("", each.value).text) if each.label == PERSON else each
        for each in _without_homes(entries, reader.fields)
    ]

    def values(key: str) -> list[str]:
        for written in key.split("|"):
            section, _, label = ("", "", key) if key == PERSON else map(folded, written.rpartition(">"))
            found = [each.value for each in entries if each.label == label and section in ("", each.section)]
            if any(found):
                return found
        return []

    return values


def _entries(lines: list[str], reader: LineReader, keeps_unlabelled: bool) -> list[_Entry]:
    found: list[_Entry] = []
    section, alone = "", len(lines) == 1
    for line in lines:
        if (heading := reader.heading(line)) is not None:
            section = heading
            continue
        in_remarks = reader.fields.get(section) == "remarks"
        pairs = reader.pairs(line, alone=alone, in_remarks=in_remarks)
        # Among the remarks, a label that has had its value starts a remark.
        if pairs and not (in_remarks and _is_repeated(pairs[0][0], found, reader.fields)):
            found += [_entry(section, label, value, reader.fields, alone) for label, value in pairs]
        elif keeps_unlabelled and found and _takes(found[-1], section, line, reader.fields):
            found[-1] = found[-1]._replace(value=line)
        elif section or keeps_unlabelled:
            found.append(_Entry(section, section, line, is_bare=True))
    return found


def _is_repeated(label: str, found: list[_Entry], fields: dict[str, str]) -> bool:
    return fields.get(label) == "location" and any(each.label == label for each in found)


def _entry(section: str, label: str, value: str, fields: dict[str, str], alone: bool) -> _Entry:
    """On a pager's one line, the value of a time or a number may run on into the alarm."""
    if alone and fields.get(label) not in SAID and len(value.split()) > 2:
        return _Entry(section, UNLABELLED, f"{label}: {value}", is_bare=True)
    return _Entry(section, label, value)


def _takes(last: _Entry, section: str, line: str, fields: dict[str, str]) -> bool:
    """Whether the line is the value of the label above it. What is not said takes no sentence."""
    is_open = not last.value and last.section == section
    return is_open and (fields.get(last.label) in SAID or bool(_NAME_OR_NUMBER.fullmatch(line)))


def _without_homes(entries: list[_Entry], fields: dict[str, str]) -> list[_Entry]:
    """An address under a person's heading is not the scene. Without any other address, it is a remark."""
    homes: list[int] = []
    heading = None
    for at, entry in enumerate(entries):
        is_place = fields.get(entry.label) == "location"
        if entry.label == PERSON and not entry.value:
            heading = heading or entry
        elif heading and is_place and entry.section == heading.section and "einsatz" not in entry.label:
            if any(entries[home].label == entry.label for home in homes[-9:]):
                heading = None
            else:
                homes.append(at)
        elif entry.label not in (PERSON, HIDDEN):
            heading = None
    others = [entry for at, entry in enumerate(entries) if at not in homes]
    if any(fields.get(each.label) == "location" and re.search(r"\D \d", each.value) for each in others):
        return others
    # An empty "Anrufer:" above the only address is a label that was left blank, unless a name follows it.
    if not homes or not (entries[homes[0] - 1].value and entries[homes[0] - 1].label == PERSON):
        return entries
    return [
        *others,
        _Entry("", PERSON, "Anschrift der Person: " + ", ".join(entries[at].value for at in homes)),
    ]


def _without_noise(entries: list[_Entry], fields: dict[str, str]) -> list[_Entry]:
    """Where a section has labels for its field, its bare lines are noise, unless they are remarks."""
    labelled = {(each.section, fields.get(each.label)) for each in entries if not each.is_bare}

    def counts(entry: _Entry) -> bool:
        field = fields.get(entry.label)
        if entry.section == HIDDEN:
            return field in _NEVER_HIDDEN or entry.label == PERSON
        return not (entry.is_bare and field not in (None, "remarks") and (entry.section, field) in labelled)

    return list(filter(counts, entries))
