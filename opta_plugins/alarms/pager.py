"""Split a line without labels, as a pager or a mail's subject has it, into pieces with roles."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from ..vocabulary.words import is_in
from . import shapes, streets
from .callnames import unit_at
from .shapes import CLOCK, NAME, STAMP, any_of, cue
from .words import is_ordinary, plain

_MAX_LINE = 1000
# A program sets these between fields. A bar before a small letter is a pager's ö, and 80 % is a measure.
_BETWEEN_FIELDS = "|".join(
    (
        r"\|\|+|\|(?![a-z])|[;\t]|\*+|~~+|\+\++",
        r"(?<![0-9])(?<![0-9] )%|%(?! ?[a-zäöü]|$)",
        r"(?<!\S)#(?!\S)|(?<!:)//+",
    )
)
# These part fields only if a line has several. A Bavarian Schlagwort and an OPTA have them for other reasons.
_SELDOM_BETWEEN = tuple(map(re.compile, ("#", r"(?<![0-9])/|/(?![0-9])", "_", r"\$", "~")))
_HAS_OTHER_USE = re.compile(r"#[A-Z][0-9]{4}#|__|://")
# A person sets these, too.
_PUNCTUATION = r",(?![0-9])|(?<![0-9]),|(?<= )[-–/](?= )"
_JOINT = re.compile(rf"( ?(?:{_BETWEEN_FIELDS}|{_PUNCTUATION}) ?)")
_DEGREES = r"(?<![\w.,=/])[45][0-9][.,][0-9]{4,}[,;/ ]+[0-9]{1,2}[.,][0-9]{3,}"
_POSITION = re.compile(
    r"(?:#K[0-9]{2};? ?|\$GPS ?|\b)N ?[45][0-9][.,]?[0-9]{3,10} ?E ?[0-9][0-9.,]{4,12};?"
    rf"|[(\[]?(?:\b(?:GPS|WGS|Koordinaten?|Position):? )?{_DEGREES}[)\]]?"
)
_PADDING = re.compile(r"(?:<(?:NUL|EOT|ETX|ETB|STX)>)+(?:<[A-Z]{0,3}$)?|<NUL$")
_ID = r"#?[A-Z]{0,3}-?(?=[0-9/-]{5})[0-9]+(?:[/-][0-9]+){0,2}[A-Z]{0,4}"
POSTCODE = re.compile(r"(?:[AD]-)?[0-9]{4,5} (?=[A-ZÄÖÜ])")
_HOUSE = re.compile(r"[0-9]{1,4} ?[a-z]?")
_PART_OF_TOWN = re.compile(rf" \(?(?:OT|Ortsteil) {NAME}\)?")
_BRACKETS = re.compile(r"\[([^\[\]]{1,200})\]")
_CAPITAL = re.compile(r"(?<![^\s(:])[A-ZÄÖÜ]")
_EDGES = " \t,;:-–/"


class Piece(NamedTuple):
    """``joint`` stands before the piece. The ``role`` is "" for words that show none."""

    role: str
    text: str
    joint: str = ", "


def has_fields(line: str) -> bool:
    """Whether a program has set signs between the line's fields."""
    return len(re.findall(_BETWEEN_FIELDS, line)) > 1


