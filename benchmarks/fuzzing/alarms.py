"""Alarms in the formats that we read, in their envelopes, and damaged."""

import json
import quopri
from pathlib import Path
from random import Random
from urllib.parse import urlencode

import opta_plugins

from .files import retyped, saved
from .texts import ODD, PLACES, alarm_text, any_name, mutated, number

LAYOUTS = tuple(
    path.read_text(encoding="utf-8")
    for path in sorted((Path(opta_plugins.__file__).parent / "alarms" / "data").glob("*.toml"))
)
PRIVATE = "Gündoganoglu"
"""Stands where a sender puts a name or a secret, and must not be said of an undamaged payload."""

TEXTS = (
    "{keyword} {street} {town}",
    "&02&06{keyword}||Gemeinde: {town}||Strasse: {street}||$GPSN48,5E09,7",
    "{keyword}\nOrt: {town}\nMeldender: {private}\nZeit: {time}\n--- Einheiten ---\n{unit}",
    "--- MITTEILER ---\nName : {private}\n--- EINSATZORT ---\nStraße : {street} Haus-Nr.: 4\n"
    "Ort : 89250 {town}\n--- EINSATZGRUND ---\nSchlagw.: #B1#{keyword}\n"
    "--- EINSATZMITTEL ---\nName : {unit}\nAlarmiert : {time}\n--- BEMERKUNG ---\n{remark}",
    "~~Ort~~{town}~~\n~~Name~~{private}~~\n~~Alarmgrund~~{keyword}~~\n~~ALARM~~#~~Wache~~{unit}~~14:05~~~~",
    "Einsatzanlass\nStichwort {keyword}\nMeldender {private}\nOrt {town}\nEM (Stärke)\n{unit} --:--:--",
    "22-12-26 14:05:00 {unit} #K01;N5178000E0613000;*40012*{keyword}*{remark}*{town}**{street}*7**",
    "#K01;N5250000E1050000;%38518; %{town}; %; %{street}; %4; % %{remark} %*1* %{keyword} % mit SoSi %{unit}",
    ";F 12;{keyword};S2;;R1N0;;BGL;{town};{street};4;;2;;;;;;{remark};",
    "{keyword} # {remark} # {street} # 22.12.2026 14:05 # 1 # {remark}",
    "POCSAG1200: Address: 1234567  Function: 0  Alpha:   01234 AB ({keyword}) {remark}<NUL>",
    "<daten><einsatz><diagnose>{keyword}</diagnose><meldender>{private}</meldender></einsatz></daten>",
    "<html><table><tr><td>Stichwort</td><td>{keyword}</td></tr><tr><td>Anrufer</td><td>{private}</td></tr>",
    # Layouts that no file describes.
    "{time} {keyword} | {street} | {town} | {unit} | {remark} | Anrufer: {private}",
    "Storno: {keyword} in {street}, {town} - {remark} (48.3301, 10.0502)",
    "Stichwort;Straße;Ort;Fahrzeuge;Melder\n{keyword};{street};{town};{unit};{private}",
    "Leitstelle Nord\nMeldebild....: {keyword}   Zeit: {time}\nOrt/Straße:\t{town} / {street}\n"
    "Mitteiler:\nName={private}\nKräfte\n- {unit}\nLage\t{remark}\n*** automatisch erzeugt ***",
    '<a><feld name="Stichwort">{keyword}</feld><wo><str no="4">Ring</str></wo><em ruf="{unit}"/>'
    "<melder><name>{private}</name></melder></a>",
    "e[stichwort]={keyword}&e[ort][name]={town}&fz[0][name]={unit}&melder[name]={private}",
    "<table><tr><th>Stichwort</th><th>Adresse</th><th>Anrufer</th></tr>"
    "<tr><td>{keyword}</td><td>{street}</td><td>{private}</td></tr></table>",
)
TIMES = ("14:05", "2026-12-21T14:05:00Z", "21.12.26&14:05", "/Date(1797944700000)/", "1797944700.5")


