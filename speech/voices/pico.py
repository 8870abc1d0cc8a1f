"""The embedded voice: SVOX Pico from the py-nanotts wheel."""

from __future__ import annotations

import re
import textwrap
from pathlib import Path

from hostspecs import Audio, Utterance

from ..audio import join, trim
from .phrasing import Deadline, require, with_pauses

# Chosen on the tuning names of benchmarks/listening.py.
SPEED = 0.67
# The rate of a brisk phrase. It makes the engine's normal speed. Faster words get lost in a hall.
BRISK = 1.5
# At full volume the engine clips.
VOLUME = 0.5
SAMPLE_RATE = 16_000

# Pico cuts off a word of more than about 250 sounds, or never returns from it. A digit may be ten sounds.
_OVERLONG = re.compile(r"\d{12}(?=\w)|[^\W\d]{30}(?=\w)")
# The engine cannot be interrupted, so the time limit is checked after this many characters.
_PIECE = 300


class PicoVoice:
    """German SVOX Pico. It needs the extra ``pico``, and neither a system package nor a network.

    >>> PicoVoice().name
    'pico'
    """

    name = "pico"

    def speak(self, utterance: Utterance, timeout: float) -> Audio:
        """Say the utterance with its pauses."""
        deadline = Deadline(timeout)
        return with_pauses(utterance, lambda text, rate: _say(text, SPEED * rate, deadline), "pico", BRISK)


def _say(text: str, speed: float, deadline: Deadline) -> Audio:
    pieces = []
    # In Pico, punctuation only adds silence, and a full stop would make "Artikel" of "Art".
    for piece in textwrap.wrap(_OVERLONG.sub(r"\g<0> ", text.rstrip(",.")), _PIECE):
        deadline.remaining()
        pieces.append(trim(synthesise(piece, speed)))
    return join(pieces, SAMPLE_RATE)


def synthesise(text: str, speed: float) -> Audio:
    """One call of the engine."""
    require("py_nanotts", "pico")
    # The package's public class cannot be told another folder.
    from py_nanotts import _nanotts

    from .data_folder import usable_folder

    folder = str(usable_folder(Path(_nanotts.__file__).with_name("lang")))
    return Audio(_nanotts.speak(text, "de-DE", speed, volume=VOLUME, lingware_path=folder), SAMPLE_RATE)
