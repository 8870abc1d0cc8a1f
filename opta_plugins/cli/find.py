"""``opta find``: the directory's units that a text may mean."""

import argparse

from hostspecs import Message, OptaError, OptionError

from . import terminal
from .arguments import add_host_arguments, host_from


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("text", metavar="TEXT", nargs="+", help=Message("a part of a name, such as 'pfuhl 40'"))
    add("--limit", metavar="N", type=int, default=10, help=Message("how many units to list at most"))
    add("--json", action="store_true", help=Message("print one line of JSON for each unit"))
    add_host_arguments(parser)


def run(args: argparse.Namespace) -> int:
    """Print one line for each unit, with tabs between its name, its type and its id."""
    if args.directory is None:
        raise OptionError(Message("A search needs your directory. Give it with --directory"))
    text = " ".join(args.text)
    units = host_from(args).find(text, args.limit)
    for unit in units:
        if args.json:
            terminal.write_json(unit.to_dict(args.lang))
        else:
            cells = unit.call_name, unit.unit_type or "", unit.id or ""
            terminal.write("\t".join(map(terminal.harmless, cells)).rstrip())
    if not units:
        terminal.refuse(OptaError(Message("No unit of the directory fits {text!r}", text=text)))
    return int(not units)
