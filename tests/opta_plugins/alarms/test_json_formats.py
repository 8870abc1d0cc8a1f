"""The bundled formats of objects. All samples are made up."""

from datetime import datetime, timezone

import pytest

from opta_plugins import AlarmError, NoAlarmError

RAISED = datetime(2026, 12, 22, 13, 5, tzinfo=timezone.utc)
STAMP = int(RAISED.timestamp())
DIVERA = {"id": 7, "title": "B 2", "address": "Ring 4, Senden", "date": STAMP, "caller": "Mustermann"}

SAMPLES = {
    "divera": (
        {
            **DIVERA,
            "text": "B 2 - Rauch\nSondersignal: Ja\nEinsatzortzusatz: Hinterhaus\nEinsatznummer: 99\n"
            "Meldender: Mustermann\n\n----- Einheiten -----\n\nFL Senden 40/1\nFL Senden 30/1",
            "patient": "Mustermann",
        },
        {"location": "Ring 4, Senden, Hinterhaus", "units": ("FL Senden 40/1", "FL Senden 30/1"), "id": "7"},
    ),
    "alamos": (
        {
            "keyword": "B 2",
            "location_dest": "Ring 4, 89250 Senden",
            "city": "Senden",
            "alertedRessources": "FL Senden 40/1;\nFL Senden 30/1",
            "address": "wache",
            "timestamp": f"{STAMP}000",
            "COBRA_ADDITIONAL_comment": " Rauch",
            "COBRA_ADDITIONAL_special_rights": "Ja",
            "COBRA_reporter_name": "Mustermann",
        },
        {"units": ("FL Senden 40/1", "FL Senden 30/1"), "addresses": ("wache",)},
    ),
    "alamos-v2": (
        {
            "type": "ALARM",
            "timestamp": "2026-12-22T14:05:00+01:00",
            "authorization": "Mustermann",
            "data": {
                "externalId": "77",
                "keyword": "B 2",
                "message": ["Rauch", "Sonderrechte: ja"],
                "location": {"street": "Ring", "house": "4", "postalCode": "89250", "city": "Senden"},
                "caller": {"name": "Mustermann"},
                "units": [{"address": "1234567"}],
                "vehicles": [{"id": "FL Senden 40/1"}],
            },
        },
        {"id": "77", "addresses": ("1234567",)},
    ),
    "wachalarm": (
        {
            "einsatzdaten": {
                "alarmzeit": "22.12.26&14:05",
                "stichwort": "B 2",
                "sondersignal": "1",
                "besonderheiten": "Rauch",
                "patient": "Mustermann",
            },
            "ortsdaten": {"ort": "Senden", "ortsteil": "Senden", "strasse": "Ring", "hausnummer": 4},
            "alarmdaten": [{"einsatzmittel": "FL Senden 40/1"}] * 2,
        },
        {},
    ),
    "wachalarm-event": (
        {
            "zeitstempel": "2026-12-22 14:05:00",
            "stichwort": "B 2",
            "strasse": "Ring 4",
            "ort": "Senden",
            "sondersignal": 1,
            "besonderheiten": "Rauch",
            "em_alarmiert": '[{"name": "FL Senden 40/1"}]',
            "em_weitere": '[{"name": "FL Ulm 1/44"}]',
        },
        {"units": ("FL Senden 40/1", "FL Ulm 1/44")},
    ),
    "boswatch": (
        {
            "mode": "pocsag",
            "timestamp": f"{STAMP}.5",
            "ric": "1234567",
            "subric": "2",
            "message": "*40012*B 2*Rauch*Senden**Ring*4**",
            "clientName": "Mustermann",
        },
        {"units": (), "siren": None, "addresses": ("1234567", "1234567b"), "id": "40012"},
    ),
    "tetracontrol": (
        {
            "type": "sds",
            "srcName": "Mustermann",
            "destSSI": "6123402",
            "remark": "-1;8;24;",
            "text": "&02&06B 2||Gemeinde: Senden||Strasse: Ring 4||Hinweis: Rauch",
            "ts": f"/Date({STAMP}000)/",
        },
        {"units": (), "siren": None, "addresses": ("6123402", "&02", "&06")},
    ),
    "blaulichtsms": (
        {
            "username": "Mustermann",
            "alarms": [
                {
                    "alarmId": "a1",
                    "alarmText": "B 2\nRauch",
                    "alarmDate": "2026-12-22T13:05:00.345Z",
                    "alarmGroups": [{"groupId": "G1", "groupName": "Zug 1"}],
                    "geolocation": {"address": "Ring 4, Senden"},
                    "recipients": [{"name": "Mustermann"}],
                }
            ],
        },
        {"units": ("Zug 1",), "siren": None, "addresses": ("G1",), "id": "a1"},
    ),
    "alarmdisplay": (
        {
            "time": "2026-12-22T13:05:00.000Z",
            "ref": "B 1.1",
            "keyword": "B 2",
            "description": "Rauch",
            "location": {"street": "Ring", "number": "4", "locality": "Senden", "rawText": "Ring 4"},
            "resources": [{"name": "FL Senden 40/1"}],
            "caller_name": "Mustermann",
            "status": "Test",
        },
        {"siren": None, "test": True},
    ),
    "kleve-xml": (
        "<?xml version='1.0' encoding='ISO-8859-1'?><daten><einsatz><timestamp>20261222130500</timestamp>"
        "<einsatzart>B</einsatzart><einsatzstichwort>2</einsatzstichwort><besonderheit>Rauch</besonderheit>"
        "<sondersignal>1</sondersignal><meldender>Mustermann</meldender></einsatz><einsatzort><ort>Rösrath</ort>"
        "<strasse>Ring</strasse><hausnummer>4</hausnummer></einsatzort><einsatzmittel><em>"
        "<em_opta_gesprochen>FL Senden 40/1</em_opta_gesprochen></em></einsatzmittel></daten>",
        {"location": "Ring 4, Rösrath"},
    ),
}


