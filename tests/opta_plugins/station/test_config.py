import re
import sys
from dataclasses import fields, is_dataclass

import pytest

from opta_plugins import FileError
from opta_plugins.station.config import StationFile, read_file, write_new_file


@pytest.fixture
def read(tmp_path):
    def read_lines(*lines, encoding="utf-8", first="format = 1"):
        (tmp_path / "wache.toml").write_bytes("\r\n".join([first, *lines]).encode(encoding))
        file, findings = read_file(tmp_path / "wache.toml")
        return file, [finding.message.removeprefix("wache.toml: ") for finding in findings]

    return read_lines


def keys(kind):
    for each in fields(kind):
        yield from keys(each.default) if is_dataclass(each.default) else [each.name]


def test_the_new_file_has_the_defaults_and_shows_every_key(tmp_path, read):
    path = tmp_path / "neu.toml"
    write_new_file(path)
    assert read_file(path) == (StationFile(), [])
    assert sys.platform == "win32" or path.stat().st_mode & 0o077 == 0
    switched_on = re.sub(r"(?m)^# (?=\w+ = )", "", path.read_text("utf-8"))
    assert sorted(re.findall(r"(?m)^(\w+) = ", switched_on)) == sorted(["format", *keys(StationFile)])
    file, faults = read(switched_on, first="")
    assert (faults, len(file.http.token)) == ([], 24)


def test_a_file_that_exists_is_not_replaced(tmp_path):
    (tmp_path / "wache.toml").write_text("mine", encoding="utf-8")
    with pytest.raises(FileError, match="exists already"):
        write_new_file(tmp_path / "wache.toml")
    assert (tmp_path / "wache.toml").read_text("utf-8") == "mine"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_as_windows_saves_it_and_people_type_it(read, tmp_path, encoding):
    file, faults = read(
        "Land = 'by '",
        "directory = 'Listen\\Geräte.csv'",
        "template\xa0= ''",
        "[MQTT]",
        'Port = "1884"',
        "password = 1234",
        "tls = 'ja'",
        "[own]",
        "addresses = 1234567",
        "only = 1",
        "[voice]",
        "rate = '0,9'",
        encoding=encoding,
    )
    assert (faults, file.land, file.directory, file.template) == (
        [],
        "BY",
        tmp_path / "Listen/Geräte.csv",
        None,
    )
    assert (file.mqtt.port, file.mqtt.password, file.mqtt.tls) == (1884, "1234", True)
    assert (file.own.addresses, file.own.only, file.voice.rate) == (("1234567",), True, 0.9)


@pytest.mark.parametrize(
    ("lines", "fault"),
    [
        ("directry = 'a.csv'", "directry is unknown, and is left out. Did you mean directory?"),
        ("[mqt]\nhost = 'a'", "[mqt] is unknown, and is left out. Did you mean [mqtt]?"),
        ("[mqtt]\ncommand = ['a']", "Did you mean [output] command?"),
        ("[http]\nland = 'BY'", "[http] land is left out: it belongs above"),
        ("poll = 'http://a/geheim'", "poll is left out: it is a heading, and is written [poll]"),
        ("land = 'XX'", "land is left out"),
        ('directory = "C:\\neu\\t.csv"', "single quotes"),
        ("[http]\nport = 70000", "from 0 to 65535"),
        ("[http]\nport = true", "whole number"),
        ("[mqtt]\ntopic = 'alarm/#/neu'", "alarm/#"),
        ("[mqtt]\npassword = ['geheim']", "text in quotes"),
        ("[poll]\nurl = 'file:///geheim'", "starts with http"),
        ("[poll]\nurl = 'http://a:geheim/'", "starts with http"),
        ("[poll]\nseconds = nan", "a number from"),
        ("[voice]\nwyoming = 'a:b:c'", "Wyoming server"),
        ("[output]\ncommand = 'aplay -q'", '["aplay", "-q"]'),
    ],
)
def test_a_faulty_key_is_named_and_left_out(read, lines, fault):
    file, (found,) = read(lines)
    assert file == StationFile()
    assert fault in found
    assert "geheim" not in found


def test_a_commands_arguments_stay_as_they_are(read):
    file, faults = read("[output]", r'command = ["python", "-c", " a\n\tb", "", 8000]')
    assert (file.output.command, faults) == (("python", "-c", " a\n\tb", "", "8000"), [])


def test_addresses_that_limit_nothing_are_pointed_out(read):
    assert "only = true" in read("[own]", "addresses = ['1']")[1][0]


@pytest.mark.parametrize(
    "line",
    ["token = „geheim“", "token = geheim", 'token = "C:\\Users\\geheim"', "format = 1", 'token = "geheim'],
)
def test_a_line_that_is_no_toml_is_named_but_not_shown(read, line):
    with pytest.raises(FileError, match="line 3") as refusal:
        read("", line, "")
    assert "geheim" not in refusal.value.message


@pytest.mark.parametrize("first", ["", "format = 2", "format = true"])
def test_another_format_is_refused(read, first):
    with pytest.raises(FileError, match="format = 1"):
        read(first=first)


def test_no_secret_is_in_the_repr(read):
    file, _ = read(
        "[http]", "token = 'geheim'", "[mqtt]", "password = 'geheim'", "[poll]", "url = 'http://geheim'"
    )
    assert "geheim" not in repr(file)
