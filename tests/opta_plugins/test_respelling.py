"""Respellings reach our engines and nothing else, and users' own words outrank them."""

import pytest

from opta_plugins import EspeakVoice, Host, PicoVoice, PiperVoice, WyomingVoice, to_ssml
from opta_plugins.cli import main
from speech.audio import pack
from speech.voices import espeak_library, pico

NAME = "Florian Troisdorf 1/44-1"
SOUND = pack([9000, -9000] * 800, 16_000)
ENGINES = {
    "espeak": (EspeakVoice, espeak_library.Engine, "say"),
    "piper": (lambda: PiperVoice("de_DE-a.onnx"), PiperVoice, "_say"),
    "wyoming": (lambda: WyomingVoice("127.0.0.1"), WyomingVoice, "_say"),
    "pico": (PicoVoice, pico, "synthesise"),
}


@pytest.fixture
def given_to(monkeypatch):
    """What an engine is given, when a host says a text."""

    def given_to(engine, host, text=NAME):
        voice, owner, method = ENGINES[engine]
        texts = []

        def say(*arguments):
            texts.extend(argument for argument in arguments if isinstance(argument, str))
            return SOUND

        monkeypatch.setattr(owner, method, say)
        host.speak(host.read(text), voices=[voice()], timeout=60)
        return " ".join(texts).replace(",", "").rstrip(".")

    return given_to


@pytest.mark.parametrize("engine", ENGINES)
def test_every_engine_gets_its_respellings(given_to, engine):
    said = "Zelle Florian Trohsdorf vier und vierzig" if engine == "pico" else "Celle Florian Trohsdorf 44"
    assert given_to(engine, Host(discover=False), "Celle: Florian Troisdorf 44") == said


def test_all_else_keeps_the_ordinary_spelling():
    class Vendors:
        name = "vendor"

        def speak(self, utterance, timeout):
            self.text = utterance.text
            return SOUND

    host, voice = Host(discover=False), Vendors()
    unit = host.resolve(NAME)
    host.speak(unit.utterance, voices=[voice])
    for text in (unit.spoken, unit.utterance.text, to_ssml(unit.utterance), voice.text):
        assert "Troisdorf" in text and "vierundvierzig" in text


@pytest.mark.parametrize("engine", ["piper", "pico"])
@pytest.mark.parametrize("words", ["Troisdorf", "Coesfeld", "Trostow"])
def test_a_lexicon_outranks_the_respellings(given_to, tmp_path, engine, words):
    (tmp_path / "lexikon.csv").write_text(f"Troisdorf;{words}", "utf-8")
    host = Host(lexicons=tmp_path / "lexikon.csv", discover=False)
    assert given_to(engine, host, "Florian Troisdorf 1, in Vreden") == f"Florian {words} eins in Freden"


def test_a_directorys_spoken_form_outranks_them_but_for_numbers(given_to, tmp_path):
    (tmp_path / "a.csv").write_text(f"Funkrufname;Aussprache\n{NAME};Wache Troisdorf 44", "utf-8")
    host = Host(directory=tmp_path / "a.csv", discover=False)
    assert given_to("piper", host, f"Troisdorf: {NAME}") == "Trohsdorf Wache Troisdorf 44"


def test_the_words_that_convert_writes_are_nobodys_own(given_to, tmp_path):
    (tmp_path / "a.csv").write_text("Funkrufname\nFlorian Vechta 12-42-2", "utf-8")
    main(["convert", str(tmp_path / "a.csv"), "-o", str(tmp_path / "b.csv")])
    assert "Vechta zwölf" in (tmp_path / "b.csv").read_text("utf-8-sig")
    host = Host(directory=tmp_path / "b.csv", discover=False)
    assert given_to("piper", host, "Florian Vechta 12-42-2").startswith("Florian Fechta")
