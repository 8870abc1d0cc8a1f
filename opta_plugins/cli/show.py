"""``opta show``: an address drawn and explained, or as JSON."""

import argparse
from collections.abc import Callable, Iterator

from hostspecs import Message, OptaError

from ..language import refusal_to_dict
from ..lookup.block_meanings import CERTAINTIES, Explained, explain
from ..lookup.unit import Unit
from . import terminal
from .arguments import add_host_arguments, add_names, host_from

Paint = Callable[[str, str], str]

_BLOCK_COLOURS = {
    "1": "31",
    "2": "33",
    "3": "32",
    "4.1": "36",
    "4.2": "34",
    "4.3": "35",
    "4": "36",
    "0": "36",
    "5": "1",
}
_COLOURS = {
    "certain": "32",
    "inferred": "33",
    "unresolved": "31",
    "error": "31",
    "warning": "33",
    "info": "2",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_names(parser)
    parser.add_argument("--json", action="store_true", help=Message("print one line of JSON for each name"))
    add_host_arguments(parser)


def run(args: argparse.Namespace) -> int:
    host = host_from(args)
    paint: Paint = (
        (lambda text, colour: f"\x1b[{colour}m{text}\x1b[0m")
        if terminal.in_colour()
        else lambda text, _: text
    )
    refused = shown = False
    for name in terminal.names(args.names):
        try:
            unit = host.resolve(name)
        except OptaError as error:
            refused = True
            if args.json:
                terminal.write_json(refusal_to_dict(name, error, args.lang))
            else:
                terminal.refuse(error)
            continue
        if args.json:
            terminal.write_json(unit.to_dict(args.lang))
        else:
            terminal.write("\n" * shown + "\n".join(_screen(unit, paint)))
            shown = True
    return int(refused)


def _screen(unit: Unit, paint: Paint) -> Iterator[str]:
    blocks = explain(unit)
    if blocks:
        yield from _cells(blocks, paint)
        titles = [terminal.translated(each.title) for each in blocks]
        title_width = max(map(len, titles))
        value_width = max(len(each.cells.strip()) for each in blocks)
        for each, title in zip(blocks, titles, strict=True):
            colour = _BLOCK_COLOURS[each.block.number]
            value = paint((each.cells.strip() or "-").ljust(value_width), colour)
            line = f"{paint(each.block.number.ljust(3), colour)} {title.ljust(title_width)}  {value}"
            yield f"{line}  {terminal.harmless(each.meaning)}".rstrip()
        yield ""
    facts = _facts(unit, paint)
    width = max(len(title) for title, _ in facts)
    yield from (f"{title.ljust(width)}  {text}" for title, text in facts)


def _cells(blocks: list[Explained], paint: Paint) -> Iterator[str]:
    """The 24 cells in a frame, with each block's number above it and its first position below."""
    drawn = [" ".join(each.cells.replace(" ", "·")) for each in blocks]
    rules = ["─" * (len(cells) + 2) for cells in drawn]
    numbers = [each.block.number for each in blocks]
    colours = [_BLOCK_COLOURS[number] for number in numbers]
    yield (
        "┌"
        + "┬".join(f"─{number}".ljust(len(rule), "─") for number, rule in zip(numbers, rules, strict=True))
        + "┐"
    )
    yield "│ " + " │ ".join(map(paint, drawn, colours)) + " │"
    yield "└" + "┴".join(rules) + "┘"
    starts = (f" {each.block.start + 1}".ljust(len(rule)) for each, rule in zip(blocks, rules, strict=True))
    yield paint((" " + " ".join(starts)).rstrip(), "2")


def _facts(unit: Unit, paint: Paint) -> list[tuple[str, str]]:
    translated, harmless = terminal.translated, terminal.harmless
    facts: list[tuple[str, str]] = [
        (Message("call name"), paint(harmless(unit.call_name), "1")),
        (Message("spoken"), unit.spoken),
    ]

    def worded(certainty: str) -> str:
        return paint(translated(CERTAINTIES[certainty]), _COLOURS[certainty])

    # An address has its type beside block 4.2.
    if unit.unit_type and unit.type_certainty and (unit.opta is None or unit.type_certainty != "certain"):
        facts.append((Message("type"), f"{harmless(unit.unit_type)} ({worded(unit.type_certainty)})"))
    facts.append((Message("certainty"), worded(unit.certainty)))
    if unit.candidates:
        facts.append((Message("candidates"), harmless(", ".join(unit.candidates))))
    for finding in unit.findings:
        text = harmless(f"{translated(finding.message)} [{finding.code}]")
        facts.append((terminal.SEVERITIES[finding.severity], paint(text, _COLOURS[finding.severity])))
    return [(translated(title), text) for title, text in facts]
