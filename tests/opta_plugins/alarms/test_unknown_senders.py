"""Payloads in layouts that no file describes. All samples are made up and model-labelled."""

import pytest

from opta_plugins import Unsaid
from opta_plugins.alarms.labels import role_of

UNIT = ("FL Au 44/1",)


def fields(alarm):
    return alarm.keyword, alarm.location, alarm.units, alarm.remarks


@pytest.mark.parametrize(
    ("label", "role"),
    [
        ("einsatzStrasse", "street"),
        ("Ortst./Gem.", "town"),
        ("EO_HNR", "house"),
        ("Objektname", "object"),
        ("Objekt-Nr.", "machine"),
        ("Einsatz-Nr.", "id"),
        ("keywordDescription", "issue"),
        ("ACME_reporter_phone", "phone"),
        ("Aufgenommen durch", "staff"),
        ("Entdeckt von", "person"),
        ("NewIncident", "alarm"),
        ("Nicht alarmiert", ""),
        ("Transport", ""),
    ],
)
def test_the_role_of_a_label(label, role):
    assert role_of(label) == role


@pytest.mark.parametrize(
    "payload",
    [
        {"a": "B2", "b": "Ring 4", "c": "Ulm", "d": "FL Au 44/1", "e": "Tor klemmt", "f": "0171 5550142"},
        {
            "vorgang": {
                "typ": {"code": "B2"},
                "nr": 4711,
                "hinweise": [{"text": "Tor klemmt", "autor": "Eder"}],
            },
            "ort": {"name": "Ulm", "strasse": "Ring", "nr": 4},
            "kraefte": [{"id": 9, "rufname": "FL Au 44/1", "status": 3}],
            "beteiligte": [{"art": "Anrufer", "name": "Eder", "strasse": "Auweg 9"}],
        },
        {"title": "B2", "address": "Ring 4, 89073 Ulm", "vehicles": {"FL Au 44/1": 1}, "zz": "Tor klemmt"},
        '<s:Envelope xmlns:s="x"><s:Body><Alarmierung><Stichwort>B2</Stichwort><Strasse no="4">Ring</Strasse>'
        '<Feld name="Ort">Ulm</Feld><Einheit ruf="FL Au 44/1"/><Info><![CDATA[Tor klemmt]]></Info>'
        "</Alarmierung></s:Body></s:Envelope>",
        "e[sw]=B2&e[wo][str]=Ring+4&e[wo][ort]=Ulm&fz[0][name]=FL+Au+44%2F1&fz[0][id]=7&info=Tor+klemmt",
        "text=B2+Ring+4+Ulm+FL+Au+44%2F1+Tor+klemmt",
        "Stichwort;Straße;Nr.;Ort;Fahrzeuge;Melder;Info\nB2;Ring;4;Ulm;FL Au 44/1;Eder;Tor klemmt",
        "<table><tr><th>Stichwort</th><td>B2</td><th>Ort</th><td>Ulm</td></tr><tr><th>Straße</th><td>Ring 4"
        "</td></tr></table><table><tr><th>Fahrzeug</th><th>Zeit</th></tr><tr><td>FL Au 44/1</td>"
        "<td>14:05</td></tr></table><p>Tor klemmt</p>",
        "Leitstelle Süd\nStichwort B2\nOrt Ulm\nStraße Ring 4\nMeldender Eder\nKräfte\n- FL Au 44/1  14:05\n"
        "Bemerkung Tor klemmt\nMit freundlichen Grüßen\nEva Eder",
        "SW=B2;ORT=Ulm;STR=Ring;HNR=4;BEM=Tor klemmt;EM=FL Au 44/1;MELDER=Eder",
        "From: a@example.org\nSubject: [FW-Alarm] Einsatz: B2 - Ring 4\n\nAdresse: Ring 4, Ulm\n"
        "Alarmiert: FL Au 44/1\nTor klemmt\nBitte nicht antworten.",
        "Einsatzort\nRing 4\n89073 Ulm\nMitteiler\nEva Eder\nAuweg 9\nStichwort\nB2\n"
        "Fahrzeuge:\tFL Au 44/1\nTor klemmt",
        'From: a@example.org\nSubject: Alarm\n\n{"sw": "B2", "wo": "Ring 4, Ulm", "em": "FL Au 44/1", '
        '"info": "Tor klemmt", "melder": "Eder"}',
        {
            "columns": ["Stichwort", "Ort", "Straße", "Melder", "Fahrzeug", "Info"],
            "rows": [["B2", "Ulm", "Ring 4", "Eder", "FL Au 44/1", "Tor klemmt"]],
        },
        "(0815) [B2] Ring 4 Ulm Tor klemmt [FL Au 44/1] https://example.org/a Mld. Eder",
        "09:15*40012*B2*Tor klemmt*Ulm**Ring*4***FL Au 44/1*",
        "Was: B2\nWo: Ring 4, Ulm\nWer: FL Au 44/1\nInfo: Tor klemmt\nMeldender: Zirngibl-Eder",
        "Alarmierung: B2 Ring 4 Ulm FL Au 44/1 Tor klemmt",
        "ILS Süd: 0815 14:05 B2 in Ring 4, 89073 Ulm: Tor klemmt, FL Au 44/1 (48.4011, 9.9876)",
        "B2#Ulm#Ring#4#Tor klemmt#FL Au 44/1",
    ],
)
def test_one_alarm_in_many_layouts(host, payload):
    alarm = host.read_alarm(payload)
    assert fields(alarm) == ("B2", "Ring 4, Ulm", UNIT, "Tor klemmt")
    assert "Eder" not in repr(alarm)


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        (
            "B3 Dachstuhl Am Anger 3 Senden OT Ay HLF DLK",
            ("B3 Dachstuhl", "Am Anger 3, Senden OT Ay", ("HLF", "DLK"), ""),
        ),
        ("THL 2, A7 Richtung Ulm km 84,5, 2 PKW", ("THL 2", "A7 Richtung Ulm km 84,5", (), "2 PKW")),
        ("B2 KELLER ULMER STR. 15 KEINE PERSONEN", ("B2 KELLER", "ULMER STR. 15", (), "KEINE PERSONEN")),
        (
            "B1 hinter Ring 4, FL Au 44/1 nicht ausrücken",
            ("B1", "hinter Ring 4", (), "FL Au 44/1 nicht ausrücken"),
        ),
        ("B2 Ring 2 Personen vermisst", ("B2", "Ring 2 Personen vermisst", (), "")),
        ("B2 Ring 4 Halle brennt", ("B2", "Ring 4", (), "Halle brennt")),
        ("Ast auf Gehweg, Zufahrt über Ring 4", ("Ast auf Gehweg, Zufahrt über Ring 4", "", (), "")),
        ("Tragehilfe RTW", ("Tragehilfe RTW", "", (), "")),
    ],
)
def test_a_pagers_line_is_split_but_no_sentence(host, line, expected):
    assert fields(host.read_alarm(line)) == expected


