from types import SimpleNamespace

import pytest

from opta_plugins import Host
from opta_plugins.cli import main
from opta_plugins.plugins import failures

PFUHL = "BYFW NU PFUHLHLF20 401"


@pytest.fixture
def clock(monkeypatch):
    clock = SimpleNamespace(now=1000.0, monotonic=lambda: clock.now)
    monkeypatch.setattr(failures, "time", clock)
    return clock


@pytest.fixture
def database():
    return {}


@pytest.fixture
def host(plugin, database):
    return Host([plugin(opta_place=lambda: database["place"])], discover=False)


@pytest.mark.parametrize(
    "ask",
    [
        lambda host: host.announce({"keyword": "B3", "units": [PFUHL]}),
        lambda host: host.announce({"keyword": "B3", "remarks": f"mit {PFUHL}"}),
        lambda host: host.status(PFUHL, 3),
        lambda host: host.read(f"Einsatz für {PFUHL}"),
        lambda host: host.labels([PFUHL], 20)[0],
        lambda host: host.resolve(PFUHL).display(20),
    ],
)
def test_every_result_carries_the_findings_of_its_units(host, ask):
    assert {"plugin-failed", "place-inferred"} <= {finding.code for finding in ask(host).findings}


@pytest.mark.parametrize(
    "command",
    [
        ["say", PFUHL],
        ["read", f"Einsatz für {PFUHL}"],
        ["status", PFUHL, "3"],
        ["display", PFUHL, "--width", "20"],
        ["announce", "--keyword", "B3", "--unit", PFUHL],
    ],
)
def test_each_command_reports_it_once(install, capsys, command):
    install("sites", "@hookimpl\ndef opta_place():\n    raise OSError('no database')")
    assert main(command) == 0
    assert capsys.readouterr().err.count("no database") == 1


@pytest.mark.parametrize("hook", ["opta_place", "opta_call_name", "opta_speech", "opta_display"])
@pytest.mark.parametrize("empty", ["", "  "])
def test_an_empty_string_is_no_answer(plugin, hook, empty):
    unit = Host([plugin(**{hook: lambda: empty})]).resolve(PFUHL)
    label = unit.display(20)
    assert (unit.spoken, label) == ("Florian Pfuhl vierzig eins", "Florian Pfuhl 40-1")
    assert [finding.code for finding in label.findings] == ["place-inferred"]


def test_a_failure_is_logged_once_a_minute(host, clock, caplog):
    for _ in range(50):
        host.resolve(PFUHL)
    assert [bool(record.exc_info) for record in caplog.records] == [True]
    clock.now += 61
    host.resolve(PFUHL)
    assert len(caplog.records) == 2
    assert "49 more times" in caplog.records[1].getMessage()


def test_a_failure_holds_for_a_minute_and_until_the_hook_has_worked(host, database, clock):
    assert host.failures == ()
    host.resolve(PFUHL)
    clock.now += 600
    assert [finding.code for finding in host.failures] == ["plugin-failed"]
    host.resolve(PFUHL)
    database["place"] = "Musterdorf"
    host.resolve(PFUHL)
    assert len(host.failures) == 1
    clock.now += 61
    assert host.failures == ()
