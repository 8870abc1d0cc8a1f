"""Mend single words outside the call names and the lexicon's entries, which must stay as they are written."""

import re
from collections.abc import Sequence
from functools import cache

from ..tables import word_class
from .cursor import Span
from .places import Places
from .umlauts import with_umlauts

# A word with its lost letters. In "brennt?Keller", the question mark is one.
_WORD = re.compile(
    r"(?:(?<![\w?^])[?^]{1,2})?[^\W\d_]+(?:[?^]{1,2}(?:[a-zäöüß]+|(?<![a-z][?^])[A-Z]+))*[?^]?"
)
_JOINED = re.compile(r"-[^\W\d_]")


@cache
def _run_together() -> tuple[re.Pattern[str], re.Pattern[str]]:
    """A keyword with its additions, as in THPDRZS and FEUBMA, and any one of its parts."""
    base, addition = (
        "|".join(sorted(map(str.upper, word_class(name)), key=len, reverse=True))
        for name in ("keyword-base", "keyword-addition")
    )
    return re.compile(f"(?:{base})(?:{addition}){{1,4}}"), re.compile(f"{base}|{addition}")


def mend(text: str, known: Sequence[Span], places: Places) -> tuple[str, list[Span]]:
    """The text with its lost umlauts back and its keywords set apart, and where ``known`` is in it."""
    keyword, part = _run_together()

    def mended(word: re.Match[str]) -> str:
        # "THV-Dienst" is no keyword with the addition V.
        if keyword.fullmatch(word[0]) and not (len(word[0]) == 3 and _JOINED.match(word.string, word.end())):
            return " ".join(part.findall(word[0]))
        return with_umlauts(word[0], places)

    result, moved, done = "", [], 0
    for start, end, said in known:
        result += _WORD.sub(mended, text[done:start])
        moved.append((len(result), len(result) + end - start, said))
        result += text[start:end]
        done = end
    return result + _WORD.sub(mended, text[done:]), moved
