import copy
import pickle

import pytest

from hostspecs import BuildError, CharacterError, LimitError, Opta, UnknownLandError
from hostspecs.address import LAENDER


def test_an_alias_is_read_by_position():
    opta = Opta("BWMHDKA#11/83RTW     1 A")
    blocks = opta.land, opta.organisation, opta.region, opta.local, opta.function, opta.ordinal, opta.suffix
    assert blocks == ("BW", "MHD", "KA#", "11/83", "RTW", "1", "A")
    assert (opta.kind, opta.issi, opta.clear_text) == ("alias", None, "")


def test_a_birth_opta_holds_itsi_and_issi():
    opta = Opta("HHPOLHH 0262100104628915")
    assert (opta.kind, opta.itsi, opta.issi, opta.suffix) == ("birth", "262100104628915", "4628915", "")


def test_clear_text_has_one_block_for_the_name():
    opta = Opta("BWPOLOG FRIEDRICH 4/452A")
    assert (opta.kind, opta.clear_text, opta.suffix, opta.local) == ("clear_text", "FRIEDRICH 4/452", "A", "")


def test_the_bund_and_sixteen_laender_are_known():
    assert len(LAENDER) == 17
    assert [Opta(land + "FW") for land in LAENDER] == [(land + "FW").ljust(24) for land in LAENDER]


@pytest.mark.parametrize(
    ("text", "error", "position"),
    [
        ("DEFW NU", UnknownLandError, 1),
        ("", UnknownLandError, 1),
        ("BYFW N\x00", CharacterError, 7),
        ("BYFW NU ŁÓDŹ", CharacterError, 9),
        ("BYFW NU PFUHLHLF20 401 GG", LimitError, 25),
    ],
)
def test_a_fault_is_named_with_its_position(text, error, position):
    with pytest.raises(error, match=f"position {position}") as caught:
        Opta(text)
    assert caught.value.position == position


def test_a_block_that_is_too_long_is_not_cut():
    with pytest.raises(BuildError, match=r"block 4\.2"):
        Opta.from_blocks(land="BY", function="HLF20/16X")


def test_it_cannot_be_changed_but_can_be_copied():
    opta = Opta("BYFW NU PFUHL")
    with pytest.raises(AttributeError):
        opta.local = "SENDN"
    for twin in (copy.deepcopy(opta), pickle.loads(pickle.dumps(opta))):
        assert (twin, twin.local) == (opta, "PFUHL")


def test_a_letter_that_fits_no_cell_cannot_be_built():
    with pytest.raises(BuildError, match="U\\+0178 at position 22"):
        Opta.from_blocks(land="MV", ordinal="ÿ".upper())
