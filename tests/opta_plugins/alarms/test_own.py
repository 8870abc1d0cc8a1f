"""Our own keys, JSON in no known format, and damaged JSON."""

import json
from datetime import datetime, timezone

import pytest
from hypothesis import given
from hypothesis import strategies as st

from opta_plugins import Alarm, AlarmError, LimitError, NoAlarmError, OptaError


def codes(result):
    return [finding.code for finding in result.findings]


def test_own_keys_in_any_case(host):
    text = (
        '\ufeff{"Keyword": "B3", "units": ["A 1", 6123401, {"radioName": "B 2"}], "siren": 1, "time": null}'
    )
    expected = Alarm(keyword="B3", units=["A 1", "6123401", "B 2"], siren=True, format="own")
    assert host.read_alarm(text) == expected


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_bytes_in_any_encoding(host, encoding):
    assert host.read_alarm('{"keyword": "Ölspur"}'.encode(encoding)).keyword == "Ölspur"


def test_fields_of_another_type(host):
    place = {"building": "Schule", "street": "Birkenweg", "house": 4, "city": "Senden"}
    alarm = host.read_alarm(
        {"keyword": 3.1, "location": place, "remarks": ["Hund", "Gas"], "time": 1797944700.25}
    )
    assert (alarm.keyword, alarm.location, alarm.remarks) == (
        "3.1",
        "Schule, Birkenweg 4, Senden",
        "Hund\nGas",
    )
    assert (alarm.time, alarm.findings) == (datetime(2026, 12, 22, 13, 5, tzinfo=timezone.utc), ())


@pytest.mark.parametrize(
    ("odd", "named", "remarks"),
    [({"unitz": ["Bauhof"]}, "'unitz'", "Bauhof"), ({"siren": "unbekannt"}, "'unbekannt'", "")],
)
def test_what_is_not_known_is_reported(host, odd, named, remarks):
    alarm = host.read_alarm({"keyword": "B3", **odd})
    (finding,) = alarm.findings
    assert (alarm.remarks, finding.code) == (remarks, "unread-field")
    assert named in finding.message
    assert "Bauhof" not in finding.message


def test_a_doubled_key_loses_no_unit(host):
    assert host.read_alarm('{"units": ["A"], "Units": "C", "units": ["B"]}').units == ("A", "B", "C")


@pytest.mark.parametrize(
    "payload",
    [
        {"stichwort": "B3", "strasse": "Ring", "hausnummer": "4", "melder": "Mustermann", "token": "geheim"},
        {"payload": {"keyword": "B3", "address": "Ring 4", "caller": {"address": "Weg 1"}}},
        {"title": "B3", "ort": "Ring 4"},
        {"title": "B3", "address": {"street": "Ring", "house": 4}},
        {"keyword": "B3", "category": "Fire", "address": "Ring 4"},
        {"einsatzart": "B3", "einsatzort": "Ring 4"},
        {"message": "OK", "data": [{"title": "B3", "address": "Ring 4"}]},
        ["io.new_waip", {"stichwort": "B3", "strasse": "Ring 4", "zeitstempel": "2026-12-22 14:05:00"}],
        'alarm/wache {"title": "B3", "address": "Ring 4", "wer": "Mustermann"}',
        '# gestern\n```json\n{"title": "B3", "address": "Ring 4", "wer": "Mustermann"}\n```',
        "stichwort=B3&adresse=Ring+4&token=geheim",
        "<alarm><stichwort>B3</stichwort><adresse>Ring 4</adresse><melder>Mustermann</melder></alarm>",
    ],
)
def test_an_unknown_format_gives_what_its_keys_make_plain(host, payload):
    alarm = host.read_alarm(payload)
    assert (alarm.keyword, alarm.location, alarm.remarks, alarm.units) == ("B3", "Ring 4", "", ())


@pytest.mark.parametrize(
    "text",
    [
        '{"keyword": "B3", "units": ["A", "B",],}',
        "{'keyword': 'B3', 'units': ['A', 'B'], 'time': None}",
        '{keyword: "B3"\n units: ["A" "B"]}',
    ],
)
def test_sloppy_json_is_read_whole(host, text):
    alarm = host.read_alarm(text)
    assert (alarm.keyword, alarm.units, alarm.remarks, alarm.time) == ("B3", ("A", "B"), "", None)
    assert [(each.code, each.severity) for each in alarm.findings] == [("damaged-alarm", "warning")]


def test_json_that_breaks_off_gives_its_complete_values_and_says_so(host):
    said = host.announce('{"keyword": "Brand", "caller": {"name": "Huber"}, "location": "Ring 1')
    assert said.text == "Einsatz. Brand. Ein Teil des Alarms ist unlesbar. Ende der Durchsage."
    assert (said.findings[0].code, said.findings[0].severity) == ("damaged-alarm", "error")


@pytest.mark.parametrize(
    ("payload", "named"),
    [
        ("", "empty"),
        ("{}", "empty"),
        ("null", "empty"),
        ("x7$k@!p}q#9Zr&^%", "scrambled"),
        (bytes(range(256)), "scrambled"),
        ({"keyword": {}}, "'keyword'"),
        ({"wer": "Mustermann"}, "'wer'"),
        ('{"keyword": "B', "not valid JSON"),
        ("{\n,", "not valid JSON.*line 2"),
        ('<?xml version="1.0"?><!DOCTYPE a [<!ENTITY b "B3">]><a><keyword>&b;</keyword></a>', "empty"),
        pytest.param("[" * 100_000, "not valid JSON", id="deep"),
    ],
)
def test_the_unreadable_is_named(host, payload, named):
    with pytest.raises(AlarmError, match=named) as caught:
        host.read_alarm(payload)
    assert not isinstance(caught.value, NoAlarmError)


def test_limits(host):
    for units in ([f"A{n}" for n in range(501)], ", ".join(f"A{n}" for n in range(501))):
        alarm = host.read_alarm({"units": units})
        assert (len(alarm.units), codes(alarm)) == (500, ["too-many-units"])
    with pytest.raises(LimitError):
        Alarm(units=["A"] * 501)
    with pytest.raises(LimitError):
        host.read_alarm(b"x" * 2_000_001)


KEYS = st.sampled_from(
    "keyword units time siren einsatzdaten alarmdaten name data items title vehicle text ric type".split()  # noqa: SIM905
)
VALUES = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=4),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(KEYS, inner, max_size=3),
    max_leaves=6,
)


@given(st.dictionaries(KEYS, VALUES, max_size=3))
def test_any_json_is_announced_or_refused(host, value):
    try:
        said = host.announce(json.dumps(value))
    except OptaError as error:
        said = None
        assert "failed in" not in error.message
    assert said is None or (said.text.count(".") > 2 and "plugin-failed" not in codes(said))