@pytest.mark.parametrize(
    ("more", "remarks"),
    [
        ({"verletzte": 2, "ansprechbar": False}, "Verletzte: 2\nAnsprechbar: nein"),
        ({"hazards": ["Gas", "Strom"]}, "Gefahren: Gas, Strom"),
        ({"anlage": "40118"}, "Anlage: 40118"),
        ({"meldernummer": 18}, "Meldernummer: 18"),
        ({"meldernummer": "555018"}, ""),
        ({"patient": "bewusstlos"}, "Patient: bewusstlos"),
        ({"status": "Person noch im Haus"}, "Status: Person noch im Haus"),
        ({"ziel": {"name": "Uniklinik", "strasse": "Auweg 9"}}, "Ziel: Uniklinik"),
        ({"fahrzeuge": "FL Au 44/1 (nicht ausrücken)"}, "FL Au 44/1: nicht ausrücken"),
        (
            {"meta": {"stand": "Einsturzgefahr"}, "quelle": "Leitung im Keller"},
            "Einsturzgefahr\nLeitung im Keller",
        ),
        ({"text": "Bemerkung: Bewohner kann nicht antworten"}, "Bewohner kann nicht antworten"),
        ({"ucr_answered": {"1": {"note": "komme später"}}, "send_mail": False, "private_mode": False}, ""),
        ({"qx": 17, "trace": "a1b2c3d4", "flag": True, "colour": "#ff0000", "zq": "Eva Eder"}, ""),
    ],
)
def test_what_else_is_said(host, more, remarks):
    assert host.read_alarm({"stichwort": "B2", "adresse": "Ring 4", **more}).remarks == remarks


def test_what_is_not_said_leaves_a_trace(host):
    payload = {
        "stichwort": "B2",
        "plz": "89073",
        "ort": "Ulm",
        "id": 7,
        "absender": "ILS Süd",
        "melder": "Eder",
    }
    assert set(host.read_alarm(payload | {"link": "https://example.org/?t=geheim"}).unsaid) == {
        Unsaid("plz", "repeated", "89073"),
        Unsaid("id", "machine", "7"),
        Unsaid("absender", "boilerplate", "ILS Süd"),
        Unsaid("melder", "private"),
        Unsaid("link", "machine"),
    }


@pytest.mark.parametrize(
    ("given", "location"),
    [
        ({"adresse": "Ring 4, Ulm", "strasse": "Ring", "hausnummer": 4, "ort": "89073 Ulm"}, "Ring 4, Ulm"),
        ({"strasse": "B10 Richtung Ulm", "ort": "Ulm"}, "B10 Richtung Ulm, Ulm"),
        ({"strasse": "Ring 4", "plz": "89073"}, "Ring 4, 89073"),
        ({"strasse": "Ring", "nr": 4.0}, "Ring 4"),
        ({"adresse": "Anlage 40118 Ulm"}, "Anlage 40118 Ulm"),
        ({"ort": "Ulm", "lat": 48.4, "lon": 9.98}, "Ulm, N48.4E9.98"),
    ],
)
def test_the_location_holds_nothing_twice(host, given, location):
    assert host.read_alarm({"stichwort": "B2", **given}).location == location


