import itertools
import sqlite3
import subprocess
import sys
from contextlib import closing

import pytest

from opta_plugins import BuildError, CallName, Description, Finding, Opta, OptionError, Part, hookimpl
from opta_plugins.testing import check_plugin, sample_addresses

OURS = "STFW BK 54321HLF20   1"
NAME = CallName((Part("keyword", "Florian"), Part("number", "40"), Part("number", "11", "-")))
UNIT = Description(land="ST", organisation="FW", region="BK", local="54321", type="HLF 20", ordinal="1")


def plugin(**hooks):
    return type("Acme", (), {name: staticmethod(hookimpl(function)) for name, function in hooks.items()})


def report(tried, laender="ST", **given):
    with pytest.raises(AssertionError) as failure:
        check_plugin(tried, laender=laender, **given)
    return str(failure.value)


def is_ours(opta):
    return opta is not None and opta.land == "ST"


def built(description, **blocks):
    fields = {"land": "ST", "organisation": "FW", "region": "BK", "local": "54321", "function": "HLF20"}
    return Opta.from_blocks(**{**fields, "ordinal": "1", **blocks}) if description == UNIT else None


class Sound:
    @hookimpl
    def opta_place(self, opta):
        return "Musterdorf" if is_ours(opta) and opta.local == "54321" else None

    @hookimpl
    def opta_call_name(self, opta):
        return NAME if is_ours(opta) else None

    @hookimpl
    def opta_read_name(self, name, land):
        return name._replace(unit_type="Löschfahrzeug") if land == "ST" else None

    @hookimpl
    def opta_adapt(self, name, land):
        return name if land == "ST" else None

    @hookimpl
    def opta_display(self, opta, width):
        return "FL 40-11" if is_ours(opta) and width >= 8 else None

    @hookimpl
    def opta_speech(self, opta):
        return "Florian vierzig, zwölf" if is_ours(opta) else None

    @hookimpl
    def opta_check(self, opta):
        return [] if is_ours(opta) else None

    @hookimpl
    def opta_build(self, description):
        if description.land == "ST" and description != UNIT:
            raise BuildError("Not in the master data")
        return built(description)

    @hookimpl
    def opta_lexicon(self):
        return {"B3": "Brand Stufe 3"}


@pytest.mark.parametrize("tried", [Sound, Sound()])
def test_a_sound_plugin_passes(tried):
    assert check_plugin(tried, laender=["st"], samples=OURS, descriptions=[UNIT]) is None


def test_a_report_names_the_hook_the_address_and_the_fix():
    tried = plugin(opta_place=lambda opta: "Musterdorf" if opta.local == "54321" else None)
    assert report(tried, samples=[OURS]) == (
        "The plugin Acme breaks the contract:\n"
        "- opta_place: answered 'Musterdorf' for Opta('BUFW BK 54321HLF20   1  ') (and 31 more)\n"
        "  Fix: Test the Land first and return None for others, or add the Land to laender."
    )


@pytest.mark.parametrize(
    "hook", ["place", "call_name", "read_name", "adapt", "display", "speech", "check", "build"]
)
def test_every_hook_must_pass_on_other_laender(hook):
    lines = report(plugin(**{f"opta_{hook}": lambda: [] if hook == "check" else "X"})).splitlines()
    assert any(
        what.startswith(f"- opta_{hook}: answered") and "Test the Land first" in fix
        for what, fix in itertools.pairwise(lines)
    )


def test_a_refusal_for_another_land_is_a_failure():
    def refuse():
        raise BuildError("No")

    assert "raised BuildError: No for Description(land='BU'" in report(plugin(opta_build=refuse))


@pytest.mark.parametrize(
    "hook",
    ["place", "call_name", "read_name", "adapt", "display", "speech", "check", "build", "lexicon", "voices"],
)
def test_every_hook_must_answer_with_its_type(hook):
    assert f"- opta_{hook}: expected " in report(plugin(**{f"opta_{hook}": lambda: 42}), None)


@pytest.mark.parametrize(
    ("answer", "expected"),
    [
        (NAME._replace(parts=list(NAME.parts)), "as tuples"),
        (NAME._replace(certainty="inferred"), "Add a Finding"),
        (CallName((Part("keyword", "Florian", spoken=""),)), "silent"),
        (CallName((Part("place", "A&B", spoken="A & B"),)), "has '&' in Part("),
        (CallName((Part("place", "Musterdorf"),)), "Use the argument place"),
    ],
)
def test_call_names_that_a_host_would_take_but_are_flawed(answer, expected):
    assert expected in report(plugin(opta_call_name=lambda: answer), None)


@pytest.mark.parametrize(("words", "sign"), [("Florian 40", "4"), ("vierzig/eins", "/"), ("eins ²", "²")])
def test_speech_holds_no_digit_or_symbol(words, sign):
    assert f"opta_speech: has {sign!r}" in report(plugin(opta_speech=lambda: words), None)


