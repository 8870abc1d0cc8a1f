"""Put each value that the layout does not name into the draft, as its role demands."""

from __future__ import annotations

import re
import time
from collections.abc import Callable, Mapping

from hostspecs.alarms import Reason
from speech.announcement.times import moment

from ..places.gazetteer import place_names
from . import boilerplate, callnames, shapes, streets
from .address import ADDRESS, put_address
from .drafts import Draft, Line, closed_up
from .labels import KEYWORDS, UNITS, role_of, roles_in, spoken
from .private import clean_text, clean_value, is_full_name, private_kind
from .roles import SAID_ROLES, Item, Roles
from .shapes import any_of, cue
from .states import OUTCOMES, read_state
from .units import note_in
from .values import Value, folded

# A step puts an item into the draft and gives None, or gives the item back, perhaps with another role.
_Step = Callable[[Draft, Item], Item | None]

_REASONS: dict[str, Reason] = {"private": "private", "boilerplate": "boilerplate", "layout": "layout"}
# A value with one of these roles is said after all, if it reads like a message for the crews.
_DOUBTFUL: dict[str, Reason] = {"machine": "machine", "sender": "boilerplate", "region": "repeated"}
# Values with these roles depend on each other, and are put into the draft last.
_LATER = (*KEYWORDS, *ADDRESS, "number", "id", "time", "unit time", "due")
_SPACED_OUT = re.compile(r"(?<!\S)[A-ZÄÖÜ](?: [A-ZÄÖÜ]){2,}(?!\S)")
_SIREN_AT_END = re.compile(r"[ ,(-]*\b((?:mit|ohne)[ -]+(?:sonder(?:signal|recht)\w*|sosi))\)?$", re.I)
_COUNT = re.compile(r"-?[0-9]{1,4}(?:[.,][0-9]{1,2})?")
_SHORTEST_SPACED_OUT = 20
_LONGEST_DOOR_CODE = 8
_SECONDS_UNTIL_DUE = 60


def infer(draft: Draft, payload: Value, used: Mapping[Value, str]) -> None:
    items = list(Roles(draft.layout, used).items(payload))
    if draft.layout.is_text:
        items = list(boilerplate.marked(items, draft.layout.ocr))
    later: list[Item] = []
    is_first = True
    for item in items:
        if rest := _read(draft, item, is_first):
            later.append(rest)
        is_first &= item.role not in SAID_ROLES
    numbers = put_address(draft, [each for each in later if each.role in ADDRESS])
    numbers += [each for each in later if each.role == "number"]
    codes = [each._replace(role="keyword") for each in numbers if shapes.is_keyword(each.text)]
    _put_keywords(draft, [*codes, *later])
    _put_ids(draft, [each for each in later if each.role == "id"], numbers)
    _put_times(draft, later)


def _read(draft: Draft, item: Item, is_first: bool) -> Item | None:
    """Deal with an item, or give it back if it depends on others."""
    if item.role in _REASONS:
        draft.leave(item.label, _REASONS[item.role], item.text)
        return None
    if item.role in OUTCOMES:
        rest = read_state(draft, item, is_first)
    elif item.role in _STEPS:
        rest = _STEPS[item.role](draft, item)
    else:
        return item if item.role in _LATER else _spare(draft, item)
    if rest and rest.role != item.role:
        return _read(draft, rest, is_first)
    return rest


def _keyword(draft: Draft, item: Item) -> Item | None:
    role, label, text = item
    if len(text) > _SHORTEST_SPACED_OUT:
        text = _SPACED_OUT.sub(lambda letters: letters[0].replace(" ", ""), text)
    if not draft.is_verbatim and (siren := _SIREN_AT_END.search(text[-60:])):
        draft.put("siren", label, siren[1])
        text = text.removesuffix(siren[0])
    if cue("heading").fullmatch(text) or text in ("true", "false") or (role == "kind" and text.isdigit()):
        return item._replace(role="boilerplate")
    if re.fullmatch("[0-9]{1,2}", text) and re.search("stufe|level", label, re.IGNORECASE):
        text = f"Stufe {text}"
    return item._replace(text=re.sub(rf"^{any_of('heading')}[:!] +", "", text))


