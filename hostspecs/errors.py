"""One error class per cause."""

from typing import Any, ClassVar, Literal

NoAlarmKind = Literal["closed", "draft", "status", "empty", "notice", "other"]


class OptaError(ValueError):
    """Input was refused.

    ``code`` is stable, and ``message`` is for people. ``position`` (a character) and ``row``
    count from 1, and are None where they do not apply.
    """

    code: ClassVar[str] = "refused"

    def __init__(self, message: str, *, position: int | None = None, row: int | None = None) -> None:
        super().__init__(message)
        self.message = message
        self.position = position
        self.row = row


class EmptyInputError(OptaError):
    """There is nothing to read."""

    code = "empty"


class LimitError(OptaError):
    """A text or a file is past a stated limit."""

    code = "too-long"


class CharacterError(OptaError):
    """The text holds a control character, or another one that cannot stand there."""

    code = "bad-character"


class UnknownLandError(OptaError):
    """Block 1 names neither the Bund nor a Land."""

    code = "unknown-land"


class UnreadableError(OptaError):
    """The text is neither an OPTA nor a call name."""

    code = "unreadable"


class ScrambledTextError(OptaError):
    """Alarm text is garbled past reading, as pagers deliver it after a bad reception."""

    code = "scrambled"


class OptionError(OptaError):
    """An option has a value that it cannot take."""

    code = "bad-option"


class BuildError(OptaError):
    """No OPTA follows from a unit's description."""

    code = "cannot-build"


class LabelError(OptaError):
    """The space cannot hold a label's numbers, or cannot keep labels apart."""

    code = "label-too-narrow"


class FileError(OptaError):
    """A file cannot be read or written, or does not hold what it should."""

    code = "bad-file"


class DirectoryError(FileError):
    """Rows of a directory are unreadable or contradict each other."""

    code = "bad-directory"


class SchemeError(FileError):
    """A scheme file is faulty."""

    code = "bad-scheme"


class LexiconError(FileError):
    """A lexicon file is faulty."""

    code = "bad-lexicon"


class TemplateError(FileError):
    """The wording of an announcement is faulty."""

    code = "bad-template"


class LayoutError(FileError):
    """The layout file of an alarm format is faulty."""

    code = "bad-layout"


class AlarmError(OptaError):
    """An alarm or a status message cannot be understood. ``addresses`` are its pager addresses, if known."""

    code = "bad-alarm"
    addresses: tuple[str, ...] = ()


class NoAlarmError(AlarmError):
    """The payload is understood, and calls nobody.

    Its ``kind`` is a ``closed`` alarm, a ``draft``, the ``status`` of a vehicle or device, an ``empty`` list,
    a server's ``notice`` such as "Bad Gateway", or any ``other``.
    ``alarms`` has an `Alarm` for each closed one or draft.
    """

    code = "no-alarm"
    kind: NoAlarmKind = "other"
    alarms: tuple[Any, ...] = ()


class VoiceError(OptaError):
    """No audio could be made or played."""

    code = "voice-failed"


class MissingExtraError(OptaError):
    """The job needs an optional part that is not installed."""

    code = "missing-extra"
