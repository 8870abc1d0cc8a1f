import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import espeakng_loader
import pytest

from hostspecs import OptionError, Phrase, Utterance, Voice, VoiceError
from speech.audio import is_silent, seconds
from speech.numbers import cardinal
from speech.pronunciation import respell
from speech.voices.chain import record
from speech.voices.espeak import SLOW_PAUSE, EspeakVoice
from speech.voices.espeak_library import engine
from speech.voices.phrasing import Deadline

TRY_ESPEAK = """
    from speech.voices.espeak import EspeakVoice
    try:
        print(record(words, [EspeakVoice()], timeout=60).voice)
    except VoiceError as error:
        print(error)
"""


def duration(words, **settings):
    return seconds(EspeakVoice(**settings).speak(Utterance((Phrase(words),)), 60))


def phonemes(text):
    with engine(Deadline(60)) as espeak:
        espeak.choose("", 140, 50)
        return espeak.phonemes(text).replace("ˈ", "")


def test_numbers_are_kept_apart(name, gaps):
    assert isinstance(EspeakVoice(), Voice)
    first, second = gaps(EspeakVoice().speak(name, 60))
    assert min(first, second) >= SLOW_PAUSE


@pytest.mark.parametrize(
    ("letters", "said"),
    [("H L F,", "hɑː ɛl ɛf"), ("A B.", "ɑː beː"), ("E L W eins", "eː ɛl veː aɪns"), ("V I,", "faʊ iː")],
)
def test_single_letters_are_said_as_letters(letters, said):
    assert phonemes(letters) == said


def sounds(text):
    return phonemes(text).replace("ˌ", "").replace(" ", "")


@pytest.mark.parametrize("frame", ["{},", "{}.", "Florian {} Meter.", "die {} ist frei."])
def test_number_words_sound_like_espeaks_own_numbers(frame):
    wrong = [
        n
        for n in range(2, 100)
        if sounds(respell(frame.format(cardinal(n)), "espeak")) != sounds(frame.format(n))
    ]
    assert wrong == []
    assert sounds(frame.format("vierundvierzig")) != sounds(frame.format(44))


@pytest.mark.parametrize(
    ("words", "said"),
    [
        ("vierundvierzig.", "fiːɾʊntfɪɾtsɪç"),
        ("einhundertvierzig,", "aɪnhʊndɜtfɪɾtsɪç"),
        ("zwounddreißig,", "tsvoːʊntdɾaɪsɪç"),
        ("zwoundvierzig,", "tsvoːʊntfiːɾtsɪç"),
        ("achtundvierzigsten", "axtʊntfiːɾtsɪçstən"),
        ("Vierzehnheiligen", "fiːɾtseːnhaɪlɪɡən"),
    ],
)
def test_numbers_within_words_are_said_right(words, said):
    assert sounds(respell(words, "espeak")) == said


@pytest.mark.parametrize(
    ("markup", "words"),
    [
        ("[[h]] eins", "h eins"),
        ('<break time="9s"/> eins', "break time 9s eins"),
        ("\x01400S eins zwei drei", "400S eins zwei drei"),
        ("eins\0zwei drei", "eins zwei drei"),
        ("eins\ud800zwei", "eins zwei"),
    ],
    ids=["phonemes", "ssml", "command", "nul", "surrogate"],
)
def test_markup_stays_text(markup, words):
    assert duration(markup) == pytest.approx(duration(words), abs=0.05)


def test_threads_get_their_own_words_in_their_own_voice():
    jobs = [("eins " * count, rate) for count in (1, 4, 9) for rate in (100, 200)]
    alone = [duration(words, words_per_minute=rate) for words, rate in jobs]
    with ThreadPoolExecutor(8) as pool:
        together = list(pool.map(lambda job: duration(job[0], words_per_minute=job[1]), jobs * 8))
    assert together == pytest.approx(alone * 8, abs=0.05)
    assert alone[-2] > 1.5 * alone[-1]


def test_the_wait_for_the_library_counts_against_the_limit(name):
    with engine(Deadline(60)), pytest.raises(VoiceError, match="within"):
        EspeakVoice().speak(name, 0.02)


def test_speech_that_was_cut_off_leaves_nothing_behind():
    before = duration("eins")
    with pytest.raises(VoiceError, match="within"):
        EspeakVoice().speak(Utterance((Phrase("Brand im Keller " * 5000),)), 0.02)
    assert duration("eins") == pytest.approx(before, abs=0.05)


def test_a_long_phrase_is_said_to_its_end():
    assert duration("Brand im Keller " * 200) > 9 * (duration("Brand im Keller " * 20) - 0.3)


@pytest.mark.parametrize(
    "words", ["Łódź", "Καλημέρα", "Пожар", "火事", "Straße" * 200, "9" * 500], ids=range(6)
)
def test_odd_words_make_sound(words):
    assert not is_silent(record(Utterance((Phrase(words),)), [EspeakVoice()], timeout=60).audio)


def test_a_phrase_that_it_cannot_say_does_not_cost_the_rest():
    utterance = Utterance((Phrase("Brand", "clause"), Phrase("\u0664", "clause"), Phrase("Keller")))
    assert record(utterance, [EspeakVoice()], timeout=60).voice == "espeak-ng"


@pytest.mark.parametrize("settings", [{"variant": "../de"}, {"words_per_minute": 20}, {"pitch": 100}])
def test_bad_settings_are_refused(settings):
    with pytest.raises(OptionError):
        EspeakVoice(**settings)


def test_without_the_wheel_the_error_names_the_extra(run_python):
    assert "opta-plugins[espeak]" in run_python("    sys.modules['espeakng_loader'] = None" + TRY_ESPEAK)


def install_copy(folder):
    unneeded = shutil.ignore_patterns("[!de]*_dict")
    return shutil.copytree(Path(espeakng_loader.__file__).parent, folder / "espeakng_loader", ignore=unneeded)


def test_it_speaks_from_a_long_install_path(run_python, tmp_path):
    folder = tmp_path / ("Gerätehaus " * 8).strip() / ("x" * 90)
    install_copy(folder)
    assert run_python(TRY_ESPEAK, PYTHONPATH=str(folder)) == "espeak-ng"


@pytest.mark.parametrize("lost", ["phontab", "de_dict", "lang/gmw/de"])
def test_a_damaged_install_is_an_error_and_not_an_exit(run_python, tmp_path, lost):
    (install_copy(tmp_path) / "espeak-ng-data" / lost).unlink()
    assert run_python(TRY_ESPEAK, PYTHONPATH=str(tmp_path)).startswith("No voice could speak")
