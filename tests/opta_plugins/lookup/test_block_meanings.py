import pytest

from opta_plugins.lookup.block_meanings import explain


@pytest.mark.parametrize(
    ("opta", "region", "local"),
    [
        ("BYFW NU PFUHLHLF20 401", "Landkreis Neu-Ulm", "Pfuhl"),
        ("BYKATOBYOBY11ELW2  131", "Oberbayern", "Oberbayern"),
        ("NIFW OS#15-48HLF20    1", "Landkreis Osnabrück", ""),
        ("BYFW M# UNTIGHLF20 401", "Landkreis München", ""),
    ],
)
def test_a_place_explains_only_the_block_that_it_comes_from(host, opta, region, local):
    meanings = {each.block.field: each.meaning for each in explain(host.resolve(opta))}
    assert (meanings["region"], meanings["local"]) == (region, local)
