"""Find the word with which a text calls all crews back."""

from __future__ import annotations

import re

from .callnames import is_unit
from .shapes import any_of, cue, keyword_code

_SEARCHED = 300


def split_recall(text: str) -> tuple[str, str]:
    """The word that calls all crews back, or "", and the rest. That word opens or ends the text.

    >>> split_recall("Storno: B2 Ring 4"), split_recall("Storno RTW")
    (('Storno: ', 'B2 Ring 4'), ('', 'Storno RTW'))
    """
    recall = any_of("recall")
    if opening := re.match(rf"\W*{recall}(?![\w-])[\s:!*,.\])-]*(?:(?:für|zu|zum|des) )?", text):
        rest = text[opening.end() :]
        return (opening[0], rest) if is_for_all(opening[0], rest) else ("", text)
    ending = re.search(rf"(?: - |, |\n| \(| \*+ ?){recall}[\s!*.)]*$", text[-60:])
    # "B2 Ring 4, RTW - Storno"
    if ending and is_for_all(ending[0], re.split(r", | - |\n", text.removesuffix(ending[0]))[-1]):
        return ending[0], text.removesuffix(ending[0])
    return "", text


def is_recall(remark: str) -> bool:
    """Among the remarks, the word must be a sentence of its own."""
    return bool(re.match(rf"\W*{any_of('recall')}(?:\W*$|[.!,] | - )", remark) and split_recall(remark)[0])


def is_for_all(word: str, beside: str) -> bool:
    """Whether the words beside a recall neither doubt it nor limit it to a vehicle."""
    beside = beside[:_SEARCHED].strip()
    # "Abbruch" is also a demolition or a collapse: "Abbruch: Wand eingestürzt".
    if beside and re.fullmatch(r"(?i)\W*abbruch ?:\W*", word) and not _explains_recall(beside):
        return False
    names_incident = re.search("(?i)einsatz|alarm", word)
    is_brigade = cue("brigade").match(beside) or cue("crew").match(beside)
    is_vehicle = (is_unit(beside) and not is_brigade) or cue("vehicle").match(beside)
    return not (cue("reservation").search(beside) or (is_vehicle and not names_incident))


def _explains_recall(text: str) -> bool:
    """Whether the text opens with the keyword of the alarm that is called off, or gives a reason for that."""
    return bool(keyword_code().match(text) or cue("needless").search(text))


def is_recall_of(above: str, line: str) -> bool:
    """Whether a line calls back only the unit on the line above it, as "Storno" does below "DLK:"."""
    label = re.split(r"[:,] ", above[-_SEARCHED:])[-1]
    is_of_unit = label.endswith(":") and (is_unit(label) or cue("vehicle").match(label))
    return bool(is_of_unit and cue("recall").match(line))
