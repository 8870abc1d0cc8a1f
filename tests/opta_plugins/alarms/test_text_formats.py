"""The bundled formats of text. All samples are made up."""

import base64
import quopri

import pytest

FAX = """\
Absender : ILS MUSTERKREIS   Fax: 0731 5550100
Einsatznummer : B 7.1 261222 105
----------------- MITTEILER -----------------
Name : Mustermann
Straße : Privatweg 1
----------------- EINSATZORT -----------------
Straße : Ring   Haus-Nr.: 4
Ort : 89250 Ay - Senden Senden
Objekt : 7.2.3 NU Schule
Koordinate : X: 4353210 Y: 5361234
----------------- ZIELORT -----------------
Straße : Privatweg   Haus-Nr.: 2
----------------- PATIENT -----------------
Mustermann, Max
----------------- EINSATZGRUND -----------------
Schlagw. : #B1014#Im Freien#Mülltonne
Stichwort B: B 1
Stichwort T:
Prio. : 1
----------------- EINSATZMITTEL -----------------
Name : 7.2.3 NU FF Senden
Alarmiert : 22.12.2026 14:05
Aus :
Name : Florian Senden 40/1 (KBM Mustermann)
Alarmiert : 22.12.2026 14:06
----------------- BEMERKUNG -----------------
Straße gesperrt
Objekt: Schlüssel im Tresor
Hinweisgeber: Mustermann
----------------- ALARMFAX ENDE -----------------
Nur für den Dienstgebrauch.
"""
BLURRED = {
    "----------------- EINSATZORT -----------------": "rer FINSATZORT nenn",
    "----------------- EINSATZMITTEL -----------------": "u nn",
    "----------------- BEMERKUNG -----------------": "na BEMERKUNG -=-- ru",
    "Schlagw. :": "; Sch1agw. =",
    "B: B 1": "B: B 1 ' ;",
    "Aus :": "Aus z",
}
TILDES = """\
~~Ort~~Forst~~
~~Ortsteil~~Noßdorf~~
~~Strasse~~Ring~~
~~Hausnummer~~4~~
~~Objekt~~~~
~~Alarmgrund~~B:Klein~~
~~Sondersignal~~[ohne Sondersignal]~~
~~Besonderheiten~~Rauch
im Hof~~
~~Name~~Mustermann, Max~~
~~EMListe~~FL SPN 01/44-01, FL SPN 01/33-01~~
~~Status~~Fahrzeug~~Zuget~~Alarm~~Ausgerückt~~
~~ALARM~~unbekannt#~~SPN FW Forstø~~FL SPN 01/44-01~~14:05~~~~
~~ALARM~~unbekannt#~~SPN FW Forstø~~FL SPN 01/44-01~~14:05~~~~
~~Alarmzeit~~22.12.26&14:05~~
"""
PRINTOUT = """\
BR1 gedruckt am 22.Dezember 2026 14:06
Einsatzanlass
Stichwort BR1
Zusatz Rauch
Meldender Mustermann / 01715550123
Einsatzort
Ort Aalen [73430]
Straße Ring 4
WGS N48.8 E10.1
EM (Stärke/AGT) Zuteil. Alarm Status 3
FF Aalen
Führung
14:05:00 14:05:03 --:--:--
FL Aalen 1/46 --:--:-- --:--:-- --:--:--
Einsatzmaßnahme Zeitpunkt Status
SMS Mustermann 22.12.2026 14:05:04 zugeteilt
"""


def fields(alarm):
    return alarm.format, alarm.keyword, alarm.location, alarm.units, alarm.remarks, alarm.siren


def test_the_fax(host):
    alarm = host.read_alarm(FAX)
    assert fields(alarm) == (
        "fax",
        "B 1, Im Freien, Mülltonne",
        "Schule, Ring 4, Ay, Senden",
        ("FF Senden", "Florian Senden 40/1"),
        "Straße gesperrt\nObjekt: Schlüssel im Tresor",
        None,
    )
    assert (alarm.id, alarm.time.isoformat()) == ("B 7.1 261222 105", "2026-12-22T14:05:00+01:00")


