import os
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from opta_plugins import Host
from opta_plugins.service.reloading import Watcher

OPTA = "STFW BK 12345HLF20   1"


def listing(*places):
    return "opta;call_name\n" + "".join(f"{OPTA};Florian {place} 46-1\n" for place in places)


class Station:
    """A host with a directory, whose watcher the test drives."""

    def __init__(self, file):
        self.file = file
        self.write(listing("Irxleben"))
        self.reported = []
        self.watcher = Watcher(file, self.reported.extend, interval=0.02)
        self.host = Host(directory=file, discover=False)

    def write(self, text):
        """By renaming, so that the file changes also where time stamps are coarse."""
        self.file.with_suffix(".new").write_text(text, encoding="utf-8")
        self.file.with_suffix(".new").replace(self.file)

    def place_after(self, polls):
        for _ in range(polls):
            self.watcher.poll(self.host)
        return self.host.resolve(OPTA).place


@pytest.fixture
def station(tmp_path):
    return Station(tmp_path / "fleet.csv")


def test_an_unchanged_file_is_not_read_again(station):
    assert (station.place_after(3), station.reported) == ("Irxleben", [])


def test_a_file_is_not_read_while_it_grows(station):
    with station.file.open("wb", buffering=0) as file:
        for piece in listing("Barleben Süd").encode().partition(b" S"):
            file.write(piece)
            assert station.place_after(1) == "Irxleben"
    assert station.place_after(1) == "Barleben Süd"
    assert [finding.code for finding in station.reported] == ["directory-reloaded"]


def test_a_file_of_the_same_size_and_time_is_noticed(station):
    before = station.file.stat()
    station.write(listing("Barleben"))
    os.utime(station.file, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert station.place_after(2) == "Barleben"


@pytest.mark.parametrize("broken", [listing("Barleben", "Ebendorf"), "", None])
def test_a_broken_or_missing_file_leaves_the_old_directory_and_is_reported_once(station, broken):
    if broken is None:
        station.file.unlink()
    else:
        station.write(broken)
    assert station.place_after(5) == "Irxleben"
    assert [finding.severity for finding in station.reported] == ["error"]
    station.write(listing("Barleben"))
    assert (station.place_after(2), station.watcher.state.error) == ("Barleben", None)


def test_a_locked_file_is_tried_again(station, monkeypatch):
    def locked(*_):
        raise PermissionError(13, "in use")

    station.write(listing("Barleben"))
    with monkeypatch.context() as patch:
        patch.setattr(Path, "open", locked)
        assert station.place_after(3) == "Irxleben"
    assert station.place_after(1) == "Barleben"


def test_an_unforeseen_failure_does_not_end_the_watch(station, monkeypatch):
    station.write(listing("Barleben"))
    with monkeypatch.context() as patch:
        patch.setattr(station.host, "reload", lambda: 1 / 0)
        assert station.place_after(2) == "Irxleben"
    assert station.watcher.state.error is not None
    station.write(listing("Ebendorf"))
    assert station.place_after(2) == "Ebendorf"


def test_the_service_reloads_without_dropping_a_request(station, serve, eventually):
    service = serve(station.host, station.watcher)
    done = threading.Event()

    def keep_asking():
        places = set()
        while not done.is_set():
            places.add(service.unit(OPTA)["place"])
        return places

    with ThreadPoolExecutor() as pool:
        asking = [pool.submit(keep_asking) for _ in range(2)]
        try:
            station.write(listing("Barleben"))
            eventually(lambda: service.unit(OPTA)["place"] == "Barleben")
            station.write(listing("Ebendorf", "Meitzendorf"))
            eventually(lambda: service.get("/health").json["status"] == "degraded")
            assert service.get("/health").json["directory"]["error"]["code"] == "bad-directory"
            assert service.unit(OPTA)["place"] == "Barleben"
            station.write(listing("Irxleben"))
            eventually(lambda: service.get("/health").json["status"] == "ok")
        finally:
            done.set()
    assert set().union(*(each.result() for each in asking)) == {"Irxleben", "Barleben"}
