import pytest

from opta_plugins.places.spelling import without_tail, words_of


@pytest.mark.parametrize(
    ("listed", "name"),
    [
        ("Neumarkt i.d.OPf.", "Neumarkt"),
        ("Calau/Kalawa", "Calau"),
        ("Halle (Saale), Stadt", "Halle"),
        ("Rothenburg ob der Tauber", "Rothenburg"),
        ("Neunburg vorm Wald", "Neunburg"),
        ("An der Schmücke", "An der Schmücke"),
        ("Bad Aibling", "Bad Aibling"),
    ],
)
def test_tails(listed, name):
    assert without_tail(listed) == name


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("Roßtal", ["ROSSTAL"]),
        (" St.Wolfgang ", ["SANKT", "WOLFGANG"]),
        ("Neu-Ulm", ["NEU", "ULM"]),
        ("Fu\u0308rth", ["FÜRTH"]),
        ("Chóśebuz", ["CHOSEBUZ"]),
        ("12", []),
    ],
)
def test_words(name, words):
    assert words_of(name) == words
