import pytest

from hostspecs.address import LAENDER
from opta_plugins import Description, Host
from opta_plugins.plugins.builtin import built_in, rules_of
from opta_plugins.testing import check_plugin, sample_addresses

# Units of the regulations' own kind, which get further into a plugin than the general samples do.
SAMPLES = {
    "by": ["BYFW NU PFUHLHLF20 401", "Florian Pfuhl 40/1"],
    "bw": ["BWDRKSHA12/83RTW     2"],
    "ni": ["NI   CE      LTS      1"],
    "st": ["STFW BK 12345HLF20   1"],
}
DESCRIPTIONS = {
    "by": [Description(land="BY", organisation="FW", region="NU", place="Pfuhl", type="HLF 20", ordinal="1")],
    "st": [Description(land="ST", organisation="FW", region="BK", local="12345", type="HLF 20")],
}


@pytest.mark.parametrize("offered", list(built_in()), ids=lambda offered: offered.name)
def test_our_plugins_keep_the_contract(offered):
    land = offered.name.upper()
    check_plugin(
        rules_of(offered.name) if offered.laender else offered.load(),
        laender=land if land in LAENDER else None,
        samples=SAMPLES.get(offered.name, ()),
        descriptions=DESCRIPTIONS.get(offered.name, ()),
    )


@pytest.mark.parametrize(("name", "organisation"), [("thw", "THW"), ("air", "CHR")])
def test_the_plugin_of_an_organisation_names_no_other(name, organisation):
    host = Host(discover=False, blocked=[each.name for each in built_in() if each.name != name])
    units = [host.resolve(opta) for opta in sample_addresses()]
    assert {unit.organisation for unit in units if unit.plugin == name} == {organisation}


def test_our_plugins_all_load():
    host = Host(discover=False)
    assert [(each.name, each.status) for each in host.plugins] == [
        (each.name, "loaded") for each in built_in()
    ]
    assert host.findings == ()
