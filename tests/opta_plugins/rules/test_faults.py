"""Neither a name nor its type is certain if it rests on a block in which a check finds an error."""

from random import Random

import pytest

from hostspecs.address import BLOCKS, LAENDER
from opta_plugins import Finding, Host, Opta, OptaError, hookimpl
from opta_plugins.places import all_districts

REGULATED = ("BY", "BW", "NI", "ST")
SOUND = [
    "BYDRKM# M# 62MTW   142  ",
    "BYFW PA PA   HLF20 401 1",
    "BYFW NU PFUHLKDT    1   ",
    "BYWW SBNSBN91BOOT  991  ",
    "BYFW M#      LTS     2  ",
    "BWDRKSHA12/83RTW     2 A",
    "BWFW MA 3    FEST    2  ",
    "BWKAT   RP FRFEST    1  ",
    "BW   CW      ILS        ",
    "NIFW CE 15-48HLF20    12",
    "NIJUH   50-10KDOW     1 ",
    "NICHR      80RTH      4 ",
    "NI   CE      LTS      1 ",
    "BUKATCE 80-17MTW      1 ",
    "STKATHZ 55003ELW1    1 A",
    "STFW HZ 55001LF10    1  ",
    "ST   MD      LTS        ",
    "HHPOLHH ALSTER 21/01   A",
    "BUTHWDD 22   GKW1    1  ",
    "THFW WE 01   HLF20   1 A",
    *(
        f"{land}FW {all_districts(land)[0].code:3}01   HLF20   1  "
        for land in LAENDER
        if land not in REGULATED
    ),
]
SCHEME = """
format = 1
land = "TH"
evidence = "regulation"
sources = ["made up"]
[written]
form = "{keyword} {place} {station}/{type}-{serial}"
required = ["serial"]
[address]
local = ["{station:2}"]
"""
IN_TYPE = {"type-mismatch", "type-unknown", "number-unknown", "number-missing", "cell-form"}
CELLS = ["", "0", "7", "45", "96", "A", "XY", "DRK", "UFR", "M#", "4-8", "TSF", "PTLF4000", "?", "1*", "/"]


class Places:
    @hookimpl
    def opta_place(self):
        return "Musterdorf"


def spoiled(opta, draw):
    """The address with some cells of one block overwritten."""
    block = draw.choice(BLOCKS[opta.kind][1:])
    start = draw.choice([block.start, draw.randrange(block.start, block.end)])
    cells = draw.choice(CELLS)
    cells = (cells.ljust(8) if draw.random() < 0.5 else cells)[: block.end - start]
    return opta[:start] + cells + opta[start + len(cells) :]


def errors(unit):
    return [finding.code for finding in unit.findings if finding.severity == "error"]


@pytest.mark.parametrize("plugins", [[], [Places]], ids=["alone", "with places"])
@pytest.mark.parametrize("schemes", [[], [SCHEME]], ids=["built-in", "own scheme"])
def test_what_a_spoiled_block_changes_is_not_certain(tmp_path, plugins, schemes):
    (tmp_path / "own.toml").write_text(SCHEME, encoding="utf-8")
    host = Host(plugins, schemes=[tmp_path / "own.toml"] * len(schemes), discover=False)
    draw, seen = Random(1), 0
    for address in (each for each in SOUND if not schemes or each.startswith("TH")):
        sound = host.resolve(address)
        assert errors(sound) == []
        for text in (spoiled(Opta(address), draw) for _ in range(60)):
            try:
                unit = host.resolve(text)
            except OptaError:
                continue
            if not errors(unit) or unit.opta != text:
                continue
            # Block 4.1 may be no more than a code for the place that the plugin gives.
            is_code = errors(unit) == ["local-form"] and unit.local.isalnum()
            if unit.call_name != sound.call_name and not (
                plugins and is_code and unit.local not in str(unit)
            ):
                assert unit.certainty != "certain", text
                seen += 1
            assert unit.type_certainty != "certain" or IN_TYPE.isdisjoint(errors(unit)), text
            assert unit.name.certainty == unit.certainty == unit.to_dict()["certainty"]
    assert seen > 10


@pytest.mark.parametrize(
    ("opta", "certainty", "type_certainty"),
    [
        ("BYFW PA PA   HLF20 401  ", "certain", "certain"),
        ("BYFW PA PA   HLF30 401  ", "inferred", "inferred"),
        ("BYFW PA PA   TSF   401  ", "inferred", "inferred"),
        ("BYFW PA PA   HLF    41  ", "inferred", "inferred"),
        ("BYFW PA PA   TroTLF161  ", "unresolved", "inferred"),
        ("BYFW PA PA   HLF20 40   ", "inferred", "certain"),
        ("BWDRKKN 30/83RTW        ", "inferred", "certain"),
        ("BWDRKKN 3/83            ", "inferred", "inferred"),
        ("NIFW CE 15-48HLF20   1  ", "inferred", "certain"),
        # A warning leaves the name alone. One about the type does not leave the type alone.
        ("NIFW CE 15-40HLF20    1 ", "certain", "inferred"),
        # These names take nothing from the block that has the error.
        ("STKATHZ THALEELW1    1  ", "certain", "certain"),
        ("HHPOLXX ALSTER 21/01    ", "certain", None),
    ],
)
def test_name_and_type_are_judged_apart(host, opta, certainty, type_certainty):
    unit = host.resolve(opta)
    assert (unit.certainty, unit.type_certainty) == (certainty, type_certainty)
    assert host.resolve(opta, infer=False).certainty == certainty.replace("inferred", "unresolved")


def test_the_directory_vouches_for_what_it_gives(host_with):
    host = host_with(
        "opta;call_name;place;issi",
        "BYFW FÜ#45;;Roßtal;",
        "NIDRKUE 50-;;Bevensen;",
        "BYFW PA PA   HLF30 401;Florian Passau 40/1;;",
        "BYFW PA PA   LF99  411;;;1234",
    )
    assert host.resolve("BYFW FÜ#45   HLF20 401").certainty == "certain"
    assert host.resolve("NIDRKUE 50-83RTW      1").certainty == "inferred"
    named = host.resolve("BYFW PA PA   HLF30 401")
    assert (named.certainty, named.type_certainty) == ("certain", "inferred")
    assert host.resolve("BYFW PA PA   HLF30 401 *").certainty == "inferred"
    assert host.resolve("BYFW PA 0262100100001234").certainty == "inferred"


class OwnList:
    @hookimpl
    def opta_call_name(self):
        return "Florian Musterdorf 40/1"


class OwnRule(OwnList):
    asked = 0

    @hookimpl
    def opta_check(self, opta):
        self.asked += 1
        return [Finding("own-site", "error", "No such site")] if opta.local == "XX" else []


def test_a_vendors_list_stands_and_a_vendors_rule_is_judged():
    assert Host([OwnList], discover=False).resolve("BYFW PA PA   HLF30 401").certainty == "certain"
    host = Host([OwnRule], discover=False)
    assert host.resolve("THFW WE XY   HLF20   1  ").certainty == "certain"
    assert host.resolve("THFW WE XX   HLF20   1  ").certainty == "inferred"


def test_an_address_is_checked_once():
    plugin = OwnRule()
    unit = Host([plugin], discover=False).resolve("THFW WE XX   HLF20   1  ")
    assert (unit.spoken, plugin.asked) == ("Florian Musterdorf vierzig eins", 1)
    assert (unit.to_dict()["certainty"], plugin.asked) == ("inferred", 1)
