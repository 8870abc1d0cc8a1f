import json

import pytest

from hostspecs import FileError, LimitError
from opta_plugins.tables import open_table

PFUHL = "BYFW NU PFUHLHLF20 401  "
NAME = "Florian Pfuhl 40-1"
DIVERA = {"name": NAME, "shortname": "HLF", "opta": PFUHL, "issi": 6123401, "fmsstatus_id": 2}
FULL = (PFUHL, NAME, "6123401")


def read(document, **options):
    text = document if isinstance(document, str) else json.dumps(document)
    with open_table(text.encode(), name="list.json", **options) as table:
        return [tuple(table.get(row, field) for field in ("opta", "call_name", "issi")) for row in table]


@pytest.mark.parametrize(
    ("document", "row"),
    [
        ([DIVERA], FULL),
        (DIVERA, FULL),
        ({"success": True, "data": [DIVERA]}, FULL),
        ({"data": {"vehicle": {"17": DIVERA}, "groups": [{"name": "Zug 1"}]}}, FULL),
        ({"17": DIVERA}, FULL),
        ({"name": "Wache Pfuhl", "units": [DIVERA]}, FULL),
        ([{"funkrufname": NAME, "opta": PFUHL, "issi": 6123401.0}], FULL),
        ([["OPTA", "Rufname", "ISSI"], [PFUHL, NAME, 6123401]], FULL),
        ("// export\n" + json.dumps([DIVERA]), FULL),
        ({"type": "STATUS", "data": {"radioName": NAME, "address": "6123401"}}, ("", NAME, "6123401")),
        ({"data": {"radioName": NAME, "address": "6123401"}}, ("", NAME, "6123401")),
        ({"einsatzdaten": {"stichwort": "B3"}, "alarmdaten": [{"einsatzmittel": NAME}]}, ("", NAME, "")),
        ([PFUHL], (PFUHL, "", "")),
        ({"names": [NAME], "tags": ["a"]}, (NAME, "", "")),
        ({PFUHL: NAME}, (PFUHL, NAME, "")),
        ({PFUHL: {"name": NAME}}, (PFUHL, NAME, "")),
        ([{"name": "\ud800", "opta": None}], ("", "?", "")),
    ],
)
def test_shapes(document, row):
    assert read(document) == [row]


def test_json_lines_count_by_line_and_may_differ_in_their_keys():
    with open_table(b'{"opta": "a"}\n\n{"issi": 1, "tags": [true]}\n') as table:
        assert table.headings == ["opta", "issi", "tags"]
        assert [row[:2] for row in table] == [(1, ["a", "", ""]), (3, ["", "1", "[true]"])]


def test_an_empty_list_has_no_rows():
    assert read([]) == []


def test_one_of_two_lists_must_be_chosen():
    document = {"old": [{"opta": "x"}], "new": [DIVERA]}
    with pytest.raises(FileError, match="several lists: 'old', 'new'"):
        read(document)
    assert read(document, sheet="new") == [FULL]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('[{"opta": "a"},\n{"opta": }]', "not valid JSON.*line 2"),
        ('[{"opta": "a", "opta": "b"}]', "'opta' stands twice"),
        ('[{"colour": "red"}]', "no column headed OPTA"),
        ("[" * 100_000, "nested too deeply"),
    ],
    ids=range(4),
)
def test_faults_are_named(text, cause):
    with pytest.raises(FileError, match=cause):
        read(text)


def test_too_many_keys_are_refused():
    with pytest.raises(LimitError, match="columns"):
        read([{"opta": "a", f"key{number}": 1} for number in range(1001)])
