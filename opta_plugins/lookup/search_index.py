"""Finds units by what a dispatcher types: "pfuhl 40", "40/1 pfuhl", "hlf pfu", "Pfhul".

Every word and number of the text must fit a unit. A word may be cut short, and a place or keyword may have
one slip of the finger. Numbers must stand in the name as they are typed. Each way to fit has a cost, and the
lowest sum comes first.
"""

from __future__ import annotations

import re
import unicodedata
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from heapq import nsmallest
from itertools import combinations, takewhile

from hostspecs import Options
from speech.names import name_words
from speech.unit_types import type_name

from ..labels.cutting import role_forms
from ..labels.plates import Area, plate_forms
from ..places.by_name import slips
from ..vocabulary.keywords import keywords, organisation_of
from .unit import Unit

Costs = dict[int, int]
"""The units that fit, by their position in the list, each with its cost."""

# The cost of a word is that of where it stands, plus that of how it fits.
_IN_NAME, _BESIDE_NAME = 0, 3
_WHOLE, _START, _CUT, _SLIP = 0, 2, 6, 8
# The typed numbers are all of the name's, its first ones, or later ones.
_ALL, _FIRST, _LATER = 0, 1, 4
_AS_SAID = -1
_MIN_LETTERS_FOR_SLIP = 4
_DIGITS = Options(digits=True)

_TOKEN = re.compile(r"[0-9]+|[a-z]+(?:'[a-z]+|\.)?")
# Umlauts, also as a pager's label has them (DIN 66003).
_UMLAUTS = str.maketrans(
    {**dict.fromkeys("ä{[", "ae"), **dict.fromkeys("ö|\\", "oe"), **dict.fromkeys("ü}]", "ue"), "~": "ss"}
)


class SearchIndex:
    """The words and numbers of a list of units. Of units that fit alike, the earlier one comes first."""

    def __init__(self, units: Sequence[Unit]) -> None:
        self.units = units
        self.by_key = {unit.key: unit for unit in units}
        self._words: dict[str, Costs] = defaultdict(dict)
        self._numbers: dict[tuple[str, ...], Costs] = defaultdict(dict)
        self._phrases: dict[str, Costs] = defaultdict(dict)
        self._names: set[str] = set()
        for index, unit in enumerate(units):
            self._add(index, unit)
        self._sorted_words = sorted(self._words)

    def find(self, text: str, limit: int) -> list[Unit]:
        tokens = _tokens(text)
        if not tokens or any(letter.isalpha() and not letter.isascii() for letter in _folded(text)):
            return []
        readings = [self._fitting(each) for each in dict.fromkeys([tuple(tokens), self._with_types(tokens)])]
        costs = _cheapest(readings) | self._phrases.get(_phrase(text), {})
        return [self.units[index] for _, index in nsmallest(limit, zip(costs.values(), costs, strict=True))]

    def _add(self, index: int, unit: Unit) -> None:
        for word in _beside_name(unit):
            self._words[word][index] = _BESIDE_NAME
        for code in plate_forms(unit.place or "", Area(unit.land, unit._kreis or "")):
            for word in _words_in(code):
                self._words[word][index] = _IN_NAME
        numbers = []
        for part in unit.name.parts:
            numbers += [_plain(each) for each in _tokens(part.text) if each.isdecimal()]
            for word in _words_in(part.text):
                self._words[word][index] = _BESIDE_NAME if part.kind == "keyword" else _IN_NAME
                self._names.update([word] if part.kind in ("place", "keyword") else ())
        self._words[f"={unit.organisation}"][index] = _IN_NAME
        for start in reversed(range(len(numbers))):
            for end in range(start + 1, len(numbers) + 1):
                cost = _LATER if start else _ALL if end == len(numbers) else _FIRST
                self._numbers[tuple(numbers[start:end])][index] = cost
        # The directory and plugins may give a unit words or a label that have nothing of its name.
        by_digits = name_words(unit.name, _DIGITS, unit._lexicon)
        for phrase in filter(None, (unit.spoken, by_digits, unit._listed_label)):
            self._phrases[_phrase(phrase)][index] = _AS_SAID

    def _with_types(self, tokens: list[str]) -> tuple[str, ...]:
        """The tokens with each size joined to its type, so that the 20 of "hlf 20" is no Kennzahl."""
        joined: list[str] = []
        for token in tokens:
            if joined and token.isdecimal() and joined[-1][0].isalpha() and self._as_type(joined[-1] + token):
                joined[-1] += token
            else:
                joined.append(token)
        return tuple(joined)

    def _fitting(self, tokens: Sequence[str]) -> Costs:
        numbers = tuple(_plain(token) for token in tokens if token.isdecimal())
        fits = [self._word(token) for token in dict.fromkeys(tokens) if not token.isdecimal()]
        costs, *others = sorted([*fits, self._numbers.get(numbers, {})] if numbers else fits, key=len)
        for other in others:
            costs = {index: cost + other[index] for index, cost in costs.items() if index in other}
        return costs

    def _word(self, token: str) -> Costs:
        word = token.rstrip(".")
        if not word.replace("'", "").isalpha():
            return self._as_type(word)
        # A full stop says that the word goes on.
        fits = [
            (each, _WHOLE if (each == word) == (word == token) else _START) for each in self._starting(word)
        ]
        if organisation := organisation_of(word) or _organisation_of_label(word):
            fits.append((f"={organisation}", _WHOLE))
        fits += [(each, _CUT) for each in self._cut(word)]
        fits += [(each, _SLIP) for each in self._with_slip(word)]
        found = [self._with_cost(each, cost) for each, cost in fits if each in self._words]
        return _cheapest([*found, self._as_type(word)])

    def _as_type(self, word: str) -> Costs:
        """The units of a type, whether their address abbreviates it or only its long name is known."""
        long_name, *rest = _tokens(type_name(word.upper()) or "") or [""]
        long_name += "".join(takewhile(str.isdecimal, rest))
        return _cheapest([self._words.get(word, {}), self._words.get(long_name, {})])

    def _with_cost(self, word: str, cost: int) -> Costs:
        return {index: own + cost for index, own in self._words[word].items()} if cost else self._words[word]

    def _starting(self, start: str) -> Iterator[str]:
        words = self._sorted_words
        later = (words[index] for index in range(bisect_left(words, start), len(words)))
        return takewhile(lambda word: word.startswith(start), later)

    def _cut(self, word: str) -> Iterable[str]:
        """The words that a label's cut may stand for: U'hach, or two letters such as Uh."""
        # An umlaut has been folded into two letters.
        letters = list(word) if len(word) == 2 else re.findall("[aou]e|.", word)
        if "'" not in word and len(letters) != 2:
            return ()
        head, tail = word.split("'") if "'" in word else letters
        found = (each for each in self._starting(head) if tail in each[len(head) :])
        return found if "'" in word else self._names.intersection(found)

    def _with_slip(self, word: str) -> set[str]:
        """The places and keywords that are one slip away. A longer word may also be the start of one."""
        if len(word) < _MIN_LETTERS_FOR_SLIP or word in self._words:
            return set()
        near = {each.lower() for each in slips(word.upper())}
        if len(word) > _MIN_LETTERS_FOR_SLIP + 1:
            near = {each for start in near for each in self._starting(start)}
        return near & self._names


