"""From a draft to the alarm: its lines are split, and what stands twice is said once."""

from __future__ import annotations

import re
from collections.abc import Iterable
from itertools import chain

from hostspecs import Alarm
from hostspecs.alarms import BARE_CANCELLATION, MAX_UNITS, TOO_MANY_UNITS, TRUTH
from speech.announcement.times import moment
from speech.text import lone_position

from . import pager, shapes, streets
from .drafts import MAX_UNSAID, Draft, Line
from .pager import Piece
from .private import clean_value
from .shapes import any_of, cue
from .values import folded

_MAX_COMPARED = 100
_ADDRESS = ("object", "street", "house", "town")
_APART_FROM_STREET = re.compile(r"([^\W\d]\.?); (?=[0-9]{1,4}[a-z]?(?:[;,\n]|$))")
# Only at the keyword's start, and never a word alone that a real incident could begin with.
_TEST = re.compile(
    r"(?:^|, |\bist ein )\W*(?:\w{1,4}\W+)?(?<!kein )(?<!nach )(?<!bei )"
    r"(?:(?:probe|test|übungs)-?(?:alarm|alarmierung|einsatz)\b|funktionsprobe\b)|^test$",
    re.IGNORECASE,
)


def finish(draft: Draft) -> Alarm | None:
    """The alarm, or None if the draft has nothing to say."""
    pieces, findings = draft.pieces, draft.findings
    remarks = _Lines(draft).read()
    keyword = ", ".join(_keywords(draft))
    location = ", ".join(_places(draft)) or _position(draft, f"{keyword}\n{remarks}")
    units = list(dict.fromkeys(pieces["units"]))
    if len(units) + len(pieces["unit_ids"]) > MAX_UNITS:
        findings = [*findings, TOO_MANY_UNITS]
    ids = pieces["unit_ids"][: max(MAX_UNITS - len(units), 0)]
    if not (keyword or location or units or ids or remarks or draft.cancelled):
        return None
    return Alarm(
        keyword=keyword or (BARE_CANCELLATION if draft.cancelled else ""),
        location=location,
        units=units[:MAX_UNITS],
        unit_ids={key: draft.unit_names.get(key, "") for key in ids},
        remarks=remarks,
        time=next(filter(None, chain(map(moment, pieces["time"]), pieces["time"])), None),
        # The last word counts, which is that of a text inside the payload.
        siren=shapes.siren(pieces["siren"][-1]) if pieces["siren"] else None,
        test=any(TRUTH.get(each.lower()) for each in pieces["test"]) or bool(_TEST.search(keyword[:500])),
        id=next(iter(pieces["id"]), ""),
        addresses=_distinct(pieces["addresses"]),
        format=draft.layout.name,
        findings=findings,
        cancelled=draft.cancelled,
        unsaid=list(dict.fromkeys(draft.unsaid))[:MAX_UNSAID],
    )