def _values(draw: Random) -> dict[str, str]:
    return {
        "keyword": draw.choice(("B3", "THL 1", "Probealarm")),
        "street": f"Hauptstr. {number(draw)}",
        "town": draw.choice(PLACES),
        "remark": alarm_text(draw),
        "unit": any_name(draw),
        "time": draw.choice((*TIMES, mutated(draw, draw.choice(TIMES)))),
        "private": PRIVATE,
    }


def _object(draw: Random, values: dict[str, str]) -> object:
    keyword, street, town, remark, unit, time, private = values.values()
    text = draw.choice(TEXTS).format_map(values)
    divera = {
        "title": keyword,
        "text": text,
        "address": street,
        "date": time,
        "vehicle": [1],
        "caller": private,
    }
    place = {"street": street, "city": town}
    return draw.choice(
        (
            {
                "keyword": keyword,
                "location": place,
                "units": [unit],
                "time": time,
                "siren": True,
                "x": private,
            },
            divera,
            {
                "data": {
                    "alarm": {"items": {"1": divera}, "sorting": [1]},
                    "cluster": {"vehicle": {"1": {"name": unit}}},
                }
            },
            {
                "keyword": keyword,
                **place,
                "einsatzmittel": unit,
                "timestamp": time,
                "COBRA_reporter": private,
            },
            {
                "type": "ALARM",
                "authorization": private,
                "data": {"message": [text], "vehicles": [{"id": unit}]},
            },
            {
                "einsatzdaten": {"stichwort": keyword, "patient": private},
                "alarmdaten": [{"einsatzmittel": unit}],
            },
            {"zeitstempel": time, "stichwort": keyword, "em_alarmiert": json.dumps([{"name": unit}])},
            {"ric": "1234567", "subric": "1", "message": text, "timestamp": time},
            {"type": "sds", "destSSI": "6123401", "text": text, "ts": time},
            {"alarms": [{"alarmId": "1", "alarmText": text, "alarmDate": time, "authorName": private}]},
            {"reason": keyword, "description": remark, "location": place, "caller_name": private},
            {
                "lagen": [{"issue": keyword, "site": place, "informers": [{"name": private}], "zz": remark}]
                * 2
            },
            [{"key": "Stichwort", "value": keyword}, {"key": "Melder", "value": private}, {"at": time}],
        )
    )


def _enveloped(draw: Random, text: str) -> str:
    quoted = quopri.encodestring(text.encode(errors="replace")).decode()
    head = "From: ils@example.org\nSubject: Alarm\nContent-Transfer-Encoding: quoted-printable\n\n"
    form = urlencode({"message": text, "token": PRIVATE}, errors="replace")
    return draw.choice((text, text, text, head + quoted, quoted, form))


def _spoiled(draw: Random, text: str) -> bytes:
    if draw.random() < 0.01:
        # A long run shows a pattern that backtracks.
        at, piece = draw.randint(0, len(text)), draw.choice((*ODD, *" \n:;*#%~-<[a0A", "Ort: ", "Name "))
        piece = draw.choice(
            (piece, piece, "Ring 4 ", "FL Au 1 ", "Am ", "1, ", "14:05 ", "Aa-", "\nOrt:", "Alarm:")
        )
        text = text[:at] + piece * (30_000 // len(piece)) + text[at:]
    return saved(draw, mutated(draw, text) if draw.random() < 0.4 else text)


def json_alarm(draw: Random) -> bytes:
    return _spoiled(draw, json.dumps(retyped(draw, _object(draw, _values(draw)))))


def text_alarm(draw: Random) -> bytes:
    return _spoiled(draw, _enveloped(draw, draw.choice(TEXTS).format_map(_values(draw))))


def undamaged_alarm(draw: Random) -> str:
    values = _values(draw) | {"unit": "FL Pfuhl 40/1", "time": draw.choice(TIMES), "remark": "Rauch"}
    return draw.choice(
        (json.dumps(_object(draw, values)), _enveloped(draw, draw.choice(TEXTS).format_map(values)))
    )
