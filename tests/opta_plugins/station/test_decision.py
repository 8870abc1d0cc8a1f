"""The decision as a pure function: doubles, updates, cancellations and old alarms."""

from dataclasses import replace
from datetime import datetime, timedelta, timezone

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from opta_plugins import Alarm, Host
from opta_plugins.station.config import Alarms, Own
from opta_plugins.station.decision import Arrival, decide
from opta_plugins.station.duplicates import Gist
from opta_plugins.station.entries import Entry
from opta_plugins.station.own_units import Membership

NOW = datetime(2026, 12, 22, 14, 5, tzinfo=timezone.utc)
KEY_OF = Membership(Host(discover=False), Own()).key_of
FIRST = Alarm(
    format="divera",
    id="77",
    keyword="B 3 Person",
    location="Hauptstr. 4, Senden",
    remarks="Zimmerbrand",
    units=["FL Pfuhl 40/1", "FL Senden 30/1"],
)
PAGER = {"format": "pager", "id": "", "keyword": "", "location": "", "units": []}


def minutes(count):
    return timedelta(minutes=count)


def decided(new, *earlier, ago=1, delivery="sent", for_others=False):
    """The reason for the new alarm. The earlier ones came in this order, so many minutes ago."""
    journal = []
    for number, alarm in enumerate(earlier, 1):
        gist, then = Gist.of(alarm, KEY_OF), NOW - minutes(ago)
        state, reason, incident, _ = decide(Arrival(gist, then), journal, Alarms())
        for each in incident:
            each.cancelled |= alarm.cancelled
        entry = Entry(
            number=number,
            source="http",
            received_at=then,
            state="played" if state == "waiting" else state,
            reason=reason,
            gist=gist,
            update_of=incident[0].incident if incident else None,
            cancelled=alarm.cancelled,
        )
        journal.insert(0, entry)
    before = [dict(vars(each)) for each in journal]
    decision = decide(Arrival(Gist.of(new, KEY_OF), NOW, delivery, for_others), journal, Alarms())
    assert [vars(each) for each in journal] == before
    assert (decision.state == "waiting") == (decision.reason.code not in ("double", "old", "not-ours"))
    return decision.reason.code


@pytest.mark.parametrize(
    "change",
    [
        {},
        {"time": "14:06", "addresses": ["1234567"]},
        {"keyword": "b3  person"},
        {"units": ["Florian Senden 30-1", "BYFW NU PFUHLHLF20 401"]},
        {"units": ["Florentine Pfuhl 40/1"]},
        {"units": []},
        {"remarks": ""},
        {"id": ""},
        {"format": "alamos", "id": "1260012345", "location": "Hauptstraße 4, 89250 Senden"},
        {"format": "alamos", "id": "", "keyword": "B3 Person, Zimmerbrand", "remarks": ""},
        PAGER | {"remarks": "B3 Person Zimmerbrand Hauptstrasse 4 Senden"},
    ],
    ids=str,
)
def test_the_same_alarm_is_a_double(change):
    assert decided(replace(FIRST, **change), FIRST) == "double"


@pytest.mark.parametrize(
    "change",
    [
        {"units": ["FL Pfuhl 40/1", "FL Pfuhl 40/2"]},
        {"units": ["FL Pfuhl 4/01"]},
        {"keyword": "B 4 Person"},
        {"keyword": "B 3"},
        {"location": "Hauptstr. 14, Senden"},
        {"location": "Hauptstr. 4a, Senden"},
        {"remarks": "Zimmerbrand, Kind noch im Haus"},
        {"siren": True},
        {"siren": False},
        {"id": "", "siren": True},
        {"format": "alamos", "units": ["FL Ay 44/1"]},
        {"format": "alamos", "remarks": "Zufahrt über den Hof"},
    ],
    ids=str,
)
def test_a_changed_alarm_is_an_update(change):
    assert decided(replace(FIRST, **change), FIRST) == "update"


