import pytest

from opta_plugins import Alarm
from opta_plugins.station.config import Own
from opta_plugins.station.own_units import Membership

OWN = Own(
    units=("FL Pfuhl", "Florian Senden 30-1", "Bauhof Mitte"), addresses=("0123456", "7654321b"), only=True
)


@pytest.mark.parametrize(
    ("units", "addresses", "for_others"),
    [
        (["FL Ay 44/1", "BYFW NU PFUHLHLF20 401"], [], False),
        (["FL Senden 30/1"], [], False),
        (["bauhof  mitte"], [], False),
        (
            ["FL Senden 30/11", "FL Pfuhlingen 40/1", "RK Pfuhl 71/1", "Christoph 22", "FF Vöhringen"],
            [],
            True,
        ),
        (["FL Ay 44/1"], ["1111111, 2222222"], True),
        (["FL Ay 44/1"], ["123456", "123456a"], False),
        (["FL Pfuhl 40/1"], ["1111111"], False),
        ([], ["7654321", "7654321B"], False),
        ([], ["7654321", "7654321a"], True),
        # These may be ours.
        ([], [], False),
        (["FL Ay 44/1", "BYFW NU XQZVWHLF20 401"], [], False),
        (["6123401"], [], False),
        (["FL Ay 44/1", "Polizei"], [], False),
        (["FL Senden"], [], False),
        (["FL Senden DLK 23"], [], False),
        (["TSF-W"], ["1111111"], False),
        ([], ["1111111,0123456;2222222"], False),
        ([], ["123456A"], False),
        ([], ["7654321"], False),
        ([], ["Vollalarm"], False),
        ([], ["0123450-0123459"], False),
    ],
)
def test_only_an_alarm_that_names_others_is_left_out(host, units, addresses, for_others):
    assert Membership(host, OWN).is_for_others(addresses, Alarm(keyword="B 3", units=units)) == for_others


@pytest.mark.parametrize(
    "unit",
    [
        *("Attenhofen 44/1", "LG Attenhofen", "FL NU Attenhofen 44/1", "FL Weißenhorn-Attenhofen 44/1"),
        *("FL Atenhofen 44/1", "FL Attenh. 44/1", "Florentine Attenhofen 44/1", "BYFW NU ATTENTSF   441"),
        *("TSF-W", "Gesamtwehr", "FL Gesamtwehr", "FL 44/1", "44/1", "Florian Zug 1"),
        *("FL Senden 40/1, Gesamtwehr", "FL Senden 40/1 LG Attenhofen", "FL Senden 40/1 (mit FF Attenhofen)"),
    ],
)
@pytest.mark.parametrize("own", ["FL Attenhofen", "FL Attenhofen 44/1", "Attenhofen"])
def test_what_may_be_an_own_unit_is_heard(host, own, unit):
    membership = Membership(host, Own(units=(own,), only=True))
    assert membership.is_for_others([], Alarm(units=["FL Ay 44/1"]))
    assert not membership.is_for_others([], Alarm(units=["FL Ay 44/1", unit]))


@pytest.mark.parametrize(
    ("own", "unit", "is_own"),
    [
        ("FL Attenhofen", "Attenhofen 44/1", True),
        ("FL Attenhofen", "FL NU Attenhofen 44/1", True),
        ("FL Pfuhl 40/1", "Florentine Pfuhl 40-1", True),
        ("FL Pfuhl 40/1", "BYFW NU PFUHLHLF20 401 M", True),
        ("BYFW NU PFUHLHLF20 401", "Florian Pfuhl 40/01", True),
        ("FL Pfuhl 40/1", "FL Pfuhl 40/11", False),
        ("FL Pfuhl", "RK Pfuhl 71/1", False),
    ],
)
def test_an_own_unit_is_known_in_each_spelling(host, own, unit, is_own):
    assert Membership(host, Own(units=(own,))).is_own(unit) == is_own


@pytest.mark.parametrize(
    ("more", "for_others"),
    [
        ({"text": "Nachforderung LG Attenhofen"}, False),
        ({"text": "Dazu alle Wehren der Stadt"}, False),
        ({"group": [17]}, False),
        ({"text": "Zufahrt über den Hof", "address": "Ring 4, Attenhofen"}, True),
    ],
    ids=str,
)
def test_a_station_may_be_called_outside_the_list_of_units(host, more, for_others):
    alarm = host.read_alarm({"title": "B 3", "units": ["FL Ay 44/1"], **more})
    assert Membership(host, Own(units=("FL Attenhofen",), only=True)).is_for_others([], alarm) == for_others


def test_addresses_prove_nothing_to_a_station_that_lists_none(host):
    alarm = Alarm(units=["FL Ay 44/1"])
    assert not Membership(host, Own(units=("FL Pfuhl",), only=True)).is_for_others(["1111111"], alarm)
    assert Membership(host, Own(addresses=("1234567",), only=True)).is_for_others(["1111111"], alarm)


def test_a_vehicles_id_that_the_directory_lacks_may_be_ours(host):
    alarm = host.read_alarm({"title": "B 3", "vehicle": [301], "units": "FL Ay 44/1"})
    assert (list(alarm.units), Membership(host, OWN).is_for_others([], alarm)) == (["FL Ay 44/1"], False)


@pytest.mark.parametrize("own", [Own(only=True), Own(units=("FL Pfuhl",)), Own(addresses=("1",), only=True)])
def test_what_is_not_limited_is_heard(host, own):
    assert not Membership(host, own).is_for_others([], Alarm(units=["FL Ay 44/1"]))


def test_own_units_move_to_the_front_and_all_keep_their_order(host):
    alarm = Alarm(units=["FL Ay 44/1", "FL Senden 30/1", "Polizei", "FL Pfuhl 11/1"])
    ordered = Membership(host, OWN).own_first(alarm).units
    assert ordered == ("FL Senden 30/1", "FL Pfuhl 11/1", "FL Ay 44/1", "Polizei")