class _Lines:
    """Gives the fields what they lack from the lines without a label. The rest of those are remarks."""

    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self._pieces = draft.pieces
        self._remarks: list[str] = []

    def read(self) -> str:
        draft, pieces = self._draft, self._pieces
        # The fields of a user's layout, and those of our own JSON, stay as they are filled.
        moves = bool(draft.layout.base) and not draft.is_verbatim
        if draft.layout.base:
            pieces["keyword"] = list(filter(None, map(self._without_recall, pieces["keyword"])))
        if moves and not draft.has("location"):
            keywords, pieces["keyword"] = pieces["keyword"], []
            for keyword in keywords:
                self._keyword(keyword)
        if moves and not draft.has("keyword"):
            self._find_keyword()
        lines = sorted(draft.lines, key=self._turn)
        # In a text, a line with an unknown label is as likely to matter as a remark.
        last = ("spare", "home") if draft.layout.reader == "json" else ("home",)
        spare = [each for each in lines if each.kind in last]
        for line in (each for each in lines if each.kind not in last):
            (self._spare if line.kind == "spare" else self._line)(line)
        for remark in pieces["remarks"]:
            if draft.layout.base and cue("recall").fullmatch(remark.strip(" .!*")):
                draft.cancelled = True
            elif moves and not draft.has("location") and "\n" not in remark:
                self._line(Line(remark), may_be_keyword=False)
            else:
                self._remarks.append(remark)
        for line in spare:
            self._spare(line)
        return "\n".join(self._said_once(self._remarks))

    def _find_keyword(self) -> None:
        """Where no line looks like a keyword, a remark or a value without a role may."""
        lines, remarks = self._draft.lines, self._pieces["remarks"]
        if any(shapes.is_keyword(line.text) for line in lines if line.kind in ("line", "subject")):
            return
        if spare := next(
            (line for line in lines if line.kind == "spare" and shapes.is_keyword(line.text)), None
        ):
            self._spare(lines.pop(lines.index(spare)))
        elif remark := next((each for each in remarks if shapes.is_keyword(each) and "\n" not in each), None):
            self._line(Line(remarks.pop(remarks.index(remark))))

    def _turn(self, line: Line) -> int:
        """The line that holds the keyword comes first. A subject may hold only the sender's name."""
        if line.kind == "subject":
            has_better = any(shapes.is_keyword(each.text) for each in self._draft.lines if each != line)
            return 2 if has_better and not shapes.is_keyword(line.text) else 0
        return 3 if line.kind == "home" else 1

    def _without_recall(self, text: str) -> str:
        """The text without the word that calls the crews back."""
        opening = re.match(rf"\W*{any_of('recall')}(?![\w-])[\s:!*,.\])-]*(?:(?:für|zu|zum|des) )?", text)
        ending = opening or re.search(rf"(?: - |, |\n| \(| \*+ ?){any_of('recall')}[\s!*.)]*$", text[-60:])
        if ending is None:
            return text
        self._draft.cancelled = True
        self._draft.leave("", "repeated", ending[0])
        return text[ending.end() :] if opening else text.removesuffix(ending[0])

    def _keyword(self, text: str) -> None:
        """A keyword may hold the address too."""
        pieces = pager.split(text)
        if any(piece.role == "street" for piece in pieces) and streets.has_house(text):
            self._take(pieces, is_keyword=True)
        else:
            self._pieces["keyword"].append(text)

    def _line(self, line: Line, may_be_keyword: bool = True) -> None:
        draft = self._draft
        lacks_keyword = may_be_keyword and not draft.has("keyword")
        if line.kind == "whole":
            (self._pieces["keyword"] if lacks_keyword else self._remarks).append(line.text)
            return
        is_recall = (
            lacks_keyword or line.kind == "subject" or cue("recall").fullmatch(line.text.strip(" .!*"))
        )
        text = self._without_recall(line.text) if is_recall else line.text
        pieces = self._split(text)
        words = [piece for piece in pieces if not piece.role]
        if line.kind == "subject" and cue("heading").fullmatch(text):
            draft.leave("Subject", "boilerplate", text)
        elif line.kind == "subject" and draft.has("keyword"):
            self._subject(pieces)
        elif len(words) == len(pieces) and not (words and self._is_said(words[0].text)):
            (self._pieces["keyword"] if lacks_keyword else self._remarks).extend([text] if pieces else [])
        elif lacks_keyword or not words or pager.has_fields(text) or self._is_pagers(pieces):
            self._take(pieces, is_keyword=lacks_keyword)
        else:
            self._remarks.append(text)

    def _split(self, text: str) -> list[Piece]:
        location = self._pieces["location"]
        follows_street = location and streets.street_in(location[-1]) and "," not in location[-1]
        return [Piece("town", text)] if follows_street and streets.is_town(text) else pager.split(text)

    def _is_pagers(self, pieces: list[Piece]) -> bool:
        """Whether a line repeats the alarm, or has the address that the alarm lacks. Else it is a remark."""
        has_street = any(piece.role == "street" for piece in pieces)
        is_wanted = has_street and not self._has_street()
        first = next(piece for piece in pieces if not piece.role)
        return bool(is_wanted or pieces[0].role in ("id", "boilerplate") or self._is_said(first.text))

    def _subject(self, pieces: list[Piece]) -> None:
        """Beside a keyword, a subject adds its own keyword. Words that name no event are the sender's."""
        for at, piece in enumerate(pieces):
            if not piece.role and not self._is_said(piece.text):
                if shapes.is_keyword(piece.text) or cue("code").match(piece.text):
                    self._pieces["keyword"].insert(0, piece.text)
                elif (len(pieces) == 1 and " " not in piece.text) or cue("centre").search(piece.text):
                    self._draft.leave("Subject", "boilerplate", clean_value("", piece.text).text)
                else:
                    continue
                pieces[at] = piece._replace(role="done")
        self._take(pieces, is_keyword=False)

    def _spare(self, line: Line) -> None:
        """A value without a role fills a field that is empty, if its shape says so."""
        draft = self._draft
        pieces = self._split(line.text)
        roles = {piece.role for piece in pieces}
        is_free = not (cue("negation").search(line.label) or cue("elsewhere").search(line.label))
        if line.kind == "home" and draft.has("location"):
            draft.leave("", "private")
        elif (
            line.kind == "spare"
            and is_free
            and (
                (not draft.has("keyword") and shapes.is_keyword(line.text))
                or ("street" in roles and not self._has_street())
                or (roles == {"town"} and not line.label)
                or (roles == {"units"} and not (line.label and draft.has("units")))
            )
        ):
            self._take(pieces, is_keyword=not draft.has("keyword") and shapes.is_keyword(line.text))
            if line.label:
                draft.leave(line.label, "boilerplate", line.label)
        elif self._is_said(line.text) and not line.label:
            draft.leave("", "repeated", line.text)
        elif line.label and self._remarks and self._remarks[-1].startswith(f"{line.label}: "):
            self._remarks[-1] += f", {line.text}"
        else:
            self._remarks.append(f"{line.label}: {line.text}" if line.label else line.text)

    def _take(self, pieces: list[Piece], is_keyword: bool) -> None:
        draft, keyword = self._draft, _keyword_among(pieces) if is_keyword else []
        has_street, said = self._has_street(), ""
        address: list[Piece] = []
        for at, piece in enumerate(pieces):
            role, text = piece.role, piece.text
            if at in keyword:
                self._pieces["keyword"] += filter(
                    None, [re.sub(r"(?<=\w{7})\.$", "", self._without_recall(text))]
                )
            elif (not role and self._is_said(text)) or (
                role == "street" and self._is_said(text, ["location"])
            ):
                draft.leave("", "repeated", text)
            elif not role or (role in ("street", "house") and has_street):
                joint = piece.joint if pieces[at - 1].role == role else ", "
                said += f"{joint if said else ''}{text}"
            elif role in _ADDRESS:
                address.append(piece)
            elif role == "boilerplate":
                draft.leave("", "boilerplate", text)
            elif role != "done":
                self._pieces[role].append(shapes.time_in(text) or text if role == "time" else text)
                if role in ("id", "position"):
                    draft.leave("", "machine", text)
        self._remarks += [said] if said else []
        for piece in sorted(address, key=lambda each: {"object": 0, "town": 2}.get(each.role, 1)):
            text = _without_postcode(piece.text) if piece.role == "town" else piece.text
            if text != piece.text:
                draft.leave("", "repeated", piece.text.removesuffix(text))
            if piece.role == "house" and self._pieces["location"]:
                text = f"{self._pieces['location'].pop()} {text}"
            goes_first = piece.role == "street" and all(map(streets.is_town, self._pieces["location"]))
            self._pieces["location"].insert(0 if goes_first else len(self._pieces["location"]), text)

    def _has_street(self) -> bool:
        return any(map(streets.street_in, self._pieces["location"][:_MAX_COMPARED]))

    def _is_said(self, text: str, fields: Iterable[str] = ("keyword", "location", "units")) -> bool:
        """Whether these fields hold all of the text."""
        rest = _words(text[:500]) if len(text) <= 500 else ""
        said = [piece for name in fields for piece in self._pieces[name][:_MAX_COMPARED]]
        parts = [_words(part) for piece in said for part in (piece[:500], *piece[:500].split(","))]
        if not re.search("[a-z]", rest):
            return False
        if any(rest in part and (rest == part or not cue("negation").search(part)) for part in parts):
            return True
        for part in sorted(filter(str.strip, parts), key=len, reverse=True):
            rest = rest.replace(part, " ")
        return not rest.strip()

    def _said_once(self, remarks: list[str]) -> list[str]:
        keywords = "\n".join(self._pieces["keyword"]).splitlines()[:_MAX_COMPARED]
        kept = []
        for remark in _distinct(_after_keyword(remark, keywords) for remark in remarks):
            if self._draft.layout.base and not self._draft.is_verbatim and self._is_said(remark):
                self._draft.leave("", "repeated", remark)
            else:
                kept.append(remark)
        return kept


