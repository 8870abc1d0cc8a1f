"""The contract between the host and its plugins: hooks, value types and errors.

Programs import these names from `opta_plugins`.
"""

from .address import Opta
from .alarms import Alarm, Unsaid
from .errors import (
    AlarmError,
    BuildError,
    CharacterError,
    DirectoryError,
    EmptyInputError,
    FileError,
    LabelError,
    LayoutError,
    LexiconError,
    LimitError,
    MissingExtraError,
    NoAlarmError,
    OptaError,
    OptionError,
    SchemeError,
    ScrambledTextError,
    TemplateError,
    UnknownLandError,
    UnreadableError,
    VoiceError,
)
from .hooks import hookimpl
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
]
