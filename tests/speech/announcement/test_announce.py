import datetime
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from hostspecs import Alarm, AlarmError, CallName, OptionError, Options, Part, TemplateError
from speech.announcement import VARIANTS, Template, announce, announce_status
from speech.announcement.units import NamedUnit
from speech.lexicon import Lexicon
from speech.names import say_name, say_words

LEXICON, OPTIONS = Lexicon(), Options()
UNITS_ONLY = Template("{units}", closing="")


def name_unit(text):
    """Knows "Pfuhl 40-1", and has its own words for the 99."""
    found = re.fullmatch(r"([A-Z][a-z]+) ([0-9]+)-([0-9])", text)
    if not found:
        return NamedUnit(text)
    numbers = [Part("number", number) for number in found.groups()[1:]]
    name = CallName((Part("keyword", "Florian"), Part("place", found[1]), *numbers))
    own = say_words("das Boot", OPTIONS)
    return NamedUnit(text, name, own if found[2] == "99" else say_name(name, OPTIONS, LEXICON))


def said(template=None, repeat=False, group=False, **fields):
    alarm = Alarm(**fields)
    units = [name_unit(unit) for unit in alarm.units]
    return announce(alarm, units, OPTIONS, LEXICON, template=template, repeat=repeat, group=group)


def test_whole_announcement():
    announcement = said(
        keyword="B3",
        location="Hauptstr. 12a",
        units=["Pfuhl 40-1", "Senden 30-1", "Ulm 11-2"],
        remarks="1 Person vermisst!",
        time="14:05",
        siren=True,
    )
    assert announcement.paused_text == (
        "Einsatz. B drei. Hauptstraße zwölf a. Für Florian Pfuhl, vierzig, eins, "
        "Florian Senden, dreißig, eins, und Florian Ulm, elf, zwei. Eine Person vermisst. "
        "Alarmzeit vierzehn Uhr fünf. Mit Sondersignal. Ende der Durchsage."
    )
    assert announcement.findings == ()


def test_empty_fields_drop_out_and_the_closing_is_said_once():
    assert said(keyword="VU", siren=False, repeat=True).text == (
        "Einsatz. Verkehrsunfall. Ohne Sondersignal. Ich wiederhole. "
        "Einsatz. Verkehrsunfall. Ohne Sondersignal. Ende der Durchsage."
    )


@pytest.mark.parametrize(
    ("units", "words"),
    [
        (["Pfuhl 40-1", "Ulm 30-1"], "Florian Pfuhl vierzig eins und Florian Ulm dreißig eins."),
        (["Pfuhl 40-1", "30/1"], "Florian Pfuhl vierzig eins, und dreißig eins."),
        (["40/1", "30/1", "RTW?"], "vierzig eins, sowie dreißig eins, und R T W."),
        (["???"], "unbekannte Einheit."),
    ],
)
def test_list(units, words):
    assert said(UNITS_ONLY, units=units).text == words


def test_grouping_names_a_station_once_and_keeps_numbers_apart():
    units = ["Pfuhl 40-1", "Ulm 30-1", "Pfuhl 20-1", "11/1", "Pfuhl 99-1"]
    assert said(UNITS_ONLY, units=units, group=True).text == (
        "elf eins, Florian Pfuhl vierzig eins, sowie zwanzig eins, Florian Ulm dreißig eins und das Boot."
    )


def test_a_refused_unit_is_announced_as_written():
    announcement = said(UNITS_ONLY, units=["Bauhof <b>LKW</b> 1-2", "x" * 5000])
    assert announcement.text.startswith("Bauhof L K W eins zwei, und X X")
    assert [finding.code for finding in announcement.findings] == ["unit-as-written"] * 2


@given(st.lists(st.text(max_size=8), min_size=1, max_size=4), st.booleans())
def test_no_unit_is_ever_dropped(units, group):
    whole = said(UNITS_ONLY, units=units, group=group).text
    for unit in units:
        assert said(UNITS_ONLY, units=[unit]).text.rstrip(".") in whole
    assert not re.search(r"[^\w ,.]|[\d_]", whole)


def test_a_refused_unit_has_its_place_in_full():
    words = said(units=["St. Wendel Bauhof", "Weiden i.d.OPf. Wache B."]).text
    assert "Sankt Wendel Bauhof, und Weiden in der Oberpfalz Wache B." in words


def test_a_scrambled_field_does_not_stop_the_alarm():
    announcement = said(keyword="x7$k@!p}q#9Zr&^%", units=["Pfuhl 40-1"])
    assert announcement.text.startswith("Einsatz. Stichwort unleserlich. Für Florian Pfuhl vierzig eins.")
    assert [finding.code for finding in announcement.findings] == ["scrambled-text"]


