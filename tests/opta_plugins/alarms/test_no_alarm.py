"""A payload is no alarm only on proof, and a cancellation is one of its own kind. All samples are made up."""

import re

import pytest

from opta_plugins import NoAlarmError

STAMP = 1797944700
ALARM = {"id": 7, "foreign_id": "BMA", "title": "B 2", "address": "Ring 4", "ts_create": STAMP}
IN_2090 = 3786912000


@pytest.mark.parametrize(
    ("payload", "kind"),
    [
        ({"vorgang": {"stichwort": "B2", "ort": "Ulm", "status": "abgeschlossen"}}, "closed"),
        ({"event": "alarm.closed", "data": ALARM}, "closed"),
        ({**ALARM, "bearbeitungsStatus": "abgeschlossen"}, "closed"),
        ({**ALARM, "status": {"name": "closed"}}, "closed"),
        ({**ALARM, "hidden": True}, "draft"),
        ("Error 503", "notice"),
        ({**ALARM, "ts_publish": IN_2090}, "draft"),
        ({"fahrzeug": "FL Au 44/1", "status": 3}, "status"),
        ({"status": "ok"}, "status"),
        ({"type": "devupdate", "srcSSI": "6123401"}, "status"),
        ("multimon-ng 1.3.0\n  (C) 1996\nEnabled demodulators: POCSAG1200", "status"),
        ("ZVEI1: 9E", "status"),
        ({"wache": "Ulm", "einsaetze": []}, "empty"),
        ({"message": "Keine Einsätze", "data": []}, "empty"),
        ({"data": {"alarm": {"items": []}, "news": {"items": {"1": {"title": "Fest"}}}}}, "empty"),
        ("<Einsaetze/>", "empty"),
        ("502 Bad Gateway", "notice"),
        ({"error": "wrong key geheim"}, "notice"),
        ({"title": "Unauthorized", "status": 401}, "notice"),
        ({"success": False, "message": "geheim ist falsch"}, "notice"),
        ("<form>Benutzer <input type=password></form>", "notice"),
        ("<Error><Code>Denied</Code></Error>", "notice"),
    ],
)
def test_the_kind_of_what_calls_nobody(host, payload, kind):
    with pytest.raises(NoAlarmError) as caught:
        host.read_alarm(payload)
    assert caught.value.kind == kind
    assert "geheim" not in caught.value.message


@pytest.mark.parametrize(
    "payload",
    [
        {
            "einsatzstichwort": "B 2",
            "einsatzort": "Ring 4",
            "fahrzeug": "FL Au 44/1",
            "status": 2,
            "alarms": [],
        },
        {"message": "B 2 Ring 4", "data": []},
        {"status": "completed", "data": ALARM},
        {**ALARM, "success": False},
        # A clock that is behind must not hold back an alarm that was due at once.
        {**ALARM, "ts_create": IN_2090, "ts_publish": IN_2090},
        "Stichwort: B 2\nAdresse: Ring 4\nStatus: beendet",
        "<html><title>Alarm</title><body>B 2 Ring 4</body></html>",
    ],
)
def test_a_keyword_and_an_address_outweigh_a_weak_sign(host, payload):
    alarm = host.read_alarm(payload)
    assert (alarm.keyword, alarm.location) == ("B 2", "Ring 4")


@pytest.mark.parametrize(
    "other",
    [
        {"fenster": {"closed": True}},
        {"road_closed": True},
        {"numberHidden": True},
        {"geocoding": {"status": "resolved"}},
        {"history": [{"status": "draft"}, {"status": "open"}]},
        {"sirene": {"test": True}},
        {"call": {"status": "ended"}},
        {"events": [{"type": "cancel"}]},
        {"status": "open", "callStatus": "completed"},
    ],
)
def test_the_state_of_another_thing_is_not_the_alarms(host, other):
    alarm = host.read_alarm({**ALARM, **other})
    assert (alarm.keyword, alarm.cancelled, alarm.test) == ("B 2", False, False)


@pytest.mark.parametrize(
    ("payload", "word"),
    [
        ({"error": "no geo", "text": "Baum auf Fahrbahn"}, "Baum"),
        ({"code": "412", "text": "Person in Aufzug"}, "Aufzug"),
        ("Zugriff verweigert, Person droht zu springen", "springen"),
        ("Wasserrohr geplatzt\nZimmer\n404", "geplatzt"),
        ("<html><title>Alarm</title><p>Katze auf Dach</p></html>", "Katze"),
    ],
)
def test_words_of_an_incident_are_no_notice(host, payload, word):
    assert word in host.announce(payload).text


def test_of_a_long_list_the_latest_closed_alarms_are_kept(host):
    with pytest.raises(NoAlarmError) as caught:
        host.read_alarm([{**ALARM, "id": n, "ts_create": STAMP + n, "closed": True} for n in range(100)])
    assert [each.id for each in caught.value.alarms] == [str(n) for n in range(99, 78, -1)]


