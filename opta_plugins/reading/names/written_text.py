"""Part a written call name from what dispatch software, faxes and pagers put around it."""

from __future__ import annotations

import re
from typing import NamedTuple

from speech.unit_types import is_type, type_name

from ...vocabulary.keywords import keywords, roles
from ..addresses.placeholders import with_pager_umlauts

# "2.2.4 PAN FL Gangkofen 31/1": a Bavarian alarm fax puts a code and the Kreis first.
FAX_CODE = r"\d{1,2}(?:\.\d{1,2}){1,3}\.? +(?=[^\W\d])"

# Single blanks between words of letters, and then numbers: there is nothing to take off or to set apart.
_TIDY = re.compile(r"[^\W\d_]+(?: [^\W\d_]+(?:-[^\W\d_]+)*)+ \d+(?:[-/]\d+)*")
# A pair around whole words is no pair of a pager's umlauts.
_BRACKETS = r"(?:(?<![^\W\d_])|(?=.[A-Z][a-z]))(?:\[([^][]+)\]|\{([A-Z][^{}]*)\})(?![^\W\d_])"
# After a separator, underscores hold the place of a number.
_UNDERSCORES = r"(?<![-/_])_+|_+(?=[^\W_])"
_STRAY_BLANK = r"(?<=[^\W\d_])(?: ([-/]) ?|([-/]) )(?=([A-ZÄÖÜ][^\W\d_]*))"
_REMARK = r"(.*\d.*?) *\(([^()]{1,60})\)"
_TYPE_AFTER_NUMBERS = r"((?:.* )?\d+(?:[-/]\d+)+)(?:,| -)? +([^\W\d_].*)"
_GLUED_NUMBER = r"([^\W\d_][^\d]*?[^\W\d_])[-/.]?(\d.*)"
_GLUED_WORD = r"[-.:](?=[^\W_])|(?=[A-ZÄÖÜ][a-zäöü])|(?=\d)"
_MOST_TYPE_WORDS = 3
_LONGEST_KEYWORD = 18


class Bare(NamedTuple):
    """The words of the name itself, and what stood beside them. ``remark`` is what was no type."""

    words: list[str]
    after_fax_code: bool = False
    unit_type: str | None = None
    remark: str | None = None


def bare_name(cleaned: str) -> Bare:
    """Take a fax code, a type and a remark off a name, and set its words apart."""
    words = cleaned.split()
    if _is_keyword(words[0]) and _TIDY.fullmatch(cleaned):
        return Bare(words)
    text, beside = _without_addition(_tidied(cleaned))
    fax = re.match(FAX_CODE, text)
    words = _apart(text[fax.end() :] if fax else text)
    unit_type = _take_leading_type(words) or (type_name(beside) if beside else None)
    remark = beside if beside and not is_type(beside) else None
    return Bare(words, fax is not None, unit_type, remark)


def _tidied(text: str) -> str:
    """The text with round brackets that stand apart, and with blanks only between words."""
    text = re.sub(_BRACKETS, lambda pair: f"({pair[1] or pair[2]})", text)
    text = re.sub(_UNDERSCORES, " ", with_pager_umlauts(text))
    text = " ".join(re.sub(r"(?<=\w)(?=\()|(?<=\))(?=\w)", " ", text).split())
    return re.sub(_STRAY_BLANK, _closed_up, text)


def _closed_up(gap: re.Match[str]) -> str:
    """Join "Gera -Aga" and "GW- G", but not "Ulm - Einsatzleiter"."""
    following = gap[3]
    opens_part = following.lower() in roles() or is_type(following) or _is_keyword(following)
    return gap[0] if opens_part else gap[1] or gap[2]


def _without_addition(text: str) -> tuple[str, str]:
    """The name, and what is in brackets or is a type after all of its numbers."""
    if text.endswith(")") and (found := re.fullmatch(_REMARK, text)):
        outside, inside = found.groups()
        is_name_inside = is_type(outside) and _is_keyword(inside.split(" ")[0])
        return (inside, outside) if is_name_inside else (outside, inside.strip())
    # Two letters after a place may be its plate code.
    found = re.search(r"\(([^()]{3,})\)", text)
    if found and found[0] != text and is_type(found[1]):
        return f"{text[: found.start()]} {text[found.end() :]}".strip(), found[1]
    found = re.fullmatch(_TYPE_AFTER_NUMBERS, text)
    if found and is_type(found[2]) and found[2].lower() not in roles():
        return found[1], found[2]
    return text, ""


def _is_keyword(word: str) -> bool:
    keyword = keywords().get(word.lower().rstrip("."))
    return keyword is not None and not keyword.guessed


def _take_leading_type(words: list[str]) -> str | None:
    """The type of "HLF 20 Florian Pfuhl 40/1" and "RTH Christoph 22"."""
    if not words or _is_keyword(words[0]) or words[0].lower() in roles():
        return None
    for size in range(1, min(len(words) - 1, _MOST_TYPE_WORDS + 1)):
        written = " ".join(words[:size]).rstrip(" -,:")
        # AB, KW and the like are plate codes too.
        if len(written) > 2 and _is_keyword(words[size]) and (found := type_name(written)):
            del words[:size]
            return found
    return None


def _with_keyword_apart(text: str) -> str:
    for end in range(min(len(text), _LONGEST_KEYWORD), 1, -1):
        if text[end - 1].isalpha() and _is_keyword(text[:end]) and (gap := re.match(_GLUED_WORD, text[end:])):
            return f"{text[:end]} {text[end + gap.end() :]}"
    return text


def _apart(text: str) -> list[str]:
    """The words. "Fl.Pfuhl40/1" and "FL Köln-RTW-1" have three, and "HLF20" is one."""
    words = _with_keyword_apart(text).split()
    index = next((index for index, word in enumerate(words) if re.search(r"\d", word)), None)
    if index is not None and (glued := re.fullmatch(_GLUED_NUMBER, words[index])):
        letters = glued[1]
        follows_keyword = index > 0 and _is_keyword(words[index - 1])
        first, _, rest = letters.partition("-")
        is_word = (letters[-2:].islower() or follows_keyword) and letters.lower().strip("xyn")
        if not is_word or is_type(letters) or is_type(first):
            return words
        if follows_keyword and rest.isupper() and is_type(rest):
            words[index : index + 1] = words[index].split("-", 1)
        else:
            words[index : index + 1] = glued.groups()
    return words
