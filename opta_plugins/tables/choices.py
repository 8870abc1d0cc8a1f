"""The refusal of a file that can be read once its sheet or its encoding is chosen."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Literal

from hostspecs import FileError, Message

Option = Literal["sheet", "encoding"]


class ChoiceError(FileError):
    """The ``message`` names the flags for the ``option``. ``advice`` is the same message without them."""

    advice: str
    option: Option
    choices: tuple[str, ...]


def needs_choice(
    advice: Message, option: Option, choices: Iterable[str] = (), row: int | None = None
) -> ChoiceError:
    message = Message("{advice} with --{option} or --directory-{option}", advice=advice, option=option)
    error = ChoiceError(message, row=row)
    error.advice, error.option, error.choices = advice, option, tuple(choices)
    return error
