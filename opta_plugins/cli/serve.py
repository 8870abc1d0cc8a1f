"""``opta serve``: the HTTP service and its page."""

from __future__ import annotations

import argparse
import json
import os
import re
import sys
from typing import TYPE_CHECKING

from hostspecs import Finding, Message, MissingExtraError
from hostspecs.files import read_text
from speech.announcement import Template
from speech.audio_files import read_wav
from speech.voices.attempt import language_findings

from ..service import listening
from ..service.reloading import Watcher
from ..service.settings import Limits, Settings
from . import speaking, terminal
from .arguments import HOOK_TIMEOUT, add_host_arguments, host_from

if TYPE_CHECKING:
    from starlette.applications import Starlette

# Workers are new processes, and get the command line through their environment.
_ARGUMENTS_VARIABLE = "OPTA_SERVE_ARGUMENTS"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "--host",
        metavar="ADDRESS",
        default="127.0.0.1",
        help=Message("where to listen; any address but loopback needs a token"),
    )
    add("--port", metavar="N", type=_port, default=8000, help=Message("the port; 0 takes a free one"))
    add("--workers", metavar="N", type=_count, default=1, help=Message("how many processes answer"))
    add("--token-file", metavar="FILE", help=Message("read the token from this file, not from OPTA_TOKEN"))

    add = parser.add_argument_group(Message("limits of each worker")).add_argument
    for limit, metavar, meaning in (
        ("body", "BYTES", Message("the size of a JSON request")),
        ("upload", "BYTES", Message("the size of a fleet list")),
        ("batch", "N", Message("the names in a request")),
        ("synthesis", "N", Message("how many WAV files are made at once")),
        ("checks", "N", Message("how many lists are checked at once")),
    ):
        add(f"--max-{limit}", metavar=metavar, type=_count, default=getattr(Limits, limit), help=meaning)

    group = parser.add_argument_group(Message("speech and audio"))
    speaking.add_voice_arguments(group)
    add = group.add_argument
    add("--template", metavar="FILE", help=Message("the station's own wording"))
    add("--gong-file", metavar="WAV", help=Message("the sound for requests that ask for a gong"))
    add_host_arguments(parser)
    parser.set_defaults(hook_timeout=HOOK_TIMEOUT)


def _port(text: str) -> int:
    if re.fullmatch("[0-9]{1,5}", text) and int(text) < 65_536:
        return int(text)
    raise argparse.ArgumentTypeError(terminal.translated(Message("A port is a number from 0 to 65535")))


def _count(text: str) -> int:
    if re.fullmatch("[0-9]{1,12}", text) and int(text) > 0:
        return int(text)
    raise argparse.ArgumentTypeError(terminal.translated(Message("This must be a whole number above 0")))


def run(args: argparse.Namespace) -> int:
    if not listening.has_server():
        raise MissingExtraError(Message("The service needs an extra: pip install 'opta-plugins[serve]'"))
    import uvicorn

    # No flag takes the token itself, because every user of the machine can read a command line.
    given = None if args.token_file is None else read_text(args.token_file)
    args.token = listening.checked_token(given, terminal.report)
    address = listening.local_address(args.host, args.token, Message("set OPTA_TOKEN or --token-file"))
    # Built here even for several workers: a faulty file must stop the start, not crash each new worker.
    app: Starlette | str = _application(args)
    if args.workers > 1:
        app = f"{__name__}:worker_application"
        os.environ[_ARGUMENTS_VARIABLE] = json.dumps(vars(args) | {"run": None})
    port = _free_port(address, args.port)
    url = listening.url_of(address, port)
    terminal.report([Finding("serving", "info", Message("The service starts at {url}", url=url))])
    uvicorn.run(
        app,
        factory=args.workers > 1,
        host=address,
        port=port,
        workers=args.workers,
        timeout_graceful_shutdown=30,
        **listening.SERVER_OPTIONS,
    )
    return 0


def _free_port(address: str, port: int) -> int:
    with listening.listen(address, port) as trial:
        return int(trial.getsockname()[1])


def worker_application() -> Starlette:
    """The application of one worker among several."""
    args = argparse.Namespace(**json.loads(os.environ.pop(_ARGUMENTS_VARIABLE)))
    terminal.prepare(args.lang)
    return _application(args)


def _application(args: argparse.Namespace) -> Starlette:
    from ..service.app import create_app

    settings = Settings(
        token=args.token,
        host_name=args.host,
        lang=args.lang,
        limits=Limits(
            body=args.max_body,
            upload=args.max_upload,
            batch=args.max_batch,
            synthesis=args.max_synthesis,
            checks=args.max_checks,
        ),
        voices=speaking.voices_from(args),
        voice_timeout=args.voice_timeout,
        rate=args.rate,
        hall=args.hall,
        gong=None if args.gong_file is None else read_wav(args.gong_file),
        template=None if args.template is None else Template.load(args.template),
    )
    terminal.report(finding for voice in settings.voices for finding in language_findings(voice))
    watcher = None if args.directory is None else Watcher(args.directory, terminal.report)
    sys.setswitchinterval(listening.SWITCH_SECONDS)
    host = host_from(args)
    terminal.show_log()
    return create_app(host, settings, watcher)
