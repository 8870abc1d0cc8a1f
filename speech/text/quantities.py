"""Numbers that count or measure: 1 Person, 3-5 m, 1.200,5 l, -5 °C, 2x, 80-jährig."""

import re
from functools import cache
from typing import NamedTuple

from ..numbers import cardinal, ordinal, singly
from ..tables import is_in, rows, word_class
from .cleaning import FRACTION_SLASH
from .clues import holds
from .cursor import NUMBER, Cursor
from .grammar import HEDGES, adjective_ending, inflect, is_counted, noun_at, one
from .roads import road_before

_GERMAN = r"(?:[1-9][0-9]{0,2}(?:\.[0-9]{3}){1,2}|[0-9]{1,9})(?:,[0-9]{1,8})?(?![0-9]|[.,][0-9])"
_DOTTED = r"[0-9]{1,4}\.[0-9]{1,8}(?![0-9]|\.[0-9])"
_AMOUNT = re.compile(rf"({_GERMAN})|({_DOTTED})")
# A comma without its blank is no decimal sign in a list, before a floor, or before a postcode and its town.
_LISTED = re.compile(
    r"(?<=[0-9],)[0-9]+,[0-9]|[0-9]+,[0-9]{1,2}\. ?(?:[OU]G|Stock|Etage)\b"
    r"|[0-9]+,[0-9]{5} (?!(?:Nord|Ost|Grad)\b)[A-ZÄÖÜ][^\W\d_]"
)
_KILOMETRE = re.compile(r"([0-9]{1,4})(?:[.,+]([0-9]{1,4}))?(?![0-9]|:[0-9])")
# Of a range, the unit follows the last number.
_DOTTED_KILOMETRE = re.compile(r"[0-9]{1,3}\.([0-9]{1,3})(?![.,]?[0-9])(?: ?(?:-|bis) ?[0-9]+\.[0-9]{3})?")
_SPACED_THOUSANDS = re.compile(r"[1-9][0-9]{0,2} 000(?![0-9])")
_UNTIL = re.compile(r" ?(-|bis|BIS|oder) ?(?=[1-9]|0,)")
_FRACTION = re.compile(r"(?:([1-9][0-9]?) {1,2})?(1/[234]|2/3|3/4|[1-9]⁄(?:10|[2-9]))(?![0-9/])")
_TIMES = re.compile(r"([1-9][0-9]{0,2}) ?(?:[xX]|-?mal)(?![^\W\d_])(?! ?[0-9])")
_BY = re.compile(r" ?[xX] ?(?=[0-9])")
_COMPOUND = re.compile(
    r"([1-9][0-9]{0,2})[ -]?((?:jährig|stöckig|geschossig|spurig|achsig|teilig|köpfig|stellig|monatig|fach"
    r"|%-?ig)(?:e[mnrs]?)?|(?<![ -])er|(?<=-)(?:Zimmer|Familien|Tonner|Achser))\b",
    re.IGNORECASE,
)
_CHAIN = re.compile(r"[0-9]+(?:[-/][0-9]+){2,}|[0-9]+(?:\.[0-9]+)+|[0-9]+")
_DEGREES = re.compile(r" ?(?:°|Grad\b|GRAD\b)")
_COORDINATE_DECIMALS = 4
_WIDEST_BARE_RANGE = 20
_BEFORE_RANGES = ("alter", "circa", "etwa", "von", "zwischen")


class Measure(NamedTuple):
    """A unit after a number. One that is written in full has no ``words``, and is read as any word."""

    end: int
    gender: str
    words: tuple[str, str] | None


@cache
def _measures() -> tuple[re.Pattern[str], dict[str, dict[str, str]]]:
    table = {written: row for row in rows("measures") for written in row["written"].split()}
    full = {row[form] for row in table.values() for form in ("one", "many") if " " not in row[form]}
    short = "|".join(map(re.escape, sorted(table, key=len, reverse=True)))
    # A letter before a number is a road, as in "12 L 123".
    pattern = rf"[ -]?(?:({short})(?![^\W_]|(?<=\b[A-Z]) [0-9])|(?i:({'|'.join(sorted(full))})n?\b))"
    return re.compile(pattern), table


def measure_at(cursor: Cursor, position: int) -> Measure | None:
    """The unit of measure that follows a number."""
    pattern, table = _measures()
    found = cursor.match(pattern, position)
    if not found and cursor.shouted and cursor.text[position : position + 3].rstrip(" .,") in (" M", "M"):
        return Measure(cursor.text.index("M", position) + 1, "m", ("Meter", "Meter"))
    if not found or found[0] == "g":
        return None
    if row := table.get(found[1]):
        return Measure(found.end(), row["gender"], (row["one"], row["many"]))
    noun = noun_at(cursor, found.start(2))
    return Measure(position, noun.gender if noun else "", None)


