import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from opta_plugins import Host
from opta_plugins.lookup.identity import name_in
from opta_plugins.plugins.builtin import LAND_ORDER

PFUHL = "BYFW NU PFUHLHLF20 401"


@pytest.mark.parametrize(
    ("address", "names"),
    [
        (
            PFUHL,
            ["FL Pfuhl 40/1", "Florentine Pfuhl 40-1", "FLORIAN PFUHL 40/01", "florian pfuhl vierzig eins"],
        ),
        (PFUHL + " 2", ["FL Pfuhl 40/1-2"]),
        (PFUHL + " G", ["Florian Pfuhl 40/1 Gruppenführer"]),
        ("BYFW NU PFUHLWLF   361", ["Florian Pfuhl 36/1 mit AB Atemschutz"]),
        ("BYDRKM# M#   RTW   711", ["RK Muenchen Land 71/1", "Äskulap München-Land 71-1"]),
        ("BWDRKSHA12/83RTW     2", ["RK SHA 12/83-2", "DRK Schwäbisch Hall 12-83-2"]),
        ("NIFW CE 15-48HLF20    1A", ["FL CE 15-48-01"]),
    ],
)
def test_every_spelling_has_the_key_of_its_address(host, address, names):
    assert {host.resolve(name).key for name in names} == {host.resolve(address).key}


@pytest.mark.parametrize(
    "options", [{"band": "2m"}, {"slash": True}, {"digits": True}, {"carrying": "AB Öl"}]
)
def test_the_way_of_saying_a_name_leaves_its_key(host, options):
    assert host.resolve(PFUHL, **options).key == host.resolve(PFUHL).key == "fw pfuhl 040 001"


def test_keys_sort_as_a_dispatcher_would(host):
    endings = ["2/83-2", "2/83-2-1", "2/83-10", "10/83-1", "100/83-1", "1000/83-1"]
    keys = [host.resolve(f"RK Calw {ending}", land="BW").key for ending in endings]
    assert keys == sorted(set(keys))


def test_one_name_in_two_kreise_or_laender_has_two_keys(host):
    texts = ["KEH FL Neustadt 40/1", "NEA FL Neustadt 40/1", "FL Neustadt 40/1"]
    keys = [host.resolve(text, land="BY").key for text in texts]
    keys += [host.resolve("FL Neustadt 40/1", land=land).key for land in ("HE", "RP")]
    assert len(set(keys)) == len(keys)
    assert set(map(name_in, keys)) == {"fw neustadt 040 001"}
    assert (
        host.resolve(
            host.build(land="BY", organisation="FW", region="KEH", place="Neustadt", type="HLF 20", ordinal=1)
        ).key
        == keys[0]
    )


def test_unknown_sites_of_two_kreise_have_two_keys(host):
    one, other = (host.resolve(f"BYFW {region} XQZVWHLF20 401") for region in ("NU", "GZ"))
    assert (one.call_name, one.key != other.key) == (other.call_name, True)


@pytest.mark.parametrize(
    ("radio", "vehicle"),
    [
        (PFUHL + " 2", PFUHL),
        ("FL Pfuhl 40/1-2", PFUHL),
        ("Florian Pfuhl 40/1 Gruppenführer", PFUHL),
        ("NIFW CE 15-48HLF20    1A", "Florian Celle 15-48-1"),
        ("Florian Celle 15-48-1-2", "NIFW CE 15-48HLF20    1"),
        ("Florian Hof 1/40/1", "Florian Hof 1/40/1"),
        ("Rotkreuz Calw 2/83-2", "Rotkreuz Calw 2/83-2"),
        ("Florian Essen 1 HLF 20 1", "Florian Essen 1-HLF20-1"),
    ],
)
def test_a_radio_leads_to_its_vehicle(host, radio, vehicle):
    assert host.resolve(radio).vehicle_key == host.resolve(vehicle).key


def test_a_role_makes_a_handheld_of_the_vehicle(host):
    unit = host.resolve("BWDRKSHA12/83RTW     2", role="Gruppenführer", shorten=2)
    assert unit.key == host.resolve("Rotkreuz Schwäbisch Hall 12/83-2 Gruppenführer").key
    assert unit.vehicle_key == host.resolve("BWDRKSHA12/83RTW     2").key != unit.key