def _person(draft: Draft, item: Item) -> Item | None:
    """Say what a value has beside names and numbers."""
    role, label, text = item
    # "Wer: Florian Au 44/1"
    if role == "person" and folded(label) in ("wer", "who") and callnames.is_unit(text):
        return item._replace(role="units")
    if role == "person" and _is_callers_surname(item):
        return item._replace(role="private")
    asked = label if private_kind(label) else {"phone": "Telefon", "fullname": "Name"}.get(role, "")
    rest, cut = clean_value(asked, text)
    title = label if draft.layout.is_text else spoken(label)
    # A field for a name or a number holds nothing else, unless that is a sentence.
    asks_for_call = folded(label) == "rueckruf" and rest.islower() and shapes.is_german(rest)
    is_all_private = not (role == "person" or shapes.is_sentence(rest) or asks_for_call) or (
        shapes.is_machine(rest) and not title
    )
    if is_all_private or not rest:
        return item._replace(role="private")
    if cut:
        draft.leave(label, "private")
    # A year of birth.
    if cut and re.fullmatch(r"\W*(?:19|20)[0-9]{2}", rest):
        return None
    # Under a person's heading, "Oberdorf 8" is an address, and "Zimmer 8" is not.
    is_own_line = not label and streets.is_numbered_name(rest) and not role_of(rest.split()[0], True)
    if (is_own_line or streets.has_house(rest)) and not (shapes.is_sentence(rest) or shapes.is_keyword(rest)):
        return Item("home", label, rest)
    if shapes.truth(rest) is not None:
        return Item("fact", label, rest)
    draft.put("remarks", label, closed_up(f"{title}: {rest}" if title and not cut else rest))
    return None


def _name(draft: Draft, item: Item) -> Item:
    """In a text, a plain "Name:" is a person's."""
    return item._replace(role="fullname" if draft.layout.is_text else "unexplained")


def _staff(draft: Draft, item: Item) -> Item:
    """A warning, or on a line of text the whole alarm, may follow a dispatcher's name."""
    may_go_on = draft.layout.is_text or cue("danger").search(item.text[:300])
    if may_go_on and _is_for_people(rest := clean_value("", item.text).text):
        draft.put_line(Line(rest))
    return item._replace(role="private")


def _destination(draft: Draft, item: Item) -> Item | None:
    """A hospital is said. A street may be a patient's home."""
    parts = re.split(", *", item.text)
    said = [each for each in parts if not (streets.street_in(each) or re.search("[0-9]{4}", each))]
    if said:
        draft.put("remarks", item.label, f"Ziel: {', '.join(said)}")
    return None if said == parts else item._replace(role="private")


def _unit(draft: Draft, item: Item) -> Item | None:
    role, label, text = item
    word = text.strip()
    if role == "alerted" and (shapes.STAMP.match(word) or moment(word)):
        return Item("time", label, word)
    if role == "group" and word.isdigit():
        draft.group_ids.append(word)
        return item._replace(role="machine")
    if (
        word in ("true", "false")
        or cue("negation").fullmatch(word)
        or (role == "alerted" and shapes.truth(word))
    ):
        return item._replace(role="machine")
    # "Alarmierung: B2 Ring 4" heads the whole alarm.
    is_alarm = shapes.keyword_code().match(word) or streets.has_house(word)
    if is_alarm and draft.layout.is_text and not callnames.is_unit(word):
        return Item("text", label, word)
    name, stamp, note = note_in(text)
    draft.put("units", label, name)
    if note:
        draft.put("remarks", label, note)
    return Item("unit time", label, stamp) if stamp else None


def _pager(draft: Draft, item: Item) -> Item | None:
    """A "Schleife" is an address on the air, or the name of a group."""
    if re.search(r"[^\W\d_]{4}", item.text) and "_" not in item.text:
        return item._replace(role="group")
    draft.put("addresses", item.label, item.text)
    return None


def _siren(draft: Draft, item: Item) -> Item | None:
    if shapes.siren(item.text) is None:
        return item._replace(role="" if draft.layout.is_text or shapes.is_sentence(item.text) else "machine")
    draft.put("siren", item.label, item.text)
    return None


def _time(draft: Draft, item: Item) -> Item:
    """On a line of text, the alarm may go on behind the time."""
    if not (shapes.time_in(item.text) or shapes.STAMP.search(item.text)):
        return item._replace(role="machine")
    rest = cue("calendar").sub("", shapes.STAMP.sub("", item.text))
    if draft.layout.is_text and not moment(item.text) and re.search(r"[^\W\d_]{4}|[A-Z] ?[0-9]", rest):
        draft.put_line(Line(rest.strip(), label=item.label))
    return item


