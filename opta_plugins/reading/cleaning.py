"""Undo what copying, quoting and wrong encodings do to a name. No letter or digit is changed."""

from __future__ import annotations

import re
import unicodedata

from hostspecs import CharacterError, EmptyInputError, Finding, LimitError, Message

from ..vocabulary.words import any_of

MAX_LENGTH = 200

_INVISIBLE = "\ufeff\u200b\u200e\u200f\u2060\u00ad"
_BOM_AS_WINDOWS_1252 = "ï»¿"
_QUOTES = "\"'`´„“”‚‘’«»‹›"
_BRACKETS = ("()", "[]", "<>", "||")
# What a form, a list or a spreadsheet's formula puts first.
_LEAD_IN = rf"(?i:{any_of('field')}) *[:=] *(?=\S)|[-*•] +(?=\S)|=(?=\")"
_BLANKS = "\u00a0\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u202f\u3000\t"
_TIDY = str.maketrans(
    dict.fromkeys(_INVISIBLE, "") | dict.fromkeys(_BLANKS, " ") | dict.fromkeys("‐‑‒–—−", "-") | {"⁄": "/"}
)
# Cells pasted from a spreadsheet have a tab between blocks. Fewer than that are a fault.
_FEWEST_TABS = 3

# The two or three bytes of a UTF-8 character, each shown as its Windows-1252 or ISO 8859-1 character.
_TRAILING = "[\x80-\xbf" + bytes(range(0x80, 0xA0)).decode("cp1252", "ignore") + "]"
_MISREAD = f"[ÂÃÌ]{_TRAILING}|â{_TRAILING}{{2}}"


def clean(text: str) -> tuple[str, list[Finding]]:
    """Return the text without its wrapping, and a finding if it had to be repaired.

    Blanks at the end stay, because they count when an address is read by position.
    """
    if len(text) > MAX_LENGTH:
        message = Message(
            "The text is too long: it goes on at position {position}, past the limit of {limit} characters",
            position=MAX_LENGTH + 1,
            limit=MAX_LENGTH,
        )
        raise LimitError(message, position=MAX_LENGTH + 1)
    findings = []
    cleaned = text.removeprefix(_BOM_AS_WINDOWS_1252)
    if not cleaned.isascii():
        repaired = re.sub(_MISREAD, _as_utf8, cleaned)
        if repaired != cleaned:
            message = Message("The text is UTF-8 that was read as Windows-1252. Its umlauts were restored")
            findings.append(Finding("encoding-repaired", "info", message))
        cleaned = unicodedata.normalize("NFC", repaired)
    cleaned = _unwrap(cleaned)
    if not cleaned.isprintable():
        _require_printable(cleaned, text)
    if not cleaned.isascii() or "\t" in cleaned:
        cleaned = cleaned.translate(_TIDY)
    if not cleaned.strip():
        raise EmptyInputError(
            Message("There is no OPTA or call name: the text is empty at position 1"), position=1
        )
    return cleaned, findings


def _as_utf8(misread: re.Match[str]) -> str:
    data = b"".join(letter.encode("latin-1" if letter <= "ÿ" else "cp1252") for letter in misread[0])
    return data.decode("utf-8")


def _unwrap(text: str) -> str:
    if text[:1].isalpha() and text[-1].isalnum() and ":" not in text and "=" not in text:
        return text
    around = " \r\n" + _BLANKS + _INVISIBLE
    text = text.lstrip(around)
    core = text.rstrip(around)
    if lead_in := re.match(_LEAD_IN, core):
        return _unwrap(text[lead_in.end() :])
    if len(core) > 1:
        if _is_enclosed(core):
            return _unwrap(core[1:-1])
        # A spreadsheet marks a cell as text with a single apostrophe.
        if core[0] == "'":
            return _unwrap(text[1:])
        if core[-1] in ",;" and core.count(core[-1]) == 1:
            return _unwrap(core[:-1])
    return core + re.split("[\t\r\n]", text[len(core) :])[0]


def _is_enclosed(text: str) -> bool:
    return text[0] + text[-1] in _BRACKETS or (text[0] in _QUOTES and text[-1] in _QUOTES)


def _require_printable(cleaned: str, text: str) -> None:
    allowed = _INVISIBLE + (_BLANKS if cleaned.count("\t") >= _FEWEST_TABS else _BLANKS[:-1])
    for letter in cleaned:
        if not letter.isprintable() and letter not in allowed:
            position = position_of(letter, text)
            message = Message(
                "Control character U+{point:04X} at position {position}", point=ord(letter), position=position
            )
            raise CharacterError(message, position=position)


def position_of(fragment: str, text: str) -> int:
    """Where a piece of the cleaned text stands in the text as it was given, counting from 1."""
    start = len(text) - len(text.lstrip())
    return max(text.find(fragment, start), start) + 1
