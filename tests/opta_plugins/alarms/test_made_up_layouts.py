"""A known alarm, written in layouts that no sender has. Whatever the layout, the same things must be said."""

import json
import re
from html import escape
from typing import NamedTuple
from urllib.parse import urlencode

from hypothesis import given, settings
from hypothesis import strategies as st

LABELS = {
    "keyword": ["Stichwort", "Einsatzstichwort", "Alarmstichwort", "keyword", "Einsatzgrund", "Meldebild"],
    "street": ["Straße", "Strasse", "Str./Hausnr.", "street", "Adresse", "Anschrift", "Einsatzadresse"],
    "town": ["Ort", "Gemeinde", "Stadt", "city", "town", "PLZ/Ort"],
    "units": ["Einsatzmittel", "Fahrzeuge", "Alarmierte Einheiten", "units", "vehicles", "Kräfte"],
    "remark": [
        "Bemerkung",
        "Hinweis",
        "Zusatzinfo",
        "Freitext",
        "comment",
        "Lage",
        "Wetterlage",
        "Merkzettel",
    ],
    "person": ["Anrufer", "Meldender", "Mitteiler", "Patient", "caller", "Gemeldet von", "Melder"],
    "phone": ["Telefon", "Rückrufnummer", "phone"],
    "id": ["Einsatznummer", "Einsatz-Nr.", "id", "Referenz ID"],
}
KEYWORDS = ["B2 Garagenbrand", "THL 1", "FEU Y", "Türöffnung", "RD 2 Atemnot", "H1 Baum auf Fahrbahn"]
STREETS = ["Lindenweg 3", "Ulmer Straße 14a", "Am Anger 7", "Bahnhofstr. 120", "Karl-Marx-Allee 2"]
TOWNS = ["Senden", "Bad Tölz", "Lage", "Neu-Ulm", "Weißenhorn", "Halle"]
UNITS = ["FL Senden 40/1", "Florian Ulm 1/44-1", "FF Pfuhl", "RK Ulm 1/83-2", "Florian Kiel 10-48-01"]
REMARKS = [
    "keine Personen im Haus", "Zufahrt nicht über den Hof", "Hund in der Wohnung", "Strom ist nicht aus",
    "ohne Atemschutz kein Zutritt", "Gasflaschen im Keller", "niemand öffnet", "Polizei vor Ort",
]  # fmt: skip
NAMES = ["Obermaier", "Petra Schmidt", "Herr Kowalczyk", "Yilmaz, Mehmet", "Frau Dr. Keller"]
ABOUT_PERSON = ["nicht ansprechbar", "Kinder noch oben", "keine Atmung", "wartet am Tor"]
NEGATIONS = {"nicht", "kein", "keine", "ohne", "niemand"}
PHONE, ID = "0171 5550142", "2612345"


class Case(NamedTuple):
    payload: str
    keyword: str
    street: str
    town: str
    units: list
    vital: list
    name: str
    values: list


def words(text):
    return re.findall(r"\w+", text.casefold())


def as_key(label, style):
    parts = re.findall(r"\w+", label)
    camel = parts[0].lower() + "".join(map(str.capitalize, parts[1:]))
    return {"camel": camel, "snake": "_".join(parts).lower(), "vendor": "XQZ_" + "_".join(parts).upper()}[
        style
    ]


def joined(value):
    return ", ".join(value) if isinstance(value, list) else value


def nested(draw, pairs):
    """An object whose values lie at several depths, under keys that tell nothing."""
    style = draw(st.sampled_from(["camel", "snake", "vendor"]))
    tree = {}
    for label, value in pairs:
        node = tree
        for key in draw(st.sampled_from([(), (), ("blk",), ("blk", "qq"), ("data",)])):
            node = node.setdefault(key, {})
        node[as_key(label, style)] = value
    return {"env": tree} if draw(st.booleans()) else tree


def as_xml(tree):
    if isinstance(tree, str):
        return escape(tree)
    if isinstance(tree, list):
        return "".join(f'<item name="{each}"/>' for each in tree)
    return "".join(f"<{key}>{as_xml(value)}</{key}>" for key, value in tree.items())


