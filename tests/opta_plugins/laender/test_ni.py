import pytest

from opta_plugins import BuildError
from opta_plugins.laender.ni import tables


@pytest.mark.parametrize(
    ("opta", "name", "certainty"),
    [
        ("NIFW CE 15-48HLF20    1 ", "Florian Celle 15-48-1", "certain"),
        ("NIFW CE 15-48HLF20   12 ", "Florian Celle 15-48-12", "certain"),
        ("NIFW CE 15-48HLF20    12", "Florian Celle 15-48-1-2", "certain"),
        ("NIFW CE 15-48HLF20    1B", "Florian Celle 15-48-1", "certain"),
        ("NIFW OL#12-40TSF      3 ", "Florian Oldenburg Land 12-40-3", "certain"),
        ("NIFW H  01-48HLF20    1 ", "Florian Hannover 01-48-1", "certain"),
        ("NIFW H# 32-48HLF20    1 ", "Florian Hannover Land 32-48-1", "certain"),
        ("NIFW GÖ 01-48HLF20    1 ", "Florian Göttingen 01-48-1", "certain"),
        ("NIFW GÖ#15-48HLF20    1 ", "Florian Göttingen Land 15-48-1", "certain"),
        ("NIFW HM 01-48HLF20    1 ", "Florian Hameln 01-48-1", "certain"),
        ("NIFW HM#15-48HLF20    1 ", "Florian Hameln-Pyrmont 15-48-1", "certain"),
        ("NIFW CUX01-48HLF20    1 ", "Florian Cuxhaven 01-48-1", "certain"),
        ("NIFW CUX15-48HLF20    1 ", "Florian Cuxhaven Land 15-48-1", "inferred"),
        ("NIFW CUX09-17MTW      1 ", "Florian Cuxhaven 09-17-1", "inferred"),
        ("NI   CUX     LTS        ", "Leitstelle Cuxhaven", "inferred"),
        ("NIFW DUD15-48HLF20    1 ", "Florian Göttingen Land 15-48-1", "inferred"),
        ("NIFW OHA15-48HLF20    1 ", "Florian Göttingen Land 15-48-1", "inferred"),
        ("NIFW ALF15-48HLF20    1 ", "Florian Hildesheim Land 15-48-1", "inferred"),
        ("NIFW MEL15-48HLF20    1 ", "Florian Osnabrück Land 15-48-1", "inferred"),
        ("BUKATCE 80-17MTW      1 ", "Kater Celle 80-17-1", "certain"),
        ("BUDRKOS#41-83RTW      21", "Rotkreuz Osnabrück Land 41-83-2-1", "certain"),
        ("NIFW    08-17MTW      4 ", "Florian Niedersachsen 08-17-4", "certain"),
        ("NICHR      80RTH     19 ", "Christoph 19", "certain"),
        ("NIRD         KOST       ", "Rettung Niedersachsen KOST", "inferred"),
        ("NI   CE      LTS       2", "Leitstelle Celle 2", "certain"),
        ("NI   OS#     LTS        ", "Leitstelle Osnabrück Land", "certain"),
        ("NIFW CE CELLEHLF20    1 ", "Florian Celle CELLE HLF20-1", "unresolved"),
    ],
)
def test_names(host, opta, name, certainty):
    unit = host.resolve(opta)
    assert (unit.call_name, unit.certainty, unit.plugin) == (name, certainty, "ni")


@pytest.mark.parametrize("land", ["NI", "BU"])
def test_there_are_no_2m_keywords(host, land):
    assert host.resolve(land + "FW CE 15-48HLF20    1", band="2m").call_name == "Florian Celle 15-48-1"


@pytest.mark.parametrize(
    "opta", ["BUKATK  80-17MTW      1", "BUTHWCE 22-51GKW      1", "BUKATCE 1    MTW     1"]
)
def test_other_federal_addresses_are_left_alone(host, opta):
    assert host.resolve(opta).plugin != "ni"


