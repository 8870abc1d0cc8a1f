import pytest

from opta_plugins import Host, SchemeError
from opta_plugins.plugins.builtin import user_scheme

NW = 'extends = "nw"\n'


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ("", "land is"),
        ('land = "NW"', "[written] form is"),
        ('land = "XX"', "land is"),
        ('extends = "../nw"', "extends is"),
        (NW + 'land = "HE"', "land is"),
        (NW + "colour = 1", "colour is"),
        (NW + 'Extends = "he"', "Extends stands twice"),
        (NW + 'regions = ["KS#"]', "regions is"),
        (NW + "regions = []", "regions is"),
        (NW + 'organisations = ["POL"]', "organisations is"),
        (NW + 'title = "a\\u001b[2J"', "title is"),
        (NW + "speech = 3", "speech is"),
        (NW + "[speech]\nzwei = true", "[speech] zwei is"),
        (NW + '[speech]\nzwo = "oft"', "[speech] zwo is"),
        (NW + '[speech]\nsilent = ["1"]', "[speech] silent is"),
        (NW + '[keywords]\nXY = "Wort"', "[keywords] XY is"),
        (NW + '[keywords]\nFW = ""', "[keywords] FW is"),
        (NW + '[place]\nfrom = "street"', "[place] from is"),
        (NW + '[place]\nnamesake = "-Land"', "[place] namesake is"),
        (NW + '[place.regions]\nQQQ = "Ort"', "QQQ is no plate code"),
        (NW + '[written]\nform = "{keyword} {ort} {type}"', "{ort}"),
        (NW + '[written]\nform = "{keyword.__class__} {type}"', "[written] form is"),
        (NW + '[written]\nform = "{place} {keyword} {type}"', "come first"),
        (NW + '[written]\nform = "{keyword} {place} {type} {number}"', "either"),
        (NW + '[written]\nform = "{keyword} {type}{serial}"', "before {serial}"),
        (NW + '[written]\nform = "{type} {serial} {serial}"', "twice"),
        (NW + '[written]\nrequired = ["gemeinde"]', "[written] required is"),
        (NW + '[address]\nlocal = "(a+)+{station}"', "[address] local is"),
        (NW + '[address]\nlocal = "{letters:4}{station:2}"', "five cells"),
        (NW + '[address]\nlocal = "{station}{number}"', "side by side"),
        (NW + '[numbers]\nHLF = "46"', "[numbers] HLF is"),
        (NW + '[numbers]\n29-20 = "TLF"', "[numbers] 29-20 is"),
        (NW + '[numbers]\n0-9999 = "TLF"', "at most 5000"),
        (NW + "[numbers]\n46 = 20", "[numbers] 46 is"),
        (NW + "[numbers]\n46 = {}", "[numbers] 46 is"),
        (NW + '[numbers]\n46 = { typ = "LF" }', "Did you mean types?"),
        (NW + '[numbers]\n46 = ["LF", { name = "LF" }]', "[numbers] 46 is"),
        (NW + '[numbers]\n46 = "LF"\n46 = "HLF"\n', "line 7"),
        ('extends = "bw"\n[written]\nform = "{type}"', "written is"),
    ],
)
def test_a_fault_is_named_at_once(scheme_file, text, named):
    path = scheme_file(text)
    with pytest.raises(SchemeError) as refusal:
        Host(schemes=path)
    assert named in refusal.value.message
    assert str(path) in refusal.value.message


@pytest.mark.parametrize(
    ("text", "named"),
    [
        (NW, "format = 1"),
        ("format = 2\n" + NW, "format = 1"),
        ("format = true\n" + NW, "format = 1"),
        ("format = 1\n" + NW, "evidence is"),
        ('format = 1\nevidence = "regulation"\n' + NW, "sources is"),
    ],
)
def test_what_every_file_needs(tmp_path, text, named):
    (path := tmp_path / "own.toml").write_text(text)
    with pytest.raises(SchemeError, match=named):
        user_scheme(path)


def test_a_missing_file(tmp_path):
    with pytest.raises(SchemeError, match="Cannot read"):
        user_scheme(tmp_path / "none.toml")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_file_as_people_save_and_type_it(tmp_path, encoding):
    text = 'Format = 1\r\nEvidence = "Unverified"\r\nextends = "HE"\r\n[Keywords]\r\ndrk = " Äskulap "\r\n'
    (path := tmp_path / "Kreis Süd.toml").write_bytes(text.encode(encoding))
    unit = Host(schemes=path).resolve("HEDRKF  1    RTW     1")
    assert (unit.call_name, unit.plugin) == ("Äskulap Frankfurt 1-83-1", "Kreis Süd")
