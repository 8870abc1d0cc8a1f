"""Words with their pauses, and the voices that turn them into sound."""

from __future__ import annotations

from typing import Literal, NamedTuple, Protocol, runtime_checkable

from .messages import Finding

Pause = Literal["none", "group", "clause", "sentence"]

DEFAULT_TIMEOUT = 10.0
"""The seconds that a voice may take."""

_MARKS: dict[Pause, str] = {"none": "", "group": "", "clause": ",", "sentence": "."}
_PAUSED_MARKS: dict[Pause, str] = {**_MARKS, "group": ","}


class Phrase(NamedTuple):
    """Words that are said in one breath, and the pause after them.

    The words hold letters and blanks only. A ``group`` pause keeps numbers apart, so that "20 2"
    is not heard as 22.
    """

    words: str
    pause: Pause = "none"


class Utterance(NamedTuple):
    """Something to say.

    >>> said = Utterance((Phrase("Florian Pfuhl", "group"), Phrase("vierzig", "group"), Phrase("eins")))
    >>> said.text
    'Florian Pfuhl vierzig eins'
    >>> said.paused_text
    'Florian Pfuhl, vierzig, eins'
    """

    phrases: tuple[Phrase, ...]
    findings: tuple[Finding, ...] = ()

    @property
    def text(self) -> str:
        """The words, with the punctuation of clauses and sentences."""
        return " ".join([words + _MARKS[pause] for words, pause in self.phrases])

    @property
    def paused_text(self) -> str:
        """The words with a comma between number groups too, for engines without SSML."""
        return " ".join([words + _PAUSED_MARKS[pause] for words, pause in self.phrases])

    def __str__(self) -> str:
        return self.text


class Audio(NamedTuple):
    """Mono sound: signed 16-bit little-endian samples, ``rate`` of them a second."""

    samples: bytes
    rate: int


@runtime_checkable
class Voice(Protocol):
    """A speech engine. It may be called from several threads at once."""

    @property
    def name(self) -> str:
        """What findings call this voice."""

    def speak(self, utterance: Utterance, timeout: float) -> Audio:
        """Say the utterance with its pauses, or raise. After ``timeout`` seconds nobody waits for it."""
