import pytest
from hypothesis import given
from hypothesis import strategies as st

from hostspecs import Audio, Phrase, Utterance, VoiceError
from speech.audio import pack
from speech.pauses import MILLISECONDS, BriskPhrase
from speech.voices.phrasing import Setting, breaths, plain, with_pauses


@given(st.text(st.characters(exclude_categories=())))
def test_plain_text_holds_no_markup(text):
    assert all(char.isalnum() or char == " " for char in plain(text))


def test_plain_text_keeps_words_whole():
    assert plain("Mu\u0308hl\u00adstraße  [[a]]") == "Mühlstraße a"


def test_phrases_without_a_pause_are_one_breath_and_empty_ones_leave_their_pause():
    phrases = [("", "clause"), ("H L F", "none"), ("zwanzig", "group"), ("?", "sentence"), ("Ende", "none")]
    utterance = Utterance(tuple(Phrase(*phrase) for phrase in phrases))
    assert breaths(utterance) == [("H L F zwanzig", "sentence"), ("Ende", "none")]


def test_each_pause_has_its_length_and_a_repeated_phrase_is_made_once(gaps):
    asked = []

    def say(text, rate):
        asked.append(text)
        return pack([9001] * 100, 8000)

    phrases = [("eins", "group"), ("eins", "clause"), ("zwei", "sentence"), ("drei", "group")]
    audio = with_pauses(Utterance(tuple(Phrase(*phrase) for phrase in phrases)), say)
    assert asked == ["eins,", "zwei.", "drei."]
    assert gaps(audio) == [MILLISECONDS[pause] for pause in ("group", "clause", "sentence")]


@pytest.mark.parametrize(
    ("words", "pause", "texts"),
    [
        ("Für Florian Bad Tölz", "group", ["Für Florian,", "Bad Tölz,"]),
        ("Kater Schwäbisch Hall", "group", ["Kater,", "Schwäbisch Hall,"]),
        ("Florian H L F", "group", ["Florian H L F,"]),
        ("Eine Person", "clause", ["Eine Person,"]),
    ],
)
def test_in_a_hall_a_call_name_has_a_pause_before_its_place(words, pause, texts):
    class ForHall(Utterance):
        setting = Setting(hall=True)

    asked = []
    with_pauses(
        ForHall((Phrase(words, pause), Phrase("eins"))),
        lambda text, _: asked.append(text) or pack([9001] * 100, 8000),
    )
    assert asked == [*texts, "eins."]


def test_the_callers_rate_multiplies_both_paces():
    class Faster(Utterance):
        setting = Setting(rate=2)

    asked = []
    phrases = (
        BriskPhrase("Ulm", "clause"),
        BriskPhrase("in"),
        Phrase("Ulm", "clause"),
        Phrase("Ulm", "clause"),
    )
    with_pauses(Faster(phrases), lambda *given: asked.append(given) or pack([9001] * 100, 8000), brisk=1.5)
    assert asked == [("Ulm,", 3), ("in Ulm,", 2), ("Ulm.", 2)]


def test_a_voice_that_drops_one_number_has_failed(name):
    with pytest.raises(VoiceError, match="zwanzig"):
        with_pauses(name, lambda text, _: Audio(b"", 8000) if "zwanzig" in text else pack([9000] * 9, 8000))