@pytest.mark.parametrize("printed", BLURRED)
def test_a_fax_that_ocr_has_blurred(host, printed):
    assert host.read_alarm(FAX.replace(printed, BLURRED[printed])) == host.read_alarm(FAX)


def test_brandenburg(host):
    units = ("FL SPN 01/44-01", "FL SPN 01/33-01")
    expected = ("brandenburg", "B:Klein", "Ring 4, Forst, Noßdorf", units, "Rauch im Hof", False)
    assert fields(host.read_alarm(TILDES)) == expected


def mail(text, transfer, encode):
    head = "From: ils@example.org\nSubject: Mustermann\nContent-Type: text/plain; charset=iso-8859-1\n"
    return f"{head}Content-Transfer-Encoding: {transfer}\n\n".encode() + encode(text.encode("latin-1"))


@pytest.mark.parametrize("text", [FAX, TILDES, PRINTOUT], ids=["fax", "tildes", "printout"])
@pytest.mark.parametrize(
    "saved",
    [
        lambda text: text.replace("\n", "\r\n"),
        lambda text: text.replace("\n", "\n\n").encode("utf-16"),
        lambda text: quopri.encodestring(text.encode()),
        lambda text: mail(text, "quoted-printable", quopri.encodestring),
        lambda text: mail(text, "base64", base64.encodebytes),
        lambda text: mail(text, "8bit", bytes),
        lambda text: "<html><body>" + text.replace("\n", "<br>").replace("ß", "&szlig;"),
    ],
)
def test_the_way_of_transport_changes_nothing(host, text, saved):
    assert host.announce(saved(text)).text.replace("  ", " ") == host.announce(text).text


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            PRINTOUT,
            ("aalen-mail", "BR1", "Ring 4, Aalen", ("FF Aalen Führung", "FL Aalen 1/46"), "Rauch", None),
        ),
        (
            "BW   AA      ILS        BR1||Gemeinde: Aalen||Ortsteil: ||Strasse: Ring 4||$GPSN48,8E10,1",
            ("aalen-pager", "BR1", "Ring 4, Aalen", (), "", None),
        ),
        (
            "22-12-26 14:05:00 LG Mitte   Tor  #K01;N5178000E0613000;"
            "*40012*B2*Rauch*Kleve*Kleve*Ring*4*P 1*Hof",
            ("kleve", "B2", "Ring 4, Kleve", ("LG Mitte",), "Rauch\nHof", None),
        ),
        (
            "#K01;N5250000E1050000;%38518; %Gifhorn; %Gamsen; %Ring; %4; % "
            "%Rauch %*001* %B2 % mit SoSi % FW Gamsen",
            ("gifhorn", "B2", "Ring 4, Gifhorn, Gamsen", ("FW Gamsen",), "Rauch", True),
        ),
        (
            ";F 12;F-Keller;S2;;R1N0;OHNE SONDERRECHTE;KÜR;KÜR/Bechen;Ring;4;a;2;;;;900123;;Rauch; Hof;",
            ("rheinberg", "F-Keller", "Ring 4a, Etage 2, Kürten, Bechen", (), "Rauch, Hof", False),
        ),
        (
            "B 2 # Rauch # Ring 4 # 22.12.2026 14:05 # 1234567 # Hof",
            ("wolfenbuettel", "B 2, Rauch", "Ring 4", (), "Hof", None),
        ),
        (
            "POCSAG1200: Address: 1234567  Function: 0  Alpha:   01234 AB (FEU) Ring 4",
            ("multimon", "FEU", "Ring 4", (), "", None),
        ),
        (
            "Stichwort\tB2\nOrt = Senden\nStraße     Ring 4",
            ("labelled", "B2", "Ring 4, Senden", (), "", None),
        ),
        ("B2 Ring 4 Senden", ("labelled", "B2", "Ring 4, Senden", (), "", None)),
        (
            "Stichwort: B2 Ort: Senden Straße: Ring 4 Sondersignal: nein",
            ("labelled", "B2", "Ring 4, Senden", (), "", False),
        ),
        (
            "B2\nAchtung: Gas\nOrt:\nSenden\nBemerkung: Polizei vor Ort: Tor offen\nEinheiten:\nZug 1\nZug 2",
            (
                "labelled",
                "B2",
                "Senden",
                ("Zug 1", "Zug 2"),
                "Achtung: Gas\nPolizei vor Ort: Tor offen",
                None,
            ),
        ),
        (
            "<table><tr><td>Stichwort</td><td>B2</td></tr><tr><td><b>Melder:</b></td> <td>M</td></tr>",
            ("labelled", "B2", "", (), "", None),
        ),
        ("<b>B2</b> <i>Ring</i>", ("labelled", "B2 Ring", "", (), "", None)),
        (
            "From: a@example.org\nSubject: Alarm\n\n<a><stichwort>B2</stichwort><wer>Mustermann</wer></a>",
            ("own", "B2", "", (), "", None),
        ),
        (
            {"message": "<table><tr><td>Stichwort</td><td>B2</td></tr><tr><td>Anrufer</td><td>M</td></tr>"},
            ("own", "B2", "", (), "", None),
        ),
        (
            "From: ils@example.org\nSubject: =?utf-8?Q?=C3=96l?=\n\nRing 4\n-- \nMustermann",
            ("labelled", "Öl", "Ring 4", (), "", None),
        ),
    ],
)
def test_other_layouts(host, text, expected):
    assert fields(host.read_alarm(text)) == expected