@pytest.mark.parametrize("land", LAND_ORDER)
@settings(max_examples=4, phases=[Phase.generate])
@given(seed=st.integers(0, 1000))
def test_an_address_and_its_written_name_have_one_key(host, build_fleet, land, seed):
    for opta in build_fleet(land, seed):
        unit = host.resolve(opta)
        assert unit.vehicle_key == host.resolve(opta[:23]).key
        if unit.certainty == "unresolved":
            continue
        for band in ("digital", "2m"):
            name = host.resolve(opta, band=band).call_name
            # Where the Land has the place twice, the name needs its Kreis.
            beside = f" ({unit.region})" if host.resolve(name, land=land).key != unit.key else ""
            assert "(" in unit.key + host.resolve(name, land=land).key or not beside, name
            assert host.resolve(name + beside, land=land).key == unit.key, name


@settings(max_examples=3, phases=[Phase.generate])
@given(seed=st.integers(0, 1000))
def test_different_units_have_different_keys(host, build_fleet, seed):
    units = {}
    for unit in (host.resolve(opta) for land in LAND_ORDER for opta in build_fleet(land, seed)):
        # Within a Kreis, the call name as it is said is what makes a unit.
        identity = unit.land, unit.region, unit.spoken
        assert units.setdefault(unit.key, identity) == identity


def test_a_name_as_a_string_keeps_what_the_address_says(plugin):
    host = Host([plugin(opta_call_name=lambda: "Florian Musterdorf Eins")])
    vehicle, handheld = host.resolve(PFUHL), host.resolve(PFUHL + " 2")
    assert (vehicle.unit_type, vehicle.type_certainty) == (Host().resolve(PFUHL).unit_type, "certain")
    assert (handheld.call_name, handheld.certainty) == ("Florian Musterdorf Eins-2", "certain")
    assert handheld.vehicle_key == vehicle.key != handheld.key
    mismatch = host.resolve("BYFW NU PFUHLDLK23 401")
    assert (mismatch.certainty, mismatch.type_certainty) == ("certain", "inferred")


def test_a_string_that_names_the_handheld_itself_is_left_alone(plugin):
    host = Host([plugin(opta_call_name=lambda opta: f"Florian Musterdorf 40/1 {opta.suffix}")])
    assert host.resolve(PFUHL + " 2").call_name == "Florian Musterdorf 40/1 2"


def test_the_key_of_a_thw_unit_does_not_depend_on_the_default_land(host):
    assert host.resolve("Heros Biberach 22/51", land="NI").key == host.resolve("Heros Biberach 22/51").key


def test_a_tail_keeps_two_cities_apart(host):
    keys = [host.resolve(f"FL Frankfurt {tail} 1/44-1").key for tail in ("(Oder)", "am Main")]
    assert keys == [host.resolve("FL Frankfurt 1/44-1", land=land).key for land in ("BB", "HE")]
    assert keys[0] != keys[1]


@pytest.mark.parametrize("land", LAND_ORDER)
def test_the_written_name_of_a_handheld_leads_to_its_listed_vehicle(build_fleet, land):
    vehicles = {opta[:23] + " " for opta in build_fleet(land, 3, size=12)}
    host = Host(directory=[{"id": opta, "opta": opta} for opta in sorted(vehicles)], discover=False)
    names = [unit.call_name for unit in host.units]
    for unit in (each for each in host.units if names.count(each.call_name) == 1):
        handheld = host.resolve(unit.opta[:23] + "2")
        written = host.resolve(handheld.call_name)
        assert (written.id, written.key, written.vehicle_key) == (unit.id, handheld.key, unit.key), handheld


def test_a_second_vehicle_is_no_handheld_of_the_first():
    host = Host(
        directory=[{"opta": "BWFW UL ULM1 LF10    1", "call_name": "Florian Ulm 1/42"}], discover=False
    )
    assert not host.resolve("Florian Ulm 1/42-2").listed