def _decimal(whole: int, decimals: str | None, zwo: bool) -> str:
    return cardinal(whole, zwo) + (f" Komma {singly(decimals, zwo)}" if decimals else "")


def _value(found: re.Match[str]) -> tuple[int, str]:
    """The whole part and the decimals of an amount."""
    if found[0].isdigit():
        return int(found[0]), ""
    from babel.numbers import parse_decimal

    whole, _, decimals = f"{parse_decimal(found[0], locale='de' if found[1] else 'en'):f}".partition(".")
    return int(whole), decimals


def _finish(cursor: Cursor, end: int, many: bool) -> bool:
    """Say the unit, if one follows."""
    cursor.advance(end, NUMBER, many=many)
    measure = measure_at(cursor, end)
    if measure and measure.words:
        words = measure.words[many]
        # Of all units, only spans of time take the dative's n: "seit drei Tagen", but "in drei Meter Höhe".
        cursor.script.say(inflect(words, "p", cursor.history) if many and words.endswith("e") else words)
        cursor.advance(measure.end, "maß")
    if by := cursor.match(_BY):
        cursor.script.say("mal")
        cursor.advance(by.end(), "mal")
    return True


def kilometre(cursor: Cursor) -> bool:
    """km 12,5, km 12.500, km 12+500 and A8 101.264, where no mark parts thousands."""
    found = cursor.match(_KILOMETRE) if cursor.expected == "kilometre" or _is_milestone(cursor) else None
    if not found:
        return False
    cursor.script.number(_decimal(int(found[1]), found[2], cursor.zwo))
    until = cursor.match(_UNTIL, found.end())
    last = cursor.match(_KILOMETRE, until.end()) if until else None
    rises = last and int(last[1]) > int(found[1])
    if until and last and (last[2] or (rises and not _is_amount(cursor, last.end()))):
        cursor.script.say(_joint(until))
        return cursor.advance(until.end(), "nummer", "kilometre")
    return cursor.advance(found.end(), "nummer")


def _is_milestone(cursor: Cursor) -> bool:
    """Whether a dot is the decimal point of a road's kilometre, though "km" does not come before it."""
    found = cursor.match(_DOTTED_KILOMETRE)
    if not found:
        return False
    on_road, decimals = road_before(cursor) is not None, found[1]
    if measure := measure_at(cursor, found.end()):
        return on_road and measure.words == ("Kilometer", "Kilometer")
    noun = noun_at(cursor, found.end())
    is_named = cursor.expected in ("label", "street") or cursor.history[-1] == "nummer"
    counts = noun and not is_in(noun.word, "towards") and (not is_named or is_in(noun.word, "counted"))
    if counts or cursor.history[-1] in HEDGES:
        return False
    if len(decimals) == 3:
        return on_road or is_named or not decimals.endswith("00")
    return on_road and len(decimals) == 1


def _is_amount(cursor: Cursor, position: int) -> bool:
    return measure_at(cursor, position) is not None or is_counted(cursor, position)


def _joint(until: re.Match[str]) -> str:
    return "oder" if until[1] == "oder" else "bis"


def fraction_words(written: str) -> str:
    """1/2 is "einhalb", and 3/4 is "drei Viertel"."""
    above, below = map(int, re.findall("[0-9]+", written))
    count = "ein" if above == 1 else cardinal(above)
    return f"{count}halb" if below == 2 else f"{count} {ordinal(below, 'el').capitalize()}"


def fraction(cursor: Cursor) -> bool:
    """½ Fass, 1/2 h, 1 1/2 Stunden, 3/4 voll. Before any other word, a plain slash parts two numbers."""
    found = cursor.match(_FRACTION)
    if not found:
        return False
    measure = measure_at(cursor, found.end())
    if not (measure or FRACTION_SLASH in found[2] or holds("before:filled", cursor, found.end())):
        return False
    words, noun = fraction_words(found[2]), measure or noun_at(cursor, found.end())
    if found[1]:
        whole = "ein" if found[1] == "1" else cardinal(int(found[1]), cursor.zwo)
        words = whole + ("" if words == "einhalb" else " ") + words
    elif words == "einhalb" and noun:
        gender = noun.gender or "n"
        article = one(cursor.history, gender)
        words = f"{article} halb{adjective_ending([*cursor.history, article], gender)}"
    elif words == "einhalb":
        words = "halb"
    elif words.startswith("ein ") and measure:
        words = one(cursor.history, measure.gender) + words.removeprefix("ein")
    cursor.script.number(words)
    return _finish(cursor, found.end(), many=bool(found[1]))


