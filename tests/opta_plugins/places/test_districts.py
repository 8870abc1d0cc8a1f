import re
from collections import Counter

import pytest

from opta_plugins.places import all_districts, find_districts

KREISE_PER_LAND = {
    "SH": 15, "HH": 1, "NI": 45, "HB": 2, "NW": 53, "HE": 26, "RP": 36, "BW": 44,
    "BY": 96, "SL": 6, "BE": 1, "BB": 18, "MV": 8, "SN": 13, "ST": 14, "TH": 22,
}  # fmt: skip


def officials(land, region):
    match = find_districts(land, region)
    return [district.official for district in match.districts], match.current


def test_every_kreis_is_there_and_the_city_of_hannover():
    assert Counter(district.land for district in all_districts("BU")) == KREISE_PER_LAND | {"NI": 46}
    assert len(all_districts("BY")) == 96
    assert all_districts("XX") == ()


def test_every_district_is_the_only_one_with_its_code_except_in_bremen():
    for district in all_districts("BU"):
        expected = all_districts("HB") if district.land == "HB" else (district,)
        assert find_districts(district.land, district.code) == (expected, True)
        assert find_districts("BU", district.code) == (expected, True)
        assert re.fullmatch("[A-ZÄÖÜ]{1,2}[A-ZÄÖÜ#]?", district.code)


@pytest.mark.parametrize(
    ("land", "region", "expected", "current"),
    [
        ("BY", "M", ["München"], True),
        ("BY", "M#", ["Landkreis München"], True),
        ("NI", "H", ["Hannover"], True),
        ("NI", "H#", ["Region Hannover"], True),
        ("NI", "GÖ", ["Landkreis Göttingen"], True),
        ("NI", "GÖ#", ["Landkreis Göttingen"], True),
        ("NI", "CUX", ["Landkreis Cuxhaven"], True),
        ("HB", "HB", ["Bremen", "Bremerhaven"], True),
        ("BY", "N", ["Nürnberg"], True),
        ("BY", "N#", ["Landkreis Nürnberger Land"], False),
        ("BY", "NU#", ["Landkreis Neu-Ulm"], False),
        ("BW", "S#", ["Stuttgart"], False),
        ("MV", "GÜ", ["Landkreis Rostock"], False),
        ("TH", "EA", ["Wartburgkreis"], False),
        ("BY", "AIB", ["Landkreis München", "Landkreis Rosenheim"], False),
        ("BW", "BK", ["Rems-Murr-Kreis", "Landkreis Schwäbisch Hall"], False),
        ("BU", "BK", ["Landkreis Börde"], True),
        ("BW", "NU", [], False),
        ("BY", "", [], False),
        ("BY", "#", [], False),
        ("BY", "-", [], False),
    ],
)
def test_block_3(land, region, expected, current):
    assert officials(land, region) == (expected, current)


@pytest.mark.parametrize(
    ("region", "name", "shares_name"),
    [
        ("M", "München", False),
        ("M#", "München", True),
        ("OF#", "Offenbach", True),
        ("LRO", "Rostock", True),
        ("HD#", "Rhein-Neckar-Kreis", False),
        ("H#", "Hannover", True),
        ("NM", "Neumarkt", False),
        ("WND", "Sankt Wendel", False),
    ],
)
def test_names_as_said(region, name, shares_name):
    (district,) = find_districts("BU", region).districts
    assert (district.name, district.shares_name) == (name, shares_name)


def test_no_name_needs_explaining_to_a_voice():
    assert [d.name for d in all_districts("BU") if not re.fullmatch(r"[\w -]+", d.name)] == []
