"""What a value shows by its own shape: a keyword, a time, an id, a position or a sentence."""

from __future__ import annotations

import re
from functools import cache

from hostspecs.alarms import TRUTH
from hostspecs.bundled import read_table
from speech.announcement.times import moment

from .words import DATA, is_ordinary, plain

# A pager may have {|}~ for umlauts.
WORD = r"[A-ZÄÖÜ](?:[^\W\d_]|[{|}~?](?=[a-z])){0,40}"
NAME = rf"{WORD}(?:\.?-{WORD}){{0,4}}"
CLOCK = r"(?<![0-9:])(?:[01]?[0-9]|2[0-3]):[0-5][0-9](?::[0-5][0-9])?(?![0-9])"
DATE = r"(?<![0-9.])(?:[0-9]{1,2}[.-][0-9]{1,2}[.-](?:20)?[0-9]{2}|20[0-9]{2}-[0-9]{2}-[0-9]{2})(?![0-9])"
STAMP = re.compile(
    rf"(?:{DATE}[ T&,-]{{1,3}})?{CLOCK}(?:\.[0-9]+)?(?:Z|\+[0-9:]{{4,5}}| ?(?:Uhr|h)\b)?|{DATE}"
)

_DEGREES = re.compile(r"(?<![0-9.])[0-9]{1,2}[.,][0-9]+")

_SIREN = re.compile(r"(?:(mit)|ohne|keine?)(?:[ -]+(?:sonder\w+|sosi|sore|signal|blaulicht))?")
_TRUTH = {**TRUTH, "j": True, "y": True, "x": True, "n": False}
_MACHINE = re.compile(r"[\W\d_]*|true|false|(?=\S*[0-9])[\w.:/#+=-]{7,}|\w+_\w+|[a-z]+(?:[A-Z.][a-z]+)+|#\w+")
_LONGEST_CODE = 200


@cache
def _cues() -> dict[str, str]:
    rows = read_table(DATA / "cues.tsv")
    kinds = {row["kind"] for row in rows}
    return {kind: "|".join(row["pattern"] for row in rows if row["kind"] == kind) for kind in kinds}


def any_of(kind: str) -> str:
    """The pattern of a kind of data/cues.tsv, to stand within another."""
    return f"(?i:{_cues()[kind]})"


@cache
def cue(kind: str) -> re.Pattern[str]:
    """The pattern of a kind of data/cues.tsv, for whole words."""
    return re.compile(rf"(?<!\w){any_of(kind)}(?!\w)")


def printed_labels() -> list[str]:
    return _cues()["printed"].split()


def is_empty(text: str) -> bool:
    return bool(cue("empty").fullmatch(text.strip()))


def is_machine(text: str) -> bool:
    """Whether the text is a number, an id, a link or a program's word such as "new_alarm"."""
    if len(text) > _LONGEST_CODE:
        return " " not in text
    # "Hauptstr.12" and "B3-Zimmerbrand" are no ids.
    is_code = _MACHINE.fullmatch(text) and not re.search(r"(?<![a-z])[A-ZÄÖÜ][a-zäöüß]{5}", text)
    return bool(is_code or re.fullmatch(r"[a-z]+://\S+", text) or STAMP.fullmatch(text))


def is_sentence(text: str) -> bool:
    """Whether the text has several words, and one of them in small letters or a negation."""
    words = re.findall(r"(?<!\S)[^\W\d_]{2,}(?![^\s.,;!])", text)
    return len(words) > 1 and (any(map(str.islower, words)) or bool(cue("negation").search(text)))


def is_german(text: str) -> bool:
    """Whether one of the first words is an ordinary German one."""
    return any(is_ordinary(plain(word)) for word in re.findall(r"[^\W\d_]{3,40}", text[:100]))


def truth(text: str) -> bool | None:
    return _TRUTH.get(text.strip("[]().! ").lower())


def siren(text: str) -> bool | None:
    """True for "ja" and "mit Sondersignal", and None for what tells nothing about the siren."""
    phrase = _SIREN.fullmatch(text.strip("[]().! ").lower())
    return bool(phrase[1]) if phrase else truth(text)


def time_in(text: str) -> str:
    """A stamp stays whole. Of other text only the date with the time, or the time of day, is kept."""
    stamps = (found[0].removesuffix("h").strip() for found in STAMP.finditer(text))
    clock = re.search(CLOCK, text)
    hours_and_minutes = ":".join(clock[0].split(":")[:2]) if clock else ""
    return next(filter(moment, (text, *stamps)), hours_and_minutes)


def position(text: str) -> str:
    """Latitude and longitude in either order, in the form that free text reads, or "".

    >>> position("POINT (10.0412345 48.32)")
    'N48.32E10.04123'
    """
    numbers = sorted((each.replace(",", ".") for each in _DEGREES.findall(text)), key=float)
    if len(numbers) != 2 or not 1 <= float(numbers[0]) < 20 < float(numbers[1]):
        return ""
    east, north = (each[: each.index(".") + 6] for each in numbers)
    return f"N{north}E{east}"


@cache
def keyword_code() -> re.Pattern[str]:
    """A keyword with its level, as "B 2" and "THL1", or the number of a Bavarian Schlagwort."""
    return re.compile(
        rf"(?<![\w/-])(?=[A-Z]){any_of('code')}[ -]?0?[0-9](?:\.[0-9]+)?[A-Z]?(?![\w/])|#[A-Z][0-9]{{4}}"
    )


def is_urgent(text: str) -> bool:
    """Whether the text names a danger, or something that only an incident has."""
    return bool(cue("danger").search(text[:1000]) or cue("incident").search(text[:1000]))


def is_keyword(text: str) -> bool:
    """Whether the text holds a keyword's code, or a word for what happened."""
    return bool(keyword_code().search(text) or cue("event").search(text[:300]))
