"""Read a scheme file, and refuse a faulty one with its key."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from hostspecs import Message, SchemeError
from hostspecs import _settings as settings
from hostspecs._settings import AnyKeys, choice, missing, read_value, refused, several, truth
from hostspecs.address import LAENDER, ORGANISATIONS
from hostspecs.files import FilePath

from ...places import find_districts
from ..patterns import Form, Layout
from ..type_table import EVIDENCE
from .numbers import number_key, read_rows
from .scheme import Scheme, form_doubt

MAX_LAYOUTS = 16
MAX_TEXT = 80
MAX_PROSE = 1000

Table = Mapping[str, Any]

# A scheme that amends a Land's plugin takes its form from there, and cannot have these keys.
_FORM_KEYS = ("place", "address", "written", "stations")
_ORGANISATIONS = tuple(code for code, known in ORGANISATIONS.items() if known.layout == "alias")


def read_scheme(path: FilePath, bases: Mapping[str, Callable[[], Scheme]]) -> Scheme:
    """The file's keys, laid over those of the scheme that it extends. ``bases`` has those by name."""
    table = settings.read_settings(path, SchemeError)
    with settings.faults_of(path, SchemeError):
        top = settings.read_keys(table, {**_KEYS, "extends": choice(bases)})
        base = bases[top["extends"]]() if "extends" in top else Scheme()
        scheme = _with_words(top, _with_scope(top, _with_origin(top, base, Path(path).stem)))
        if not scheme.amends:
            return _with_form(top, _with_place(top.get("place", {}), scheme))
        for key in _FORM_KEYS:
            if key in top:
                fault = Message("This cannot be changed in {base}. Leave out extends", base=top["extends"])
                raise refused(key, fault)
        return scheme


def _with_origin(top: Table, base: Scheme, stem: str) -> Scheme:
    evidence, sources = read_value("evidence", choice(EVIDENCE), top.get("evidence")), top.get("sources", ())
    if not sources and evidence != "unverified":
        raise missing("sources")
    name = top.get("name", "".join(filter(str.isprintable, stem)) or "scheme")
    title, gaps = top.get("title", name), top.get("gaps", ())
    return replace(base, name=name, title=title, evidence=evidence, sources=sources, gaps=gaps)


def _with_scope(top: Table, base: Scheme) -> Scheme:
    land = top.get("land", base.land)
    if base.land:
        read_value("land", choice([base.land]), land)
    for key in ("organisations", "regions"):
        if top.get(key) == ():
            raise refused(key, Message("The list is empty. Leave the key out to cover all"))
    organisations = frozenset(top.get("organisations", base.organisations))
    if not land and not organisations:
        raise missing("land")
    regions = frozenset(_region("regions", land, code) for code in top.get("regions", ()))
    return replace(base, land=land, organisations=organisations, regions=regions)


def _region(key: str, land: str, written: str) -> str:
    code, land = written.upper(), land or "BU"
    if not find_districts(land, code).districts:
        raise refused(key, Message("{code} is no plate code in {land}", code=code, land=LAENDER[land]))
    return code


def _with_words(top: Table, base: Scheme) -> Scheme:
    return replace(
        base,
        keywords={**base.keywords, **top.get("keywords", {})},
        keywords_2m={**base.keywords_2m, **top.get("keywords_2m", {})},
        unit_type=top.get("unit_type", base.unit_type),
        numbers=(*base.numbers, read_rows(top.get("numbers", {}), base.evidence)),
        stations=(*base.stations, read_rows(top.get("stations", {}), base.evidence)),
        **top.get("speech", {}),
    )


def _with_place(place: Table, base: Scheme) -> Scheme:
    regions = place.get("regions", {})
    names = {_region("[place.regions]", base.land, code): name for code, name in regions.items()}
    return replace(
        base,
        place_from=place.get("from", base.place_from),
        namesake=place.get("namesake", base.namesake),
        region_names={**base.region_names, **names},
    )


def _with_form(top: Table, base: Scheme) -> Scheme:
    written, address = top.get("written", {}), top.get("address", {})
    if "form" in written:
        base = replace(base, form=written["form"], form_doubt=form_doubt(base.title, base.evidence))
    if base.form is None:
        raise missing("[written] form")
    if len(address.get("local", ())) > MAX_LAYOUTS:
        raise refused("[address] local", Message("A scheme has at most {limit} layouts", limit=MAX_LAYOUTS))
    omissible = [name for name in ("gemeinde", "station", "serial") if name in base.form.names]
    required = written.get("required", [name for name in omissible if name in base.required])
    return replace(
        base,
        required=frozenset(read_value("[written] required", several(choice(omissible)), required)),
        layouts=address.get("local", base.layouts),
        addresses_known=address.get("known", bool(address.get("local")) or base.addresses_known),
    )


def _text(value: object, limit: int = MAX_TEXT) -> str:
    text = " ".join(value.split()) if isinstance(value, str) else ""
    if not (any(map(str.isalnum, text)) and text.isprintable() and len(text) <= limit):
        fault = Message("It must be text in quotes, of 1 to {limit} printable characters", limit=limit)
        raise SchemeError(fault)
    return text


def _zeros(value: object) -> str:
    if not re.fullmatch("0+", number := _text(value)):
        raise SchemeError(Message("Only zeros can be silent"))
    return number


def _namesake(value: object) -> str:
    if _text(value).count("{name}") != 1:
        raise SchemeError(Message("The text needs {field} once, for the name of the Kreis", field="{name}"))
    return _text(value)


def _keyword_holder(key: str) -> str:
    """Block 2, or "" for the control room."""
    return choice((*_ORGANISATIONS, "control_room"))(key).removeprefix("control_room")


def _entries(value: object) -> list[Table]:
    """What a number means: a type, a list of types, a table with the keys of a row, or a list of tables."""
    listed: list[Any] = value if isinstance(value, list) else [value]
    tables = listed if listed and all(isinstance(each, dict) for each in listed) else [{"types": listed}]
    entries: list[Table] = [settings.read_keys(table, _ROW_KEYS) for table in tables]
    if not all(entry.get("types") or "name" in entry for entry in entries):
        raise SchemeError(Message("A row needs types or a name"))
    return entries


_ROW_KEYS: settings.Keys = {
    "types": several(_text),
    **dict.fromkeys(("name", "formerly"), _text),
    "evidence": choice(EVIDENCE),
    "organisations": several(choice(_ORGANISATIONS)),
}
_KEYS: settings.Keys = {
    **dict.fromkeys(("name", "title", "unit_type"), _text),
    "evidence": choice(EVIDENCE),
    **dict.fromkeys(("sources", "gaps"), several(partial(_text, limit=MAX_PROSE))),
    "land": choice(LAENDER),
    "organisations": several(choice(_ORGANISATIONS)),
    "regions": several(_text),
    **dict.fromkeys(("keywords", "keywords_2m"), AnyKeys(_keyword_holder, _text)),
    "place": {
        "from": choice(("gemeinde", "ort", "kreis", "directory")),
        "namesake": _namesake,
        "regions": AnyKeys(lambda key: key.strip().upper(), _text),
    },
    "address": {"local": several(lambda value: Layout(_text(value))), "known": truth},
    "written": {"form": lambda value: Form(_text(value)), "required": lambda value: value},
    "speech": {"zwo": truth, "leading_zeros": truth, "silent": several(_zeros)},
    **dict.fromkeys(("numbers", "stations"), AnyKeys(number_key, _entries)),
}
