"""Turn the marks that people type for blanks back into blanks."""

import re

_ALWAYS = str.maketrans(dict.fromkeys("_·•␣␠∙⋅◦□▯⎵⌴‗", " "))
# These can be part of a block, so they count as blanks only in the first three blocks, or in a run.
_SOMETIMES = ".*~°+^=|;,:\\"
_IN_RUNS = re.compile(r"\.{2,}|\*{2,}|~{2,}|-{2,}|\+{2,}|\.(?= |$)|(?<= )\.")
_HEAD = 9


def _blanks(run: re.Match[str]) -> str:
    return " " * len(run[0])


def with_blanks(text: str) -> str:
    """The text with each mark replaced by one blank."""
    text = text.translate(_ALWAYS)
    for mark in _SOMETIMES:
        if mark in text[:_HEAD] or (mark in "|;" and mark in text) or (mark == "." and " " not in text):
            text = text.replace(mark, " ")
    return _IN_RUNS.sub(_blanks, text)


def in_capitals(text: str) -> str:
    """Capitals throughout if the first blocks are not. Otherwise the case is meant, as in StLF10/6."""
    if text[:5] == text[:5].upper() and not text[5:].islower():
        return text
    return "".join(letter if letter in "ßÿµ" else letter.upper() for letter in text)