def split(line: str) -> list[Piece]:
    """The pieces of a line. No word is lost but an "in" before an address and a "für" before a unit.

    >>> [piece[:2] for piece in split("B2 Ring 4 Senden FL Ay 44/1 Tor offen")]
    [('', 'B2'), ('street', 'Ring 4'), ('town', 'Senden'), ('units', 'FL Ay 44/1'), ('', 'Tor offen')]
    """
    if len(line) > _MAX_LINE:
        return [Piece("", line)]
    pieces = [Piece("position", found) for found in _POSITION.findall(line)]
    line = _PADDING.sub("", _POSITION.sub(";", line) if pieces else line)
    for sign in () if _HAS_OTHER_USE.search(line) else _SELDOM_BETWEEN:
        if len(sign.findall(line)) > 2:
            line = sign.sub(";", line)
    line = _BRACKETS.sub(_as_field, line)
    while (opening := _opening().match(line)) and opening.lastgroup:
        pieces.append(Piece(opening.lastgroup, opening[opening.lastgroup]))
        line = line[opening.end() :]
    cells = ["", *_JOINT.split(line)]
    for joint, cell in zip(cells[::2], cells[1::2], strict=True):
        is_punctuation = joint.strip() in (",", "-", "–", "/")
        for at, piece in enumerate(list(_cell(cell.strip(), pieces, is_field=not is_punctuation))):
            pieces.append(piece._replace(joint=joint) if is_punctuation and not at else piece)
    return _with_neighbours(pieces)


def _as_field(brackets: re.Match[str]) -> str:
    """Square brackets around a unit or a keyword's code set a field apart."""
    is_field = unit_at(brackets[1], 0).end or shapes.keyword_code().fullmatch(brackets[1])
    return f";{brackets[1]};" if is_field else brackets[0]


@cache
def _opening() -> re.Pattern[str]:
    """What may stand before the keyword: a time, an id, the word "Alarm" or the name of the centre."""
    code, heading = f"(?:{shapes.keyword_code().pattern})", any_of("heading")
    time = rf"[(\[]?(?:[0-9]{{2}}\.[0-9]{{2}}\. )?(?P<time>{STAMP.pattern})[)\]]?(?! [a-zäöü])"
    # A number is no id if it counts something, or is the postcode of a town.
    is_no_count = rf"(?![\w.,]| (?:[a-zäöü]|{any_of('counted')}\b))(?!(?<=^[0-9]{{5}}) [A-ZÄÖÜ][a-zäöü])"
    number = rf"(?P<id>{_ID}|[0-9]{{3,4}}(?= {CLOCK}| {code}|\)|$))"
    centre = rf"{any_of('centre')}(?: (?!{any_of('event')}\b){NAME}){{0,2}}"
    sender = rf"(?P<boilerplate>{heading}(?: {centre})?|{centre}|(?<=\[)\w+[ -]{heading})"
    then_alarm = rf" ?[:!|;*+]| [-/] | für | (?:{STAMP.pattern})| {_ID}| {code}| {any_of('event')}\b"
    forms = (
        time,
        rf"[(\[]?(?:(?i:Nr|Einsatz|E)\.? )?{number}[)\]]?{is_no_count}",
        rf"\[?{sender}(?:\]|(?={then_alarm}))",
    )
    return re.compile(rf"[\s|;*+:/,-]*(?:{'|'.join(forms)})[ :!]*")


def _cell(text: str, before: list[Piece], is_field: bool) -> Iterator[Piece]:
    """The pieces of the text between two separators."""
    last_role = before[-1].role if before else ""
    if STAMP.fullmatch(text.strip("()[]")):
        yield Piece("time", text.strip("()[]"))
    elif last_role == "street" and _HOUSE.fullmatch(text):
        yield Piece("house", text)
    elif (
        is_field
        and re.fullmatch(_ID if before else f"{_ID}|[0-9]{{3,4}}", text)
        and not shapes.keyword_code().match(text)
    ):
        yield Piece("id", text)
    elif last_role in ("street", "house") and not streets.street_in(text):
        yield from _town_and_rest(text)
    else:
        yield from _around_street(
            text, is_first=all(each.role not in ("", "street", "town") for each in before)
        )