def test_a_long_remark_pushes_no_unit_out(host):
    assert host.read_alarm(f"Bemerkung: {'Rauch ' * 50_000}\nEinheiten: Zug 1").units == ("Zug 1",)


@pytest.mark.parametrize(
    "private",
    [
        "Anrufer: Mustermann",
        "Meldender: Max Mustermann",
        "Patient: Mustermann, Max;",
        "PATIENT=MUSTERMANN",
        "Pat.-Name: Frau Dr. Mustermann",
        "Name des Anrufers: M. Mustermann",
        "Anrufer Mustermann",
        "Melder Herr Mustermann",
        "Mitteiler: Mustermann 0171/5550123",
        "Anrufer: 0171 5550123",
        "caller_name: Mustermann",
        "Tel. 555 01 23",
        "Rückrufnummer: +49 (171) 555-0123",
        "Telefon Melder: 0171 / 555 0123",
        "01715550123",
        "(0731) 5550123",
        "mustermann@example.org",
        "Einsatz-Nr. 2026-5550123",
        "Einsatznummer: B 7.1 261222 105",
        "access_token=Mustermann",
        "Authorization: Bearer Mustermann",
        "https://example.org/a?key=Mustermann",
    ],
)
@pytest.mark.parametrize("text", ["B2 {} Ring 4", "B2\n{}\nRing 4", "{} B2 Ring 4"])
def test_what_is_private_is_not_said_in_any_text(host, private, text):
    for payload in (text.format(private), {"title": "B2", "text": text.format(private)}):
        said = host.announce(payload).text.replace(".", "").replace(",", "")
        assert said.replace("B zwei B zwei", "B zwei") == "Einsatz B zwei Ring vier Ende der Durchsage"


@pytest.mark.parametrize(
    "text",
    [
        "Patient liegt im Keller",
        "Patient eingeklemmt: Schere",
        "ANRUFER MELDET RAUCH",
        "Melder 12/3 ausgelöst",
        "01099 Dresden, Ring 104",
        "FL CB 01/82-01 vor Ort seit 08:15 am 01.02.2026",
        "Telefonmast umgestürzt, km 104,5",
    ],
)
def test_what_only_looks_private_stays(host, text):
    assert host.read_alarm({"title": "B2", "address": "Auweg 9", "remarks": text}).remarks == text


@pytest.mark.parametrize(
    ("keyword", "is_test"),
    [
        ("PROBEALARM Samstag", True),
        ("I:Testeinsatz", True),
        ("Das ist ein Probealarm", True),
        ("Test", True),
        ("Kein Probealarm", False),
        ("Brand Testzentrum", False),
        ("Unfall bei Probealarm", False),
        ("Brand nach Testalarm", False),
    ],
)
def test_a_test_alarm_is_known_by_its_keyword(host, keyword, is_test):
    assert host.read_alarm(keyword).test is is_test
