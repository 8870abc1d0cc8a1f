import json

import pytest

from opta_plugins import FileError, Host
from opta_plugins.fleet import check_fleet

PFUHL = "BYFW NU PFUHLHLF20 401  "
SECOND = "BYFW NU PFUHLHLF20 402  "
BIRTH = "BYFW NU 0262100106123401"
SINSHEIM = ["BWFW HD#SNH 1HLF20      ", "BWFW HD#SNH 1LF10       "]
HOST = Host(discover=False)


def check(*rows, host=HOST, **options):
    return check_fleet(host, "\n".join(["OPTA;Funkrufname;ISSI", *rows]).encode(), name="list.csv", **options)


def found(*rows, **options):
    return [(each.row, each.code, each.severity, each.other_row) for each in check(*rows, **options).findings]


def test_a_sound_list_has_no_findings_but_notes():
    rows = (
        f"{PFUHL};FL Pfuhl 40/1;6123401",
        f"{SECOND};;6123402",
        ";Florian Ulm 1/44;-",
        ";Florian Ulm 1/45;-",
    )
    assert found(*rows) == []
    assert found(PFUHL, notes=True) == [(2, "place-inferred", "info", None)]


@pytest.mark.parametrize(
    ("row", "code", "severity"),
    [
        ("XXFW NU PFUHLHLF20 401", "unknown-land", "error"),
        ("BYFW NU PFUHLLF20  401", "type-mismatch", "error"),
        ("XXFW NU PFUHLHLF20 401;Florian Pfuhl 40-1", "opta-ignored", "error"),
        ("noch offen;Florian Pfuhl 40-1", "opta-ignored", "warning"),
        (f"{PFUHL};Florian Pfuhl 41/1", "name-mismatch", "warning"),
        (f"{SECOND};Florian Pfuhl 40", "name-mismatch", "warning"),
        (f"{PFUHL};Rotkreuz Pfuhl 40/1", "name-mismatch", "warning"),
        (f"{PFUHL};Florian Senden 40/1", "name-mismatch", "warning"),
        (f"{PFUHL};Florian Pfuhl", "name-mismatch", "warning"),
        ("BYFW M# M#   HLF20 401;Florian München 40/1", "name-mismatch", "warning"),
        (f"{PFUHL};Florian Pfuhl DLK 23-1", "listed-type-mismatch", "warning"),
        (f"{PFUHL};Florian Pfuhl 3O//7", "unreadable", "warning"),
        (f"{PFUHL};Florain Pfuhl 40/1", "keyword-unknown", "warning"),
        (";Florain Pfuhl 40/1", "keyword-unknown", "warning"),
        (";Pizza 12/1", "place-not-found", "warning"),
        (";Florian Pfuhl 3O//7", "unreadable", "error"),
        ("BYFW NU PFUHL HLF20 401", "address-realigned", "warning"),
        (f"{PFUHL};Jan 40", "bad-file", "warning"),
        (f"{PFUHL};;2,621E+14", "bad-file", "error"),
        (f"{PFUHL};;folgt", "bad-issi", "error"),
        (";;2,621E+14", "bad-file", "error"),
    ],
)
def test_faults_of_one_row(row, code, severity):
    assert found(row) == [(2, code, severity, None)]


@pytest.mark.parametrize(
    "name",
    ["FL Pfuhl 40/01", "Florian Pfuhl 40", "40/1", "HLF 20", "HLF 20/16", "Florian Pfuhl HLF20-1", "Erstes"],
)
def test_other_ways_to_write_the_name_are_no_mismatch(name):
    assert found(f"{PFUHL};{name}") == []


@pytest.mark.parametrize(
    ("first", "second", "code", "severity"),
    [
        (PFUHL, "byfw_nu_pfuhlhlf20_401", "double-address", "error"),
        (f"{PFUHL};;6123401", f"{SECOND};;262100106123401", "double-issi", "error"),
        (PFUHL, "BYFW NU PFUHLHLF16 401", "spoken-alike", "error"),
        (PFUHL, ";FL Pfuhl 40/1", "double-name", "warning"),
        (";Florian Ulm 20-2", ";Florian Ulm 22", "spoken-similar", "warning"),
        (";Florian Ulm 1/101", ";Florian Ulm 1/100-1", "spoken-similar", "warning"),
    ],
)
def test_clashes_name_both_rows(first, second, code, severity):
    assert (3, code, severity, 2) in found(first, second)


def codes_of(*lines):
    return [(each.row, each.code) for each in check_fleet(HOST, "\n".join(lines).encode()).findings]


