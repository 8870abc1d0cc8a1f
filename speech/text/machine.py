"""Data that is meant for a device. It is left unsaid, with a finding."""

import re

from hostspecs.messages import Finding, Message

from ..tables import is_in
from .cursor import Cursor
from .positions import DEGREES, GRID, in_one_notation, position_words

_CONTROL = (
    "(?:NUL|SOH|STX|ETX|EOT|ENQ|ACK|BEL|DLE|DC[1-4]|NAK|SYN|ETB|CAN|SUB|ESC|DEL|BS|HT|VT|FF|SO|SI|EM|[FGRU]S)"
)
# A pager cuts a message off anywhere, also within a name. Nothing but these pads its end.
_CUT_OFF = r"<(?:NU?|E[OT]?)?\s*$"
_CONTROL_NAMES = re.compile(
    rf"(?:<{_CONTROL}(?:>|(?=<|\s*$))|(?i:<(?:nul|[se]tx|eot)>)|<NUL\b|\b(?:NUL|EOT)>)+(?:{_CUT_OFF})?"
    rf"|(?!<\s*$){_CUT_OFF}"
)
_SUB_ADDRESSES = re.compile(r"(?:^|(?<=[\n;|]))\s?(?:&[0-9]{2})+(?:\$[0-9]{4})?|(?<!\w)(?:&[0-9]{2}){2,}")
_WORD = re.compile(r"[^\W_]")

_KEYWORD_CODE = re.compile(r"#[A-Z][0-9]{4}(?![^\W_])")
_UNIT_AREA = re.compile(r"[1-7]\.[1-4]\.[1-9](?= {1,3}[^\W\d_])")
_ROAD_AREA = re.compile(r"[1-7]\.[1-4](?= (?:[A-ZÄÖÜ]{1,3}|St) ?[0-9])")
_PLATE = re.compile(r" {1,3}([A-ZÄÖÜ]{1,3})(?:-[LS])?(?= {1,3}([^\W\d_]+))")
_LONGEST_QUOTE = 40


def _finding(data: str) -> Finding:
    message = Message("{data!r} is meant for a device, and is not said", data=data.strip()[:_LONGEST_QUOTE])
    return Finding("machine-data", "info", message)


def without_machine_data(text: str) -> tuple[str, list[Finding]]:
    """The text without control names, sub-addresses and positions. A position stays if it is all there is."""
    findings: list[Finding] = []

    def drop(pattern: re.Pattern[str], text: str, filler: str) -> str:
        dropped = [_finding(found[0]) for found in pattern.finditer(text)]
        findings.extend(dropped)
        return pattern.sub(filler, text) if dropped else text

    # The control character itself is left, since many of them within a text show that it is scrambled.
    text = drop(_CONTROL_NAMES, text, "\x00")
    text = drop(_SUB_ADDRESSES, text.strip("\x00\x02"), "")
    text = in_one_notation(text)
    before_positions = findings.copy()
    rest = drop(GRID, drop(DEGREES, text, "\n"), "\n")
    return (rest, findings) if _WORD.search(rest) else (DEGREES.sub(position_words, text), before_positions)


def _skip(cursor: Cursor, end: int) -> bool:
    cursor.script.findings.append(_finding(cursor.text[cursor.position : end]))
    cursor.script.pause("clause")
    return cursor.advance(end, ",")


def keyword_code(cursor: Cursor) -> bool:
    """#B1014, the number of a Bavarian Schlagwort. It is said if its words are missing."""
    found = cursor.match(_KEYWORD_CODE)
    return found is not None and bool(_WORD.search(cursor.text, found.end())) and _skip(cursor, found.end())


def area_number(cursor: Cursor) -> bool:
    """5.1.3 NEA before a Bavarian unit or object, and 1.2 before a road. "Raum 2.1.3" is neither."""
    start = cursor.position
    if cursor.text[start - 1 : start].isalpha() or cursor.expected == "kilometre":
        return False
    if found := _ROAD_AREA.match(cursor.text, start):
        return cursor.history[-1] in ("", ",", ":", "/") and _skip(cursor, min(found.end(), cursor.end))
    found = _UNIT_AREA.match(cursor.text, start)
    if not found or found.end() > cursor.end or cursor.expected == "label":
        return False
    plate = _PLATE.match(cursor.text, found.end())
    if not plate or plate.end() > cursor.end or not _is_plate(cursor, plate[1], plate[2]):
        return _skip(cursor, found.end())
    return _skip(cursor, plate.end())


def _is_plate(cursor: Cursor, code: str, following: str) -> bool:
    """FF and FL open a unit's name. AB is a plate code before them, and an Abrollbehälter elsewhere."""
    if is_in(code.lower(), "unit"):
        return False
    if is_in(following.lower(), "unit"):
        return True
    return not is_in(code.lower(), "seldom plate") and cursor.places.plate(code) is not None
