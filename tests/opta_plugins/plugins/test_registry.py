import pytest

from opta_plugins import Audio, CallName, Finding, Host, Opta, Part, hookimpl
from opta_plugins.plugins.builtin import built_in

PFUHL = "BYFW NU PFUHLHLF20 401"
SCHEME = 'format = 1\nname = "local"\nextends = "by"\nevidence = "unverified"\n'


def test_the_order_is_host_scheme_installed_ours(plugin, install, tmp_path):
    install("vendor", "@hookimpl\ndef opta_call_name():\n    return 'Florian Installiert 1'")
    scheme = tmp_path / "local.toml"
    scheme.write_text(SCHEME)
    own = [plugin(name, opta_call_name=lambda: "Florian Eigen 1") for name in ("Second", "First")]
    order = ["Second", "First", "local", "vendor", "by"]
    for count, expected in enumerate(order):
        host = Host(own, schemes=scheme, blocked=order[:count])
        assert host.resolve(PFUHL).plugin == expected
    origins = ["host", "host", "scheme", "installed", *("built-in" for _ in built_in())]
    assert [each.origin for each in host.plugins] == origins


def test_tryfirst_goes_ahead_of_the_hosts_plugins(plugin, install):
    install("eager", "@hookimpl(tryfirst=True)\ndef opta_place():\n    return 'Vorndorf'")
    assert Host([plugin(opta_place=lambda: "Eigendorf")]).resolve(PFUHL).place == "Vorndorf"


def test_trylast_goes_behind_ours(plugin):
    late = plugin(marks={"trylast": True}, opta_call_name=lambda: "Florian Zuletzt 1")
    assert Host([late]).resolve(PFUHL).plugin == "by"
    assert Host([late], blocked=[each.name for each in built_in()]).resolve(PFUHL).plugin == "Acme"


class Saarland:
    """A made-up rule."""

    @hookimpl
    def opta_call_name(self, opta, place):
        if opta.land != "SL":
            return None
        return CallName(
            (Part("keyword", "Florian"), Part("place", place or "Muster"), Part("number", opta.local))
        )

    @hookimpl
    def opta_read_name(self, name, land):
        return name._replace(unit_type="Musterwagen") if land == "SL" else None

    @hookimpl
    def opta_check(self, opta):
        return [Finding("muster-zero", "error", "No unit is 0")] if opta.local == "0" else None

    @hookimpl
    def opta_build(self, description):
        if description.land != "SL":
            return None
        return Opta.from_blocks(land="SL", organisation="FW", region="SB", local=description.number)


def test_a_vendor_adds_a_land():
    host = Host([Saarland], blocked="sl")
    unit = host.resolve(host.build(land="SL", number=22), zwo=True)
    assert (unit.call_name, unit.certainty, unit.plugin) == ("Florian Muster 22", "certain", "Saarland")
    assert (unit.spoken, unit.display(12)) == ("Florian Muster zwoundzwanzig", "FL Muster 22")
    assert host.resolve(unit.opta, band="2m").call_name == "Florentine Muster 22"
    assert host.resolve("Florian Muster 22/1", land="SL").unit_type == "Musterwagen"
    assert "muster-zero" in [finding.code for finding in host.resolve("SLFW SB 0".ljust(24)).findings]
    assert host.resolve(PFUHL) == Host().resolve(PFUHL)


def test_a_vendor_overrides_some_of_our_names(plugin):
    host = Host([plugin(opta_call_name=lambda opta: "Florian Reserve 1" if opta.ordinal == "9" else None)])
    assert host.resolve(PFUHL[:-1] + "9").call_name == "Florian Reserve 1"
    assert host.resolve(PFUHL).call_name == "Florian Pfuhl 40-1"


def test_only_places(plugin):
    unit = Host([plugin(opta_place=lambda: "Musterdorf")]).resolve(PFUHL)
    assert (unit.call_name, unit.certainty, unit.plugin) == ("Florian Musterdorf 40-1", "certain", "by")


def test_the_directory_outranks_plugins(plugin, tmp_path):
    directory = tmp_path / "fleet.csv"
    directory.write_text(f"opta,place,spoken,display\n{PFUHL},Listendorf,Liste eins,LISTE\n")
    answers = dict.fromkeys(("opta_place", "opta_speech", "opta_display"), lambda: "Musterdorf")
    unit = Host([plugin(**answers)], directory).resolve(PFUHL)
    assert (unit.place, unit.spoken, unit.display(16)) == ("Listendorf", "Liste eins", "LISTE")


def test_only_labels(plugin):
    unit = Host([plugin(opta_display=lambda width: "Süd HLF" if width >= 8 else None)]).resolve(PFUHL)
    assert [unit.display(8, charset=each) for each in ("unicode", "ascii", "pager")] == [
        "Süd HLF",
        "Sued HLF",
        "S}d HLF",
    ]
    assert (unit.display(4), unit.call_name) == ("40-1", "Florian Pfuhl 40-1")


def test_a_plugins_labels_stay_distinct(plugin):
    labels = Host([plugin(opta_display=lambda: "HLF")]).labels([PFUHL, PFUHL[:-1] + "2"], 13)
    assert labels == ["FL Pfuhl 40-1", "FL Pfuhl 40-2"]


