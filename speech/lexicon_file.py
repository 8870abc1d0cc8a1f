"""Read a lexicon in TOML. Only a faulty line is left out, and its message shows how to correct it."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Iterator
from itertools import chain
from typing import Any, NamedTuple

from hostspecs.errors import LexiconError
from hostspecs.files import FilePath, parse_toml, read_text
from hostspecs.messages import Message

from .words import simplify

FORMAT = 1
MAX_WRITTEN = 80
MAX_WORDS = 200

# In free text, an entry of a later table outranks one of an earlier table.
TABLES = {
    "places": ("orte", "ortsnamen"),
    "keywords": ("stichwörter", "stichwoerter", "stichworte", "kennwörter", "kennwoerter"),
    "abbreviations": ("abkürzungen", "abkuerzungen"),
    "types": ("typen", "fahrzeugtypen"),
}
_TABLE_BY_NAME = {name: table for table, german in TABLES.items() for name in (table, *german)}

_QUOTES = " \t\"'„“”‚‘’«»"
_HEADER = re.compile(r"\s*\[([^\[\]]*)\]\s*(?:#.*)?")
_BARE_KEY = re.compile(r"[A-Za-z0-9_-]+")


class Entry(NamedTuple):
    """A written form with its words, in one of the `TABLES`."""

    table: str
    written: str
    words: str


class _Piece(NamedTuple):
    """What a line holds, or the whole file if there is no ``line``."""

    line: int | None
    content: dict[str, Any] | Message


def read_entries(path: FilePath) -> Iterator[Entry | LexiconError]:
    """Yield each valid entry and each fault. It raises only if the file cannot be read at all."""
    file, text = os.fspath(path), read_text(path, LexiconError)
    whole = _parsed(text)
    pieces = _by_line(text) if whole is None else iter([_Piece(None, whole)])
    first = next(pieces, _Piece(None, {}))
    version = first.content.get("format") if isinstance(first.content, dict) else None
    if type(version) is not int or version != FORMAT:
        yield LexiconError(Message("{file} must start with the line format = 1", file=file))
    for line, content in chain([first], pieces):
        for found in _entries(content) if isinstance(content, dict) else [content]:
            if isinstance(found, Entry):
                yield found
            elif line is None:
                yield LexiconError(Message("{file}: {fault}", file=file, fault=found))
            else:
                message = Message("{file}, line {line}: {fault}", file=file, line=line, fault=found)
                yield LexiconError(message, row=line)


def fault_of(written: str, words: str) -> Message | None:
    """What is wrong with an entry, whatever kind of file it is from."""
    if not any(map(str.isalnum, simplify(written))):
        return Message("The written form needs a letter or a digit")
    if not any(map(str.isalnum, simplify(words))):
        return Message("The words to say are missing")
    if len(written) > MAX_WRITTEN or len(words) > MAX_WORDS:
        return Message(
            "A written form has at most {written} characters, and its words at most {words}",
            written=MAX_WRITTEN,
            words=MAX_WORDS,
        )
    return None


def given_twice(written: str) -> Message:
    return Message("{written!r} stands further up with other words. Keep one", written=written[:MAX_WRITTEN])


def _parsed(text: str) -> dict[str, Any] | None:
    try:
        return parse_toml(text)
    except (ValueError, RecursionError):
        return None


def _by_line(text: str) -> Iterator[_Piece]:
    """Read a file that is not valid TOML line by line. The umlaut in [Abkürzungen] makes it invalid."""
    table: str | None = None
    earlier: dict[tuple[str | None, str], object] = {}
    # Text that is pasted from a mail or a web page may hold non-breaking spaces.
    for number, line in enumerate(text.replace("\xa0", " ").split("\n"), 1):
        if header := _HEADER.fullmatch(line):
            table = header[1].strip(_QUOTES)
            yield _Piece(number, {table: {}})
        elif table is not None and table.lower() not in _TABLE_BY_NAME:
            continue
        elif (content := _parsed(line)) is None:
            yield _Piece(number, _mend(line))
        else:
            for key, value in content.items():
                if isinstance(value, str) and earlier.setdefault((table, key), value) != value:
                    yield _Piece(number, given_twice(key))
                else:
                    yield _Piece(number, {key: value} if table is None else {table: {key: value}})


def _entries(content: dict[str, Any]) -> Iterator[Entry | Message]:
    for name, entries in content.items():
        if name == "format":
            continue
        table = _TABLE_BY_NAME.get(name.lower())
        if not isinstance(entries, dict):
            yield Message(
                "{key!r} stands in no table. Put a line such as [abbreviations] above it",
                key=name[:MAX_WRITTEN],
            )
        elif table is None:
            yield Message(
                "{key!r} is not one of the tables abbreviations, keywords, places and types",
                key=name[:MAX_WRITTEN],
            )
        else:
            for written, words in entries.items():
                if fault := fault_of(written, words) if isinstance(words, str) else _no_text(written, words):
                    yield Message("Key {key!r}: {fault}", key=f"{name}.{written[:MAX_WRITTEN]}", fault=fault)
                else:
                    yield Entry(table, written, words)


def _no_text(written: str, value: object) -> Message:
    # TOML reads St.Ulm = "..." as a table St with the key Ulm.
    while isinstance(value, dict) and value:
        key, value = next(iter(value.items()))
        written += f".{key}"
    return _mend(f"{written} = {value}")


def _mend(line: str) -> Message:
    """Say what is wrong with a line, and how it should read."""
    line = line.strip()[: 2 * (MAX_WRITTEN + MAX_WORDS)]
    if line.startswith("["):
        return Message("The name of a table stands alone in square brackets, such as [places]")
    key, *rest = re.split("=" if "=" in line else "[:;\t]", line, maxsplit=1)
    written, words = key.strip(_QUOTES), "".join(rest).partition(" #")[0].strip(f"{_QUOTES},;")
    if not written or not words:
        return Message('An entry has the form GMA = "Gefahrenmeldeanlage", and a comment starts with #')
    if written.lower() == "format":
        return Message("Write: {mend}", mend=f"format = {FORMAT}")
    is_bare = _BARE_KEY.fullmatch(written)
    mend = f"{written if is_bare else _quoted(written)} = {_quoted(words)}"
    if not is_bare and key.strip() == written:
        return Message(
            "A written form with an umlaut, a blank or a sign needs quotes. Write: {mend}", mend=mend
        )
    return Message("The words follow an equals sign, in straight quotes. Write: {mend}", mend=mend)


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)
