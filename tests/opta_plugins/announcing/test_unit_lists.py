import pickle
from collections import Counter
from dataclasses import replace

import pytest

from opta_plugins import Host, hookimpl

ADDRESS = "BYFW NU PFUHLHLF20 401  "
PAYLOAD = {"keyword": "B 3", "units": [ADDRESS, "FL Senden 30/1"]}
ONCE_EACH = {"place": 1, "call_name": 1, "check": 1, "read_name": 1, "speech": 2}


class Counting:
    """Answers nothing, and counts how often each hook is asked."""

    def __init__(self):
        self.asked = Counter()

    @hookimpl
    def opta_place(self):
        self.asked["place"] += 1

    @hookimpl
    def opta_call_name(self):
        self.asked["call_name"] += 1

    @hookimpl
    def opta_check(self):
        self.asked["check"] += 1

    @hookimpl
    def opta_read_name(self):
        self.asked["read_name"] += 1

    @hookimpl
    def opta_speech(self):
        self.asked["speech"] += 1


def as_a_station_does(host):
    alarm = host.read_alarm(PAYLOAD)
    return host.announce(replace(alarm, units=alarm.units[::-1]))


@pytest.mark.parametrize(
    "announce",
    [
        lambda host: host.announce(PAYLOAD),
        lambda host: host.announce(PAYLOAD, zwo=True, repeat=True, group=True),
        lambda host: host.announce(host.read_alarm(PAYLOAD)),
        as_a_station_does,
    ],
)
def test_each_hook_is_asked_once_for_each_unit(announce):
    plugin = Counting()
    said = announce(Host([plugin], discover=False)).text
    assert "Pfuhl vierzig eins" in said and "Senden dreißig eins" in said
    assert plugin.asked == ONCE_EACH


@pytest.mark.parametrize("joint", [", ", "; ", " und ", " "])
def test_names_in_one_entry_are_looked_up_once(joint):
    plugin = Counting()
    host = Host([plugin], discover=False, cache_size=0)
    alarm = host.read_alarm({"keyword": "B 3", "units": f"FL Pfuhl 40/1{joint}FL Senden 30/1"})
    host.announce(alarm)
    assert alarm.units == ("FL Pfuhl 40/1", "FL Senden 30/1")
    assert plugin.asked == {"read_name": 2, "speech": 2}


def test_other_options_and_a_reload_name_the_units_anew(tmp_path):
    directory = tmp_path / "fleet.csv"
    directory.write_text(f"opta,name\n{ADDRESS},Florian Altdorf 40/1\n")
    host = Host(directory=directory, discover=False)
    alarm = host.read_alarm(PAYLOAD)
    assert "Senden drei null eins" in host.announce(alarm, digits=True).text
    directory.write_text(f"opta,name\n{ADDRESS},Florian Neudorf 40/1\n")
    host.reload()
    assert "Neudorf" in host.announce(alarm).text


def test_an_alarm_that_was_read_can_be_pickled():
    alarm = Host(discover=False).read_alarm(PAYLOAD)
    assert pickle.loads(pickle.dumps(alarm)) == alarm


def test_a_unit_that_is_listed_twice_leaves_a_trace():
    alarm = Host(discover=False).read_alarm({"keyword": "B 3", "units": [ADDRESS, "FL Pfuhl 40/1"]})
    assert len(alarm.units) == 1
    assert ("units", "repeated", "FL Pfuhl 40/1") in alarm.unsaid
    said = Host(discover=False).announce(replace(alarm, units=["FL Ulm 1/44"] * 500, unsaid=()))
    assert [finding.code for finding in said.findings].count("said-once") == 1