def _keyword_among(pieces: list[Piece]) -> list[int]:
    """The keyword is the piece with a code, or else the first before the address, or else an event.

    A mere code such as "B2" takes the next words along.
    """
    words = [at for at, piece in enumerate(pieces) if not piece.role]
    coded = (at for at in words if shapes.keyword_code().search(pieces[at].text))
    leading = (at for at in words[:1] if all(each.role not in _ADDRESS for each in pieces[:at]))
    events = (at for at in words if shapes.is_keyword(pieces[at].text))
    first = next(chain(coded, leading, events, words), None)
    if first is None:
        return []
    is_bare = not re.search(r"[^\W\d_]{5}", pieces[first].text)
    return [first, first + 1] if is_bare and first + 1 in words else [first]


def _words(text: str) -> str:
    """The words between blanks, so that two spellings of one text are equal."""
    words = re.findall(r"[^\W\d_]+|[0-9]+[a-z]?\b|[0-9]+", text)
    return f" {' '.join(re.sub('strasse$', 'str', folded(word)) for word in words)} "


def _without_postcode(text: str) -> str:
    return re.sub(r"^(?:[AD]-)?[0-9]{4,5} (?=[A-ZÄÖÜ])", "", text)


def _distinct(pieces: Iterable[str]) -> list[str]:
    first: dict[str, str] = {}
    for piece in filter(None, pieces):
        first.setdefault(piece.casefold(), piece)
    return list(first.values())


