import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from hostspecs import AlarmError, LimitError, OptaError
from speech.announcement import Alarm, read_alarm


def test_own_keys_in_any_case():
    text = (
        '\ufeff{"Keyword": "B3", "units": ["A 1 ", 6123401, {"radioName": "B 2"}], "siren": 1, "time": null}'
    )
    assert read_alarm(text) == Alarm(keyword="B3", units=["A 1 ", "6123401", "B 2"], siren=True)


def test_one_unit_needs_no_list():
    assert read_alarm({"units": "FL Ulm 1/44"}).units == Alarm(units="FL Ulm 1/44").units == ("FL Ulm 1/44",)


def test_wachalarm_ip():
    alarm = {
        "einsatzdaten": {
            "alarmzeit": "21.12.26&09:41",
            "art": "Brandeinsatz",
            "stichwort": "B:Klein",
            "sondersignal": "0",
            "besonderheiten": "Tonne",
            "patient": "geheim",
        },
        "ortsdaten": {"ort": "Forst", "ortsteil": "Forst", "strasse": "Ring", "hausnummer": 4, "objekt": ""},
        "alarmdaten": [{"typ": "ALARM", "einsatzmittel": "FL SPN 01/44-01"}, {"einsatzmittel": ""}],
    }
    assert read_alarm(json.dumps(alarm)) == Alarm(
        keyword="Brandeinsatz, B:Klein",
        location="Ring 4, Forst",
        units=["FL SPN 01/44-01", ""],
        remarks="Tonne",
        time="09:41",
        siren=False,
    )


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ('{"keyword": "B3", "unit": "A"}', "'unit' is not one of"),
        ('{"units": ["A"], "units": ["B"]}', "twice"),
        ('{"units": [["A"]]}', r"units\[0\]"),
        ('{"keyword": {}}', "keyword must be text"),
        ('{"keyword": "B3", "siren": "maybe"}', "siren"),
        ('{"einsatzdaten": 3}', "einsatzdaten"),
        ("{}", "needs"),
        ("[]", "object"),
        ("{\n,", "not valid JSON.*line 2"),
        pytest.param("[" * 100_000, "not valid JSON", id="deep"),
    ],
)
def test_faults_are_named(text, named):
    with pytest.raises(AlarmError, match=named):
        read_alarm(text)


def test_limit_of_units():
    with pytest.raises(LimitError):
        read_alarm({"units": ["A"] * 501})


KEYS = st.sampled_from(
    ["keyword", "units", "time", "siren", "einsatzdaten", "ortsdaten", "alarmdaten", "name"]
)
VALUES = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=4),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(KEYS, inner, max_size=3),
    max_leaves=6,
)


@given(st.dictionaries(KEYS, VALUES, max_size=3))
def test_any_json_gives_an_alarm_or_an_error(value):
    try:
        alarm = read_alarm(json.dumps(value))
    except OptaError:
        return
    assert all(isinstance(text, str) for text in (alarm.keyword, alarm.location, alarm.remarks, *alarm.units))
