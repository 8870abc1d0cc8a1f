"""From a payload to the speaker, through a station that runs."""

import json
import threading
import time
from dataclasses import replace
from datetime import datetime

import pytest

from opta_plugins import Alarm, Host
from opta_plugins.station import journal

DIVERA = {"title": "B 2 Kellerbrand", "text": "Rauch aus dem Keller", "address": "Birkenweg 4, Senden"}


def codes(alarm):
    return [finding["code"] for finding in alarm["findings"]]


def test_a_webhook_is_heard_after_the_gong(station, hall):
    running = station()
    answer = running.send(**DIVERA)
    assert "Kellerbrand" in answer["text"]
    (alarm,) = running.alarms(1)
    assert (alarm["state"], alarm["source"], alarm["text"]) == ("played", "http", answer["text"])
    assert [each.replace(",", "") for each in hall.heard] == [answer["text"].replace(",", "")]


def test_the_gong_does_not_wait_for_the_voice(station, hall, voice, eventually):
    running = station()
    voice.free.clear()
    running.send(**DIVERA)
    eventually(lambda: hall.sounds == [None])
    voice.free.set()
    assert running.states(1) == ["played"]


def test_alarms_play_one_at_a_time_and_in_order(station, hall, eventually):
    running = station()
    hall.free.clear()
    places = ["Birkenweg", "Ringstraße", "Marktplatz"]
    for place in places:
        running.send(keyword="Ölspur", location=place)
    eventually(lambda: hall.sounds)
    listed = running.get("/v1/alarms").json["alarms"]
    assert [each["state"] for each in listed] == ["waiting", "waiting", "playing"]
    assert (hall.sounds, running.health()["waiting"]) == ([None], 2)
    hall.free.set()
    assert running.states(3) == ["played"] * 3
    assert [each.split(". ")[2] for each in hall.heard] == places


def test_a_full_queue_says_so_and_takes_the_alarm_later(station, hall, eventually):
    running = station("[alarms]", "max_waiting = 1")
    hall.free.clear()
    running.send(keyword="Erster")
    eventually(lambda: hall.sounds)
    running.send(keyword="Zweiter")
    refused = running.post("/v1/alarms", keyword="Dritter")
    assert (refused.refusal, refused.headers["Retry-After"]) == ((503, "busy"), "1")
    assert running.send(keyword="Zweiter")["state"] == "double"
    hall.free.set()
    assert codes(running.alarms(4)[2]) == ["queue-full"]
    running.send(keyword="Dritter")
    assert running.states(5) == ["played", "played", "failed", "double", "played"]


def test_a_full_queue_takes_what_is_urgent_or_cannot_be_sent_again(station, hall, eventually):
    running = station("[alarms]", "max_waiting = 1")
    hall.free.clear()
    running.send(keyword="Erster")
    eventually(lambda: hall.sounds)
    running.send(keyword="Zweiter")
    running.send(keyword="Ölspur", siren=True)
    running.parts.station.receive("mqtt", {"keyword": "Dritter"})
    hall.free.set()
    assert running.states(4) == ["played"] * 4


def test_near_doubles_are_told_apart_as_senders_write_them(station):
    running = station()
    places = ["Ring 3, 89250 Au", "Ring 3, 84072 Au", "Anlage 40118 Senden", "Anlage 40977 Senden"]
    lines = ["BMA Anlage 40118", "BMA Anlage 40977", "B2 Lindenweg 3b", "B2 Lindenweg 3"]
    for place, line in zip(places, lines, strict=True):
        running.send(title="BMA", address=place)
        running.send(line)
    assert running.states(8) == ["played"] * 8


def fire_alarm(**more):
    return json.dumps({"title": "BMA", "address": "Werkstraße 2, Senden", **more})


