import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as some
from wcwidth import wcswidth

from opta_plugins import Host, LabelError, OptionError

HOST = Host(discover=False)


@pytest.mark.parametrize(
    ("width", "label"),
    [
        (40, "Florian Unterhaching 40-11"),
        (25, "FL Unterhaching 40-11"),
        (16, "FL Unterh. 40-11"),
        (12, "U'hach 40-11"),
        (7, "U 40-11"),
        (5, "40-11"),
    ],
)
def test_the_keyword_is_shortened_first_and_then_the_place(width, label):
    assert HOST.resolve("Florian Unterhaching 40-11").display(width) == label


def test_a_width_that_cannot_hold_the_numbers_is_an_error():
    with pytest.raises(LabelError, match="40-11 takes 5"):
        HOST.resolve("Florian Unterhaching 40-11").display(4)


@pytest.mark.parametrize(
    ("name", "space", "label"),
    [
        ("Rotkreuz München-Land 62-14-2", (18,), "RK M-Land 62-14-2"),
        ("Rotkreuz München-Land 62-14-2", (16, 2, "ascii"), "RK Muenchen-Land\n62-14-2"),
        ("Rotkreuz München-Land 62-14-2", (6, 3), "RK M-L\n62-14-\n2"),
        ("Äskulap Gießen 1/83", (30, 1, "pager"), "[skulap Gie~en 1/83"),
        ("Äskulap Gießen 1/83", (30, 1, "ascii"), "Aeskulap Giessen 1/83"),
        ("Florian Café 1/44", (30, 1, "ascii"), "Florian Cafe 1/44"),
        ("Florian Pfuhl 40-1-Gruppenführer", (20,), "FL Pfuhl 40-1-GF"),
        ("Florian Neumarkt i.d.OPf. 40/1", (16,), "FL Neumarkt 40/1"),
        ("Florian Halle (Saale) 1", (12,), "FL Halle 1"),
        ("Florian Bad Tölz 11/1", (12,), "FL Tölz 11/1"),
        ("Florian Werk II 40/1", (12,), "Werk II 40/1"),
        ("Florian Köln 1-C-Dienst-2", (8,), "K 1-C-2"),
        ("STFW BK 12345HLF20   2", (12,), "FL 46 2"),
    ],
)
def test_lines_and_character_sets(name, space, label):
    assert HOST.resolve(name).display(*space) == label


def test_like_places_are_told_apart_by_a_letter():
    names = ["FL Unterhaching 40-1", "FL Unterföhring 40-1", "Florian Unterhaching 40-1"]
    assert HOST.labels(names, 14) == ["FL U'hach 40-1", "FL U'föhr 40-1", "FL U'hach 40-1"]
    with pytest.raises(LabelError, match="cannot tell"):
        HOST.labels(names, 5)


def test_radios_with_one_name_are_told_apart_by_their_address():
    assert HOST.labels(["NIRD CE 80-83RTW      3A", "NIRD CE 80-83RTW      3B"], 18) == [
        "RE Celle 80-83-3 A",
        "RE Celle 80-83-3 B",
    ]


@pytest.mark.parametrize("space", [(0,), (8, 0), (8, 1, "morse")])
def test_a_space_that_cannot_be(space):
    with pytest.raises(OptionError):
        HOST.resolve("Christoph 1").display(*space)


def test_a_number_inside_a_role_is_kept():
    assert HOST.resolve("Florian Senden 40-1", land="BY", role="Angriffstrupp 12").display(16).endswith(" 12")


places = some.sampled_from(
    ["Au", "Aue", "Bad Tölz", "München", "München-Land", "Münchberg", "Groß Öß", "東京都"]
)
numbers = some.lists(some.integers(0, 120).map(str), min_size=1, max_size=3).map("-".join)
names = some.builds(
    "{} {} {}".format, some.sampled_from(["Florian", "Florentine", "Äskulap"]), places, numbers
)


@settings(max_examples=300)
@given(
    some.lists(names, min_size=1, max_size=6, unique=True),
    some.integers(1, 30),
    some.integers(1, 3),
    some.sampled_from(["unicode", "ascii", "pager"]),
)
def test_labels_fit_keep_every_number_and_differ(listed, width, lines, charset):
    try:
        labels = HOST.labels(listed, width, lines, charset)
    except LabelError:
        assert width < 24
        return
    assert len(set(labels)) == len(listed)
    for name, label in zip(listed, labels, strict=True):
        assert label.count("\n") < lines
        assert all(0 < wcswidth(line) <= width for line in label.split("\n"))
        assert re.findall(r"\d+", label) == re.findall(r"\d+", name)
        assert charset == "unicode" or label.isascii()


def label_codes(label):
    return [finding.code for finding in label.findings if finding.code.startswith("label-")]


@pytest.mark.parametrize(
    ("name", "space", "label"),
    [
        ("Florian Ulm 1-HLF20-1", (8,), "1HLF20-1"),
        ("Florian Ulm 12-KdoW-112", (8,), "12Kd.112"),
        ("Florian Ulm 12-HLF20-11", (8,), "12HLF…11"),
        ("Florian Pfuhl 40-11", (4, 1, "pager"), "*11"),
        ("Florian Pfuhl 40-11", (2,), "…"),
    ],
)
def test_without_strict_whole_numbers_give_way_to_a_mark(name, space, label):
    (made,) = HOST.labels([name], *space, strict=False)
    assert (made, label_codes(made)) == (label, ["label-cut"])


def test_without_strict_both_units_that_share_a_label_say_so():
    labels = HOST.labels(["FL Pfuhl 40-1", "FL Senden 40-1", "FL Senden 11-1"], 4, strict=False)
    assert labels == ["40-1", "40-1", "11-1"]
    assert ["label-not-unique" in label_codes(label) for label in labels] == [True, True, False]
    assert HOST.labels(["FL Pfuhl 40-1", "FL Senden 40-1"], 5, strict=False) == ["40-1", "S40-1"]


@settings(max_examples=200)
@given(
    some.lists(names, min_size=1, max_size=6, unique=True),
    some.integers(1, 14),
    some.integers(1, 2),
    some.sampled_from(["unicode", "ascii", "pager"]),
)
def test_without_strict_each_label_fits_and_has_only_whole_numbers(listed, width, lines, charset):
    labels = HOST.labels(listed, width, lines, charset, strict=False)
    if not any(map(label_codes, labels)):
        assert labels == HOST.labels(listed, width, lines, charset)
    for name, label in zip(listed, labels, strict=True):
        assert label.count("\n") < lines
        assert all(0 < wcswidth(line) <= width for line in label.split("\n"))
        shown, numbers = re.findall(r"\d+", label), re.findall(r"\d+", name)
        remaining = iter(numbers)
        assert all(number in remaining for number in shown)
        assert shown == numbers or (re.search("[…*]", label) and "label-cut" in label_codes(label))
        assert ("label-not-unique" in label_codes(label)) == (labels.count(label) > 1)