def compound(cursor: Cursor) -> bool:
    """80-jährige, 3stöckig, 2x."""
    found = cursor.match(_COMPOUND) or cursor.match(_TIMES)
    if not found:
        return False
    tail = re.sub("%-?", "prozent", found[2].lower()) if found.re is _COMPOUND else "mal"
    stem = cardinal(int(found[1]), cursor.zwo)
    cursor.script.part_numbers()
    cursor.script.say((stem if tail == "er" else re.sub("eins$", "ein", stem)) + tail)
    return cursor.advance(found.end(), tail)


def signed(cursor: Cursor) -> bool:
    """The sign of -5 °C, Ebene -1 and Etage: -1."""
    start = cursor.position
    found = cursor.match(_AMOUNT, start + 1)
    if not found or cursor.text[start - 1 : start].isalnum():
        return False
    has_label = cursor.text[max(start - 2, 0) : start] == ": "
    word_before = cursor.history[-2:][0] if has_label else cursor.history[-1]
    if not (cursor.match(_DEGREES, found.end()) or word_before in word_class("signed")):
        return False
    cursor.script.say("minus" if cursor.text[start] == "-" else "plus")
    return cursor.advance(start + 1, "minus", cursor.expected)


def amount(cursor: Cursor) -> bool:
    """A count, a measure or a range of them."""
    if (spaced := cursor.match(_SPACED_THOUSANDS)) and measure_at(cursor, spaced.end()):
        cursor.script.number(cardinal(int(spaced[0].replace(" ", "")), cursor.zwo))
        return _finish(cursor, spaced.end(), many=True)
    found = cursor.match(_AMOUNT)
    chain = cursor.match(_CHAIN)
    if not found or (chain and chain.end() > found.end()) or cursor.match(_LISTED):
        return False
    whole, decimals = _value(found)
    measure = measure_at(cursor, found.end())
    if found[2] and not measure and len(decimals) < _COORDINATE_DECIMALS:
        return False
    if _opens_range(cursor, found):
        return True
    noun = noun_at(cursor, found.end())
    if found[0].isdigit() and ((not measure and not noun) or found[0][0] == "0"):
        cursor.script.say(found[0])
    elif found[0] == "1" and (measure or (noun and _counts(cursor, noun.gender))):
        cursor.script.number(one(cursor.history, measure.gender if measure else noun.gender if noun else ""))
    else:
        cursor.script.number(_decimal(whole, decimals, cursor.zwo))
    return _finish(cursor, found.end(), many=found[0] != "1")


def _opens_range(cursor: Cursor, first: re.Match[str]) -> bool:
    """Say the first half of "3-5 m" or "1 oder 2 Personen"."""
    until = cursor.match(_UNTIL, first.end())
    last = cursor.match(_AMOUNT, until.end()) if until else None
    if not until or not last or _value(last) <= _value(first) or re.match("0[0-9]", first[0]):
        return False
    (low, decimals), (high, _) = _value(first), _value(last)
    noun = noun_at(cursor, last.end())
    is_amount = _is_amount(cursor, last.end())
    is_far = low + _WIDEST_BARE_RANGE < high < 100 and (low % 5 or high % 5)
    if until[1] == "-" and is_far and not is_amount and cursor.history[-1] not in _BEFORE_RANGES:
        # "Fahrzeug 11-41" is a call name without its keyword.
        return False
    is_one = first[0] == "1" and (is_amount or (noun and not cursor.after_noun))
    cursor.script.number("ein" if is_one else _decimal(low, decimals, cursor.zwo))
    cursor.script.say(_joint(until))
    cursor.position = until.end()
    return True


def _counts(cursor: Cursor, gender: str) -> bool:
    """Whether a 1 counts the noun after it. It does not in "Am Anger 1 Pfuhl" and "40/1 Person"."""
    start = cursor.position
    ends_pair = cursor.text[start - 1 : start] in ("-", "/") and cursor.text[start - 2 : start - 1].isdigit()
    return not ends_pair and (bool(gender) or not cursor.after_noun)


def figures(cursor: Cursor) -> bool:
    """Any other digits: Raum 2.13, 62-14-2."""
    found = cursor.match(_CHAIN)
    if not found:
        return False
    cursor.script.say(found[0].replace(".", " Punkt "))
    return cursor.advance(found.end(), NUMBER)