def _keywords(draft: Draft) -> list[str]:
    """Of "B2 Kaminbrand" and "Kaminbrand", the longer one."""
    given = _distinct(line.strip() for line in "\n".join(draft.pieces["keyword"]).splitlines())
    padded = {
        _words(piece) if len(piece) < 500 else piece: piece for piece in reversed(given[:_MAX_COMPARED])
    }
    kept = {piece for key, piece in padded.items() if sum(key in other for other in padded) == 1}
    return _kept(draft, given, kept | {*given[_MAX_COMPARED:]})


def _places(draft: Draft) -> list[str]:
    """Each part once. "Ring 4 Senden" holds "Ring" and "Senden", but "Richtung Senden" holds no town."""
    text = _APART_FROM_STREET.sub(r"\1 ", "\n".join(draft.pieces["location"]))
    given = _distinct(part.strip() for part in re.split(r", |; |\n", text))
    padded = {_words(part[:500]): part for part in reversed(given[:_MAX_COMPARED])}

    def is_within(part: str, other: str) -> bool:
        has_number = part.rstrip()[-1:].isdigit()
        opens = other.startswith(part) and (has_number or other[len(part) :][:1].isdigit())
        opens |= padded[other].startswith(f"{padded[part]}-")
        return part != other and (opens or (other.endswith(part) and other[: -len(part)][-1:].isdigit()))

    kept = {part for key, part in padded.items() if not any(is_within(key, other) for other in padded)}
    return _kept(draft, given, kept | {*given[_MAX_COMPARED:]})


def _kept(draft: Draft, given: list[str], kept: set[str]) -> list[str]:
    for piece in given:
        if piece not in kept:
            draft.leave("", "repeated", piece)
    return [piece for piece in given if piece in kept]


def _position(draft: Draft, said: str) -> str:
    """A position stands in for a missing address. One from a pager's line is in the pager's own form."""
    positions = draft.pieces["position"]
    found = next(filter(None, map(shapes.position, positions)), "") or lone_position(
        "\n".join(positions), said
    )
    if found:
        draft.unsaid = [
            each for each in draft.unsaid if not (each.value and any(each.value in p for p in positions))
        ]
    return found


def _after_keyword(line: str, keywords: list[str]) -> str:
    """Senders often start their text with the keyword again."""
    for keyword in keywords:
        rest = line.removeprefix(keyword)
        if rest != line and (not rest or rest.startswith((" - ", ":", ",", "\n"))):
            return rest.lstrip(" -:,\n")
    return line
