"""A call name's parts as words."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import lru_cache
from itertools import chain

from hostspecs.names import CallName, Part
from hostspecs.options import Alphabet, Options
from hostspecs.utterances import Utterance

from .abbreviations import expand_role, expand_type
from .lexicon import Lexicon
from .places import expand_place
from .spelling import LETTERS, spell, word_or_letters
from .words import simplify, to_phrases, word_groups

_Speaker = Callable[[Part], tuple[str, ...]]
"""Gives a part's words, from one pause to the next."""


@lru_cache(maxsize=16)
def _speaker(lexicon: Lexicon, zwo: bool, digits: bool, alphabet: Alphabet, long_types: bool) -> _Speaker:
    # Names share their keywords, places and numbers. Working them out anew more than doubles a lookup's time.
    @lru_cache(maxsize=10_000)
    def groups(part: Part) -> tuple[str, ...]:
        written = _in_full(part, lexicon, alphabet, long_types) if part.spoken is None else part.spoken
        return tuple(word_groups(written, zwo, digits))

    return groups


def _speaker_for(name: CallName, options: Options, lexicon: Lexicon) -> _Speaker:
    zwo = name.zwo if options.zwo is None else options.zwo
    return _speaker(lexicon, zwo, options.digits, options.alphabet, options.long_types)


def _in_full(part: Part, lexicon: Lexicon, alphabet: Alphabet, long_types: bool) -> str:
    text = simplify(part.text)
    if part.kind == "place":
        stretches = [(expand_place(rest), entry) for rest, entry in lexicon.places.split(text)]
    elif part.kind == "keyword":
        stretches = [(LETTERS.sub(_keyword, rest), entry) for rest, entry in lexicon.keywords.split(text)]
    elif part.kind in ("abbreviation", "role"):
        expand = expand_role if part.kind == "role" else expand_type
        stretches = [
            (expand(rest, lexicon, long_types), entry) for rest, entry in lexicon.abbreviations.split(text)
        ]
    else:
        return spell(text, alphabet)
    return " ".join(f"{rest} {entry}" for rest, entry in stretches)


def _keyword(run: re.Match[str]) -> str:
    return word_or_letters(run[0]) if run[0].isupper() else run[0]


def name_words(name: CallName, options: Options, lexicon: Lexicon) -> str:
    """The text of `say_name`, without the work of placing the pauses."""
    return " ".join(chain.from_iterable(map(_speaker_for(name, options, lexicon), name.parts)))


def say_name(name: CallName, options: Options, lexicon: Lexicon) -> Utterance:
    """Say a call name, with a pause after each part but the keyword.

    >>> parts = Part("keyword", "Florian"), Part("place", "St. Ingbert"), Part("abbreviation", "LF16/12")
    >>> say_name(CallName(parts), Options(), Lexicon()).paused_text
    'Florian Sankt Ingbert, L F sechzehn, zwölf'
    """
    speaker = _speaker_for(name, options, lexicon)
    groups: list[str] = []
    joins = False
    for part in name.parts:
        if not (said := speaker(part)):
            continue
        if joins:
            groups[-1] += " " + said[0]
        groups += said[joins:]
        joins = part.kind == "keyword" and not part.text[-1:].isdigit()
    return Utterance(tuple(to_phrases(groups)))


def say_words(text: str, options: Options) -> Utterance:
    """Say a ready-made spoken form as it is. Commas become pauses, digits become words, symbols go.

    The form is its author's last word, so the lexicon does not change it.
    """
    return Utterance(tuple(to_phrases(word_groups(text, bool(options.zwo), options.digits))))
