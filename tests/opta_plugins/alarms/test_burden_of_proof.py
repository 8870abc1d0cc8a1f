"""Nothing is cancelled, closed or left out on a word that has another sense too. All samples are made up."""

import pytest

from opta_plugins import NoAlarmError
from opta_plugins.station.config import Own
from opta_plugins.station.own_units import Membership

TEXT = "Stichwort: B 3\nStraße: Ring 4\nOrt: Senden\n"
OBJECT = {"keyword": "B 3", "street": "Ring 4", "city": "Senden"}


@pytest.mark.parametrize(
    "lines",
    [
        "Abbruch: Wand eingestürzt",
        "Abbruch:\nWand eingestürzt",
        "DLK:\nStorno",
        "Bemerkung: DLK:\nStorno",
        "Drehleiter:\nstorniert",
        "FL Au 30/1:\nStorno",
    ],
)
@pytest.mark.parametrize("form", ["{}\n" + TEXT, TEXT + "{}", "{}\nRing 4, Senden", "B 3 Ring 4\n{}"])
def test_a_collapse_or_one_vehicles_recall_cancels_nothing(host, form, lines):
    for payload in (form.format(lines), {**OBJECT, "text": lines}):
        alarm = host.read_alarm(payload)
        assert not alarm.cancelled
        assert lines.split()[-1] in alarm.keyword + alarm.remarks


@pytest.mark.parametrize("text", ["Abbruch: B 3 Ring 4", "Abbruch: Fehlalarm\n" + TEXT, TEXT + "Storno"])
def test_a_recall_of_all_cancels(host, text):
    assert host.read_alarm(text).cancelled


@pytest.mark.parametrize(
    "other",
    [
        {"callStatus": "completed"},
        {"notification_state": "finished"},
        {"customFields": [{"name": "Status", "value": "geschlossen"}]},
    ],
)
def test_a_closed_call_or_door_silences_nothing(host, other):
    assert host.read_alarm({**OBJECT, **other}).keyword == "B 3"
    assert host.read_alarm([{**OBJECT, **other}]).keyword == "B 3"


@pytest.mark.parametrize(
    "payload",
    [
        {**OBJECT, "incidentStatus": "completed"},
        {"fields": [{"name": key, "value": value} for key, value in {**OBJECT, "status": "closed"}.items()]},
    ],
)
def test_the_incidents_state_closes_it(host, payload):
    with pytest.raises(NoAlarmError):
        host.read_alarm(payload)


@pytest.mark.parametrize(
    ("bracket", "note"),
    [
        *((each, each) for each in ("mit FF Attenhofen", "Atemschutz", "FF Attenhofen", "4 AGT")),
        ("Atemschutz, 12:03", "Atemschutz"),
        *((each, "") for each in ("12:03", "Status 3", "alarmiert", "ID 4711", "HLF 20", "frei auf Wache")),
    ],
)
def test_a_bracket_behind_a_unit(host, bracket, note):
    alarm = host.read_alarm(f"{TEXT}Einsatzmittel: FL Senden 40/1 ({bracket})")
    assert (alarm.units, alarm.remarks) == (("FL Senden 40/1",), note and f"FL Senden 40/1: {note}")


def test_a_station_that_a_bracket_names_is_called(host):
    station = Membership(host, Own(units=("FL Attenhofen",), only=True))
    text = f"{TEXT}Einsatzmittel: FL Senden 40/1"
    assert station.is_for_others([], host.read_alarm(text))
    assert not station.is_for_others([], host.read_alarm(f"{text} (mit FF Attenhofen)"))


@pytest.mark.parametrize("line", ["Code: 4711", "Kanal: 463", "Einsatzplan: 12", "Schlüsselnummer: 7"])
def test_a_number_for_the_crew_is_said(host, line):
    assert host.read_alarm(TEXT + line).remarks == line


@pytest.mark.parametrize(
    ("remark", "said"),
    [
        ("Pat. Gscheidmaier, Alois", ""),
        ("Anrufer: Çağla Nur Öztürk", ""),
        ("Anrufer: Huber Nur Rauch", "Nur Rauch"),
    ],
)
def test_a_first_name_marks_the_whole_name(host, remark, said):
    assert host.read_alarm(f"{TEXT}Bemerkung: {remark}").remarks == said


def test_a_senders_surname_is_not_kept(host):
    assert host.read_alarm({**OBJECT, "von": "Brunner"}).unsaid == (("von", "private", ""),)
