"""Standard input, output and error. Results go out as UTF-8, and users' text never steers the terminal."""

from __future__ import annotations

import codecs
import io
import json
import logging
import os
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain
from typing import TextIO

from hostspecs import Finding, Message, OptaError
from hostspecs.files import cannot_write, code_page, marked_encoding

from ..language import preferred_language, translate

SEVERITIES = {"error": Message("error"), "warning": Message("warning"), "info": Message("note")}
# Far past the longest name. The rest of a longer line is skipped, so that memory is bounded.
_LINE_BYTES = 4096

_language = "en"


def prepare(lang: str | None) -> None:
    """Set the language, and make both output streams UTF-8."""
    global _language
    _language = lang or preferred_language()
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:
            # The stream was closed before the start. Writing to this one fails as it would there.
            setattr(sys, name, os.fdopen(os.open(os.devnull, os.O_RDONLY), "w"))
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")


def language() -> str:
    return _language


def translated(message: str) -> str:
    return translate(message, _language)


def harmless(text: str) -> str:
    """The text with its control characters written out. Line feeds stay."""
    if text.isprintable():
        return text
    return "".join(each if each.isprintable() or each == "\n" else ascii(each)[1:-1] for each in text)


def write(text: str) -> None:
    """A line of the result, flushed at once."""
    sys.stdout.write(text + "\n")
    sys.stdout.flush()


def try_to_write(result: str | bytes) -> list[Finding]:
    """Write a line or bytes. If standard output is full or closed, the rest of the work still goes on."""
    try:
        if isinstance(result, str):
            write(result)
        else:
            sys.stdout.buffer.write(result)
            sys.stdout.buffer.flush()
    except (OSError, ValueError) as cause:
        abandon(sys.stdout)
        return [Finding("bad-file", "error", cannot_write(Message("Standard output"), cause))]
    return []


def abandon(stream: TextIO) -> None:
    """Discard a failed stream's remaining output. Python would complain when it flushes it at exit."""
    with suppress(OSError, ValueError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def write_columns(rows: Iterable[Sequence[str]]) -> None:
    """A table with its columns aligned and its messages translated."""
    cells = [[translated(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    for row in cells:
        write(harmless("  ".join(map(str.ljust, row, widths)).rstrip()))


def write_json(value: object) -> None:
    """One line of JSON. What a terminal or a reader of lines could trip over is escaped."""
    line = json.dumps(value, ensure_ascii=False)
    write(line if line.isprintable() else json.dumps(value))


def report(findings: Iterable[Finding]) -> None:
    """Findings, on standard error."""
    for finding in findings:
        severity, message = translated(SEVERITIES[finding.severity]), translated(finding.message)
        try:
            sys.stderr.write(f"opta: {severity}: {harmless(message)}\n")
            sys.stderr.flush()
        except (OSError, ValueError):
            # A log that is full must not stop an alarm.
            abandon(sys.stderr)


def warn(findings: Iterable[Finding]) -> None:
    """Report the doubts about a result. An error is shown as a warning, as the result is still given."""
    report(finding._replace(severity="warning") for finding in findings if finding.severity != "info")


def refuse(error: OptaError) -> None:
    """An error, on standard error."""
    report([Finding(error.code, "error", error.message)])


class _Log(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        message = record.args[0] if isinstance(record.args, tuple) and record.args else None
        text = self.format(record)
        if isinstance(message, Message):
            text = text.replace(message, translated(message), 1)
        with suppress(OSError, ValueError):
            report([Finding("logged", "error" if record.levelno >= logging.ERROR else "warning", text)])


_LOG = _Log(logging.WARNING)


def show_log() -> None:
    """From now on, write the library's log to standard error. It has the failures that no result shows."""
    logging.getLogger("opta_plugins").addHandler(_LOG)


def in_colour() -> bool:
    """Whether standard output takes colour, by the conventions of no-color.org and force-color.org."""
    if os.environ.get("NO_COLOR"):
        return False
    wanted = bool(os.environ.get("FORCE_COLOR")) or (sys.stdout.isatty() and os.environ.get("TERM") != "dumb")
    if wanted and sys.platform == "win32":
        import colorama

        # The classic console shows the escape codes themselves, until it is told otherwise.
        colorama.just_fix_windows_console()
    return wanted


def names(given: Sequence[str]) -> Iterator[str]:
    """The names on the command line, with the lines of standard input in place of "-"."""
    return chain.from_iterable(input_lines() if name == "-" else [name] for name in given)


def input_lines(longest: int = _LINE_BYTES) -> Iterator[str]:
    """Each line as soon as it has arrived. It is UTF-8, marked UTF-16, or in a code page of Windows."""
    stream = sys.stdin.buffer
    head = stream.peek(4)[:4] if isinstance(stream, io.BufferedReader) else b""
    if head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        text = io.TextIOWrapper(stream, marked_encoding(head), errors="replace")
        while line := text.readline(longest):
            yield line.rstrip("\n")
            while line and not line.endswith("\n"):
                line = text.readline(longest)
        return
    while data := stream.readline(longest):
        yield _decode(data.removesuffix(b"\n").removesuffix(b"\r"))
        while data and not data.endswith(b"\n"):
            data = stream.readline(longest)


def _decode(data: bytes) -> str:
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        return data.decode(code_page(data), "replace")
