"""The last step of all speech: reduce text to letters and blanks."""

import re
import unicodedata
from collections.abc import Sequence

from hostspecs.utterances import Pause, Phrase

from .numbers import singly, whole

_UNUSUAL = re.compile(r"[^\x20-\x7eÄÖÜäöüß]")
_RUNS = re.compile(r"([0-9]+)|([^\W\d_]+(?:'[^\W\d_]+)*)|[,;]")
_LOOKALIKES = {
    **dict.fromkeys("‐‑‒–—―−", "-"),
    **dict.fromkeys("’ʼ´", "'"),
    **dict.fromkeys("\n\r\v\f\x85\u2028\u2029", "\n"),
    "⁄": "/",
}


def simplify(text: str, keep: str = "") -> str:
    """Reduce text to ASCII, letters, line breaks and the characters in ``keep``."""
    if text.isascii() and text.isprintable():
        return text
    composed = unicodedata.normalize("NFC", text)
    return _UNUSUAL.sub(lambda found: found[0] if found[0] in keep else _simpler(found[0]), composed)


def _simpler(character: str) -> str:
    if character in _LOOKALIKES:
        return _LOOKALIKES[character]
    category = unicodedata.category(character)
    if category == "Nd":
        return str(unicodedata.decimal(character))
    if category in ("Mn", "Mc", "Me") or character in "\xad\u2060\ufeff":
        return ""
    plain = unicodedata.normalize("NFKC", character)
    if character.isnumeric():
        # Set apart, so that "40²" does not become 402.
        return " " + " ".join(re.findall(r"[0-9]+|[A-Za-z]+", plain)) + " "
    if plain.isascii() and plain.isprintable():
        return plain
    return character if category in ("Lu", "Ll", "Lt", "Lo") else " "


def word_groups(text: str, zwo: bool = False, digits: bool = False) -> list[str]:
    """Turn digits into words and drop symbols. A group ends at a comma, and between two numbers."""
    groups: list[list[str]] = [[]]
    after_number = False
    for figures, letters in _RUNS.findall(simplify(text)):
        if not letters and (after_number or not figures):
            groups.append([])
        if figures:
            groups[-1].append(singly(figures, zwo) if digits else whole(figures, zwo))
        elif letters:
            groups[-1].append(letters.replace("'", ""))
        after_number = bool(figures)
    return [" ".join(group) for group in groups if group]


def to_phrases(groups: Sequence[str], last: Pause = "none") -> list[Phrase]:
    """Put a group pause between the groups, and ``last`` after them."""
    return [Phrase(group, "group") for group in groups[:-1]] + [Phrase(group, last) for group in groups[-1:]]
