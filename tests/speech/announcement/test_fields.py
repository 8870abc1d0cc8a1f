import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from opta_plugins import Alarm, Host, Template
from speech.pauses import BriskPhrase

HOST = Host(discover=False)
BARE = Template("{keyword}. {location}. Für {units}. {remarks}.", closing="")


def said(template=BARE, **fields):
    return HOST.announce(Alarm(**fields), template=template)


def codes(words):
    return [finding.code for finding in words.findings]


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"keyword": "BMA - Brandmeldeanlage"}, "Brandmeldeanlage."),
        ({"keyword": "BMA 1, Brandmeldeanlage"}, "Brandmeldeanlage eins."),
        ({"keyword": "Feuer BMA, Brandmeldeanlage"}, "Feuer Brandmeldeanlage."),
        ({"keyword": "VU Verkehrsunfall mit Bus"}, "Verkehrsunfall mit Bus."),
        ({"keyword": "THL - Technische Hilfeleistung klein"}, "Technische Hilfeleistung klein."),
        ({"keyword": "B2 Kellerbrand, Kellerbrand"}, "B zwei Kellerbrand."),
        ({"keyword": "B2, Birkenweg 4", "location": "Birkenweg 4"}, "B zwei. Birkenweg vier."),
        ({"location": "Birkenweg 4, Senden, Senden"}, "Birkenweg vier, Senden."),
        ({"keyword": "B2 Kellerbrand", "remarks": "Kellerbrand"}, "B zwei Kellerbrand."),
        ({"keyword": "BMA", "remarks": "BMA, starker Rauch"}, "Brandmeldeanlage. Starker Rauch."),
        ({"location": "Birkenweg 4, 89250 Senden"}, "Birkenweg vier, Senden."),
        ({"location": "Birkenweg 4a D-89233 Neu-Ulm"}, "Birkenweg vier a, Neu Ulm."),
        ({"location": "Hauptstr. 89250 Senden"}, "Hauptstraße, Senden."),
        ({"location": "89250 Senden, Birkenweg 4"}, "Senden, Birkenweg vier."),
        ({"location": "Birkenweg 4 in 89250 Senden"}, "Birkenweg vier in Senden."),
        ({"location": "Birkenweg 4, Senden (89250)"}, "Birkenweg vier, Senden."),
        ({"location": "Birkenweg 4, Senden, 89250"}, "Birkenweg vier, Senden."),
    ],
)
def test_a_double_is_said_once_and_leaves_a_finding(fields, words):
    announcement = said(**fields)
    assert (announcement.text, codes(announcement)) == (words, ["said-once"])


@pytest.mark.parametrize(
    "fields",
    [
        {"keyword": "Pkw, Pkw"},
        {"keyword": "VU Motorrad, Motorrad"},
        {"keyword": "Fahrer, verletzt, Beifahrer, verletzt"},
        {"keyword": "kein Brand, Brand gelöscht"},
        {"keyword": "1200004 Alarm"},
        {"keyword": "00004, 20 20"},
        {"keyword": "keine Person in Gefahr", "remarks": "Person in Gefahr"},
        {"keyword": "Gasgeruch", "remarks": "Gasgeruch: nicht bestätigt"},
        {"keyword": "Gasgeruch", "remarks": "Gasgeruch? Nein"},
        {"keyword": "Rauch", "remarks": "Keller: Rauch, Dach: Rauch"},
        {"location": "Baden-Baden"},
        {"location": "Anlage 40118 Halle"},
        {"location": "Birkenweg 4, 89250"},
        {"location": "Birkenweg 4, 89250 Xylophon"},
    ],
)
def test_equal_words_that_may_mean_two_things_stay(fields):
    announcement = said(**fields)
    whole = " ".join(HOST.read(text).text for text in fields.values())
    assert re.findall(r"\w+", announcement.text.lower()) == re.findall(r"\w+", whole.lower())
    assert not codes(announcement)


def test_a_field_that_the_template_lacks_makes_no_double():
    assert said(Template("{units} {remarks}", closing=""), keyword="Brand", remarks="Brand").text == "Brand."


PIECES = st.sampled_from(
    ["Brand", "BMA", "Brandmeldeanlage", "nicht", "kein", "Ulm", "Keller", "B3", ",", "."]
)
TEXTS = st.lists(PIECES, max_size=12).map(lambda pieces: " ".join(["Brand", *pieces]))


@given(TEXTS, TEXTS, TEXTS)
def test_each_word_is_heard_at_least_once(keyword, location, remarks):
    announcement = said(keyword=keyword, location=location, remarks=remarks)
    heard = re.findall(r"\w+", announcement.text.lower())
    whole = re.findall(
        r"\w+", " ".join(HOST.read(text).text for text in (keyword, location, remarks)).lower()
    )
    assert set(heard) == set(whole)
    assert (len(heard) < len(whole)) == ("said-once" in codes(announcement))


def test_a_long_keyword_does_not_delay_the_address():
    start, rest = (
        "Rauchentwicklung aus dem Dach eines Wohnhauses",
        "Nachbarn hören einen Rauchmelder und sehen Flammen",
    )
    fields = {
        "keyword": f"{start}, {rest}",
        "location": "Birkenweg 4",
        "units": "FL Ulm 1/44",
        "remarks": "Hund",
    }
    assert (
        said(**fields).text == f"{start}. Birkenweg vier. Für Florian Ulm eins vierundvierzig. {rest}. Hund."
    )
    assert said(Template("{keyword}. {location}. {units}"), **fields).text.startswith(f"{start}, {rest}.")


def slow(words):
    return [phrase.words for phrase in words.phrases if not isinstance(phrase, BriskPhrase)]


def test_only_the_address_streets_and_call_names_are_slow():
    remarks = "Rauch im Keller, Zufahrt Lindenweg, Florian Ulm 1/44 vor Ort"
    fields = {
        "keyword": "B3",
        "location": "Birkenweg 4",
        "units": "FL Au 40/1",
        "time": "14:05",
        "siren": True,
    }
    assert slow(said(Template(), remarks=remarks, **fields)) == [
        *("Birkenweg vier", "Für Florian Au", "vierzig", "eins"),
        *("Zufahrt Lindenweg", "Florian Ulm", "eins", "vierundvierzig"),
    ]


def test_without_a_location_the_address_may_be_anywhere():
    assert slow(said(Template(), keyword="Brand, Am Anger 3")) == ["Brand", "Am Anger drei"]
