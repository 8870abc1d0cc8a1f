"""What ``convert`` and ``check`` share: the list that they read, and the progress that they show."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from hostspecs import Message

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


def require_writable(target: str, args: argparse.Namespace) -> None:
    """Refuse, before the work starts, a target that has no known format or is one of the inputs."""
    output_format(target)
    for source in (
        "/dev/stdin" if args.file == "-" else args.file,
        args.directory,
        *args.scheme,
        *args.lexicon,
    ):
        if source is not None:
            require_other_file(target, source)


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
