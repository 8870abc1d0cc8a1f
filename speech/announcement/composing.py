"""Fill a template with an alarm."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from hostspecs.alarms import Alarm
from hostspecs.errors import EmptyInputError, OptaError, ScrambledTextError
from hostspecs.messages import Finding, Message
from hostspecs.options import Options
from hostspecs.utterances import Pause, Phrase, Utterance

from ..lexicon import Lexicon
from ..script import Script
from ..text import NO_PLACES, NameFinder, Places, read_text, read_wording
from .occasions import cancellation
from .templates import PLACEHOLDER, Template, field_name
from .times import clock
from .units import NamedUnit, say_units

MAX_SAID = 800
"""The characters that are said of one field. They take about a minute."""

# More than enough to fill that.
_MAX_READ = 3000

# The words of a template, its pauses, and its placeholders with what fills them.
_Item = Phrase | Utterance

_GERMAN = {"keyword": "Stichwort", "location": "Einsatzort", "remarks": "Bemerkung", "time": "Zeit"}
# The time's own words hold "Uhr".
_UHR_AFTER_TIME = re.compile(r"(\{ *time *\}) *Uhr\b", re.IGNORECASE)
_DEFAULT = Template()


def announce(
    alarm: Alarm,
    units: Sequence[NamedUnit],
    options: Options,
    lexicon: Lexicon,
    find_names: NameFinder | None = None,
    places: Places = NO_PLACES,
    template: Template | str | None = None,
    repeat: bool = False,
    group: bool = False,
) -> Utterance:
    """The whole announcement. A field that cannot be read becomes a notice, and the rest is still said."""
    template = Template(template) if isinstance(template, str) else template or _DEFAULT

    def wording(text: str) -> list[Phrase]:
        said = read_wording(text, options, lexicon)
        return [Phrase("", said.opening), *said.phrases()]

    def fill(field: str) -> Utterance:
        if field == "units":
            return say_units(units, options, lexicon, group)
        if field == "siren":
            text = {True: template.with_siren, False: template.without_siren, None: ""}[alarm.siren]
            return Utterance(tuple(wording(text)[1:]))
        text = clock(alarm.time) if field == "time" else getattr(alarm, field)
        return _read_field(field, text, options, lexicon, find_names, places)

    items: list[_Item] = []
    done = 0
    pattern = _UHR_AFTER_TIME.sub(r"\1", cancellation(template) if alarm.cancelled else template.announcement)
    for placeholder in PLACEHOLDER.finditer(pattern):
        items += [*wording(pattern[done : placeholder.start()]), fill(field_name(placeholder))]
        done = placeholder.end()
    items += wording(pattern[done:])

    body = _render(items)
    script = Script()
    once = [wording(template.test), body.phrases] if alarm.test else [body.phrases]
    again = [wording(template.repeat), *once] if repeat else []
    for phrases in (*once, *again, wording(template.closing)):
        script.extend(phrases)
        script.pause("sentence")
    script.findings += [*alarm.findings, *body.findings]
    return script.finish()


def unreadable(error: OptaError) -> Utterance:
    """What is said in place of an alarm of which nothing could be read."""
    phrases = Phrase("Achtung", "sentence"), Phrase("Ein unlesbarer Alarm ist eingegangen", "sentence")
    return Utterance(phrases, (Finding(error.code, "error", error.message),))


def _read_field(
    field: str, text: str, options: Options, lexicon: Lexicon, find_names: NameFinder | None, places: Places
) -> Utterance:
    try:
        said = read_text(text[:_MAX_READ], options, lexicon, find_names, places)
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


def _start_of(phrases: Sequence[Phrase]) -> Iterator[Phrase]:
    room = MAX_SAID
    for phrase in phrases:
        if len(phrase.words) >= room:
            yield Phrase(phrase.words[:room].rpartition(" ")[0])
            return
        yield phrase
        room = max(room - len(phrase.words) - 2, 0)


def _render(items: Sequence[_Item]) -> Utterance:
    script = Script()
    for sentence in _split(items, "sentence"):
        for clause in _split(sentence, "clause") if _has_content(sentence) else ():
            for item in _without_empty(clause) if _has_content(clause) else ():
                if isinstance(item, Phrase):
                    script.extend([item])
                else:
                    script.extend([*item.phrases[:-1], Phrase(item.phrases[-1].words)])
                    script.findings += item.findings
                    # A field may end with a number, and the wording go on with "und".
                    script.pause("group")
            script.pause("clause")
        script.pause("sentence")
    return script.finish()


def _split(items: Sequence[_Item], pause: Pause) -> Iterator[list[_Item]]:
    stretch: list[_Item] = []
    for item in items:
        stretch.append(item)
        if isinstance(item, Phrase) and item.pause == pause:
            yield stretch
            stretch = []
    yield stretch


def _has_content(items: Sequence[_Item]) -> bool:
    """Whether the stretch has no field at all, or one with words."""
    fields = [item for item in items if isinstance(item, Utterance)]
    return not fields or any(field.phrases for field in fields)


def _without_empty(clause: Sequence[_Item]) -> list[_Item]:
    """Drop each empty field, with the words that join it to the field before."""
    kept: list[_Item] = []
    joint = None
    for item in clause:
        if isinstance(item, Phrase) or item.phrases:
            kept.append(item)
        elif joint is not None:
            del kept[joint:]
        if isinstance(item, Utterance):
            joint = len(kept)
    return kept
