"""The embedded voice that speaks if Pico cannot: espeak-ng from the espeakng-loader wheel."""

from __future__ import annotations

import re

from hostspecs import Audio, Message, OptionError, Utterance

from .phrasing import Deadline, with_pauses

# Chosen on the tuning names of benchmarks/listening.py.
VARIANT = "Michael"
WORDS_PER_MINUTE = 140
PITCH = 50
# The rate of a brisk phrase. It makes the engine's normal 175 words a minute.
BRISK = 1.25
# The milliseconds after a slow phrase. With 200, benchmarks/listening.py gets fewer numbers right.
SLOW_PAUSE = 400


class EspeakVoice:
    """German espeak-ng. It needs the extra ``espeak``, and neither a system package nor a network.

    >>> EspeakVoice(variant="f2", words_per_minute=120).name
    'espeak-ng'

    ``variant`` is one of espeak-ng's voice variants, or empty for none. ``pitch`` is from 0 to 99.
    """

    name = "espeak-ng"

    def __init__(
        self, *, variant: str = VARIANT, words_per_minute: int = WORDS_PER_MINUTE, pitch: int = PITCH
    ) -> None:
        # espeak-ng makes a file's path from the variant.
        if not re.fullmatch(r"[A-Za-z0-9]{0,20}", variant):
            raise OptionError(Message("{variant} is not a variant of espeak-ng", variant=repr(variant)))
        if words_per_minute not in range(80, 451):
            raise OptionError(Message("espeak-ng says from 80 to 450 words a minute"))
        if pitch not in range(100):
            raise OptionError(Message("The pitch of espeak-ng is from 0 to 99"))
        self._settings = (variant, int(words_per_minute), int(pitch))

    def speak(self, utterance: Utterance, timeout: float) -> Audio:
        """Say the utterance with its pauses."""
        from .espeak_library import engine

        deadline = Deadline(timeout)
        variant, words_per_minute, pitch = self._settings
        with engine(deadline) as espeak:

            def say(text: str, rate: float) -> Audio:
                espeak.choose(variant, round(words_per_minute * rate), pitch)
                return espeak.say(text, deadline)

            return with_pauses(utterance, say, brisk=BRISK, slow_pause=SLOW_PAUSE)