def _around_street(text: str, is_first: bool) -> Iterator[Piece]:
    # A line's first word is its keyword, even if "B 10" could be a road.
    found = streets.street_in(text, start=int(is_first and bool(re.match(r"[BLK] ?[0-9]", text))))
    if found is None or not _is_scene(text, *found):
        yield from _around_units(text, is_first)
        return
    start, end = found
    # In "Ring 2 Personen vermisst", the number may be either's. So it is parted from neither.
    if text[end - 1].isdigit() and re.match(rf" {any_of('counted')}\b(?!\.?:)", text[end:]):
        end = len(text)
    elif corner := re.match(
        rf" (?:und|&|Ecke|Kreuzung) (?:{NAME} )?[\w-]*{any_of('ending')}(?!\w)", text[end:]
    ):
        end += corner.end()
    word = _last_word(text[:start])
    # A street without a number may be the end of a longer name, as in "Badesee Nordufer".
    is_longer = not is_first and text[:start].strip() == word != "" and not re.search("[0-9]", text[:end])
    if cue("near").fullmatch(word) or (is_longer and not shapes.is_keyword(word)):
        start = text.rindex(word, 0, start)
    head = re.sub(r"(?:^| )(?:in|auf)(?: de[rm])?$", "", text[:start].rstrip())
    town = _town_at_end(head)
    yield from _around_units(head.removesuffix(town), is_first)
    yield from [Piece("town", town)] if town else ()
    yield Piece("street", text[start:end])
    yield from _town_and_rest(re.sub(r"^in (?=[A-ZÄÖÜ0-9])", "", text[end:].lstrip()))


def _is_scene(text: str, start: int, end: int) -> bool:
    """A street within a sentence is none: "Zufahrt über Birkenweg 4", "Hauptstraße gesperrt"."""
    is_in_unit = any(unit_at(text, word.start()).end > start for word in _CAPITAL.finditer(text, 0, start))
    if is_in_unit or cue("elsewhere").fullmatch(_last_word(text[:start])):
        return False
    if re.search("[0-9]", text[start:end]):
        return not re.match(r" (?:ist|nicht|gesperrt|frei)\b", text[end:])
    return not re.match(r" (?!in [A-ZÄÖÜ0-9])[a-zäöü]", text[end:])


def _last_word(text: str) -> str:
    return text.rstrip(" :").rpartition(" ")[2]


def _town_and_rest(text: str) -> Iterator[Piece]:
    town = _town_at_start(text)
    yield from [Piece("town", town)] if town else ()
    yield from _around_units(text.removeprefix(town), is_first=False)


def _town_at_start(text: str) -> str:
    """The town that the text starts with, or "". A postcode proves one that we do not know."""
    postcode = POSTCODE.match(text)
    start = postcode.end() if postcode else 0
    end = streets.place_at(text, start, villages=bool(postcode))
    if postcode and end == start and not cue("counted").match(text, start):
        end += len(re.split(r"[^\w-]", text[start:])[0])
    # In "Halle brennt" and "Halle 3", the Halle is no town.
    if end == start or (_is_thing(text[:end]) and re.match(r" (?:[a-zäöü]|[0-9]\b(?! ?[A-Z]))", text[end:])):
        return ""
    part = _PART_OF_TOWN.match(text, end)
    return text[: part.end() if part else end]


def _town_at_end(text: str) -> str:
    """The town that the text ends with, or "". It must not be the end of a sentence or of a unit."""
    if any(unit_at(text, word.start()).end == len(text) for word in _CAPITAL.finditer(text)):
        return ""
    for word in list(re.finditer(r"(?<!\S)[A-ZÄÖÜ0-9]", text))[-5:]:
        head, rest = text[: word.start()], text[word.start() :]
        if not (_leads_on(_last_word(head)) or _is_thing(rest)) and _town_at_start(rest) == rest:
            return rest
    return ""


def _is_thing(name: str) -> bool:
    """Whether a place's name is an ordinary word too, as Halle and Essen are."""
    return name.isalpha() and is_ordinary(plain(name))


def _leads_on(word: str) -> bool:
    """Whether a word such as "mit" or "nicht" ties its neighbours into a sentence."""
    is_small_word = len(word) > 1 and (is_in(word, "link") or is_in(word, "grammar"))
    return is_small_word or bool(cue("negation").fullmatch(word))


