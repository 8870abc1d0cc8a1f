"""Numbers that name something: houses, roads, keywords, postcodes and telephones."""

import re

from ..numbers import singly, year
from ..tables import is_in, word_class
from .clues import holds
from .cursor import NUMBER, Cursor
from .grammar import is_counted, noun_at
from .quantities import fraction_words, measure_at

_PHONE = re.compile(
    r"(?:\+[0-9]{2}(?: ?\(0\) ?[0-9]+)?|\(0[0-9]{2,5}\) ?[0-9]+|0[0-9]{2})[0-9]*"
    r"(?:(?: ?[/-] ?| (?=[0-9]{2}))[0-9]+(?![0-9]|[:.,][0-9])){0,6}"
)
_ANY_PHONE = re.compile(r"[0-9]{3,}(?:(?:[/-]| (?=[0-9]{2}))[0-9]+(?![0-9]|[:.,][0-9])){0,6}")
_EMERGENCY = re.compile(r"(?:11[02]|116 ?117)(?![0-9]|[.,][0-9])")
_LONG = re.compile(r"[0-9]{5,}(?![0-9]|,[0-9])|0[0-9]{3}(?![0-9])")
_YEAR = re.compile(r"(?:1[89]|20)[0-9]{2}(?![0-9])")
_FIGURES = re.compile(r"[0-9]+")
# A Y after a keyword's level means that lives are in danger.
_LETTER = r"(?:[A-XZa-z]| [a-hA-H](?!\.[^\W\d_]|-[^\W\d_]{2}))(?![^\W_])"
_NAMED = re.compile(
    rf"([0-9]{{1,4}})(?![0-9]|\.[0-9])(?: {{1,2}}(1[/⁄][234])(?![0-9])|({_LETTER})(?:-([a-hA-H])\b)?)?"
    rf"(?: ?- ?([1-9][0-9]{{0,3}})(?![0-9]|[-/.:][0-9]|\. ?(?:[OU]G|Stock|Etage))({_LETTER})?)?"
)
_LEVEL = re.compile(r"(?<=[A-ZÄÖÜ]{2}-)[0-9](?![0-9.,:])")
_EXTENT = re.compile(r"[0-9]+(?:,[0-9]+)?(?:-[0-9]+(?:,[0-9]+)?)?")
_HOUSE_LETTERS = frozenset("abcdefgh")
_IN_PASSING = re.compile(r"\b(?:a[mn]|auf|de[mnr]|i[mn]|über|vom|zu[mr]) (?:[A-ZÄÖÜ][a-zäöüß]+|Str\.) $")
_ONE_SIGN = re.compile(r"([0-9]+) ?(?:[^\W\d_]|%)(?![\w/])")
_ON_THE_WAY = re.compile(r"\bauf (?:de[mr] )?[^\W\d_]+\.? $", re.IGNORECASE)
_POSTCODE = re.compile(r",? [0-9]{5} [A-ZÄÖÜ]")
_ROUND = 50
_SHORTEST_PHONE = 7
_LONGEST_BREATH = 5


def phone(cursor: Cursor) -> bool:
    """0731/123456, +49 731 123456, Notruf 112: digit by digit, in groups."""
    found = cursor.match(_PHONE)
    if not found or sum(map(str.isdigit, found[0])) < _SHORTEST_PHONE:
        found = cursor.match(_ANY_PHONE) if cursor.expected == "phone" else None
    if not found and cursor.history[-1] in ("die", "der", "über", "via"):
        found = cursor.match(_EMERGENCY)
        if found and (measure_at(cursor, found.end()) or noun_at(cursor, found.end())):
            return False
    if not found:
        return False
    if found[0].startswith("+"):
        cursor.script.say("plus")
    for figures in _FIGURES.findall(found[0].replace("(0)", " ")):
        _say_singly(cursor, figures)
    return cursor.advance(found.end(), NUMBER)


def long_number(cursor: Cursor) -> bool:
    """A postcode or a reference, digit by digit. "20000 l" is an amount."""
    found = cursor.match(_LONG)
    if not found:
        return False
    is_round = found[0].endswith("00")
    counts = measure_at(cursor, found.end()) or (is_round and is_counted(cursor, found.end()))
    if counts and found[0][0] != "0" and len(found[0]) <= 9:
        return False
    _say_singly(cursor, found[0])
    return cursor.advance(found.end(), NUMBER, noun=True)