def test_a_closed_alarm_keeps_its_id_keyword_and_address(host):
    with pytest.raises(NoAlarmError) as caught:
        host.read_alarm({**ALARM, "closed": True})
    assert [(each.id, each.keyword, each.location) for each in caught.value.alarms] == [
        ("7", "B 2", "Ring 4")
    ]


def test_an_open_alarm_is_found_behind_closed_ones(host):
    alarm = host.read_alarm(
        [{**ALARM, "id": n, "ts_create": STAMP - n, "closed": n < 250} for n in range(251)]
    )
    assert (alarm.id, alarm.earlier, [each.id for each in alarm.closed[:2]]) == ("250", (), ["0", "1"])


@pytest.mark.parametrize(
    "payload",
    [
        "EINSATZSTORNO für B 2 in Ring 4",
        "Storno: B 2 Ring 4",
        "B 2 Ring 4 - Einsatz abgebrochen",
        {**ALARM, "text": "Einsatzabbruch!"},
        {**ALARM, "storniert": True},
        {**ALARM, "isCancelled": True},
        {**ALARM, "header": {"type": "CANCEL"}},
        {"type": "CANCEL", "data": {"keyword": "B 2", "location": "Ring 4"}},
    ],
)
def test_a_cancellation(host, payload):
    alarm = host.read_alarm(payload)
    assert (alarm.cancelled, alarm.keyword, alarm.location, alarm.remarks) == (True, "B 2", "Ring 4", "")


@pytest.mark.parametrize(
    "payload",
    [
        "Abbruchhaus brennt",
        "Abbruch einer Mauer, Person verschüttet",
        "Kein Storno",
        "Stichwort: B 2\nStorno: nein",
        {**ALARM, "text": "Storno RTW"},
        {**ALARM, "text": "Storno: RTW"},
        {**ALARM, "canCancel": True},
        {**ALARM, "action": "cancel_unit"},
        {**ALARM, "type": "Gebäudeabbruch"},
        {**ALARM, "log": [{"action": "cancel"}]},
    ],
)
def test_what_calls_nobody_back(host, payload):
    assert not host.read_alarm(payload).cancelled


@pytest.mark.parametrize(
    ("payload", "addresses"),
    [
        ("2026-12-22 14:05:01: POCSAG1200: Address: 1234567  Function: 1", {"1234567", "1234567b"}),
        ({"demod_name": "POCSAG1200", "address": 1234567, "function": 1}, {"1234567", "1234567b"}),
        ("ZVEI1: 25832", {"25832"}),
        ({"type": "sds", "destSSI": "6123401", "remark": "-1;5;124;&21&25"}, {"6123401", "&21", "&25"}),
    ],
)
def test_an_address_without_text_calls(host, payload, addresses):
    alarm = host.read_alarm(payload)
    assert (alarm.keyword, alarm.remarks, set(alarm.addresses)) == ("Alarm ohne Text", "", addresses)


@pytest.mark.parametrize(
    "payload",
    [
        "Storno RTW, Ring 4",
        "Storno: Drehleiter\nStichwort: B 2",
        "Abbruch für FL Au 11/1, alle anderen weiter anfahren",
        "Storno aufgehoben, B 2 Ring 4",
        "Einsatzabbruch nicht bestätigt, B 2 Ring 4",
        "B 2 Ring 4, RTW - Storno",
        "Stichwort: B 2\nFahrzeug: FL Au 44/1\nStatus: alarmiert\nFahrzeug: FL Au 11/1\nStatus: storniert",
        {**ALARM, "text": "Storno, nur für die Drehleiter"},
        {**ALARM, "text": "Abbruch?"},
        {**ALARM, "text": "Einsatz abbrechen, falls das Tor zu ist"},
        {**ALARM, "vehicles": [{"name": "FL Au 44/1"}, {"name": "FL Au 11/1", "cancelled": True}]},
    ],
)
def test_a_limited_or_doubted_recall_is_said_but_cancels_nothing(host, payload):
    alarm = host.read_alarm(payload)
    assert not alarm.cancelled
    assert re.search("(?i)storn|abbr", alarm.keyword + alarm.remarks)


def test_a_test_that_has_turned_real_is_none(host):
    assert not host.read_alarm({"title": "Testalarm, jetzt echter Rauch"}).test
    assert host.read_alarm({"title": "Testalarm, kein echter Einsatz"}).test


def test_divera_names_its_groups(host):
    cluster = {"group": {"5": {"name": "Tagschleife"}}}
    alarm = host.read_alarm(
        {"data": {"alarm": {"items": {"7": {**ALARM, "group": [5, 6]}}}, "cluster": cluster}}
    )
    assert (alarm.units, alarm.findings) == (("Tagschleife",), ())
