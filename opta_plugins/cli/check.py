"""``opta check``: the faults of a fleet list."""

import argparse
import sys
from collections.abc import Iterator
from itertools import groupby

from hostspecs import Message

from ..fleet import Report, check_fleet
from ..fleet.summary import repeated, settling_row
from ..tables.row_numbers import listed
from . import fleet_input, terminal
from .arguments import add_host_arguments, host_from

_COLOURS = {"error": "31", "warning": "33", "info": "36"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    fleet_input.add_arguments(parser)
    add = parser.add_argument
    add("--json", action="store_true", help=Message("print the report as JSON"))
    add("--notes", action="store_true", help=Message("also report what was inferred or repaired"))
    add(
        "--write-directory",
        metavar="OUT",
        help=Message("add unresolved places to this directory, as rows to fill in"),
    )
    add_host_arguments(parser)


def run(args: argparse.Namespace) -> int:
    if args.write_directory is not None:
        fleet_input.require_writable(args.write_directory, args)
    host = host_from(args)
    with fleet_input.progress_bar() as bar:
        source = fleet_input.source_from(args)
        report = check_fleet(
            host, source, encoding=args.encoding, sheet=args.sheet, notes=args.notes, progress=bar
        )
    if args.write_directory is not None:
        with fleet_input.cleanup_on_exit():
            report.write_directory(args.write_directory, args.lang)
    if args.json:
        terminal.write_json(report.to_dict(args.lang))
    else:
        sys.stdout.writelines(line + "\n" for line in _lines(report))
        sys.stdout.flush()
    return int(report.errors > 0)


def _lines(report: Report) -> Iterator[str]:
    in_colour, places = terminal.in_colour(), (*report.sites, *report.codes)
    sites = {row: site for site in places for row in site.rows}
    for rows, group in groupby(repeated(report.findings), lambda each: each[1]):
        findings = [finding for finding, _ in group]
        if len(rows) == 1:
            head = Message("Row {row}: {text}", row=rows[0], text=findings[0].input)
        else:
            head = Message(
                "Rows {rows} ({count}), such as {text}",
                rows=listed(rows),
                count=len(rows),
                text=findings[0].input,
            )
        yield _shown(head).rstrip()
        for finding in findings:
            severity = _shown(terminal.SEVERITIES[finding.severity])
            if in_colour:
                severity = f"\x1b[{_COLOURS[finding.severity]}m{severity}\x1b[0m"
            yield f"  {severity}: {_shown(finding.message)} [{_shown(finding.code)}]"
            if settling := settling_row(finding, sites.get(finding.row)):
                yield f"    {_shown(settling)}"
    if places:
        yield ""
        yield _shown(Message("Unresolved places, which --write-directory lists for you to fill in:"))
    for site in places:
        where = _shown(Message("rows: {rows}", rows=listed(site.rows)))
        candidates = ", ".join(site.candidates) or Message("no candidates")
        yield f"  {_shown(site.opta):13}  {_shown(candidates)} ({where})"
    if report.findings:
        yield ""
    summary = Message(
        "Rows: {rows}, errors: {errors}, warnings: {warnings}",
        rows=report.rows,
        errors=report.errors,
        warnings=report.warnings,
    )
    yield _shown(summary)


def _shown(text: str) -> str:
    """Translated and on one line, so that users' text cannot pose as a line of the report."""
    return terminal.harmless(terminal.translated(text)).replace("\n", "\\n")