def _beside_name(unit: Unit) -> Iterator[str]:
    """What a dispatcher knows of a unit beyond its name: its type, its Kreis, and its role's short form."""
    texts = [
        *(unit.unit_type or "").split(" oder "),
        (unit.function or "").partition(" ")[0],
        unit._kreis or "",
    ]
    texts += [form for part in unit.name.parts if part.kind == "role" for form in role_forms(part.text)[1:2]]
    texts += [unit.suffix] if unit.suffix and unit.suffix.isalpha() else []
    return (word for text in texts for word in _words_in(text))


@lru_cache(maxsize=4096)  # Units share their places and types.
def _words_in(text: str) -> frozenset[str]:
    """Each word, alone and joined with what follows it: "LF 16/12" gives lf, lf16 and lf1612."""
    tokens = [token.rstrip(".").replace("'", "") for token in _tokens(text)]
    joined = ("".join(tokens[start:end]) for start, end in combinations(range(len(tokens) + 1), 2))
    return frozenset(word for word in joined if not word[0].isdecimal())


def _organisation_of_label(word: str) -> str:
    return next((each.organisation for each in keywords().values() if _phrase(each.label) == word), "")


def _cheapest(alternatives: Sequence[Costs]) -> Costs:
    longest, *others = sorted(alternatives, key=len, reverse=True)
    costs = dict(longest)
    for other in others:
        costs.update({index: cost for index, cost in other.items() if cost < costs.get(index, cost + 1)})
    return costs


def _folded(text: str) -> str:
    letters = unicodedata.normalize("NFKD", unicodedata.normalize("NFC", text).casefold().translate(_UMLAUTS))
    return "".join(letter for letter in letters if not unicodedata.combining(letter)).replace("’", "'")


def _tokens(text: str) -> list[str]:
    return _TOKEN.findall(_folded(text))


def _phrase(text: str) -> str:
    """The text without blanks and signs, except for those between two numbers."""
    return re.sub(r"(?<![0-9])\W+|\W+(?![0-9])", "", _folded(text)).replace("zwo", "zwei")


def _plain(digits: str) -> str:
    return digits.lstrip("0") or "0"
