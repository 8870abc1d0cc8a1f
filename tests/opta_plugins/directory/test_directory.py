import pytest

from opta_plugins import DirectoryError, FileError, Host, UnreadableError

HLF = "BYFW M# UNTIGHLF20 401  "


def test_a_row_names_its_unit_and_the_units_handhelds(host_with):
    host = host_with("OPTA;Funkrufname", f"{HLF};FL Unterföhring 40/1")
    unit = host.resolve(HLF)
    assert (unit.call_name, unit.certainty, unit.plugin) == (
        "Florian Unterföhring 40/1",
        "certain",
        "directory",
    )
    assert (unit.unit_type, unit.findings) == ("Hilfeleistungslöschgruppenfahrzeug 20", ())
    assert host.resolve(HLF[:23] + "2").call_name == "Florian Unterföhring 40/1-2"
    assert host.resolve(HLF[:23] + "G").certainty == "inferred"
    assert host.resolve(HLF, band="2m").call_name == "Florentine Unterföhring 40/1"


def test_an_example_teaches_its_site_and_no_other(host_with):
    host = host_with(
        "opta,call_name", f"{HLF},Florian Unterföhring 40-1", "NIFW CE 15-48HLF20    1,Florian Bergen 15-48-1"
    )
    assert host.resolve("BYFW M# UNTIGMTW   141").call_name == "Florian Unterföhring 14-1"
    assert host.resolve("NIFW CE 15-17MTW      1").call_name == "Florian Bergen 15-17-1"
    assert host.resolve("NIFW CE 16-17MTW      1").call_name == "Florian Celle 16-17-1"


def test_examples_that_disagree_teach_nothing(host_with):
    host = host_with(
        "opta,call_name",
        f"{HLF},Florian Unterföhring 40-1",
        "BYFW M# UNTIGTSF   441,Florian Unterhaching 44-1",
    )
    assert host.resolve("BYFW M# UNTIGMTW   141").certainty == "unresolved"
    assert "Rows 2 and 3" in host.findings[0].message


@pytest.mark.parametrize(
    ("start", "opta", "place"),
    [
        ("BWFW HD#SNH", "BWFW HD#SNH10LF10    1", "Ort"),
        ("bwfw_hd#snh", "BWFW HD#SNH1 LF10    1", "Ort"),
        ("BW FW HD# SNH", "BWFW HD#SNH1 LF10    1", "Ort"),
        ("BYFW FUE#QQ", "BYFW FÜ#QQQQQHLF20 401", "Ort"),
        ("STFW HZ 55", "STFW HZ 55001LF10    1", "Ort"),
        ("BYFW M", "BYFW M  M    KDOW  101", "Ort"),
        ("BYFW M", "BYFW M# M#   KDOW  101", "München-Land"),
        ("BYFW NU PF_", "BYFW NU PFUHLHLF20 401", "Pfuhl"),
        ("BYFW NU PF_", "BYFW NU PF   HLF20 401", "Ort"),
        ("BYFW NU XYZABHLF20 401", "BYFW NU XYZABMTW   141", "Ort"),
    ],
)
def test_the_start_of_an_address_names_a_place(host_with, start, opta, place):
    assert host_with("OPTA;Ort", f"{start};Ort").resolve(opta).place == place


def test_the_longest_start_wins(host_with):
    host = host_with("opta,place", "STFW HZ 55,Harzgerode", "STFW HZ 55001,Thale")
    assert [host.resolve(f"STFW HZ {site}TSF     1").place for site in (55001, 55002)] == [
        "Thale",
        "Harzgerode",
    ]


@pytest.mark.parametrize(
    "opta", ["BWFW HD#SNH1 LF10    1", "BYFW NU QQ   HLF20 401", "STFW HZ 55001TSF     1", "BWRD KN  3/85KTW"]
)
def test_a_units_site_is_the_start_that_names_it(host, host_with, opta):
    site = host.resolve(opta).site
    assert host_with("opta,place", f"{site},Musterort").resolve(opta).place == "Musterort"


@pytest.mark.parametrize(
    "written",
    ["Florian Unterföhring 40-1", "FL UNTERFOEHRING 040/01", "fl. unterföhring 40 1", "Unterföhring 40.1"],
)
@pytest.mark.parametrize(
    "rows", [[f"{HLF},Florian Unterföhring 40/1,"], [f"{HLF},,", "BYFW M# UNTIG,,Unterföhring"]]
)
def test_a_written_name_finds_its_address(host_with, rows, written):
    unit = host_with("opta,call_name,place", *rows).resolve(written)
    assert (unit.opta, unit.kind, unit.certainty, unit.place) == (HLF, "call_name", "certain", "Unterföhring")


@pytest.mark.parametrize(
    "written", ["Florian Unterföhring 401", "Florian Unterföhring 40-11", "RK Unterföhring 40-1"]
)
def test_another_name_does_not(host_with, written):
    assert host_with("opta,call_name", f"{HLF},Florian Unterföhring 40/1").resolve(written).opta is None


def test_a_name_of_two_units_finds_neither_unless_the_land_tells(host_with):
    host = host_with(
        "opta,call_name", "BYFW NU AU   MTW   141,Florian Au 14-1", "BWFW FR#AU   MTW     1,Florian Au 14-1"
    )
    unit = host.resolve("FL Au 14/1")
    assert (unit.opta, unit.findings[0].code) == (None, "name-not-unique")
    assert host.resolve("FL Au 14/1", land="BW").region == "FR#"


