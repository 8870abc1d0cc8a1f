import contextvars
import subprocess
import sys
import threading
from types import SimpleNamespace

import pytest

from opta_plugins import BuildError, Host, OptionError
from opta_plugins.plugins import time_limit

PFUHL = "BYFW NU PFUHLHLF20 401"
LIMIT = 0.2


@pytest.fixture
def released():
    event = threading.Event()
    yield event
    event.set()


@pytest.fixture
def clock(monkeypatch):
    clock = SimpleNamespace(now=1000.0, monotonic=lambda: clock.now)
    monkeypatch.setattr(time_limit, "time", clock)
    return clock


def reasons(result):
    return [each.message.split("skipped: ")[1] for each in result.findings if each.code == "plugin-failed"]


@pytest.mark.parametrize("hook", ["opta_place", "opta_call_name", "opta_speech", "opta_check"])
def test_past_the_limit_the_next_plugin_answers(plugin, released, hook):
    unit = Host([plugin(**{hook: lambda: released.wait()})], hook_timeout=LIMIT).resolve(PFUHL)
    assert (unit.spoken, reasons(unit)) == ("Florian Pfuhl vierzig eins", ["no answer within 0.2 seconds"])


@pytest.mark.parametrize("before", [True, False])
def test_each_half_of_a_wrapper_has_the_limit(plugin, released, before):
    def wrapper():
        before and released.wait()
        yield
        released.wait()

    unit = Host([plugin("Acme", {"wrapper": True}, opta_call_name=wrapper)], hook_timeout=LIMIT).resolve(
        PFUHL
    )
    assert (unit.call_name, reasons(unit)) == ("Florian Pfuhl 40-1", ["no answer within 0.2 seconds"])


def test_a_generator_is_read_within_the_limit(plugin, released):
    def check():
        released.wait()
        yield

    unit = Host([plugin(opta_check=check)], hook_timeout=LIMIT).resolve(PFUHL)
    assert reasons(unit) == ["no answer within 0.2 seconds"]


def test_one_that_keeps_timing_out_is_skipped_and_tried_again(plugin, released, clock):
    asked = []
    hanging = plugin(opta_place=lambda: asked.append(1) or (released.wait() and "Musterdorf"))
    host = Host([hanging], hook_timeout=LIMIT)
    found = [reasons(host.resolve(PFUHL)) for _ in range(5)]
    assert (len(asked), found[-1]) == (3, ["it keeps timing out, and will be tried again later"])
    clock.now += 11 * LIMIT
    for _ in range(3):
        host.resolve(PFUHL)
    assert len(asked) == 4
    released.set()
    clock.now += 11 * LIMIT
    assert [host.resolve(PFUHL[:-1] + ordinal).place for ordinal in "12"] == ["Musterdorf"] * 2


def test_late_calls_that_are_far_apart_do_not_add_up(plugin, released, clock):
    host = Host([plugin(opta_place=lambda: released.wait())], hook_timeout=0.01)
    for _ in range(5):
        clock.now += 1
        assert reasons(host.resolve(PFUHL)) == ["no answer within 0.01 seconds"]


def test_answers_refusals_and_context_pass_through(plugin):
    def refuse():
        raise BuildError("Not in the master data")

    tenant = contextvars.ContextVar("tenant")
    tenant.set("Musterdorf")
    host = Host([plugin(opta_place=lambda: tenant.get(), opta_build=refuse)], hook_timeout=30)
    assert host.resolve(PFUHL).place == "Musterdorf"
    with pytest.raises(BuildError, match="master data"):
        host.build(land="BY")


def test_without_a_limit_a_hook_runs_in_the_callers_thread(plugin):
    host = Host([plugin(opta_place=lambda: threading.current_thread().name)])
    assert host.resolve(PFUHL).place == threading.current_thread().name


@pytest.mark.parametrize("seconds", [0, -1, float("nan"), float("inf"), "2"])
def test_a_bad_limit_is_refused(seconds):
    with pytest.raises(OptionError):
        Host(hook_timeout=seconds)


def test_the_process_ends_while_a_hook_hangs():
    code = (
        "import threading; from opta_plugins import Host, hookimpl\n"
        "class Hanging:\n @hookimpl\n def opta_place(self): threading.Event().wait()\n"
        f"print(Host([Hanging], hook_timeout=0.1).resolve({PFUHL!r}))"
    )
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, timeout=60)
    assert (done.returncode, done.stdout) == (0, "Florian Pfuhl 40-1\n")


def test_a_hanging_check_is_waited_for_once_in_a_units_json(plugin, released):
    asked = []
    host = Host([plugin(opta_check=lambda: asked.append(1) or released.wait())], hook_timeout=LIMIT)
    codes = [finding["code"] for finding in host.resolve(PFUHL).to_dict()["findings"]]
    assert (len(asked), codes.count("plugin-failed")) == (1, 1)
