"""The order of playing, and what a station does while its player or its voices fail."""

from datetime import timedelta

import pytest

from opta_plugins import Alarm, Host
from opta_plugins.station import playback, turns
from opta_plugins.station.duplicates import Gist
from opta_plugins.station.urgency import DANGER, ROUTINE, SIREN, urgency_of

FIRE = {"keyword": "B 2 Kellerbrand", "location": "Birkenweg 4", "remarks": "Zufahrt über den Hof"}


def tree(number, **more):
    return {"keyword": "Baum auf Straße", "location": f"Ring {number}", "remarks": "Motorsäge nötig", **more}


def codes(alarm):
    return [finding["code"] for finding in alarm["findings"]]


@pytest.fixture
def busy(station, hall, eventually):
    """Starts a station whose speaker is held in the gong of a first alarm."""

    def start(*settings):
        running = station(*settings)
        hall.free.clear()
        running.send(keyword="Ölspur")
        eventually(lambda: hall.sounds)
        return running

    return start


@pytest.mark.parametrize(
    ("fields", "urgency"),
    [
        ({"keyword": "Wohnhausbrand"}, DANGER),
        ({"keyword": "B3"}, DANGER),
        ({"keyword": "H1Y"}, DANGER),
        ({"keyword": "VU Klemm"}, DANGER),
        ({"keyword": "CO-Melder ausgelöst"}, DANGER),
        ({"keyword": "Gefahrgutunfall"}, DANGER),
        ({"keyword": "Baum und Strauch auf Straße"}, ROUTINE),
        ({"keyword": "THL 1", "remarks": "Baum auf Pkw, Fahrer eingeklemmt"}, DANGER),
        ({"keyword": "Türöffnung", "remarks": "Menschenleben in Gefahr"}, DANGER),
        ({"keyword": "Baum auf Straße", "siren": True}, SIREN),
        ({"keyword": "Baum auf Straße", "remarks": "keine Personen verletzt"}, ROUTINE),
        ({"keyword": "Baum auf B 28", "location": "Brandstraße 2", "remarks": "Feuerwehr Au hilft"}, ROUTINE),
        ({"keyword": "Kellerbrand", "test": True}, ROUTINE),
    ],
    ids=str,
)
def test_urgency(fields, urgency):
    assert urgency_of(Gist.of(Alarm(**fields), str)) == urgency


def test_in_a_storm_a_fire_goes_first_and_the_trees_are_short(busy, hall):
    running = busy()
    for number in range(6):
        running.send(**tree(number))
    running.send(**tree(99, siren=True))
    running.send(**FIRE)
    hall.free.set()
    listed = running.alarms(9)
    fire, with_siren, *trees = hall.heard[1:]
    assert ("Zufahrt" in fire, "neunundneunzig" in with_siren, "Motorsäge" in with_siren) == (True,) * 3
    assert [("Ring" in each, "Motorsäge" in each) for each in trees] == [(True, False)] * 2 + [
        (True, True)
    ] * 4
    assert ["Motorsäge" in each["text"] for each in listed[1:4]] == [False, False, True]


def test_none_waits_for_ever(busy, hall, monkeypatch):
    monkeypatch.setattr(turns, "MAX_OVERTAKINGS", 2)
    running = busy()
    running.send(**tree(1))
    for number in range(4):
        running.send(keyword="Kellerbrand", location=f"Birkenweg {number}")
    hall.free.set()
    running.alarms(6)
    assert ["Baum" in each for each in hall.heard[1:]] == [False, False, True, False, False]


def test_an_alarm_is_tried_again_until_the_player_is_back(station, hall, eventually, monkeypatch):
    monkeypatch.setattr(playback, "FIRST_PAUSE", 0.01)
    running = station()
    hall.broken = True
    running.send(**FIRE)
    eventually(lambda: running.get("/v1/alarms").json["alarms"][0]["attempts"] >= 2)
    (fault,) = running.health()["faults"]
    assert (fault["meaning"], fault["problem"]) == ("No alarm can be heard", "The player: the cable is out")
    assert running.send(**FIRE)["state"] == "double"
    hall.broken = False
    assert running.states(2) == ["played", "double"]
    assert " ".join(filter(None, hall.sounds)).count("Kellerbrand") == 1


