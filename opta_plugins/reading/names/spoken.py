"""From a name in words, as a speech recogniser gives it, to the name as it is written.

>>> as_written("florian erkrath null eins h l f zwanzig zwo", None)[0].text
'florian erkrath 01 HLF20 2'

Digits that are said one by one do not show where a number ends, so such a name has several readings.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import groupby, islice, product
from typing import Literal, NamedTuple

from hostspecs import Finding, Message
from speech.numbers import cardinal
from speech.tables import rows
from speech.unit_types import bundled_types, is_open, is_type, is_usual_size, type_key

from ...places.by_name import has_numeral, is_known_place
from ...vocabulary.keywords import keywords
from ...vocabulary.words import words_in

_SEPARATORS = {"STRICH": "-", "BINDESTRICH": "-", "MINUS": "-", "SCHRAEGSTRICH": "/", "PUNKT": ".", ",": "-"}
_NUMERALS = {"1": "I", "2": "II", "3": "III"}
_WORDS = r"[^\s,]+|,"
# A recogniser may part the word for 41, and join two numbers with a mark.
_SPLIT_NUMBER = r"(?i)\b(\w+) und (\w+(?:zig|ßig|ssig))\b"
_MAX_PHRASE_WORDS = 7
_MAX_PLACE_WORDS = 3
_MAX_NUMBER_LETTERS = 60
_MAX_SINGLE_DIGITS = 10
_MAX_READINGS = 48


class Spelling(NamedTuple):
    """One way to write the words. It has a ``doubt`` if it rests on a choice among several."""

    text: str
    doubt: Finding | None = None


class _Token(NamedTuple):
    """A ``letter`` was said by its own name, and a ``spelled`` one by a spelling alphabet."""

    kind: Literal["word", "number", "separator", "type", "letter", "spelled"]
    text: str
    said: str


def as_written(text: str, land: str | None) -> list[Spelling]:
    """The ways to write a name in words, the likeliest first. There are none if it is written already."""
    if re.search(r"\d[-/.]\d", text):
        return []
    words = re.findall(_WORDS, re.sub(_SPLIT_NUMBER, r"\1und\2", text.strip().rstrip(".!?")))
    tokens = list(_tokens([piece for word in words for piece in _numbers_apart(word)], land))
    has_letters_apart = not re.search(r"\d", text) and re.search(r"\b[A-Z] [A-Z]\b", text)
    if not (has_letters_apart or any(map(_shows_speech, tokens))):
        return []
    tokens = _with_letters_joined(tokens)
    spellings = _spellings(tokens)
    if (with_numeral := _with_numeral_in_place(tokens, land)) is None:
        return spellings
    message = Message("The number after the place may be a part of its name, or the first of the unit's")
    doubt = Finding("place-inferred", "info", message)
    return [Spelling(each.text, doubt) for each in (*_spellings(with_numeral), *spellings)]


def _with_numeral_in_place(tokens: list[_Token], land: str | None) -> list[_Token] | None:
    """The tokens with "Wakendorf zwei" as Wakendorf II, if the Land has such a place."""
    index = next((index for index, token in enumerate(tokens) if token.kind == "number"), 0)
    place = [token.text for token in tokens[:index] if token.text.lower() not in keywords()]
    numeral = _NUMERALS.get(tokens[index].text) if place else None
    if numeral is None or not has_numeral(" ".join(place), numeral, land):
        return None
    return [*tokens[:index], _Token("word", numeral, ""), *tokens[index + 1 :]]


def _spellings(tokens: list[_Token]) -> list[Spelling]:
    runs = [list(run) for _, run in groupby(tokens, lambda token: token.kind == "number")]
    plain = _text([token for run in runs for token in _with_leading_zeros(run)])
    if any(token.kind == "number" and len(token.text) > 1 for token in tokens):
        return [Spelling(plain)]
    choices = [_groupings(runs, index) for index in range(len(runs))]
    readings = ([token for run in choice for token in run] for choice in product(*choices))
    texts = list(dict.fromkeys([*map(_text, islice(readings, _MAX_READINGS)), plain]))
    message = Message("The digits were said one by one, so they may make other numbers than these")
    doubt = Finding("digits-grouped", "info", message)
    return [Spelling(each, None if each == plain == texts[0] else doubt) for each in texts]


def _numbers_apart(word: str) -> list[str]:
    pieces = re.split("[-/]", word)
    return pieces if all(_digits(piece) for piece in pieces) else [word]


def _tokens(words: Sequence[str], land: str | None) -> Iterator[_Token]:
    index = 0
    while index < len(words):
        size, token = _token_at(words, index)
        # The place after the keyword may open with a number, as Acht and Drei Annen Hohne do.
        follows_keyword = index == 1 and words[0].lower() in keywords()
        if follows_keyword and token.kind == "number" and (length := _place_length(words[1:], land)):
            size, token = length, _Token("word", " ".join(words[1 : 1 + length]), "")
        yield token
        index += size


def _place_length(words: Sequence[str], land: str | None) -> int:
    """The words of a known place. An unknown one shows by an ordinary word after its number."""
    lengths = range(min(len(words) - 1, _MAX_PLACE_WORDS), 0, -1)
    places = (words[:length] for length in lengths if "".join(words[:length]).isalpha())
    if known := next((place for place in places if is_known_place(" ".join(place), land)), None):
        return len(known)
    opens_words = len(words) > 2 and words[0].isalpha() and _token_at(words, 1)[1].kind == "word"
    return 2 if opens_words else 0


def _token_at(words: Sequence[str], index: int) -> tuple[int, _Token]:
    """The longest token that starts there, and the number of its words."""
    word = words[index]
    if digits := _digits(word):
        return 1, _Token("number", digits, word)
    for size in range(min(len(words) - index, _MAX_PHRASE_WORDS), 0, -1):
        said = " ".join(words[index : index + size])
        key = type_key(said)
        if short := _types().get(key):
            return size, _Token("type", short, said)
        if letter := _alphabets().get(key):
            return size, _Token("spelled", letter, said)
    if separator := _SEPARATORS.get(type_key(word)):
        return 1, _Token("separator", separator, word)
    if len(word) == 1 and word.isalpha():
        return 1, _Token("letter", word.upper(), word)
    return 1, _Token("type" if is_type(word) else "word", word, word)


def _shows_speech(token: _Token) -> bool:
    """Whether nobody would write this: a number as a word, or a type as only speech has it."""
    if token.kind == "number":
        return token.said != token.text
    known = bundled_types().get(type_key(token.text)) if token.kind == "type" else None
    if known is None or "-" in token.said:
        return False
    is_letter_by_letter = re.match(r"\w \w\b", token.said) is not None
    return is_letter_by_letter or type_key(known.say) == type_key(token.said) != type_key(known.short)


def _with_letters_joined(tokens: list[_Token]) -> list[_Token]:
    """Join letters in a row. Anton is a letter only after a number or type, or in a spelled place."""
    start = next((index for index, each in enumerate(tokens) if each.kind in ("number", "type")), len(tokens))
    is_place_spelled = start > 2 and all(token.kind == "spelled" for token in tokens[1:start])
    # In "NEF Aachen" a place follows the type.
    has_place_last = start == 0 and tokens[0].kind == "type" and len(tokens) == 2
    joined: list[_Token] = []
    for index, token in enumerate(tokens):
        is_letter = (index > start and not has_place_last) or (0 < index < start and is_place_spelled)
        if token.kind == "spelled" and is_letter:
            token = token._replace(kind="letter")
        elif token.kind == "spelled" or (token.kind == "separator" and index < start):
            token = _Token("word", token.said, token.said)
        if token.kind == "letter" and joined and joined[-1].kind == "letter":
            token = token._replace(text=joined.pop().text + token.text)
        if token.text != ",":
            joined.append(token)
    return joined


def _with_leading_zeros(run: list[_Token]) -> list[_Token]:
    """The words "null eins" are 01, but "null dreiundachtzig" are a site's 0 and the Kennzahl 83."""
    joined: list[_Token] = []
    for token in run:
        if token.kind == "number" and len(token.text) == 1 and joined and joined[-1].text == "0":
            token = token._replace(text=joined.pop().text + token.text)
        joined.append(token)
    return joined