@pytest.mark.parametrize("restarts", [False, True])
def test_alarms_that_differ_only_in_an_unsaid_value_are_two_incidents(station, restarts):
    pairs = [
        (fire_alarm(anlage="40118"), fire_alarm(anlage="40977")),
        (fire_alarm(title="VU", lat=48.31, lng=10.04), fire_alarm(title="VU", lat=48.52, lng=10.04)),
        (fire_alarm(title="THL", group=[3]), fire_alarm(title="THL", group=[4])),
        (fire_alarm(title="KT", patient="Erika Muster"), fire_alarm(title="KT", patient="Otto Beispiel")),
        (fire_alarm(address="Ring 3, 89250 Au"), fire_alarm(address="Ring 3, 84072 Au")),
        tuple(f"Stichwort: BMA\nEinsatzort: Klinik Ulm\nAnlage: {each}" for each in (40118, 40977)),
    ]
    running = station()
    for first, _ in pairs:
        running.send(first)
    if restarts:
        running.alarms(len(pairs))
        running.stop()
        running = station()
    for first, second in pairs:
        reasons = [running.send(each)["reason"]["code"] for each in (second, first, second)]
        assert reasons == ["new", "double", "double"], second


def test_what_only_describes_the_message_makes_no_new_alarm(station):
    running = station()
    for number in (1, 2):
        about = {"ts_update": 1797944700 + number, "count_read": number, "ucr_read": [number], "seq": number}
        running.send(fire_alarm(anlage="40118", caller="Erika Muster", lat=48.31234 + number / 1e5, **about))
    assert running.states(2) == ["played", "double"]


def test_a_further_group_is_an_update_but_a_polls_further_data_is_not(station):
    running = station()
    running.send(fire_alarm(id=7))
    assert running.send(fire_alarm(id=7, group=[3]))["reason"]["code"] == "update"
    (polled,) = running.parts.station.receive("poll", fire_alarm(id=7, group=[3], notification_type=2))
    assert polled.state == "double"


def test_a_station_that_is_stopping_accepts_nothing(station):
    running = station()
    running.parts.station.journal.close()
    assert running.post("/v1/alarms", keyword="Kellerbrand").refusal == (503, "busy")


def test_an_update_names_its_incident_and_its_new_unit(station, hall):
    running = station()
    running.send(**DIVERA, id=7, units=["FL Pfuhl 40/1"])
    update = running.send(**DIVERA, id=7, units=["Florian Pfuhl 40-1", "FL Senden 30/1"])
    assert (update["update_of"], update["new_units"]) == (1, ["FL Senden 30/1"])
    assert update["reason"] == {"code": "update", "message": "It changes alarm 1"}
    assert running.states(2) == ["played", "played"]
    assert hall.heard[1].startswith("Änderung zum Einsatz")


def test_a_cancellation_follows_its_alarm_and_marks_it(station, hall, eventually):
    running = station()
    hall.free.clear()
    alarm = Alarm(keyword="Ölspur", location="Birkenweg 4", format="own")
    running.send(keyword="Erster")
    eventually(lambda: hall.sounds)
    for each in (alarm, replace(alarm, cancelled=True, siren=True)):
        running.parts.station.take("http", each, "sent")
    hall.free.set()
    listed = [(each["cancelled"], each["update_of"]) for each in running.alarms(3)]
    assert listed == [(False, None), (True, None), (True, 2)]
    assert [each.split(". ")[0] for each in hall.heard] == ["Einsatz", "Einsatz", "Abbruch des Einsatzes"]


def test_an_alarm_of_yesterday_plays_with_its_own_time(station, hall):
    running = station()
    then = int(time.time()) - 86_400
    assert datetime.fromisoformat(running.send(**DIVERA, date=then)["at"]).timestamp() == then
    ahead = running.send(title="Ölspur", date=then + 2 * 86_400)
    assert ahead["at"] == ahead["received_at"]
    running.alarms(2)
    assert [each.startswith("Verspätete Durchsage") for each in hall.heard] == [True, False]


