"""Judge by its ending whether a word is a village's name: Konradsreuth is, Reithalle is not."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence

# How many sightings the verdict on a shorter ending is worth.
_SMOOTHING = 3
_ROUNDS = 20


class Likeness:
    """Learns from examples of both kinds, and scores a word from 0 to 1 by ever longer endings."""

    def __init__(self, villages: Iterable[str], others: Iterable[str]) -> None:
        self._villages = Counter(ending for word in villages for ending in _endings(word))
        self._others = Counter(ending for word in others for ending in _endings(word))
        self._base_rate = self._villages[""] / (self._villages[""] + self._others[""])

    def __call__(self, name: str) -> float:
        likeness = self._base_rate
        for ending in _endings(name):
            villages, others = self._villages[ending], self._others[ending]
            likeness = (villages + _SMOOTHING * likeness) / (villages + others + _SMOOTHING)
        return likeness

    def among(self, names: Sequence[str]) -> list[float]:
        """Score names that were found in the same way, given the share of villages among them.

        A lonely stop is mostly a hamlet in Niederbayern and a farmer's name in the Münsterland. The
        share is estimated from the scores themselves, by expectation maximisation.
        """
        base_odds = self._base_rate / (1 - self._base_rate)
        ratios = [score / (1 - score + 1e-9) / base_odds for score in map(self, names)]
        share = 0.5
        scores: list[float] = []
        for _ in range(_ROUNDS):
            scores = [share * ratio / (share * ratio + 1 - share) for ratio in ratios]
            share = (sum(scores) + 1) / (len(scores) + 2)
        return scores


def _endings(name: str) -> list[str]:
    word = "^" + re.split("[ -]", name)[-1].lower()
    return [word[start:] for start in range(len(word), -1, -1)]
