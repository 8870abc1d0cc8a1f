"""Keep people's names, telephone numbers, ids and secrets off the loudspeaker, and nothing else."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from hostspecs.bundled import read_table

from .people import NO_COUNT, Label, names_in
from .words import DATA, is_ordinary, listed, plain

_KINDS = {"name": ("caller", "name"), "phone": ("phone",), "id": ("id", "birth", "secret")}
_MAX_LABEL = 80
# How far behind its label a name is looked for.
_REACH = 200
_MAIL = r"(?<![\w.+-])[\w.+-]{1,60}@[\w-]{1,60}\.[\w.]{2,30}"
_LINK_WITH_SECRET = r"https?://\S{0,300}(?i:secret|token|key)=\S*"
_DATE = r"(?:am )?(?:[0-9]{1,2}\. ?[0-9]{1,2}\. ?[0-9]{2,4}|(?:19|20)[0-9]{2}(?:-[0-9]{2}-[0-9]{2})?)\b"
# The crew needs the PIN in "Schlüsselsafe PIN 4711".
_LOCK = re.compile(r"(?i:schl(?:ü|ue)ssel\w*|tresor|safe|t(?:ü|ue)re?|\btor|schranke|schloss)\b[^\n]*$")
_NEEDS_LABEL = re.compile(r"(?i:\b(?:laut|lt|gem|durch|vom|von|beim?|mit|de[mnr]|die))\.? $")


class Cleaned(NamedTuple):
    """What may be said, and the kind of each piece that was cut: "name", "phone" or "id"."""

    text: str
    cut: tuple[str, ...]


class _Cut(NamedTuple):
    start: int
    end: int
    kind: str


@cache
def _words(*kinds: str) -> str:
    rows = read_table(DATA / "private.tsv")
    return "|".join(word for row in rows if row["kind"] in kinds for word in row["words"].split())


def _label(*kinds: str) -> str:
    """A word of these kinds, with the others that may stand around it, as in "Name des Anrufers"."""
    joint, other = _words("joint"), _words("caller", "name", "phone", "id", "secret", "joint")
    label = rf"(?:(?:{joint})[-_ ])?(?:{_words(*kinds)})(?:[-_. /]{{0,2}}(?:{other})){{0,3}}"
    return rf"(?<![\w-])(?i:{label})(?!\w)\.?"


@cache
def _labels(*kinds: str) -> re.Pattern[str]:
    return re.compile(rf"{_label(*kinds)}(?P<colon>\"? ?[:=]\s{{0,9}}\"?)?")


@cache
def _numbers() -> re.Pattern[str]:
    """Telephone numbers, ids and secrets, each with its label."""
    digit = rf"(?:[)/-]{{0,2}}| {NO_COUNT}|[ )/-]{{2,4}}{NO_COUNT})[0-9]"
    phone = r"(?<![\w.,:-])(?<![0-9]/)(?:\+[0-9]{2} ?(?:\(0\))?[ (-]{0,2}|\(?0{1,2})[1-9][0-9]{1,4}"
    phone += rf"(?:{digit}){{5,12}}(?![0-9:])"
    gap = r"\"? ?[:=]? {0,9}\"?"
    dialled = (
        rf"{_label('phone')}{gap}(?:{_MAIL}|{NO_COUNT}[+(]{{0,2}}[0-9](?:{digit}| \([0-9]|\.[0-9]){{2,20}})"
    )
    code = rf"(?:[A-Z] ?)?[0-9](?:[0-9A-Za-z./-]| {NO_COUNT}(?=[0-9]{{2}}|[0-9]\.[0-9])){{2,60}}"
    ids = rf"{_label('id', 'secret')}(?:{gap}{code}|\"? ?[:=] ?(?=[^\s;|*,]{{0,60}}[0-9])[^\s;|*,]+)"
    birth = rf"{_label('birth')}{gap}{_DATE}|(?<=[^\W\d] )\* ?{_DATE}(?!\*)"
    secret = rf"{_label('secret')}\"? ?(?:=|: ?Bearer |: ?(?P<word>))(?P<secret>[^\s;|*]+)"
    return re.compile(rf"(?P<phone>{dialled}|{phone}|{_MAIL})|{ids}|{birth}|{secret}|{_LINK_WITH_SECRET}")


def private_kind(label: str) -> str | None:
    """What the label marks: "name", "phone", "id" (also a secret or a date of birth), or nothing."""
    label = label.strip(" \t\"'*#-_~|>[]:=")
    if len(label) > _MAX_LABEL:
        return None
    return next((kind for kind, rows in _KINDS.items() if _labels(*rows).fullmatch(label)), None)


def clean_text(text: str) -> Cleaned:
    """The text without the names and numbers that a label marks, telephone numbers and mail addresses.

    >>> clean_text("Rauch, Anrufer: Max Huber 0171 5550123, Kind im Haus")
    Cleaned(text='Rauch,    , Kind im Haus', cut=('name', 'phone'))
    >>> clean_text("Pat.: Reanimation läuft").text
    'Pat.: Reanimation läuft'
    """
    numbers = list(_number_cuts(text))
    # A name may follow a number, so the number's place stays marked.
    masked = _replaced(text, numbers, keep_length=True)
    cuts = sorted([*numbers, *_name_cuts(masked)])
    return Cleaned(_replaced(text, cuts), tuple(cut.kind for cut in cuts if cut.kind))


def clean_value(label: str, value: str) -> Cleaned:
    """What may be said of the value behind a label. An unknown label is taken as a person's.

    >>> clean_value("Anrufer", "Huber, Kind noch im Haus")
    Cleaned(text='Kind noch im Haus', cut=('name',))
    """
    kind = private_kind(label) or "name"
    if kind == "id":
        return Cleaned("", (kind,) if value.strip() else ())
    # The value of "Anrufer" may be a short number, and that of "Telefon" may have a name beside it.
    is_number = re.match(r"\W{0,2}[0-9]{3}" if kind == "phone" else r"\W*[0-9]{5}[\W0-9]*$", value)
    opening = "Name:" if "name" in label.lower() else "Anrufer:"
    opening = opening.lower() if value.islower() and label.islower() else opening
    text, cut = clean_text(f"{opening} {'Tel. ' if is_number else ''}{value}")
    return Cleaned(text.removeprefix(opening).strip(" \t\r\n,;/-"), cut)


def is_full_name(text: str) -> bool:
    """Whether the text is a first name with a surname, and nothing else."""
    first, _, rest = text.strip().partition(" ")
    is_first_name = bool(rest) and plain(first) in listed("first") and plain(first) not in listed("radio")
    return is_first_name and not clean_value("Name", text).text


def _number_cuts(text: str) -> Iterator[_Cut]:
    for found in _numbers().finditer(text):
        # "Kennwort: nicht bekannt" tells no secret.
        is_word = found["word"] is not None and found["secret"].strip(".,").isalpha()
        opens_door = found[0][:3].upper() == "PIN" and _LOCK.search(
            text, max(found.start() - 40, 0), found.start()
        )
        if not (opens_door or (is_word and is_ordinary(plain(found["secret"])))):
            yield _Cut(*found.span(), "phone" if found["phone"] else "id")


def _name_cuts(text: str) -> Iterator[_Cut]:
    """The names behind each person's label. A label that has nothing left to introduce is cut too."""
    labels = list(_labels("caller", "name").finditer(text))
    for label, limit in zip(labels, [*(each.start() for each in labels[1:]), len(text)], strict=False):
        start = label.end()
        value = text[start : min(limit, start + _REACH)].partition("\n")[0]
        in_sentence = _NEEDS_LABEL.search(text, max(label.start() - 9, 0), label.start())
        has_colon = bool(label["colon"])
        needs_no_colon = label[0][0].isupper() and bool(_labels("caller").fullmatch(label[0]))
        evidence = Label(
            expects_name=has_colon or (needs_no_colon and not in_sentence),
            asks_name=has_colon and "name" in label[0].lower(),
            is_lower_case=label[0].islower() and (has_colon or value.islower()),
        )
        names = list(names_in(value, evidence))
        yield from (_Cut(start + first, start + last, "name") for first, last in names)
        opening = re.match(r"[\s\0]*", value)
        assert opening
        end = names[0][1] if names and names[0][0] <= opening.end() + 1 else len(opening[0].rstrip())
        # The sentence needs its label in "laut Anrufer Huber" and in "Anrufer Huber ist eingeschlossen".
        if end and not in_sentence and not re.match(" [a-zäöü]", value[end:]):
            yield _Cut(label.start(), start + len(value) - len(value.lstrip()), "")


def _replaced(text: str, cuts: list[_Cut], keep_length: bool = False) -> str:
    pieces, end = [], 0
    for cut in cuts:
        filling = "\0" * (cut.end - cut.start) if keep_length else " " if cut.kind else ""
        pieces += [text[end : cut.start], filling]
        end = max(end, cut.end)
    return "".join(pieces) + text[end:]