def page(address, text=""):
    return f"POCSAG1200: Address: {address}  Function: 1" + (text and f"  Alpha:   {text}")


def test_an_express_alarm_is_joined_with_its_text(station, hall):
    running = station("[own]", "addresses = ['1234567', '1234568']", "only = true")
    running.send(page(1999999, "Ölspur Ringstraße 7"))
    for address in (1234567, 1111111, 1234568):
        running.send(page(address))
    joined = running.send(page(1999999, "Kellerbrand Birkenweg 4"))
    assert {"1234567", "1234568", "1999999"} <= set(joined["alarm"]["addresses"])
    reasons = [each["reason"]["code"] for each in running.alarms(5)]
    assert reasons == ["not-ours", "joined", "not-ours", "joined", "new"]
    assert ["Kellerbrand" in each for each in hall.heard] == [True]


@pytest.mark.parametrize("times", [1, 2])
def test_an_address_plays_alone_if_no_text_comes_and_a_late_text_too(station, hall, monkeypatch, times):
    monkeypatch.setattr("opta_plugins.station.station.TEXT_WAIT_SECONDS", 0.5)
    running = station("[own]", "addresses = ['1234567']", "only = true")
    for _ in range(times):
        running.send(page(1234567))
    assert (running.states(times).count("played"), "Alarm ohne Text" in hall.heard[0]) == (1, True)
    running.send(page(1999999, "Kellerbrand Birkenweg 4"))
    assert running.states(times + 1)[-1] == "played"


@pytest.mark.parametrize(
    ("settings", "source"),
    [
        ("[poll]\nurl = 'app.example/alarms'", "poll"),
        ("[pol]\nurl = 'http://127.0.0.1:1/'", "poll"),
        ("[speech]\ntopic = 'alarm/#'", "mqtt"),
        ("[mqtt]\nhots = '127.0.0.1'", "mqtt"),
    ],
)
def test_a_source_that_a_mistyped_setting_leaves_out_is_a_fault(station, settings, source):
    health = station(settings).health()
    fault = health["faults"][0]
    assert (health["sources"][source]["state"], fault["severity"]) == ("failed", "error")
    assert (fault["meaning"], fault["since"] <= health["now"]) == (f"No alarms can arrive by {source}", True)
    assert "left out" in fault["problem"]


def test_an_alarm_that_many_send_at_once_plays_once(station):
    running = station()
    senders = [
        threading.Thread(target=running.parts.station.receive, args=("mqtt", DIVERA)) for _ in range(8)
    ]
    for sender in senders:
        sender.start()
    assert sorted(running.states(8)) == ["double"] * 7 + ["played"]


def test_the_same_alarm_plays_again_after_the_time_for_doubles(station):
    running = station("[alarms]", "double_seconds = 0")
    for count in (1, 2):
        running.send(**DIVERA)
        assert running.states(count) == ["played"] * count


@pytest.mark.parametrize("payload", ["", "{", '{"x": 1}', "\x00\x01\x02" * 20])
def test_an_unreadable_alarm_is_announced_as_one(station, hall, payload):
    running = station()
    assert [running.send(payload)["alarm"] for _ in range(2)] == [None, None]
    assert running.states(2) == ["played", "double"]
    assert hall.heard == ["Achtung. Ein unlesbarer Alarm ist eingegangen."]


def test_what_is_no_alarm_stays_silent_and_pushes_no_alarm_out(station, hall, monkeypatch):
    monkeypatch.setattr(journal, "MAX_ENTRIES", 2)
    running = station()
    running.send(**DIVERA)
    for _ in range(5):
        running.send(**DIVERA, closed=True)
    assert running.states(3) == ["played", "no-alarm", "no-alarm"]
    assert len(hall.heard) == 1


