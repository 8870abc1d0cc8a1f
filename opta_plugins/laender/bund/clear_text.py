"""Police and other BOS, who send their call name as clear text (Bund 3.4)."""

from __future__ import annotations

import re

from hostspecs import CallName, Description, Finding, Message, Opta, Options, Part
from hostspecs.address import ORGANISATIONS

from ...rules import descriptions
from ...rules.pieces import NOTHING, certain, counter, doubted, inferred, join, unresolved
from .birth import owner

_MERKWORT = re.compile(r"[^\W\d_]+(?:[- ][^\W\d_]{2,})*")
_RUN = re.compile(r"([-/ ]*)(\d+|[^-/ \d]+)")
# 3.4.1 and 3.4.2: an M after the numbers marks the vehicle's radio, and an H a handheld.
_DEVICE = re.compile(r"(?<=\d) +([MH])$")
# 3.4.2 counts a pool's handhelds with two digits, of which the second stands in block 5: "1001-01".
_RUNS_ON = re.compile(r"(?:\D0|\d-\d)$")


def call_name(opta: Opta, options: Options) -> CallName:
    """The name as it is sent, in ordinary case: Alster 21/01."""
    text, device = opta.clear_text, ""
    if not any(map(str.isalnum, text)):
        message = Message("Block 4 holds no call name")
        return join(owner(opta, None, options), unresolved("", Finding("no-name", "warning", message)))
    suffix, doubt = opta.suffix, NOTHING
    if suffix.isdecimal() and _RUNS_ON.search(opta[:23]):
        text, suffix = text + suffix, ""
        if opta[22] != "0":
            message = Message("The digit of block 5 is taken for the end of the last number")
            doubt = inferred(Finding("number-inferred", "info", message))
    if marked := _DEVICE.search(text):
        text, device = text[: marked.start()], marked[1]
    word = _MERKWORT.match(text)
    pieces = [certain(Part("keyword", _usual_case(word[0])))] if word else []
    runs = _RUN.findall(text, word.end() if word else 0)
    for index, (separator, run) in enumerate(runs):
        before = separator.strip()[:1] or " " if index else " "
        if index == 0 and word and len(run) == 4 and run.isdecimal():
            pieces.append(_two_pairs(run, options.infer))
        elif run.isdecimal() or len(run) == 1:
            pieces.append(counter(run, before))
        else:
            pieces.append(certain(Part("abbreviation", run, before)))
    if not options.role:
        pieces.append(certain(Part("abbreviation", "H" + suffix)) if device == "H" else counter(suffix, "-"))
    return join(*pieces, doubt, doubted(check(opta)))


def _usual_case(word: str) -> str:
    return " ".join(each.title() if re.search("[AEIOUYÄÖÜ]", each.upper()) else each for each in word.split())


def _two_pairs(digits: str, infer: bool) -> CallName:
    """The examples of 3.4 read 2123 as 21/23, but no sentence says that this always holds."""
    message = Message(
        "{digits} is read as two numbers, as in the examples of the federal rule", digits=digits
    )
    finding = Finding("number-inferred", "info", message)
    if not infer:
        return inferred(finding, Part("number", digits))
    return inferred(finding, Part("number", digits[:2]), Part("number", digits[2:], "/"))


def check(opta: Opta) -> list[Finding]:
    """3.4.1 asks for the Merkwort only "im Regelfall"."""
    if not opta.clear_text or any(map(str.isalpha, opta.clear_text)):
        return []
    return [Finding("name-form", "warning", Message("The call name in block 4 has no Merkwort"))]


def is_for(description: Description) -> bool:
    known = ORGANISATIONS.get(description.organisation)
    return known is not None and known.layout == "clear_text"


def build(description: Description) -> Opta:
    if not description.name:
        raise descriptions.missing("name", "Bund 3.4.1")
    descriptions.refuse_unused(description, "place", "local", "site", "type", "number", "ordinal")
    return descriptions.address(description, clear_text=description.name.upper(), suffix=description.suffix)
