"""Whatever a plugin answers, the host goes on as if it had passed, and names it."""

import sys

import pytest

from opta_plugins import Audio, CallName, Finding, Host, Part

PFUHL = "BYFW NU PFUHLHLF20 401"
PARTS = (Part("keyword", "Florian"), Part("number", "7"))
NOTE = Finding("acme", "info", "Seen")


class Unprintable:
    def __repr__(self):
        raise RuntimeError("no repr")


class Silent:
    name = "silent"

    def speak(self, utterance, timeout):
        return Audio(b"\0\1" * 800, 8000)


class Nameless(Silent):
    name = None


ANYWHERE = [42, 0, True, False, 1.5, b"bytes", b"", object(), Unprintable(), [42], (None,), sys]
NO_TEXT = [[], {}, "--", "a\x00b", "a\x1b[31m", "a\ud800", "x" * 201]
NO_NAME = [
    *NO_TEXT,
    PARTS,
    PARTS[0],
    CallName(()),
    CallName(None),
    CallName("Florian"),
    CallName(PARTS[0]),
    CallName((("keyword", "Florian", " ", None),)),
    CallName((Part("word", "Florian"),)),
    CallName((Part(["keyword"], "Florian"),)),
    CallName((Part("number", 7),)),
    CallName((Part("number", ""),)),
    CallName((Part("number", "7\n"),)),
    CallName((Part("number", "7", None),)),
    CallName((Part("number", "7", spoken=7),)),
    CallName(PARTS, certainty="sure"),
    CallName(PARTS, unit_type=7),
    CallName(PARTS, candidates="Pfuhl"),
    CallName(PARTS, candidates=(7,)),
    CallName(PARTS, findings=("Seen",)),
    CallName(PARTS, findings=(NOTE._replace(severity="fatal"),)),
    CallName(PARTS, zwo=[]),
]
WRONG = {
    "opta_place": NO_TEXT,
    "opta_call_name": NO_NAME,
    "opta_read_name": NO_NAME,
    "opta_adapt": NO_NAME,
    "opta_speech": [*NO_TEXT, CallName(PARTS)],
    "opta_display": [["FL"], "x" * 17, "a\nb", "a\tb", "a\x1b[31m", "漢" * 9],
    "opta_check": ["Seen", {}, [tuple(NOTE)], [NOTE._replace(code=1)], [NOTE._replace(message=None)]],
    "opta_build": ["XXFW NU PFUHL", PFUHL + "too long", "BY\x00"],
    "opta_lexicon": [[("A", "B")], {"A": 1}, {1: "A"}, {"A": ""}],
    "opta_voices": [Silent(), [Silent], [Nameless()], {}],
}


def outcome(host, hook):
    """What the host gives where it asks this hook, and the findings that go with it."""
    if hook == "opta_build":
        return host.build(land="BY", organisation="FW", region="NU", place="Pfuhl", type="HLF 20"), None
    unit = host.resolve("FL Pfuhl 40/1" if hook == "opta_read_name" else PFUHL, band="2m", land="BY")
    label = unit.display(16)
    findings = (*unit.findings, *label.findings, *host.findings)
    if hook == "opta_voices":
        findings = host.speak(unit.utterance, voices=[Silent()]).findings
    return (unit, label), [finding.message for finding in findings if finding.code == "plugin-failed"]


@pytest.mark.parametrize("hook", WRONG)
def test_a_wrong_answer_is_skipped_logged_and_named(plugin, caplog, hook):
    expected = outcome(Host(), hook)[0]
    for number, answer in enumerate([*ANYWHERE, *WRONG[hook]]):
        caplog.clear()
        result, failures = outcome(Host([plugin(**{hook: lambda answer=answer: answer})]), hook)
        assert result == expected, number
        assert f"The plugin Acme failed in {hook}" in caplog.text, number
        assert failures is None or f"Acme failed in {hook}" in "".join(failures), number


@pytest.mark.parametrize("hook", WRONG)
@pytest.mark.parametrize("fault", [lambda: 1 / 0, lambda: sys.exit("stop"), lambda: (1 / 0 for _ in "a")])
def test_an_exception_is_skipped_logged_and_named(plugin, caplog, hook, fault):
    result, failures = outcome(Host([plugin(**{hook: fault})]), hook)
    assert result == outcome(Host(), hook)[0]
    assert caplog.records[0].exc_info
    assert failures is None or f"Acme failed in {hook}" in "".join(failures)


def test_lists_in_a_call_name_become_tuples(plugin):
    given = CallName(list(PARTS), "unresolved", candidates=["A", "B"], findings=[NOTE])
    unit = Host([plugin(opta_call_name=lambda: given)]).resolve(PFUHL)
    assert unit.name == CallName(PARTS, "unresolved", candidates=("A", "B"), findings=(NOTE,))


def test_a_call_name_may_be_given_as_it_is_written(plugin):
    unit = Host([plugin(opta_call_name=lambda: "Florian Musterdorf 7/2")]).resolve(PFUHL)
    assert (unit.place, unit.spoken) == ("Musterdorf", "Florian Musterdorf sieben zwei")


def test_text_is_tidied(plugin):
    assert Host([plugin(opta_place=lambda: " Bad  Mu\u0308ster   ")]).resolve(PFUHL).place == "Bad Müster"


@pytest.mark.parametrize("answer", [lambda: NOTE, lambda: [NOTE], lambda: (NOTE,), lambda: iter([NOTE])])
def test_findings_come_singly_or_in_any_sequence(plugin, answer):
    assert NOTE in Host([plugin(opta_check=answer)]).resolve(PFUHL).findings


@pytest.mark.parametrize(
    "part", [Part("number", "A²"), Part("place", " "), Part("code", "漢"), Part("role", "x" * 5000, "")]
)
def test_odd_parts_that_are_taken_can_be_rendered(plugin, part):
    unit = Host([plugin(opta_call_name=lambda: CallName((PARTS[0], part, PARTS[1])))]).resolve(PFUHL)
    assert unit.plugin == "Acme"
    assert unit.spoken.endswith("sieben")
    assert unit.display(12, charset="ascii").endswith("7")