@pytest.mark.parametrize(
    ("label", "expected"),
    [
        (lambda: "FL 40-11", "width=7, lines=1"),
        (lambda width: "München" if width >= 7 else None, "width=7, lines=1, charset='ascii'"),
        (lambda: "A\nB", "lines=1"),
        (lambda width: "FL 40-11"[:width], "cut 'FL 40-11' to 'FL 40-1'"),
    ],
)
def test_labels_fit_and_keep_their_numbers(label, expected):
    assert expected in report(plugin(opta_display=label), None)


def test_an_exception_is_reported_with_its_line():
    found = report(plugin(opta_check=lambda opta: [] if is_ours(opta) and int(opta.ordinal) else None))
    assert "opta_check: raised ValueError" in found
    assert f"at {__file__}:" in found


def test_an_exit_is_reported():
    assert "raised SystemExit" in report(plugin(opta_place=lambda: sys.exit(1)))


@pytest.mark.parametrize("hook", ["opta_speech", "opta_display", "opta_adapt"])
def test_written_names_have_no_address(hook):
    found = report(plugin(**{hook: lambda opta: opta.land and None}))
    assert f"{hook}: raised AttributeError" in found
    assert "opta=None" in found


def test_a_known_address_is_varied():
    tried = plugin(opta_place=lambda opta: f"Wache {int(opta.ordinal)}" if opta[:13] == OURS[:13] else None)
    assert "raised ValueError" in report(tried, samples=[OURS])


def test_a_known_written_name_reaches_the_plugin():
    tried = plugin(opta_speech=lambda name: "Florian Sohst" if name.place == "Soest" else None)
    assert "answered no sample" in report(tried, "NW")
    check_plugin(tried, laender="NW", samples=["Florian Soest 1/44"])


def test_a_hook_that_never_answers_has_not_been_checked():
    assert "opta_place: answered no sample" in report(Sound)


def test_answers_do_not_change():
    count = itertools.count()
    assert "the host caches it" in report(plugin(opta_place=lambda: f"Wache {next(count)}"), None)


@pytest.mark.parametrize("blocks", [{"ordinal": "2"}, {"land": "SN"}, {"organisation": "RD"}])
def test_a_built_address_reads_back(blocks):
    tried = plugin(opta_build=lambda description: built(description, **blocks))
    assert f"whose {next(iter(blocks))} reads back as" in report(tried, descriptions=[UNIT])


def test_a_built_address_passes_the_checks():
    tried = plugin(opta_build=lambda description: built(description, local="ABC"))
    assert "the host refused Description(land='ST'" in report(tried, descriptions=[UNIT])


class Unmarked(Sound):
    def opta_lexicon(self):
        return {}


class NeedsArguments(Sound):
    def __init__(self, database):
        self.database = database


@pytest.mark.parametrize(
    ("tried", "expected"),
    [
        (object(), "no function marked with @hookimpl"),
        (plugin(opta_plaec=lambda: None), "no hook named opta_plaec"),
        (plugin(opta_place=lambda address: None), "address"),
        (NeedsArguments, "a class must need no arguments"),
        (Unmarked, "opta_lexicon: is never called"),
        ("not-installed", "[project.entry-points.opta]"),
    ],
)
def test_the_plugin_must_load(tried, expected):
    assert expected in report(tried)


class Wrapping:
    def __init__(self, words, note):
        self.words, self.note = words, note

    @hookimpl(wrapper=True)
    def opta_speech(self, opta):
        words = yield
        return self.words if is_ours(opta) else words

    @hookimpl(wrapper=True)
    def opta_check(self, opta):
        answers = yield
        return [*answers, [self.note]] if is_ours(opta) else answers

    @hookimpl(wrapper=True)
    def opta_build(self):
        return (yield)


def test_a_wrapper_answers_with_what_it_changes():
    note = Finding("acme", "info", "Seen")
    check_plugin(Wrapping("Florian eins", note), laender="ST")
    assert "has '1'" in report(Wrapping("Florian 1", note))
    assert "opta_check: expected" in report(Wrapping("Florian eins", "Seen"))
    assert "Test the Land first" in report(Wrapping("Florian eins", note), "BY")


def test_an_unknown_land_is_refused():
    with pytest.raises(OptionError, match="'XX'"):
        check_plugin(Sound, laender="XX")


def test_sample_addresses_cover_the_laender_asked_for():
    assert {opta.land for opta in sample_addresses(["BY", "BU"])} == {"BY", "BU"}
    assert len({opta.land for opta in sample_addresses()}) == 17


def test_importing_needs_no_pytest():
    code = "import sys, opta_plugins.testing; sys.exit('pytest' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_a_connection_that_belongs_to_one_thread_is_found():
    class Sites:
        def __init__(self):
            self.database = sqlite3.connect(":memory:")

        @hookimpl
        def opta_place(self, opta):
            return self.database.execute("SELECT 'Musterdorf'").fetchone()[0] if opta.land == "ST" else None

    plugin = Sites()
    with closing(plugin.database), pytest.raises(AssertionError, match=r"(?s)another thread.*for each call"):
        check_plugin(plugin, laender="ST")
