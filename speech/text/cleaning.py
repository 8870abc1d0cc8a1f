"""Undo what pagers, mail and wrong encodings did to a text. Runs of blanks stay, as OPTAs need them."""

import html
import re
import unicodedata

from ..tables import rows
from ..words import simplify
from .separators import with_separators

LOST = "^"
"""Stands for a character that was lost on the way. It is silent, and counts as garble."""
FRACTION_SLASH = "⁄"
"""Stands in "1⁄2" for "½". Unlike "/", it never parts two numbers."""

_KEPT = "µμ" + FRACTION_SLASH + "".join(row["written"] for row in rows("signs"))
_SIGNS = {"m²": "m2", "m³": "m3", "℃": "°C", "º": "°", "×": "x", "…": ".", "•": ",", "·": ",", "↔": " <> "}
_SIGNS |= dict.fromkeys("→⇒➔➜➡⟶", " -> ")
_SIGNS |= {sign: " " + unicodedata.normalize("NFKC", sign) for sign in "½⅓⅔¼¾⅕⅖⅗⅘⅙⅚⅐⅛⅜⅝⅞⅑⅒"}
_SIGN = re.compile("|".join(_SIGNS))
_MISDECODED = {
    letter.encode().decode(encoding): letter for letter in "ÄÖÜäöüßé°" for encoding in ("cp1252", "latin-1")
}
_MISDECODING = re.compile("|".join(_MISDECODED))
_COLOURS = re.compile(r"\x1b\[[0-9;]{0,20}[A-Za-z]")
_CONTROLS = re.compile(r"[\x00-\x08\x0e-\x1f\x7f-\x84\x86-\x9f\ufffd]")
_FRAMING = "\x00\x02\x03\x04\x17\r\n"
# At the end of a field, the semicolon may have been taken for a separator.
_ENTITY = re.compile(r"&(?:[A-Za-z]{2,8}|#[0-9]{1,6}|#x[0-9A-Fa-f]{1,5});|&(?:nbsp|quot)\b")
# In "K\nig" and "C:\neu", the backslash escapes nothing.
_LINE_BREAK = re.compile(r"(?i:<(?:br|/p|/div|/li|/tr|cr|lf) ?/?>)|(?:\\r)?\\n(?![a-z])|(?<![A-Z:])\\n")
# Other words in angle brackets are text: "<Keller>" must not be lost.
_TAG = re.compile(
    r"</[a-z][\w:-]{0,30}>|<[a-z][\w:-]{0,30} ?/>|<[?a-z][\w:-]{0,30} [\w:-]{1,30}=[^<>]{0,300}>"
    r"|<(?:[abipsu]|em|strong|span|div|font|html|body|script|style|speak|emphasis|break|voice|h[1-6]|li|[uo]l"
    r"|table|t[dhr]|del)>",
    re.IGNORECASE,
)


def clean(text: str) -> str:
    """The text without markup, with the umlauts of a pager, and in the characters that the rules know."""
    text = _MISDECODING.sub(lambda found: _MISDECODED[found[0]], text)
    text = _ENTITY.sub(lambda found: html.unescape(found[0]), _COLOURS.sub("", text))
    text = _TAG.sub(" ", _LINE_BREAK.sub("\n", text))
    if text.rstrip().endswith(tuple(_FRAMING)):
        text = text.rstrip()
    text = _CONTROLS.sub(LOST, text.strip(_FRAMING))
    return with_separators(simplify(_SIGN.sub(lambda found: _SIGNS[found[0]], text), _KEPT))