def _id(draft: Draft, item: Item) -> Item:
    """On a line of text, the alarm may go on behind the number."""
    if not draft.layout.is_text and shapes.is_sentence(item.text):
        return item._replace(role="machine")
    rest = clean_text(f"ID: {item.text}").text.removeprefix("ID: ").strip() if draft.layout.is_text else ""
    if " " in rest and _is_for_people(rest):
        draft.put_line(Line(rest, label=item.label))
        return item._replace(text=item.text.removesuffix(rest))
    return item


def _secret(draft: Draft, item: Item) -> Item:
    """A "key" with words such as "beim Nachbarn" is that of a door."""
    is_hint = folded(item.label).startswith("key") and shapes.is_sentence(item.text)
    return Item("fact", "Schlüssel", item.text) if is_hint else item._replace(role="private")


def _other_state(draft: Draft, item: Item) -> Item:
    """The crews may need to know that a door is closed, or that one unit is called back."""
    word = item.label.split()[-1] if shapes.truth(item.text) else item.text
    is_telling = shapes.is_german(word) and (
        cue("cancelled").fullmatch(word) or cue("closed").fullmatch(word)
    )
    return item._replace(role="fact" if is_telling or shapes.is_sentence(item.text) else "machine")


def _doubtful(draft: Draft, item: Item) -> None:
    names_sender = item.role == "sender" and (
        cue("centre").search(item.text) or cue("brigade").search(item.text)
    )
    # A stretch of road goes "von" one town "nach" another.
    if folded(item.label) == "von" and streets.is_town(item.text):
        _spare(draft, item._replace(role="fact"))
    elif not names_sender and _is_for_people(item.text):
        _spare(draft, item)
    elif folded(item.label) in ("von", "from") and not (names_sender or clean_value("Name", item.text).text):
        draft.leave(item.label, "private")
    else:
        draft.leave(item.label, _DOUBTFUL[item.role], item.text)


def _remark(draft: Draft, item: Item) -> Item | None:
    # A number or a "true" tells nothing without its label.
    if item.label and (item.text == "true" or _COUNT.fullmatch(item.text)):
        return item._replace(role="fact")
    if item.label and (item.text == "false" or cue("negation").fullmatch(item.text)):
        return item._replace(role="boilerplate")
    draft.put("remarks", item.label, item.text)
    return None


def _text(draft: Draft, item: Item) -> Item | None:
    """A text in an object is opened in its turn. Within a text, it is a line like any other."""
    role, label, text = item
    if (truth := shapes.truth(text)) is not None:
        if role == "alarm" and not truth:
            draft.refuse("empty", label, text)
        return item._replace(role="machine")
    if draft.layout.is_text or role == "subject":
        draft.put_line(Line(text, "subject" if role == "subject" else "line", label))
    elif cue("idle").fullmatch(text):
        draft.refuse("status", label, text)
        return item._replace(role="boilerplate")
    # {"event": "alarm.closed"}
    elif re.fullmatch(r"[A-Za-z]+(?:[._][A-Za-z]+)+", text) or (role == "wrapper" and " " not in text):
        return item._replace(role="type")
    else:
        draft.put("text", label, text)
    return None


def _spare(draft: Draft, item: Item) -> Item | None:
    """A value that has no role. Its label is said too, if that is meant for people."""
    role, label, text = item
    in_text = draft.layout.is_text
    title = label if in_text else spoken(label) if role in ("", "fact") else ""
    if title:
        text = {"true": "ja", "false": "nein"}.get(text, text)
    if not label:
        draft.put_line(Line(text))
    elif not title and moment(text):
        return item._replace(role="unit time")
    elif not title and is_full_name(text):
        draft.leave(label, "private")
    elif _is_code(item._replace(text=text), has_title=bool(title), in_text=in_text):
        draft.leave(label, "private" if clean_text(text).cut else "machine", text)
    elif "\n" in text:
        draft.put("text", label, text)
    elif cue("footer").search(text) or cue("heading").fullmatch(text):
        draft.leave(label, "boilerplate", text)
    else:
        draft.put_line(Line(text, "spare", title))
    return None


_STEPS: dict[str, _Step] = {
    **dict.fromkeys(KEYWORDS, _keyword),
    **dict.fromkeys(("person", "fullname", "phone"), _person),
    **dict.fromkeys(UNITS, _unit),
    **dict.fromkeys(("text", "alarm", "wrapper", "subject"), _text),
    "name": _name,
    "staff": _staff,
    "secret": _secret,
    "other state": _other_state,
    "destination": _destination,
    "pager": _pager,
    "siren": _siren,
    "time": _time,
    "id": _id,
    **dict.fromkeys(_DOUBTFUL, _doubtful),
    "remarks": _remark,
}