def test_each_alarm_of_a_list_plays_unless_it_is_long_past(station, hall):
    running = station()
    times = {"Ölspur": 1700000000, "Kellerbrand": 1700003800, "Türöffnung": 1700004700}
    running.send(json.dumps([{"title": title, "date": date} for title, date in times.items()]))
    assert running.states(3) == ["old", "played", "played"]
    assert [each.split(". ")[2] for each in hall.heard] == ["Kellerbrand", "Türöffnung"]


def test_own_units_come_first_and_others_alarms_stay_silent(station, hall):
    running = station("[own]", "units = 'FL Pfuhl'", "only = true")
    running.send(keyword="B 1", units=["FL Senden 30/1"])
    units = running.send(keyword="B 3", units=["FL Senden 30/1", "FL Pfuhl 40/1"])["alarm"]["units"]
    assert [(each["label"], each["own"]) for each in units] == [
        ("Florian Pfuhl 40/1", True),
        ("Florian Senden 30/1", False),
    ]
    assert running.states(2) == ["not-ours", "played"]
    assert "Für Florian Pfuhl" in hall.heard[0]


def test_a_missing_player_is_reported_before_the_first_alarm(station):
    health = station("[output]", "command = ['no-such-player']").health()
    assert (health["status"], health["player"]["state"]) == ("degraded", "failed")


@pytest.mark.parametrize("method", ["read_alarm", "announce", "labels"])
def test_a_fault_of_our_own_is_not_silence(station, hall, monkeypatch, method):
    monkeypatch.setattr(Host, method, lambda *arguments, **settings: 1 / 0)
    running = station()
    running.send(**DIVERA)
    assert running.states(1) == ["played"]
    assert ("Kellerbrand" if method == "labels" else "unlesbarer Alarm") in hall.heard[0]


@pytest.mark.parametrize(
    "setting",
    [
        *(f"{key} = 'broken.toml'" for key in ("directory", "lexicon", "template", "layout", "scheme")),
        *(f"{key} = 'broken-gone.toml'" for key in ("directory", "lexicon", "template", "layout", "scheme")),
        "[speech]\ngong = 'broken.toml'",
        "broken = 1",
    ],
)
def test_no_broken_file_stops_an_alarm(station, hall, tmp_path, setting):
    (tmp_path / "broken.toml").write_text("format = 1\n[[", encoding="utf-8")
    running = station(setting)
    running.send(**DIVERA)
    assert (running.states(1), running.health()["status"]) == (["played"], "degraded")
    assert "Kellerbrand" in hall.heard[0]
    assert "broken" in running.logged


def test_a_directory_that_appears_is_used_without_a_restart(station, tmp_path, eventually):
    running = station("directory = 'fahrzeuge.csv'")
    (tmp_path / "fahrzeuge.csv").write_text("opta;place\nSTFW BK 12345;Irxleben\n", encoding="utf-8")
    eventually(lambda: running.health()["status"] == "ok")
    assert "Irxleben" in running.send(units=["STFW BK 12345HLF20   1"])["text"]


@pytest.mark.parametrize("asked", [False, True])
def test_an_alarms_text_is_logged_only_when_asked_for(station, eventually, asked):
    running = station("[alarms]", f"log_text = {str(asked).lower()}")
    for _ in range(2):
        running.send(keyword="Kellerbrand", units=["Bauhof Mustermann"])
    eventually(lambda: "Alarm 1 from http: announced" in running.logged)
    assert "Alarm 2 from http: left out as a double" in running.logged
    assert [word in running.logged for word in ("Kellerbrand", "Mustermann")] == [asked, asked]


def test_lines_are_alarms_and_their_end_is_reported(station):
    running = station(lines=["B2 Scheunenbrand Birkenweg 4", " ", json.dumps(DIVERA)])
    assert [(each["source"], each["state"]) for each in running.alarms(2)] == [("stdin", "played")] * 2
    assert "has ended" in running.source("stdin", "failed")


def test_an_empty_standard_input_is_no_fault(station):
    running = station(lines=[])
    assert (running.source("stdin", "unused"), running.health()["status"]) == (None, "ok")
