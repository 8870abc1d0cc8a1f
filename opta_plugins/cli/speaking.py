"""The output options of the commands that speak: words, SSML, a WAV file or the loudspeaker."""

from __future__ import annotations

import argparse
import math
import re
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from hostspecs import Finding, LimitError, Message, OptaError, OptionError, Utterance, Voice, VoiceError
from hostspecs.utterances import DEFAULT_TIMEOUT
from speech.ssml import to_ssml

from .. import lazy
from ..host import Host
from . import terminal

if TYPE_CHECKING:
    from speech.voices.chain import Recording


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Add the options that `deliver` reads."""
    group = parser.add_argument_group(Message("speech and audio"))
    add = group.add_argument
    add("--ssml", action="store_true", help=Message("print SSML in place of the words"))
    add(
        "--ssml-voice",
        metavar="NAME",
        help=Message("print SSML with a voice element of this name, as Azure needs it"),
    )
    add("--pauses", action="store_true", help=Message("mark the pauses between numbers with commas"))
    add("--wav", metavar="FILE", help=Message("write the audio to a WAV file, or with - to standard output"))
    add("--play", action="store_true", help=Message("play the audio on the loudspeaker"))
    add("--gong", action="store_true", help=Message("start the audio with a gong"))
    add("--gong-file", metavar="WAV", help=Message("start the audio with this sound"))
    add_voice_arguments(group)


def add_voice_arguments(group: argparse._ArgumentGroup) -> None:
    """Add the options that choose the voices, limit their time and set their sound."""
    add = group.add_argument
    add(
        "--piper",
        metavar="MODEL",
        help=Message("speak with this Piper voice: a fetched one's name, or an .onnx file"),
    )
    add("--wyoming", metavar="HOST:PORT", type=_server, help=Message("speak with this Wyoming server"))
    add("--wyoming-voice", metavar="NAME", help=Message("the voice that the Wyoming server is to use"))
    add(
        "--voice-timeout",
        metavar="SECONDS",
        type=partial(_number, lambda number: lazy.check_timeout(number)),
        default=DEFAULT_TIMEOUT,
        help=Message("how long a voice may take before the next one speaks"),
    )
    add(
        "--rate",
        metavar="FACTOR",
        type=partial(_number, lambda number: lazy.check_rate(number)),
        default=1.0,
        help=Message("the pace of speech, from 0.5 (slow) to 2 (fast); 1 suits a vehicle hall"),
    )
    add(
        "--no-hall",
        dest="hall",
        action="store_false",
        help=Message("keep the voice's own tone, for headphones"),
    )


def _server(text: str) -> tuple[str, int]:
    try:
        return lazy.server_address(text)
    except OptionError as error:
        raise argparse.ArgumentTypeError(terminal.translated(error.message)) from error


def _number(check: Callable[[object], None], text: str) -> float:
    is_number = re.fullmatch(r"[0-9]*[.,]?[0-9]+", text)
    number = float(text.replace(",", ".")) if is_number else math.nan
    try:
        check(number)
    except OptionError as error:
        raise argparse.ArgumentTypeError(terminal.translated(error.message)) from error
    return number


def voices_from(args: argparse.Namespace) -> list[Voice]:
    """The voices that the options name. The server comes first, so that a local model can stand in for it."""
    voices: list[Voice] = []
    if args.wyoming:
        host, port = args.wyoming
        voices.append(lazy.WyomingVoice(host, port, args.wyoming_voice))
    if args.piper is not None:
        voices.append(lazy.PiperVoice(args.piper))
    return voices


def deliver(host: Host, utterance: Utterance, args: argparse.Namespace, *, paused: bool = False) -> int:
    """Print the words or the SSML, make the audio that was asked for, and return the exit status."""
    is_heard = args.wav is not None or args.play
    if not is_heard:
        terminal.write(_printed(utterance, args, paused))
    elif args.wav != "-":
        terminal.warn(terminal.try_to_write(_printed(utterance, args, paused)))
    terminal.report([*utterance.findings, *_idle_options(args)])
    if not is_heard:
        return 0
    recording = _record(host, utterance, args)
    # A voice that failed is reported before the playing, which takes its time.
    terminal.report(recording.findings)
    failures = _send(recording, args)
    terminal.report(failures)
    return int(any(finding.severity == "error" for finding in (*recording.findings, *failures)))


def _printed(utterance: Utterance, args: argparse.Namespace, paused: bool) -> str:
    if args.ssml or args.ssml_voice is not None:
        return to_ssml(utterance, voice=args.ssml_voice)
    return utterance.paused_text if paused or args.pauses else utterance.text


def _idle_options(args: argparse.Namespace) -> list[Finding]:
    messages = []
    for_audio = (args.gong, args.gong_file, args.piper, args.wyoming, args.rate != 1, not args.hall)
    if args.wav is None and not args.play and any(for_audio):
        messages.append(Message("Gongs and voices have no effect without --wav or --play"))
    if args.wyoming_voice and not args.wyoming:
        messages.append(Message("--wyoming-voice has no effect without --wyoming"))
    if args.wyoming and args.rate != 1:
        messages.append(Message("--rate has no effect on a Wyoming server: set the pace there"))
    return [Finding("idle-option", "warning", message) for message in messages]


def _record(host: Host, utterance: Utterance, args: argparse.Namespace) -> Recording:
    gong = args.gong if args.gong_file is None else args.gong_file
    try:
        return host.speak(
            utterance,
            voices=voices_from(args),
            gong=gong,
            timeout=args.voice_timeout,
            rate=args.rate,
            hall=args.hall,
        )
    except (VoiceError, LimitError) as error:
        # The file gets the tone too, or a station's script would play the alarm before this one.
        tone = lazy.last_resort(gong)
        return tone._replace(findings=(_finding(error), *tone.findings))


def _send(recording: Recording, args: argparse.Namespace) -> list[Finding]:
    """Write and play. A full disk does not silence the loudspeaker."""
    failures = []
    if args.wav == "-":
        failures += terminal.try_to_write(recording.wav())
    elif args.wav is not None:
        try:
            recording.save(args.wav)
        except OptaError as error:
            failures.append(_finding(error))
    if args.play:
        try:
            recording.play()
        except OptaError as error:
            failures.append(_finding(error))
    return failures


def _finding(error: OptaError) -> Finding:
    return Finding(error.code, "error", error.message)
