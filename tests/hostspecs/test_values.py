import pickle

import pytest

from hostspecs import CallName, Message, OptionError, Options, Part, UnknownLandError


def test_a_name_is_its_parts_with_their_separators():
    name = CallName((Part("place", "Pfuhl"), Part("number", "40"), Part("number", "1", "/")))
    assert (name.text, name.place) == ("Pfuhl 40/1", "Pfuhl")


def test_an_error_keeps_its_template_between_processes():
    error = UnknownLandError(Message("no {land!r}", land="{x}"), position=1)
    twin = pickle.loads(pickle.dumps(error))
    assert (str(twin), twin.position, twin.message.values) == ("no '{x}'", 1, {"land": "{x}"})


def test_options_are_tidied():
    options = Options(land=" by", role=" Erster  Trupp ", carrying="")
    assert (options.land, options.role, options.carrying) == ("BY", "Erster Trupp", None)


@pytest.mark.parametrize(
    "wrong",
    [
        {"land": "XX"},
        {"band": "70cm"},
        {"shorten": 4},
        {"alphabet": "nato"},
        {"role": "\x1b[2J"},
        {"role": "x" * 61},
    ],
)
def test_a_wrong_option_is_named(wrong):
    with pytest.raises(OptionError, match=next(iter(wrong))):
        Options(**wrong)