@pytest.mark.parametrize(
    "change",
    [
        {"id": "78"},
        {"id": "", "remarks": "Zweiter Anruf, anderes Haus"},
        {"keyword": "THL 1", "location": "Ringstraße 9"},
        {"test": True},
        {"format": "alamos", "id": "", "location": "Hauptstr. 3, Senden"},
        PAGER | {"remarks": "Zimmerbrand"},
        PAGER | {"remarks": "B3 Person Zimmerbrand Ringstraße 4 Senden"},
    ],
    ids=str,
)
def test_another_incident_is_a_new_alarm(change):
    assert decided(replace(FIRST, **change), FIRST) == "new"


@pytest.mark.parametrize("field", ["keyword", "location", "remarks"])
@pytest.mark.parametrize("format", ["divera", "alamos"])
@pytest.mark.parametrize(
    "pair",
    [
        ("B28 Senden Richtung Ulm", "B28 Ulm Richtung Senden"),
        ("B28 Senden > Ulm", "B28 Senden < Ulm"),
        ("Anlage 40118", "Anlage 40977"),
        ("Anlage 40118 Werk", "Anlage 40977 Werk"),
        ("Ring 3, 89250 Au", "Ring 3, 84072 Au"),
        ("Lindenweg 3b", "Lindenweg 3"),
        ("Lindenweg 3-5", "Lindenweg 35"),
        ("Parkhaus Ebene -1", "Parkhaus Ebene 1"),
        ("keine Personen im Haus", "Personen im Haus"),
    ],
    ids=str,
)
def test_near_doubles_play_in_either_order(pair, field, format):
    for first, second in (pair, pair[::-1]):
        earlier = replace(FIRST, **{field: first})
        assert decided(replace(earlier, **{field: second}, format=format), earlier) != "double"


def test_units_add_up_over_the_alarms_of_an_incident():
    second = replace(FIRST, units=["FL Ay 44/1"])
    both = replace(FIRST, units=[*FIRST.units, *second.units])
    assert decided(both, FIRST, second) == "double"
    assert decided(both, FIRST, replace(second, id="78")) == "update"


def test_fields_follow_a_pagers_line():
    line = replace(FIRST, **PAGER, remarks="B3 Person Hauptstr. 4 Senden")
    assert decided(replace(FIRST, units=[], remarks=""), line) == "double"


def test_a_change_that_is_taken_back_plays():
    assert decided(FIRST, FIRST, replace(FIRST, location="Hauptstr. 40, Senden")) == "update"


@pytest.mark.parametrize("id", ["77", ""])
def test_a_cancellation_plays_once_and_the_alarm_may_come_again(id):
    alarm = replace(FIRST, id=id)
    cancellation = replace(alarm, cancelled=True)
    assert decided(cancellation, alarm) == decided(cancellation, for_others=True) == "cancellation"
    assert decided(cancellation, alarm, cancellation) == "double"
    assert decided(alarm, alarm, cancellation) == "new"
    assert decided(cancellation, alarm, cancellation, alarm) == "cancellation"


def test_a_cancellation_without_an_address_plays_for_each_alarm():
    cancellation = Alarm(format="pager", keyword="Einsatzabbruch", cancelled=True)
    assert decided(cancellation, FIRST, cancellation, replace(FIRST, id="78")) == "cancellation"
    assert decided(FIRST, FIRST, cancellation) == "new"


def test_only_an_address_that_can_have_a_text_waits_for_one():
    pager, tones = (
        Alarm(format="pager", keyword="Alarm ohne Text", addresses=each) for each in ("1234567", "26001")
    )
    assert (decided(pager), decided(tones)) == ("awaits-text", "new")
    assert (decided(tones, tones), decided(replace(tones, addresses="26002"), tones)) == ("double", "new")


def test_an_update_of_our_alarm_plays_though_it_names_only_others():
    moved = replace(FIRST, location="Hauptstr. 40, Senden", units=["FL Ay 44/1"])
    assert (decided(moved, FIRST, for_others=True), decided(moved, for_others=True)) == ("update", "not-ours")


