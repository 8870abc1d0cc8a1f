"""Against a server of our own on loopback."""

import json
import threading
import time
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from opta_plugins import OptaError
from opta_plugins.station.fetching import fetch
from opta_plugins.station.sources.poll import PollSource

SECRET = "geheimer-schluessel"


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append((self.path, self.headers["Authorization"]))
        self.wfile.write(self.server.reply)

    def log_message(self, *arguments):
        pass


class Server(ThreadingHTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.url = f"http://127.0.0.1:{self.server_port}/api/v2/alarms?accesskey={SECRET}"
        self.asked = []
        self.lists()

    def answers(self, body, status=200):
        self.reply = b"HTTP/1.0 %d X\r\nContent-Length: %d\r\n\r\n%b" % (status, len(body), body)

    def lists(self, *alarms):
        items = {str(alarm["id"]): alarm for alarm in alarms} or []
        self.answers(json.dumps({"success": True, "data": {"items": items}}).encode())


@pytest.fixture
def server():
    with Server() as made:
        threading.Thread(target=made.serve_forever, args=(0.01,), daemon=True).start()
        yield made
        made.shutdown()


@pytest.fixture
def polled(station, server):
    """Polls once, and gives the states of the alarms that this has added."""
    running = station("[alarms]", "double_seconds = 0")

    def restart():
        once.source = PollSource(server.url, 1, running.parts.condition("poll"), running.parts.station)

    def once(*alarms):
        if alarms:
            server.lists(*alarms)
        known = len(running.states())
        once.source.poll()
        return running.states()[known:]

    once.station, once.restart = running, restart
    restart()
    return once


def alarm(number, age=0, **more):
    return {"id": number, "title": "Ölspur", "address": f"Ring {number}", "date": time.time() - age, **more}


def test_a_running_station_polls_and_hides_the_url(station, server, hall):
    running = station("[poll]", f"url = '{server.url}'", "seconds = 0.1")
    running.source("poll", "ok")
    server.answers(SECRET.encode(), 403)
    problem = running.source("poll", "failed")
    assert "403. Check the key" in problem
    server.lists(alarm(1))
    assert running.states(1) == ["played"]
    assert SECRET not in running.logged + json.dumps([problem, running.health(), running.alarms()])


def test_only_what_is_new_plays(polled):
    first, second, third = alarm(1, age=3000, units="FL Ay 44/1"), alarm(2, age=5), alarm(3)
    assert polled(first) == ["old"]
    assert polled(first | {"ts_update": 5}) == []
    assert polled(first | {"units": ""}) == ["old"]
    assert polled(third, second, first | {"units": ""}) == ["played", "played"]
    assert polled(first | {"units": "FL Pfuhl 40/1"}, second) == ["played"]
    assert polled(second | {"title": "THL 2"}) == ["played"]
    assert polled(second | {"title": "THL 2", "text": "Person im Wasser"}) == ["played"]


@pytest.mark.parametrize("age", [900, 7200])
def test_a_brigade_that_is_called_later_hears_it(polled, age):
    latest = alarm(2)
    polled(latest)
    assert polled(latest, alarm(1, age=age)) == ["played"]


def test_the_first_poll_plays_a_recent_alarm_that_the_journal_lacks(station, server, hall):
    settings = "[poll]", f"url = '{server.url}'", "seconds = 0.1", "[alarms]", "double_seconds = 0"
    heard, timeless = alarm(1), alarm(2, date=0)
    server.lists(heard, timeless)
    running = station(*settings)
    assert running.states(2) == ["played", "played"]
    running.stop()
    server.lists(heard, timeless, alarm(3, age=900), alarm(4, age=7200))
    assert station(*settings).states(4) == ["played", "played", "old", "played"]
    assert len(hall.heard) == 3


def test_an_alarm_that_leaves_the_list_is_closed_and_not_new_when_it_is_back(polled, server):
    first, second = alarm(1, age=5), alarm(2)

    def closed():
        return [each["closed"] for each in polled.station.alarms()]

    polled(first, second)
    assert (polled(second), closed()) == ([], [True, False])
    server.lists()
    assert (polled(), closed()) == ([], [True, True])
    assert (polled(first, second), closed()) == ([], [False, False])


NOTICES = [
    b"Bad Gateway",
    b"Gleich geht es weiter",
    b'{"success": false, "message": "Nicht angemeldet"}',
    b'{"message": "Wir sind gleich wieder da"}',
    b'{"detail": "Not authenticated"}',
    b"<form><input type=password></form>",
    b'<?xml version="1.0"?><Error><Code>AccessDenied</Code><Message>Denied</Message></Error>',
]


@pytest.mark.parametrize("has_answered", [True, False])
def test_a_servers_notice_is_a_fault_of_the_source(polled, server, has_answered):
    for notice in NOTICES:
        polled.restart()
        server.lists()
        if has_answered:
            polled()
        server.answers(notice)
        assert (polled(), polled(), polled.station.source("poll", "failed") is None) == ([], [], False), (
            notice
        )
    assert polled(alarm(1)) == ["played"]


@pytest.mark.parametrize("answer", [b"Kellerbrand", b'{"title": "Baum", "address": "Ring 4"}'])
def test_an_alarm_in_another_shape_is_no_notice(polled, server, answer):
    polled()
    server.answers(answer)
    assert polled() == ["played"]


@pytest.mark.parametrize(
    "answer", ["Baum auf Straße", "Tier in Not", '{"title": "Türöffnung"}', '{"text": "Wasser im Keller"}']
)
def test_a_bare_alarm_plays_as_the_first_answer(polled, server, answer):
    server.answers(answer.encode())
    assert polled() == ["played"]


@pytest.mark.parametrize("idle", ["OK", "Keine Einsätze", "Kein aktueller Einsatz.", "no alarms"])
def test_a_text_that_says_there_is_no_alarm_is_an_empty_list(polled, server, idle):
    states = []
    for answer in (idle, "Baum auf Straße", idle):
        server.answers(answer.encode())
        states.append(polled())
    assert (states, polled.station.source("poll", "ok")) == ([[], ["played"], []], None)


def test_the_first_alarm_need_not_have_the_shape_of_the_empty_list(polled, server):
    polled()
    server.answers(b'{"title": "Tragehilfe"}')
    assert polled() == ["played"]


def test_any_few_words_in_another_shape_than_the_alarms_are_a_notice(polled, server):
    polled(alarm(1))
    server.answers(b'{"message": "Einen Moment Geduld"}')
    assert (polled(), "notice" in polled.station.source("poll", "failed")) == ([], True)


def test_an_id_without_a_time_is_another_alarm_after_a_gap(polled, server, monkeypatch):
    system = alarm(40118, date=0)
    for gap_seconds, states in ((3600, ["played"]), (3600, []), (0, ["played"])):
        monkeypatch.setattr("opta_plugins.station.sources.poll._GAP_SECONDS", gap_seconds)
        server.lists()
        polled()
        assert polled(system) == states


def test_a_further_group_plays_and_a_counter_does_not(polled):
    first = alarm(1, group=[3], views=100_001)
    polled(first)
    assert polled(first | {"views": 100_002}) == []
    assert polled(first | {"group": [3, 4]}) == ["played"]


def test_a_new_alarm_is_found_behind_closed_ones_which_are_listed_once(polled):
    closed = [alarm(number, closed=True) for number in range(1, 251)]
    assert set(polled(*closed)) == {"no-alarm"}
    assert polled(*closed, alarm(251, age=60)) == ["played"]
    assert polled(alarm(251, closed=True), alarm(252)) == ["no-alarm", "played"]
    heard, row = polled.station.alarms()[-3:-1]
    assert (heard["closed"], row["reason"]["code"], row["alarm"]["location"]) == (True, "closed", "Ring 251")


def test_a_draft_plays_when_it_is_published(polled):
    draft = alarm(1, age=7200)
    assert (polled(draft | {"hidden": True}), polled()) == (["no-alarm"], [])
    assert polled(draft) == ["played"]


def test_a_senders_wrong_clock_loses_no_alarm(polled, server):
    assert polled() == []
    server.answers(b"", 503)
    polled()
    assert polled(alarm(1, age=7200)) == ["played"]


def test_after_a_long_outage_only_recent_alarms_play(polled):
    polled()
    polled.source._answered -= 7200
    assert polled(alarm(1, age=3600), alarm(2, age=60)) == ["old", "played"]


def test_an_earlier_alarm_that_comes_to_light_is_old(polled):
    polled()
    assert polled(alarm(1, age=-86_400)) == ["played"]
    assert polled(alarm(2)) == ["played"]
    assert polled(alarm(3, age=3600)) == ["old"]


def test_an_alarm_that_came_while_the_first_polls_failed_plays(polled, server):
    server.answers(b"", 503)
    polled()
    assert polled(alarm(1, age=3000), alarm(2, age=120)) == ["old", "played"]


def test_a_text_plays_again_after_a_quiet_time(polled, server):
    states = []
    for body in (b"", b"Probe Birkenweg 4", b"Probe Birkenweg 4", b"", b"Probe Birkenweg 4"):
        server.answers(body)
        states += polled()
    assert states == ["played", "played"]


def test_an_answer_that_turns_unreadable_is_announced_once(polled, server):
    polled()
    states = []
    for number in range(3):
        server.answers(b'{"x": %d}' % number)
        states += polled()
    assert states == ["played"]


def test_a_login_and_umlauts_in_the_url(server):
    fetch(server.url.replace("//", "//wache:a%40b@") + "ä b")
    assert server.asked == [(f"/api/v2/alarms?accesskey={SECRET}%C3%A4%20b", "Basic d2FjaGU6YUBi")]


@pytest.mark.parametrize(
    ("reply", "cause"),
    [
        (b"", "cannot be reached"),
        (SECRET.encode() + b"\r\n", "cannot be reached"),
        (b"HTTP/1.0 302 X\r\nLocation: nowhere:%b\r\n\r\n" % SECRET.encode(), "answers 302"),
        (b"HTTP/1.0 200 OK\r\nContent-Length: 99\r\n\r\nBrand", "broke off"),
        (b"HTTP/1.0 200 OK\r\n\r\n<!DOCTYPE html><p>Wartung", "web page"),
        (b"HTTP/1.0 200 OK\r\n\r\n" + b" " * 2_000_001, "larger than"),
    ],
    ids=range(6),
)
def test_a_failure_has_its_cause_and_no_secret(server, reply, cause):
    server.reply = reply
    with pytest.raises(OptaError, match=cause) as refusal:
        fetch(server.url)
    assert SECRET not in refusal.value.message


def test_a_server_that_hangs_is_given_up(monkeypatch):
    monkeypatch.setattr("opta_plugins.station.fetching._TIMEOUT_SECONDS", 0.1)
    with Server() as silent, pytest.raises(OptaError, match="cannot be reached"):
        fetch(silent.url)
