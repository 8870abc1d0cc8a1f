"""Call names, labels and German speech for the radio addresses (OPTA) of Germany's emergency services.

>>> unit = resolve("BYFW NU PFUHLHLF20 401  ")
>>> unit.call_name
'Florian Pfuhl 40-1'
>>> unit.spoken
'Florian Pfuhl vierzig eins'

The names in ``__all__`` are the public ones. All other modules may change.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING

from hostspecs import (
    AlarmError,
    Audio,
    BuildError,
    CallName,
    CharacterError,
    Description,
    DirectoryError,
    EmptyInputError,
    FileError,
    Finding,
    LabelError,
    LexiconError,
    LimitError,
    MissingExtraError,
    Opta,
    OptaError,
    OptionError,
    Options,
    Part,
    Phrase,
    SchemeError,
    ScrambledTextError,
    TemplateError,
    UnknownLandError,
    UnreadableError,
    Utterance,
    Voice,
    VoiceError,
    hookimpl,
)

from .default_host import resolve
from .host import Host
from .places import District, PlaceMatch, RegionMatch, find_districts, match_place
from .plugins.registry import PluginInfo
from .reading.radio_messages import split_message
from .unit import Unit

if TYPE_CHECKING:
    from speech.announcement import Alarm, Template
    from speech.ssml import to_ssml
    from speech.voices.chain import Recording
    from speech.voices.espeak import EspeakVoice
    from speech.voices.piper import PiperVoice
    from speech.voices.wyoming import WyomingVoice

    from .labels import Label
    from .language import translate

# Imported on first use, to keep the start of a plain lookup short.
_LATER = {
    "Alarm": "speech.announcement",
    "Template": "speech.announcement",
    "EspeakVoice": "speech.voices.espeak",
    "Label": "opta_plugins.labels",
    "PiperVoice": "speech.voices.piper",
    "Recording": "speech.voices.chain",
    "WyomingVoice": "speech.voices.wyoming",
    "to_ssml": "speech.ssml",
    "translate": "opta_plugins.language",
}

__all__ = [
    "Alarm",
    "AlarmError",
    "Audio",
    "BuildError",
    "CallName",
    "CharacterError",
    "Description",
    "DirectoryError",
    "District",
    "EmptyInputError",
    "EspeakVoice",
    "FileError",
    "Finding",
    "Host",
    "Label",
    "LabelError",
    "LexiconError",
    "LimitError",
    "MissingExtraError",
    "Opta",
    "OptaError",
    "OptionError",
    "Options",
    "Part",
    "Phrase",
    "PiperVoice",
    "PlaceMatch",
    "PluginInfo",
    "Recording",
    "RegionMatch",
    "SchemeError",
    "ScrambledTextError",
    "Template",
    "TemplateError",
    "Unit",
    "UnknownLandError",
    "UnreadableError",
    "Utterance",
    "Voice",
    "VoiceError",
    "WyomingVoice",
    "find_districts",
    "hookimpl",
    "match_place",
    "resolve",
    "split_message",
    "to_ssml",
    "translate",
]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _LATER:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(_LATER[name]), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *_LATER})
