import pytest

from hostspecs import CallName, Options, Part
from speech.lexicon import Lexicon
from speech.names import name_words
from speech.tables import rows
from speech.unit_types import bundled_types, is_type, type_name


@pytest.mark.parametrize(
    ("short", "long"),
    [
        ("HLF20", "Hilfeleistungslöschgruppenfahrzeug 20"),
        ("hlf 20", "Hilfeleistungslöschgruppenfahrzeug 20"),
        ("LF 16-TS", "Löschgruppenfahrzeug 16-TS"),
        ("LF20-KatS", "Löschgruppenfahrzeug 20 Katastrophenschutz"),
        ("GWL2", "Gerätewagen Logistik 2"),
        ("GW-OEL", "Gerätewagen Öl"),
        ("RTW 2", None),
        ("HLF 20 40", None),
        ("Pfuhl", None),
        ("", None),
    ],
)
def test_type_name(short, long):
    assert type_name(short) == long
    assert is_type(short) == (long is not None)


def test_no_two_rows_share_a_spelling():
    assert len(bundled_types()) == len(rows("unit-types"))


@pytest.mark.parametrize("long_types", [False, True])
def test_every_type_is_said_alike_in_capitals(long_types):
    options, lexicon = Options(long_types=long_types), Lexicon()
    for row in rows("unit-types"):
        forms = row["short"], row["short"].upper().replace("-", "")
        said = {name_words(CallName((Part("abbreviation", form),)), options, lexicon) for form in forms}
        assert len(said) == 1, said


@pytest.mark.parametrize(
    ("short", "size", "words"),
    [
        ("DLAK2312", "23/12", "D L A K dreiundzwanzig zwölf"),
        ("TLF1625", "16/25", "T L F sechzehn fünfundzwanzig"),
        ("TLF2000", "2000", "T L F zweitausend"),
    ],
)
def test_a_size_that_lost_its_slash_is_still_two_numbers(short, size, words):
    assert type_name(short).endswith(" " + size)
    assert name_words(CallName((Part("abbreviation", short),)), Options(), Lexicon()) == words