@pytest.mark.parametrize("name", ["Florentine Pfuhl 40/1", "FF Neu-Ulm Pfuhl 40/1", "FL PFUHL 40/1"])
def test_other_words_for_the_keyword_and_the_place_are_no_mismatch(name):
    assert found(f"{PFUHL};{name}") == []


def test_a_column_that_may_hold_anything_counts_only_where_it_has_a_call_name():
    assert codes_of("OPTA;Name", f"{PFUHL};FF Ulm", f"{SECOND};Rotkreuz Ulm 40/2") == [(3, "name-mismatch")]


def test_bare_numbers_are_doubles_only_within_one_place():
    rows = "Pfuhl;40/1;41/1", "Senden;40/1;41/1", "pfuhl;11/1;41-1"
    assert codes_of("Standort;Funkrufname alt;Funkrufname neu", *rows) == [(4, "double-name")]


def test_each_row_is_read_in_its_land():
    rows = (
        "Florian Pfuhl 40/1;DLK;Bayern",
        "Florian Ulm 1/33;DLK;BW",
        "Florian Ulm 1/44;LF;Baden",
        f"{SECOND};;HE",
    )
    expected = [(2, "listed-type-mismatch"), (4, "land-ignored"), (5, "land-mismatch")]
    assert codes_of("Funkrufname;Typ;Land", *rows) == expected
    assert codes_of("OPTA;Land;Land", f"{PFUHL};Deutschland;DE") == []


def test_the_issi_of_a_geburts_opta_counts():
    assert (3, "double-issi", "error", 2) in found(f"{PFUHL};;6123401", BIRTH)
    assert (2, "issi-mismatch", "error", None) in found(f"{BIRTH};;6123402")


def test_a_row_with_the_name_alone_hides_no_clash():
    assert (4, "spoken-alike", "error", 3) in found(";Florian Pfuhl 40-1", PFUHL, "BYFW NU PFUHLHLF16 401")


def test_what_is_spoken_alike_follows_the_options():
    rows = ";Florian Ulm 1-11", ";Florian Ulm 11-1", ";Florian Ulm 10-1", ";Florian Ulm 11"
    assert found(*rows) == []
    assert found(*rows, host=Host(digits=True)) == [(3, "spoken-alike", "error", 2)]


def test_the_radios_of_one_vehicle_are_one_unit():
    radios = [f"NIFW DH 83-12ELW2     2{suffix}" for suffix in "AB"]
    assert HOST.resolve(radios[0]).spoken == HOST.resolve(radios[1]).spoken
    assert found(*radios) == []


@pytest.mark.parametrize("ending", ["csv", "xlsx", "json"])
def test_unresolved_places_become_a_directory_to_fill_in(tmp_path, ending):
    report = check(PFUHL, *SINSHEIM, "STFW BK 12345HLF20   1")
    sinsheim, unknown = report.sites
    assert ("Sinsheim" in sinsheim.candidates, sinsheim.rows, unknown.rows) == (True, (3, 4), (5,))
    assert report.findings[0].candidates == sinsheim.candidates
    report.write_directory(path := tmp_path / f"places.{ending}")
    assert check(*SINSHEIM, host=Host(directory=path)).sites == (sinsheim._replace(rows=(2, 3)),)


def test_a_filled_in_directory_settles_the_place(tmp_path):
    check(*SINSHEIM).write_directory(path := tmp_path / "places.csv")
    path.write_bytes(path.read_bytes().replace(b";;", b";Sinsheim;"))
    host = Host(directory=path)
    assert (found(*SINSHEIM, host=host), host.resolve(SINSHEIM[1]).place) == ([], "Sinsheim")


def test_without_inference_the_inferred_place_is_a_candidate():
    report = check(PFUHL, host=Host(infer=False))
    assert [(site.opta, site.candidates) for site in report.sites] == [("BYFW NU PFUHL", ("Pfuhl",))]
    assert report.warnings == 1


def test_the_directory_is_not_written_over_the_list(tmp_path):
    (path := tmp_path / "list.csv").write_text(SINSHEIM[0])
    with pytest.raises(FileError, match="not overwritten"):
        check_fleet(HOST, path).write_directory(path)


def test_the_report_as_json():
    report = check(PFUHL, PFUHL).to_dict()
    assert json.loads(json.dumps(report)) == report
    finding = {"row": 3, "input": PFUHL, "code": "double-address", "severity": "error", "other_row": 2}
    assert report == {
        "file": "list.csv",
        "rows": 2,
        "errors": 1,
        "warnings": 0,
        "findings": [finding | {"message": "Row 2 has the same OPTA", "candidates": []}],
        "sites": [],
        "codes": [],
    }
