import pytest
from hypothesis import given
from hypothesis import strategies as some

from opta_plugins import Host, OptaError, split_message

HOST = Host(discover=False)
SENDERS = [
    "BYFW NU PFUHLHLF20 401  ",
    "BYFW NU PFUHLHLF20 401 G",
    "BYFW FÜ#STEINTSFW  462  ",
    "NIFW CE 15-48HLF20    1 ",
    "NIFW CE 15-10KdoW     12",
    "NIDRKCE 40-96GW-San   1 ",
    "BWFW BB GÄR2 LF10       ",
    "NI   CE      LTS        ",
    "HHPOLHH ALSTER 21/01    ",
    "BYFW NU 0262100106123401",
]
TEXTS = ["Lage erkundet", "LAGE ERKUNDET", "Öl auf Straße", "E-Stelle übergeben", "Am Ziel\nalles klar"]
ITSIS = ["", "\r\r0262100106123401", "\x1a\x000262100106123401", "\r\n0262100106123401\r\n"]


@given(*map(some.sampled_from, (SENDERS, TEXTS, ITSIS)), some.integers(0, 8), some.booleans())
def test_sender_and_text_come_back_and_resolve_agrees(sender, text, itsi, blanks, as_bytes):
    message = (sender.rstrip() + " " * blanks)[:24] + text + itsi
    assert split_message(message.encode("latin-1") if as_bytes else message) == (sender, text)
    assert HOST.resolve(message).opta == sender


@pytest.mark.parametrize(
    ("message", "sender", "text"),
    [
        ("BYFW NU PFUHLHLF20 401 Gwir sind da", SENDERS[1], "wir sind da"),
        ("BYFW NU PFUHLHLF20 401 RTW nachfordern", SENDERS[0], "RTW nachfordern"),
        ("BYFW NU PFUHLHLF20 301  Falsche Kennzahl", "BYFW NU PFUHLHLF20 301  ", "Falsche Kennzahl"),
        ("BWFW BB GÄR2 GW Blaub1  Hallo", "BWFW BB GÄR2 GW Blaub1  ", "Hallo"),
        ("BWFW BB GÄR2 AB Xyz     Hallo", "BWFW BB GÄR2 AB Xyz     ", "Hallo"),
        ("BYXY NU PFUHLHLF20 401  Hallo", "BYXY NU PFUHLHLF20 401  ", "Hallo"),
        (SENDERS[0] + ITSIS[1], SENDERS[0], ""),
    ],
)
def test_other_shapes_of_a_message(message, sender, text):
    assert split_message(message) == (sender, text)
    assert HOST.resolve(message).opta == sender


def test_a_message_in_utf_8():
    assert split_message(f"{SENDERS[2]}Grüße".encode()) == (SENDERS[2], "Grüße")


def test_a_number_of_the_senders_own_stays_in_the_text():
    assert split_message(SENDERS[0] + "Ruf 0262100106123401")[1] == "Ruf 0262100106123401"


@pytest.mark.parametrize(
    "message",
    ["HECKENBRAND AM SPORTPLATZ ILLERTISSEN", "STURMSCHADEN BAUM AUF STRASSE", "BEWUSSTLOS", "NI   "],
)
def test_words_that_open_like_a_land_are_no_sender(message):
    with pytest.raises(OptaError):
        split_message(message)


@pytest.mark.parametrize("sender", ["BYFW NU PFUHL HLF20 401 ", "NIFW CE 15-48HLF20 1 "])
def test_a_sender_whose_blocks_have_moved_is_not_guessed(sender):
    with pytest.raises(OptaError):
        split_message(sender + "Lage erkundet")
