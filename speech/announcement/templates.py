"""A station's wording. It is text with placeholders, and nothing in it is ever evaluated."""

from __future__ import annotations

import os
import re
from dataclasses import dataclass, fields

from hostspecs._settings import faults_of, read_keys, read_settings, text
from hostspecs.errors import OptaError, TemplateError
from hostspecs.files import FilePath, read_text
from hostspecs.messages import Finding, Message

MAX_WORDING = 2000
FIELDS = ("keyword", "location", "units", "remarks", "time", "siren")
PLACEHOLDER = re.compile(r"\{([^{}]*)\}|[{}]")


@dataclass(frozen=True)
class Template:
    """The wording of an announcement.

    >>> Template("Alarm für {units}. {keyword} in {location}.", closing="").closing
    ''

    Raises `TemplateError` for an unknown placeholder, and for a wording without ``{units}``.
    """

    announcement: str = "Einsatz. {keyword}. {location}. Für {units}. {remarks}. Alarmzeit {time}. {siren}."
    with_siren: str = "Mit Sondersignal"
    without_siren: str = "Ohne Sondersignal"
    repeat: str = "Ich wiederhole."
    closing: str = "Ende der Durchsage."
    test: str = "Dies ist ein Probealarm."
    cancelled: str = "Abbruch des Einsatzes."
    update: str = "Änderung zum Einsatz."
    late: str = "Verspätete Durchsage."

    def __post_init__(self) -> None:
        for field in fields(self):
            _check(field.name, getattr(self, field.name))

    @classmethod
    def load(cls, path: FilePath) -> Template:
        """Read a TOML file, or a ``.txt`` file that holds nothing but the announcement."""
        if os.fspath(path).lower().endswith(".txt"):
            wording = {"announcement": read_text(path, TemplateError)}
        else:
            wording = read_settings(path, TemplateError)
        with faults_of(path, TemplateError):
            return cls(**read_keys(wording, {field.name: text for field in fields(cls)}))


def usable_template(path: FilePath | None) -> tuple[Template, list[Finding]]:
    """The file's wording. If there is none, or it is faulty, the default one."""
    try:
        return Template() if path is None else Template.load(path), []
    except OptaError as error:
        message = Message("The default wording is used. {reason}", reason=error.message)
        return Template(), [Finding(error.code, "warning", message)]


def field_name(placeholder: re.Match[str]) -> str:
    """The field that a placeholder names."""
    return (placeholder[1] or "").strip().lower()


def fields_of(wording: str) -> list[str]:
    """The fields that a wording says, in its order."""
    return [field_name(placeholder) for placeholder in PLACEHOLDER.finditer(wording)]


def _check(key: str, wording: object) -> None:
    if not isinstance(wording, str):
        raise TemplateError(Message("{key} must be text", key=key))
    if len(wording) > MAX_WORDING:
        raise TemplateError(Message("{key} is longer than {limit} characters", key=key, limit=MAX_WORDING))
    if key == "cancelled" and not any(map(str.isalpha, wording)):
        raise TemplateError(Message("{key} needs words, or a cancellation sounds like an alarm", key=key))
    used = []
    for placeholder in PLACEHOLDER.finditer(wording):
        used.append(name := field_name(placeholder))
        if key != "announcement":
            message = Message("{key} takes no placeholders", key=key)
        elif name not in FIELDS:
            listed = ", ".join(f"{{{field}}}" for field in FIELDS)
            message = Message(
                "{found!r} is not one of the placeholders {fields}", found=placeholder[0][:40], fields=listed
            )
        elif used.count(name) > 3:
            message = Message("{found} stands more than three times", found=placeholder[0])
        else:
            continue
        raise TemplateError(message, position=placeholder.start() + 1)
    if key == "announcement" and "units" not in used:
        raise TemplateError(Message("The announcement needs {units}, or no unit is called", units="{units}"))
