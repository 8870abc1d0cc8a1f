"""Behind a person's label, names are cut and everything else is said. The cases are model-labelled."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from opta_plugins.alarms.private import clean_text, clean_value, private_kind

LABELS = [
    "Anrufer:",
    "Anruferin",
    "Pat.:",
    "Patient:",
    "Mitteiler",
    "Melder:",
    "Meldende(r):",
    "Anr.:",
    "Name=",
]
NAMES = [
    "Gruber", "Müller", "Schmidt, Petra", "Karl Heinz Obermaier", "Frau Keller", "Herr Sonnenschein",
    "M. Fischer", "Dr. med. Lena Sommer", "Zeynep Öztürk", "Łukasz Wójcik", "Jan van der Veen",
    "Ute Meier-Landrut", "Nguyen Minh", "Fam. Przybylski", "Winter, Gerda", "Hans-Jürgen Neumann",
    "Sean O'Brien", "Wagner K.",
]  # fmt: skip
REMARKS = [
    "Keine Atmung", "nicht ansprechbar", "Kinder im Dachgeschoss", "Reanimation eingeleitet", "Gasgeruch",
    "Polytrauma nach Sturz", "COPD", "Niemand öffnet", "Hackschnitzelbunker brennt",
    "von der Leiter gestürzt", "Frau bewusstlos", "Bewußtlos", "Augsburger Straße 7", "Hans-Sachs-Weg 2",
    "Illertissen", "Florian Senden 40/1", "2 Personen eingeschlossen", "12 Verletzte", "3. OG",
    "Hypoglykämie", "Verd. Apoplex", "Ohne Puls", "Atemnott", "Schlüssel bei Frau Lehner",
    "Herz-Kreislauf-Stillstand", "Hund in der Wohnung", "Z.n. Krampfanfall", "max. 3 m",
    "Motorradsturz", "Rapsfeld brennt", "Starke Blutung", "Linke Hand", "Ansprechb. aber schwach",
    "K}che brennt", "T?r zu", "Notf im Bad",
]  # fmt: skip


def words(text):
    return re.findall(r"\w+", text)


@pytest.mark.parametrize("remark", [*REMARKS, "Keller verraucht", "Rauch im Flur", "Zimmer 12"])
def test_a_remark_behind_any_label_stays_whole(remark):
    for text in (f"B3 {label} {remark}" for label in LABELS):
        assert clean_text(text) == (text, ())
        assert clean_text(text.upper()) == (text.upper(), ())


@given(
    st.sampled_from(LABELS),
    st.sampled_from(NAMES),
    st.sampled_from(["", " 0171 5550188", ", Tel. 0731/55501"]),
    st.sampled_from([" ", ", ", " - ", "; "]),
    st.sampled_from(REMARKS),
)
def test_the_whole_name_is_cut_and_nothing_else(label, name, phone, gap, remark):
    said = words(clean_text(f"B3 {label} {name}{phone}{gap}{remark}").text)
    assert [word for word in said if word not in words(label)] == ["B3", *words(remark)]


@given(
    st.sampled_from([*LABELS, "Tel.:", "Rückruf:", "Mobil:", "PIN:", "Kennwort:", "ID:", "geb."]),
    st.sampled_from(["", "Herr", "Frau", "Anna", "Anna von", "Gruber,", "0171 5550188"]),
    st.sampled_from(["nicht", "kein", "keine", "ohne", "niemand", "nein", "nie", "nichts"]),
    st.sampled_from([str.lower, str.capitalize, str.upper]),
)
def test_no_negation_is_lost(label, before, negation, case):
    assert case(negation) in words(clean_text(f"{label} {before} {case(negation)} erreichbar").text)


@pytest.mark.parametrize(
    ("text", "said", "cut"),
    [
        ("laut Anrufer Gruber brennt es", "laut Anrufer brennt es", ("name",)),
        ("Patient Gruber ist gestürzt", "Patient ist gestürzt", ("name",)),
        ("Anrufer: Nachbarin Frau Winter", "Anrufer Nachbarin", ("name",)),
        ("Pat.: Sturz, Maria Gruber, 81 J.", "Pat Sturz 81 J", ("name",)),
        ("Anrufer: 0731 555018 Gruber", "", ("phone", "name")),
        ("melder: kowalczyk, flur verraucht", "flur verraucht", ("name",)),
        ("Pat.: Gruber geb. 01.02.1950 Geb. 104", "Geb 104", ("name", "id")),
        ("Anrufer: Eva Brand, Rauch im Flur", "Rauch im Flur", ("name",)),
        ("Anrufer: Eva Rauch im Flur", "Rauch im Flur", ("name",)),
        ("Patientin: Frau Morgenstern klagt", "Patientin klagt", ("name",)),
        ("Patientin: Frau Atemnot", "Patientin Frau Atemnot", ()),
        ("Anrufer: Fuchs, Auto brennt", "Auto brennt", ("name",)),
        ("Nachname: Keller", "", ("name",)),
        ("Melder: Keller", "Melder Keller", ()),
        ("Anrufer ist Herr Yilmaz", "Anrufer ist", ("name",)),
        ("Anrufer: Gruber, Martin Luther Kirche", "Martin Luther Kirche", ("name",)),
        ("Anrufer: Gruber Katlenburg-Lindau", "Katlenburg Lindau", ("name",)),
        ("laut Anrufer Tesla brennt", "laut Anrufer Tesla brennt", ()),
        ("Kontakt: Toluol", "Kontakt Toluol", ()),
        ("Pat. Eva Gruber *12.03.1941 Sturz", "Sturz", ("name", "id")),
        ("PAT: FRAU KURZ BEWUSSTLOS", "PAT FRAU KURZ BEWUSSTLOS", ()),
        ("anrufer becker katze im schacht", "anrufer katze im schacht", ("name",)),
        ("Anrufer Vogel Sohn gestürzt", "Sohn gestürzt", ("name",)),
        ("Melder Lewandowska Ast lose", "Ast lose", ("name",)),
        ("Mobil: eingeschränkt", "Mobil eingeschränkt", ()),
    ],
)
def test_what_is_cut_is_told_by_kind(text, said, cut):
    cleaned = clean_text(text)
    assert (words(cleaned.text), cleaned.cut) == (said.split(), cut)


@pytest.mark.parametrize(
    ("label", "value", "kind", "cleaned"),
    [
        ("caller_name", "Eva Gruber", "name", ("", ("name",))),
        ("Patient", "ohne Bewusstsein", "name", ("ohne Bewusstsein", ())),
        ("Melder", "101/12", "name", ("101/12", ())),
        ("Anrufer", "55501", "name", ("", ("phone",))),
        ("Tel.", "55501 (besetzt)", "phone", ("(besetzt)", ("phone",))),
        ("access_token", "Rauch", "id", ("", ("id",))),
        ("informers", "Gruber, Tor klemmt", None, ("Tor klemmt", ("name",))),
    ],
)
def test_a_value_behind_its_label(label, value, kind, cleaned):
    assert (private_kind(label), clean_value(label, value)) == (kind, cleaned)


@pytest.mark.parametrize(
    ("lines", "location", "remarks"),
    [
        ("Straße: Ring 4\nPatientin: Gruber, atmet nicht", "Ring 4", "atmet nicht"),
        ("Anrufer:\nName: Gruber\nStraße: Auweg 9\nEinsatzort:\nStraße: Ring 4", "Ring 4", ""),
        ("Straße: Ring 4\nMitteiler:\nStraße: Auweg 9\nOrt: Ulm", "Ring 4", ""),
        ("Anrufer:\nName: Gruber\nStraße: Auweg 9", "", "Anschrift der Person: Auweg 9"),
        ("Anrufer:\nStraße: Ring 4", "Ring 4", ""),
    ],
)
def test_lines_behind_a_persons_label(host, lines, location, remarks):
    alarm = host.read_alarm(f"Stichwort: B2\n{lines}")
    assert (alarm.location, alarm.remarks) == (location, remarks)


@pytest.mark.parametrize("field", ["keyword", "location", "remarks", "units"])
def test_a_labelled_name_is_cut_in_every_field(host, field):
    said = host.announce({"keyword": "B2", field: "Nordtor Anrufer: Eva Gruber"}).text
    assert "Nordtor" in said
    assert "Gruber" not in said
