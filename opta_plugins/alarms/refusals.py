"""Whether a payload calls nobody. A sign of that counts only if the rest of the payload does not deny it."""

from __future__ import annotations

import re

from hostspecs import Message

from . import shapes, streets
from .drafts import Draft, Refusal
from .envelopes import Opened

EMPTY = Refusal(kind="empty", message=Message("This is no alarm: the list is empty"))

# The message quotes nothing, since a server may repeat the key that it was sent.
_NOTICE = Refusal(kind="notice", message=Message("This is no alarm, but the notice of a server"))
_HTTP_STATUS = re.compile(r"\W*(?:HTTP\S* ?|error\W*|fehler\W*)*(?:[45][0-9]{2}\b\W*)?", re.IGNORECASE)
_LINES_SEEN = 50


def proven(draft: Draft, opened: Opened) -> Refusal | None:
    """The reason why the draft is no alarm, if there is one that holds."""
    refusal, layout = draft.refusal, draft.layout
    if not layout.base or (refusal and refusal.kind in ("closed", "draft", "other")):
        return refusal
    lines = [*draft.pieces["keyword"], *draft.pieces["remarks"], *(line.text for line in draft.lines)]
    del lines[_LINES_SEEN:]
    looks_like_alarm = draft.has("location") or any(
        shapes.is_keyword(each) or streets.has_house(each) or shapes.is_urgent(each) for each in lines
    )
    is_notice = (any(map(_is_notice, lines)) or _is_error_code(lines)) and not draft.has(
        "units", "unit_ids", "addresses"
    )
    is_page = opened.is_web_page and not draft.has("keyword", "units")
    if not looks_like_alarm and (
        is_notice or is_page or (refusal and refusal.kind == "notice" and not draft.has("keyword"))
    ):
        return _NOTICE
    if refusal is None or refusal.kind == "notice":
        return None
    if refusal.is_sure:
        return None if draft.has("keyword") and draft.has("location") else refusal
    has_text = draft.has("keyword") or any(line.kind != "spare" for line in draft.lines)
    return None if looks_like_alarm or has_text else refusal


def _is_notice(line: str) -> bool:
    status = _HTTP_STATUS.match(line[:200])
    rest = line[status.end() if status else 0 :][:200]
    return bool(shapes.cue("notice").match(rest))


def _is_error_code(lines: list[str]) -> bool:
    """Whether the first line is like "Error 503". Further down, such a number may be a room's."""
    return any(_HTTP_STATUS.fullmatch(line[:200]) and re.search("[45][0-9]{2}", line) for line in lines[:1])
