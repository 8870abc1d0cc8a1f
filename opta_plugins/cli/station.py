"""``opta station``: from the alarms' sources to the loudspeaker."""

from __future__ import annotations

import argparse
import os
import signal
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from typing import NoReturn

from hostspecs import FileError, Finding, Message, MissingExtraError
from hostspecs.files import MAX_TEXT_FILE_BYTES

from ..service.listening import SWITCH_SECONDS, has_server
from ..station.config import write_new_file
from ..station.log import Log
from . import terminal
from .arguments import HOOK_TIMEOUT, add_plugin_arguments, plugin_settings

_STOPS = (signal.SIGINT, signal.SIGTERM)
_MARKS = {"info": Message("ok"), "warning": Message("FAULT"), "error": Message("FAULT")}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path, help=Message("the station's settings (TOML)"))
    add = parser.add_mutually_exclusive_group().add_argument
    add("--init", action="store_true", help=Message("write the file, with German comments"))
    add("--test", action="store_true", help=Message("check everything, and play a test alarm"))
    add_plugin_arguments(parser)
    parser.set_defaults(hook_timeout=HOOK_TIMEOUT)


def run(args: argparse.Namespace) -> int:
    command = f"opta station {args.file}"
    if args.init:
        write_new_file(args.file)
        _say(Message("{file} is written. Its comments explain each setting.", file=str(args.file)))
        _say(Message("To hear a test alarm: {command} --test", command=command))
        _say(Message("To start the station: {command}", command=command))
        return 0
    if not args.file.exists():
        raise FileError(
            Message(
                "There is no file {file}. This writes one: {command} --init",
                file=str(args.file),
                command=command,
            )
        )
    if not has_server():
        raise MissingExtraError(Message("A station needs an extra: pip install 'opta-plugins[station]'"))
    return _test(args) if args.test else _serve(args)


def _test(args: argparse.Namespace) -> int:
    from ..station.assembly import Assembly
    from ..station.selftest import selftest

    faults = 0
    parts = Assembly(args.file, lambda findings: None, **plugin_settings(args))
    for finding in selftest(parts):
        faults += finding.severity != "info"
        mark = terminal.translated(_MARKS[finding.severity])
        _say(f"{mark:7}{parts.secrets.hide(terminal.translated(finding.message))}")
    if faults:
        _say(Message("Faults: {count}. Mend them, and test again.", count=faults))
    else:
        _say(Message("All is in order. If you heard nothing, check the volume and the cable."))
    return int(faults > 0)


def _serve(args: argparse.Namespace) -> NoReturn:
    from ..station.assembly import Assembly
    from ..station.running import open_endpoint, running

    parts = Assembly(args.file, terminal.report, **plugin_settings(args))
    endpoint = open_endpoint(parts)
    log = sys.stdout = sys.stderr = Log(sys.stderr, parts.secrets)
    terminal.show_log()
    sys.setswitchinterval(SWITCH_SECONDS)
    status = 1
    try:
        for each in _STOPS:
            signal.signal(each, _stop)
        with running(parts, endpoint, args.lang, _lines()):
            while True:
                time.sleep(60)
    except KeyboardInterrupt:
        status = 0
        terminal.report([Finding("stopped", "info", Message("The station has stopped"))])
    except Exception as error:
        sys.excepthook(type(error), error, error.__traceback__)
    finally:
        log.finish()
        # Python's own exit would wait for threads that hang, and for one that reads standard input.
        os._exit(status)


def _stop(number: int, frame: object) -> None:
    # A second signal must not cut the ending short.
    for each in _STOPS:
        signal.signal(each, signal.SIG_IGN)
    raise KeyboardInterrupt


def _lines() -> Iterator[str] | None:
    """Not those of a terminal: a stray key would sound an alarm, and a job in the background would stop."""
    return None if sys.stdin is None or sys.stdin.isatty() else terminal.input_lines(MAX_TEXT_FILE_BYTES)


def _say(message: str) -> None:
    terminal.try_to_write(terminal.harmless(terminal.translated(message)))
