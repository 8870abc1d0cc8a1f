"""A call name's parts as words."""

from __future__ import annotations

import re
from functools import lru_cache

from hostspecs.names import CallName, Part
from hostspecs.options import Alphabet, Options
from hostspecs.utterances import Phrase, Utterance

from .abbreviations import expand_role, expand_type
from .lexicon import Lexicon
from .places import expand_place
from .spelling import LETTERS, spell, word_or_letters
from .words import simplify, to_phrases, word_groups

_REMEMBERED_PARTS = 4096

# Words of four letters or more are no abbreviations without a full stop, but for "Oldb".
_is_plain_place = re.compile(
    r"(?:(?:[A-ZÄÖÜ][a-zäöüß]{3,}|Bad|Neu|am|an|der|im)(?<!Oldb)(?:[ -]|\Z))+"
).fullmatch


class _Speaker:
    """Says parts in one manner, and remembers the words."""

    def __init__(self, lexicon: Lexicon, zwo: bool, digits: bool, alphabet: Alphabet, long_types: bool):
        self.lexicon = lexicon
        self.zwo = zwo
        self.digits = digits
        self.alphabet = alphabet
        self.long_types = long_types
        self.has_own_places = bool(lexicon.places)
        self.said: dict[Part, str] = {}
        self.groups = lru_cache(_REMEMBERED_PARTS)(self._groups)

    def words(self, part: Part) -> str:
        kind, text, _, spoken = part
        if kind == "place" and spoken is None and not self.has_own_places and _is_plain_place(text):
            # Not remembered: places are many, and would push out the numbers.
            return text.replace("-", " ").rstrip()
        if len(self.said) >= _REMEMBERED_PARTS:
            self.said.clear()
        words = self.said[part] = " ".join(self.groups(part))
        return words

    def _groups(self, part: Part) -> tuple[str, ...]:
        written = self._expand(part.kind, simplify(part.text)) if part.spoken is None else part.spoken
        return tuple(word_groups(written, self.zwo, self.digits))

    def _expand(self, kind: str, text: str) -> str:
        lexicon = self.lexicon
        if kind == "place":
            stretches = [(expand_place(rest), own) for rest, own in lexicon.places.split(text)]
        elif kind == "keyword":
            stretches = [(LETTERS.sub(_keyword, rest), own) for rest, own in lexicon.keywords.split(text)]
        elif kind in ("abbreviation", "role"):
            expand = expand_role if kind == "role" else expand_type
            stretches = [
                (expand(rest, lexicon, self.long_types), own)
                for rest, own in lexicon.abbreviations.split(text)
            ]
        else:
            return spell(text, self.alphabet)
        return " ".join(f"{rest} {own}" for rest, own in stretches)


_speaker = lru_cache(maxsize=32)(_Speaker)


def _keyword(run: re.Match[str]) -> str:
    return word_or_letters(run[0]) if run[0].isupper() else run[0]


def name_words(name: CallName, options: Options, lexicon: Lexicon) -> str:
    """The text of `say_name`, several times as fast."""
    zwo = options.zwo
    speaker = _speaker(
        lexicon, name.zwo if zwo is None else zwo, options.digits, options.alphabet, options.long_types
    )
    said = speaker.said.get
    words = []
    for part in name.parts:
        if found := said(part) or speaker.words(part):
            words.append(found)
    return " ".join(words)


def say_name(name: CallName, options: Options, lexicon: Lexicon) -> Utterance:
    """Say a call name, with a pause after each part but the keyword.

    >>> parts = Part("keyword", "Florian"), Part("place", "St. Ingbert"), Part("abbreviation", "LF16/12")
    >>> say_name(CallName(parts), Options(), Lexicon()).paused_text
    'Florian Sankt Ingbert, L F sechzehn, zwölf'
    """
    zwo = name.zwo if options.zwo is None else options.zwo
    speaker = _speaker(lexicon, zwo, options.digits, options.alphabet, options.long_types)
    groups: list[str] = []
    joins = False
    for part in name.parts:
        if not (said := speaker.groups(part)):
            continue
        if joins:
            groups[-1] += " " + said[0]
        groups += said[joins:]
        joins = part.kind == "keyword" and not part.text[-1:].isdigit()
    return Utterance(tuple(to_phrases(groups)))


def say_words(text: str, options: Options, lexicon: Lexicon) -> Utterance:
    """Say a ready-made spoken form as it is. Commas become pauses, digits become words, symbols go.

    The form is its author's last word, so the lexicon does not change it.
    """
    phrases: list[Phrase] = to_phrases(word_groups(text, bool(options.zwo), options.digits))
    return Utterance(tuple(phrases))
