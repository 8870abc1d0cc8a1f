"""What ``convert`` and ``check`` share: the list that they read, the file that they write, their progress."""

from __future__ import annotations

import argparse
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from hostspecs import Message, OptaError

from ..fleet.progress import Callback
from ..tables import Source
from ..tables.limits import MAX_BYTES
from ..tables.output_file import require_other_file
from ..tables.writing import output_format

_BAR_CELLS = 30


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", metavar="FILE", help=Message("a fleet list (CSV, XLSX or JSON); - reads standard input"))
    add("--encoding", metavar="NAME", help=Message("its encoding, where that cannot be told"))
    add("--sheet", metavar="NAME", help=Message("its sheet, where it has several"))


def source_from(args: argparse.Namespace) -> Source:
    return sys.stdin.buffer.read(MAX_BYTES + 1) if args.file == "-" else str(args.file)


def require_writable(target: str, args: argparse.Namespace, *others: str | None) -> None:
    """Refuse, before the work starts, a target that has no known format or is one of the inputs."""
    output_format(target)
    for source in ("/dev/stdin" if args.file == "-" else args.file, *args.scheme, *args.lexicon, *others):
        if source is not None:
            require_other_file(target, source)


class _Terminated(BaseException):
    """Unlike SystemExit, it is not taken for a plugin's failure."""


def _terminate(number: int, frame: object) -> None:
    raise _Terminated(128 + number)


@contextmanager
def cleanup_on_exit() -> Iterator[None]:
    """While a file is written, SIGTERM unwinds as Ctrl-C does, so that temporary files are removed."""
    in_main_thread = threading.current_thread() is threading.main_thread()
    before = signal.signal(signal.SIGTERM, _terminate) if in_main_thread else None
    try:
        yield
    except BaseException as error:
        if not isinstance(error, OptaError) or isinstance(error.__cause__, OSError):
            # openpyxl abandons its half-written sheets, which print tracebacks when they are collected.
            sys.unraisablehook = lambda unraisable: None
        if isinstance(error, _Terminated):
            raise SystemExit(*error.args) from None
        raise
    finally:
        if before is not None:
            signal.signal(signal.SIGTERM, before)


@contextmanager
def progress_bar(wanted: bool = True) -> Iterator[Callback | None]:
    """A bar on standard error if that is a terminal. It is wiped at the end."""
    shown = ""

    def show(done: int, total: int) -> None:
        nonlocal shown
        bar = f"[{'#' * (_BAR_CELLS * done // total):{_BAR_CELLS}}] {100 * done // total:3} %"
        if bar != shown and (shown or done < total):
            shown = bar
            sys.stderr.write("\r" + bar)
            sys.stderr.flush()

    try:
        yield show if wanted and sys.stderr.isatty() else None
    finally:
        if shown:
            sys.stderr.write("\r" + " " * len(shown) + "\r")
