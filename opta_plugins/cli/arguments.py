"""The options that commands share, and the host that they describe."""

from __future__ import annotations

import argparse
import re
from typing import Any, get_args

from hostspecs import Message
from hostspecs.options import Alphabet, Band, OptionArguments

from ..host import Host
from ..plugins.time_limit import MAX_SECONDS
from . import terminal

# How long a hook may take in the commands that keep running.
HOOK_TIMEOUT = 2.0


def seconds(text: str) -> float:
    """A time limit, which may have a decimal comma."""
    if (
        re.fullmatch(r"[0-9]*[.,]?[0-9]+", text)
        and 0 < (value := float(text.replace(",", "."))) <= MAX_SECONDS
    ):
        return value
    message = Message("A time limit is above 0 and at most {limit} seconds", limit=MAX_SECONDS)
    raise argparse.ArgumentTypeError(terminal.translated(message))


def add_names(parser: argparse.ArgumentParser) -> None:
    meaning = Message("an OPTA or a written call name; - reads one per line")
    parser.add_argument("names", metavar="NAME", nargs="+", help=meaning)


def add_plugin_arguments(parser: argparse.ArgumentParser) -> None:
    """The options that choose the plugins."""
    add = parser.add_argument_group(Message("plugins")).add_argument
    add("--scheme", metavar="FILE", action="append", default=[], help=Message("load a scheme file (TOML)"))
    add("--layout", metavar="FILE", action="append", default=[], help=Message("load an alarm layout (TOML)"))
    add("--block", metavar="PLUGIN", action="append", default=[], help=Message("do not load this plugin"))
    add("--no-discover", action="store_true", help=Message("do not load installed plugins"))
    add("--hook-timeout", metavar="SECONDS", type=seconds, help=Message("how long a plugin's hook may take"))


def add_directory_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group(Message("directory")).add_argument
    add("--directory", metavar="FILE", help=Message("your own table of units and places (CSV, XLSX or JSON)"))
    add("--directory-encoding", metavar="NAME", help=Message("its encoding, where that cannot be told"))
    add("--directory-sheet", metavar="NAME", help=Message("its sheet, where it has several"))


def add_host_arguments(parser: argparse.ArgumentParser) -> None:
    """The options of every command that names units."""
    add_directory_arguments(parser)
    add = parser.add_argument_group(Message("names")).add_argument
    add(
        "--no-infer",
        dest="infer",
        action="store_false",
        help=Message("leave unresolved what would be inferred"),
    )
    add("--land", metavar="XX", help=Message("the Land of written call names"))
    add(
        "--band",
        choices=get_args(Band),
        default="digital",
        help=Message("the band, which decides the keyword"),
    )
    add("--role", metavar="TEXT", help=Message("who holds the radio, such as Gruppenführer"))
    add(
        "--shorten",
        type=int,
        choices=range(4),
        default=0,
        help=Message("how far to shorten a name with a role"),
    )
    add("--carrying", metavar="TEXT", help=Message("the load of a Wechsellader, such as 'AB Atemschutz'"))
    add("--slash", action="store_true", help=Message("write Bavarian names as 40/1"))

    add = parser.add_argument_group(Message("words")).add_argument
    add("--zwo", action=argparse.BooleanOptionalAction).help = Message(
        "say zwo for zwei; else as the Land does"
    )
    add("--digits", action="store_true", help=Message("say numbers digit by digit"))
    add(
        "--alphabet", choices=get_args(Alphabet), default="traditional", help=Message("the spelling alphabet")
    )
    add("--long-types", action="store_true", help=Message("say vehicle types in full"))
    add(
        "--lexicon",
        metavar="FILE",
        action="append",
        default=[],
        help=Message("load a lexicon (TOML, CSV or XLSX)"),
    )
    add_plugin_arguments(parser)


def host_from(args: argparse.Namespace, *, lenient: bool = False) -> Host:
    """The host for the options of `add_host_arguments`. What went wrong in loading it is reported."""
    options = {name: getattr(args, name) for name in OptionArguments.__annotations__}
    host = Host(
        directory=args.directory,
        directory_encoding=args.directory_encoding,
        directory_sheet=args.directory_sheet,
        lexicons=args.lexicon,
        lenient=lenient,
        **plugin_settings(args),
        **options,
    )
    terminal.report(host.findings)
    return host


def plugin_host_from(args: argparse.Namespace) -> Host:
    """The host for the options of `add_plugin_arguments`, and of the directory if the command has them."""
    return Host(
        directory=getattr(args, "directory", None),
        directory_encoding=getattr(args, "directory_encoding", None),
        directory_sheet=getattr(args, "directory_sheet", None),
        **plugin_settings(args),
    )


def plugin_settings(args: argparse.Namespace) -> dict[str, Any]:
    """The options of `add_plugin_arguments`, as arguments of `Host`."""
    chosen = {"blocked": args.block, "discover": not args.no_discover, "hook_timeout": args.hook_timeout}
    return {"schemes": args.scheme, "layouts": args.layout, **chosen}
