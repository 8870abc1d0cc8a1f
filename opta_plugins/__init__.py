"""Call names, labels and German speech for the radio addresses (OPTA) of Germany's emergency services.

>>> unit = resolve("BYFW NU PFUHLHLF20 401  ")
>>> unit.call_name
'Florian Pfuhl 40-1'
>>> unit.spoken
'Florian Pfuhl vierzig eins'

The names in ``__all__`` are the public ones. All other modules may change.
"""

import warnings
from importlib import import_module
from typing import TYPE_CHECKING

from . import _shadowing, lazy

if TYPE_CHECKING:
    from hostspecs import *
    from speech.announcement import Template
    from speech.ssml import to_ssml
    from speech.voices.chain import Recording, last_resort
    from speech.voices.espeak import EspeakVoice
    from speech.voices.pico import PicoVoice
    from speech.voices.piper import PiperVoice
    from speech.voices.wyoming import WyomingVoice

    from .fleet import Conversion, Report, RowFinding, Site, check_fleet, convert_fleet
    from .host import Host, resolve
    from .labels import Label
    from .language import translate
    from .lookup.unit import Unit
    from .places import District, PlaceMatch, RegionMatch, find_districts, match_place
    from .plugins.registry import PluginInfo
    from .reading.addresses.radio_messages import split_message

__version__ = "0.1.0"

__all__ = [
    "Alarm",
    "AlarmError",
    "Audio",
    "BuildError",
    "CallName",
    "Certainty",
    "CharacterError",
    "Charset",
    "Conversion",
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
    "LayoutError",
    "LexiconError",
    "LimitError",
    "Message",
    "MissingExtraError",
    "NoAlarmError",
    "Opta",
    "OptaError",
    "OptionError",
    "Options",
    "Part",
    "PartKind",
    "Phrase",
    "PicoVoice",
    "PiperVoice",
    "PlaceMatch",
    "PluginInfo",
    "Recording",
    "RegionMatch",
    "Report",
    "RowFinding",
    "SchemeError",
    "ScrambledTextError",
    "Severity",
    "Site",
    "Template",
    "TemplateError",
    "Unit",
    "UnknownLandError",
    "UnreadableError",
    "Unsaid",
    "Utterance",
    "Voice",
    "VoiceError",
    "WyomingVoice",
    "check_fleet",
    "convert_fleet",
    "find_districts",
    "hookimpl",
    "last_resort",
    "match_place",
    "resolve",
    "split_message",
    "to_ssml",
    "translate",
]

if _error := _shadowing.shadowing("hostspecs"):
    raise _error
# A program may use the value types and the places beside a module of its own that is called speech.
if _error := _shadowing.shadowing("speech"):
    warnings.warn(str(_error), stacklevel=2)

# Each name is imported on first use, so that a plain lookup starts fast.
if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        source = lazy if name in lazy.MODULE_OF else import_module("hostspecs")
        if _error and source is lazy and lazy.MODULE_OF[name] not in (".places", ".language"):
            raise _error
        found = globals()[name] = getattr(source, name)
        return found

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
