"""The hook for alarm formats, an alarm's units, and the lenient host."""

import pytest

from opta_plugins import Alarm, AlarmError, Host, NoAlarmError, OptaError, hookimpl
from opta_plugins.testing import check_plugin


class Acme:
    @hookimpl
    def opta_read_alarm(self, payload):
        if payload == "ACME end":
            raise NoAlarmError("The incident has ended")
        if isinstance(payload, str) or not payload.get("Acme"):
            return None
        return Alarm(keyword=payload["Acme"], units="Zug 1; Zug 2", time="2026-12-22 14:05")


def test_a_plugins_format():
    host = Host([Acme], discover=False)
    alarm = host.read_alarm(b'{"Acme": "B2", "keyword": "other"}')
    assert (alarm.format, alarm.keyword, alarm.units) == ("Acme", "B2", ("Zug 1", "Zug 2"))
    assert alarm.time.isoformat() == "2026-12-22T14:05:00+01:00"
    assert host.read_alarm("B3").keyword == "B3"
    with pytest.raises(NoAlarmError, match="ended"):
        host.announce("ACME end")


@pytest.mark.parametrize(
    "answer", [lambda: 1 / 0, lambda: "B2", Alarm, lambda: Alarm(keyword="a", findings=[1])]
)
def test_a_failing_plugin_does_not_stop_the_alarm(answer):
    class Failing:
        @hookimpl
        def opta_read_alarm(self):
            return answer()

    said = Host([Failing], discover=False).announce({"keyword": "B3"})
    assert (said.text, said.findings[0].code) == ("Einsatz. B drei. Ende der Durchsage.", "plugin-failed")


def test_our_formats_are_a_plugin_like_any_other():
    with pytest.raises(AlarmError):
        Host(discover=False, blocked="alarms").read_alarm({"keyword": "B3"})


def test_the_vendors_check_covers_the_hook():
    class Careless:
        @hookimpl
        def opta_read_alarm(self, payload):
            return Alarm(keyword=payload["Acme"])

    check_plugin(Acme, laender=None, payloads={"Acme": "B2"})
    with pytest.raises(AssertionError, match="answered no sample"):
        check_plugin(Acme, laender=None)
    with pytest.raises(AssertionError, match="opta_read_alarm: raised"):
        check_plugin(Careless, laender=None, payloads=[{"Acme": "B2"}])


@pytest.mark.parametrize("joint", [", ", ",", ";", "\n", " | ", " + ", " ", " und ", " / ", "\t"])
def test_a_list_in_one_string_loses_no_unit(host, joint):
    names = [f"FL Senden {number}/1" for number in range(10, 40)]
    assert host.read_alarm({"units": joint.join(names)}).units == tuple(names)
    assert host.announce(Alarm(units=joint.join(names))).text == host.announce(Alarm(units=names)).text


@pytest.mark.parametrize("unit", ["FL Senden 40/1, Gruppenführer", "Bauhof (Kran, Mulde)", "LKW 7,5 t"])
def test_a_comma_within_one_unit(host, unit):
    assert host.read_alarm({"units": unit}).units == (unit,)


def test_a_unit_is_said_once_however_it_is_written(host):
    units = ["BYFW NU PFUHLHLF20 401", "Florian Pfuhl 40-1", "FL Pfuhl 40/1", "Bauhof?", "BAUHOF?"]
    assert host.read_alarm({"units": units}).units == (units[0], "Bauhof?")
    assert host.announce(Alarm(units=units)).text.count("Pfuhl") == 1


@pytest.mark.parametrize(
    ("setting", "content", "code"),
    [
        ("lexicons", 'format = 1\n[places\nAu = "Aue"', "bad-lexicon"),
        ("schemes", "format = 1\nland = 7", "bad-scheme"),
        ("layouts", "format = 2", "bad-layout"),
        ("directory", "\0\1\2" * 50, "bad-"),
    ],
)
@pytest.mark.parametrize("exists", [True, False])
def test_a_lenient_host_goes_on_without_a_faulty_file(tmp_path, setting, content, code, exists):
    path = tmp_path / ("broken.csv" if setting == "directory" else "broken.toml")
    if exists:
        path.write_text(content)
    with pytest.raises(OptaError):
        Host(discover=False, **{setting: path})
    host = Host(discover=False, lenient=True, **{setting: path})
    assert {(each.code[: len(code)], "broken" in each.message) for each in host.findings} == {(code, True)}
    assert "Pfuhl vierzig eins" in host.announce({"units": "FL Pfuhl 40/1"}).text


def test_a_directory_that_turns_up_later_is_used(tmp_path):
    path = tmp_path / "fleet.csv"
    host = Host(directory=path, discover=False, lenient=True)
    path.write_text("issi;call_name\n6123401;Florian Au 44/1")
    host.reload()
    path.unlink()
    with pytest.raises(OptaError):
        host.reload()
    assert (host.resolve("6123401").call_name, host.findings) == ("Florian Au 44/1", ())
