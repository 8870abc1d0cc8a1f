"""Build an utterance from words, numbers and pauses."""

import re
from collections.abc import Iterable
from typing import get_args

from hostspecs.messages import Finding
from hostspecs.utterances import Pause, Phrase, Utterance

from .numbers import cardinal
from .pauses import BriskPhrase
from .words import word_groups

_GERMAN_WORDS = re.compile(r"[A-Za-zÄÖÜäöüß]+(?: [A-Za-zÄÖÜäöüß]+)*")
_STRENGTH = {pause: rank for rank, pause in enumerate(get_args(Pause))}
NUMBER_ENDINGS = (*map(cardinal, range(13)), "zwo", "zig", "ßig", "hundert", "tausend")


class Script:
    """Collects words and pauses, and keeps one number from running into the next."""

    def __init__(self, zwo: bool = False, digits: bool = False) -> None:
        self.zwo = zwo
        self.digits = digits
        self.findings: list[Finding] = []
        self.opening: Pause = "none"
        """The strongest pause that was asked for before the first word."""
        self._phrases: list[Phrase] = []
        self._words: list[str] = []
        self._brisk_words = 0
        self._after_number = False

    def say(self, text: str) -> None:
        """Add any text. Its digits become words, and its symbols go."""
        if _GERMAN_WORDS.fullmatch(text):
            groups = [text]
        elif not (groups := word_groups(text, self.zwo, self.digits)):
            return
        if self._after_number and text.lstrip()[0].isdigit():
            self.pause("group")
        for group in groups[:-1]:
            self._words.append(group)
            self.pause("group")
        self._words.append(groups[-1])
        self._after_number = text.rstrip()[-1].isdigit()

    def number(self, words: str) -> None:
        """Add a number that is in words already."""
        if self._after_number:
            self.pause("group")
        self._words.append(words)
        self._after_number = True

    def part_numbers(self) -> None:
        """Pause if a number was the last thing said."""
        if self._after_number:
            self.pause("group")

    def pause(self, pause: Pause) -> None:
        """End the phrase. Of several pauses in a row, the longest counts."""
        if pause == "none":
            return
        self._after_number = False
        if self._words:
            self._phrases.append(self._phrase(pause))
            self._words, self._brisk_words = [], 0
        elif not self._phrases:
            self.opening = max(self.opening, pause, key=_STRENGTH.__getitem__)
        elif _STRENGTH[pause] > _STRENGTH[self._phrases[-1].pause]:
            self._phrases[-1] = self._phrases[-1]._replace(pause=pause)

    def extend(self, phrases: Iterable[Phrase]) -> None:
        """Add finished phrases, which may start with a number."""
        self.part_numbers()
        for phrase in phrases:
            if phrase.words:
                self._words.append(phrase.words)
                self._brisk_words += isinstance(phrase, BriskPhrase)
                self._after_number = phrase.words.endswith(NUMBER_ENDINGS)
            self.pause(phrase.pause)

    def _phrase(self, pause: Pause) -> Phrase:
        """The words since the last pause. They are slow if any of them is."""
        kind = BriskPhrase if self._brisk_words == len(self._words) else Phrase
        return kind(" ".join(self._words), pause)

    def phrases(self) -> tuple[Phrase, ...]:
        """All that was said, with the pause at its end."""
        return (*self._phrases, self._phrase("none")) if self._words else tuple(self._phrases)

    def finish(self) -> Utterance:
        """The utterance. It ends with a sentence's pause or with none, and has each finding once."""
        phrases = list(self.phrases())
        for place, (words, _) in enumerate(phrases[1:], 1):
            # Engines take a full stop before a small letter for that of an abbreviation.
            if phrases[place - 1].pause == "sentence" and words[0] in "abcdefghijklmnopqrstuvwxyzäöü":
                phrases[place] = phrases[place]._replace(words=words[0].upper() + words[1:])
        if phrases and phrases[-1].pause != "sentence":
            phrases[-1] = phrases[-1]._replace(pause="none")
        return Utterance(tuple(phrases), tuple(dict.fromkeys(self.findings)))
