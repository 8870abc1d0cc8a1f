"""How urgent an alarm is. That sets its place in the queue, and never whether it plays."""

from __future__ import annotations

import re
from pathlib import Path

from hostspecs.bundled import read_table

from .duplicates import Gist

ROUTINE, SIREN, DANGER = range(3)

_PATTERNS = [row["pattern"] for row in read_table(Path(__file__).with_name("urgent.tsv"))]
_DANGER = re.compile(rf"\b(?:{'|'.join(_PATTERNS)})\b")
_DENIED = re.compile(r"\b(?:keine?|ohne|niemand) \w+(?: verletzt| eingeklemmt)?|\bunverletzt\w*")
# No German word is longer, and the patterns are slow on a long run of letters.
_LONGEST_WORD = 50


def urgency_of(gist: Gist) -> int:
    """`DANGER` for a fire or lives in danger, `SIREN` for any other alarm with the siren, else `ROUTINE`."""
    if gist.test:
        return ROUTINE
    for words in (gist.keyword, gist.remarks):
        text = " ".join(word[:_LONGEST_WORD] for word in words)
        if _DANGER.search(_DENIED.sub("", text)):
            return DANGER
    return SIREN if gist.siren else ROUTINE
