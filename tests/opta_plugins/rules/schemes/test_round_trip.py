import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from opta_plugins import Opta, Options
from opta_plugins.places import all_districts, places_in
from opta_plugins.plugins.builtin import LAND_SCHEMES, SCHEMES, rules_of, scheme_of
from opta_plugins.rules.schemes.scheme import types
from opta_plugins.rules.type_table import type_cells

IN_CLEAR = ["HLF 20", "LF 16/12", "DLK 23", "RTW", "NEF", "ELW 1", "GW-L2", "TSF-W", "KdoW", "LHF", "MTF"]
LAENDER = [name.upper() for name in LAND_SCHEMES]


def type_names(scheme, organisation):
    table = types(scheme, organisation)
    listed = [each for row in table.rows for each in row.types if len(each.replace(" ", "")) <= 8]
    return [each for each in listed if len(table.numbers_of(each)) == 1] or IN_CLEAR


@st.composite
def descriptions(draw, land):
    scheme = scheme_of(land.lower())
    district = draw(st.sampled_from(all_districts(land)))
    organisation = draw(st.sampled_from(sorted(scheme.organisations) or ["FW", "DRK", "KAT", "JUH", "RD"]))
    description = {
        "land": land,
        "organisation": organisation,
        "region": district.code,
        "site": str(draw(st.integers(1, 99))),
        "type": draw(st.sampled_from(type_names(scheme, organisation))),
        "ordinal": str(draw(st.integers(1, 99))),
        "suffix": draw(st.sampled_from(["", "", "1", "A"])),
    }
    if scheme.place_from == "gemeinde" and not district.city:
        gemeinden = [name for name, is_gemeinde in places_in(district) if is_gemeinde]
        description["place"] = draw(st.sampled_from(gemeinden))
    return description


def texts(unit):
    return [(part.kind, part.text) for part in unit.name.parts]


@pytest.mark.parametrize("land", LAENDER)
@settings(max_examples=40)
@given(data=st.data())
def test_what_is_built_reads_as_it_was_described(host, land, data):
    description = data.draw(descriptions(land))
    unit = host.resolve(host.build(**description))
    assert (unit.land, unit.region, unit.ordinal) == (land, description["region"], description["ordinal"])
    assert unit.function == type_cells(description["type"])
    assert int(description["site"]) in [int(text) for kind, text in texts(unit) if kind == "number"]
    if "place" in description:
        assert description["place"] in (unit.place, *unit.candidates) or "place-outranked" in str(
            unit.findings
        )


@pytest.mark.parametrize("land", LAENDER)
@settings(max_examples=60)
@given(data=st.data())
def test_a_name_that_we_wrote_reads_back(host, land, data):
    opta = host.build(**data.draw(descriptions(land)))
    if land == "HB":
        # Two cities share the plate code, so only letters give a full name.
        opta = Opta(f"{opta[:8]}BHV{opta.local:2}{opta[13:]}")
    unit = host.resolve(opta)
    assume(unit.certainty != "unresolved")
    written = host.resolve(unit.call_name, land=land)
    assert (written.kind, texts(written), written.spoken) == ("call_name", texts(unit), unit.spoken)
    # A Hilfsorganisation has no fire engine, though one can be built for it.
    assert written.unit_type or opta.organisation not in ("FW", "KAT")


@pytest.mark.parametrize("land", LAENDER)
def test_every_kreis_reads_back(host, land):
    for district in all_districts(land):
        for cells in ("DRK{:3}1    RTW     1", "   {:3}     LTS"):
            unit = host.resolve(land + cells.format(district.code))
            if unit.place:
                assert texts(host.resolve(unit.call_name, land=land)) == texts(unit)


@given(
    st.sampled_from([*LAENDER, "BU"]), st.sampled_from(["FW ", "KAT", "THW", "CHR", "   ", "XY "]), st.data()
)
def test_no_address_makes_a_scheme_fail(land, organisation, data):
    cells = data.draw(st.text("ABÜ019 /-#²", max_size=19))
    opta = Opta(land + organisation + cells)
    for scheme in map(rules_of, SCHEMES):
        name = scheme.opta_call_name(opta, None, Options())
        assert name is None or (all(part.text for part in name.parts) and name.text)
    for scheme in map(rules_of, LAND_SCHEMES):
        errors = [finding.code for finding in scheme.opta_check(opta) or () if finding.severity == "error"]
        assert errors in ([], ["region-unknown"])
