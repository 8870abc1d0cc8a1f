import subprocess
import sys

import pytest

from opta_plugins import BuildError, Finding, Host

PFUHL = "BYFW NU PFUHLHLF20 401"
UNIT = {"land": "BY", "organisation": "FW", "region": "NU", "place": "Pfuhl", "type": "HLF 20", "ordinal": 1}
WRAPPER = {"wrapper": True}


def failures(unit):
    return [finding.message for finding in unit.findings if finding.code == "plugin-failed"]


def refuse():
    raise BuildError("Not in the master data")


@pytest.mark.parametrize(
    "implementation",
    [
        lambda opta, place, options: f"Florian {opta.local.title()} {options.shorten}",
        lambda options, opta: f"Florian {opta.local.title()} {options.shorten}",
        lambda opta: f"Florian {opta.local.title()} 0",
        lambda opta, options=None, mine="Florian": f"{mine} {opta.local.title()} {options.shorten}",
        lambda: "Florian Pfuhl 0",
    ],
)
def test_an_implementation_takes_any_of_the_arguments(plugin, implementation):
    assert Host([plugin(opta_call_name=implementation)]).resolve(PFUHL).call_name == "Florian Pfuhl 0"


def test_no_plugin_is_asked_after_the_first_answer(plugin):
    asked = []
    places = {"A": None, "B": "Bedorf", "C": "Cedorf"}
    host = Host(
        [plugin(name, opta_place=lambda name=name: asked.append(name) or places[name]) for name in places]
    )
    assert (host.resolve(PFUHL).place, asked) == ("Bedorf", ["A", "B"])


def test_all_plugins_check_even_after_a_failure(plugin):
    first, last = Finding("first", "info", "One"), Finding("last", "info", "Two")
    checks = (lambda: [first], lambda: 1 / 0, lambda: [last])
    unit = Host([plugin(opta_check=check) for check in checks]).resolve(PFUHL)
    assert [finding.code for finding in unit.findings][-3:] == ["first", "last", "plugin-failed"]


@pytest.mark.parametrize("hook", ["opta_place", "opta_call_name", "opta_speech"])
def test_a_failure_is_not_cached_but_an_answer_is(plugin, hook):
    answers = [OSError("no database"), "Musterdorf"]

    def flaky():
        if isinstance(answer := answers.pop(0), Exception):
            raise answer
        return answer

    host = Host([plugin(**{hook: flaky})])
    assert failures(host.resolve(PFUHL)) == [
        f"The plugin Acme failed in {hook} and was skipped: OSError: no database"
    ]
    unit = host.resolve(PFUHL)
    assert "Musterdorf" in unit.spoken
    assert failures(unit) == []
    assert host.resolve(PFUHL) is unit


def test_clearing_the_cache_asks_the_plugin_again(plugin):
    places = ["Neudorf", "Altdorf"]
    host = Host([plugin(opta_place=lambda: places.pop())])
    assert host.resolve(PFUHL).place == host.resolve(PFUHL).place == "Altdorf"
    host.clear_cache()
    assert host.resolve(PFUHL).place == "Neudorf"


class Unspeakable(Exception):
    def __str__(self):
        raise RuntimeError


@pytest.mark.parametrize("error", [Unspeakable(), ValueError("a\n\x1b[31m{b}" * 1000)])
def test_the_reason_is_one_short_printable_line(plugin, error):
    def fail():
        raise error

    (message,) = failures(Host([plugin(opta_place=fail)]).resolve(PFUHL))
    assert type(error).__name__ in message
    assert message.isprintable()
    assert len(message) < 400


def test_ctrl_c_is_not_swallowed(plugin):
    def interrupt():
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        Host([plugin(opta_place=interrupt)]).resolve(PFUHL)


