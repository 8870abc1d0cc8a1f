"""Read the small text files that users write: schemes, lexicons, templates and alarms."""

from __future__ import annotations

import codecs
import os
import re
import sys
import unicodedata
from pathlib import Path
from typing import Any

from .errors import FileError, LimitError
from .messages import Message

FilePath = str | os.PathLike[str]

MAX_TEXT_FILE_BYTES = 2_000_000

# UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_UTF8_UMLAUT = re.compile(b"\xc3[\x84\x96\x9c\x9f\xa4\xb6\xbc]")


def marked_encoding(head: bytes) -> str | None:
    """The encoding that a file's first bytes give away: by a byte-order mark, or by the zeros of UTF-16."""
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    even, odd = head[:200:2].count(0), head[1:200:2].count(0)
    if max(even, odd) * 4 > len(head[:200]) > 1:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def decode(data: bytes) -> str:
    """Decode text as Windows editors save it: marked, else UTF-8, else Windows-1252."""
    encoding = marked_encoding(data)
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        # Umlauts in UTF-8 beside a stray byte mean a damaged file, not another encoding.
        if encoding or _UTF8_UMLAUT.search(data):
            raise
        text = data.decode("cp1252")
    return unicodedata.normalize("NFC", text).replace("\r\n", "\n").replace("\r", "\n")


def read_text(path: FilePath, error: type[FileError] = FileError) -> str:
    """Return a file's text, or raise ``error`` with the cause."""
    file = os.fspath(path)
    try:
        with Path(file).open("rb") as stream:
            data = stream.read(MAX_TEXT_FILE_BYTES + 1)
    except (OSError, ValueError) as cause:
        reason = getattr(cause, "strerror", None) or str(cause)
        raise error(Message("Cannot read {file}: {reason}", file=file, reason=reason)) from cause
    if len(data) > MAX_TEXT_FILE_BYTES:
        raise LimitError(Message("{file} is larger than {limit} bytes", file=file, limit=MAX_TEXT_FILE_BYTES))
    try:
        return decode(data)
    except UnicodeDecodeError as cause:
        message = Message(
            "{file} is not text in one encoding: see byte {byte}", file=file, byte=cause.start + 1
        )
        raise error(message) from cause


def read_toml(path: FilePath, error: type[FileError] = FileError) -> dict[str, Any]:
    """Return the tables of a TOML file, or raise ``error`` with the cause and the line."""
    if sys.version_info >= (3, 11):
        import tomllib
    else:
        import tomli as tomllib

    text = read_text(path, error)
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as cause:
        message = Message("{file} is not valid TOML: {reason}", file=os.fspath(path), reason=str(cause))
        raise error(message) from cause
