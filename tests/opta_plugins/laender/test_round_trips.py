"""Properties over the addresses that each Land's rule can build."""

import re

from hypothesis import assume, given, settings
from hypothesis import strategies as some

from opta_plugins import Host
from opta_plugins.laender.bw.kennzahlen import types as bw_types
from opta_plugins.laender.by import annexes
from opta_plugins.laender.ni import tables
from opta_plugins.laender.st.numbers import types as st_types
from opta_plugins.places import all_districts, places_in
from speech.unit_types import is_type

HOST = Host(discover=False)


def pick(draw, choices):
    return draw(some.sampled_from(list(choices)))


def bayern(draw, district):
    row = pick(draw, (row for row in annexes.rows() if row.cells))
    ordinal = pick(draw, row.ordinals or range(1, 13))
    place = pick(draw, places_in(district)).name
    site = pick(draw, [{"place": place}, {"place": place, "site": 2}, {"site": 41}])
    return {
        "organisation": "FW" if row.serves("FW") else "DRK",
        "type": row.cells,
        "number": row.number,
        "ordinal": ordinal,
        "suffix": pick(draw, ["", "2", "G"]),
        **site,
    }


def baden_wuerttemberg(draw, district):
    organisation = pick(draw, ["FW", "DRK", "ASB"])
    row = pick(draw, (row for row in bw_types(organisation).rows if row.types))
    gemeinde = pick(draw, (place.name for place in places_in(district) if place.gemeinde))
    own = {"place": gemeinde} if organisation == "FW" else {"number": row.number}
    rest = {"site": pick(draw, [1, 12]), "ordinal": pick(draw, ["", 1, 12]), "suffix": pick(draw, ["", "B"])}
    return {"organisation": organisation, "type": row.types[0], **own, **rest}


def niedersachsen(draw, district):
    row = pick(draw, (row for row in tables.types().rows if row.types))
    rest = {"ordinal": pick(draw, [1, 12]), "suffix": pick(draw, ["", "2", "B"])}
    return {"type": row.types[0], "number": row.number, "site": pick(draw, range(10, 40)), **rest}


def sachsen_anhalt(draw, district):
    row = pick(draw, (row for row in st_types().rows if row.types))
    rest = {"ordinal": pick(draw, [1, 12]), "suffix": pick(draw, ["", "2", "B"])}
    return {"organisation": "KAT", "type": row.types[0], "local": 55001, **rest}


@some.composite
def built(draw):
    land, describe = pick(
        draw, [("BY", bayern), ("BW", baden_wuerttemberg), ("NI", niedersachsen), ("ST", sachsen_anhalt)]
    )
    district = pick(draw, all_districts(land))
    description = {"land": land, "organisation": "FW", "region": district.code, **describe(draw, district)}
    return description, HOST.build(**description)


@settings(max_examples=400)
@given(built())
def test_build_then_read_gives_the_blocks_and_the_place(example):
    description, opta = example
    unit = HOST.resolve(opta.rstrip())
    assert unit.opta == opta
    assert (unit.land, unit.organisation, unit.region) == tuple(
        description[key] for key in ("land", "organisation", "region")
    )
    assert (unit.ordinal, unit.suffix) == (str(description.get("ordinal", 1)), description["suffix"])
    if "place" in description:
        assert description["place"] in (unit.place, *unit.candidates)


@settings(max_examples=400)
@given(built())
def test_a_name_that_we_wrote_reads_back_to_the_same_parts(example):
    unit = HOST.resolve(example[1])
    assume(unit.certainty != "unresolved")
    again = HOST.resolve(unit.call_name, land=unit.land)
    assert (again.name.parts, again.spoken) == (unit.name.parts, unit.spoken)


MANGLINGS = [
    str.lower,
    lambda opta: opta.replace(" ", "_"),
    lambda opta: opta.replace(" ", "."),
    lambda opta: re.sub(" +", " ", opta),
    lambda opta: " ".join([opta[:2], opta[2:5], opta[5:8], opta[8:13], opta[13:21], opta[21:23], opta[23]]),
    lambda opta: "\t".join([opta[:2], opta[2:5], opta[5:8], opta[8:13], opta[13:21], opta[21:23], opta[23]]),
    lambda opta: f"\ufeff'{opta}'\r\n",
    lambda opta: opta.encode().decode("cp1252"),
]


@settings(max_examples=400)
@given(built(), some.sampled_from(MANGLINGS))
def test_a_mangled_address_gives_its_name_or_says_that_it_is_unsure(example, mangle):
    clean, unit = HOST.resolve(example[1]), HOST.resolve(mangle(example[1]))
    # Collapsing can leave another address that is valid as it stands.
    assume(unit.opta.rstrip() != unit.input.rstrip() or unit.opta == clean.opta)
    # "DLK 12 2" is taken for the second DLK 12.
    assume(not (clean.suffix and len(clean.ordinal) == 2 and is_type(clean.function + clean.ordinal)))
    if unit.call_name.upper() != clean.call_name.upper():
        assert any(finding.severity != "info" for finding in unit.findings if finding not in clean.findings)
