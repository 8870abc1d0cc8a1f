"""Alarms over HTTP, MQTT and a poll, while the station is killed and its broker, voices and player fail.

The verdict rests on what the player has received, and not on the station's own list.
"""

import json
import logging
import random
import re
import threading
import time
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from http.client import HTTPException
from pathlib import Path
from typing import Any

import psutil
from service import GROWTH_LIMIT

from opta_plugins import Host

from .process import Station, alarm, station, wait_for
from .senders import AlarmList, Broker

ALARMS = 1000
ALARMS_PER_KILL = 50
# The rest of the alarms goes through one process, whose memory can then be seen to stay level.
SHARE_WITH_KILLS = 0.6
FAULT_SECONDS = 5
EXPECTED_FAULTS = {"mqtt error", "player error", "voice error", "voice warning", "directory warning"}
PLAYER = ["sh", "-c", "test -e player-dies && kill -9 $$; cat > sound; sleep 0.02; cat sound >> heard"]
DIRECTORY = "opta;place\n" + "".join(f"STFW BK {10_000 + number};Irxleben\n" for number in range(2000))
KILL = "«KILL»".encode()
UNREADABLE = "unreadable"


def varied(number: int) -> list[dict[str, Any]]:
    """An alarm, and for each tenth a near-double that must be heard too. Half of all are not urgent."""
    first = alarm(number) | {"date": int(time.time())}
    if number % 2:
        first |= {"title": "Baum auf Straße", "text": "Zufahrt über den Hof", "priority": False}
    if number % 10 != 3:
        return [first]
    street = f"Birkenweg {number}"
    one, other = [
        ({"address": f"{street}b, Senden"}, {}),
        ({}, {"priority": True}),
        ({"address": f"{street}, Senden Richtung Ulm"}, {"address": f"{street}, Ulm Richtung Senden"}),
        ({"address": f"{street}, Anlage 40118"}, {"address": f"{street}, Anlage 40977"}),
    ][number // 10 % 4]
    del first["id"]
    return [first | one, first | other | {"date": first["date"] + 1}]


def signature(words: str) -> str | None:
    """What tells an announcement from all others. None for one that broke off."""
    letters = re.sub(r"[\W_]", "", words)
    if "unlesbarerAlarm" in letters:
        return UNREADABLE
    # The short form has no closing words. If it is late, its time follows.
    if not re.search("(?:EndederDurchsage|Bemerkungbeachten(?:Alarmzeit.*Uhr.*)?)$", letters):
        return None
    return re.search("Birkenweg.*?(?=FürFlorian)", letters)[0] + "!" * ("MitSondersignal" in letters)


def count_heard(recording: bytes) -> tuple[Counter[str | None], Counter[str | None]]:
    """How often each announcement was heard to its end, and how often it was the last one before a kill."""
    heard, at_a_kill = Counter(), Counter()
    for life in recording.split(KILL):
        sounds = [re.findall("«([\\w ,.]+)»", each.decode(errors="replace")) for each in life.split(b"RIFF")]
        # A sound without words is the gong, which opens an announcement.
        announcements = " ".join(" ".join(words) or "|" for words in sounds).split("|")
        heard.update(map(signature, announcements))
        at_a_kill[signature(announcements[-1])] += 1
    del heard[None]
    return heard, at_a_kill


class Run:
    def __init__(self, folder: Path, running: Station, broker: Broker, listing: AlarmList) -> None:
        self.payloads: list[str] = []
        self.doubles = self.broken = self.kills = 0
        self.memory: list[int] = []
        self.journal: list[int] = []
        self.faults: set[str] = set()
        self._folder, self._running, self._broker = folder, running, broker
        self._ways = (lambda body: running.ask("/v1/alarms", body)[0] == 202, broker.took, listing.took)
        self._random = random.Random(1)

    def send_all(self, count: int) -> None:
        """Send each payload until it is accepted. The kills come at moments of their own."""
        kills = count // ALARMS_PER_KILL
        kills_at = {round(count * SHARE_WITH_KILLS * (each + 1) / kills) for each in range(kills)}
        faults = {round(count * share): fault for share, fault in self._faults().items()}
        for number in range(1, count + 1):
            faults.get(number, list)()
            if number in kills_at:
                threading.Timer(self._random.uniform(0, 0.3), self._kill).start()
            self._send(number)
            # The faults are to meet the alarms that are sent during them.
            wait_for(self._has_room, 0.02)
            with suppress(psutil.Error):
                self.memory.append(self._running.process.memory_info().rss)
            self.journal.append((self._folder / "station.sqlite").stat().st_size)

    def _send(self, number: int) -> None:
        payloads = list(map(json.dumps, varied(number)))
        for payload in payloads:
            wait_for(partial(self._ways[number % 3], payload))
        self.payloads += payloads
        if number % 5 == 0:
            wait_for(partial(self._ways[number // 15 % 3], payloads[0]))
            self.doubles += 1
        if number % 25 == 0:
            wait_for(partial(self._ways[number % 2], f'{{"{number}": ['))
            self.broken += 1

    def _faults(self) -> dict[float, Callable[[], object]]:
        """By the share of the alarms that is sent before each."""
        directory = self._folder / "directory.csv"

        def fail(*names: str) -> None:
            for file in map(self._folder.joinpath, names):
                file.touch()
                threading.Timer(FAULT_SECONDS, file.unlink, [True]).start()

        def write_half() -> None:
            directory.write_text(DIRECTORY[: len(DIRECTORY) // 2 + 5] + ';"')
            wait_for(lambda: self._running.health()["directory"]["error"])

        def restart_broker() -> None:
            threading.Thread(target=self._broker.restart).start()

        return {
            0.08: restart_broker,
            0.17: partial(fail, "first"),
            0.295: partial(fail, "player-dies"),
            0.415: partial(fail, "first", "second"),
            0.475: restart_broker,
            0.66: partial(fail, "first", "second"),
            0.72: write_half,
            0.75: partial(directory.write_text, DIRECTORY),
            0.8: partial(fail, "player-dies"),
            0.86: partial(fail, "first"),
            0.92: restart_broker,
        }

    def _kill(self) -> None:
        self._running.kill()
        with (self._folder / "heard").open("ab") as heard:
            heard.write(KILL)
        self.kills += 1
        self._running.start()

    def _has_room(self) -> bool:
        try:
            health = self._running.health()
        except (OSError, HTTPException):
            # The broker and the list get their alarms while the station is away, too.
            return True
        self.faults |= {f"{each['part']} {each['severity']}" for each in health["faults"]}
        return health["waiting"] < 10


def faults(folder: Path, count: int = ALARMS) -> bool:
    (folder / "directory.csv").write_text(DIRECTORY)
    # paho's publish.single logs an error after each message that it has sent.
    logging.getLogger("paho").setLevel(logging.CRITICAL)
    broker, listing = Broker(folder), AlarmList()
    settings = [
        "directory = 'directory.csv'",
        f"mqtt.port = {broker.port}",
        f"poll = {{url = '{listing.url}', seconds = 0.3}}",
        "voice.timeout = 1",
        f"output.command = {json.dumps(PLAYER)}",
    ]
    try:
        with station(folder, "\n".join(settings), "0") as running:
            wait_for(lambda: running.health()["sources"]["mqtt"]["state"] == "ok")
            run = Run(folder, running, broker, listing)
            run.send_all(count)
            # A source that is just back may still bring alarms.
            for _ in range(3):
                time.sleep(1)
                wait_for(lambda: running.health()["status"] == "ok" and running.is_idle())
    finally:
        broker.stop()
    return verdict(run, (folder / "heard").read_bytes())


def verdict(run: Run, recording: bytes) -> bool:
    host = Host(discover=False)
    sent = Counter(signature(host.announce(payload).text) for payload in run.payloads)
    assert len(sent) == len(run.payloads), "each alarm must have a signature of its own"
    sent[UNREADABLE] = run.broken
    heard, at_a_kill = count_heard(recording)
    lost, again = sent - heard, heard - sent
    without_cause = again - at_a_kill
    print(
        f"{len(run.payloads)} alarms with near-doubles, {run.doubles} doubles, {run.broken} broken payloads, "
        f"{run.kills} kills; faults seen: {', '.join(sorted(run.faults))}"
    )
    print(f"lost: {list(lost)}; heard twice: {again.total()}, of those without a kill: {list(without_cause)}")
    is_level = True
    for name, sizes in (("memory", run.memory), ("journal", run.journal)):
        tenth = len(sizes) // 10
        growth = max(sizes[-tenth:]) / max(sizes[-3 * tenth : -2 * tenth])
        print(f"{name} {max(sizes) / 1e6:.2f} MB, last tenth to eighth {growth:.2f}, limit {GROWTH_LIMIT}")
        is_level &= growth <= GROWTH_LIMIT
    return not lost and not without_cause and run.faults >= EXPECTED_FAULTS and is_level
