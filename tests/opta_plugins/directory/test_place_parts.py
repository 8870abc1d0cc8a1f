import pytest

from opta_plugins import Host, hookimpl

SINSHEIM, PFUHL = "BWFW HD#SNH 1LF10", "BYFW NU PFUHLHLF20 401"


def test_a_sites_row_gives_its_place_and_how_to_say_it(host_with):
    host = host_with("OPTA;Ort;Aussprache", "BWFW HD#SNH;Sinsheim;Sinnsheim")
    unit = host.resolve(SINSHEIM)
    assert (unit.call_name, unit.spoken) == ("Florian Sinsheim 1/42", "Florian Sinnsheim eins zweiundvierzig")
    assert host.resolve("RK Sinsheim 1").spoken == "Rotkreuz Sinnsheim eins"
    assert "Sinnsheim" in host.resolve(SINSHEIM, band="2m", role="Melder").spoken
    assert not host.findings


@pytest.mark.parametrize("row", ["BYFW NU PFUHL;;Fuhl", ";Pfuhl;Fuhl"])
def test_a_pronunciation_needs_only_the_site_or_the_place(host_with, row):
    host = host_with("OPTA;Ort;Aussprache", row)
    assert (host.resolve(PFUHL).spoken, host.findings) == ("Florian Fuhl vierzig eins", ())


def test_the_words_for_a_sites_own_radio_stay_its_own(host_with):
    host = host_with("OPTA;Ort;gesprochen;Anzeige", "BWFW HD#SNH;Sinsheim;Florian Sinsheim Zentrale;FEZ")
    assert host.resolve("BWFW HD#SNH".ljust(24)).spoken == "Florian Sinsheim Zentrale"
    assert host.resolve(SINSHEIM).spoken == "Florian Sinsheim eins zweiundvierzig"


def test_pronunciations_that_disagree_do_not_count(host_with):
    host = host_with("Ort;Aussprache;OPTA", "Pfuhl;Fuhl", "Pfuhl;Pfull")
    assert host.resolve(PFUHL).spoken == "Florian Pfuhl vierzig eins"
    assert [finding.code for finding in host.findings] == ["directory-site-unclear"]


def test_a_code_outranks_a_plate_code_and_finds_the_units_row(host_with):
    host = host_with("Funkrufname;Ort;ISSI", "Florian MA;Malsch", "Florian Malsch 1/44;;6123401")
    assert host.resolve("FL MA 1/19").call_name == "Florian Malsch 1/19"
    assert host.resolve("FL MA 1/44").issi == "6123401"


@pytest.mark.parametrize(
    ("row", "heading"),
    [
        (";Florian Au 1/44;Senden", "Ort"),
        (f"{PFUHL};Florian Pfuhl 40/1;Senden", "Ort"),
        ("Florian Au 1;Florian Au 2", "OPTA"),
        (";;;6123401", "ISSI"),
        (f"{PFUHL};;;;M", "Ergänzung"),
        (f"{PFUHL};;;;;Maschinist", "Rolle"),
    ],
)
def test_no_filled_cell_is_dropped_without_a_finding(host_with, row, heading):
    (finding,) = host_with("OPTA;Funkrufname;Ort;ISSI;Ergänzung;Rolle", row, row, row).findings
    assert finding[1:] == ("warning", f"The column {heading!r} has no effect in these rows: 2–4")


def test_an_index_that_a_failing_plugin_spoiled_is_made_again(tmp_path):
    class Places:
        works, calls = False, 0

        @hookimpl
        def opta_place(self):
            self.calls += 1
            if not self.works:
                raise OSError("no database")
            return "Neudorf"

    (path := tmp_path / "directory.csv").write_text(
        "OPTA\n" + "\n".join(f"{PFUHL[:-1]}{n}" for n in range(1, 10))
    )
    host = Host([places := Places()], path)
    for _ in range(2):
        unit = host.resolve("Florian Neudorf 40-1")
        assert (unit.opta, [finding.code for finding in unit.findings]) == (None, ["plugin-failed"])
    assert places.calls == 9 + 1
    places.works = True
    unit = host.resolve("Florian Neudorf 40-1")
    assert (unit.opta.rstrip(), unit.findings) == (PFUHL, ())
