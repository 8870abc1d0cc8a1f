import pytest

from opta_plugins import Host, OptaError

HOST = Host(discover=False)


def complaint(text):
    """The refusal, or the finding if the text is taken as a written name."""
    try:
        return " ".join(
            each.message for each in HOST.resolve(text).findings if each.code == "address-mistyped"
        )
    except OptaError as error:
        assert f"position {error.position}" in error.message
        return error.message


@pytest.mark.parametrize(
    ("text", "part", "reason"),
    [
        ("BYF NU PFUHLHLF20 401", "'F' at position 3", "Did you mean FW?"),
        ("  BYF_NU_PFUHLHLF20_401", "'F' at position 5", "Block 2"),
        ("BWDRSHA12/83RTW     2", "'DR' at position 3", "DRK"),
        ("BY FEU NU PFUHL HLF20 40 1", "'FEU' at position 4", "Block 2"),
        ("BYF NU 0262100106123401", "'F' at position 3", "Block 2"),
        ("HHPO HH ALSTER 21/01", "'PO' at position 3", "POL"),
        ("NIDDRKHI 15-48HLF20    1", "'DDRK' at position 3", "DRK"),
        ("BYRKHASBRÜNNELW1  121", "'RK' at position 3", "DRK"),
        ("BBYFW NU PFUHLHLF20 401", "'BBY' at position 1", "Block 1"),
        ("BFW NU PFUHLHLF20 401", "'B' at position 1", "Block 1"),
        ("BAYFW NU PFUHLHLF20 401", "'BAY' at position 1", "Block 1"),
        ("FW NU PFUHLHLF20 401", "lacks a block at position 1", "Block 1"),
        ("NU PFUHLHLF20 401", "lacks a block at position 1", "starts with the Land"),
        ("BWDRK SHAX 12/83 RTW 2", "'SHAX' at position 7", "Block 3"),
        ("BYFW NU BURLAFINGEN HLF20 401", "'BURLAFINGEN' at position 9", "Block 4.1"),
        ("BYFW NU PFUHL LÖSCHFAHRZEUG 401", "'LÖSCHFAHRZEUG' at position 15", "Block 4.2"),
    ],
)
def test_the_wrong_block_is_named(text, part, reason):
    assert part in complaint(text)
    assert reason in complaint(text)


@pytest.mark.parametrize("name", ["SIMMERATH 01 RTW-01", "MILTENBERG 71/1", "FL NU HLF20 1", "FwA-LiMa 61"])
def test_a_written_name_is_no_mistyped_address(name):
    assert complaint(name) == ""