def _groupings(runs: list[list[_Token]], index: int) -> list[list[_Token]]:
    """The ways to make numbers of a run of single digits, the likeliest first."""
    run = runs[index]
    if run[0].kind != "number" or len(run) > _MAX_SINGLE_DIGITS:
        return [run]
    digits = "".join(token.text for token in run)
    before = runs[index - 1][-1] if index else None
    after = runs[index + 1][0] if index + 1 < len(runs) else None
    # A pause or a type sets a number apart.
    is_one_number = any(each and each.kind == "separator" for each in (before, after))
    is_one_number |= after is not None and after.kind == "type"

    def rank(numbers: list[str]) -> tuple[int, ...]:
        """Most names end with a Kennzahl of two digits and a serial of one, and have up to three numbers."""
        is_size = before is not None and len(numbers) > 1 and is_usual_size(before.text, numbers[0])
        return (
            not is_size,
            is_one_number and len(numbers) > 1,
            len(numbers[0]) > 2,
            max(len(numbers), 3),
            numbers.count("0"),
            sum(number[0] == "0" for number in numbers),
            len(numbers[-1]) != 1,
            len(numbers) < 2 or len(numbers[-2]) != 2,
            len(numbers),
        )

    # Only the first number may be long: a Gemeinde's, a station's in Berlin, or a tank's size.
    heads = range(1, min(len(digits), 4) + 1)
    splits = [[digits[:end], *rest] for end in heads for rest in _splits(digits[end:])]
    return [[_Token("number", each, "") for each in numbers] for numbers in sorted(splits, key=rank)]


