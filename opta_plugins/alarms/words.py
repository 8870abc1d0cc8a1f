"""Evidence of what a single word is: an ordinary German word, a place or a name. See data/NOTICE.md."""

from __future__ import annotations

import gzip
import re
import unicodedata
from collections.abc import Container
from functools import cache
from pathlib import Path

from hostspecs.bundled import read_table
from speech.umlauts import FROM_PAGER

DATA = Path(__file__).with_name("data")

_LETTERS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ı": "i", "ł": "l", "đ": "d", "ø": "oe"})
_INFLECTIONS = ("", "e", "n", "s", "en", "em", "es")
# So many surnames are a short word and "er" that only a long word may take this ending.
_LONG_WORD = 7
# A short word ends many a name by chance. It proves a compound only behind another word or a long head.
_TELLING_TAIL = 6
_TELLING_HEAD = 10


def plain(word: str) -> str:
    """The spelling in which the lists hold a word: "Çelik" is "celik", and "Müller" is "mueller"."""
    letters = unicodedata.normalize("NFC", word).translate(FROM_PAGER).casefold().translate(_LETTERS)
    return re.sub("[^a-z]", "", unicodedata.normalize("NFKD", letters))


@cache
def listed(kind: str) -> frozenset[str]:
    """The words of one kind. data/word-kinds.tsv and data/names.tsv explain the kinds."""
    if kind in ("first", "last"):
        rows = read_table(DATA / "names.tsv")
        return frozenset(word for row in rows if row["kind"] == kind for word in row["words"].split())
    rows = read_table(DATA / "word-kinds.tsv")
    return frozenset(plain(word) for row in rows if row["kind"] == kind for word in row["words"].split())


@cache
def _dictionary() -> frozenset[str]:
    return frozenset(gzip.decompress((DATA / "words.txt.gz").read_bytes()).decode().split())


def is_ordinary(word: str) -> bool:
    """Whether a word in `plain` spelling is German, also as an inflected form or a new compound.

    >>> [is_ordinary(word) for word in ("kindern", "hackschnitzelbunkerbrand", "kowalczyk")]
    [True, True, False]
    """
    return word in listed("word") or is_formed_from(_dictionary(), word)


def is_formed_from(known: Container[str], word: str) -> bool:
    """Whether the word is one of the known ones, inflects one, or is a compound that ends in one."""
    if _inflects(known, word):
        return True
    if any(word[start:] in listed("tail") for start in range(len(word))):
        return False
    for start in range(2, len(word) - 2):
        head, tail = word[:start], word[start:]
        is_telling = len(tail) >= _TELLING_TAIL or len(head) >= _TELLING_HEAD
        if _is_part(known, tail) and (is_telling or _is_part(known, head) or _is_compound(known, head)):
            return True
    return False


def _is_compound(known: Container[str], head: str) -> bool:
    """The list has neither "Fahrrad" nor "Fahrradsturz"."""
    return len(head) >= _TELLING_TAIL and is_formed_from(known, head)


def _is_part(known: Container[str], part: str) -> bool:
    return part in listed("part") or (len(part) > 3 and _inflects(known, part))


def _inflects(known: Container[str], word: str) -> bool:
    endings = (*_INFLECTIONS, "er") if len(word) > _LONG_WORD else _INFLECTIONS
    stems = [word.removesuffix(ending) for ending in endings if word.endswith(ending)]
    return word in known or any(len(stem) > 3 and stem in known for stem in stems)


def resembles_ordinary(word: str) -> bool:
    """Whether a long word has a German ending, or is a German word with a slip of the keyboard."""
    if len(word) < _LONG_WORD:
        return False
    slips = (
        slip
        for at in range(1, len(word))
        for slip in (word[: at + 1] + word[at:], word[: at - 1] + word[at] + word[at - 1] + word[at + 1 :])
    )
    single = re.sub(r"(.)\1", r"\1", word)
    has_ending = word.endswith(tuple(listed("ending")))
    return has_ending or is_ordinary(single) or not _dictionary().isdisjoint(slips)
