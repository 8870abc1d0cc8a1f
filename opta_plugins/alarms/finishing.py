"""From a draft to the alarm, in which nothing stands twice."""

from __future__ import annotations

import re
from itertools import chain

from hostspecs import Alarm, Unsaid
from hostspecs.alarms import BARE_CANCELLATION, MAX_UNITS, TOO_MANY_UNITS, TRUTH
from speech.announcement.times import moment
from speech.text import lone_position

from . import shapes
from .drafts import MAX_UNSAID, Draft
from .private import clean_text, is_full_name
from .repeats import distinct, is_within, repeated_keywords, repeated_places
from .streets import is_town
from .unlabelled import place_lines

_MAX_KEYWORDS = 10
_MAX_POSITIONS = 5
# A link, a mobile number without its plus sign, or a long row of letters and digits.
_MAY_BE_SECRET = re.compile(
    r"\b[a-z]{2,9}://\S+|\b491[5-7][0-9]{8,9}\b|\b(?=[A-Za-z]*[0-9])(?=[0-9]*[A-Za-z])[A-Za-z0-9]{20,}"
)
# "Kiefernweg; 6"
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
    place_lines(draft)
    keywords, places = _keywords(draft), _places(draft)
    keyword, remarks = ", ".join(keywords), "\n".join(_remarks(draft, keywords, places))
    location = ", ".join(filter(None, [*places, _position(draft, places, f"{keyword}\n{remarks}")]))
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
        test=any(TRUTH.get(each.lower()) for each in pieces["test"]) or _is_test(keyword),
        id=next(iter(pieces["id"]), ""),
        addresses=distinct(pieces["addresses"]),
        format=draft.layout.name,
        findings=findings,
        cancelled=draft.cancelled,
        unsaid=[_without_private(each) for each in dict.fromkeys(draft.unsaid[:MAX_UNSAID])],
    )


def _is_test(keyword: str) -> bool:
    """In "Testalarm ausgelöst, jetzt echter Rauch", the test has turned into an incident."""
    return bool(_TEST.search(keyword[:500])) and not re.search(r"(?i)(?<!kein )(?<!keine )\becht", keyword)


def _keywords(draft: Draft) -> list[str]:
    given = distinct(line.strip() for line in "\n".join(draft.pieces["keyword"]).splitlines())
    return _without(repeated_keywords(given), given, draft)


def _places(draft: Draft) -> list[str]:
    text = _APART_FROM_STREET.sub(r"\1 ", "\n".join(draft.pieces["location"]))
    given = distinct(part.strip() for part in re.split(r", |; |\n", text))
    return _without(repeated_places(given), given, draft)


def _remarks(draft: Draft, keywords: list[str], places: list[str]) -> list[str]:
    given = distinct(_after_keyword(remark, keywords[:_MAX_KEYWORDS]) for remark in draft.pieces["remarks"])
    if not draft.layout.base or draft.is_verbatim:
        return given
    said, units = [*keywords[:_MAX_KEYWORDS], *places], set(draft.pieces["units"])
    return _without({each for each in given if each in units or is_within(each, said)}, given, draft)


def _without(repeated: set[str], given: list[str], draft: Draft) -> list[str]:
    for piece in filter(repeated.__contains__, given):
        draft.leave("", "repeated", piece)
    return [piece for piece in given if piece not in repeated]


def _without_private(unsaid: Unsaid) -> Unsaid:
    """A value for programs may hold a secret, a telephone number or a name."""
    if is_full_name(unsaid.value) and unsaid.reason != "repeated":
        return Unsaid(unsaid.label, "private")
    return unsaid._replace(value=clean_text(_MAY_BE_SECRET.sub("", unsaid.value)).text.strip())


def _position(draft: Draft, places: list[str], said: str) -> str:
    """A position stands in for a missing address, or adds to a mere town."""
    if not draft.has("position") or (places and not (draft.layout.is_bundled and all(map(is_town, places)))):
        return ""
    given = "\n".join(draft.pieces["position"][:_MAX_POSITIONS])
    found = next(filter(None, map(shapes.position, given.splitlines())), "") or lone_position(given, said)
    # A pager's line may hold nothing else.
    if not (found or said.strip() or "://" in given):
        found = given if re.search("N ?[0-9]", given) else ""
    if found:
        draft.unsaid = [each for each in draft.unsaid if not (len(each.value) > 3 and each.value in given)]
    return found


def _after_keyword(line: str, keywords: list[str]) -> str:
    """Senders often start their text with the keyword again."""
    for keyword in keywords:
        rest = line.removeprefix(keyword)
        if rest != line and (not rest or rest.startswith((" - ", ":", ",", "\n"))):
            return rest.lstrip(" -:,\n")
    return line
