import csv
import io

from hypothesis import given
from hypothesis import strategies as st

from opta_plugins import Host, hookimpl
from opta_plugins.fleet import convert_fleet
from opta_plugins.tables.spreadsheet_text import unguard

HOST = Host(discover=False)
NAMES = [
    f"{keyword} {place} {numbers}"
    for keyword in ("Florian", "Rotkreuz")
    for place in ("Unterhaching", "Unterhausen", "Unterföhring", "Ulm")
    for numbers in ("40-1", "40-2", "40-11")
]


def convert(names, width, host=HOST):
    convert_fleet(host, "\n".join(["OPTA", *names]).encode(), stream := io.StringIO(), width=width)
    rows = csv.DictReader(io.StringIO(stream.getvalue()))
    return [row | {"label": unguard(row["label"])} for row in rows]


@given(st.lists(st.sampled_from(NAMES), max_size=20), st.integers(1, 28))
def test_each_name_has_its_own_label_or_an_error(names, width):
    owners, labels = {}, {}
    for name, row in zip(names, convert(names, width), strict=True):
        label = row["label"]
        assert row["call_name"] == name
        assert bool(label) != bool(row["error"])
        assert labels.setdefault(name, label) == label
        if label:
            assert len(label) <= width
            assert label.endswith(name.split()[-1])
            assert owners.setdefault(label, name) == name


def test_labels_are_those_of_the_host():
    names = [name for name in NAMES if name.startswith("Florian")]
    for width in range(10, 28):
        assert [row["label"] for row in convert(names, width)] == HOST.labels(names, width)


def test_one_name_in_two_kreise_gets_two_labels():
    class Places:
        @hookimpl
        def opta_place(self):
            return "Au"

    host = Host([Places()], discover=False)
    addresses = [f"BYFW {region}AU   HLF20 40{number}" for number in "12" for region in ("NU ", "RO#", "NU ")]
    labels = [row["label"] for row in convert(addresses, 24, host)]
    assert labels == host.labels(addresses, 24)
    assert len(set(labels)) == 4


def test_a_plugin_gives_each_label():
    class Labels:
        @hookimpl
        def opta_display(self, name):
            return "Nr. " + name.parts[-1].text * 2

    assert [row["label"] for row in convert(NAMES[:2], 30, Host([Labels()]))] == ["Nr. 11", "Nr. 22"]


def test_a_label_that_the_directory_gives_twice_is_not_shared(tmp_path):
    (path := tmp_path / "directory.csv").write_text(f"call_name,display\n{NAMES[0]},HLF\n{NAMES[1]},HLF\n")
    first, second = (row["label"] for row in convert(NAMES[:2], 30, Host(directory=path)))
    assert first != second
