from opta_plugins import Host
from opta_plugins.testing import check_plugin

ENGINE = "THFW MUS01   HLF20   1"


def test_the_contract() -> None:
    check_plugin("musterkreis", laender="TH", samples=[ENGINE])


def test_a_known_site() -> None:
    unit = Host().resolve(ENGINE)
    assert (unit.plugin, unit.certainty) == ("musterkreis", "certain")
    assert unit.call_name == "Florian Musterstadt 20/1"
    assert unit.spoken == "Florian Musterstadt zwanzig eins"


def test_an_unknown_site_is_not_guessed() -> None:
    unit = Host().resolve("THFW MUS77   HLF20   1")
    assert (unit.call_name, unit.certainty) == ("Florian 77 20/1", "unresolved")


def test_a_site_of_letters_breaks_the_rule() -> None:
    unit = Host().resolve("THFW MUSAB   HLF20   1")
    assert "musterkreis-site" in [finding.code for finding in unit.findings]
