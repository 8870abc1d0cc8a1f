import pytest

from opta_plugins.reading.finder import find_units


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("Für FL Senden 30/1, RK Ulm 1/83-2 2 Personen", ["FL Senden 30/1", "RK Ulm 1/83-2"]),
        ("BYFW NU PFUHLDLK23 301 in Neu-Ulm", ["BYFW NU PFUHLDLK23 301"]),
        ("(NIFW CE 15-48HLF20    12) meldet", ["NIFW CE 15-48HLF20    12"]),
        (
            "Florian Erkrath 01 HLF20 2 und Florian Kleve 01-RTW-01.",
            ["Florian Erkrath 01 HLF20 2", "Florian Kleve 01-RTW-01"],
        ),
        ("Florian Irxleben 23 1 ab sofort", ["Florian Irxleben 23 1"]),
        ("Florian Neustadt a.d.Aisch 40/1 3. OG", ["Florian Neustadt a.d.Aisch 40/1"]),
        ("Florian Senden 40-1-Gruppenführer kommen", ["Florian Senden 40-1-Gruppenführer"]),
        ("Christoph 22 landet um 14:05 Uhr", ["Christoph 22"]),
        ("Rettung 1 Person", []),
        ("Johannes Muster 83 Jahre", []),
        ("Florian Geyer Straße 3-5", []),
        ("RETTUNG AUS 3 M HÖHE", []),
    ],
)
def test_what_is_found(host, text, found):
    assert [text[start:end] for start, end, _ in find_units(text, host.resolve)] == found
