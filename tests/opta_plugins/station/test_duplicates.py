from dataclasses import replace

import pytest

from opta_plugins import Alarm
from opta_plugins.station.config import Own
from opta_plugins.station.duplicates import Gist, is_double
from opta_plugins.station.own_units import Membership

FIRST = Alarm(
    format="divera",
    id="77",
    keyword="B 3 Person",
    location="Hauptstr. 4, Senden",
    remarks="Zimmerbrand",
    units=["FL Pfuhl 40/1", "FL Senden 30/1"],
)
PAGER = {"format": "pager", "id": "", "keyword": "", "location": "", "units": []}


@pytest.fixture
def double(host):
    name_of = Membership(host, Own()).name_of
    return lambda new, *earlier: is_double(Gist.of(new), map(Gist.of, earlier), name_of)


@pytest.mark.parametrize(
    "change",
    [
        {},
        {"time": "14:06", "addresses": ["1234567"]},
        {"keyword": "b3  person"},
        {"units": ["Florian Senden 30-1", "BYFW NU PFUHLHLF20 401"]},
        {"units": []},
        {"remarks": "Zimmerbrand, Polizei ist verständigt"},
        {"id": ""},
        {
            "format": "alamos",
            "id": "1260012345",
            "location": "Hauptstraße 4, 89250 Senden",
            "remarks": "Anders",
        },
        {"format": "alamos", "id": "", "keyword": "B3 Person, Zimmerbrand"},
        PAGER | {"remarks": "B3 Zimmerbrand Senden Hauptstrasse 4"},
    ],
    ids=str,
)
def test_the_same_alarm_is_a_double(double, change):
    assert double(replace(FIRST, **change), FIRST)


@pytest.mark.parametrize(
    "change",
    [
        {"units": ["FL Pfuhl 40/1", "FL Pfuhl 40/2"]},
        {"units": ["FL Pfuhl 4/01"]},
        {"keyword": "B 4 Person"},
        {"keyword": "B 3"},
        {"location": "Hauptstr. 14, Senden"},
        {"location": "Hauptstr. 4a, Senden"},
        {"id": "78"},
        {"id": "", "remarks": "Zweiter Anruf, anderes Haus"},
        {"test": True},
        {"format": "alamos", "keyword": "B 4 Person"},
        {"format": "alamos", "units": ["FL Ay 44/1"]},
        {"format": "alamos", "id": "", "location": "Hauptstr. 3, Senden"},
        PAGER | {"remarks": "Zimmerbrand"},
        PAGER | {"remarks": "B3 Zimmerbrand Senden Ringstraße 4"},
    ],
    ids=str,
)
def test_one_that_tells_more_is_none(double, change):
    assert not double(replace(FIRST, **change), FIRST)


def test_units_add_up_over_the_alarms_of_an_incident(double):
    second = replace(FIRST, units=["FL Ay 44/1"])
    both = replace(FIRST, units=[*FIRST.units, *second.units])
    assert double(both, FIRST, second)
    assert not double(both, FIRST, replace(second, id="78"))


def test_fields_follow_a_pagers_line(double):
    assert double(replace(FIRST, units=[]), replace(FIRST, **PAGER, remarks="B3 Person Hauptstr. 4 Senden"))


def test_a_pagers_number_does_not_hide_another_text(double):
    first = replace(FIRST, **PAGER | {"id": "5"}, remarks="B2 Birkenweg 4")
    assert not double(replace(first, remarks="B3 Birkenweg 4"), first)
