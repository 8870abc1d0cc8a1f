"""The inputs that a plugin is tried on. They are no real units, and most are wrong on purpose."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from hostspecs import Description, Opta, Options
from hostspecs.address import LAENDER
from hostspecs.alarms import Payload
from hostspecs.options import require_choice

from ..places.districts import all_districts

PAYLOADS: tuple[Payload, ...] = ("", "B2 Birkenweg 4", {}, {"keyword": "B2"}, {"alarms": [None]}, {"data": 1})
PLACE = "Probedorf"

# Blocks 2, 4.1, 4.2, 4.3 and 5.
_ALIASES = (
    ("FW", "PROBE", "HLF20 40", "1", ""),
    ("FW", "12345", "HLF20", "1", ""),
    ("FW", "01", "LF16/12", "11", "A"),
    ("FW", "11-48", "DLK23-12", " 2", "1"),
    ("FW", "1/44", "ELW1", "01", ""),
    ("FW", "MÜß", "KdoW", "", "Ä"),
    ("FW", "", "", "", ""),
    ("FW", "PROBE", "", "", ""),
    ("FW", "", "XYZ", "A", ""),
    ("FW", "²³", "¹", "²", "³"),
    ("FW", "<&>{}", "%s\\'\"", "--", "#"),
    ("FW", "0", "00000000", "00", "0"),
    ("fw", "probe", "hlf20", "1", "a"),
    ("DRK", "4/83", "RTW", "2", ""),
    ("RD", "", "NEF   76", "1", ""),
    ("KAT", "99999", "GW-San", "99", "Z"),
    ("THW", "PROBE", "2251", "", ""),
    ("CHR", "", "RTH", "31", ""),
    ("", "", "LTS", " 1", ""),
    ("", "ILS", "", "", ""),
    ("XYZ", "A B C", "1 2 3 4", "X", ""),
)
_OTHER_LAYOUTS = (
    "POL{}PROBE 12/34",
    "POL{}",
    "ZOL{}0815           1",
    "FW {}0262100101234567",
    "   {}0000000000000000",
)

NAMES = (
    f"Florian {PLACE} 40/1",
    f"FL {PLACE} 1/44-2",
    f"Florian {PLACE} 01-HLF20-01",
    f"Florian {PLACE} 11/xx",
    f"Florian {PLACE}",
    f"Rotkreuz {PLACE}-Süd 62-14-2",
    f"Heros {PLACE} 21/00",
    f"{PLACE} 41/1",
    "Christoph 31",
    "LHF 1100/1",
)

OPTIONS = (Options(), Options(infer=False, zwo=True, digits=True, alphabet="din5009", long_types=True))
ADAPTING = (
    Options(band="2m"),
    Options(band="4m", slash=True),
    Options(carrying="AB Atemschutz"),
    Options(shorten=1),
    *(Options(role="Gruppenführer", shorten=step) for step in range(4)),
)


def laender_of(laender: str | Iterable[str] | None) -> list[str]:
    """The codes in capitals, or `OptionError`. None stands for all."""
    given = LAENDER if laender is None else [laender] if isinstance(laender, str) else laender
    codes = [code.upper() for code in given]
    for code in codes:
        require_choice("laender", code, tuple(LAENDER))
    return codes


def sample_addresses(laender: str | Iterable[str] | None = None) -> list[Opta]:
    """Varied addresses of these Länder, or of all: each layout, empty blocks, odd characters, broken rules.

    >>> {opta.kind for opta in sample_addresses("HE")} == {"alias", "birth", "clear_text"}
    True
    """
    return [opta for land in laender_of(laender) for opta in _addresses(land)]


def _addresses(land: str) -> Iterator[Opta]:
    region = _region(land)
    for organisation, local, function, ordinal, suffix in _ALIASES:
        yield Opta(f"{land}{organisation:3}{region:3}{local:5}{function:8}{ordinal:2}{suffix}")
    for layout in _OTHER_LAYOUTS:
        yield Opta(land + layout.format(region.ljust(3)))
    for odd_region in ("", "QQ#", "123"):
        yield Opta(f"{land}FW {odd_region:3}PROBEHLF20   1")
    yield Opta(land)


def sample_descriptions(land: str) -> Iterator[Description]:
    """Units to build, from the complete to the impossible."""
    region = _region(land)
    for organisation in ("FW", "DRK", "THW", "CHR"):
        for fields in (
            {"place": PLACE, "type": "HLF 20", "ordinal": "1"},
            {"place": PLACE, "site": "1", "type": "RTW", "ordinal": "2", "suffix": "A"},
            {"local": "12345", "type": "LF 10", "ordinal": "11"},
            {"site": "11", "type": "ELW 1", "ordinal": "1"},
            {"number": "40"},
            {"local": "TOO LONG", "site": "X", "type": "?", "number": "²", "ordinal": "ABC", "suffix": "10"},
        ):
            yield Description(land=land, organisation=organisation, region=region, **fields)
    yield Description(land=land, organisation="POL", region=region, name="Probe 12/34")
    yield Description(land=land, organisation="FW", region=region, issi="1234567")
    yield Description(land=land)


def varied(opta: Opta) -> Iterator[Opta]:
    """The address with each block from 4.1 on spoiled in turn. The plugin still takes it for its region's."""
    for start, end in ((8, 13), (13, 21), (21, 23), (23, 24), (8, 24)):
        for filler in (" ", "X", "9", "²", "-"):
            yield Opta(opta[:start] + filler * (end - start) + opta[end:])


def _region(land: str) -> str:
    return all_districts(land)[0].code
