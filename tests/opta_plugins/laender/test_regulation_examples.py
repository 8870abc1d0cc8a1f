"""Every address that a regulation prints, with its blank cells restored. Dots stand for blanks."""

import pytest

from opta_plugins import Opta

BUND = """
HH BBFW BYDRK HHV NIPOL SNASB STKAT BYFW.M BYFW.M# MVJUHGÜ THKAT
HHPOLHH.0262100104628915 TH......0262100109132214
HHFW.HH.BLANK NWFW.K BYFW.FÜ#45 BWFW.KA#BRTN2 RPFW.LU.NSTT RPDRKMZ.1
HHFW.HH.EISSDGW-FM BWFW.HD#DSHM.HLF20/16 NWFW.HSK2....StLF10/6 BYFW.FÜ#45...ELW1 RPDRKMZ.1....HFG
HHFW.HH.23...RTW HHFW.HH.23...RTW.....A HHFW.HH.23...RTW.....B BYFW.N..1....LF16/12.1 BYFW.N..1....LF16/12.2
BYFW.FÜ#45...LF16/12.1 BYFW.FÜ#45...LF16/16.2 BWFW.KA#HBRKNHFG.....8 BWFW.KA#HBRKNHFG.....12
BWFW.KA#HBRKNLF10/6..1 BWFW.KA#HBRKNLF10/6..1.1
HHPOLHH.ALSTER.21/01 BUPOL...POLLUX.570 BUPOLB..BELLEVUE.10 NWPOLDU.EGON....2123..M NWPOLDO.UNION...0290..M
BWIM....SCHWARZWALD.100 NIPOLCUXBAKE...3016 BWPOLOG.FRIEDRICH.4/452A NIPOLSTDSCHWINGE.1035/1
NIPOLSTDSCHWINGE.1001-01 NWPOLWESWESPE...0299..H3 NWPOLDU.GABRIEL.0410..H1 BUPOLB..FORMEL.100/1
BY...N.......LTS NWFW.AC......LTS BW...KA......LTS HHFW.HH.12 BBFW.OSLCALAU HHPOLHH.PETER.23
HHFW.HH.20...BDI.....1 NWFW.DU......LNA.....1
"""
BAYERN = "BYDRKM#.M#.62MTW...142 BYFW.NU.PFUHLHLF20.401 BYFW.NU.PFUHLHLF20.401.1 BYFW.NU.PFUHLHLF20.401.G"
BADEN_WUERTTEMBERG = """
BW BWFW BWDRK BWASB BWKAT BWFW.HD BWFW.HD# BWDRKWN BWFW.HD#SNH10 BWFW.S..12 BWFW.FR# BWFW.BB.GÄR2
BWDRKMOS.2/83 BWASBHD#.4/85 BWDRKEM.52/19 BWFW.HD#EBE1.LF16/12 BWFW.WN.WIN3.StLF10/6 BWDRKSHA.4/83RTW
BW...CW......ILS BWFW.HD#SNH1.LF16/12.2 BWBGWFR#.....FuG.....1 BWDRKSHA12/83RTW.....2 BWFW.KA#HBR..LF10/6..1
BWMHDKA#11/83RTW.....1.A BW...RV......ILS BW...FDS.....ILS BWFW....LFSBWLF10/6..1 BWDRK...LSBADKTW.....3
BWDRK...LSBW.RTW.....1.A BWKATKA#.....FEST....2 BWKAT...RP.FRFEST....1 BWKAT...IM.BWFEST
BWKATWN......LF20KatS1
"""


def addresses(*texts):
    return [word.replace(".", " ").ljust(24) for text in texts for word in text.split()]


@pytest.mark.parametrize("text", addresses(BUND, BAYERN, BADEN_WUERTTEMBERG))
def test_it_is_read_and_written_back_unchanged(host, text):
    assert Opta(text) == text
    for given in (text, text.rstrip()):
        unit = host.resolve(given)
        assert unit.opta == text
        assert not {"plugin-failed", "address-realigned"} & {finding.code for finding in unit.findings}
        assert unit.spoken.replace(" ", "").isalpha()


@pytest.mark.parametrize("text", addresses(BAYERN, BADEN_WUERTTEMBERG))
def test_a_lands_own_examples_break_none_of_its_rules(host, text):
    assert [finding for finding in host.resolve(text).findings if finding.severity == "error"] == []
