"""``opta voices``: the voices in the order in which they are asked, and ``opta voices get NAME``."""

import argparse
import sys
from importlib.util import find_spec

from hostspecs import Finding, Message, OptionError, Phrase, Utterance, Voice, VoiceError
from speech.voices.attempt import attempt, language_findings, name_of
from speech.voices.piper import PiperVoice
from speech.voices.piper_download import REPOSITORY, fetch_voice
from speech.voices.piper_store import fetched_voices

from . import speaking, terminal
from .arguments import add_plugin_arguments, plugin_host_from

_TRIAL = Utterance((Phrase("Probe"),))


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("action", nargs="?", choices=["get"], help=Message("fetch a Piper voice from Hugging Face"))
    add("name", nargs="?", metavar="NAME", help=Message("its name, such as de_DE-thorsten-medium"))
    add("--json", action="store_true", help=Message("print JSON"))
    speaking.add_voice_arguments(parser.add_argument_group(Message("speech and audio")))
    add_plugin_arguments(parser)


def run(args: argparse.Namespace) -> int:
    return _get(args) if args.action else _list(args)


def _list(args: argparse.Namespace) -> int:
    """Test each voice with one word, which is not played. The exit status is 1 if none works."""
    host = plugin_host_from(args)
    terminal.report(host.findings)
    voices = [*speaking.voices_from(args), *host.voices]
    faults = [_fault(voice, args.voice_timeout) for voice in voices]
    terminal.report(finding for voice in voices for finding in language_findings(voice))
    names = list(map(name_of, voices))
    fetched = fetched_voices()
    if args.json:
        listed = [
            {"name": name, "error": fault and terminal.translated(fault)}
            for name, fault in zip(names, faults, strict=True)
        ]
        terminal.write_json({"voices": listed, "fetched": fetched})
    else:
        rows: list[list[str]] = [[Message("order"), Message("voice"), Message("state")]]
        for order, (name, fault) in enumerate(zip(names, faults, strict=True), 1):
            state = Message("cannot speak: {reason}", reason=fault) if fault else Message("ready")
            rows.append([str(order), name, state])
        for name in fetched:
            if (title := PiperVoice(name).name) not in names:
                rows.append(["-", title, Message("fetched: use --piper {name}", name=name)])
        terminal.write_columns(rows)
    return 0 if None in faults else 1


def _fault(voice: Voice, timeout: float) -> str | None:
    try:
        attempt(voice, _TRIAL, timeout)
    except VoiceError as error:
        return error.message
    return None


def _get(args: argparse.Namespace) -> int:
    if args.name is None:
        raise OptionError(Message("Name the voice: opta voices get de_DE-thorsten-medium"))
    progress = _Progress(args.name)
    try:
        model = fetch_voice(args.name, progress.show)
    finally:
        progress.end()
    if args.json:
        terminal.write_json({"name": args.name, "path": str(model)})
    else:
        terminal.write(str(model))
    advice = Message(
        "Speak with --piper {name}. The voice's licence is in its MODEL_CARD at {url}",
        name=args.name,
        url=f"https://huggingface.co/{REPOSITORY}",
    )
    terminal.report([Finding("voice-fetched", "info", advice), *language_findings(PiperVoice(model))])
    if not find_spec("piper"):
        message = Message("To speak, it needs an extra: pip install 'opta-plugins[piper]'")
        terminal.report([Finding("missing-extra", "warning", message)])
    return 0


class _Progress:
    """On standard error: a terminal gets one line that counts up, and a log a line for each tenth."""

    def __init__(self, name: str) -> None:
        self._name = name
        self._in_place = sys.stderr.isatty()
        self._shown = 0

    def show(self, done: int, total: int) -> None:
        percent = 100 * done // max(total, done)
        if percent >= min(self._shown + (1 if self._in_place else 10), 100):
            self._shown = percent
            line = f"{self._name}: {percent} % ({done / 1e6:.0f}/{total / 1e6:.0f} MB)"
            print(line, end="\r" if self._in_place else "\n", file=sys.stderr, flush=True)

    def end(self) -> None:
        if self._in_place and self._shown:
            print(file=sys.stderr)
