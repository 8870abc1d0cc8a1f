import base64
import random
import re
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from hostspecs import EmptyInputError, LimitError, OptaError, Options, Phrase, ScrambledTextError, Utterance
from hostspecs.bundled import read_table
from opta_plugins.places.in_text import PLACES
from speech.lexicon import Lexicon
from speech.tables import rows, word_class
from speech.text import MAX_TEXT, read_text
from speech.text.clues import CLUES

CASES = [case for table in sorted(Path(__file__).parent.glob("*.tsv")) for case in read_table(table)]
LEXICON = Lexicon()
PIECES = sorted({piece for case in CASES for piece in re.findall(r"\w+|\W", case["text"])})


def read(text, lexicon=LEXICON, find_names=None, **options):
    return read_text(text, Options(**options), lexicon, find_names, PLACES)


def find_pfuhl(text):
    said = Utterance((Phrase("Florian Pfuhl", "group"), Phrase("vierzig", "group"), Phrase("eins")))
    return [(*found.span(), said) for found in re.finditer("FL Pfuhl  ?40/1", text)]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["text"])
def test_alarm_text(case):
    said = read(case["text"])
    assert said.text == case["words"]
    assert said.findings == ()


@pytest.mark.parametrize(
    ("text", "paused"),
    [
        ("20 2", "zwanzig, zwei"),
        ("HLF 20 2", "H L F zwanzig, zwei"),
        ("1 und 20", "eins, und zwanzig"),
        ("1 u. 20", "eins, und zwanzig"),
        ("1 & 20", "eins, und zwanzig"),
        ("HLF 20 zwei Personen", "H L F zwanzig, zwei Personen"),
        ("Hauptstr. 100 2 Personen", "Hauptstraße einhundert, zwei Personen"),
        ("40-1", "vierzig, eins"),
        ("Tel. 0731 123456", "Telefon null sieben drei eins, eins zwei drei, vier fünf sechs"),
        ("Brand\nKeller", "Brand, Keller"),
    ],
)
def test_numbers_never_run_together(text, paused):
    assert read(text).paused_text == paused


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        ("Weg 22, 2 Pers., 14:02", {"zwo": True}, "Weg zwoundzwanzig, zwo Personen, vierzehn Uhr zwo"),
        ("Ringstr. 12, 12 Personen", {"digits": True}, "Ringstraße eins zwei, zwölf Personen"),
        ("1 HLF 20", {"long_types": True}, "ein Hilfeleistungslöschgruppenfahrzeug zwanzig"),
        ("mit 2 NEF", {"long_types": True}, "mit zwei Notarzteinsatzfahrzeugen"),
        ("für den LNA", {"long_types": True}, "für den Leitenden Notarzt"),
    ],
)
def test_options(text, options, words):
    assert read(text, **options).text == words


def test_names_come_from_the_finder_which_sees_runs_of_blanks():
    said = read("F}r 2 FL Pfuhl  40/1 20 m", find_names=find_pfuhl)
    assert said.paused_text == "Für zwei, Florian Pfuhl, vierzig, eins, zwanzig Meter"


def test_lexicon_outranks_the_rules_but_not_a_name():
    lexicon = Lexicon({"B3": "Brand Stufe 3", "Pfuhl": "Puhl", "GMA": "Gefahrenmeldeanlage", "VU": "Unfall"})
    said = read("B 3, 1 GMA in PFUHL, VU, FL Pfuhl 40/1, B30", lexicon, find_pfuhl)
    assert said.text == (
        "Brand Stufe drei, eine Gefahrenmeldeanlage in Puhl, Unfall, Florian Pfuhl vierzig eins, B dreißig"
    )


@pytest.mark.parametrize(
    ("written", "text", "words"),
    [
        ("XQZVWKJ", "XQZVWKJ", "Musterwort"),
        ("x7$k@!pQ9z", "Alarm x7$k@!pQ9z", "Alarm Musterwort"),
        ("THPDRZS", "Bruecke (THPDRZS)", "Brücke, Musterwort"),
        ("B1014", "#B1014#Wald", "Musterwort, Wald"),
        ("TUEROEFFNUNG", "TUEROEFFNUNG", "Musterwort"),
        ("Türöffnung", "TUEROEFFNUNG", "Musterwort"),
    ],
)
def test_lexicon_outranks_the_tests_for_garble_machine_data_and_umlauts(written, text, words):
    said = read(text, Lexicon({written: "Musterwort"}))
    assert (said.text, said.findings) == (words, ())


def test_a_name_keeps_its_place_when_words_before_it_get_shorter():
    said = read("Tueroeffnung fuer FL Pfuhl 40/1 Muehlweg", find_names=find_pfuhl)
    assert said.text == "Türöffnung für Florian Pfuhl vierzig eins Mühlweg"


def test_without_place_tables_a_plate_code_is_said_as_written():
    assert read_text("AS FR-Nord", Options(), LEXICON).text == "Anschlussstelle F R Nord"


@pytest.mark.parametrize("table", ["abbreviations", "alarm-keywords", "place-words", "unit-types"])
def test_every_clue_of_a_table_exists(table):
    clues = {clue for row in rows(table) for clue in re.findall(r"[^\s|!]+", row["when"])}
    assert clues
    for clue in clues - CLUES.keys():
        where, name = clue.split(":")
        assert where in ("after", "before", "near")
        assert word_class(name), clue


def test_limit():
    assert read("Rauch " * (MAX_TEXT // 6)).text.count("Rauch") == MAX_TEXT // 6
    with pytest.raises(LimitError):
        read("a" * (MAX_TEXT + 1))


@pytest.mark.parametrize("text", ["", " \n", "...", "<b></b>"])
def test_nothing_to_say(text):
    with pytest.raises(EmptyInputError):
        read(text)


@pytest.mark.parametrize("text", ["B3 Woh~@}k$%x^Tq#]1z", "xqzvw kjhgf dfghj", "k\x01Z\x1bq$7\x05x@P"])
def test_scrambled_text_is_refused(text):
    with pytest.raises(ScrambledTextError):
        read(text)


def test_nearly_all_noise_is_refused():
    chance = random.Random(1)
    texts = ["".join(chr(chance.randrange(127)) for _ in range(40)) for _ in range(100)]
    texts += [base64.b64encode(chance.randbytes(30)).decode() for _ in range(100)]
    refused = 0
    for text in texts:
        try:
            read(text)
        except ScrambledTextError:
            refused += 1
    assert refused >= 190


def test_a_scrambled_stretch_is_flagged_and_the_rest_is_read():
    said = read("Brand Keller x7$k@!p}q#9Zr&^% Hauptstraße 4 Senden")
    assert said.text == "Brand Keller, unleserlich, Hauptstraße vier Senden"
    assert [finding.code for finding in said.findings] == ["scrambled-text"]


@pytest.mark.parametrize(
    "text", ["KdoW OrgL HvO SoSi", "FüKomKW/GW-IuK/KdoW", "B3/A7/B10/K12", 'Rauch <&>"$`']
)
def test_terse_text_is_not_scrambled(text):
    assert read(text).findings == ()


@given(st.text() | st.lists(st.sampled_from(PIECES) | st.just(" "), max_size=12).map("".join), st.booleans())
def test_any_text_gives_letters_and_blanks_or_an_error(text, long_types):
    try:
        said = read(text, long_types=long_types)
    except OptaError:
        return
    for phrase in said.phrases:
        assert all(word.isalpha() and not any(map(str.isnumeric, word)) for word in phrase.words.split(" "))
