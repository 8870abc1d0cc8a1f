"""Files that users have stored open in every later release. So the files in formats/ never change."""

import shutil
from pathlib import Path

import pytest

from opta_plugins import Alarm, Host, Template, translate
from opta_plugins.station import journal_file
from opta_plugins.station.assembly import Assembly
from opta_plugins.station.config import Alarms, Http, Mqtt, Own, Poll, Speech, Voice, read_file

FIRST = Path(__file__).with_name("formats") / "1"


def test_directory():
    host = Host(directory=FIRST / "directory.csv", discover=False)
    unit = host.resolve("6123401")
    assert (unit.call_name, unit.spoken) == ("Florian Unterföhring 40-1", "Florian Föhring vierzig eins")
    assert (unit.opta, unit.display(10), host.findings) == ("BYFW M# UNTIGHLF20 401  ", "UFÖ HLF", ())
    assert host.resolve("STFW HZ 55001TSF     1").call_name == "Florian Thale 47 1"
    assert host.resolve("BYFW NU AU   TSF   441 M").call_name == "Florian Au 44-1-Maschinist"
    assert host.resolve("BYFW NU AUFHMTSF   441").place != "Au"


@pytest.mark.parametrize("name", ["lexicon.toml", "lexicon-german.toml", "lexicon.csv", "lexicon.xlsx"])
def test_lexicon(name):
    host = Host(lexicons=FIRST / name, long_types=True, discover=False)
    assert (
        host.read("B3 Soest GMA ULF").text
        == "Brand Stufe drei Sohst Gefahrenmeldeanlage Universallöschfahrzeug"
    )


def test_schemes():
    host = Host(schemes=[FIRST / "edition.toml", FIRST / "local-rule.toml"], discover=False)
    assert host.resolve("BWFW S  1    GWDROHNE1").call_name == "Florian Stuttgart 1/69-1"
    assert host.resolve("NWFW SO SOE02HLF20   1").spoken == "Florian Soest null zwei sechsundvierzig eins"


def test_layout():
    host = Host(layouts=FIRST / "layout.toml", discover=False)
    alarm = host.read_alarm("ILS Musterkreis/4711/B2/MST/Ring/4/Mustermann/Zug 1/Rauch")
    assert (alarm.keyword, alarm.location, alarm.units) == ("B2", "Ring 4, Musterstadt", ("Zug 1",))
    assert (alarm.remarks, alarm.id) == ("Rauch", "4711")


def test_template():
    alarm = Alarm(
        keyword="Brand", location="Au", units=["Christoph 1"], remarks="Eilt", time="14:05", siren=True
    )
    said = Host(discover=False).announce(alarm, template=Template.load(FIRST / "template.toml"), repeat=True)
    once = "Brand in Au. Für Christoph eins. Eilt. Um vierzehn Uhr fünf. Mit Horn."
    assert said.text == f"{once} Noch einmal. {once} Ende."


def test_station():
    file, findings = read_file(FIRST / "station.toml")
    assert (findings, file.land, file.directory) == ([], "BY", FIRST / "directory.csv")
    assert (file.lexicon, file.template) == ((FIRST / "lexicon.toml",), FIRST / "template.toml")
    assert (file.scheme[1], file.layout) == (FIRST / "local-rule.toml", (FIRST / "layout.toml",))
    assert file.http == Http("127.0.0.1", 8112, "ein-token-fuer-die-wache")
    topics = ("alarm/#", "fe2/+/alarm")
    assert file.mqtt == Mqtt("127.0.0.1", 8883, topics, "wache", "geheim", True, FIRST / "ca.crt")
    assert file.poll == Poll("http://127.0.0.1:8113/alarms?accesskey=geheim", 20)
    assert (file.own, file.alarms) == (Own(("FL Unterföhring",), ("1234567",), True), Alarms(600, 20, True))
    assert file.speech == Speech(True, True, True, False, True, FIRST / "gong.wav")
    server = ("127.0.0.1", 10200)
    assert file.voice == Voice("de_DE-thorsten-medium", server, "de_DE-thorsten-high", 0.9, False, 5)
    assert file.output.command == ("aplay", "-q")


def test_a_station_takes_alarms_with_that_file(tmp_path):
    folder = shutil.copytree(FIRST, tmp_path / "wache")
    station = Assembly(folder / "station.toml", list, discover=False).station
    station.resume()
    units = ("6123401", "FL Senden 30/1", "Florian Unterföhring 40/1")
    entries = [station.receive("http", {"keyword": "Brand", "units": [unit]})[0] for unit in units]
    station.journal.close()
    assert [each.state for each in entries] == ["waiting", "not-ours", "double"]
    assert (station.journal.condition.state, (folder / "station.sqlite").exists()) == ("ok", True)


def test_journal(tmp_path):
    entries, notes, is_whole = journal_file.read(Path(shutil.copy(FIRST / "journal.sqlite", tmp_path)), str)
    assert (is_whole, notes) == (True, {"poll": {"5f0c1d2e3a4b6978": "0a1b2c3d4e5f6071"}})
    assert [(each.number, each.source, each.state, each.reason.code) for each in entries] == [
        (1, "http", "played", "new"),
        (2, "mqtt", "double", "double"),
        (3, "http", "played", "update"),
        (4, "poll", "no-alarm", "closed"),
        (5, "mqtt", "not-ours", "not-ours"),
        (6, "stdin", "playing", "unreadable"),
        (7, "http", "waiting", "new"),
    ]
    update, unreadable, waiting = entries[2], entries[5], entries[6]
    assert (update.update_of, update.new_units, update.closed) == (1, ("FL Senden 30/1",), True)
    assert (update.alarm.id, update.alarm.siren, update.at.timestamp()) == ("4711", True, 1797944700)
    assert (update.details["location"], unreadable.alarm) == ("Birkenweg 4, Senden", None)
    assert translate(entries[3].findings[0].message, "de") == "Der Absender hat ihn abgeschlossen"
    said = Host(discover=False).announce(waiting.alarm).text
    assert all(
        words in said for words in ("Türöffnung", "Ringstraße sieben", "Bauhof", "vierzehn Uhr zwanzig")
    )
