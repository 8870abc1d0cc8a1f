"""What users and plugins add to the bundled tables: written forms, with the words to say."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from types import MappingProxyType

from hostspecs.errors import LexiconError
from hostspecs.files import FilePath

from .lexicon_file import TABLES, Entry, read_entries
from .unit_types import type_key
from .words import simplify

_TOKENS = re.compile(r"[^\W\d_]+|[0-9]+|[^\s-]")
_NEXT_TOKEN = re.compile(rf"[ -]{{0,3}}({_TOKENS.pattern})")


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
    bundled tables. The first fault that ``read`` finds in a file is raised. A lexicon never changes, so
    threads may share it.
    """

    def __init__(
        self,
        entries: Mapping[str, str] = MappingProxyType({}),
        files: Sequence[FilePath] = (),
        read: Callable[[FilePath], Iterable[Entry | LexiconError]] = read_entries,
    ) -> None:
        self._plugins = {simplify(written): words for written, words in entries.items()}
        self._own: list[Entry] = []
        for file in files:
            sound = []
            for found in read(file):
                if isinstance(found, LexiconError):
                    raise found
                sound.append(found._replace(written=simplify(found.written).strip()))
            self._own += sorted(sound, key=lambda entry: list(TABLES).index(entry.table))

    def with_entries(self, entries: Mapping[str, str]) -> Lexicon:
        """A lexicon with the same files, and these entries of plugins."""
        lexicon = Lexicon(entries)
        lexicon._own = self._own
        return lexicon

    def _table(self, *tables: str) -> dict[str, str]:
        return {written: words for table, written, words in self._own if table in tables}

    @cached_property
    def abbreviations(self) -> Entries:
        """The entries for the abbreviations and roles in a call name."""
        return Entries(self._plugins | self._table("abbreviations"))

    @cached_property
    def keywords(self) -> Entries:
        """The entries for the keyword of a call name."""
        return Entries(self._plugins | self._table("keywords"))

    @cached_property
    def places(self) -> Entries:
        """The entries for the place in a call name."""
        return Entries(self._plugins | self._table("places"))

    @cached_property
    def everything(self) -> Entries:
        """The entries for free text."""
        return Entries(self._plugins | self._table("places", "keywords", "abbreviations"))

    @cached_property
    def types(self) -> Mapping[str, str]:
        """The long names of the user's vehicle types, by `type_key`."""
        return MappingProxyType({type_key(short): long for short, long in self._table("types").items()})

    @property
    def words(self) -> list[str]:
        """The words of all entries."""
        return [*self._plugins.values(), *(entry.words for entry in self._own)]