@pytest.mark.parametrize(
    ("opta", "unit_type"),
    [
        ("NIFW    01-10KDOW     1 ", "Kommandowagen"),
        ("NIFW    05-03RBM      1 ", "Regierungsbrandmeisterin oder Regierungsbrandmeister"),
        ("NIFW CE 09-17MTW      1 ", "Mannschaftstransportwagen"),
        ("NIFW CE 80-04KFB      2 ", "Kreisfeuerwehrbereitschaft"),
        ("NIMHD   61-17MTW      1 ", "Mannschaftstransportwagen"),
        ("NIDRKCE 41-04SANBTR1  1 ", "Einsatzzug Sanität/Betreuung"),
        ("NIDRK   10-11MTFELW1  1 ", "Einsatzleitwagen 1 (MTF Braunschweig)"),
        ("NIJUH   91-87ITW      1 ", "Intensivtransportwagen"),
        ("NIFW CE 80-79RES      7 ", "Reservegerät"),
        ("NIFW CE 99-01KBM      1 ", "Kreisbrandmeister"),
    ],
)
def test_the_special_cases_of_section_3_are_known_and_valid(host, opta, unit_type):
    unit = host.resolve(opta)
    assert (unit.unit_type, unit.findings) == (unit_type, ())


@pytest.mark.parametrize(
    ("opta", "code"),
    [
        ("NIASBCE 40-83RTW      1 ", "code-range"),
        ("NIDRKCE 78-83RTW      1 ", "code-range"),
        ("NIFW CE 95-48HLF20    1 ", "code-range"),
        ("NIFW CE 02-48HLF20    1 ", "code-range"),
        ("NIFW CE 15-04KFB      1 ", "code-range"),
        ("NIDRK   50-17MTW      1 ", "code-range"),
        ("NIDRK   44-17MTW      1 ", "code-range"),
        ("NIDRK   08-83RTW      1 ", "code-range"),
        ("NIJUH   04-10KDOW     1 ", "code-range"),
        ("NI           LTS        ", "control-room-form"),
        ("NIDRKCE 91-87ITW      1 ", "region-form"),
        ("NIJUHH       KOST       ", "region-form"),
        ("NIDRKH  40-11MTFELW1  1 ", "region-form"),
        ("NICHRH     80RTH      4 ", "region-form"),
        ("NIFW    91-48HLF20    1 ", "type-service"),
        ("NIFW CE 97-48HLF20    1 ", "type-service"),
        ("NIFW CE 99-30DLK23    1 ", "type-service"),
        ("NIFW CE 15-48HLF20   1  ", "ordinal-alignment"),
        ("NIFW CE 15-48HLF20      ", "ordinal-missing"),
        ("NIFW CE 15/48HLF20    1 ", "local-form"),
        ("NIFW CE 15-40HLF20    1 ", "type-mismatch"),
    ],
)
def test_checks(host, opta, code):
    assert [f.code for f in host.resolve(opta).findings if f.severity != "info"] == [code]


@pytest.mark.parametrize(
    ("description", "opta"),
    [
        ({"organisation": "FW", "region": "CE", "site": 15, "type": "HLF 20"}, "NIFW CE 15-48HLF20    1"),
        (
            {"organisation": "FW", "region": "OS", "local": "1", "type": "KdoW", "ordinal": 12},
            "NIFW OS 01-10KDOW    12",
        ),
        ({"organisation": "DRK", "region": "CE", "local": "40-84", "type": "RTW"}, "NIDRKCE 40-84RTW      1"),
        ({"organisation": "CHR", "type": "RTH", "ordinal": 4}, "NICHR      80RTH      4"),
        ({"region": "CE", "type": "LTS"}, "NI   CE      LTS"),
    ],
)
def test_building(host, description, opta):
    assert host.build(land="NI", **description) == opta.ljust(24)


@pytest.mark.parametrize(
    ("description", "cause"),
    [({"type": "RTW", "site": 40}, "83, 84, 85"), ({"type": "NEF"}, "site must be given")],
)
def test_what_cannot_be_built(host, description, cause):
    with pytest.raises(BuildError, match=cause):
        host.build(land="NI", organisation="DRK", region="CE", **description)


def test_every_number_of_the_table(host, snapshot):
    numbers = dict.fromkeys(row.number for row in tables.types().rows)
    units = [host.resolve(f"Florian Celle 15-{number}-1", land="NI") for number in numbers]
    snapshot(
        "ni.txt",
        "".join(f"{unit}|{unit.unit_type}|{' '.join(f.code for f in unit.findings)}\n" for unit in units),
    )
