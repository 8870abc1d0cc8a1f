"""The ``opta`` command. Each subcommand is a module here with ``add_arguments(parser)`` and ``run(args)``."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from importlib import import_module

from hostspecs import Message, OptaError, OptionError

from .. import __version__
from ..language import LANGUAGES
from . import terminal
from .parser import Parser, add_language, language_in

COMMANDS = {
    "show": Message("explain an OPTA or a call name"),
    "say": Message("print or speak the words of a call name"),
    "find": Message("search the directory for a unit"),
    "display": Message("make labels for a small display"),
    "build": Message("make the OPTA of a unit"),
    "read": Message("turn free alarm text into words"),
    "announce": Message("make the announcement of an alarm"),
    "status": Message("make the announcement of a status message"),
    "check": Message("report the faults of a fleet list"),
    "convert": Message("add call names to a fleet list"),
    "voices": Message("list the voices in their order, or fetch a Piper voice"),
    "plugins": Message("list the plugins in their order"),
    "serve": Message("run the HTTP service and its page"),
    "station": Message("announce a station's alarms on its loudspeaker"),
}


def make_parser(commands: Sequence[str] = tuple(COMMANDS)) -> Parser:
    """The parser for these commands, whose modules it imports. With none, it only lists them all."""
    parser = Parser(prog="opta", description=Message("Call names, labels and German speech for OPTAs."))
    parser.add_argument("--version", action="store_true", help=Message("print the version"))
    add_language(parser)
    subparsers = parser.add_subparsers(dest="command", metavar="COMMAND")
    for name in commands or COMMANDS:
        subparser = subparsers.add_parser(name, help=COMMANDS[name], description=COMMANDS[name])
        if commands:
            module = import_module(f"{__name__}.{name}")
            module.add_arguments(subparser)
            add_language(subparser)
            subparser.set_defaults(run=module.run)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command. It exits with 0, with 1 if input was refused, or with 2 on wrong usage."""
    arguments = list(sys.argv[1:] if argv is None else argv)
    terminal.prepare(language_in(arguments))
    words = [word for word in arguments if not word.startswith("--lang") and word not in LANGUAGES]
    parser = make_parser([word for word in words[:1] if word in COMMANDS])
    args = parser.parse_args(arguments)
    args.lang = terminal.language()
    try:
        if args.version:
            terminal.write(f"opta-plugins {__version__}")
            return 0
        if args.command is None:
            parser.print_help(sys.stderr)
            return 2
        return int(args.run(args))
    except OptaError as error:
        terminal.refuse(error)
        return 2 if isinstance(error, OptionError) else 1
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        # The reader has gone, as `head` does.
        terminal.abandon(sys.stdout)
        return 0
    except OSError as error:
        terminal.abandon(sys.stdout)
        terminal.refuse(OptaError(Message("Cannot read or write: {reason}", reason=error.strerror or error)))
        return 1
