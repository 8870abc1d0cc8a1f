"""The free text of an alarm as words: each field within its limit, in its place and at its pace."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import accumulate

from hostspecs import Alarm, EmptyInputError, Finding, Message, Options, Phrase, ScrambledTextError, Utterance
from hostspecs.alarms import BARE_CANCELLATION

from ..lexicon import Lexicon
from ..pauses import BriskPhrase
from ..tables import is_in
from ..text import NameFinder, Places, read_text
from .doubles import said_once
from .postcodes import without_postcodes
from .times import clock

MAX_SAID = 800
"""The characters that are said of one field. They take about a minute."""

# More than enough to fill that.
_MAX_READ = 3000
# About three seconds. What a keyword has beyond them must not delay the address.
_ENOUGH_KEYWORD = 40
_GERMAN = {"keyword": "Stichwort", "location": "Einsatzort", "remarks": "Bemerkung", "time": "Zeit"}


class FieldReader:
    """Reads the fields of one alarm."""

    def __init__(
        self, options: Options, lexicon: Lexicon, find_names: NameFinder | None, places: Places
    ) -> None:
        self._options = options
        self._lexicon = lexicon
        self._find_names = find_names
        self._places = places
        self._name_words: list[str] = []

    def read(self, alarm: Alarm, order: Sequence[str]) -> dict[str, Utterance]:
        """The words of each field. ``order`` has the fields that the template says; the others stay empty."""
        location, postcodes = without_postcodes(alarm.location[: _MAX_READ + 1], self._places)
        texts = {
            "keyword": "" if alarm.cancelled and alarm.keyword == BARE_CANCELLATION else alarm.keyword,
            "location": location if len(alarm.location) <= _MAX_READ else alarm.location,
            "remarks": alarm.remarks,
            "time": clock(alarm.time),
        }
        said = {field: self._read(field, text if field in order else "") for field, text in texts.items()}
        said["location"] = said["location"]._replace(findings=(*said["location"].findings, *postcodes))
        said |= said_once(said)
        has_address = bool(said["location"].phrases)
        free_text = [field for field in order if field in ("keyword", "location", "remarks")]
        if has_address and free_text == ["keyword", "location", "remarks"]:
            said["keyword"], said["remarks"] = _rest_to_remarks(said["keyword"], said["remarks"])
        # Without a location, the address may be anywhere in the text.
        for field in ("keyword", "remarks", "time") if has_address else ("time",):
            said[field] = said[field]._replace(phrases=tuple(map(self._paced, said[field].phrases)))
        return said

    def _read(self, field: str, text: str) -> Utterance:
        """A field that cannot be read becomes a notice."""
        try:
            said = read_text(text[:_MAX_READ], self._options, self._lexicon, self._names, self._places)
        except EmptyInputError:
            return Utterance(())
        except ScrambledTextError:
            finding = Finding("scrambled-text", "warning", Message("{field} is scrambled", field=field))
            return Utterance((Phrase(f"{_GERMAN[field]} unleserlich"),), (finding,))
        if len(said.text) <= MAX_SAID and len(text) <= _MAX_READ:
            return said
        message = Message("{field} is too long, and only its start is read", field=field)
        phrases = *_start_of(said.phrases), Phrase("", "sentence"), Phrase(f"{_GERMAN[field]} gekürzt")
        return Utterance(phrases, (*said.findings, Finding("text-too-long", "warning", message)))

    def _names(self, text: str) -> list[tuple[int, int, Utterance]]:
        found = list(self._find_names(text)) if self._find_names else []
        self._name_words += [words for _, _, name in found for words, _ in name.phrases]
        return found

    def _paced(self, phrase: Phrase) -> Phrase:
        """A call name or a street is slow in any field."""
        has_street = any(is_in(word, "street") and word != "straße" for word in phrase.words.lower().split())
        return (
            phrase if has_street or phrase.words.endswith(tuple(self._name_words)) else BriskPhrase(*phrase)
        )


def _start_of(phrases: Sequence[Phrase]) -> Iterator[Phrase]:
    room = MAX_SAID
    for phrase in phrases:
        if len(phrase.words) >= room:
            yield Phrase(phrase.words[:room].rpartition(" ")[0])
            return
        yield phrase
        room = max(room - len(phrase.words) - 2, 0)


def _rest_to_remarks(keyword: Utterance, remarks: Utterance) -> tuple[Utterance, Utterance]:
    """A long keyword is parted at a pause, and its rest opens the remarks. A short rest stays where it is."""
    phrases = keyword.phrases
    lengths = list(accumulate(len(words) for words, _ in phrases))
    for count, (length, (_, pause)) in enumerate(zip(lengths, phrases, strict=True), 1):
        if pause in ("clause", "sentence") and min(length, lengths[-1] - length) >= _ENOUGH_KEYWORD:
            rest = *phrases[count:-1], Phrase(phrases[-1].words, "sentence")
            return keyword._replace(phrases=phrases[:count]), remarks._replace(
                phrases=(*rest, *remarks.phrases)
            )
    return keyword, remarks