def _splits(digits: str) -> list[list[str]]:
    """All ways to part the digits into numbers of one or two."""
    if len(digits) < 2:
        return [list(digits)]
    return [[digits[:end], *rest] for end in (1, 2) for rest in _splits(digits[end:])]


def _text(tokens: Sequence[_Token]) -> str:
    """Numbers get a hyphen between them, and a type keeps its size: "HLF20 2"."""
    text = ""
    for index, token in enumerate(tokens):
        earlier = [each for each in tokens[:index] if each.kind != "separator"]
        previous, word, gap = earlier[-1] if earlier else token, token.text, " "
        if token.kind == "separator":
            continue
        if token.kind == "number" and previous.kind == "number" and earlier:
            gap = tokens[index - 1].text if tokens[index - 1].kind == "separator" else "-"
            gap = " " if len(earlier) > 1 and _is_size(earlier[-2], previous, tokens[index:]) else gap
        elif token.kind == "number" and _is_size(previous, token, tokens[index + 1 :]):
            gap = ""
        elif previous.kind == "letter" and word.lower() == "dienst":
            gap, word = "-", "Dienst"
        elif token.kind == "word" and _is_noun(word, previous):
            word = word[0].upper() + word[1:]
        text += gap + word
    return text.strip()


def _is_noun(word: str, previous: _Token) -> bool:
    """Whether a word in small letters is a role after the numbers, or what an Abrollbehälter holds."""
    if previous.kind == "number":
        return word.endswith(tuple(words_in("role")))
    return previous.kind == "type" and is_open(previous.text)


def _is_size(vehicle: _Token, number: _Token, following: Sequence[_Token]) -> bool:
    """A number that ends the name counts the vehicles, so it is no size."""
    has_more = any(each.kind in ("number", "letter") for each in following)
    return vehicle.kind == "type" and has_more and is_usual_size(vehicle.text, number.text)


def _digits(word: str) -> str | None:
    """The digits of a number up to 999,999, in figures or as one word."""
    if word.isascii() and word.isdecimal():
        return word
    value = _value(type_key(word)) if word.isalpha() and len(word) <= _MAX_NUMBER_LETTERS else None
    return None if value is None else str(value)


def _value(key: str) -> int | None:
    for word, factor in (("TAUSEND", 1000), ("HUNDERT", 100)):
        head, found, tail = key.partition(word)
        if found:
            times = 1 if head in ("", "EIN") else _value(head)
            rest = _value(tail.removeprefix("UND")) if tail else 0
            return None if times is None or rest is None or rest >= factor else times * factor + rest
    return _small_numbers().get(key)


@cache
def _small_numbers() -> dict[str, int]:
    return {type_key(cardinal(number, zwo)): number for number in range(100) for zwo in (False, True)}


@cache
def _types() -> dict[str, str]:
    """Each type by its letters, its spoken form and its long name. Of two with one name, the first counts."""
    found: dict[str, str] = {}
    for column in ("short", "say", "long"):
        for known in bundled_types().values():
            if key := type_key(getattr(known, column)):
                found.setdefault(key, known.short)
    return found


@cache
def _alphabets() -> dict[str, str]:
    columns = ("traditional", "din5009")
    return {type_key(row[column]): row["letter"] for row in rows("alphabets") for column in columns}
