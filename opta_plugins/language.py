"""Messages in German or English."""

from __future__ import annotations

import locale
import os
import re
from functools import cache
from pathlib import Path
from typing import Any

from hostspecs import Finding, Message, OptaError
from hostspecs.bundled import read_table

LANGUAGES = ("en", "de")
LOCALES = Path(__file__).with_name("locale")


def preferred_language() -> str:
    """The language that the locale asks for, by gettext's order of variables, or else the system's."""
    for variable in ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"):
        if value := os.environ.get(variable):
            return first_known(value.split(":"))
    if os.name == "nt":
        # Windows names its locales in English: "German_Germany".
        return "de" if (locale.getlocale()[0] or "").lower().startswith(("de", "german")) else "en"
    return "en"


def first_known(tags: list[str]) -> str:
    """The first of these language tags (de, de_DE.UTF-8, de-AT) that we speak, or English."""
    languages = (tag.strip().lower().replace("-", "_").split("_")[0].split(".")[0] for tag in tags)
    return next((language for language in languages if language in LANGUAGES), "en")


@cache
def _catalogue(language: str) -> dict[str, str]:
    from babel.messages.pofile import read_po

    with (LOCALES / language / "LC_MESSAGES" / "opta.po").open("rb") as file:
        entries = [entry for entry in read_po(file) if entry.id and entry.string and not entry.fuzzy]
    return {str(entry.id): str(entry.string) for entry in entries}


@cache
def _value_table(language: str) -> dict[str, list[tuple[str, str]]]:
    """For each placeholder, the patterns of English values with their translations."""
    table: dict[str, list[tuple[str, str]]] = {}
    for row in read_table(LOCALES / language / "values.tsv"):
        table.setdefault(row["placeholder"], []).append((row["english"], row["translation"]))
    return table


def _value_in(placeholder: str, value: object, language: str) -> object:
    """Translate a message within a message, or a known English value such as "Permission denied"."""
    if isinstance(value, Message):
        return translate(value, language)
    for english, translation in _value_table(language).get(placeholder, ()):
        if match := re.fullmatch(english, str(value)):
            return match.expand(translation)
    return value


def template_in(template: str, language: str) -> str:
    return template if language == "en" else _catalogue(language).get(template, template)


def translate(message: str, lang: str | None = "de") -> str:
    """A message of ours in another language. A plugin's own text, or an unknown language, changes nothing.

    >>> translate(Message("Unknown Land {land!r} at position {position}", land="XX", position=1), "de")
    "Unbekanntes Land 'XX' an Stelle 1"
    """
    if lang == "en" or not isinstance(message, Message) or (language := first_known([lang or ""])) == "en":
        return str(message)
    values = {name: _value_in(name, value, language) for name, value in message.values.items()}
    return template_in(message.template, language).format_map(values)


def finding_to_dict(finding: Finding, lang: str | None) -> dict[str, str]:
    """A finding as JSON has it."""
    return {"code": finding.code, "severity": finding.severity, "message": translate(finding.message, lang)}


def refusal_to_dict(text: str, error: OptaError, lang: str | None) -> dict[str, Any]:
    """A refused input as JSON has it."""
    message = translate(error.message, lang)
    return {"input": text, "error": {"code": error.code, "message": message, "position": error.position}}
