"""``opta display``: labels that fit a display."""

import argparse
from typing import get_args

from hostspecs import Message, OptaError
from hostspecs.options import Charset

from ..lookup.unit import Unit
from . import terminal
from .arguments import add_host_arguments, add_names, host_from


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_names(parser)
    add = parser.add_argument
    add("--width", metavar="N", type=int, required=True, help=Message("the cells in a line"))
    add(
        "--lines",
        metavar="N",
        type=int,
        default=1,
        help=Message("the lines of each label, filled with empty ones"),
    )
    add("--charset", choices=get_args(Charset), default="unicode", help=Message("what the display can show"))
    add("--no-strict", action="store_true", help=Message("cut a label that does not fit, with a warning"))
    add_host_arguments(parser)


def run(args: argparse.Namespace) -> int:
    """A refused name gives empty lines, so that the others keep their places."""
    host = host_from(args)
    units: list[Unit | None] = []
    for name in terminal.names(args.names):
        try:
            units.append(host.resolve(name))
        except OptaError as error:
            terminal.refuse(error)
            units.append(None)
    space = args.width, args.lines, args.charset
    labels = iter(host.labels(filter(None, units), *space, strict=not args.no_strict))
    for unit in units if any(units) else ():
        label = next(labels) if unit else ""
        terminal.warn(getattr(label, "findings", ()))
        terminal.write(label + "\n" * (args.lines - 1 - label.count("\n")))
    return int(not all(units))