def test_a_quoted_cell_may_hold_the_separator(host):
    alarm = host.read_alarm('Stichwort,Adresse,Info\nB2,"Ring 4, Ulm",Tor klemmt')
    assert fields(alarm) == ("B2", "Ring 4, Ulm", (), "Tor klemmt")


def test_a_footer_takes_no_alarm_with_it(host):
    for text in ("Katze auf Dach. Bitte nicht antworten", "Ulm\nKüchenbrand, bitte nicht antworten"):
        assert host.read_alarm(text).keyword == text.splitlines()[-1]


@pytest.mark.parametrize("second", ["LG Ay", "Gesamtwehr", "FF Ay"])
def test_a_brigade_after_a_call_name_is_a_unit(host, second):
    assert host.read_alarm(f"Einsatzmittel: FL Senden 40/1, {second}").units == ("FL Senden 40/1", second)


def test_any_depth(host):
    payload = {"stichwort": "B2"}
    for level in range(60):
        payload = {f"q{'z' * (level % 3)}": payload}
    assert host.read_alarm(payload).keyword == "B2"


def test_xml_that_breaks_off_says_so(host):
    alarm = host.read_alarm("<e><stichwort>B2</stichwort><ort>Ulm & Au</ort><info>Tor")
    assert fields(alarm) == ("B2", "Ulm & Au", (), "Ein Teil des Alarms ist unlesbar.")
    assert [(each.code, each.severity) for each in alarm.findings] == [("damaged-alarm", "error")]


def test_a_text_with_several_incidents_is_a_list(host):
    block = "Stichwort: Sturm\nZeit: 22.12.2026 14:0{}\nOrt: Ring {}\n________\n"
    alarm = host.read_alarm(block.format(1, 4) + block.format(2, 9))
    assert [each.location for each in (alarm, *alarm.earlier)] == ["Ring 9", "Ring 4"]


SCENE = {"stichwort": "B2", "adresse": "Ringweg 4"}
LINES = "Stichwort: B2\nAdresse: Ringweg 4\n"


@pytest.mark.parametrize(
    ("more", "said"),
    [
        ({"keySafeCode": "471122"}, "Schlüsselkasten Code: 471122"),
        ({"zugangscode": "A4711B7"}, "Zugangscode: A4711B7"),
        ({"key": "beim Nachbarn"}, "Schlüssel: beim Nachbarn"),
        ({"gateNumber": 7}, "Tor Nummer: 7"),
        ({"un_nummer": "1203"}, "UN-Nummer: 1203"),
        ({"weapon": True}, "Waffe: ja"),
        ({"wasserstand_cm": 170}, "Wasserstand in Zentimetern: 170"),
        ({"temperatur": -7}, "Temperatur: -7"),
        ({"gebaeude": 17}, "Gebäude 17"),
        ({"von": "Vöhringen"}, "Vöhringen"),
        ({"koordinaten": "200 m hinter der Brücke"}, "200 m hinter der Brücke"),
        ({"sondersignal": "nur bis zum Ortseingang"}, "nur bis zum Ortseingang"),
        ({"disponent": "Meier: Achtung Hund"}, "Achtung Hund"),
        ({"patient": {"adresse": "Ringweg 4, 3. OG links"}}, "3. OG links"),
        ({"adresse": "Ringweg 4, 20000 Liter Tank"}, "20000 Liter"),
        ({"tür": {"status": "geschlossen"}}, "Tür Status: geschlossen"),
        ("Bemerkung: Schlüsselsafe PIN 4711", "PIN 4711"),
        ("Rückruf: erbeten", "Rückruf: erbeten"),
        ("Geräte: Sprungpolster", "Sprungpolster"),
        ("Geforderte Ausstattung: Atemschutz", "Atemschutz"),
        ("Hinweis: Bei Rückfragen Hausmeister am Tor 3", "Tor 3"),
        ("Mit freundlichen Grüßen\nIhre ILS\nZufahrt nur über den Hof", "Zufahrt nur über den Hof"),
    ],
)
def test_a_detail_for_the_crew_is_said(host, more, said):
    alarm = host.read_alarm(LINES + more if isinstance(more, str) else SCENE | more)
    assert said in f"{alarm.location} {alarm.remarks}"


@pytest.mark.parametrize(
    "payload",
    [
        "Stichwort: B2\nAnrufer: Eva Brunner\nStraße: Amselweg 9\nEinsatzort: Ringweg 4",
        "B2 Waldbrand, Anrufer wohnt Amselweg 9",
    ],
)
def test_the_street_where_a_caller_lives_is_not_the_scene(host, payload):
    assert "Amselweg" not in host.read_alarm(payload).location


@pytest.mark.parametrize(
    "more",
    [
        {"sender": "Eva Brunner"},
        {"updatedBy": "Brunner"},
        {"fahrzeuge": [{"name": "FL Au 44/1", "fahrer": "Brunner"}]},
        {"cli": 491715550123},
    ],
)
def test_no_name_or_number_is_kept_as_machine_data(host, more):
    kept = repr(host.read_alarm(SCENE | more))
    assert "Brunner" not in kept
    assert "5550123" not in kept