def _say_singly(cursor: Cursor, figures: str) -> None:
    while figures:
        size = 3 if len(figures) > _LONGEST_BREATH else len(figures)
        cursor.script.number(singly(figures[:size], cursor.zwo))
        figures = figures[size:]


def year_number(cursor: Cursor) -> bool:
    """Baujahr 1985."""
    found = cursor.match(_YEAR) if cursor.expected == "year" else None
    if not found:
        return False
    cursor.script.number(year(int(found[0]), cursor.zwo))
    return cursor.advance(found.end(), NUMBER)


def named_number(cursor: Cursor) -> bool:
    """Hauptstraße 12a, 3-5, 12 1/2; Halle 1; A7; THL 1."""
    is_glued = cursor.text[cursor.position - 1 : cursor.position].isalpha() and cursor.history[-1] != "mal"
    is_glued = is_glued or _is_level(cursor)
    found = cursor.match(_NAMED) if cursor.expected in ("street", "label") or is_glued else None
    if not found:
        return False
    first, fraction, letter, last_letter, last, letter_of_last = found.groups("")
    if not is_glued and letter.strip().lower() not in _HOUSE_LETTERS and _is_measured(cursor):
        return False
    if found[0].isdigit() and _is_scene(cursor) and is_counted(cursor, found.end()):
        return False
    if cursor.expected != "street" and letter.startswith(" "):
        cursor.script.say(first)
        return cursor.advance(found.end(1), "nummer")
    cursor.script.say(f"{first} {fraction and fraction_words(fraction)} {letter}")
    if last_letter:
        cursor.script.say(f"bis {last_letter}")
    end = max(found.end(group) for group in (1, 2, 3, 4))
    rises = last and first[0] != "0" and (int(last), letter_of_last) > (int(first), letter)
    if rises and _takes_range(cursor, found):
        cursor.script.say(f"bis {last} {letter_of_last}")
        end = found.end()
    if noun_at(cursor, end):
        cursor.script.pause("group")
    return cursor.advance(end, "nummer")


def _is_level(cursor: Cursor) -> bool:
    """Whether a hyphen joins the number to a keyword, as in "H ÖL-1". In "VU-2 PKW" it counts."""
    level = cursor.match(_LEVEL)
    return level is not None and not is_counted(cursor, level.end()) and not measure_at(cursor, level.end())


def _is_scene(cursor: Cursor) -> bool:
    """Whether the word before need not name a street: "PKW im Graben 1 Person", "Am Bahnhof 1 Person"."""
    start, word = cursor.position, cursor.history[-1]
    if f"-{word}" in word_class("street"):
        return _IN_PASSING.search(cursor.text, max(start - 20, 0), start) is not None
    return cursor.expected == "street" and not is_in(word, "street")


def _takes_range(cursor: Cursor, found: re.Match[str]) -> bool:
    """Whether a dash means "bis". In "B 2-3" and "Ringstraße 2 - 3 Personen" it parts two things."""
    word = cursor.history[-1]
    if cursor.expected not in ("street", "label") or len(word) == 1 or word in word_class("keyword"):
        return False
    return " -" not in found[0] or not is_counted(cursor, found.end())


def _is_measured(cursor: Cursor) -> bool:
    """Whether a unit follows, as in "Hauptstraße 200 m" and "Graben 1,5 m", but not in "Birkenweg 12 m"."""
    found = cursor.match(_EXTENT)
    if not found or not measure_at(cursor, found.end()):
        return False
    house = cursor.match(_ONE_SIGN)
    if not house or not (cursor.expected == "street" or holds("after:house | after:stichwort", cursor, 0)):
        return True
    if cursor.match(_POSTCODE, house.end()):
        return False
    on_the_way = _ON_THE_WAY.search(cursor.text, max(cursor.position - 40, 0), cursor.position)
    is_extent = holds("before:extent | before:liquid", cursor, house.end())
    return is_extent or int(house[1]) % _ROUND == 0 or on_the_way is not None
