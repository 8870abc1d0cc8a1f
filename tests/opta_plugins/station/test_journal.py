"""What outlasts a restart, and what a station does with a journal that fails."""

import json
import shutil
import sqlite3
import threading
from contextlib import closing
from datetime import timedelta

import pytest

from opta_plugins import FileError
from opta_plugins.station import journal, journal_file, playback

FIRE = {"title": "B 2 Kellerbrand", "address": "Birkenweg 4, Senden", "units": ["FL Pfuhl 40/1", "Bauhof"]}


@pytest.fixture
def file(tmp_path):
    return tmp_path / "wache.sqlite"


def sql(file, statement):
    with closing(sqlite3.connect(file)) as database, database:
        return database.execute(statement).fetchall()


@pytest.fixture
def killed(station, hall, eventually, file, tmp_path):
    """Leaves the journal as a kill would: with one alarm heard, one playing and one waiting."""
    running = station()
    running.send(keyword="Ölspur")
    running.alarms(1)
    hall.free.clear()
    running.send(keyword="Wasserschaden")
    eventually(lambda: len(hall.heard) == 2)
    running.send(keyword="Türöffnung")
    shutil.copy(file, tmp_path / "at the kill")
    hall.free.set()
    running.alarms(3)
    running.stop()
    (tmp_path / "at the kill").replace(file)
    hall.sounds.clear()


def test_after_a_kill_only_what_was_not_heard_plays(killed, station, hall):
    running = station()
    assert running.send(keyword="Ölspur")["number"] == 4
    assert running.states(4) == ["played", "played", "played", "double"]
    assert [each.split(". ")[1].rstrip(".") for each in hall.heard] == ["Wasserschaden", "Türöffnung"]


@pytest.mark.parametrize("meanwhile", [[], ["Tragehilfe"]])
def test_a_file_that_cannot_be_read_at_first_loses_no_alarm(
    killed, station, hall, file, eventually, meanwhile
):
    with closing(sqlite3.connect(file)) as backup:
        backup.execute("BEGIN EXCLUSIVE")
        running = station()
        assert "locked" in running.health()["journal"]["problem"]
        for keyword in meanwhile:
            running.send(keyword=keyword)
    assert running.states(3) == ["played"] * 3
    heard = [each.split(". ")[1].rstrip(".") for each in hall.heard]
    assert heard == [*meanwhile, "Wasserschaden", "Türöffnung"]
    eventually(lambda: running.health()["status"] == "ok")
    assert sql(file, "SELECT count(*) FROM entries") == [(3,)]


def test_a_message_that_cannot_be_rebuilt_costs_no_alarm(killed, station, file):
    finding = json.dumps([["acme-retired", "info", ["Since {day:%d.%m.}", {"day": "2026-12-22"}]]])
    sql(file, f"UPDATE entries SET entry = json_set(entry, '$.findings', json('{finding}'))")
    assert station().states(3) == ["played"] * 3


def test_after_a_kill_only_the_alarm_that_may_have_caused_it_pauses(
    killed, station, file, eventually, monkeypatch
):
    monkeypatch.setattr(playback, "FIRST_PAUSE", 3600)
    monkeypatch.setattr(playback, "LONGEST_PAUSE", 3600)
    sql(file, "UPDATE entries SET entry = json_set(entry, '$.attempts', 5)")
    station()
    states = "SELECT json_extract(entry, '$.state') FROM entries ORDER BY number"
    eventually(lambda: sql(file, states) == [("played",), ("waiting",), ("played",)])


def test_a_late_alarm_is_said_with_its_time(killed, station, hall, monkeypatch):
    monkeypatch.setattr("opta_plugins.station.wording._LONG_WAIT", timedelta(0))
    station().alarms(3)
    assert [each.startswith("Verspätete Durchsage") and "Uhr" in each for each in hall.heard] == [True, True]


def test_what_is_of_no_more_use_is_listed_as_failed(killed, station, hall, monkeypatch):
    monkeypatch.setattr(playback, "USEFUL_FOR", timedelta(0))
    assert (station().states(3), hall.heard) == (["played", "failed", "failed"], [])


def test_the_list_is_the_same_after_a_restart_in_both_languages(station):
    running = station()
    for payload in (FIRE | {"date": 1797944700}, FIRE, FIRE | {"closed": True}, {"x": "\ud800"}):
        running.send(json.dumps(payload))
    running.alarms(4)

    def listed(client):
        alarms = [client.get(f"/v1/alarms?lang={lang}").json["alarms"] for lang in ("en", "de")]
        for each in (*alarms[0], *alarms[1]):
            for unsaid in (each["alarm"] or {}).get("unsaid", ()):
                del unsaid["value"]
        return alarms

    before = listed(running)
    running.stop()
    assert listed(station()) == before
    assert before[0] != before[1]


def test_the_file_is_its_owners_and_holds_nothing_private(station, file):
    file.touch(0o644)
    private = {"caller": "Erika Mustermann", "text": "Rauch. Anrufer: Herr Beispielhuber, Tel. 0171 2345678"}
    station().send(**FIRE, **private, **{"Frau Mustermann": "0171 2345678"})
    content = file.read_bytes()
    assert [word in content for word in (b"Birkenweg", b"Mustermann", b"huber", b"2345678")] == [1, 0, 0, 0]
    assert file.stat().st_mode & 0o777 == 0o600