def test_a_player_that_is_back_ends_the_pause(station, hall, eventually, monkeypatch):
    monkeypatch.setattr(playback, "FIRST_PAUSE", 3600)
    monkeypatch.setattr(playback, "LONGEST_PAUSE", 3600)
    running = station()
    hall.broken = True
    running.send(**FIRE)
    # The gong, the words, and a trial with silence.
    eventually(lambda: hall.refusals >= 3)
    hall.broken = False
    assert running.states(1) == ["played"]


def test_it_is_given_up_when_of_no_use_and_the_player_recovers_alone(station, hall, eventually, monkeypatch):
    monkeypatch.setattr(playback, "USEFUL_FOR", timedelta(0))
    running = station()
    hall.broken = True
    running.send(**FIRE)
    (alarm,) = running.alarms(1)
    assert (alarm["state"], alarm["reason"]["code"], codes(alarm)) == (
        "failed",
        "given-up",
        ["player-failed"],
    )
    hall.broken = False
    eventually(lambda: running.health()["status"] == "ok")
    assert hall.sounds == []
    running.send(**FIRE)
    assert running.states(2) == ["failed", "played"]


def test_a_voice_that_has_hung_is_passed_over_until_it_speaks(station, voice, eventually):
    running = station("[voice]", "timeout = 5")
    voice.free.clear()
    running.send(**FIRE)
    running.send(**tree(1))
    alarms = running.alarms(2)
    assert [(each["state"], codes(each)) for each in alarms] == [("played", ["voice-failed"]), ("played", [])]
    (fault,) = running.health()["faults"]
    assert (fault["severity"], "writing voice" in fault["problem"]) == ("warning", True)
    voice.free.set()
    eventually(lambda: running.health()["status"] == "ok")
    assert running.health()["voice"]["name"] == "writing voice"


def test_without_any_voice_a_tone_sounds_and_the_words_follow_later(station, hall, eventually, monkeypatch):
    running = station()

    def speak(host, words, **settings):
        raise RuntimeError(words.text)

    with monkeypatch.context() as patch:
        patch.setattr(Host, "speak", speak)
        running.send(**FIRE)
        eventually(lambda: running.get("/v1/alarms").json["alarms"][0]["attempts"])
        assert (hall.sounds, running.health()["faults"][0]["meaning"]) == (
            [None, None],
            "Alarms have no words",
        )
    assert (running.states(1), "Kellerbrand" in hall.heard[-1]) == (["played"], True)
    assert "Speech: It failed" in running.logged
    assert "Kellerbrand" not in running.logged


def test_again_after_repeats_only_the_latest_form_of_an_open_incident(busy, hall, eventually):
    running = busy("[speech]", "again_after = [1]")
    running.send(**FIRE, id=1)
    running.send(**FIRE, id=1, units=["FL Pfuhl 40/1"])
    hall.free.set()
    eventually(lambda: sum("Pfuhl" in each for each in hall.heard) == 2)
    repeats = [each for each in hall.heard if each.startswith("Ich wiederhole")]
    assert [("Ölspur" in each, "Pfuhl" in each) for each in repeats] == [(True, False), (False, True)]
    assert (running.states(3), running.health()["waiting"]) == (["played"] * 3, 0)


def test_a_repeat_gives_way_to_a_new_alarm(station, hall, eventually):
    running = station("[speech]", "again_after = 1")
    hall.held_from = 2
    running.send(**tree(1))
    eventually(lambda: len(hall.heard) == 2)
    running.send(**FIRE)
    hall.free.set()
    running.alarms(2)
    assert (hall.heard[1], "Kellerbrand" in hall.heard[2]) == ("", True)