def test_a_double_needs_a_recent_original_unless_a_list_shows_the_same_item():
    dated = replace(FIRST, time=NOW - minutes(20))
    assert decided(dated, dated, ago=20) == decided(dated, dated, ago=-20) == "new"
    assert decided(dated, dated, ago=20, delivery="found") == "double"
    assert decided(replace(dated, time=NOW), dated, ago=20, delivery="added") == "new"


@pytest.mark.parametrize(
    ("delivery", "age", "reason"),
    [
        ("sent", 1440, "new"),
        ("added", 15, "new"),
        ("added", 600, "new"),
        ("found", 15, "new"),
        ("found", -600, "new"),
        ("found", None, "new"),
        ("found", 40, "old"),
        ("retained", 2, "new"),
        ("retained", 40, "old"),
        ("retained", None, "old"),
    ],
)
def test_old_needs_proof(delivery, age, reason):
    assert decided(replace(FIRST, time=age and NOW - minutes(age)), delivery=delivery) == reason


def test_an_alarm_in_the_hour_that_comes_twice_is_not_old(host):
    gist = Gist.of(host.read_alarm({"title": "Ölspur", "date": "25.10.2026 02:30"}), KEY_OF)
    at_02_35_winter_time = datetime(2026, 10, 25, 1, 35, tzinfo=timezone.utc)
    assert decide(Arrival(gist, at_02_35_winter_time, "found"), [], Alarms()).state == "waiting"
    assert decide(Arrival(gist, at_02_35_winter_time + minutes(60), "found"), [], Alarms()).state == "old"


PLACES = ["Senden", "Ulm", "Neu-Ulm", "Au", "Aufheim", "Bad Tölz"]
NUMBERS = st.builds(
    "{}{}".format, st.sampled_from([3, 30, 33, 40118, 40977]), st.sampled_from(["", "a", "-5"])
)
FACTS = {
    "level": st.integers(1, 4),
    "number": NUMBERS,
    "system": NUMBERS,
    "places": st.lists(st.sampled_from(PLACES), min_size=2, max_size=2, unique=True),
    "unit": st.sampled_from(["FL Au 40/1", "FL Au 40/11", "FL Au 4/1", "FL Ay 40/1", "RK Au 40/1", "Bauhof"]),
    "siren": st.booleans(),
}
SENDERS = st.fixed_dictionaries(
    {"format": st.sampled_from(["divera", "alamos", "pager"]), "id": st.sampled_from(["", "77"])}
)


def written(facts, sender):
    fields = {
        "keyword": f"B {facts['level']}",
        "location": "Ring {}, {} Richtung {}".format(facts["number"], *facts["places"]),
        "remarks": f"Anlage {facts['system']}",
    }
    if sender["format"] == "pager":
        fields = {"keyword": " ".join(fields.values())}
    return Alarm(**fields, **sender, units=[facts["unit"]], siren=facts["siren"])


@settings(max_examples=300, derandomize=True, deadline=None)
@given(st.fixed_dictionaries(FACTS), st.data())
def test_an_alarm_that_differs_from_each_earlier_one_in_one_fact_plays(facts, data):
    earlier = []
    for name in data.draw(st.lists(st.sampled_from([*FACTS, "order"]), min_size=1, max_size=4)):
        change = {"places": facts["places"][::-1]} if name == "order" else {name: data.draw(FACTS[name])}
        assume(facts | change != facts)
        earlier.append(written(facts | change, data.draw(SENDERS)))
    delivery = data.draw(st.sampled_from(["sent", "added", "found"]))
    assert decided(written(facts, data.draw(SENDERS)), *earlier, delivery=delivery) in ("new", "update")


@settings(max_examples=100, derandomize=True, deadline=None)
@given(st.lists(st.tuples(st.fixed_dictionaries(FACTS), SENDERS), min_size=1, max_size=4))
def test_an_alarm_that_is_sent_twice_in_a_row_plays_once(sent):
    alarms = [written(*each) for each in sent]
    assert decided(alarms[-1], *alarms) == "double"
