"""With a real model. It is English, which does for all but the sound of the words."""

import importlib.util
import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from hostspecs import FileError, Phrase, Utterance
from speech.audio import seconds
from speech.pauses import MILLISECONDS
from speech.voices.chain import record
from speech.voices.espeak import EspeakVoice
from speech.voices.piper import PiperVoice
from speech.voices.piper_download import fetch_voice

NAME = "en_US-ljspeech-medium"


@pytest.fixture(scope="module")
def model():
    """Fetched as `opta voices get` does it, into a folder that later runs find again."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("OPTA_VOICE_DIR", str(Path(__file__).parents[3] / ".pytest_cache" / "voices"))
        try:
            yield fetch_voice(NAME, lambda done, total: None)
        except FileError as error:
            if "Cannot fetch" not in str(error):
                raise
            pytest.skip(f"It needs the network. {error}")


@pytest.fixture(scope="module")
def voice(model):
    return PiperVoice(NAME)


def test_it_speaks_with_the_pauses_from_several_threads(voice, name, gaps):
    with ThreadPoolExecutor(3) as pool:
        recordings = list(pool.map(lambda _: record(name, [voice], timeout=100), range(3)))
    for recording in recordings:
        assert recording.voice == f"Piper {NAME}"
        assert [finding.code for finding in recording.findings] == ["voice-not-german"]
        assert 1.5 < seconds(recording.audio) < 8
        assert gaps(recording.audio) == pytest.approx([MILLISECONDS["group"]] * 3, abs=30)


def test_the_rate_sets_the_pace(voice):
    words = Utterance((Phrase("Fire in the warehouse at the station"),))
    slow, fast = (seconds(record(words, [voice], timeout=100, rate=rate).audio) for rate in (0.5, 2))
    assert slow > 1.8 * fast


def test_brackets_are_not_read_as_phonemes(voice, monkeypatch):
    voice.speak(Utterance((Phrase("one"),)), 100)
    import piper

    asked, phonemize = [], piper.PiperVoice.phonemize
    monkeypatch.setattr(
        piper.PiperVoice, "phonemize", lambda self, text: asked.append(text) or phonemize(self, text)
    )
    voice.speak(Utterance((Phrase("[[fire]] two"),)), 100)
    assert asked == ["fire two."]


@pytest.mark.parametrize("order", ["pepe", "epep"])
def test_its_espeak_and_ours_do_not_disturb_each_other(model, run_python, order):
    code = """
        from speech.voices.espeak import EspeakVoice
        from speech.voices.espeak_library import Deadline, engine
        from speech.voices.piper import PiperVoice
        voices = {"p": PiperVoice(sys.argv[1]), "e": EspeakVoice()}
        for key in sys.argv[2]:
            record(words, [voices[key]], timeout=100)
        from piper import espeakbridge
        with engine(Deadline(9)) as espeak:
            print(ascii((espeak.phonemes("Wind"), espeakbridge.get_phonemes("Wind")[0][0])))
    """
    assert run_python(code, model, order) == ascii(("vˈɪnt", "wˈɪnd"))


def test_it_speaks_from_a_long_install_path(model, run_python, tmp_path):
    folder = tmp_path / ("x" * 90) / ("y" * 90)
    source = Path(importlib.util.find_spec("piper").origin).parent
    shutil.copytree(source, folder / "piper", ignore=shutil.ignore_patterns("[!e]*_dict"))
    code = """
        from speech.voices.piper import PiperVoice
        print(record(words, [PiperVoice(sys.argv[1])], timeout=100).voice)
    """
    assert run_python(code, model, PYTHONPATH=str(folder)).startswith("Piper")


def test_the_process_exits_cleanly_while_the_model_is_at_work(model, run_python):
    code = """
        import os
        from speech.voices.piper import PiperVoice
        voice = PiperVoice(sys.argv[1])
        record(words, [voice], timeout=100)
        try:
            record(Utterance(tuple(Phrase(str(n), "group") for n in range(500))), [voice], timeout=0.1)
        except VoiceError:
            print("late, telemetry off:", os.environ["ORT_DISABLE_TELEMETRY"])
    """
    assert run_python(code, model) == "late, telemetry off: 1"


@pytest.mark.parametrize(
    ("files", "reason"), [([], "a.onnx is missing"), (["a.onnx"], "a.onnx.json is missing")]
)
def test_a_missing_file_is_named_and_espeak_speaks(name, tmp_path, files, reason):
    for file in files:
        (tmp_path / file).touch()
    recording = record(name, [PiperVoice(tmp_path / "a.onnx"), EspeakVoice()], timeout=100)
    assert recording.voice == "espeak-ng"
    assert reason in recording.findings[0].message


def test_a_download_that_broke_off_gives_way(model, name, tmp_path):
    with model.open("rb") as stream:
        (tmp_path / "a.onnx").write_bytes(stream.read(100_000))
    shutil.copy(f"{model}.json", tmp_path / "a.onnx.json")
    recording = record(name, [PiperVoice(tmp_path / "a.onnx"), EspeakVoice()], timeout=100)
    assert (recording.voice, len(recording.findings)) == ("espeak-ng", 1)
