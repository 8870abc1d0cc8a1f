"""What users and plugins add to the bundled tables: written forms, with the words to say."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from types import MappingProxyType

from hostspecs.errors import LexiconError
from hostspecs.files import FilePath, read_toml
from hostspecs.messages import Message

from .unit_types import type_key
from .words import simplify

FORMAT = 1
TABLES = ("abbreviations", "keywords", "places", "types")
MAX_WRITTEN = 80
MAX_WORDS = 200

_TOKENS = re.compile(r"[^\W\d_]+|[0-9]+|[^\s-]")
_NEXT_TOKEN = re.compile(rf"[ -]{{0,3}}({_TOKENS.pattern})")
_SAYABLE = re.compile(r"[^\W_]")


class Entries:
    """Written forms with their words, found as whole words, the longest first.

    Blanks and hyphens do not count, so "B 3" finds "B3". A form is also found in capitals and with
    a capital first letter, but never in smaller letters: "AB" leaves "ab" alone.
    """

    def __init__(self, entries: Mapping[str, str]) -> None:
        self._words: dict[tuple[str, ...], str] = {}
        for spell in (str.upper, lambda form: form[:1].upper() + form[1:], str):
            for written, words in entries.items():
                self._words[tuple(_TOKENS.findall(spell(written)))] = words
        self._starts = {key[:length] for key in self._words for length in range(1, len(key) + 1)}

    def __bool__(self) -> bool:
        return bool(self._words)

    def at(self, text: str, start: int) -> tuple[int, str] | None:
        """The end and the words of the longest entry that starts here."""
        key: tuple[str, ...] = ()
        longest = None
        end = start
        while token := _NEXT_TOKEN.match(text, end):
            key += (token[1],)
            if key not in self._starts:
                break
            end = token.end()
            if key in self._words:
                longest = end, self._words[key]
        return longest

    def find(self, text: str) -> Iterator[tuple[int, int, str]]:
        """Yield the start, end and words of each entry in the text."""
        done = 0
        for token in _TOKENS.finditer(text) if self._words else ():
            start = token.start()
            if start >= done and (token[0],) in self._starts and (longest := self.at(text, start)):
                done = longest[0]
                yield start, *longest

    def split(self, text: str) -> Iterator[tuple[str, str]]:
        """Yield the text in stretches, each with the words of the entry that follows it."""
        done = 0
        for start, end, words in self.find(text):
            yield text[done:start], words
            done = end
        yield text[done:], ""


class Lexicon:
    """The words for abbreviations, keywords, places and vehicle types.

    A later file outranks an earlier one, files outrank the plugins' ``entries``, and all outrank the
    bundled tables. A faulty file raises `LexiconError`. A lexicon never changes, so threads may share it.
    """

    def __init__(
        self, entries: Mapping[str, str] = MappingProxyType({}), files: Sequence[FilePath] = ()
    ) -> None:
        self._plugins = {simplify(written): words for written, words in entries.items()}
        self._tables: dict[str, dict[str, str]] = {table: {} for table in TABLES}
        for file in files:
            for table, written, words in _read(file):
                self._tables[table][written] = words

    def _entries(self, tables: Iterable[str]) -> Entries:
        merged = dict(self._plugins)
        for table in tables:
            merged.update(self._tables[table])
        return Entries(merged)

    @cached_property
    def abbreviations(self) -> Entries:
        """The entries for the abbreviations and roles in a call name."""
        return self._entries(["abbreviations"])

    @cached_property
    def keywords(self) -> Entries:
        """The entries for the keyword of a call name."""
        return self._entries(["keywords"])

    @cached_property
    def places(self) -> Entries:
        """The entries for the place in a call name."""
        return self._entries(["places"])

    @cached_property
    def everything(self) -> Entries:
        """The entries for free text."""
        return self._entries(["places", "keywords", "abbreviations"])

    @cached_property
    def types(self) -> Mapping[str, str]:
        """The long names of the user's vehicle types, by `type_key`."""
        return MappingProxyType({type_key(short): long for short, long in self._tables["types"].items()})


def _read(path: FilePath) -> Iterator[tuple[str, str, str]]:
    file = os.fspath(path)
    content = read_toml(path, LexiconError)
    version = content.pop("format", None)
    if type(version) is not int or version != FORMAT:
        raise LexiconError(Message("{file} must start with the line format = 1", file=file))
    for table, entries in content.items():
        if table.lower() not in TABLES or not isinstance(entries, dict):
            raise LexiconError(
                Message(
                    "{file}: {key!r} is not one of the tables {tables}",
                    file=file,
                    key=table,
                    tables=", ".join(TABLES),
                )
            )
        for written, words in entries.items():
            if fault := _fault(written, words):
                key = f"{table}.{written[:MAX_WRITTEN]}"
                raise LexiconError(Message("{file}, key {key!r}: {fault}", file=file, key=key, fault=fault))
            yield table.lower(), simplify(written).strip(), words


def _fault(written: str, words: object) -> Message | None:
    if isinstance(words, dict):
        return Message("A written form with a full stop needs quotes around it")
    if not isinstance(words, str) or not _SAYABLE.search(simplify(words)):
        return Message("The value must be the words to say, in quotes")
    if not _SAYABLE.search(simplify(written)):
        return Message("The written form needs a letter or a digit")
    if len(written) > MAX_WRITTEN or len(words) > MAX_WORDS:
        return Message(
            "A written form has at most {written} characters, and its words at most {words}",
            written=MAX_WRITTEN,
            words=MAX_WORDS,
        )
    return None
