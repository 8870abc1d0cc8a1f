"""Names in words, as a speech recogniser gives them."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from opta_plugins import UnreadableError
from opta_plugins.directory.keys import name_key
from speech.numbers import cardinal


@pytest.mark.parametrize(
    ("said", "land", "name"),
    [
        ("florian senden dreißig eins", "BY", "Florian Senden 30-1"),
        ("Florian Senden, dreissig, eins.", "BY", "Florian Senden 30-1"),
        ("FLORIAN SENDEN EIN UND VIERZIG ZWO", "BY", "Florian Senden 41-2"),
        ("florian senden 30 schrägstrich eins", "BY", "Florian Senden 30/1"),
        ("florian senden dreißig-eins", "BY", "Florian Senden 30-1"),
        ("florian senden vierzig eins gruppenführer", "BY", "Florian Senden 40-1 Gruppenführer"),
        (
            "florian senden sechsunddreißig eins mit abrollbehälter rüst",
            "BY",
            "Florian Senden 36-1 mit AB Rüst",
        ),
        ("rotkreuz sankt wendel null dreiundachtzig zwo", "SL", "Rotkreuz Sankt Wendel 0-83-2"),
        ("florian celle fünfzehn null null eins", "NI", "Florian Celle 15-00-1"),
        ("florian karlsruhe land einhundertzehn", "BW", "Florian Karlsruhe Land 110"),
        ("florian hilden null eins h l f zwanzig zwo", "NW", "Florian Hilden 01 HLF20 2"),
        ("Florian Hilden eins Tanklöschfahrzeug dreitausend eins", "NW", "Florian Hilden 1 TLF3000 1"),
        ("florian hilden eins kommandowagen eins", "NW", "Florian Hilden 1 KdoW 1"),
        ("florian köln eins c dienst eins", "NW", "Florian Köln 1 C-Dienst 1"),
        ("florian hamburg dreiundzwanzig r t w berta", "HH", "Florian Hamburg 23 RTW B"),
        ("Florian Hamburg dreiundzwanzig R T W Berlin", "HH", "Florian Hamburg 23 RTW B"),
        ("Florian Acht vierundvierzig eins", "RP", "Florian Acht 44-1"),
        ("florian oder spree null vier zehn null eins", "BB", "Florian Oder Spree 04-10-01"),
        ("florian senden zehn eins kommandant", "BY", "Florian Senden 10-1 Kommandant"),
        ("florian forst eifel eins vierundvierzig", "RP", "Florian Forst Eifel 1-44"),
        ("Kater R P Freiburg Einsatzleiter", "BW", "Kater RP Freiburg Einsatzleiter"),
        ("christoph acht", None, "Christoph 8"),
    ],
)
def test_words_become_the_written_name(host, said, land, name):
    unit = host.resolve(said, land=land)
    assert (unit.call_name, unit.certainty) == (name, "certain")


def test_a_number_may_open_an_unknown_place(host):
    assert host.resolve("Florian Neun Kastanien dreißig eins").call_name == "Florian Neun Kastanien 30-1"


def test_a_spelled_code_stays_a_code(host):
    unit = host.resolve("Florian Xanthippe Quelle Zacharias dreißig eins", land="BY")
    assert (unit.call_name, unit.certainty) == ("Florian XQZ 30-1", "unresolved")


@pytest.mark.parametrize(
    ("said", "land", "name"),
    [
        ("florian senden drei null eins", "BY", "Florian Senden 30-1"),
        ("Florian Senden, drei null, eins", "BY", "Florian Senden 30-1"),
        ("rotkreuz ulm zwo acht drei eins", "BW", "Rotkreuz Ulm 2-83-1"),
        ("heros aalen zwei zwei fünf eins", None, "Heros Aalen 22-51"),
        ("florian celle eins fünf vier acht eins", "NI", "Florian Celle 15-48-1"),
        ("florian hilden eins h l f zwo null zwo", "NW", "Florian Hilden 1 HLF20 2"),
    ],
)
def test_single_digits_are_grouped_by_the_form_and_stay_in_doubt(host, said, land, name):
    unit = host.resolve(said, land=land)
    assert (unit.call_name, unit.certainty, unit.findings[0].code) == (name, "inferred", "digits-grouped")


def test_the_directory_settles_single_digits(host_with):
    unit = host_with("call_name", "Florian Senden 3/01").resolve("florian senden drei null eins", land="BY")
    assert (unit.call_name, unit.certainty) == ("Florian Senden 3/01", "certain")


def test_a_listed_name_in_words_stays_as_it_is(host_with):
    unit = host_with("call_name,issi", "Florian Werk Eins,1234567").resolve("Florian Werk Eins")
    assert (unit.call_name, unit.issi) == ("Florian Werk Eins", "1234567")


@pytest.mark.parametrize(
    "text", ["drei Personen", "Florian kommt in zehn Minuten", "Hauptstraße zwölf", "eins"]
)
def test_other_words_are_refused(host, text):
    with pytest.raises(UnreadableError):
        host.resolve(text, land="BY")


@given(st.integers(10, 999_999), st.booleans())
def test_every_number_is_read_back(host, number, zwo):
    assert host.resolve(f"christoph {cardinal(number, zwo)}").call_name == f"Christoph {number}"


NAMES = st.one_of(
    st.builds(
        "{} {} {}/{}-{}".format,
        st.sampled_from(["Florian", "Florentine", "Rotkreuz", "Äskulap", "Samuel", "KatS"]),
        st.sampled_from(["Ulm", "Neu-Ulm", "St. Wendel", "Bad Tölz", "Essen", "RP Freiburg"]),
        st.integers(1, 99),
        st.integers(10, 99),
        st.sampled_from(["1", "2", "02", "12"]),
    ),
    st.builds(
        "Florian Köln {} {} {}".format,
        st.sampled_from(["01", "7", "23"]),
        st.sampled_from(["HLF20", "LF16/12", "KdoW", "GW-L2", "RTW", "TSF-W", "ELW1", "GW-San", "TLF3000"]),
        st.sampled_from(["1", "2", "A", "B"]),
    ),
)


@settings(max_examples=200)
@given(NAMES, st.booleans(), st.booleans(), st.sampled_from(["traditional", "din5009"]), st.booleans())
def test_what_we_say_is_read_back(host, name, zwo, long_types, alphabet, small_letters):
    unit = host.resolve(name, zwo=zwo, long_types=long_types, alphabet=alphabet)
    read = host.resolve(unit.spoken.lower() if small_letters else unit.spoken)
    assert name_key(read.name) == name_key(unit.name)


def test_a_number_that_may_be_the_numeral_of_a_place_is_not_certain(host):
    unit = host.resolve("florian wakendorf zwei siebenundvierzig null eins", land="SH")
    assert (unit.call_name, unit.certainty) == ("Florian Wakendorf II 47-01", "inferred")
    assert host.resolve("florian wakendorf vier siebenundvierzig eins", land="SH").place == "Wakendorf"
