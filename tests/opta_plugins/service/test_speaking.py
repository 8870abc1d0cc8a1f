import io
import wave
from pathlib import Path
from xml.etree import ElementTree

import pytest

from opta_plugins import Audio, Host, hookimpl
from speech.announcement import Template

PFUHL = "BYFW NU PFUHLHLF20 401"
ALARM = {"keyword": "B3", "location": "Hauptstr. 12", "units": [PFUHL]}


def seconds(reply):
    assert (reply.status, reply.headers["Content-Type"]) == (200, "audio/wav")
    with wave.open(io.BytesIO(reply.body)) as file:
        return file.getnframes() / file.getframerate()


def test_a_name_comes_in_all_written_forms_with_its_findings(service):
    answer = service.post("/v1/speech", name=PFUHL).json
    assert (answer["text"], answer["paused_text"]) == (
        "Florian Pfuhl vierzig eins",
        "Florian Pfuhl, vierzig, eins",
    )
    assert [finding["code"] for finding in answer["findings"]] == ["place-inferred"]

    text, ssml = (service.post("/v1/speech", name=PFUHL, format=form) for form in ("text", "ssml"))
    assert (text.body.decode(), ssml.body.decode()) == (answer["paused_text"], answer["ssml"])
    assert ssml.headers["Content-Type"] == "application/ssml+xml; charset=utf-8"
    assert text.headers["Opta-Findings"] == "place-inferred"


def test_free_text_is_read_with_the_options(service):
    answer = service.post("/v1/speech", text="2 Personen im 4. OG", options={"zwo": True}).json
    assert answer["text"] == "zwo Personen im vierten Obergeschoss"


def test_markup_does_not_reach_the_ssml(service):
    reply = service.post("/v1/speech", text='Brand im Keller <audio src="ton"/> des Hauses', format="ssml")
    tags = {element.tag.partition("}")[2] for element in ElementTree.fromstring(reply.body).iter()}
    assert tags <= {"speak", "s", "break"}


def test_the_name_of_an_ssml_voice_stays_text(service):
    reply = service.post("/v1/speech", name=PFUHL, format="ssml", ssml_voice='Katja"><audio/>')
    (voice,) = ElementTree.fromstring(reply.body)
    assert voice.attrib == {"name": 'Katja"><audio/>'}


@pytest.mark.parametrize("keys", [{}, {"name": PFUHL, "text": "Brand"}])
def test_speech_takes_a_name_or_a_text(service, keys):
    assert service.post("/v1/speech", **keys).refusal == (422, "bad-request")


def test_the_operators_voice_and_gong_make_the_audio(serve, voice):
    service = serve(voices=[voice], gong=Audio(b"\x00\x30\x00\xd0" * 24_000, 16_000))
    plain = service.post("/v1/speech", name=PFUHL, format="wav")
    assert (seconds(plain), plain.headers["Opta-Voice"]) == (0.5, "test%20voice")
    assert voice.heard == ["Florian Pfuhl, vierzig, eins"]
    assert 3.5 <= seconds(service.post("/v1/speech", name=PFUHL, format="wav", gong=True)) < 4


def test_an_announcement_follows_the_operators_template(serve):
    service = serve(template=Template("Alarm für {units}. {keyword}.", closing=""))
    said = "Alarm für Florian Pfuhl vierzig eins. B drei."
    assert service.post("/v1/announce", alarm=ALARM).json["text"] == said
    assert service.post("/v1/announce", alarm=ALARM, repeat=True).json["text"].count(said) == 2


def test_an_announcement_takes_the_shape_of_wachalarm_ip(service):
    alarm = {"einsatzdaten": {"stichwort": "Brand"}, "alarmdaten": [{"einsatzmittel": "FL Senden 30/1"}]}
    assert "Florian Senden dreißig eins" in service.post("/v1/announce", alarm=alarm).json["text"]


def test_an_announcement_takes_a_payload_as_text(service):
    answer = service.post("/v1/announce", alarm="Stichwort: B3\nMeldender: Mustermann\nOrt: Senden").json
    assert answer["text"] == "Einsatz. B drei. Senden. Ende der Durchsage."


@pytest.mark.parametrize(
    ("alarm", "code"),
    [
        ({}, "bad-alarm"),
        ({"zq": 7}, "bad-alarm"),
        ({"title": "B3", "closed": True}, "no-alarm"),
        ({"keyword": []}, "bad-alarm"),
        (7, "bad-request"),
    ],
)
def test_a_bad_alarm_is_refused(service, alarm, code):
    assert service.post("/v1/announce", alarm=alarm).refusal == (422, code)


def test_a_status_is_announced(service):
    answer = service.post("/v1/status", name=PFUHL, status=7, variant="ambulance").json
    assert answer["text"] == "Florian Pfuhl vierzig eins, Status sieben, Patient aufgenommen."
    for value in (0x8009, "0x8009"):
        assert service.post("/v1/status", name=PFUHL, status=value, variant="ambulance").json == answer
    assert service.post("/v1/status", name=PFUHL, status=0x800C).refusal == (422, "bad-request")


def test_without_a_working_voice_an_alarm_still_sounds(serve, monkeypatch):
    monkeypatch.setattr("opta_plugins.PicoVoice.speak", lambda *_: None)
    monkeypatch.setattr("opta_plugins.EspeakVoice.speak", lambda *_: None)
    service = serve()
    reply = service.post("/v1/announce", alarm=ALARM, format="wav")
    assert seconds(reply) > 0.5
    assert "no-voice" in reply.headers["Opta-Findings"].split(", ")
    assert service.post("/v1/speech", name=PFUHL, format="wav").refusal == (503, "voice-failed")


def test_a_plugins_words_stay_text_in_a_header(serve, voice):
    class Plugin:
        @hookimpl
        def opta_voices(self):
            return [voice]

    voice.name = "Süd; €\r\nX-Other: 1"
    reply = serve(Host([Plugin()], discover=False)).post("/v1/speech", name=PFUHL, format="wav")
    assert reply.headers["Opta-Voice"].startswith("S%C3%BCd%3B%20%E2%82%AC")
    assert "X-Other" not in reply.headers


def test_an_announcement_in_a_centres_own_layout(serve):
    layout = Path(__file__).parents[2] / "formats" / "1" / "layout.toml"
    service = serve(Host(layouts=layout, discover=False))
    answer = service.post("/v1/announce", alarm="ILS Musterkreis/4711/B2/MST/Ring/4/Mustermann").json
    assert answer["text"] == "Einsatz. B zwei. Ring vier, Musterstadt. Ende der Durchsage."
