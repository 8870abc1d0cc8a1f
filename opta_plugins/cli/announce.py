"""``opta announce``: the announcement of an alarm."""

import argparse
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, nullcontext, suppress
from dataclasses import replace
from pathlib import Path

from hostspecs import (
    Alarm,
    AlarmError,
    FileError,
    Finding,
    Message,
    NoAlarmError,
    OptaError,
    OptionError,
    Unsaid,
)
from hostspecs.files import MAX_TEXT_FILE_BYTES, cannot_read
from speech.announcement import unreadable, usable_template

from ..announcing.payloads import to_payload
from ..host import Host
from . import speaking, terminal
from .arguments import add_host_arguments, host_from

_FIELDS = ("keyword", "location", "remarks", "time", "siren")
_REASONS = {
    "private": Message("private"),
    "machine": Message("machine data"),
    "boilerplate": Message("boilerplate"),
    "repeated": Message("repeated"),
    "layout": Message("left out by the layout"),
}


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
    either = parser.add_mutually_exclusive_group().add_argument
    either(
        "--alarm", metavar="FILE", help=Message("read the alarm in any format, or with - from standard input")
    )
    either("--json", metavar="FILE", help=Message("read the alarm from JSON, or with - from standard input"))
    add("--repeat", action="store_true", help=Message("say the announcement twice"))
    add("--group", action="store_true", help=Message("name each station once"))
    add("--template", metavar="FILE", help=Message("the station's own wording"))
    add("--explain", action="store_true", help=Message("list what is not announced, and why"))
    add_host_arguments(parser)
    speaking.add_arguments(parser)


def run(args: argparse.Namespace) -> int:
    with _without_the_last_alarm(args.wav):
        host = host_from(args, lenient=True)
        template, faults = usable_template(args.template)
        terminal.report(faults)
        unsaid: Sequence[Unsaid] = ()
        try:
            alarm = _alarm(host, args)
            unsaid = alarm.unsaid
            said = host.announce(alarm, template=template, repeat=args.repeat, group=args.group)
            is_whole = all(finding.severity != "error" for finding in alarm.findings)
        except NoAlarmError as error:
            terminal.report([Finding(error.code, "info", error.message)])
            return 0
        except OptionError:
            raise
        except OptaError as error:
            said, is_whole = unreadable(error), False
        if not is_whole and (args.play or args.wav is not None):
            args.gong = True
        status = speaking.deliver(host, said, args, paused=True)
        if args.explain:
            _explain(unsaid, beside_words=args.wav != "-" and not args.ssml and args.ssml_voice is None)
        return status or int(not is_whole)


def _explain(unsaid: Sequence[Unsaid], beside_words: bool) -> None:
    """A line for each value. They go to standard error if standard output holds audio or SSML."""
    for label, reason, value in unsaid:
        what = ": ".join(filter(None, (label, " ".join(value.split())))) or Message("a part of the text")
        line = Message("Not said ({reason}): {what}", reason=_REASONS.get(reason, reason), what=what)
        if beside_words:
            terminal.warn(terminal.try_to_write(terminal.harmless(terminal.translated(line))))
        else:
            terminal.report([Finding(reason, "info", line)])


def _alarm(host: Host, args: argparse.Namespace) -> Alarm:
    """Flags replace the fields of a file, and are announced even if the file is unreadable."""
    given = {field: value for field in _FIELDS if (value := getattr(args, field)) is not None}
    if args.alarm is None and args.json is None:
        if not given and not args.unit:
            message = Message("Describe the alarm with --unit, --keyword and --location, or with --alarm")
            raise OptionError(message)
        return Alarm(units=args.unit, **given)
    try:
        alarm = host.read_alarm(_content(args.alarm) if args.json is None else _json(args.json))
    except OptaError as error:
        if isinstance(error, NoAlarmError) or not (args.unit or given.keys() & {"keyword", "location"}):
            raise
        notice = unreadable(error)
        alarm = Alarm(remarks=notice.text, findings=notice.findings)
    return replace(alarm, units=[*alarm.units, *args.unit], **given)


def _content(file: str) -> bytes:
    """As much as a host takes, and one byte more."""
    try:
        with nullcontext(sys.stdin.buffer) if file == "-" and sys.stdin else Path(file).open("rb") as stream:
            return stream.read(MAX_TEXT_FILE_BYTES + 1)
    except (OSError, ValueError) as cause:
        raise FileError(cannot_read(file, cause)) from cause


def _json(file: str) -> bytes:
    data = _content(file)
    if isinstance(to_payload(data)[0], str):
        raise AlarmError(Message("The alarm is not JSON. --alarm reads the other formats"))
    return data


@contextmanager
def _without_the_last_alarm(wav: str | None) -> Iterator[None]:
    """Remove the file if it was not written anew, or a station's script would play the alarm before."""
    before = _version(wav)
    try:
        yield
    finally:
        if wav and before and before == _version(wav):
            with suppress(OSError):
                Path(wav).resolve().unlink()


def _version(wav: str | None) -> tuple[int, int] | None:
    with suppress(OSError, ValueError):
        if wav not in (None, "-") and (path := Path(str(wav))).is_file():
            return path.stat().st_ino, path.stat().st_mtime_ns
    return None
