"""The contract between a host and its plugins: hook specifications, value types and errors.

>>> import hostspecs, pluggy
>>> pluggy.PluginManager("opta").add_hookspecs(hostspecs)

The names in ``__all__`` are public. `opta_plugins` has the types, the errors and `hookimpl` too.
"""

from .address import Opta
from .alarms import Alarm, Unsaid
from .errors import *
from .hooks import *
from .messages import Finding, Message, Severity
from .names import CallName, Certainty, Part, PartKind
from .options import Charset, Description, Options
from .utterances import Audio, Phrase, Utterance, Voice

__all__ = [
    "Alarm",
    "AlarmError",
    "Audio",
    "BuildError",
    "CallName",
    "Certainty",
    "CharacterError",
    "Charset",
    "Description",
    "DirectoryError",
    "EmptyInputError",
    "FileError",
    "Finding",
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
    "SchemeError",
    "ScrambledTextError",
    "Severity",
    "TemplateError",
    "UnknownLandError",
    "UnreadableError",
    "Unsaid",
    "Utterance",
    "Voice",
    "VoiceError",
    "hookimpl",
    "opta_adapt",
    "opta_build",
    "opta_call_name",
    "opta_check",
    "opta_display",
    "opta_lexicon",
    "opta_place",
    "opta_read_alarm",
    "opta_read_name",
    "opta_speech",
    "opta_voices",
]
