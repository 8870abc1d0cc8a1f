import pytest
from hypothesis import given
from hypothesis import strategies as st

from opta_plugins.laender.by.site_codes import match_site, site_code
from opta_plugins.places import all_districts, find_districts, places_in


def match(region, code):
    return match_site(find_districts("BY", region).districts, code)


@pytest.mark.parametrize(
    ("name", "length", "code"),
    [
        ("Pfuhl", 5, "PFUHL"),
        ("Zirndorf", 5, "ZIRDF"),
        ("Dinkelsbühl", 5, "DINBL"),
        ("Neumühle", 5, "NEMLE"),
        ("Vöhringen", 5, "VÖNGN"),
        ("Erding", 5, "ERDG"),
        ("Roßtal", 5, "ROSTL"),
        ("Berg", 5, "BERG"),
        ("Au", 5, "AU"),
        ("Neustadt a.d.Aisch", 5, "NEUST"),
        ("Bad Aibling", 5, "BADIG"),
        ("Rosenheim", 4, "ROHM"),
        ("Rosenheim", 3, "RHM"),
        ("Burghausen", 3, "BUR"),
    ],
)
def test_site_code(name, length, code):
    assert site_code(name, length) == code


@pytest.mark.parametrize(
    ("region", "code", "name"),
    [
        ("NU", "PFUHL", "Pfuhl"),
        ("FÜ#", "ZIRDF", "Zirndorf"),
        ("RO", "ROSHM", "Rosenheim"),
        ("NEA", "NEUST", "Neustadt"),
        ("NU", "AY", "Ay"),
    ],
)
def test_codes_by_the_rule(region, code, name):
    assert match(region, code).name == name


@pytest.mark.parametrize(
    ("region", "code", "name"),
    [
        ("ED", "ERDIG", "Erding"),
        ("RO#", "AIBIG", "Bad Aibling"),
        ("FÜ", "FUERT", "Fürth"),
        ("RO", "ROSEN", "Rosenheim"),
        ("RO", "ROS", "Rosenheim"),
        ("RO", "ROHM", "Rosenheim"),
        ("NU", "PFUH", "Pfuhl"),
    ],
)
def test_variants(region, code, name):
    assert match(region, code).name == name


def test_two_gemeinden_with_one_code():
    assert match("M#", "UNTIG") == (None, ("Unterföhring", "Unterhaching"))


def test_a_gemeinde_outranks_an_ortsteil():
    assert match("EI", "SCHFD") == ("Schernfeld", ("Schönfeld",))


@pytest.mark.parametrize(("code", "candidate"), [("BRLFN", "Burlafingen"), ("BURLA", "Burlafingen")])
def test_a_code_outside_the_rule_only_suggests_an_ortsteil(code, candidate):
    assert match("NU", code) == (None, (candidate,))


@pytest.mark.parametrize("code", ["XQZVW", "P", ""])
def test_nothing_fits(code):
    assert match("NU", code) == (None, ())


@given(st.sampled_from(all_districts("BY")), st.integers(3, 5), st.data())
def test_a_built_code_reads_back(district, length, data):
    name = data.draw(st.sampled_from(places_in(district))).name
    code = site_code(name, length)
    found = match_site((district,), code)
    assert len(code) <= length
    assert name in (found.name, *found.candidates)
