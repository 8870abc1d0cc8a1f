"""What the library tells people: translatable messages, and findings about a result."""

from __future__ import annotations

from typing import Literal, NamedTuple

Severity = Literal["error", "warning", "info"]


class Message(str):
    """English text that remembers its template, so that it can be translated later.

    >>> Message("{code} is not a Land", code="XX")
    'XX is not a Land'

    A value that is itself a ``Message`` is translated too.
    """

    __slots__ = ("template", "values")
    template: str
    values: dict[str, object]

    def __new__(cls, template: str, /, **values: object) -> Message:
        message = str.__new__(cls, template.format_map(values))
        message.template = template
        message.values = values
        return message

    def __getnewargs_ex__(self) -> tuple[tuple[str], dict[str, object]]:
        return (self.template,), self.values


class Finding(NamedTuple):
    """Something to know about a result.

    >>> Finding("acme-retired", "warning", "This vehicle is out of service").code
    'acme-retired'

    ``code`` is stable. ``severity`` is ``error`` for a broken rule, ``warning`` for what may be
    wrong or is unknown, and ``info`` for what was inferred or repaired.
    """

    code: str
    severity: Severity
    message: str
