from typing import get_args

import pytest
from hypothesis import given
from hypothesis import strategies as st

from hostspecs import CallName, Options, Part
from hostspecs.names import PartKind
from speech.lexicon import Lexicon
from speech.names import name_words, say_name, say_words

LEXICON = Lexicon()
PFUHL = (Part("keyword", "Florian"), Part("place", "Pfuhl"), Part("number", "42"), Part("number", "2", "-"))


def paused(*parts, zwo_habit=False, **options):
    return say_name(CallName(parts, zwo=zwo_habit), Options(**options), LEXICON).paused_text


def test_pauses_follow_the_place_and_each_number():
    assert paused(*PFUHL) == "Florian Pfuhl, zweiundvierzig, zwei"
    assert paused(Part("keyword", "Christoph"), Part("number", "22")) == "Christoph zweiundzwanzig"


def test_zwo_is_the_habit_of_the_land_unless_the_option_is_set():
    assert paused(*PFUHL, zwo=True) == paused(*PFUHL, zwo_habit=True) == "Florian Pfuhl, zwoundvierzig, zwo"
    assert paused(*PFUHL, zwo_habit=True, zwo=False) == "Florian Pfuhl, zweiundvierzig, zwei"
    assert (
        paused(Part("place", "Zweibrücken"), Part("abbreviation", "ELW2"), zwo=True)
        == "Zweibrücken, E L W zwo"
    )


def test_digit_by_digit():
    assert paused(*PFUHL, digits=True) == "Florian Pfuhl, vier zwei, zwei"


@pytest.mark.parametrize(
    ("kind", "text", "words"),
    [
        ("number", "02", "null zwei"),
        ("number", "00", "null null"),
        ("number", "100", "einhundert"),
        ("number", "6123401", "sechs eins zwei drei vier null eins"),
        ("number", "40²", "vierzig, zwei"),
        ("number", "٤٠", "vierzig"),
        ("abbreviation", "HLF20", "H L F zwanzig"),
        ("abbreviation", "LF16/12", "L F sechzehn, zwölf"),
        ("abbreviation", "StLF10/6", "S T L F zehn, sechs"),
        ("abbreviation", "GW-L2", "G W L zwei"),
        ("abbreviation", "KDOW", "Kommandowagen"),
        ("abbreviation", "OrgL", "Organisatorischer Leiter"),
        ("abbreviation", "AB-Rüst", "Abrollbehälter Rüst"),
        ("abbreviation", "KRAD", "Krad"),
        ("abbreviation", "GW-TAUCHER", "G W Taucher"),
        ("abbreviation", "GWSAN", "G W San"),
        ("abbreviation", "GWMES", "G W Mess"),
        ("abbreviation", "KDOWWR", "Kommandowagen W R"),
        ("abbreviation", "ELWÖEL", "E L W Ö E L"),
        ("abbreviation", "KOMBI", "Kombi"),
        ("abbreviation", "BOOT", "Boot"),
        ("abbreviation", "MLW IV", "M L W vier"),
        ("abbreviation", "XYZ7", "X Y Z sieben"),
        ("code", "Ä12b", "Ärger zwölf Berta"),
        ("place", "St. Wendel", "Sankt Wendel"),
        ("place", "Bayreuth/Kulmbach", "Bayreuth Kulmbach"),
        ("place", "Neumarkt i.d.OPf.", "Neumarkt in der Oberpfalz"),
        ("place", "Pfaffenhofen a. d. Ilm", "Pfaffenhofen an der Ilm"),
        ("place", "Oldenburg (Oldb)", "Oldenburg Oldenburg"),
        ("place", "RP Freiburg", "R P Freiburg"),
        ("place", "Bartelshagen II", "Bartelshagen zwei"),
        ("place", "BASF", "B A S F"),
        ("place", "NEU-ULM", "Neu Ulm"),
        ("keyword", "KatS", "KatS"),
        ("role", "mit AB Atemschutz", "mit Abrollbehälter Atemschutz"),
        ("role", "Stv. Kdt.", "Stellvertretender Kommandant"),
    ],
)
def test_part(kind, text, words):
    assert paused(Part(kind, text)) == words


def test_long_types_and_the_new_alphabet():
    assert (
        paused(Part("abbreviation", "TLF16/25"), long_types=True)
        == "Tanklöschfahrzeug sechzehn, fünfundzwanzig"
    )
    assert paused(Part("abbreviation", "RTW2"), long_types=True) == "Rettungswagen zwei"
    assert paused(Part("code", "AÖ"), alphabet="din5009") == "Aachen Umlaut Offenbach"


def test_spoken_replaces_a_part_or_silences_it():
    parts = Part("keyword", "Heros"), Part("place", "X", spoken="Aalen"), Part("number", "00", spoken="")
    assert paused(*parts) == "Heros Aalen"


def test_ready_made_words_stay():
    said = say_words('Florian "AB" Pfuhl, 40-1 $', Options())
    assert said.paused_text == "Florian AB Pfuhl, vierzig, eins"


TEXTS = st.text(max_size=12) | st.text("ABGLWab -/.12²½五😀ßİ", max_size=12)
PARTS = st.builds(Part, st.sampled_from(get_args(PartKind)), TEXTS, st.just(" "), st.none() | TEXTS)


@given(st.lists(PARTS, min_size=1, max_size=4), st.booleans(), st.booleans())
def test_any_name_gives_letters_and_blanks_by_both_paths(parts, digits, long_types):
    name, options = CallName(tuple(parts)), Options(digits=digits, long_types=long_types)
    words = name_words(name, options, LEXICON)
    assert words == say_name(name, options, LEXICON).text
    assert not words or all(word.isalpha() and not any(map(str.isnumeric, word)) for word in words.split(" "))


@given(st.lists(st.from_regex(r"[A-ZÄ][a-zß]{0,5}|am|Oldb", fullmatch=True), min_size=1, max_size=3))
def test_the_short_cut_for_plain_places_changes_nothing(words):
    name = CallName((Part("place", "-".join(words)),))
    assert name_words(name, Options(), LEXICON) == say_name(name, Options(), LEXICON).text