@pytest.mark.parametrize("rest", ["Rauch " * 200, "Rauch. " * 5000, "777 " * 2000, "Rauch" * 4000])
def test_a_long_remark_is_cut(rest):
    announcement = said(remarks=f"Hund im Haus. {rest}", siren=True)
    assert announcement.text.startswith("Einsatz. Hund im Haus.")
    assert announcement.text.endswith(". Bemerkung gekürzt. Mit Sondersignal. Ende der Durchsage.")
    assert len(announcement.text) < 1000
    assert announcement.findings[-1].code == "text-too-long"


def test_a_test_alarm_says_so_each_time():
    assert said(keyword="VU", test=True, repeat=True).text.count("Dies ist ein Probealarm. Einsatz.") == 2


def test_an_id_is_not_said_as_a_number():
    announcement = said(UNITS_ONLY, units=["6123401"])
    assert (announcement.text, announcement.findings[0].code) == ("unbekannte Einheit.", "unknown-unit-id")


@pytest.mark.parametrize(
    "time",
    [
        "14:05",
        "14.05",
        "1405",
        "14h05",
        "14:05 Uhr",
        "14:05:09.120",
        1797858309,
        "1797858309120",
        "1797858309.25",
        "/Date(1797858309120)/",
        "21.12.26&14:05",
        "21.12.2026 14:05:09",
        "2026-12-21T15:05:09+0200",
        "2026-12-21T14:05:09",
        "2026-12-21T13:05:09.5Z",
        "2026-07-01 12:05+00:00",
        datetime.time(14, 5),
        datetime.datetime(2026, 12, 21, 13, 5, tzinfo=datetime.timezone.utc),
    ],
)
def test_time_is_german_time_of_day(time):
    assert "Alarmzeit vierzehn Uhr fünf." in said(keyword="VU", time=time).text


def test_uhr_after_the_time_is_not_said_twice():
    words = said("{units}. Um {time} Uhr.", keyword="VU", time="14:05").text
    assert words == "Um vierzehn Uhr fünf. Ende der Durchsage."


@pytest.mark.parametrize(
    ("wording", "words"),
    [
        ("Wache 2: {keyword} in {location} für {Units}", "Wache zwei, Brand für Florian Ulm elf eins."),
        ("Für {units}, um {time}, {keyword}. Hinweis: {remarks}.", "Für Florian Ulm elf eins, Brand."),
        (
            "St. Georg, ca. 5 min. Alarm {time} für {units}",
            "Sankt Georg, circa fünf Minuten Alarm für Florian Ulm elf eins.",
        ),
    ],
)
def test_template(wording, words):
    assert said(Template(wording, closing=""), keyword="Brand", units=["Ulm 11-1"]).text == words


def test_a_field_is_no_template():
    assert said("{keyword} {units}", keyword="{location}", location="Ulm").text.startswith("location.")


@pytest.mark.parametrize(
    "wording",
    [
        "{keyword}",
        "{units.__class__}",
        "{units[0]}",
        "{units!r}",
        "{units:>9}",
        "{units} {",
        "{units} {{ 1 }}",
        7,
    ],
)
def test_faulty_wording(wording):
    with pytest.raises(TemplateError):
        Template(wording)


def test_template_files(tmp_path):
    toml, plain = tmp_path / "wording.toml", tmp_path / "wording.txt"
    toml.write_text('format = 1\nannouncement = "Für {units}"\nclosing = ""', encoding="utf-16")
    plain.write_text("Für {units}", encoding="cp1252")
    assert Template.load(toml) == Template("Für {units}", closing="")
    assert Template.load(plain) == Template("Für {units}")


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ("closing = ''", "format = 1"),
        ("format = 1\nende = ''", "ende is unknown"),
        ("format = 1\nrepeat = '{units}'", "repeat"),
    ],
)
def test_faulty_template_file(tmp_path, text, named):
    (tmp_path / "wording.toml").write_text(text)
    with pytest.raises(TemplateError, match=named):
        Template.load(tmp_path / "wording.toml")


def test_status():
    def status(digit, **variant):
        return announce_status(name_unit("Pfuhl 40-1"), digit, OPTIONS, LEXICON, **variant).text

    assert status(3) == "Florian Pfuhl vierzig eins, Status drei, Einsatz übernommen."
    assert status("0", variant="analogue").endswith("Status null, Notruf.")
    assert len({status(digit, variant=variant) for digit in range(10) for variant in VARIANTS}) > 20
    for digit in range(10):
        value = 0x8002 + digit
        assert {status(each) for each in (value, str(value), hex(value), f"{value:X}")} == {status(digit)}
    for digit in (10, -1, 0x8001, "0x800C", 10**5000, "x", "", None, True):
        with pytest.raises(AlarmError):
            status(digit)
    with pytest.raises(OptionError):
        status(1, variant="other")