def test_only_speech(plugin):
    host = Host([plugin(opta_speech=lambda: "Pfuhl, erstes Fahrzeug")])
    unit = host.resolve(PFUHL)
    assert (unit.call_name, unit.spoken) == ("Florian Pfuhl 40-1", "Pfuhl erstes Fahrzeug")
    assert "Pfuhl, erstes Fahrzeug" in host.announce({"units": [PFUHL]}).paused_text


def test_digits_in_a_plugins_speech_are_said(plugin):
    assert Host([plugin(opta_speech=lambda: "Pfuhl 40/1")]).resolve(PFUHL).spoken == "Pfuhl vierzig eins"


def test_only_a_lexicon_and_the_first_plugin_wins(plugin):
    first, second = {"Pfuhl": "Fuhl"}, {"Pfuhl": "Puhl", "XYA": "Musteralarm"}
    host = Host([plugin(opta_lexicon=lambda: first), plugin(opta_lexicon=lambda: second)])
    assert host.resolve(PFUHL).spoken == "Florian Fuhl vierzig eins"
    assert host.read("XYA in Pfuhl").text == "Musteralarm in Fuhl"


class Recorder:
    name = "recorder"

    def __init__(self):
        self.heard = []

    def speak(self, utterance, timeout):
        self.heard.append(utterance.paused_text)
        return Audio(b"\0\1" * 800, 8000)


def test_only_voices_which_are_asked_for_once_and_late(plugin):
    voice, asked = Recorder(), []
    host = Host([plugin(opta_voices=lambda: asked.append(True) or [voice])])
    unit = host.resolve(PFUHL)
    assert asked == []
    host.speak(unit.utterance)
    host.speak(unit.utterance)
    assert (voice.heard, asked) == (["Florian Pfuhl, vierzig, eins"] * 2, [True])


async def asynchronous():
    return "Musterdorf"


def generator():
    yield


@pytest.mark.parametrize(
    ("marks", "hooks", "reason"),
    [
        (None, {"opta_speech": lambda address: None}, "address"),
        (None, {"opta_plaec": lambda: None}, "no hook named opta_plaec"),
        (None, {"opta_speech": asynchronous}, "opta_speech is async"),
        ({"wrapper": True}, {"opta_speech": lambda: None}, "not a generator"),
        ({"hookwrapper": True}, {"opta_speech": generator}, "use wrapper=True"),
    ],
)
def test_a_plugin_with_a_faulty_hook_is_left_out_whole(plugin, marks, hooks, reason):
    faulty = plugin(marks=marks, **hooks)
    faulty.opta_call_name = staticmethod(hookimpl(lambda: "Florian Falsch 1"))
    host = Host([faulty])
    assert host.plugins[0].status == "failed"
    assert reason in host.plugins[0].error
    assert host.resolve(PFUHL).call_name == "Florian Pfuhl 40-1"
    assert [finding.code for finding in host.findings] == ["plugin-failed"]


def test_a_hook_of_a_later_release_may_be_optional(plugin):
    host = Host([plugin(marks={"optionalhook": True}, opta_later=lambda: 1, opta_place=lambda: "Musterdorf")])
    assert (host.resolve(PFUHL).place, host.findings) == ("Musterdorf", ())


def test_a_class_that_cannot_be_made_fails_to_load():
    class NeedsDatabase(Saarland):
        def __init__(self, database):
            self.database = database

    assert "database" in Host([NeedsDatabase]).plugins[0].error


def test_every_plugin_has_a_name_of_its_own(plugin):
    host = Host([plugin(name, opta_place=lambda: None) for name in ("Acme", "Acme", "by", "directory")])
    assert [each.name for each in host.plugins[:4]] == ["Acme", "Acme-2", "by-2", "directory-2"]


def test_blocking_one_of_ours_leaves_the_federal_name():
    host = Host(blocked=["by"])
    assert host.resolve(PFUHL).plugin == "bund"
    assert [each.name for each in host.plugins if each.status == "blocked"] == ["by"]


def test_with_every_plugin_blocked_a_unit_is_unresolved():
    unit = Host(blocked=[each.name for each in built_in()]).resolve(PFUHL)
    assert (unit.certainty, unit.plugin) == ("unresolved", "none")


def test_two_hosts_share_nothing(plugin):
    class Counting:
        count = 0

        @hookimpl
        def opta_place(self):
            self.count += 1
            return "Musterdorf" + "x" * self.count

    speaking = Host([plugin(opta_lexicon=lambda: {"Pfuhl": "Fuhl"}), object()], blocked=["bw"])
    one, other, plain = Host([Counting]), Host([Counting]), Host()
    assert one.resolve(PFUHL).place == other.resolve(PFUHL).place == "Musterdorfx"
    assert speaking.resolve(PFUHL).spoken == "Florian Fuhl vierzig eins"
    assert plain.resolve(PFUHL).spoken == "Florian Pfuhl vierzig eins"
    assert (plain.findings, {each.status for each in plain.plugins}) == ((), {"loaded"})
    one.clear_cache()
    assert (one.resolve(PFUHL).place, other.resolve(PFUHL).place) == ("Musterdorfxx", "Musterdorfx")
