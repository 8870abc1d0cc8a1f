import pytest
from hypothesis import given
from hypothesis import strategies as st

from opta_plugins.places import abbreviate, all_districts, find_districts, match_place, places_in


def match(land, region, code):
    return match_place(find_districts(land, region).districts, code)


@pytest.mark.parametrize(
    ("land", "region", "code", "name"),
    [
        ("BW", "HD#", "EBE", "Eberbach"),
        ("BW", "HD#", "DSHM", "Dossenheim"),
        ("BW", "BB", "GÄR", "Gärtringen"),
        ("BW", "BB", "GAER", "Gärtringen"),
        ("BW", "KA#", "HBRKN", "Hambrücken"),
        ("BW", "KA#", "BRT", "Bretten"),
        ("BW", "KA#", "BRTN", "Bretten"),
        ("BW", "KA#", "ÖST", "Östringen"),
        ("BW", "HN#", "RAP", "Bad Rappenau"),
        ("BB", "OSL", "CALAU", "Calau"),
        ("NW", "ME", "ERK", "Erkrath"),
        ("NW", "HSK", "BSW", "Bestwig"),
        ("HH", "HH", "BLANK", "Blankenese"),
        ("HB", "HB", "BRHV", "Bremerhaven"),
    ],
)
def test_clear_codes(land, region, code, name):
    assert match(land, region, code).name == name


def test_two_gemeinden_are_not_a_coin_toss():
    assert match("BW", "HD#", "SNH") == (None, ("Sandhausen", "Sinsheim"))


def test_namesakes_are_told_apart_by_their_tails():
    name, candidates = match("BW", "BB", "WEIL")
    assert (name, candidates[:2]) == (None, ("Weil der Stadt", "Weil im Schönbuch"))


def test_a_gemeinde_outranks_an_ortsteil():
    name, outranked = match("BY", "NU", "ILLER")
    assert name == "Illertissen"
    assert "Illerberg" in outranked


def test_letters_that_merely_occur_in_order_name_nothing():
    assert match("BW", "HD#", "DEEI") == (None, ("Dielheim", "Dossenheim"))


def test_three_letters_are_too_few_for_an_ortsteil():
    assert match("HH", "HH", "BLK") == (None, ("Billbrook", "Blankenese"))
    assert match("HH", "HH", "CRA") == (None, ("Cranz",))


@pytest.mark.parametrize("code", ["XQZVW", "E", "", "12", "ebe"])
def test_nothing_fits(code):
    assert match("BW", "HD#", code) == (None, ())


@pytest.mark.parametrize("name", ["Sinsheim", "Sandhausen", "Sankt Leon-Rot"])
def test_abbreviate_avoids_a_shared_code(name):
    kreis = find_districts("BW", "HD#").districts
    assert match_place(kreis, abbreviate(name, 3, kreis)).name == name


def test_abbreviate_takes_a_name_as_typed():
    kreis = find_districts("BW", "BB").districts
    assert abbreviate("gärtringen, Gemeinde", 3, kreis) == "GÄR"


def test_a_place_that_is_not_bundled_does_not_borrow_a_code():
    kreis = find_districts("BW", "HD#").districts
    code = abbreviate("Eberwitz", 3, kreis)
    assert len(code) == 3
    assert match_place(kreis, code).name is None


@given(st.sampled_from(all_districts("BU")), st.integers(2, 5), st.data())
def test_a_built_code_reads_back(district, length, data):
    name = data.draw(st.sampled_from(places_in(district))).name
    code = abbreviate(name, length, (district,))
    found = match_place((district,), code)
    assert len(code) <= length
    assert name in (found.name, *found.candidates)


@given(st.text(max_size=40))
def test_any_text_can_be_abbreviated_and_matched(text):
    kreis = find_districts("BW", "HD#").districts
    assert len(abbreviate(text, 3, kreis)) <= 3
    assert match_place(kreis, text).name in {None, *(place.name for place in places_in(kreis[0]))}
