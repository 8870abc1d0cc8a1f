import pytest

from hostspecs import EmptyInputError, ScrambledTextError
from opta_plugins import Host

HOST = Host(discover=False)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("#K01;N4840123E1001234;SoSi;Zimmerbrand", "Sondersignal, Zimmerbrand"),
        ("Brand||Objekt: ||$GPSN", "Brand, Objekt"),
        ("Brand https://maps.google.com/?q=48.12345,11.54321", "Brand"),
        ("Brand Koordinate: X: 4412345 Y: 5412345", "Brand"),
        ("&01$2002Sirene", "Sirene"),
        ("Brand<NUL><NU", "Brand"),
        ("Brand<EOT>Keller<EOT><NUL><", "Brand Keller"),
        ("<STX>Brand<ETX>", "Brand"),
        ("#B1014#im Freien#Wald", "im Freien, Wald"),
        ("Objekt : 3.2.1 NU Musterfirma", "Objekt, Musterfirma"),
        ("7.2.1 NU FF Pfuhl", "Freiwillige Feuerwehr Pfuhl"),
        ("7.2.1 FF Pfuhl", "Freiwillige Feuerwehr Pfuhl"),
        ("6.1.1 AB FF Haibach", "Freiwillige Feuerwehr Haibach"),
        ("1.1.4 M-L BMA Musterwerk", "Brandmeldeanlage Musterwerk"),
        ("Straße : 1.2 B12", "Straße, B zwölf"),
        ("Abschnitt: 1.2 A3 Passau", "Abschnitt, A drei Passau"),
        ("Einweis<NUL> ", "Einweis"),
        ("&02&06FL Pfuhl 40/1", "Florian Pfuhl vierzig eins"),
        ("Birkenweg 4 WGS N48.12345 E11.54321", "Birkenweg vier"),
        ("Birkenweg 4, 48.41234, 10.03456", "Birkenweg vier"),
        ("Birkenweg 4 GPS: 53.5511/9.9937 Hinterhof", "Birkenweg vier, Hinterhof"),
        ("Ring 2 Breite: 51,12345 Länge: 7,12345", "Ring zwei"),
        ("Ring 2 POINT(7.1234 51.1234) Hof", "Ring zwei, Hof"),
        ("Ring 2 Koordinaten (7:7:24,51:7:24)", "Ring zwei"),
        ("Ring 2 51°07'24\"N 7°07'24\"E", "Ring zwei"),
        ("Ring 2 Rechtswert 3412345 Hochwert 5712345", "Ring zwei"),
        ("Ring 2 UTM 32U 412345 5712345", "Ring zwei"),
        ("Ring 2 32U MC 1234 5678", "Ring zwei"),
    ],
)
def test_machine_data_is_left_unsaid_with_a_finding(text, words):
    said = HOST.read(text)
    assert said.text == words
    assert "machine-data" in [finding.code for finding in said.findings]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (
            "#K01;N4840123E1001234",
            "Position achtundvierzig Komma vier null eins zwei drei Grad Nord, "
            "zehn Komma null eins zwei drei vier Grad Ost",
        ),
        (
            "#K01;N5012345E0812345;",
            "Position fünfzig Komma eins zwei drei vier fünf Grad Nord, "
            "acht Komma eins zwei drei vier fünf Grad Ost",
        ),
        ("#B1014", "B eintausendvierzehn"),
    ],
)
def test_a_position_or_a_code_is_said_if_it_is_all_there_is(text, words):
    said = HOST.read(text)
    assert (said.text, said.findings) == (words, ())


@pytest.mark.parametrize("between", [" / ", "/", ", "])
def test_two_kilometres_are_no_position(between):
    said = HOST.read(f"A7 km 48.123{between}12.500")
    assert "zwölf" in said.text
    assert "machine-data" not in [finding.code for finding in said.findings]


def test_control_names_alone_are_nothing_to_say():
    with pytest.raises(EmptyInputError):
        HOST.read("<EOT><CAN>")


def test_control_names_all_through_a_text_show_that_it_is_scrambled():
    with pytest.raises(ScrambledTextError):
        HOST.read("q<ACK>7Z<FS>k$x<SUB>Pw<DC1>e;Rt<BS>9<ETB>vB<EOT>")


def test_the_host_knows_its_places_in_text_and_in_an_announcement():
    assert HOST.read("Oelde, AS FR-Nord").text == "Oelde, Anschlussstelle Freiburg Nord"
    said = HOST.announce({"keyword": "VU", "location": "Oelde, AS FR-Nord"})
    assert "Oelde, Anschlussstelle Freiburg Nord" in said.text


@pytest.mark.parametrize(
    ("payload", "times"),
    [
        ("#K01;N4812345E1154321;Garagenbrand", 1),
        ("#K01;N4812345E1154321;", 1),
        ("BR5 - Waldbrand||Gemeinde: ||Strasse: ||$GPSN48,12345000E11,54321000", 1),
        ({"ric": "1234567", "message": "#K01;N4812345E1154321;B2 Waldbrand"}, 1),
        ("Waldbrand Lon 11,54321 Lat 48,12345", 1),
        ("#K01;N4812345E1154321;Garagenbrand Birkenweg 4", 0),
        ("#K01;N4812345E1154321;Garagenbrand Am Anger 3", 0),
        ("#K01;N4812345E1154321;VU A7 Richtung Ulm", 0),
    ],
)
def test_an_alarm_without_an_address_says_its_position(payload, times):
    assert HOST.announce(payload).text.count("achtundvierzig Komma eins zwei drei vier fünf") == times


def test_an_alarm_without_an_address_says_its_grid_position():
    assert HOST.announce("Waldbrand UTM 32U 412345 5712345").text.count("vier eins zwei") == 1
