"""Utterances as SSML 1.1 (https://www.w3.org/TR/speech-synthesis11/)."""

import re

from hostspecs.utterances import Utterance

from .pauses import MILLISECONDS

_SPEAK = '<speak version="1.1" xmlns="http://www.w3.org/2001/10/synthesis" xml:lang="de-DE">'
_ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;"})
# XML 1.0, 2.2: these cannot stand in a document, not even escaped.
_FORBIDDEN = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")


def to_ssml(utterance: Utterance) -> str:
    """A one-line document with an ``s`` element for each sentence and a ``break`` for each pause."""
    sentences: list[str] = []
    pieces: list[str] = []
    for place, (words, pause) in enumerate(utterance.phrases, 1):
        pieces.append(_FORBIDDEN.sub(" ", words).translate(_ESCAPES))
        last = place == len(utterance.phrases)
        silence = "" if last or pause == "none" else f'<break time="{MILLISECONDS[pause]}ms"/>'
        if last or pause == "sentence":
            sentences.append(f"<s>{' '.join(pieces)}</s>{silence}")
            pieces = []
        elif silence:
            pieces.append(silence)
    return f"{_SPEAK}{''.join(sentences)}</speak>"