def test_the_log_is_silent_until_the_program_sets_it_up():
    code = "from opta_plugins import Host; assert Host([object()]).findings"
    done = subprocess.run([sys.executable, "-c", code], capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")


def test_only_building_can_be_refused(plugin):
    host = Host([plugin(opta_build=refuse, opta_place=refuse)])
    with pytest.raises(BuildError, match="master data"):
        host.build(**UNIT)
    assert host.resolve(PFUHL).place == "Pfuhl"


def test_the_first_wrapper_has_the_last_word(plugin):
    def adding(word):
        def wrapper():
            return f"{(yield)} {word}"

        return plugin(word, WRAPPER, opta_place=wrapper)

    host = Host([plugin(opta_place=lambda: "Dorf"), adding("Außen"), adding("Innen")])
    assert host.resolve(PFUHL).place == "Dorf Innen Außen"


def test_a_wrapper_is_credited_only_with_a_change(plugin):
    def wrapper(opta):
        name = yield
        return name._replace(unit_type="Reserve") if opta.ordinal == "9" else name

    host = Host([plugin(marks=WRAPPER, opta_call_name=wrapper)])
    changed = host.resolve(PFUHL[:-1] + "9")
    assert (host.resolve(PFUHL).plugin, changed.plugin, changed.unit_type) == ("by", "Acme", "Reserve")


def fails_before():
    raise OSError
    yield


def fails_after():
    yield
    sys.exit()


def never_yields():
    return "Florian 1"
    yield


def yields_twice():
    yield
    yield


def answers_wrongly():
    yield
    return [42]


@pytest.mark.parametrize("hook", ["opta_call_name", "opta_check"])
@pytest.mark.parametrize("wrapper", [fails_before, fails_after, never_yields, yields_twice, answers_wrongly])
def test_a_broken_wrapper_leaves_the_answer_alone(plugin, hook, wrapper):
    faulty = "BYFW NU PFUHLHLF20 40X"
    unit, plain = Host([plugin(marks=WRAPPER, **{hook: wrapper})]).resolve(faulty), Host().resolve(faulty)
    assert unit == plain
    assert set(plain.findings) < set(unit.findings)
    assert len(failures(unit)) == 1


@pytest.mark.parametrize("hook", ["opta_call_name", "opta_check"])
def test_a_wrapper_that_returns_none_only_watches(plugin, hook):
    seen = []

    def watch():
        seen.append((yield))

    unit = Host([plugin(marks=WRAPPER, **{hook: watch})]).resolve(PFUHL)
    assert unit.to_dict() == Host().resolve(PFUHL).to_dict()
    assert len(seen) == 1


def test_a_wrapper_filters_the_findings_of_all(plugin):
    def wrapper():
        return [[each for each in findings if each.code != "noise"] for findings in (yield)]

    noisy = plugin(opta_check=lambda: [Finding("noise", "info", "A"), Finding("signal", "info", "B")])
    codes = [
        each.code for each in Host([noisy, plugin("F", WRAPPER, opta_check=wrapper)]).resolve(PFUHL).findings
    ]
    assert "signal" in codes
    assert "noise" not in codes


def test_a_wrapped_label_is_encoded_once(plugin):
    def wrapper():
        return f"{(yield)} *"

    host = Host([plugin(opta_display=lambda: "Süd 1"), plugin("Star", WRAPPER, opta_display=wrapper)])
    assert host.resolve(PFUHL).display(16, charset="pager") == "S}d 1 *"


def test_a_wrapper_sees_a_refusal_and_may_answer_it(plugin):
    def wrapper(description):
        try:
            return (yield)
        except BuildError:
            if description.ordinal != "1":
                raise
            return PFUHL

    host = Host([plugin(opta_build=refuse), plugin("Rescue", WRAPPER, opta_build=wrapper)])
    assert host.build(**UNIT).rstrip() == PFUHL
    with pytest.raises(BuildError, match="master data"):
        host.build(**{**UNIT, "ordinal": 2})


@pytest.mark.parametrize("early", [True, False])
def test_a_wrapper_may_refuse(plugin, early):
    def wrapper():
        if not early:
            yield
        refuse()

    with pytest.raises(BuildError, match="master data"):
        Host([plugin(marks=WRAPPER, opta_build=wrapper)]).build(**UNIT)
