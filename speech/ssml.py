"""Utterances as SSML 1.0 (https://www.w3.org/TR/speech-synthesis/), which Windows' System.Speech needs."""

import re

from hostspecs.utterances import Utterance

from .pauses import MILLISECONDS, BriskPhrase

_SPEAK = '<speak version="1.0" xmlns="http://www.w3.org/2001/10/synthesis" xml:lang="de-DE">'
_ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"})
# XML 1.0, 2.2: these cannot stand in a document, not even escaped.
_FORBIDDEN = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")


def to_ssml(utterance: Utterance, *, voice: str | None = None) -> str:
    """A one-line document with an ``s`` element for each sentence and a ``break`` for each pause.

    In an announcement, the address and the call names stand in a slow ``prosody`` element.
    With ``voice``, everything stands in a ``voice`` element of that name, which Azure requires.
    """
    sentences: list[str] = []
    pieces: list[str] = []
    has_two_paces = any(isinstance(phrase, BriskPhrase) for phrase in utterance.phrases)
    for place, phrase in enumerate(utterance.phrases, 1):
        words, pause = _escaped(phrase.words), phrase.pause
        is_slow = has_two_paces and not isinstance(phrase, BriskPhrase)
        pieces.append(f'<prosody rate="slow">{words}</prosody>' if is_slow else words)
        last = place == len(utterance.phrases)
        silence = "" if last or pause == "none" else f'<break time="{MILLISECONDS[pause]}ms"/>'
        if last or pause == "sentence":
            sentences.append(f"<s>{' '.join(pieces)}</s>{silence}")
            pieces = []
        elif silence:
            pieces.append(silence)
    body = "".join(sentences)
    if voice and (name := _escaped(voice).strip()):
        body = f'<voice name="{name}">{body}</voice>'
    return f"{_SPEAK}{body}</speak>"


def _escaped(text: str) -> str:
    return _FORBIDDEN.sub(" ", text).translate(_ESCAPES)
