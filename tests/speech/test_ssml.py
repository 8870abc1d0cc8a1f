from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st

from hostspecs import Phrase, Utterance
from speech.pauses import MILLISECONDS, BriskPhrase
from speech.ssml import to_ssml

SSML = "{http://www.w3.org/2001/10/synthesis}"


def test_document_has_what_the_specification_requires():
    said = Utterance((Phrase("zwanzig", "group"), Phrase("zwei", "sentence"), Phrase("Ende", "sentence")))
    root = ElementTree.fromstring(to_ssml(said))
    assert root.tag == f"{SSML}speak"
    assert root.attrib == {"version": "1.0", "{http://www.w3.org/XML/1998/namespace}lang": "de-DE"}
    assert [element.tag.removeprefix(SSML) for element in root.iter()] == [
        "speak",
        "s",
        "break",
        "break",
        "s",
    ]
    times = [element.get("time") for element in root.iter(f"{SSML}break")]
    assert times == [f"{MILLISECONDS['group']}ms", f"{MILLISECONDS['sentence']}ms"]
    assert " ".join(root.itertext()).split() == ["zwanzig", "zwei", "Ende"]


def test_only_what_stands_among_brisk_phrases_is_slowed():
    said = Utterance((BriskPhrase("Brand", "sentence"), Phrase("Birkenweg <", "group"), BriskPhrase("Ende")))
    slow = ElementTree.fromstring(to_ssml(said)).iter(f"{SSML}prosody")
    assert [(element.text, element.attrib) for element in slow] == [("Birkenweg <", {"rate": "slow"})]


@given(st.text(st.characters()) | st.just('</s><audio src="x"/>&amp;]]>'))
def test_words_never_become_markup(words):
    root = ElementTree.fromstring(to_ssml(Utterance((Phrase(words),))))
    assert [element.tag.removeprefix(SSML) for element in root.iter()] == ["speak", "s"]
    if words.isprintable():
        assert "".join(root.itertext()) == words


@pytest.mark.parametrize("name", ["de-DE-KatjaNeural", 'a"><audio src="x"/>&amp;', "Stimme (de-DE, Jörg)"])
def test_a_voice_element_holds_all_and_its_name_stays_text(name):
    said = Utterance((Phrase("Alarm", "sentence"), Phrase("Ende")))
    (voice,) = ElementTree.fromstring(to_ssml(said, voice=name))
    assert (voice.tag, voice.attrib) == (f"{SSML}voice", {"name": name})
    assert [element.tag.removeprefix(SSML) for element in voice] == ["s", "break", "s"]


@pytest.mark.parametrize("name", [None, "", " \n"])
def test_no_name_gives_no_voice_element(name):
    assert "voice" not in to_ssml(Utterance((Phrase("Alarm"),)), voice=name)
