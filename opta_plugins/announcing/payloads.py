"""From what a sender delivers to the payload that `opta_read_alarm` gets."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Mapping
from typing import Any

from hostspecs import Finding, LimitError, Message
from hostspecs.alarms import Payload
from hostspecs.files import MAX_TEXT_FILE_BYTES, decode, marked_encoding

# A pager's line may start with a bracket too: it is the letter Ä.
_JSON = re.compile(
    r"""\{\s*(?:[^\w\s]|\w+\s*:|$)|\[\s*(?:["'{\[\]]|$)|[-0-9.eE\s\[\],]+$|null$|true$|false$"""
)
# Comments, a code fence or an MQTT topic before JSON, which as text would be read out with all its keys.
_PREAMBLE = re.compile(r'(?:(?:#|//|```).*\n\s*){0,9}(?:[\w.-]+/[\w./-]+ )?(?=[\[{]\s*["{])')
_TOKEN = re.compile(
    r"""(?:"((?:[^"\\]|\\.)*)("?)|'((?:[^'\\]|\\.)*)('?)|([\w.+-]+))(\s*:)?|([\[\]{}])""", re.DOTALL
)
_BINARY = re.compile(r"[\x00-\x08\x0e-\x1f\x7f-\x9f\ufffd]")
_WORDS = {"null": None, "none": None, "true": True, "false": False}
_LONGEST_DAMAGED = 200_000


def to_payload(source: bytes | str | Mapping[str, Any] | list[Any]) -> tuple[Payload, list[Finding]]:
    """The payload, and a finding if it is damaged. A JSON list becomes an object with the key ``alarms``."""
    value: object = source
    findings = []
    if isinstance(source, bytes | bytearray | str):
        if len(source) > MAX_TEXT_FILE_BYTES:
            raise LimitError(Message("The text is longer than {limit} characters", limit=MAX_TEXT_FILE_BYTES))
        text = (source if isinstance(source, str) else _text(source)).strip("\ufeff\0\3\4 \t\r\n")
        if preamble := _PREAMBLE.match(text):
            text = text[preamble.end() :].removesuffix("```")
        if not _JSON.match(text):
            is_text = len(_BINARY.findall(text[:1000])) <= 4 + len(text[:1000]) // 12
            return text.replace("\r\n", "\n") if is_text else "", []
        try:
            value = json.loads(text, object_pairs_hook=_merged, strict=False)
        except (ValueError, RecursionError) as cause:
            value, is_whole = _salvaged(text[:_LONGEST_DAMAGED])
            message = Message("The alarm is not valid JSON: {reason}", reason=str(cause))
            findings.append(Finding("damaged-alarm", "warning" if is_whole else "error", message))
    if isinstance(value, list | tuple):
        return {"alarms": value}, findings
    return value if isinstance(value, Mapping) else {}, findings


def _text(data: bytes | bytearray) -> str:
    try:
        return decode(bytes(data))
    except UnicodeDecodeError:
        return data.decode(marked_encoding(bytes(data[:200])) or "utf-8", "replace")


def _merged(pairs: Iterable[tuple[str, Any]]) -> dict[str, Any]:
    """A key that stands twice has both values, so that no unit is lost."""
    found: dict[str, list[Any]] = {}
    for key, value in pairs:
        found.setdefault(key, []).append(value)
    return {key: values[0] if len(values) == 1 else values for key, values in found.items()}


def _salvaged(text: str) -> tuple[object, bool]:
    """The complete values of faulty JSON, each in its place, and whether nothing else was lost.

    Commas do not count, and quotation marks may be single. Half a value may mislead, and is dropped.
    """
    top: list[Any] = []
    nests: list[Any] = [top]
    key, is_whole = None, True
    for token in _TOKEN.finditer(text):
        double, double_end, single, single_end, word, colon, bracket = token.groups()
        value: Any = _unescaped(double or single or word or "")
        if bracket in ("}", "]"):
            del nests[max(len(nests) - 1, 1) :]
        elif colon:
            key = value
        elif bracket or double_end or single_end or (word and token.end() < len(text)):
            value = _WORDS.get(word.lower(), word) if word else {"{": {}, "[": []}.get(bracket, value)
            if isinstance(nests[-1], list):
                nests[-1].append(value)
            elif key is None:
                is_whole = False
            else:
                nests[-1][key] = value
            key = None
            nests += [value] if bracket else []
    return top[0] if top else {}, is_whole and len(nests) == len(top) == 1


def _unescaped(text: str) -> str:
    try:
        return str(json.loads(f'"{text}"', strict=False)) if "\\" in text else text
    except ValueError:
        return text
