"""Eight threads that share a host give the same answers as one."""

import json
import random
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from opta_plugins import Host, OptaError, hookimpl
from opta_plugins.testing import sample_addresses

THREADS = 8
SITE = "STFW BK 12345"
LISTED = "BYFW NU PFUHLHLF20 402"
NAMES = [
    *map(str, sample_addresses()[::5]),
    "BYFW NU PFUHLHLF20 401",
    "byfw_nu_pfuhlhlf20_401",
    "BWDRKSHA12/83RTW     2",
    f"{SITE}HLF20   1",
    LISTED,
    LISTED + " A",
    "1000001",
    "FL Listendorf 40/2",
    "RK München-Land 62-14-2",
    "no name at all",
]


class Places:
    @hookimpl
    def opta_place(self, opta):
        return "Musterdorf" if opta.local == "01" else None

    @hookimpl(wrapper=True)
    def opta_call_name(self, opta):
        name = yield
        return name._replace(unit_type=opta.function)

    @hookimpl
    def opta_speech(self, opta):
        if opta and opta.land == "HB":
            raise OSError("no database")


def write_directory(path, place="Altdorf"):
    path.write_text(
        f"opta,call_name,place,issi\n{SITE},,{place},\n{LISTED},Florian Listendorf 40-2,,1000001\n"
    )
    return path


def answer(host, name):
    try:
        unit = host.resolve(name)
        return [
            unit.to_dict("de"),
            host.resolve(name, band="2m", zwo=True).spoken,
            host.announce({"keyword": "VU", "location": "Hauptstr. 12, 2. OG", "units": [name]}).paused_text,
            unit.display(20, 2, "ascii"),
        ]
    except OptaError as error:
        return error.code


def answers(host, seed=0):
    return {name: answer(host, name) for name in random.Random(seed).sample(NAMES, len(NAMES))}


def together(job, beside=()):
    """The job's result in each thread. What is ``beside`` it is repeated until they are all done."""
    ready, done = threading.Barrier(THREADS + len(beside), timeout=60), threading.Event()

    def work(number):
        ready.wait()
        return job(number)

    def repeat(action):
        ready.wait()
        action()
        while not done.is_set():
            action()

    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    with ThreadPoolExecutor(THREADS + len(beside)) as pool:
        repeating = [pool.submit(repeat, action) for action in beside]
        try:
            results = list(pool.map(work, range(THREADS)))
        finally:
            done.set()
            sys.setswitchinterval(interval)
    for each in repeating:
        each.result()
    return results


@pytest.fixture
def directory(tmp_path):
    return write_directory(tmp_path / "fleet.csv")


@pytest.fixture
def alone(directory):
    found = answers(Host([Places], directory))
    assert found["1000001"][0]["call_name"] == "Florian Listendorf 40-2"
    return found


@pytest.mark.parametrize("cache_size", [4, 32_768])
def test_sharing_a_host(directory, alone, cache_size):
    host = Host([Places], directory, cache_size=cache_size)
    assert together(lambda seed: answers(host, seed)) == [alone] * THREADS


def test_while_the_cache_is_cleared_and_the_directory_reloaded(directory, alone):
    host = Host([Places], directory)
    assert together(lambda seed: answers(host, seed), [host.clear_cache, host.reload]) == [alone] * THREADS


def test_no_old_answer_outlives_a_reload(directory):
    host, name = Host(directory=directory), f"{SITE}HLF20   1"

    def change_and_look(number):
        if number:
            return {host.resolve(name).place for _ in range(2000)}
        for place in ("Neudorf", "Altdorf") * 20:
            write_directory(directory, place)
            host.reload()
            assert host.resolve(name).place == place
        return set()

    assert set().union(*together(change_and_look, [host.clear_cache])) <= {"Altdorf", "Neudorf"}


def test_a_lookup_under_way_does_not_fill_the_new_cache():
    asked, cleared, places = threading.Event(), threading.Event(), ["Neudorf", "Altdorf"]

    class Slow:
        @hookimpl
        def opta_place(self):
            place = places.pop()
            asked.set()
            cleared.wait(60)
            return place

    host = Host([Slow])
    with ThreadPoolExecutor(1) as pool:
        early = pool.submit(host.resolve, LISTED)
        asked.wait(60)
        host.clear_cache()
        cleared.set()
    assert (early.result().place, host.resolve(LISTED).place) == ("Altdorf", "Neudorf")


def test_from_a_cold_start(directory, alone):
    """In a new process the threads race for every lazy import and table."""
    done = subprocess.run([sys.executable, __file__, str(directory)], capture_output=True, timeout=300)
    assert done.returncode == 0, done.stderr.decode()
    assert json.loads(done.stdout) == [alone] * THREADS


if __name__ == "__main__":
    cold = Host([Places], sys.argv[1])
    print(json.dumps(together(lambda seed: answers(cold, seed))))
