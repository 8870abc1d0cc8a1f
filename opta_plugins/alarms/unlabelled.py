"""Give an alarm's fields what they lack from the words that no label explains. The rest are remarks."""

from __future__ import annotations

import re
from itertools import chain

from . import pager, shapes, streets
from .callnames import unit_at
from .drafts import Draft, Line
from .pager import Piece
from .private import clean_value
from .recalls import is_for_all, is_recall, split_recall
from .repeats import is_within
from .shapes import cue

# The roles of an address in a pager's line, with their place in the location.
_ADDRESS = {"object": 0, "street": 1, "house": 1, "town": 2}
_MAX_PLACES = 10


def place_lines(draft: Draft) -> None:
    """Move the draft's lines into its fields."""
    _Lines(draft).place()


class _Lines:
    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self._keywords, self._places = draft.pieces["keyword"], draft.pieces["location"]
        self._given_remarks = draft.pieces["remarks"]
        self._remarks = draft.pieces["remarks"] = []
        # The fields of a user's layout, and those of our own JSON, stay as they are filled.
        self._may_move = bool(draft.layout.base) and not draft.is_verbatim

    def place(self) -> None:
        draft, keywords = self._draft, self._keywords.copy()
        self._keywords.clear()
        for keyword in keywords:
            self._keyword(self._without_recall(keyword) if draft.layout.base else keyword)
        if self._may_move and not self._keywords:
            self._find_keyword()
        # In a text, a line with an unknown label is as likely to matter as a remark.
        last = ("home",) if draft.layout.is_text else ("spare", "home")
        for line in self._in_order():
            if line.kind not in last:
                self._line(line)
        for remark in self._given_remarks:
            self._remark(remark)
        for line in draft.lines:
            if line.kind in last:
                self._line(line)

    def _keyword(self, text: str) -> None:
        """A keyword may hold the address too."""
        if self._may_move and not self._places and streets.has_house(text):
            self._take(pager.split(text), is_keyword=True)
        elif text:
            self._keywords.append(text)

    def _find_keyword(self) -> None:
        """Where no line looks like a keyword, a remark or a value without a role may."""
        lines, remarks = self._draft.lines, self._given_remarks
        like_keywords = [line for line in lines if line.kind != "home" and shapes.is_keyword(line.text)]
        if like_keywords and all(line.kind == "spare" for line in like_keywords):
            lines.remove(like_keywords[0])
            self._line(like_keywords[0])
        elif not like_keywords:
            for remark in [each for each in remarks if "\n" not in each and shapes.is_keyword(each)][:1]:
                remarks.remove(remark)
                self._line(Line(remark))

    def _in_order(self) -> list[Line]:
        """A subject comes first, unless it names no event and the body does."""
        subjects = [line for line in self._draft.lines if line.kind == "subject"]
        body = [line for line in self._draft.lines if line.kind != "subject"]
        is_telling = [any(shapes.is_keyword(line.text) for line in each) for each in (subjects, body[:5])]
        return [*body, *subjects] if subjects and is_telling == [False, True] else [*subjects, *body]

    def _without_recall(self, text: str) -> str:
        """The text without the word that calls the crews back, which is noted in the draft."""
        word, rest = split_recall(text)
        if word:
            self._draft.cancelled = True
            self._draft.leave("", "repeated", word)
        return rest

    def _remark(self, text: str) -> None:
        may_call = self._may_move and self._draft.layout.is_bundled and not self._draft.has("units")
        if self._draft.layout.base and is_recall(text):
            self._remarks += [text] if self._without_recall(text) else []
        elif self._may_move and not self._places and "\n" not in text:
            self._pagers_line(text, is_keyword=False)
        elif may_call and self._has_missing_call(pieces := pager.split(text)):
            self._take(
                [each if each.role == "units" else each._replace(role="") for each in pieces],
                is_keyword=False,
            )
        else:
            self._remarks.append(text)

    def _has_missing_call(self, pieces: list[Piece]) -> bool:
        """Whether the alarm has no units, and the pieces name one by more than its type."""
        units = (piece.text for piece in pieces if piece.role == "units")
        return not self._draft.has("units") and any(not unit_at(each, 0).is_type for each in units)

    def _line(self, line: Line) -> None:
        if line.kind == "whole":
            (self._remarks if self._keywords else self._keywords).append(line.text)
        elif line.kind in ("spare", "home"):
            self._spare(line)
        elif line.kind == "subject":
            self._subject(self._without_recall(line.text))
        else:
            may_recall = not self._keywords or is_recall(line.text)
            text = self._without_recall(line.text) if may_recall else line.text
            # A first line may be the town.
            if not self._keywords and len(self._draft.lines) > 1 and streets.is_town(text):
                self._place("town", text)
            else:
                self._pagers_line(text, is_keyword=not self._keywords)

    def _pagers_line(self, text: str, is_keyword: bool) -> None:
        """A line is split if it has what the alarm lacks, or repeats the alarm. Else it stays whole."""
        pieces = self._split(text)
        words = [piece.text for piece in pieces if not piece.role]
        if not words or self._is_said(words[0]):
            is_split = True
        elif len(words) == len(pieces):
            is_split = False
        else:
            has_scene = any(piece.role == "street" for piece in pieces) and not self._has_street()
            is_pagers = pager.has_fields(text) or pieces[0].role in ("id", "boilerplate")
            is_split = is_keyword or has_scene or is_pagers or self._has_missing_call(pieces)
        if is_split:
            self._take(pieces, is_keyword)
        else:
            (self._keywords if is_keyword else self._remarks).append(text)

    def _split(self, text: str) -> list[Piece]:
        """The line after a street may be its town."""
        last = self._places[-1] if self._places else ""
        is_town = last and "," not in last and streets.street_in(last) and streets.is_town(text)
        return [Piece("town", text)] if is_town else pager.split(text)

    def _subject(self, text: str) -> None:
        """Beside a keyword, a subject adds its own keyword. A lone word of another kind is the sender's."""
        if cue("heading").fullmatch(text):
            self._draft.leave("Subject", "boilerplate", text)
            return
        if not self._keywords:
            self._pagers_line(text, is_keyword=True)
            return
        rest, pieces = [], pager.split(text)
        for piece in pieces:
            if piece.role or self._is_said(piece.text):
                rest.append(piece)
            elif shapes.is_keyword(piece.text) or cue("code").match(piece.text):
                self._keywords.insert(0, piece.text)
            elif " " not in text or cue("centre").search(piece.text) or cue("heading").fullmatch(piece.text):
                self._draft.leave("Subject", "boilerplate", clean_value("", piece.text).text)
            else:
                rest.append(piece)
        self._take(rest, is_keyword=False)

    def _spare(self, line: Line) -> None:
        """A value without a role fills a field that is empty, if its shape says so. Else it is a remark."""
        draft, label = self._draft, line.label
        lacks_nothing = label and self._keywords and draft.has("units") and self._has_street()
        pieces = [] if lacks_nothing else self._split(line.text)
        roles = {piece.role for piece in pieces}
        is_keyword = not self._keywords and shapes.is_keyword(line.text)
        is_scene = ("street" in roles and not self._has_street()) or (roles == {"town"} and not label)
        are_units = roles == {"units"} and not (label and draft.has("units"))
        # "Treffpunkt: Ring 4" and "Nicht alarmiert: FL Ay 44/1" need their labels.
        needs_label = line.kind == "home" or cue("negation").search(label) or cue("elsewhere").search(label)
        if line.kind == "home" and self._has_street():
            draft.leave("", "private")
        elif (is_keyword or is_scene or are_units) and not needs_label:
            self._take(pieces, is_keyword)
        elif label and self._remarks and self._remarks[-1].startswith(f"{label}: "):
            self._remarks[-1] += f", {line.text}"
        else:
            self._remarks.append(f"{label}: {line.text}" if label else line.text)

    def _take(self, pieces: list[Piece], is_keyword: bool) -> None:
        """Put each piece of a line into its field."""
        keyword = _keyword_among(pieces) if is_keyword else []
        has_street, remark = self._has_street(), ""
        address = []
        for at, piece in enumerate(pieces):
            role, text, joint = piece
            if at in keyword:
                # The line as a whole may limit a recall: "Storno FL Ay 44/1, die anderen fahren weiter".
                line = ", ".join(each.text for each in pieces[at:])
                is_of_unit = at and pieces[at - 1].role == "units" and is_recall(text)
                if is_of_unit and not is_for_all(text, pieces[at - 1].text):
                    text = f"{pieces[at - 1].text}: {text}"
                elif split_recall(line)[0]:
                    text = self._without_recall(text)
                self._keywords += filter(None, [re.sub(r"(?<=\w{7})\.$", "", text)])
            elif (not role and self._is_said(text)) or (role == "street" and is_within(text, self._places)):
                self._draft.leave("", "repeated", text)
            elif not role or (role in ("street", "house") and has_street):
                remark += (joint if pieces[at - 1].role == role else ", ") + text if remark else text
            elif role in _ADDRESS:
                address.append(piece)
            else:
                self._detail(role, text)
        self._remarks += [remark] if remark else []
        for piece in sorted(address, key=lambda each: _ADDRESS[each.role]):
            self._place(piece.role, piece.text)

    def _detail(self, role: str, text: str) -> None:
        if role in ("id", "position", "boilerplate"):
            self._draft.leave("", "boilerplate" if role == "boilerplate" else "machine", text)
        if role != "boilerplate":
            self._draft.pieces[role].append(shapes.time_in(text) if role == "time" else text)

    def _place(self, role: str, text: str) -> None:
        if role == "town" and (postcode := pager.POSTCODE.match(text)):
            self._draft.leave("", "repeated", postcode[0])
            text = text[postcode.end() :]
        if role == "house" and self._places:
            self._places[-1] += f" {text}"
        elif role == "street" and all(map(streets.is_town, self._places[:_MAX_PLACES])):
            self._places.insert(0, text)
        else:
            self._places.append(text)

    def _has_street(self) -> bool:
        return any(map(streets.street_in, self._places[:_MAX_PLACES]))

    def _is_said(self, text: str) -> bool:
        return is_within(text, [*self._keywords[:_MAX_PLACES], *self._places[:_MAX_PLACES]])


def _keyword_among(pieces: list[Piece]) -> list[int]:
    """The keyword is the piece with a code, or else the first before the address, or else an event.

    A mere code such as "B2" takes the next words along.
    """
    words = [at for at, piece in enumerate(pieces) if not piece.role]
    coded = (at for at in words if shapes.keyword_code().search(pieces[at].text))
    leading = (at for at in words[:1] if all(each.role not in _ADDRESS for each in pieces[:at]))
    events = (at for at in words if shapes.is_keyword(pieces[at].text))
    first = next(chain(coded, leading, events, words), None)
    if first is None:
        return []
    is_mere_code = not re.search(r"[^\W\d_]{5}", pieces[first].text)
    return [first, first + 1] if is_mere_code and first + 1 in words else [first]
