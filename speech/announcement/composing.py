"""Fill a template with an alarm."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from hostspecs.alarms import Alarm
from hostspecs.errors import OptaError
from hostspecs.messages import Finding
from hostspecs.options import Options
from hostspecs.utterances import Pause, Phrase, Utterance

from ..lexicon import Lexicon
from ..pauses import BriskPhrase
from ..script import Script
from ..text import NO_PLACES, NameFinder, Places, read_wording
from .fields import FieldReader
from .occasions import cancellation
from .templates import PLACEHOLDER, Template, field_name, fields_of
from .units import NamedUnit, say_units

# The words of a template, its pauses, and its placeholders with what fills them.
_Item = Phrase | Utterance

# A time is said as "vierzehn Uhr fünf", so the "Uhr" of a template's "{time} Uhr" would come twice.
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

    pattern = _UHR_AFTER_TIME.sub(r"\1", cancellation(template) if alarm.cancelled else template.announcement)

    def wording(text: str) -> list[Phrase]:
        said = read_wording(text, options, lexicon)
        return [BriskPhrase(*phrase) for phrase in (Phrase("", said.opening), *said.phrases())]

    fields = FieldReader(options, lexicon, find_names, places).read(alarm, fields_of(pattern))
    fields["units"] = say_units(units, options, lexicon, group)
    siren = {True: template.with_siren, False: template.without_siren, None: ""}[alarm.siren]
    fields["siren"] = Utterance(tuple(wording(siren)[1:]))

    items: list[_Item] = []
    done = 0
    for placeholder in PLACEHOLDER.finditer(pattern):
        items += [*wording(pattern[done : placeholder.start()]), fields[field_name(placeholder)]]
        done = placeholder.end()
    items += wording(pattern[done:])

    body = _render(items)
    script = Script()
    once = [wording(template.test), body.phrases] if alarm.test else [body.phrases]
    again = [wording(template.repeat), *once] if repeat else []
    for phrases in (*once, *again, wording(template.closing)):
        script.extend(phrases)
        script.pause("sentence")
    script.findings += [
        *alarm.findings,
        *body.findings,
        *(each for said in fields.values() for each in said.findings),
    ]
    return script.finish()


def unreadable(error: OptaError) -> Utterance:
    """What is said in place of an alarm of which nothing could be read."""
    phrases = Phrase("Achtung", "sentence"), Phrase("Ein unlesbarer Alarm ist eingegangen", "sentence")
    return Utterance(phrases, (Finding(error.code, "error", error.message),))


def _render(items: Sequence[_Item]) -> Utterance:
    script = Script()
    for sentence in _split(items, "sentence"):
        for clause in _split(sentence, "clause") if _has_content(sentence) else ():
            for item in _without_empty(clause) if _has_content(clause) else ():
                if isinstance(item, Phrase):
                    script.extend([item])
                else:
                    script.extend([*item.phrases[:-1], item.phrases[-1]._replace(pause="none")])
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
