"""``opta convert``: a fleet list with names added."""

import argparse
import io
import sys
from typing import TextIO

from hostspecs import Finding, Message

from ..fleet import convert_fleet
from ..fleet.converting import DEFAULT_WIDTH
from ..fleet.summary import repeated
from ..tables.row_numbers import listed
from . import fleet_input, terminal
from .arguments import add_host_arguments, host_from

_DELIMITERS = {",": ",", ";": ";", "|": "|", "tab": "\t"}
_ERRORS_SHOWN = 10


class _Screen(io.StringIO):
    """Standard output as a terminal. It escapes the list's control characters, which could steer it."""

    def write(self, text: str) -> int:
        return sys.stdout.write("\t".join(map(terminal.harmless, text.split("\t"))))


def add_arguments(parser: argparse.ArgumentParser) -> None:
    fleet_input.add_arguments(parser)
    add = parser.add_argument
    add("-o", "--output", metavar="OUT", help=Message("write to this .csv, .xlsx or .json file"))
    add("--width", metavar="N", type=int, default=DEFAULT_WIDTH, help=Message("the cells of a label"))
    add(
        "--delimiter",
        choices=_DELIMITERS,
        help=Message("what separates the cells of the CSV that is written"),
    )
    add_host_arguments(parser)


def run(args: argparse.Namespace) -> int:
    target: str | TextIO
    if args.output in (None, "-"):
        target = _Screen() if sys.stdout.isatty() else sys.stdout
    else:
        fleet_input.require_writable(target := args.output, args, args.directory)
    host = host_from(args)
    # No progress bar if the rows go to the terminal too: it would be printed between them.
    with fleet_input.cleanup_on_exit(), fleet_input.progress_bar(not isinstance(target, _Screen)) as bar:
        conversion = convert_fleet(
            host,
            fleet_input.source_from(args),
            target,
            width=args.width,
            encoding=args.encoding,
            sheet=args.sheet,
            delimiter=_DELIMITERS.get(args.delimiter),
            lang=args.lang,
            progress=bar,
        )
    sys.stdout.flush()
    failures = (finding for finding in conversion.findings if finding.code == "plugin-failed")
    for failure, rows in repeated(failures):
        message = Message(
            "Rows {rows} ({count}): {reason}", rows=listed(rows), count=len(rows), reason=failure.message
        )
        terminal.warn([Finding(failure.code, failure.severity, message)])
    errors = conversion.errors
    messages = [
        Message("Row {row}: {reason}", row=each.row, reason=each.message) for each in errors[:_ERRORS_SHOWN]
    ]
    if len(errors) > _ERRORS_SHOWN:
        messages.append(
            Message("{count} of {rows} rows have an error", count=len(errors), rows=conversion.rows)
        )
    terminal.report(Finding("refused", "error", message) for message in messages)
    return int(bool(errors))
