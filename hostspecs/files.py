"""Read users' files within a size limit, decode their text, and word the errors that all files share."""

from __future__ import annotations

import codecs
import os
import re
import sys
import unicodedata
from contextlib import suppress
from itertools import islice
from pathlib import Path
from typing import Any, TypeVar

from .errors import FileError, LimitError, OptaError
from .messages import Message

FilePath = str | os.PathLike[str]
_Error = TypeVar("_Error", bound=OptaError)

MAX_TEXT_FILE_BYTES = 2_000_000

# UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
UTF8_UMLAUT = re.compile(b"\xc3[\x84\x96\x9c\x9f\xa4\xb6\xbc]")
_HIGH_WORD = re.compile(rb"(?<![A-Za-z\x80-\xff])[A-Za-z]{0,40}[\x80-\xff][A-Za-z\x80-\xff]{0,40}")
_GERMAN_WORD = re.compile(r"(?=.*[A-Za-z])(?!ß)(?:[A-ZÄÖÜ]?[a-zäöüß]+|[A-ZÄÖÜß]+)")
_WORDS_TO_JUDGE = 2_000


def marked_encoding(head: bytes) -> str | None:
    """The encoding that a file's first bytes give away: by a byte-order mark, or by the zeros of UTF-16."""
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    even, odd = head[:200:2].count(0), head[1:200:2].count(0)
    if max(even, odd) * 4 > len(head[:200]) > 1:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def german_words(data: bytes, page: str) -> set[bytes]:
    """The words beyond ASCII that are spelled like German ones in this code page."""
    words = {match[0] for match in islice(_HIGH_WORD.finditer(data), _WORDS_TO_JUDGE)}
    return {word for word in words if _GERMAN_WORD.fullmatch(word.decode(page, "replace"))}


def code_page(data: bytes) -> str:
    """Windows-1252, or the code page in which cmd.exe pipes, if that gives more German words."""
    return max(("cp1252", "cp850"), key=lambda page: len(german_words(data, page)))


def decode(data: bytes, page: str | None = None) -> str:
    """Decode text as Windows writes it: marked, else UTF-8, else in this code page or the likelier one."""
    encoding = marked_encoding(data)
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        # Umlauts in UTF-8 beside a stray byte mean a damaged file, not another encoding.
        if encoding or UTF8_UMLAUT.search(data):
            raise
        text = data.decode(page or code_page(data))
    return unicodedata.normalize("NFC", text).replace("\r\n", "\n").replace("\r", "\n")


def cannot_read(file: str, cause: Exception) -> Message:
    return Message("Cannot read {file}: {reason}", file=file, reason=_reason(cause))


def cannot_write(file: str, cause: Exception) -> Message:
    return Message("Cannot write {file}: {reason}", file=file, reason=_reason(cause))


def _reason(cause: Exception) -> str:
    return getattr(cause, "strerror", None) or str(cause)


def error_in_row(error: type[_Error], file: str, row: int, reason: str) -> _Error:
    return error(Message("{file}, row {row}: {reason}", file=file, row=row, reason=reason), row=row)


def require_size(file: str, size: int, limit: int) -> None:
    if size > limit:
        raise LimitError(Message("{file} is larger than {limit} bytes", file=file, limit=limit))


def read_bytes(path: FilePath, name: str, limit: int, error: type[FileError] = FileError) -> bytes:
    """Return the content of a file that messages call ``name``, or raise ``error`` or `LimitError`."""
    try:
        with Path(path).open("rb") as stream:
            stated = os.fstat(stream.fileno()).st_size
            data = stream.read(limit + 1) if stated <= limit else b""
    except (OSError, ValueError) as cause:
        raise error(cannot_read(name, cause)) from cause
    # A pipe states no size.
    require_size(name, max(stated, len(data)), limit)
    return data


def read_text(path: FilePath, error: type[FileError] = FileError) -> str:
    """Return a file's text, or raise ``error`` with the cause."""
    file = os.fspath(path)
    data = read_bytes(path, file, MAX_TEXT_FILE_BYTES, error)
    try:
        return decode(data, "cp1252")
    except UnicodeDecodeError as cause:
        message = Message(
            "{file} is not text in one encoding: see byte {byte}", file=file, byte=cause.start + 1
        )
        raise error(message) from cause


def parse_toml(text: str) -> dict[str, Any]:
    """Return the tables in the text. A fault raises `ValueError`, and deep nesting `RecursionError`."""
    if sys.version_info >= (3, 11):
        import tomllib
    else:
        import tomli as tomllib

    return tomllib.loads(text)


def read_toml(path: FilePath, error: type[FileError] = FileError) -> dict[str, Any]:
    """Return the tables of a TOML file, or raise ``error`` with the cause and the line."""
    text = read_text(path, error)
    with suppress(ValueError, RecursionError):
        return parse_toml(text)
    try:
        # Lines that are pasted from a web page bring blanks that do not break.
        return parse_toml(text.replace("\xa0", " "))
    except (ValueError, RecursionError) as cause:
        line = re.search(r"\(at line ([0-9]+),", str(cause))
        if line is None:
            message = Message("{file} is not valid TOML: {reason}", file=os.fspath(path), reason=str(cause))
            raise error(message) from cause
        message = Message(
            "{file}, line {line}, cannot be read. Text stands in straight quotes, and a path with "
            "backslashes in single ones. Each heading stands once, and each key once below it",
            file=os.fspath(path),
            line=line[1],
        )
        raise error(message, row=int(line[1])) from cause
