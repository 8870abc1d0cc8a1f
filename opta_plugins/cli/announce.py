"""``opta announce``: the announcement of an alarm."""

import argparse
from dataclasses import replace

from hostspecs import Message, OptionError
from hostspecs.files import read_text
from speech.announcement import Alarm, Template, read_alarm

from . import speaking
from .arguments import add_host_arguments, host_from
from .read import whole_input

_FIELDS = ("keyword", "location", "remarks", "time", "siren")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "--unit", metavar="NAME", action="append", default=[], help=Message("a unit to call; repeat for more")
    )
    add("--keyword", metavar="TEXT", help=Message("the alarm's keyword"))
    add("--location", metavar="TEXT", help=Message("where the incident is"))
    add("--remarks", metavar="TEXT", help=Message("what else the crews should hear"))
    add("--time", metavar="HH:MM", help=Message("the time of the alarm"))
    add("--siren", action=argparse.BooleanOptionalAction, help=Message("with or without lights and siren"))
    add("--json", metavar="FILE", help=Message("read the alarm from JSON, or with - from standard input"))
    add("--repeat", action="store_true", help=Message("say the announcement twice"))
    add("--group", action="store_true", help=Message("name each station once"))
    add("--template", metavar="FILE", help=Message("the station's own wording"))
    add_host_arguments(parser)
    speaking.add_arguments(parser)


def run(args: argparse.Namespace) -> int:
    alarm = _alarm(args)
    template = None if args.template is None else Template.load(args.template)
    host = host_from(args)
    said = host.announce(alarm, template=template, repeat=args.repeat, group=args.group)
    return speaking.deliver(host, said, args, paused=True)


def _alarm(args: argparse.Namespace) -> Alarm:
    given = {field: value for field in _FIELDS if (value := getattr(args, field)) is not None}
    if args.json is not None:
        alarm = read_alarm(whole_input() if args.json == "-" else read_text(args.json))
        return replace(alarm, units=[*alarm.units, *args.unit], **given)
    if not given and not args.unit:
        raise OptionError(Message("Describe the alarm with --unit, --keyword and --location, or with --json"))
    return Alarm(units=args.unit, **given)
