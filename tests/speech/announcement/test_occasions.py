from dataclasses import replace

import pytest

from opta_plugins import Alarm, Host, Template, TemplateError
from speech.announcement import adapted

HOST = Host(discover=False)
ALARM = Alarm(
    keyword="Baum auf Straße",
    location="Birkenweg 4",
    units=["FL Ulm 40/1"],
    remarks="Fahrbahn frei",
    time="14:05",
    siren=False,
)
ESSENTIALS = "Baum auf Straße. Birkenweg vier. Für Florian Ulm vierzig eins."
TIME, END = "Alarmzeit vierzehn Uhr fünf.", "Ende der Durchsage."
DEFAULT, USERS = Template(), Template("Alarm für {units}! Sofort ausrücken: {keyword}", closing="")


def said(template=DEFAULT, alarm=ALARM, **occasion):
    return HOST.announce(alarm, template=adapted(template, alarm, **occasion)).text


def test_without_an_occasion_the_wording_stays():
    assert said(USERS) == HOST.announce(ALARM, template=USERS).text


def test_a_cancellation_calls_nobody():
    alarm = replace(ALARM, cancelled=True, siren=True)
    assert HOST.announce(alarm).text == f"Abbruch des Einsatzes. {ESSENTIALS} Fahrbahn frei. {TIME} {END}"
    assert HOST.announce(alarm, template=replace(USERS, cancelled="Storno")).text == (
        "Storno. Baum auf Straße. Für Florian Ulm vierzig eins."
    )
    assert said(alarm=alarm, update=True, short=True) == said(alarm=alarm, short=True) == said(alarm=alarm)
    assert said(USERS, alarm, late=True).startswith("Abbruch des Einsatzes. Verspätete Durchsage. Baum")


def test_a_cancellation_without_text_is_said_once():
    alarm = Alarm(keyword="Einsatzabbruch", cancelled=True)
    assert HOST.announce(alarm).text == f"Abbruch des Einsatzes. {END}"


def test_a_cancellation_needs_words():
    with pytest.raises(TemplateError, match="cancelled needs words"):
        Template(cancelled=" . ")


def test_an_alarm_that_is_said_again_says_so():
    assert said(again=True) == f"Ich wiederhole. {said()}"


def test_an_update_says_everything():
    assert said(update=True) == said().replace("Einsatz.", "Änderung zum Einsatz.")
    assert said(update=True, short=True) == said(update=True)
    assert said(USERS, update=True) == f"Änderung zum Einsatz. {said(USERS)}"


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"remarks": ""}, ESSENTIALS),
        ({}, f"{ESSENTIALS} Bemerkung beachten."),
        ({"remarks": "", "siren": True}, f"{ESSENTIALS} Mit Sondersignal."),
        ({"location": "", "units": [], "remarks": "Birkenweg 4"}, "Baum auf Straße. Birkenweg vier."),
    ],
)
def test_the_short_form(changes, words):
    assert said(alarm=replace(ALARM, **changes), short=True) == f"Einsatz. {words}"


@pytest.mark.parametrize("template", [DEFAULT, USERS, Template("{units}" + "." * 1990)])
@pytest.mark.parametrize("short", [False, True])
def test_a_late_alarm_has_its_time_once(template, short):
    words = said(template, late=True, short=short)
    assert words.startswith("Verspätete Durchsage.")
    assert words.count(TIME) == 1
