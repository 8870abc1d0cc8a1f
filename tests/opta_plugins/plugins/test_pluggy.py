"""What a vendor who knows pluggy may expect."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from importlib.metadata import version

import pluggy
import pytest

import hostspecs
import opta_plugins
from opta_plugins import Finding, Host, OptionError, lazy

PFUHL = "BYFW NU PFUHLHLF20 401"


def watch(host):
    """Each hook that pluggy calls from now on, with its result."""
    calls = []
    host.plugin_manager.add_hookcall_monitoring(
        lambda *_: None, lambda outcome, hook, *_: calls.append((hook, outcome.get_result()))
    )
    return calls


def test_monitoring_sees_the_hooks_of_a_lookup_and_who_answered(plugin):
    host = Host([plugin(opta_place=lambda: "Musterdorf")], discover=False)
    calls = watch(host)
    host.resolve(PFUHL)
    assert [hook for hook, _ in calls] == ["opta_place", "opta_call_name", "opta_check"]
    results = dict(calls)
    assert results["opta_place"] == ("Acme", "Musterdorf")
    assert results["opta_call_name"].plugin == "by"
    assert [answer.plugin for answer in results["opta_check"]] == ["by", "bund"]


def test_tracing_names_the_plugin():
    host, lines = Host(discover=False), []
    host.plugin_manager.trace.root.setwriter(lines.append)
    host.plugin_manager.enable_tracing()
    host.resolve(PFUHL)
    assert "finish opta_call_name --> Answer(plugin='by'" in "".join(lines)


def test_the_specifications_work_in_a_plain_plugin_manager(plugin):
    manager = pluggy.PluginManager("opta")
    manager.add_hookspecs(hostspecs)
    manager.register(plugin(opta_place=lambda opta: opta.local.title(), opta_check=lambda: [])())
    manager.check_pending()
    assert manager.hook.opta_place(opta=hostspecs.Opta(PFUHL)) == "Pfuhl"
    assert manager.hook.opta_check(opta=hostspecs.Opta(PFUHL)) == [[]]
    assert set(vars(manager.hook)) == set(vars(Host().plugin_manager.hook))
    with pytest.raises(pluggy.PluginValidationError):
        manager.register(plugin(opta_place=lambda address: None)())


def test_the_version_is_that_of_the_distribution():
    assert opta_plugins.__version__ == version("opta-plugins")


@pytest.mark.parametrize("text", [PFUHL, "by fw nu pfuhl hlf20 40 1", "FL Pfuhl 40/1"])
def test_a_unit_is_finished_when_it_is_returned(text):
    host = Host(discover=False, land="BY")
    unit = host.resolve(text)
    calls = watch(host)
    assert unit.to_dict()["certainty"] == unit.certainty == unit.name.certainty
    assert unit.findings is unit.findings
    assert unit.utterance.text == unit.spoken
    assert calls == []


def test_a_typed_address_is_checked_once(plugin):
    checked = []
    unit = Host([plugin(opta_check=lambda opta: checked.append(opta))]).resolve("by fw nu pfuhl hlf20 40 1")
    assert checked.count(unit.opta) == 1


def test_a_failed_check_stays_with_its_unit_and_is_not_cached(plugin):
    answers = [[Finding("acme-old", "warning", "Retired")], None]
    host = Host([plugin(opta_check=lambda: answers.pop() or 1 / 0)])
    failed, later = host.resolve(PFUHL), host.resolve(PFUHL)
    assert [failed.findings[-1].code for _ in range(2)] == ["plugin-failed"] * 2
    assert later.findings[-1].code == "acme-old"
    assert host.resolve(PFUHL) is later


def test_the_cache_follows_the_plugins(plugin):
    host = Host([plugin("Old", opta_place=lambda: "Altdorf")], discover=False)
    assert host.resolve(PFUHL).place == "Altdorf"
    name = host.register(plugin("Old", opta_place=lambda: "Neudorf", opta_lexicon=lambda: {"Florian": "Flo"}))
    assert (name, host.plugins[0].name, host.plugins[0].origin) == ("Old-2", "Old-2", "host")
    assert host.resolve(PFUHL).spoken == "Flo Neudorf vierzig eins"
    host.unregister(name)
    assert host.resolve(PFUHL).spoken == "Florian Altdorf vierzig eins"
    assert name not in [each.name for each in host.plugins]


def test_registering_keeps_the_files_and_the_monitoring(plugin, tmp_path):
    lexicon, directory = tmp_path / "lexicon.csv", tmp_path / "directory.csv"
    lexicon.write_text("Florian;Flo\n")
    directory.write_text(f"opta,place\n{PFUHL},Listendorf\n")
    host = Host(directory=directory, lexicons=lexicon)
    lexicon.unlink(), directory.unlink()
    calls = watch(host)
    host.register(plugin(opta_check=lambda: []))
    assert host.resolve(PFUHL).spoken == "Flo Listendorf vierzig eins"
    assert dict(calls)["opta_check"][0].plugin == "Acme"


def test_a_plugin_that_is_registered_again_moves_to_the_front(plugin):
    first, second = (plugin(name, opta_place=lambda name=name: name)() for name in ("Adorf", "Bedorf"))
    host = Host([first, second])
    assert host.register(second) == "Bedorf"
    assert (host.resolve(PFUHL).place, host.plugins[1].name) == ("Bedorf", "Adorf")


def test_a_faulty_plugin_is_reported_until_it_is_unregistered():
    host = Host(discover=False)
    name = host.register(object())
    assert (host.plugins[0].status, host.findings[0].code) == ("failed", "plugin-failed")
    host.unregister(name)
    assert host.findings == ()
    with pytest.raises(OptionError, match="No plugin is named 'object'"):
        host.unregister(name)


def test_one_of_ours_can_be_unregistered():
    host = Host(discover=False)
    assert host.resolve(PFUHL).plugin == "by"
    host.unregister("by")
    assert host.resolve(PFUHL).plugin == "bund"


def test_plugins_may_come_and_go_beside_lookups(plugin):
    host, places = Host(discover=False), plugin(opta_place=lambda: "Musterdorf")
    with ThreadPoolExecutor(3) as threads:
        lookups = [threads.submit(lambda: {host.resolve(PFUHL).place for _ in range(2000)}) for _ in range(3)]
        for _ in range(30):
            name = host.register(places)
            assert host.resolve(PFUHL).place == "Musterdorf"
            host.unregister(name)
            assert host.resolve(PFUHL).place == "Pfuhl"
    assert all(each.result() <= {"Pfuhl", "Musterdorf"} for each in lookups)


def test_a_lookup_loads_one_land_and_no_other_feature():
    code = f"import sys; from opta_plugins.cli import main; main(['say', {PFUHL!r}]); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout.split()
    assert "opta_plugins.laender.by" in loaded
    features = ("laender.bw", "laender.ni", "alarms", "announcing", "directory", "tables", "labels")
    unwanted = {"speech.text", "speech.voices", *(f"opta_plugins.{name}" for name in features)}
    assert unwanted.intersection(loaded) == set()


def test_every_lazy_name_can_be_loaded():

    assert [name for name in lazy.MODULE_OF if not hasattr(lazy, name)] == []
