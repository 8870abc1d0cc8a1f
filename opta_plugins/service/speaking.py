"""The routes that speak: a name or a text, an alarm, a status message."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import cast
from urllib.parse import quote

from starlette.responses import Response

from hostspecs import Finding, LimitError, Message, Utterance, VoiceError
from speech.ssml import to_ssml
from speech.voices.chain import last_resort

from ..language import finding_to_dict
from .request_models import AnnounceRequest, Delivery, SpeechRequest, StatusRequest
from .responses import Refusal, json_reply
from .worker import Worker

MEDIA_TYPES = {"text": "text/plain", "ssml": "application/ssml+xml", "wav": "audio/wav"}
_LONGEST_HEADER = 1000


async def speech(worker: Worker, asked: SpeechRequest, lang: str) -> Response:
    if (asked.name is None) == (asked.text is None):
        raise Refusal("bad-request", Message("Give either name or text"))

    def words() -> Utterance:
        if asked.name is None:
            return worker.host.read(asked.text or "", **asked.chosen())
        unit = worker.host.resolve(asked.name, **asked.chosen())
        said = unit.utterance
        # Whoever only hears the name must still be able to learn that it was inferred.
        return said._replace(findings=tuple(dict.fromkeys((*unit.findings, *said.findings))))

    return await _deliver(worker, words, asked, lang)


async def announce(worker: Worker, asked: AnnounceRequest, lang: str) -> Response:
    alarm = cast(object, asked.alarm)
    if not isinstance(alarm, Mapping | list | str):
        raise Refusal("bad-request", Message("{key} must be a JSON object or text", key="alarm"))

    def words() -> Utterance:
        template = worker.settings.template
        return worker.host.announce(
            alarm, template=template, repeat=asked.repeat, group=asked.group, **asked.chosen()
        )

    return await _deliver(worker, words, asked, lang, never_silent=True)


async def status(worker: Worker, asked: StatusRequest, lang: str) -> Response:
    def words() -> Utterance:
        return worker.host.status(asked.name, asked.status, variant=asked.variant, **asked.chosen())

    return await _deliver(worker, words, asked, lang)


async def _deliver(
    worker: Worker, words: Callable[[], Utterance], asked: Delivery, lang: str, *, never_silent: bool = False
) -> Response:
    if asked.format == "wav":
        return await worker.synthesis.run(lambda: _audio(worker, words(), asked.gong, never_silent))
    return await worker.queue.run(lambda: _written(words(), asked, lang))


def _written(said: Utterance, asked: Delivery, lang: str) -> Response:
    form, ssml = asked.format, to_ssml(said, voice=asked.ssml_voice)
    if form == "json":
        findings = [finding_to_dict(each, lang) for each in said.findings]
        forms = {"text": said.text, "paused_text": said.paused_text, "ssml": ssml}
        return json_reply({**forms, "findings": findings})
    body = ssml if form == "ssml" else said.paused_text
    return Response(body, headers=_codes(said.findings), media_type=f"{MEDIA_TYPES[form]}; charset=utf-8")


def _audio(worker: Worker, said: Utterance, with_gong: bool, never_silent: bool) -> Response:
    settings = worker.settings
    gong = with_gong and (settings.gong or True)
    try:
        recording = worker.host.speak(
            said,
            voices=settings.voices,
            gong=gong,
            timeout=settings.voice_timeout,
            rate=settings.rate,
            hall=settings.hall,
        )
    except (VoiceError, LimitError) as error:
        if not never_silent:
            raise
        tone = last_resort(gong)
        recording = tone._replace(findings=(Finding(error.code, "error", error.message), *tone.findings))
    headers = _codes([*said.findings, *recording.findings])
    if recording.voice:
        headers["Opta-Voice"] = _encoded(recording.voice)[:_LONGEST_HEADER]
    return Response(recording.wav(), headers=headers, media_type=MEDIA_TYPES["wav"])


def _codes(findings: Iterable[Finding]) -> dict[str, str]:
    """Only codes go into a header, because messages quote users' text."""
    codes = ", ".join(dict.fromkeys(_encoded(finding.code) for finding in findings))
    return {"Opta-Findings": codes[:_LONGEST_HEADER]} if codes else {}


def _encoded(text: str) -> str:
    """Codes and names of voices may be a plugin's."""
    return quote(text, safe="", errors="replace")
