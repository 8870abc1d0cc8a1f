"""A user's layout files."""

from pathlib import Path

import pytest

from opta_plugins import Host, LayoutError, NoAlarmError
from opta_plugins.alarms import layouts

SAMPLE = Path(__file__).parents[2] / "formats" / "1" / "layout.toml"
LINE = "ILS Musterkreis/4711/B2/MST/Ring/4/Mustermann/Zug 1/Rauch/Hof"


@pytest.fixture
def host_of(tmp_path):
    def make(text):
        (tmp_path / "ours.toml").write_text(f"format = 1\n{text}", encoding="utf-8")
        return Host(layouts=tmp_path / "ours.toml", discover=False)

    return make


def test_a_layout_also_reads_the_text_inside_another_format():
    host = Host(layouts=[SAMPLE], discover=False)
    alarm = host.read_alarm({"ric": "1234567", "message": LINE})
    assert (alarm.location, alarm.remarks, alarm.id) == ("Ring 4, Musterstadt", "Rauch, Hof", "4711")
    assert host.read_alarm("B2/Ring 4").format == "labelled"
    with pytest.raises(NoAlarmError):
        host.read_alarm(LINE.replace("B2", "Einsatzende"))


def test_json_paths(host_of):
    host = host_of(
        'reader = "JSON"\nneeds = "lage.art"\n[fields]\nkeyword = "lage.art"\nunits = "mittel.ruf|kurz"\n'
        'location = "Stock {lage.stock}"'
    )
    alarm = host.read_alarm(
        {"Lage": {"Art": "B2", "stock": 3}, "mittel": [{"kurz": "A"}, {"ruf": "B", "kurz": "C"}]}
    )
    assert (alarm.format, alarm.keyword, alarm.location, alarm.units) == ("ours", "B2", "Stock 3", ("A", "B"))
    assert host.read_alarm({"keyword": "B3"}).format == "own"


def test_labels_that_add_to_ours(host_of):
    host = host_of('extends = "labelled"\nignore = "Bewohner"\n[fields]\nkeyword = "Lage"')
    alarm = host.read_alarm("Ort: Senden\nBewohner: Mustermann\nLAGE : B2")
    assert (alarm.keyword, alarm.location, alarm.remarks) == ("B2", "Senden", "")


def test_a_layout_that_extends_none_says_only_what_it_names(host_of):
    host = host_of('reader = "json"\n[fields]\nkeyword = "k"')
    alarm = host.read_alarm({"k": "Storno B2", "strasse": "Ring 4", "closed": True})
    assert (alarm.keyword, alarm.location, alarm.cancelled) == ("Storno B2", "", False)
    assert alarm.unsaid == (("strasse", "layout", ""), ("closed", "layout", ""))


@pytest.mark.parametrize(
    ("text", "payload"),
    [
        ('extends = "divera"', {"title": "B2", "address": "Ring 4", "info": "intern", "group": ["Zug 1"]}),
        ('extends = "divera"\nignore = "address"', {"title": "B2", "address": "Ring 4"}),
        ('extends = "own"', {"stichwort": "B2", "adresse": "Ring 4", "status": "closed"}),
        ('extends = "fax"', "Stichwort: B2\nStraße: Ring 4\nLage: intern\nSchleife: Nord"),
        ('extends = "labelled"\nignore = "Straße"', "Stichwort: B2\nStraße: Ring 4\nStation: Ost"),
        ('extends = "labelled"', "Stichwort: B2\nStraße: Ring 4\nPatient\nseit Jahren krank"),
    ],
)
def test_a_layout_that_extends_ours_says_what_the_fixed_lists_name(host_of, text, payload):
    alarm = host_of(text).read_alarm(payload)
    assert (alarm.format, alarm.keyword, alarm.location) == ("ours", "B2", "Ring 4")
    assert (alarm.units, alarm.remarks) == ((), "")


@pytest.mark.parametrize("name", layouts.BUNDLED)
def test_each_bundled_layout_can_be_extended(tmp_path, name):
    (tmp_path / "ours.toml").write_text(f'format = 1\nextends = "{name}"', encoding="utf-8")
    layout = layouts.read_layout(tmp_path / "ours.toml")
    assert (layout.reader, layout.infers) == (layouts.bundled(name).reader, False)


def test_a_layout_may_ask_for_what_the_reader_infers(host_of):
    host = host_of(
        'extends = "divera"\ninfer = true\n[fields]\nremarks = "hund"\n'
        '[rewrite]\nlocation = [["^R ", "Ring "]]'
    )
    alarm = host.read_alarm({"data": {"title": "B2", "address": "R 4", "hund": "bissig", "etage": 2}})
    assert (alarm.format, alarm.keyword, alarm.location, alarm.remarks) == (
        "ours",
        "B2",
        "Ring 4, Etage 2",
        "bissig",
    )
    assert host.read_alarm({"einsatzdaten": {"stichwort": "B2"}}).format == "wachalarm"


@pytest.mark.parametrize("infer", ["true", "false"])
def test_a_layout_may_hear_what_ours_silences(host_of, infer):
    host = host_of(f'extends = "divera"\ninfer = {infer}\n[no_alarm]\nclosed = "nie"')
    assert host.read_alarm({"title": "B2", "closed": True}).keyword == "B2"


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ("", "reader is refused. It must be one of json, labels, separated"),
        ('reader = "json"', r"\[fields\] needs"),
        ('reader = "json"\nfeilds = 1', "feilds is unknown, and is refused"),
        ('reader = "json"\nfields = 1', "fields is refused: it is a heading"),
        ('reader = "json"\n[fields]\nort = "a"', "ort is unknown, and is refused. The keys here are keyword"),
        ('reader = "json"\n[fields]\nunits = [[]]', "units is refused. It must be text"),
        ('reader = "json"\ninfer = true', "extends is missing"),
        ('extends = "fex"', "extends is refused. It must be one of"),
        ('extends = "fax"\nocr = "oft"', "ocr is refused. It must be true or false"),
        ('extends = "fax"\nmatch = "("', "match is refused. It is no regular expression"),
        ("extends = 'fax'\n[rewrite]\nunits = [['a', '\\2']]", "units .* no regular expression"),
        ('extends = "fax"\n[rewrite]\nunits = ["a"]', r"\[pattern, replacement\]"),
        ('reader = "separated"\n[fields]\nunits = 1', "separator is missing"),
        ('reader = "separated"\nseparator = ";"\n[fields]\nunits = 0', "'0' is not a position"),
        ("reader = json", "line 2, cannot be read"),
    ],
)
def test_faults_are_named(host_of, text, named):
    with pytest.raises(LayoutError, match=f"ours.toml.*{named}"):
        host_of(text)


def test_every_bundled_layout_is_tried_and_names_its_source():
    files = {path.stem for path in Path(layouts.__file__).with_name("data").glob("*.toml")}
    assert sorted(layouts.BUNDLED) == sorted(files)
    assert [name for name in files if not layouts.bundled(name).sources] == ["own"]
