"""Leave out what an alarm says twice. Each omission has a finding.

Equal words may mean two things, as in "Fahrer verletzt, Beifahrer verletzt" and "VU Pkw, Pkw". So only the
doubles that are described here are left out.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from itertools import chain, pairwise

from hostspecs import Finding, Message, Phrase, Utterance

from ..script import NUMBER_ENDINGS, Script
from ..tables import column, is_in

# One phrase for each word.
_Clause = list[Phrase]

_ANSWER = re.compile(r"ja|nein|nicht|ohne|kein\w*")


def said_once(fields: Mapping[str, Utterance]) -> dict[str, Utterance]:
    """The keyword, the location and the remarks without their doubles."""
    keyword, location, remarks = (_clauses(fields[name]) for name in ("keyword", "location", "remarks"))
    # "Senden, Senden" is a Gemeinde and its Ortsteil.
    for previous, clause in pairwise(location):
        if _text(previous) == _text(clause) and _without_code(clause):
            previous.clear()
    address = {_text(clause) for clause in location if _without_code(clause)}
    while len(keyword) > 1 and _text(keyword[-1]) in address:
        keyword.pop()
    said = {*address, *map(_text, keyword), *(_text(_without_code(clause)) for clause in keyword)}
    kept = {
        "keyword": _opening_once(_names_once(keyword)),
        "location": chain(*location),
        "remarks": chain(*_from_first_news(remarks, said)),
    }
    return {name: _with_finding(name, fields[name], words) for name, words in kept.items()}


def _names_once(keyword: list[_Clause]) -> list[Phrase]:
    """Drop a clause that names the incident again, as in "BMA 1, Brandmeldeanlage".

    A clause also goes if it spells out the short form before it, as in "Feuer BMA, Brandmeldeanlage".
    """
    incident = next(filter(None, map(_without_code, keyword)), [])
    long_forms = {words.casefold() for words in column("abbreviations", "written", "words").values()}
    words: list[Phrase] = []
    for clause in keyword:
        text = _text(clause)
        names_incident = text == _text(incident) and f" {text} " in f" {_text(words)} "
        spells_out = text in long_forms and text == _text(words[-len(clause) :])
        if (names_incident or spells_out) and not _may_be_two(clause):
            words[-1] = words[-1]._replace(pause=clause[-1].pause)
        else:
            words += clause
    return words


def _opening_once(words: list[Phrase]) -> list[Phrase]:
    """Drop the first words if they come again at once, as in "VU - Verkehrsunfall mit Lkw"."""
    start = next((place for place, word in enumerate(words) if not _is_code(word)), 0)
    for size in (3, 2, 1):
        first, second = words[start : start + size], words[start + size : start + 2 * size]
        if _text(first) == _text(second) and not _may_be_two(first):
            return words[:start] + words[start + size :]
    return words


def _from_first_news(remarks: list[_Clause], said: set[str]) -> list[_Clause]:
    """Drop the first clauses if they were said, unless the next needs them: "Gasgeruch: nicht bestätigt"."""
    start = next((place for place, clause in enumerate(remarks) if _text(clause) not in said), len(remarks))
    if 0 < start < len(remarks):
        words = [word.words for word in remarks[start]]
        if len(words) == 1 or not any(map(str.istitle, words)) or _ANSWER.fullmatch(words[0].lower()):
            start -= 1
    return remarks[start:]


def _clauses(said: Utterance) -> list[_Clause]:
    clauses: list[_Clause] = [[]]
    for words, pause in _joined(said.phrases).phrases:
        *others, last = words.split(" ")
        clauses[-1] += [*map(Phrase, others), Phrase(last, pause)]
        if pause in ("clause", "sentence"):
            clauses.append([])
    return [clause for clause in clauses if clause]


def _joined(phrases: Iterable[Phrase]) -> Utterance:
    script = Script()
    script.extend(phrases)
    return script.finish()


def _text(words: Iterable[Phrase]) -> str:
    return " ".join([word.words for word in words]).casefold()


def _is_code(word: Phrase) -> bool:
    """Whether the word is a letter or a number, as in "B drei"."""
    return len(word.words) == 1 or word.words.lower().endswith(NUMBER_ENDINGS)


def _without_code(clause: _Clause) -> _Clause:
    places = [place for place, word in enumerate(clause) if not _is_code(word)]
    return clause[places[0] : places[-1] + 1] if places else []


def _may_be_two(words: list[Phrase]) -> bool:
    """People and vehicles are counted by naming each, and a number may repeat its digits."""
    is_counted = any(is_in(word.words.lower(), kind) for word in words for kind in ("counted", "person"))
    return is_counted or not _without_code(words)


def _with_finding(field: str, whole: Utterance, kept: Iterable[Phrase]) -> Utterance:
    shorter = _joined(kept)
    if len(shorter.text.split()) == len(_joined(whole.phrases).text.split()):
        return whole
    message = Message(
        "{field} is shortened from {words!r}, so that nothing is said twice",
        field=field,
        words=whole.text[:200],
    )
    return shorter._replace(findings=(*whole.findings, Finding("said-once", "info", message)))