def _around_units(text: str, is_first: bool) -> Iterator[Piece]:
    """Units that are called, and the words around them. "RTW vor Ort" and "ohne FL Ay 44/1" stay words."""
    text, done, seen = text.strip(_EDGES), 0, 0
    for word in _CAPITAL.finditer(text):
        run, only_types = _run_of_units(text, word.start()) if word.start() >= seen else ([], False)
        if not run:
            continue
        seen = run[-1][1]
        head, tail = re.sub(r"(?:^| )(?:für|fuer) ?$", "", text[done : word.start()]), text[seen:]
        following = [*tail.split(), ""][0].strip("(")
        is_in_sentence = _leads_on(_last_word(head)) or _leads_on(following) or following.islower()
        # A lone "RTW" is a unit only in a field of its own, and not as the keyword.
        is_lone_type = only_types and len(run) == 1 and (head or tail or is_first)
        if not (is_in_sentence or is_lone_type):
            yield from _words(head)
            yield from (Piece("units", text[start:end]) for start, end in run)
            done = seen
    yield from _words(text[done:])


def _run_of_units(text: str, start: int) -> tuple[list[streets.Span], bool]:
    """The units that follow each other from here on, and whether all are mere types."""
    run: list[streets.Span] = []
    only_types = True
    while (unit := unit_at(text, start)).end > start:
        run.append((start, unit.end))
        only_types &= unit.is_type
        start = len(text) - len(re.sub(r"^ *(?:(?:und|sowie|[+&]) *)?", "", text[unit.end :]))
    return run, only_types


def _words(text: str) -> Iterator[Piece]:
    text = text.strip(_EDGES).lstrip(". ")
    if " " in text and shapes.siren(text) is not None:
        yield Piece("siren", text)
    elif not shapes.is_empty(text):
        yield Piece("", text)


def _with_neighbours(pieces: list[Piece]) -> list[Piece]:
    """Give a role to the fields that their neighbours explain: a town, its parts and an object."""
    first = next((at for at, piece in enumerate(pieces) if not piece.role), None)
    # A role may explain the piece before it, so the way back is taken too.
    for at in (*range(len(pieces)), *reversed(range(len(pieces) - 1))):
        if not pieces[at].role:
            pieces[at] = pieces[at]._replace(role=_role_beside(pieces, at, may_be_keyword=at == first))
    return pieces


def _role_beside(pieces: list[Piece], at: int, may_be_keyword: bool) -> str:
    text, beside = pieces[at].text, {piece.role for piece in pieces[max(at - 1, 0) : at + 2]}
    if _town_at_start(text) == text and ("street" in beside or not (may_be_keyword and _is_thing(text))):
        return "town"
    if at and pieces[at - 1].role == "street" and _HOUSE.fullmatch(text):
        return "house"
    # "Am Anger" is a street if the next field is its number.
    if pieces[at + 1 :] and _HOUSE.fullmatch(number := pieces[at + 1].text):
        is_street = streets.street_in(f"{text} {number}") == (0, len(text) + 1 + len(number))
        if is_street or ("town" in beside and streets.is_numbered_name(f"{text} {number}")):
            return "street"
    if not beside & {"town", "street", "house"}:
        return ""
    if shapes.is_keyword(text) or shapes.is_sentence(re.sub(" (?:am|an der|im|zur|zum) ", " ", text)):
        return ""
    if "town" in beside and streets.is_numbered_name(text) and all(each.role != "street" for each in pieces):
        return "street"
    if may_be_keyword:
        return ""
    is_village = streets.place_at(text, 0, villages=True) == len(text) and not _is_thing(text)
    if is_village or _PART_OF_TOWN.fullmatch(f" {text}"):
        return "town"
    return "object" if cue("object").search(text) else ""