def as_lines(draw, pairs):
    sign = draw(st.sampled_from([": ", " : ", "; ", "\t", "=", " = ", ".....: "]))
    lines = [f"{label}{sign}{joined(value)}" for label, value in pairs]
    if draw(st.booleans()):
        lines = ["Leitstelle Musterland", "", *lines, "", "Diese Nachricht wurde automatisch erzeugt."]
    return "\n".join(lines)


def as_pagers_line(draw, pairs):
    values = {role: value for role, value in pairs.items() if role != "phone"}
    values["person"] = f"Anrufer: {values['person']}"
    order = draw(
        st.sampled_from(
            ["id keyword street town units remark person", "keyword town street remark units person"]
        )
    )
    sign = draw(st.sampled_from([", ", "; ", " | ", "||", " / ", " * "]))
    return sign.join(joined(values[role]) for role in order.split())


WRITERS = {
    "json": lambda draw, pairs: json.dumps(nested(draw, pairs)),
    "xml": lambda draw, pairs: f"<msg>{as_xml(nested(draw, pairs))}</msg>",
    "pairs": lambda draw, pairs: json.dumps([{"key": key, "value": value} for key, value in pairs]),
    "form": lambda draw, pairs: urlencode(
        [(f"q[{as_key(key, 'snake')}]", value) for key, value in pairs], True
    ),
    "lines": as_lines,
    "mail": lambda draw, pairs: f"From: ils@example.org\nSubject: Alarm\n\n{as_lines(draw, pairs)}",
    "one line": lambda draw, pairs: " | ".join(f"{label}: {joined(value)}" for label, value in pairs),
    "headings": lambda draw, pairs: "\n".join(f"--- {label} ---\n{joined(value)}" for label, value in pairs),
    "html": lambda draw, pairs: "".join(
        f"<tr><td>{key}</td><td>{joined(value)}</td></tr>" for key, value in pairs
    ),
}


@st.composite
def cases(draw):
    keyword, street, town, remark, name = (
        draw(st.sampled_from(each)) for each in (KEYWORDS, STREETS, TOWNS, REMARKS, NAMES)
    )
    units = draw(st.lists(st.sampled_from(UNITS), min_size=1, max_size=3, unique=True))
    about = draw(st.lists(st.sampled_from(ABOUT_PERSON), max_size=1))
    name = draw(st.sampled_from([name, ""])) if about else name
    person = ", ".join(filter(None, [name, *about]))
    values = dict(zip(LABELS, (keyword, street, town, units, remark, person, PHONE, ID), strict=True))
    kind = draw(st.sampled_from([*WRITERS, "pager"]))
    if kind == "pager":
        payload = as_pagers_line(draw, values)
    else:
        roles = draw(st.permutations(list(LABELS)))
        payload = WRITERS[kind](draw, [(draw(st.sampled_from(LABELS[role])), values[role]) for role in roles])
    others = [ID] if ID in payload else []
    return Case(payload, keyword, street, town, units, [remark, *about], name, others)


def said(alarm):
    return " ".join(words(" ".join([alarm.keyword, alarm.location, *alarm.units, alarm.remarks])))


@settings(max_examples=300)
@given(cases())
def test_each_value_gets_its_role(host, case):
    alarm = host.read_alarm(case.payload)
    assert alarm.keyword == case.keyword
    assert alarm.location == f"{case.street}, {case.town}"
    assert words(" ".join(alarm.units)) == words(" ".join(case.units))
    for text in case.vital:
        assert text in alarm.remarks


@settings(max_examples=200)
@given(cases())
def test_each_word_is_said_or_accounted_for_and_no_negation_is_lost(host, case):
    alarm = host.read_alarm(case.payload)
    kept = {word for each in alarm.unsaid for word in words(each.value)}
    texts = [case.keyword, case.street, case.town, *case.units, *case.vital, *case.values]
    assert set(words(" ".join(texts))) <= kept | set(said(alarm).split())
    negations = [word for word in words(" ".join(texts)) if word in NEGATIONS]
    assert sorted(word for word in said(alarm).split() if word in NEGATIONS) == sorted(negations)


@settings(max_examples=200)
@given(cases())
def test_a_name_leaves_a_trace_and_nothing_else(host, case):
    alarm = host.read_alarm(case.payload)
    private = {*words(case.name), PHONE.split()[1]} - {"keller"}
    assert not private & set(words(repr(alarm)))
    assert "private" in [each.reason for each in alarm.unsaid] or not case.name
