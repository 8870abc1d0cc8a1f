from xml.etree import ElementTree

from hypothesis import given
from hypothesis import strategies as st

from hostspecs import Phrase, Utterance
from speech.pauses import MILLISECONDS
from speech.ssml import to_ssml

SSML = "{http://www.w3.org/2001/10/synthesis}"


def test_document_has_what_the_specification_requires():
    said = Utterance((Phrase("zwanzig", "group"), Phrase("zwei", "sentence"), Phrase("Ende", "sentence")))
    root = ElementTree.fromstring(to_ssml(said))
    assert root.tag == f"{SSML}speak"
    assert root.attrib == {"version": "1.1", "{http://www.w3.org/XML/1998/namespace}lang": "de-DE"}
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


@given(st.text(st.characters()) | st.just('</s><audio src="x"/>&amp;]]>'))
def test_words_never_become_markup(words):
    root = ElementTree.fromstring(to_ssml(Utterance((Phrase(words),))))
    assert [element.tag.removeprefix(SSML) for element in root.iter()] == ["speak", "s"]
    if words.isprintable():
        assert "".join(root.itertext()) == words
