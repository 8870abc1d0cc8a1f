import openpyxl
import pytest

from hostspecs import LexiconError, Options
from opta_plugins import Host
from opta_plugins.language import translate
from opta_plugins.lexicons import MAX_FINDINGS, load_lexicon
from speech.text import read_text

TEXT = "VU Müllheim"
SAID = "Unfall, schwer Müll heim"


@pytest.fixture
def save(tmp_path):
    def save(text, name="lexikon.csv", encoding="utf-8"):
        (tmp_path / name).write_bytes(text.encode(encoding))
        return tmp_path / name

    return save


def said(*files, text=TEXT, faults=None):
    return read_text(text, Options(), load_lexicon(files, faults)).paused_text


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        "VU;Unfall, schwer\nMüllheim;Müll heim",
        'VU,"Unfall, schwer"\r\nMüllheim,Müll heim\r\n',
        "VU\tUnfall, schwer\nMüllheim\tMüll heim",
        "Unser Lexikon;\n\n;VU; Unfall, schwer ;\n# Orte\n\n;Müllheim;Müll heim;",
        "Lexikon;Stand Mai\nAbkürzung;Bedeutung\nVU;Unfall, schwer\nMüllheim;Müll heim\nVU;Unfall, schwer",
        "Bemerkung;AUSSPRACHE;Schreibweise\nneu;Unfall, schwer;VU\n;Müll heim;Müllheim",
    ],
)
def test_a_table_is_read_as_people_save_it(save, text, encoding):
    assert said(save(text, encoding=encoding)) == SAID


def test_a_comma_in_every_row_is_not_the_delimiter(save):
    assert said(save("VU\tUnfall, schwer"), text="VU") == "Unfall, schwer"


def test_headings_are_no_entry(save):
    assert said(save("Ort;Ansage\nUlm;Ullm"), text="Ort Ulm") == "Ort Ullm"


def test_a_workbook_is_read_beside_a_sheet_of_notes(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Bitte nur das zweite Blatt ändern"])
    sheet = book.create_sheet()
    for row in [["Lexikon"], [], ["VU", "Unfall, schwer"], ["Müllheim", "Müll heim"], [112, "Notruf"]]:
        sheet.append(row)
    book.save(tmp_path / "lexikon.xlsx")
    assert said(tmp_path / "lexikon.xlsx", text=f"{TEXT} 112") == f"{SAID} Notruf"


@pytest.mark.parametrize("name", ["lexikon.toml.txt", "lexikon", "lexikon.csv"])
def test_toml_is_known_under_any_name(save, name):
    assert said(save('# Wache\nformat = 1\n[places]\nUlm = "Ullm"', name), text="Ulm") == "Ullm"


def test_a_table_applies_to_each_part_of_a_call_name(save):
    host = Host(lexicons=save("Sama;Samariter\nUlm;Ullm\nRTW;Retter"), discover=False)
    assert host.resolve("Sama Ulm RTW 1").spoken == "Samariter Ullm Retter eins"


@pytest.mark.parametrize(
    ("text", "named", "row"),
    [
        ("", "is empty", None),
        ("VU\nTH", "words to say are missing", 1),
        ("VU;Unfall\nTH;", "words to say are missing", 2),
        ("Wort;Ansage\n;Unfall", "needs a letter", 2),
        ("TH,Hilfe\nVU,Unfall, schwer", "too many cells", 2),
        ("Wort,Ansage\nVU,Unfall, schwer", "too many cells", 2),
        ("VU;Unfall\n\nVU;Verkehr", "further up", 3),
        ('VU;Unfall\nTH;"Hilfe\nB3;Brand', "not closed", 2),
        ('{"VU": "Unfall"}', "lexikon.csv", None),
    ],
)
def test_a_faulty_table_names_its_row(save, text, named, row):
    with pytest.raises(LexiconError, match=named) as caught:
        Host(lexicons=save(text), discover=False)
    assert row is None or caught.value.row == row


def test_a_lenient_load_keeps_the_sound_entries(save, tmp_path):
    toml = save('[Orte]\nTür = "Tor"\n"Müllheim" = "Müll heim"\n[Plätze]\nUlm = "X"\nÜ = ', "lexikon.toml")
    faults = []
    assert said(toml, tmp_path / "fehlt.csv", save("TH;Hilfe\nB3;\nVU;Unfall, schwer"), faults=faults) == SAID
    assert {(fault.code, fault.severity) for fault in faults} == {("bad-lexicon", "warning")}
    ends = [
        "muss mit der Zeile format = 1 beginnen",
        'braucht Anführungszeichen. Schreiben Sie: "Tür" = "Tor"',
        "Zeile 4: 'Plätze' ist keine der Tabellen Abkürzungen, Stichwörter, Orte und Typen",
        "Datei oder der Ordner fehlt",
        "Zeile 2: Es fehlen die Wörter, die gesprochen werden sollen",
    ]
    assert [translate(fault.message)[-len(end) :] for fault, end in zip(faults, ends, strict=True)] == ends


def test_a_lenient_load_sums_up_many_faults_and_reads_on(save):
    faults = []
    file = save("format = 1\n[orte]\n" + "kaputt\n" * 100 + 'Ulm = "Ullm"', "lexikon.toml")
    assert said(file, text="Ulm", faults=faults) == "Ullm"
    assert len(faults) == MAX_FINDINGS + 1
    assert faults[-2].message.endswith(f"has {100 - MAX_FINDINGS} more faults")


def test_a_lenient_load_gives_up_on_what_is_no_lexicon(save):
    faults = []
    file = save('format = 1\n[orte]\nUlm = "Ullm"\n' + "a\n" * 900_000, "lexikon.toml")
    assert said(file, text="Ulm", faults=faults) == "Ullm"
    assert faults[-1].message.endswith("too many faults to be read further")


@pytest.mark.parametrize("name", ["a.toml", "a.csv", "a\0", "a" * 300])
def test_a_lenient_load_survives_any_path(tmp_path, name):
    (tmp_path / "a.toml").write_bytes(b"#" * 2_000_001)
    (tmp_path / "a.csv").write_bytes(b"PK\x03\x04kaputt")
    faults = []
    assert said(tmp_path / name, tmp_path, text="Ulm", faults=faults) == "Ulm"
    assert len(faults) == 2
