"""Which of the values under a label for units name a unit, and what else such a value holds."""

from __future__ import annotations

import re

from hostspecs.address import LENGTH
from hostspecs.alarms import MAX_UNITS

from . import callnames, shapes, streets
from .labels import role_of
from .members import Member
from .values import Value
from .words import listed, plain

# The details that can name a unit, the most telling first. "sure" is any with the shape of a call name.
_RANKS = (
    "callname",
    "sure",
    "units",
    "name",
    "title",
    "text",
    "group",
    "type",
    "kind",
    "pager",
    "id",
    "number",
)
_OF_MACHINE = ("machine", "status", "time", "alerted", "alarm", "id", "number", "pager")
_LIST_MARK = re.compile(r"^ {0,9}(?:[-*•] |[0-9]{1,2}(?:[)=]|[.:] (?=F[FLl])) ?)", re.MULTILINE)
_BRACKETS = re.compile(r"\(([^()]{3,80})\)")
_TIME = re.compile(
    rf"(?:[ ,(-]alarmiert)?(?: um)?[ ,(-]{{0,9}}((?:{shapes.DATE} )?{shapes.CLOCK})(?: Uhr)?\)?"
)


def names_among(found: list[Member], are_lines: bool) -> set[Value]:
    """Lines and lists name several units. Of the details of one unit, only the most telling is its name."""
    texts = [each for each in found if each.value.text]
    if are_lines:
        return {each.value for each in texts if _is_name_in_line(each)}
    names = {each.value for each in texts if each.value.is_listed or not re.search(r"[^\W\d]", each.label)}
    ranks = [_rank(each) for each in texts]
    best = next((rank for rank in _RANKS if rank in ranks), None)
    details = [each for each, rank in zip(texts, ranks, strict=True) if rank == best]
    names |= {each.value for each in details if each.label == details[0].label or best in ("sure", "units")}
    # A mere "HLF 20" may be any station's.
    if details and callnames.unit_at(details[0].value.text, 0).is_type:
        names |= {each.value for each in texts if each.role == "group"}
    return names


def _is_name_in_line(member: Member) -> bool:
    text = member.value.text
    if not member.label:
        return callnames.is_unit(text) or not shapes.is_sentence(text)
    if member.role == "alerted":
        return not shapes.STAMP.match(text)
    return member.role in ("callname", "units", "name", "group")


def _rank(member: Member) -> str:
    end, is_type = callnames.unit_at(member.value.text.strip(), 0)
    is_sure = end and not is_type and member.role not in ("callname", "group", "remarks", "person")
    return "sure" if is_sure else member.role


def _is_for_crew(note: str) -> bool:
    """Whether a bracket holds more than times, ids, a status, the vehicle's type or its leader's name."""
    end, is_type = callnames.unit_at(note, 0)
    if end and (not is_type or end == len(note)):
        return not is_type
    words = re.findall(r"(?<!\w)[^\W\d_]{2,}(?!\w)", note)
    if shapes.is_sentence(note) and shapes.cue("negation").search(note):
        return True
    if shapes.cue("availability").fullmatch(note) or all(role_of(word) in _OF_MACHINE for word in words):
        return False
    is_name = any(plain(word) in listed(kind) for word in words for kind in ("last", "surname"))
    return not is_name or shapes.is_sentence(note) or shapes.is_urgent(note) or streets.is_town(note)


def note_in(text: str) -> tuple[str, str, str]:
    """The names without times, the first time, and a remark if brackets hold words for the crew.

    >>> note_in("FL Ay 44/1 (nicht ausrücken) 14:05")
    ('FL Ay 44/1', '14:05', 'FL Ay 44/1: nicht ausrücken')
    """
    stamp = _TIME.search(text)
    names, notes = _LIST_MARK.sub("", text), []
    for brackets in list(_BRACKETS.finditer(names))[:MAX_UNITS]:
        note = _TIME.sub("", brackets[1]).strip(" ,")
        if _is_for_crew(note):
            before = _TIME.sub("", _BRACKETS.sub("", brackets.string[: brackets.start()][-200:]))
            unit = re.split("[,;\n]", before)[-1].strip()
            names = names.replace(brackets[0], "")
            notes.append(f"{unit}: {note}" if unit else note)
    names = _TIME.sub("", names)
    # Blanks are part of an OPTA.
    return (
        names if len(text) == LENGTH and names == text else names.strip(),
        stamp[1] if stamp else "",
        "\n".join(notes),
    )
