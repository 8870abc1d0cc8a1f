import re

import pytest

from opta_plugins.places import Place, all_districts, find_districts, places_in


def places(land, region):
    (district,) = find_districts(land, region).districts
    return places_in(district)


@pytest.mark.parametrize(
    ("land", "region", "place"),
    [
        ("BY", "NU", Place("Neu-Ulm", True)),
        ("BY", "NU", Place("Pfuhl", False)),
        ("BY", "NM", Place("Neumarkt", True)),
        ("BW", "BB", Place("Weil der Stadt", True)),
        ("BW", "BB", Place("Weil im Schönbuch", True)),
        ("BW", "HD#", Place("Sankt Leon-Rot", True)),
        ("ST", "BK", Place("Hohe Börde", True)),
        ("ST", "BK", Place("Irxleben", False)),
        ("ST", "SLK", Place("Barby", True)),
        ("SH", "RD", Place("Rade bei Rendsburg", True)),
        ("TH", "WAK", Place("Eisenach", True)),
        ("NI", "H", Place("Hannover", True)),
    ],
)
def test_rank_and_spelling(land, region, place):
    assert place in places(land, region)


@pytest.mark.parametrize(("land", "count"), [("BY", 2056), ("BW", 1101), ("NW", 396), ("SL", 52)])
def test_gemeinden_number_as_many_as_the_land_has(land, count):
    assert sum(place.gemeinde for d in all_districts(land) for place in places_in(d)) == count


def test_every_district_has_a_gemeinde_and_clean_distinct_names():
    # Neuenweg was a Gemeinde until 2009.
    junk = re.compile(
        r"[.,/\d]|^Abzw|(?:straße|(?<!^Neuen)weg|platz|schule|bahnhof|friedhof)$", re.IGNORECASE
    )
    for district in all_districts("BU"):
        found = places_in(district)
        assert found[0].gemeinde
        assert len({place.name for place in found}) == len(found)
        assert [p.name for p in found if junk.search(p.name) and (not p.gemeinde or "." in p.name)] == []


def test_a_district_that_is_not_bundled_has_no_places():
    assert places_in(all_districts("BY")[0]._replace(key="09999")) == ()
