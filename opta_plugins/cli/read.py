"""``opta read``: free alarm text as words."""

import argparse
import sys

from hostspecs import FileError, Message
from hostspecs.files import MAX_TEXT_FILE_BYTES, decode, require_size

from . import speaking
from .arguments import add_host_arguments, host_from


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "text", metavar="TEXT", nargs="+", help=Message("alarm text, or - for standard input")
    )
    add_host_arguments(parser)
    speaking.add_arguments(parser)


def run(args: argparse.Namespace) -> int:
    host = host_from(args)
    text = whole_input() if args.text == ["-"] else " ".join(args.text)
    return speaking.deliver(host, host.read(text), args)


def whole_input() -> str:
    """All of standard input, decoded as a text file is."""
    file = Message("Standard input")
    data = sys.stdin.buffer.read(MAX_TEXT_FILE_BYTES + 1)
    require_size(file, len(data), MAX_TEXT_FILE_BYTES)
    try:
        return decode(data)
    except UnicodeDecodeError as cause:
        message = Message("{file} is not text: see byte {byte}", file=file, byte=cause.start + 1)
        raise FileError(message) from cause