@pytest.mark.parametrize("cell", ["6123401", "06123401", "262100106123401"])
def test_an_issi_finds_its_unit(host_with, cell):
    host = host_with("opta,call_name,issi", f"{HLF},Florian Unterföhring 40-1,{cell}", ",Christoph 1,77")
    birth = host.resolve("BYFW M# 0262100106123401")
    assert (birth.call_name, birth.kind, birth.issi, birth.certainty) == (
        "Florian Unterföhring 40-1",
        "birth",
        "6123401",
        "certain",
    )
    assert host.resolve("6123401").opta == host.resolve("262100106123401").opta == HLF
    assert (host.resolve(HLF).issi, host.resolve(HLF[:23] + "1").issi) == ("6123401", None)
    assert host.resolve("BY      0262100100000077").call_name == host.resolve("77").call_name == "Christoph 1"
    with pytest.raises(UnreadableError):
        host.resolve("6123402")


def test_a_spoken_form_and_a_label(host_with):
    host = host_with(
        "opta;call_name;spoken;display", f"{HLF};Florian Unterföhring 40-1;Florian Föhring, 40, eins;UFÖ HLF"
    )
    unit = host.resolve(HLF)
    assert (unit.spoken, unit.utterance.paused_text) == (
        "Florian Föhring vierzig eins",
        "Florian Föhring, vierzig, eins",
    )
    assert (unit.display(20), unit.display(20, 1, "ascii"), unit.display(6)) == (
        "UFÖ HLF",
        "UFOE HLF",
        "U 40-1",
    )
    handheld = host.resolve(HLF[:23] + "2")
    assert (handheld.spoken, handheld.display(20)) == ("Florian Föhring vierzig eins zwei", "UFÖ HLF-2")
    assert host.resolve(HLF, band="2m").spoken == "Florentine Unterföhring vierzig eins"


def test_local_roles(host_with):
    host = host_with("OPTA;Ergänzung;Rolle", ";M;Maschinist", "BYFW NU PFUHL;M;Melder", ";1;Gruppenführer")
    assert host.resolve("BYFW NU PFUHLHLF20 401 M").call_name == "Florian Pfuhl 40-1-Melder"
    assert host.resolve("BYFW NU SENDNHLF20 401 M").call_name == "Florian Senden 40-1-Maschinist"
    assert (
        host.resolve("BYFW NU SENDNHLF20 401 1", role="Zugführer").call_name
        == "Florian Senden 40-1-Zugführer"
    )
    assert host.resolve("BYFW NU SENDNHLF20 401 2").call_name == "Florian Senden 40-1-2"


def test_names_of_no_known_form_are_taken_as_they_are(host_with):
    host = host_with(
        "opta,call_name",
        f"{HLF},Großer Roter 1",
        "BYFW M# UNTIGMTW   141,Florian 3M Werk 14-1",
        "Service Senden 14-1,",
    )
    assert (host.resolve(HLF).spoken, host.resolve("großer roter 1").opta) == ("Großer Roter eins", HLF)
    assert host.resolve("BYFW M# UNTIGMTW   141").call_name == "Florian 3M Werk 14-1"
    assert host.resolve("Service Senden 14/1").plugin == "directory"


def test_free_text_beside_a_name_is_reported(host_with):
    host = host_with("opta,call_name", "noch offen,Florian Senden 40-1")
    assert [(finding.code, finding.message[:5]) for finding in host.findings] == [
        ("directory-cell-ignored", "Row 2")
    ]


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        (
            [f"{HLF},Florian Au 40-1,,", ",,,", f"{HLF.lower()},Florian Au 40-2,,"],
            "Rows 2 and 4 contradict each other in call_name",
        ),
        (
            ["STFW HZ 55001,,Thale,", "STFW HZ 55001,,Ballenstedt,"],
            "Rows 2 and 3 contradict each other in place",
        ),
        ([f"{HLF},,,77", ",Christoph 1,,077"], "Rows 2 and 3 give the ISSI 77 to two units"),
        (["XXFW NU PFUHLHLF20 401,Florian Pfuhl 40-1,,"], "Row 2: Unknown Land"),
        (["Summe,,Thale,"], "Row 2: .* neither an OPTA nor a call name"),
        ([f"{HLF},,,6123401/02"], "Row 2: '6123401/02' is neither an ISSI"),
        ([f"{HLF},,,12x"], "Row 2: '12x' is neither an ISSI"),
        (["BY FW NU PFUHL TSF 44 12,Florian Pfuhl,,"], "Row 2: .* more than one reading"),
    ],
)
def test_faults_are_reported_by_row(host_with, rows, cause):
    with pytest.raises(DirectoryError, match=cause):
        host_with("opta,call_name,place,issi", *rows)


def test_rows_that_agree_are_merged(host_with):
    host = host_with("opta,call_name,spoken", f"{HLF},Florian Au 40-1,", f"{HLF},FL Au 40/01,Florian Aue")
    assert (host.resolve(HLF).call_name, host.resolve(HLF).spoken) == ("Florian Au 40-1", "Florian Aue")


def test_a_german_excel_export(tmp_path):
    path = tmp_path / "Fahrzeuge.csv"
    path.write_bytes(
        f"sep=;\r\nFahrzeuge 2026;\r\n;\r\nOPTA;FUNKRUFNAME\r\n{HLF};Florian Unterföhring 40-1\r\n".encode(
            "cp1252"
        )
    )
    assert Host(directory=path).resolve(HLF).call_name == "Florian Unterföhring 40-1"


def test_a_broken_reload_keeps_the_old_directory(host_with, tmp_path):
    host = host_with("opta,place", "STFW HZ 55001,Thale")
    assert host.resolve("STFW HZ 55001TSF").place == "Thale"
    (tmp_path / "directory.csv").write_text("opta,place\nSTFW HZ 55001,Ballenstedt")
    host.reload()
    (tmp_path / "directory.csv").unlink()
    with pytest.raises(FileError):
        host.reload()
    assert host.resolve("STFW HZ 55001TSF").place == "Ballenstedt"