@pytest.mark.parametrize("name", SAMPLES)
def test_each_format(host, name):
    payload, own = SAMPLES[name]
    alarm = host.read_alarm(payload)
    expected = {"format": name, "keyword": "B 2", "location": "Ring 4, Senden", "remarks": "Rauch"}
    expected |= {
        "units": ("FL Senden 40/1",),
        "time": RAISED,
        "siren": True,
        "test": False,
        "findings": (),
        **own,
    }
    assert {field: getattr(alarm, field) for field in expected} == expected
    assert "Mustermann" not in repr(alarm)


@pytest.mark.parametrize(
    "payload",
    [
        {"Alarm": DIVERA},
        {"success": True, "data": DIVERA},
        {"success": True, "data": {"items": {"7": DIVERA}, "sorting": [7]}},
        {"data": {"user": {"lastname": "M"}, "status": {"status_id": 1}, "alarm": {"items": {"7": DIVERA}}}},
    ],
)
def test_the_answers_of_divera(host, payload):
    assert host.read_alarm(payload) == host.read_alarm(DIVERA)


def test_a_list_gives_its_latest_open_alarm_and_the_earlier_ones(host):
    items = {str(n): {**DIVERA, "id": n, "date": STAMP + n // 2, "closed": n == 4} for n in range(1, 5)}
    alarm = host.read_alarm({"data": {"items": items, "sorting": [4, 1, 3, 2]}})
    assert [each.id for each in (alarm, *alarm.earlier)] == ["3", "2", "1"]


@pytest.mark.parametrize(("priority", "siren"), [(True, True), (1, True), (False, None), (3, None)])
def test_only_a_chosen_priority_is_the_siren(host, priority, siren):
    assert host.read_alarm({**DIVERA, "priority": priority}).siren is siren


def test_a_position_stands_in_for_a_missing_address(host):
    alarm = {"title": "B 2", "lat": 48.321234567, "lng": 10.04}
    assert "achtundvierzig" in host.announce(alarm).text
    assert host.read_alarm({**alarm, "address": "Ring 4"}).location == "Ring 4"
    assert host.read_alarm({**alarm, "lat": 0, "lng": 0}).location == ""


def test_a_pager_without_text_still_calls(host):
    said = host.announce({"zvei": "25832", "description": "FF Senden"}).text
    assert said.startswith("Einsatz. Alarm ohne Text. Für ")
    assert host.read_alarm({"ric": "1234567", "message": "{MSG}", "subricText": "{SRICT}"}).addresses == (
        "1234567",
    )


def test_a_scrambled_pager_text_keeps_its_address(host):
    with pytest.raises(AlarmError, match="scrambled") as caught:
        host.read_alarm({"ric": "1234567", "msg": "x7$k@!p}q#9Zr&^%"})
    assert caught.value.addresses == ("1234567",)


@pytest.mark.parametrize(
    "payload",
    [
        {**DIVERA, "closed": True},
        {"data": {**DIVERA, "deleted": 1}},
        {"data": {"items": {"7": {**DIVERA, "closed": True}}}},
        {"success": True, "data": {"alarm": {"items": [], "sorting": []}}},
        {"success": True, "data": {"items": {}}},
        {"success": False, "message": "Nicht autorisiert"},
        {"success": True, "data": [{"name": "40/1", "fmsstatus_id": 2}]},
        {"type": "STATUS", "data": {"radioName": "FL Senden 40/1", "status": "3"}},
        {"type": "CLOSE", "data": {"externalId": "77"}},
        {"alarmType": "STATUS", "address": "6123401"},
        {"keyword": "B 2", "alarmState": "CLOSED"},
        {"fms": "93377141", "status": "3", "description": "FL Senden 40/1"},
        {"mode": "fms", "status": "3", "location": "37"},
        {"type": "status", "srcSSI": "6123401", "status": "3"},
        {"type": "pos", "radioID": 1, "Lat": 48.3},
        {"type": "sds", "srcSSI": "6123401", "remark": "3;-1;76;32768", "text": "Rückmeldung: komme"},
        {"type": "sds", "destSSI": "6123401", "text": "&02&06$2002"},
        {"customerName": "FF Senden", "alarms": [], "infos": []},
        "[]",
        "Status 3 für FL Senden 40/1",
    ],
)
def test_what_is_no_alarm(host, payload):
    with pytest.raises(NoAlarmError, match="no alarm"):
        host.read_alarm(payload)


@pytest.mark.parametrize(
    "payload",
    [
        {"title": "B 2", "text": "Status 3 für FL Senden 40/1", "closed": False},
        {"keyword": "B 2", "name": "Wache", "status": 1, "data": []},
    ],
)
def test_a_status_beside_a_keyword_calls_nothing_off(host, payload):
    assert host.read_alarm(payload).keyword == "B 2"