def _put_keywords(draft: Draft, items: list[Item]) -> None:
    # A fax has its keyword before the kind.
    order = ("keyword", "kind", "title", "issue") if draft.layout.is_text else KEYWORDS
    keywords = sorted((each for each in items if each.role in order), key=lambda each: order.index(each.role))
    english = [each for each in keywords if each.role == "kind" and _is_english(each.text)]
    has_better = len(english) < len(keywords) or draft.has("keyword", "text", "remarks")
    for item in keywords:
        if has_better and item in english and not draft.layout.is_text:
            draft.leave(item.label, "machine", item.text)
        else:
            draft.put("keyword", item.label, item.text)


def _put_ids(draft: Draft, ids: list[Item], numbers: list[Item]) -> None:
    """The first id becomes the alarm's. So the incident's number is put before the message's."""
    ids = [*ids, *(each for each in numbers if not shapes.is_keyword(each.text))]
    for _, label, text in sorted(ids, key=lambda each: not re.search("(?i)einsatz|incident", each.label)):
        if folded(label) == "code" and re.fullmatch("[45][0-9]{2}", text):
            draft.refuse("notice", label, text)
        draft.put("id", label, text)


def _put_times(draft: Draft, items: list[Item]) -> None:
    """The time of the alarm comes first. A date and a time of day may have a label each."""
    times = sorted(
        (each for each in items if each.role == "time"), key=lambda each: "alarm" not in folded(each.label)
    )
    times += [each for each in items if each.role == "unit time"]
    date = next((each.text for each in times if re.fullmatch(shapes.DATE, each.text)), "")
    for _, label, text in times:
        stamp = shapes.time_in(text)
        if not stamp or draft.has("time"):
            draft.leave(label, "machine", text)
        is_clock = date and re.fullmatch(shapes.CLOCK, stamp)
        draft.put("time", label, shapes.time_in(f"{date} {stamp}") if is_clock else stamp)
    known = [stamp.timestamp() for stamp in map(moment, draft.pieces["time"]) if stamp]
    for _, label, text in (each for each in items if each.role == "due"):
        # Our clock alone is no proof that an alarm is not yet due: a machine may start with a wrong one.
        if (
            known
            and (due := moment(text))
            and due.timestamp() > max(time.time(), min(known)) + _SECONDS_UNTIL_DUE
        ):
            draft.refuse("draft", label, text)
        draft.leave(label, "machine", text)


def _is_code(item: Item, *, has_title: bool, in_text: bool) -> bool:
    """Whether a value without a role is machine data. "Anlage: 40118" is not: its label can be said."""
    text = item.text
    if has_title and item.role == "fact" and len(text) <= _LONGEST_DOOR_CODE:
        return False
    if has_title and re.fullmatch("[0-9]{5,6}", text):
        return bool(roles_in(item.label) & {"number", "id"})
    if shapes.is_machine(text):
        return not (has_title and (_COUNT.fullmatch(text) or (in_text and not re.search("[0-9]{5}", text))))
    is_token = not (has_title or " " in text or text.istitle())
    return is_token and not (shapes.is_german(text) or shapes.is_keyword(text) or callnames.is_unit(text))


def _is_callers_surname(item: Item) -> bool:
    """Whether a caller's field holds one word only, which is shaped like a surname or a double name."""
    if " " in item.text or not re.match("(?i)anruf|meldend|mitteil|hinweisg|caller", item.label):
        return False
    parts = item.text.split("-")
    is_double = len(parts) == 2 and all(map(str.istitle, parts)) and not all(map(shapes.is_german, parts))
    is_place = item.text.lower() in place_names()
    return bool(is_double and not is_place) or not clean_value("Name", item.text).text


def _is_english(kind: str) -> bool:
    is_word = kind.isalpha() and not kind.isupper() and not shapes.is_keyword(kind)
    return bool(cue("category").fullmatch(kind)) or (is_word and not shapes.is_german(kind))


def _is_for_people(text: str) -> bool:
    """Whether a value tells of the alarm, although its label is one for programs."""
    if cue("danger").search(text[:300]):
        return True
    if shapes.is_machine(text) or (text.islower() and " " not in text):
        return False
    return (
        shapes.is_keyword(text)
        or streets.has_house(text)
        or (shapes.is_sentence(text) and shapes.is_german(text))
    )
