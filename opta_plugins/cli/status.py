"""``opta status``: the announcement of a status message."""

import argparse

from hostspecs import Message
from speech.announcement import VARIANTS

from . import speaking
from .arguments import add_host_arguments, host_from


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("name", metavar="NAME", help=Message("an OPTA or a written call name"))
    parser.add_argument(
        "status",
        metavar="DIGIT",
        help=Message("the status from 0 to 9, or its value on the air, such as 32773 or 0x8005"),
    )
    parser.add_argument(
        "--variant",
        choices=VARIANTS,
        default="digital",
        help=Message("the table of meanings; digital by default"),
    )
    add_host_arguments(parser)
    speaking.add_arguments(parser)


def run(args: argparse.Namespace) -> int:
    host = host_from(args, lenient=True)
    return speaking.deliver(
        host, host.status(args.name, args.status, variant=args.variant), args, paused=True
    )
