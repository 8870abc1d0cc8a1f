import json

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from opta_plugins import Host, LabelError, LimitError, OptionError
from opta_plugins.cli import main
from opta_plugins.plugins.builtin import LAND_ORDER

FLEET = {
    "hlf": {"opta": "BYFW NU PFUHLHLF20 401", "issi": 6123401},
    "hlf2": {"opta": "BYFW NU PFUHLHLF10 402"},
    "mzf": {"opta": "BYFW NU PFUHLMZF   111", "spoken": "Der kleine Rote", "display": "MZF-P"},
    "dlk": {"call_name": "Florian Senden 30/1"},
    "senden": {"call_name": "Florian Senden 40/1"},
    "wache": {"call_name": "Florian Neu-Ulm 1/40/1"},
    "rtw": {"call_name": "Rotkreuz Günzburg 71/1"},
}


@pytest.fixture(scope="module")
def board():
    return Host(directory=[{"id": key, **row} for key, row in FLEET.items()], land="BY", discover=False)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("pfuhl 40", "hlf hlf2"),
        ("40/1 pfuhl", "hlf"),
        ("pfu", "mzf hlf hlf2"),
        ("Pfhul 40/2", "hlf2"),
        ("Sneden 30", "dlk"),
        ("florain senden 30", "dlk"),
        ("Gü 71/1", "rtw"),
        ("40/1", "hlf senden wache"),
        ("hlf pfuhl", "hlf hlf2"),
        ("hlf 10", "hlf2"),
        ("HLF20 pfuhl 40", "hlf"),
        ("dlk", "dlk"),
        ("drehleiter", "dlk"),
        ("rk", "rtw"),
        ("guenz", "rtw"),
        ("G}nzburg", "rtw"),
        ("neuulm", "wache"),
        ("Florentine Senden 30/01", "dlk"),
        ("florian pfuhl vierzig zwo", "hlf2"),
        ("der kleine rote", "mzf"),
        ("MZF-P", "mzf"),
        ("6123401", "hlf"),
        ("BYFW NU PFUHLHLF20 401 2", "hlf"),
    ],
)
def test_what_a_dispatcher_types(board, text, expected):
    assert [unit.id for unit in board.find(text)] == expected.split()


@pytest.mark.parametrize(
    "text",
    [
        "",
        " ",
        "???",
        "pizza",
        "pfuhl 41",
        "pfuhl 4",
        "pfuhl 1/40",
        "pfuhl 401",
        "rk pfuhl",
        "xyz 40/1",
        "пфуль 40",
    ],
)
def test_nonsense_and_other_numbers_find_nothing(board, text):
    assert board.find(text) == []


def test_resolve_never_corrects(board):
    unit = board.resolve("FL Pfhul 40/1")
    assert (unit.call_name, unit.listed) == ("Florian Pfhul 40/1", False)


def test_the_limits(board):
    assert (len(board.find("florian", limit=2)), Host().find("pfuhl")) == (2, [])
    with pytest.raises(OptionError):
        board.find("pfuhl", limit=0)
    with pytest.raises(LimitError):
        board.find("pfuhl " * 1000)


@settings(max_examples=200)
@given(st.text(max_size=30) | st.text("pfuhl 401/.'²", max_size=12))
def test_any_text_can_be_searched(board, text):
    assert set(board.find(text)) <= set(board.units)


@pytest.mark.parametrize("land", LAND_ORDER)
@settings(max_examples=2, phases=[Phase.generate])
@given(seed=st.integers(0, 1000))
def test_every_label_and_spoken_form_finds_its_unit_first(build_fleet, land, seed):
    host = Host(directory=[{"opta": opta} for opta in build_fleet(land, seed)], discover=False)
    names = [unit.call_name for unit in host.units]
    forms = [[unit.spoken for unit in host.units]]
    forms += [
        [host.resolve(unit.opta, **each).spoken for unit in host.units]
        for each in ({"zwo": True}, {"digits": True})
    ]
    for space in ((40, 1, "ascii"), (20, 1, "pager"), (16,), (13,), (8, 2)):
        try:
            forms.append(host.labels(host.units, *space))
        except LabelError:
            continue
    for texts in forms:
        for unit, text in zip(host.units, texts, strict=True):
            if names.count(unit.call_name) == 1 == texts.count(text):
                first, *others = host.find(text)
                # A label without the site fits each unit that has the same ending.
                words = text.removeprefix("FL").split()
                has_no_site = words == unit.call_name.split()[-len(words) :] and str(unit.place) not in text
                assert first == unit or (has_no_site and unit in others), repr(text)


@pytest.mark.parametrize("width", [8, 10, 12, 16, 18])
def test_a_label_that_has_lost_much_finds_its_unit_first(width):
    places = "Schönau", "Schöllnach", "Schorndorf", "Sankt Oswald", "Brandenburg an der Havel", "Bremerhaven"
    names = [f"Florian {place}{ending}" for place in places for ending in ("", " 41/1", " 10/41-1")]
    names += ["Akkon Bad Wünnenberg", "Florian Bremen", "Florian Ulm 12-HLF20-11", "Rotkreuz 103-01-83-1"]
    host = Host(directory=[{"call_name": name} for name in names], discover=False)
    labels = host.labels(host.units, width, strict=False)
    unique = {label: unit for label, unit in zip(labels, host.units, strict=True) if labels.count(label) == 1}
    assert len(unique) > 15
    assert {label: next(iter(host.find(label)), None) for label in unique} == unique


def test_a_remark_finds_the_reserve():
    host = Host(directory=[{"call_name": f"RK Passau 71/3{remark}"} for remark in ("", " (R)")], land="BY")
    assert [host.find(text)[0] for text in ("PA 71/3", "PA 71/3 (R)", "PA 71/3 (alt)")] == [
        *host.units,
        host.units[0],
    ]


def test_the_command(tmp_path, capsys):
    path = tmp_path / "fleet.csv"
    path.write_text("id,opta\n17,BYFW NU PFUHLMZF   111\n")
    assert main(["find", "pfuhl", "11", "--directory", str(path)]) == 0
    assert capsys.readouterr().out == "Florian Pfuhl 11-1\tMehrzweckfahrzeug\t17\n"
    assert main(["find", "--json", "mzf", "--directory", str(path)]) == 0
    assert json.loads(capsys.readouterr().out)["id"] == "17"
    assert main(["find", "pizza", "--directory", str(path)]) == 1
    assert main(["find", "pfuhl"]) == 2
    assert "--directory" in capsys.readouterr().err
