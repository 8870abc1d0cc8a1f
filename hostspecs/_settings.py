"""Check the keys and values of a user's TOML file: a station, a layout, a scheme or a template.

A kind of file lists its keys, each with the function that reads the key's value:

>>> read_keys({"Voice": {"hall": "ja"}}, {"land": text, "voice": {"hall": truth}})
{'voice': {'hall': True}}

A reader refuses a value with an `OptaError`. The messages here show no value, because it may be a secret.
"""

from __future__ import annotations

import os
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, NamedTuple, TypeVar

from .alarms import TRUTH
from .errors import FileError, OptaError, OptionError
from .files import FilePath, read_toml
from .messages import Message

FORMAT = 1

T = TypeVar("T")
Reader = Callable[[Any], Any]

_LEFT_OUT, _REFUSED = Message("is left out"), Message("is refused")


class AnyKeys(NamedTuple):
    """A section whose keys the user chooses, with the readers of a key and of a value."""

    key: Reader
    value: Reader


Keys = Mapping[str, "Reader | Keys | AnyKeys"]


def read_settings(path: FilePath, error: type[FileError] = FileError) -> dict[str, Any]:
    """The file's keys without ``format``, not yet checked. Raises ``error`` if it is no such file."""
    table = read_toml(path, error)
    versions = {str(table.pop(key)) for key in list(table) if key.strip().lower() == "format"}
    if str(FORMAT) not in versions:
        raise error(Message("{file} must start with the line format = 1", file=os.fspath(path)))
    return table


@contextmanager
def faults_of(path: FilePath, error: type[FileError]) -> Iterator[None]:
    """Raise a refusal in the block as ``error``, with the name of the file."""
    try:
        yield
    except OptaError as cause:
        message = Message("{file}: {fault}", file=os.fspath(path), fault=cause.message)
        raise error(message, position=cause.position) from cause


def read_keys(table: Mapping[str, Any], keys: Keys, faults: list[str] | None = None) -> dict[str, Any]:
    """What the readers make of the values. Keys count in any letter case.

    A faulty key raises `OptionError`. If there is a list of ``faults``, it is noted there and left out.
    """
    outcome = _REFUSED if faults is None else _LEFT_OUT

    def report(fault: Message) -> None:
        if faults is None:
            raise OptionError(fault)
        faults.append(fault)

    def read_section(values: Mapping[str, Any], known: Keys | AnyKeys, section: str) -> dict[str, Any]:
        found: dict[str, Any] = {}
        for written, value in values.items():
            key = written.strip().lower().replace("-", "_")
            read = known.value if isinstance(known, AnyKeys) else known.get(key)
            if isinstance(known, AnyKeys):
                key = written
            elif read is None or callable(read) == isinstance(value, dict):
                report(_misplaced(keys, section, key[:40], isinstance(value, dict), outcome))
                continue
            if isinstance(read, Mapping | AnyKeys):
                value = read_section(value, read, f"{section}.{key}".lstrip("."))
            try:
                key = known.key(key) if isinstance(known, AnyKeys) else key
                value = read(value) if callable(read) else value
            except OptaError as error:
                report(_wrong(_named(section, written[:40]), error.message, outcome))
                continue
            if key in found:
                report(Message("{key} stands twice", key=_named(section, written[:40])))
            found[key] = value
        return found

    return read_section(table, keys, "")


def read_value(key: str, read: Callable[[Any], T], value: object) -> T:
    """Read a value whose reader depends on other keys, so that `read_keys` could not check it."""
    try:
        return read(value)
    except OptaError as error:
        raise refused(key, error.message) from error


def refused(key: str, reason: str) -> OptionError:
    return OptionError(_wrong(key, reason, _REFUSED))


def missing(key: str) -> OptionError:
    return OptionError(Message("{key} is missing", key=key))


def text(value: object) -> str:
    """A pager address, a position or a password is often typed as a number."""
    if not isinstance(value, str) and type(value) is not int:
        raise OptionError(Message("It must be text in quotes"))
    return str(value)


def truth(value: object) -> bool:
    if (word := str(value).strip().lower()) not in TRUTH:
        raise OptionError(Message("It must be true or false"))
    return TRUTH[word]


def choice(choices: Collection[str]) -> Callable[[object], str]:
    """One of these words, in any letter case."""

    def read(value: object) -> str:
        for each in choices:
            if each.lower() == str(value).strip().lower():
                return each
        raise OptionError(Message("It must be one of {choices}", choices=", ".join(choices)))

    return read


def several(read: Callable[[Any], T], without: str | None = None) -> Callable[[object], tuple[T, ...]]:
    """One value, or a list of them. An entry that equals ``without`` is skipped."""
    return lambda value: tuple(
        read(each) for each in (value if isinstance(value, list) else [value]) if each != without
    )


def _named(section: str, key: str) -> str:
    return f"[{section}] {key}" if section else key


def _wrong(key: str, reason: str, outcome: Message) -> Message:
    return Message("{key} {outcome}. {reason}", key=key, outcome=outcome, reason=reason)


def _sections(keys: Keys, section: str = "") -> dict[str, list[str]]:
    """The keys that take a value, by the name of their section."""
    found = {section: [key for key, read in keys.items() if callable(read)]}
    for key, inner in keys.items():
        if not callable(inner):
            found |= _sections(inner if isinstance(inner, Mapping) else {}, f"{section}.{key}".lstrip("."))
    return found


def _misplaced(keys: Keys, section: str, key: str, is_heading: bool, outcome: Message) -> Message:
    """Say where the key belongs, or name the key that is most like it: one of its section, or else any."""
    # difflib is slow to import, and a file without faults does not need it.
    from difflib import get_close_matches

    sections, heading, named = _sections(keys), f"{section}.{key}".lstrip("."), _named(section, key)
    if is_heading:
        named, meant = f"[{heading}]", [f"[{each}]" for each in get_close_matches(heading, sections, 1)]
    elif name := next((each for each in (heading, key) if each in sections), None):
        return Message(
            "{key} {outcome}: it is a heading, and is written [{name}]", key=named, outcome=outcome, name=name
        )
    elif key in sections[""]:
        return Message(
            "{key} {outcome}: it belongs above the first line in square brackets", key=named, outcome=outcome
        )
    else:
        close = {each: get_close_matches(key, sections[each], 1, 0.75) for each in (section, *sections)}
        meant = [_named(each, found[0]) for each, found in close.items() if found]
    if meant:
        hint = Message("Did you mean {meant}?", meant=meant[0])
    else:
        hint = Message("The keys here are {keys}", keys=", ".join(sections[section]))
    return Message("{key} is unknown, and {outcome}. {hint}", key=named, outcome=outcome, hint=hint)