def test_old_entries_leave_the_file_without_a_trace(station, file, eventually, monkeypatch):
    running = station()
    running.send(**FIRE)
    running.alarms(1)
    monkeypatch.setattr(journal, "KEPT_FOR", timedelta(0))
    eventually(lambda: b"Birkenweg" not in file.read_bytes())
    assert running.alarms() == []


@pytest.mark.parametrize(("setting", "files"), [("false", []), ("'alarme.db'", ["alarme.db"])])
def test_the_setting(station, tmp_path, setting, files):
    running = station("[alarms]", f"journal = {setting}")
    running.send(**FIRE)
    assert (running.states(1), running.health()["status"]) == (["played"], "ok")
    running.stop()
    assert [each.name for each in tmp_path.iterdir() if each.suffix != ".toml"] == files


@pytest.mark.parametrize(
    "damage",
    [lambda data: b"x" * 5000, lambda data: data[:5000], lambda data: data[:4096] + bytes(len(data) - 4096)],
    ids=["overwritten", "cut", "zeroed"],
)
def test_a_damaged_file_is_set_aside_and_reported(killed, station, file, damage):
    file.write_bytes(damaged := damage(file.read_bytes()))
    running = station()
    running.send(**FIRE)
    assert (running.states(1), running.health()["status"]) == (["played"], "degraded")
    assert "wache.sqlite was damaged" in running.health()["journal"]["problem"]
    assert file.with_name("wache.sqlite.damaged").read_bytes() == damaged
    assert sql(file, "SELECT number FROM entries") == [(1,)]


@pytest.mark.parametrize("change", ["'{'", "'[]'", "json_set(entry, '$.alarm.keyword', json('[]'))"])
def test_a_damaged_row_costs_no_other(killed, station, file, change):
    sql(file, f"UPDATE entries SET entry = {change} WHERE number = 2")
    running = station()
    assert [(each["number"], each["state"]) for each in running.alarms(2)] == [(1, "played"), (3, "played")]
    assert "damaged" in running.health()["journal"]["problem"]


@pytest.mark.parametrize("lose", [lambda file: file.unlink(), lambda file: file.write_bytes(b"x" * 5000)])
def test_a_file_that_is_lost_while_it_runs_is_written_anew(station, file, lose):
    running = station()
    running.send(keyword="Ölspur")
    running.alarms(1)
    running.parts.station.journal.wait_until_written()
    lose(file)
    running.send(**FIRE)
    assert sql(file, "SELECT number FROM entries ORDER BY number") == [(1,), (2,)]


@pytest.mark.parametrize("kind", ["later release", "another program", "no database"])
def test_a_file_that_is_not_our_journal_stays_as_it_is(killed, station, file, kind):
    sql(file, "PRAGMA user_version = 2" if kind == "later release" else "PRAGMA application_id = 0")
    if kind == "no database":
        file = file.with_name("fahrzeuge.csv")
        file.write_text("opta;place\n" * 100, encoding="utf-8")
    content = file.read_bytes()
    running = station("[alarms]", f"journal = '{file.name}'")
    running.send(**FIRE)
    assert (running.states(1), running.health()["journal"]["state"]) == (["played"], "failed")
    assert file.read_bytes() == content


@pytest.mark.parametrize("name", [".", "missing/wache.sqlite"])
def test_a_path_that_cannot_hold_a_journal_is_reported(station, tmp_path, name):
    running = station("[alarms]", f"journal = '{name}'")
    running.send(**FIRE)
    assert (running.states(1), running.health()["journal"]["state"]) == (["played"], "failed")
    with pytest.raises(FileError):
        journal_file.check(tmp_path / name)


def test_with_a_full_disk_it_plays_on_and_catches_up_later(station, file, eventually, monkeypatch):
    running, connect = station(), sqlite3.connect

    def full(*arguments):
        database = connect(*arguments)
        database.execute("PRAGMA max_page_count = 1")
        return database

    with monkeypatch.context() as patch:
        patch.setattr(sqlite3, "connect", full)
        running.send(**FIRE, text="Zufahrt über den Hof. " * 100)
        assert running.states(1) == ["played"]
        assert "disk is full" in running.health()["faults"][0]["problem"]
    eventually(lambda: running.health()["status"] == "ok")
    assert sql(file, "SELECT json_extract(entry, '$.state') FROM entries") == [("played",)]


def test_the_answer_waits_for_the_disk_but_not_for_one_that_hangs(station, hall, eventually, monkeypatch):
    monkeypatch.setattr(journal, "_PATIENCE_SECONDS", 0.2)
    running, is_back, write = station(), threading.Event(), journal_file.write
    eventually(lambda: running.health()["status"] == "ok")
    monkeypatch.setattr(journal_file, "write", lambda *arguments: is_back.wait(30) and write(*arguments))
    running.send(**FIRE)
    assert "does not answer" in running.health()["journal"]["problem"]
    running.send(keyword="Ölspur")
    assert running.states(2) == ["played", "played"]
    is_back.set()
    eventually(lambda: running.health()["status"] == "ok")
