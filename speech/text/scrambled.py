"""Tell text from what a pager shows after a bad reception, or without the right key."""

import re
from collections.abc import Sequence

from hostspecs.errors import ScrambledTextError
from hostspecs.messages import Finding, Message
from hostspecs.utterances import Phrase, Utterance

from ..short_forms import field_words
from ..spelling import LETTERS, is_sayable
from .cursor import Span

_CHUNK = re.compile(r"\S+")
_WORD = re.compile(r"(?<![^\W\d_])(?:[A-ZÄÖÜ]?[a-zäöüß]{4,}|[A-ZÄÖÜ][a-zäöüß]{3}|[A-ZÄÖÜß]{4,})(?![^\W\d_])")
# A word, a number, or a reading such as "GCS<8".
_PLAIN = re.compile(
    r"(?:[A-ZÄÖÜ]?[a-zäöüß]+|[0-9]+|[A-Za-z]{2,10}2?[<>=]{1,2}[0-9]{1,4}(?:%|[a-z]{1,3})?)[.,;]?"
)
_RARE_SIGNS = frozenset('@$%^&*~{}[]\\|`<>=#_+?!;"')
# Joints that German and its abbreviations seldom have: "aB", "a1", "1a2", "ABc", "a$b".
_ODD_JOINT = re.compile(
    r"(?<=[a-zäöüß])[A-ZÄÖÜ0-9]|(?<=[0-9])[^\W\d_](?=[0-9])|(?<=[A-ZÄÖÜ]{2})[a-zäöüß]"
    r"|(?<=\w)[@$%^~{}\[\]\\`<>](?=\w)"
)
_NO_VOWEL = re.compile(r"(?<![^\W\d_])(?:[b-df-hj-np-tv-xz]{5,}|[b-df-hj-np-tv-xzB-DF-HJ-NP-TV-XZ]{7,})\b")

# Set on random 7-bit text, Base64 and the alarm texts of the tests.
_LEAST_ODDITIES = 4
_CHARACTERS_PER_ODDITY = 5
_READABLE_SHARE = 0.2
_GARBLED_SHARE = 0.5


def _is_field_word(letters: str) -> bool:
    return len(letters) > 2 and letters in field_words()


def _oddities(chunk: str) -> int:
    if _PLAIN.fullmatch(chunk) and not _NO_VOWEL.search(chunk):
        return 0
    chunk = LETTERS.sub(lambda run: run[0].upper() if _is_field_word(run[0]) else run[0], chunk.strip(";"))
    count = len(_RARE_SIGNS.intersection(chunk)) + len(_ODD_JOINT.findall(chunk))
    return count + sum(len(run) - 2 for run in _NO_VOWEL.findall(chunk))


def _is_garble(text: str, oddities: int, length: int) -> bool:
    if oddities < _LEAST_ODDITIES or oddities * _CHARACTERS_PER_ODDITY < length:
        return False
    return sum(len(word) for word in _WORD.findall(text) if is_sayable(word)) < length * _READABLE_SHARE


def find_garble(text: str, known: Sequence[Span]) -> list[Span]:
    """Garbled stretches outside the known ones, each with a notice to say in its place.

    Raises `ScrambledTextError` if they make up most of the text.
    """
    edges = [0, *(edge for start, end, _ in known for edge in (start, end)), len(text)]
    stretches: list[tuple[int, int]] = []
    oddities = garbled = 0
    follows_garble = False
    for start, end in zip(edges[::2], edges[1::2], strict=True):
        for chunk in _CHUNK.finditer(text, start, end):
            count = _oddities(chunk[0])
            oddities += count
            # Signs alone are silent, so nothing of them can be misread.
            is_garble = _is_garble(chunk[0], count, len(chunk[0])) and sum(map(str.isalnum, chunk[0])) > 2
            if is_garble:
                garbled += len(chunk[0])
                stretches.append((stretches.pop()[0] if follows_garble else chunk.start(), chunk.end()))
            follows_garble = is_garble
        follows_garble = False
    length = len("".join(text.split()))
    if garbled > length * _GARBLED_SHARE or (
        not _is_vouched_for(known) and _is_garble(text, oddities, length)
    ):
        position = stretches[0][0] + 1 if stretches else 1
        raise ScrambledTextError(Message("The text is scrambled, and is not read out"), position=position)
    return [(start, end, _notice(start + 1)) for start, end in stretches]


def _is_vouched_for(known: Sequence[Span]) -> bool:
    """Whether the text has a name or an entry. One of a letter or two turns up in noise by chance."""
    return any(end - start > 2 for start, end, _ in known)


def _notice(position: int) -> Utterance:
    message = Message("The text is scrambled from about character {position} on", position=position)
    phrases = Phrase("", "clause"), Phrase("unleserlich", "clause")
    return Utterance(phrases, (Finding("scrambled-text", "warning", message),))
