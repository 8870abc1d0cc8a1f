"""From the values that a reader has found, by way of a draft, to an alarm."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from itertools import chain, filterfalse

from hostspecs import Alarm, Finding, Message, NoAlarmError
from hostspecs.alarms import MAX_UNITS, TOO_MANY_UNITS, TRUTH
from speech.announcement.times import moment

from .layouts import FIELDS, PLACEHOLDER, SAID, Layout, Values
from .private import clean_text

MAX_TEXT = 100_000
MAX_VALUE = 20_000

_MAX_DETAIL = 200
_MAX_KEYWORDS = 100
_LONGEST = {**dict.fromkeys(SAID, MAX_VALUE), "text": MAX_TEXT}
_POSITION = re.compile(r"([1-9][0-9]\.[0-9]{1,5})[0-9]* ([1-9][0-9]?\.[0-9]{1,5})[0-9]*")
_NOTHING = re.compile(r"[\W_]*|true|false|null|none|nan|undefined|n/a", re.IGNORECASE)
_POSTCODE = re.compile(r"[\[(][0-9]{5}[\])]|(?<![\w.,/-])[0-9]{5}(?= [A-ZÄÖÜ])")
_UNIT_ID = re.compile(r"[0-9]{1,20}")
_CLOCK = re.compile(r"(?<![0-9:])(?:[01]?[0-9]|2[0-3]):[0-5][0-9]")
_SIREN = re.compile(r"(?:(mit)|ohne|keine?)(?: (?:sonder\w+|sosi|signal))?")
# Only at the keyword's start, and never a word alone that a real incident could begin with.
_TEST = re.compile(
    r"(?:^|, |\bist ein )\W*(?:\w{1,4}\W+)?(?<!kein )(?<!nach )(?<!bei )"
    r"(?:(?:probe|test|übungs)-?(?:alarm|alarmierung|einsatz)\b|funktionsprobe\b)|^test$",
    re.IGNORECASE,
)


@dataclass
class Draft:
    """The pieces of each field. ``lines`` are those of a text that no label explains."""

    format: str
    pieces: dict[str, list[str]] = field(default_factory=lambda: {name: [] for name in FIELDS})
    lines: list[str] = field(default_factory=list)
    unit_names: dict[str, str] = field(default_factory=dict)
    findings: list[Finding] = field(default_factory=list)

    def has_words(self) -> bool:
        return bool(self.lines or any(self.pieces[name] for name in (*SAID, "unit_ids")))

    def add(self, inner: Draft) -> None:
        """Take in the draft of a text that one of the fields held."""
        for name, pieces in inner.pieces.items():
            self.pieces[name] += pieces
        self.lines += inner.lines


def fits(layout: Layout, values: Values) -> bool:
    """Whether the keys that the layout needs have values, and those marked with "!" have none."""
    return all(any(values(need.lstrip("!"))) != need.startswith("!") for need in layout.needs)


def require_alarm(layout: Layout, values: Values) -> None:
    for key, pattern in layout.no_alarm.items():
        for value in values(key):
            if pattern.fullmatch(value.strip().lower()):
                message = Message("This is no alarm: {key} is {value!r}", key=key, value=value[:40])
                raise NoAlarmError(message)


def fill(layout: Layout, values: Values) -> Draft:
    """The draft of a payload that is in this layout."""
    draft = Draft(layout.name)
    for name, entries in layout.fields.items():
        found = [text for entry in entries for text in _filled(entry, values)]
        draft.pieces[name] = tidied(layout, name, found)
    _keep_understood(draft, "siren", _siren_word)
    if not layout.verbatim:
        _keep_understood(draft, "time", _time)
        units = draft.pieces["units"]
        draft.pieces["unit_ids"] += filter(_UNIT_ID.fullmatch, units)
        draft.pieces["units"] = list(filterfalse(_UNIT_ID.fullmatch, units))
    return draft


def _keep_understood(draft: Draft, name: str, understood: Callable[[str], str]) -> None:
    given, draft.pieces[name] = draft.pieces[name], list(filter(None, map(understood, draft.pieces[name])))
    if given and not draft.pieces[name]:
        message = Message("{field} is not understood: {value!r}", field=name, value=given[0][:40])
        draft.findings.append(Finding("unread-field", "warning", message))


def _filled(entry: str, values: Values) -> list[str]:
    """All values of a key. A wording takes the first of each of its keys, and needs one of them."""
    firsts = {key: [*values(key), ""][0].strip() for key in PLACEHOLDER.findall(entry)}
    if not firsts:
        return values(entry)
    return [PLACEHOLDER.sub(lambda key: firsts[key[1]], entry)] if any(firsts.values()) else []


def tidied(layout: Layout, name: str, found: Iterable[str]) -> list[str]:
    """A field's values after the layout's rules, without those that say nothing."""
    pieces = []
    for value in dict.fromkeys(found):
        # JSON can hold half a surrogate pair, which no output can take.
        text = value[: _LONGEST.get(name, _MAX_DETAIL)].encode(errors="replace").decode()
        text = layout.rewritten(name, text)
        if name in ("keyword", "location", "remarks") and not layout.verbatim:
            text = _POSTCODE.sub("", text) if name == "location" else text
        if name in ("keyword", "location", "remarks", "units"):
            cleaned = clean_text(text)
            # A unit may be a number, and what a program puts into our own fields is meant to be said.
            if "name" in cleaned.cut or not (name == "units" or layout.verbatim):
                text = cleaned.text
        if text.strip() and not (name in SAID and _NOTHING.fullmatch(text.strip())):
            # Blanks are part of an OPTA.
            pieces.append(text if name == "units" else text.strip(" \t\r\n,;"))
    return pieces


def finish(draft: Draft) -> Alarm:
    """The alarm. Without a keyword, the first unexplained line stands in for it."""
    pieces, findings = draft.pieces, draft.findings
    first = 0 if pieces["keyword"] else 1
    keywords = _without_repeats("\n".join([*pieces["keyword"], *draft.lines[:first]]).splitlines())
    lines = [_after_keyword(line, keywords) for line in [*draft.lines[first:], *pieces["remarks"]]]
    places = [place.strip() for piece in pieces["location"] for place in re.split(r", |\n", piece)]
    units = list(dict.fromkeys(pieces["units"]))
    if len(units) + len(pieces["unit_ids"]) > MAX_UNITS:
        findings = [*findings, TOO_MANY_UNITS]
    ids = pieces["unit_ids"][: max(MAX_UNITS - len(units), 0)]
    keyword = ", ".join(keywords)
    return Alarm(
        keyword=keyword,
        location=", ".join(_distinct(places)) or _position(pieces["position"]),
        units=units[:MAX_UNITS],
        unit_ids={key: draft.unit_names.get(key, "") for key in ids},
        remarks="\n".join(_distinct(lines)),
        time=next(filter(None, chain(map(moment, pieces["time"]), pieces["time"])), None),
        # The last word counts, which is that of a text inside the payload.
        siren=TRUTH[pieces["siren"][-1]] if pieces["siren"] else None,
        test=any(TRUTH.get(each.lower()) for each in pieces["test"]) or bool(_TEST.search(keyword[:500])),
        id=next(iter(pieces["id"]), ""),
        addresses=_distinct(pieces["addresses"]),
        format=draft.format,
        findings=findings,
    )


def _distinct(pieces: Iterable[str]) -> list[str]:
    first: dict[str, str] = {}
    for piece in filter(None, pieces):
        first.setdefault(piece.casefold(), piece)
    return list(first.values())


def _without_repeats(keywords: list[str]) -> list[str]:
    """Of "B2 Kaminbrand" and "Kaminbrand", the longer one."""
    padded = {f" {piece.casefold()} ": piece for piece in _distinct(keywords)[:_MAX_KEYWORDS]}
    return [piece for key, piece in padded.items() if sum(key in other for other in padded) == 1]


def _position(pieces: list[str]) -> str:
    """Latitude and longitude in the form that free text reads."""
    return next((f"N{found[1]}E{found[2]}" for piece in pieces if (found := _POSITION.fullmatch(piece))), "")


def _after_keyword(line: str, keywords: list[str]) -> str:
    """Senders often start their text with the keyword again."""
    for keyword in keywords:
        rest = line.removeprefix(keyword)
        if rest != line and (not rest or rest.startswith((" - ", ":", ",", "\n"))):
            return rest.lstrip(" -:,\n")
    return line


def _time(piece: str) -> str:
    """A stamp stays whole. Of other text only a time of day is kept."""
    clock = _CLOCK.search(piece)
    return piece if moment(piece) else clock[0] if clock else ""


def _siren_word(piece: str) -> str:
    """A word of `TRUTH`, or nothing."""
    word = piece.strip("[]().! ").lower()
    if phrase := _SIREN.fullmatch(word):
        return "ja" if phrase[1] else "nein"
    return word if word in TRUTH else ""
