import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from hostspecs import Phrase, Utterance, Voice, VoiceError
from speech.audio import seconds
from speech.pauses import MILLISECONDS
from speech.voices.chain import record
from speech.voices.pico import PicoVoice

py_nanotts = pytest.importorskip("py_nanotts", reason="Pico has no wheel for this platform")

TRY_PICO = """
    from speech.voices.pico import PicoVoice
    try:
        print(record(words, [PicoVoice()], timeout=60).voice)
    except VoiceError as error:
        print(error)
"""


def said(words):
    return record(Utterance((Phrase(words),)), [PicoVoice()], timeout=20).audio


def test_it_is_the_default_and_keeps_numbers_apart(host, name, gaps):
    assert isinstance(PicoVoice(), Voice)
    recording = host.speak(name)
    assert recording[1:] == ("pico", ())
    assert gaps(recording.audio) == pytest.approx([MILLISECONDS["group"]] * 3, abs=40)


def test_our_full_stop_makes_no_abbreviation():
    assert seconds(said("Max")) < seconds(said("Maximum")) - 0.1


def test_tags_stay_text():
    assert said('<volume level="0">eins') == said("volume level 0 eins")
    assert said("<ignore>zwei</ignore> drei") == said("ignore zwei ignore drei")
    assert said("eins\0zwei\ud800drei") == said("eins zwei drei")


@pytest.mark.parametrize("unit", ["Straße", "9", "Y", "x", "Q7"])
def test_an_endless_word_does_not_hang_the_engine(unit):
    assert seconds(said(unit * 200)) > 2 * seconds(said(unit * 40))


def test_a_long_phrase_is_said_to_its_end_or_given_up_in_time():
    assert seconds(said("Brand im Keller " * 50)) > 9 * (seconds(said("Brand im Keller " * 5)) - 0.3)
    with pytest.raises(VoiceError, match="within"):
        PicoVoice().speak(Utterance((Phrase("Brand im Keller " * 5000),)), 0.02)


def test_a_script_that_it_lacks_does_not_cost_the_rest(host):
    utterance = Utterance((Phrase("Brand", "clause"), Phrase("Пожар", "clause"), Phrase("Łódź")))
    assert host.speak(utterance).voice == "pico"
    assert host.speak(Utterance((Phrase("Пожар"),))).voice == "espeak-ng"


def test_threads_get_their_own_words():
    texts = ["eins", "zwanzig", "Florian Pfuhl", "Brand im Keller"]
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(said, texts * 4)) == list(map(said, texts)) * 4


def test_without_the_wheel_the_error_names_the_extra(run_python):
    assert "opta-plugins[pico]" in run_python("    sys.modules['py_nanotts'] = None" + TRY_PICO)


def install_copy(folder):
    unneeded = shutil.ignore_patterns("e[ns]-*", "fr-*", "it-*")
    return shutil.copytree(Path(py_nanotts.__file__).parent, folder / "py_nanotts", ignore=unneeded)


def test_it_speaks_from_a_long_install_path(run_python, tmp_path):
    folder = tmp_path / ("Gerätehaus " * 8).strip() / ("x" * 90)
    install_copy(folder)
    assert run_python(TRY_PICO, PYTHONPATH=str(folder)) == "pico"


def test_a_damaged_install_is_an_error(run_python, tmp_path):
    (install_copy(tmp_path) / "lang" / "de-DE_ta.bin").unlink()
    assert run_python(TRY_PICO, PYTHONPATH=str(tmp_path)).startswith("No voice could speak")
