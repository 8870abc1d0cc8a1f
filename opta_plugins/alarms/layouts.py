"""A layout file: how a format is recognised, and what the reader cannot infer about its keys."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from hostspecs import LayoutError, Message
from hostspecs import _settings as settings
from hostspecs._settings import AnyKeys, choice, several
from hostspecs.files import FilePath

READERS = ("json", "labels", "separated")
SAID = ("keyword", "location", "units", "remarks", "text")
FIELDS = (*SAID, "position", "unit_ids", "time", "siren", "test", "id", "addresses")
PLACEHOLDER = re.compile(r"\{([^{}]*)\}")

# In the order in which they are tried. "own" and "labelled" take what is left of objects and of texts.
BUNDLED = (
    *("alamos-v2", "alamos", "wachalarm", "wachalarm-event", "tetracontrol", "boswatch", "blaulichtsms"),
    *("alarmdisplay", "kleve-xml", "divera", "status", "own"),
    *("status-line", "brandenburg", "multimon", "kleve", "gifhorn", "rheinberg", "wolfenbuettel"),
    *("schleswig-holstein", "aalen-pager", "aalen-mail", "fax", "labelled"),
)
_FOLDER = Path(__file__).with_name("data")

Pattern = re.Pattern[str]
_EMPTY: Mapping[str, Any] = {}


class Layout(NamedTuple):
    """The keys of the file, which docs/alarm-formats.md explains, and where the file is from."""

    name: str
    reader: str
    base: str = ""
    """The bundled layout that this one is, or extends with ``infer = true``."""
    is_bundled: bool = False
    sources: tuple[str, ...] = ()
    needs: tuple[str, ...] = ()
    match: Pattern | None = None
    separator: str = ""
    sections: tuple[str, ...] = ()
    hidden_sections: tuple[str, ...] = ()
    ignore: tuple[str, ...] = ()
    unlabelled: bool = False
    ocr: bool = False
    verbatim: bool = False
    unit_name: str = ""
    group_name: str = ""
    otherwise: str = ""
    fields: Mapping[str, tuple[str, ...]] = _EMPTY
    no_alarm: Mapping[str, Pattern] = _EMPTY
    rewrite: Mapping[str, tuple[tuple[Pattern, str], ...]] = _EMPTY

    @property
    def infers(self) -> bool:
        """Whether a value that no field names gets its role from its label and shape."""
        return bool(self.base) and self.reader != "separated"

    @property
    def is_text(self) -> bool:
        return self.reader != "json"

    @property
    def says_all(self) -> bool:
        """Whether lines without a known label are said."""
        return bool(self.base) or self.unlabelled

    def rewritten(self, part: str, text: str) -> str:
        """The text of a field, or of the whole ``payload``, after the rules for it."""
        for pattern, replacement in self.rewrite.get(part, ()):
            text = pattern.sub(replacement, text)
        return text


def keys_in(entry: str) -> list[str]:
    """An entry of a field is a key, or a wording with keys in braces."""
    return PLACEHOLDER.findall(entry) or [entry]


@cache
def bundled(name: str) -> Layout:
    return _read(_FOLDER / f"{name}.toml", base=name, is_bundled=True)


@cache
def _spelt_out(name: str) -> Layout:
    """The bundled layout with every key named. Users' files rest on these lists, so they never change."""
    path = _FOLDER / "bases" / f"{name}.toml"
    return _read(path if path.exists() else _FOLDER / path.name, is_bundled=False)


def read_layout(path: FilePath) -> Layout:
    """Read a layout file, or raise `LayoutError` with the key."""
    return _read(path, is_bundled=False)


def _read(path: FilePath, **origin: object) -> Layout:
    table = settings.read_settings(path, LayoutError)
    with settings.faults_of(path, LayoutError):
        return _layout({**settings.read_keys(table, _KEYS), **origin, "name": Path(path).stem})


def _layout(keys: dict[str, Any]) -> Layout:
    infers = keys.pop("infer", False)
    if base := keys.pop("extends", None):
        keys = _extended(bundled(base) if infers else _spelt_out(base), keys)
    elif infers:
        raise settings.missing("extends")
    settings.read_value("reader", choice(READERS), keys.get("reader"))
    layout = Layout(**keys)
    if not (layout.infers or layout.no_alarm or any(map(layout.fields.get, SAID))):
        raise LayoutError(Message("[fields] needs one of {keys}", keys=", ".join(SAID)))
    if layout.reader == "separated":
        _require_positions(layout)
    return layout


def _extended(base: Layout, keys: dict[str, Any]) -> dict[str, Any]:
    """Lists and tables add to those of the base. What recognises the base is not inherited."""

    def merged(old: Any, new: Any) -> Any:
        if isinstance(old, dict):
            return old | {key: merged(old.get(key), value) for key, value in new.items()}
        return new + old if isinstance(old, tuple) else new

    return dict(merged({**base._asdict(), "needs": (), "match": None}, keys))


def _require_positions(layout: Layout) -> None:
    if not layout.separator:
        raise settings.missing("separator")
    entries = [*layout.needs, *layout.no_alarm, *(each for row in layout.fields.values() for each in row)]
    for key in (key for entry in entries for key in keys_in(entry)):
        if not re.fullmatch(r"[1-9][0-9]{0,2}(\|[1-9][0-9]{0,2})*", key):
            raise LayoutError(Message("{key!r} is not a position, counted from 1", key=key[:40]))


def _pattern(value: object, replacement: str = "") -> Pattern:
    try:
        pattern = re.compile(settings.text(value), re.MULTILINE)
        pattern.sub(replacement, "")
    except (re.error, IndexError, OverflowError, RecursionError) as cause:
        raise LayoutError(Message("It is no regular expression: {reason}", reason=str(cause))) from cause
    return pattern


def _rule(value: object) -> tuple[Pattern, str]:
    rule = _TEXTS(value)
    if len(rule) != 2:
        raise LayoutError(Message("It must be a list of [pattern, replacement]"))
    return _pattern(*rule), rule[1]


_TEXTS = several(settings.text)
_KEYS: settings.Keys = {
    "extends": choice(BUNDLED),
    "reader": choice(READERS),
    "match": _pattern,
    **dict.fromkeys(("separator", "unit_name", "group_name", "otherwise"), settings.text),
    **dict.fromkeys(("sources", "needs", "sections", "hidden_sections", "ignore"), _TEXTS),
    **dict.fromkeys(("infer", "unlabelled", "ocr", "verbatim"), settings.truth),
    "fields": dict.fromkeys(FIELDS, _TEXTS),
    "no_alarm": AnyKeys(str, _pattern),
    "rewrite": dict.fromkeys(("payload", *FIELDS), several(_rule)),
}
