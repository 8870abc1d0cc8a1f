import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from speech.numbers import cardinal, ordinal, whole


@pytest.mark.parametrize(
    ("number", "words"),
    [
        (1, "eins"),
        (101, "einhunderteins"),
        (101_000, "einhunderteintausend"),
        (901_001, "neunhunderteintausendeins"),
        (1_001_000, "eine Million eintausend"),
        (101_000_000, "einhunderteine Millionen"),
        (201_000_000_001, "zweihunderteine Milliarden eins"),
    ],
)
def test_cardinal(number, words):
    assert cardinal(number) == words


def test_the_other_forms_say_one_alike():
    assert ordinal(101_000, "en") == "einhunderteintausendsten"
    assert whole("201000", zwo=True) == "zwohunderteintausend"


@given(st.lists(st.sampled_from([0, 1, 21, 100, 101, 701]), min_size=1, max_size=5))
def test_eins_stands_only_at_the_end(thousands):
    number = int("".join(f"{group:03}" for group in thousands))
    assert not re.search("eins.", cardinal(number))
