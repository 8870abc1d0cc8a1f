"""``opta say``: the words of a call name."""

import argparse

from hostspecs import Message

from . import speaking, terminal
from .arguments import add_host_arguments, host_from


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("name", metavar="NAME", help=Message("an OPTA or a written call name"))
    add_host_arguments(parser)
    speaking.add_arguments(parser)


def run(args: argparse.Namespace) -> int:
    host = host_from(args)
    unit = host.resolve(next(terminal.names([args.name]), ""))
    terminal.warn(finding for finding in unit.findings if finding not in host.findings)
    return speaking.deliver(host, unit.utterance, args)
