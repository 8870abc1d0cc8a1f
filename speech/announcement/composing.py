"""Fill a template with an alarm."""

from __future__ import annotations

import datetime
import re
from collections.abc import Iterator, Sequence

from hostspecs.errors import EmptyInputError, LimitError, ScrambledTextError
from hostspecs.messages import Finding, Message
from hostspecs.options import Options
from hostspecs.utterances import Pause, Phrase, Utterance

from ..lexicon import Lexicon
from ..script import Script
from ..text import NameFinder, read_text
from ..text.cleaning import clean
from ..text.reader import read
from .alarms import Alarm
from .templates import PLACEHOLDER, Template, field_name
from .units import UnitNamer, say_unit, say_units

# The words of a template, its pauses, and its placeholders with what fills them.
_Item = Phrase | Utterance

_GERMAN = {"keyword": "Stichwort", "location": "Einsatzort", "remarks": "Bemerkung", "time": "Zeit"}
_ISO_TIME = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}[T ][0-9]{2}:[0-9]{2}")
_UNIX_TIME = re.compile(r"(1[0-9]{9}|[23][0-9]{9})(?:[0-9]{3})?")
_TYPED_TIME = re.compile(r"([01]?[0-9]|2[0-4])(?:[.,h]?([0-5][0-9]))?")
# The time's own words hold "Uhr".
_UHR_AFTER_TIME = re.compile(r"(\{ *time *\}) *Uhr\b", re.IGNORECASE)
_DEFAULT = Template()


def announce(
    alarm: Alarm,
    options: Options,
    lexicon: Lexicon,
    name_unit: UnitNamer,
    find_names: NameFinder | None = None,
    *,
    template: Template | str | None = None,
    repeat: bool = False,
    group: bool = False,
) -> Utterance:
    """The whole announcement. A field that cannot be read becomes a notice, and the rest is still said."""
    template = Template(template) if isinstance(template, str) else template or _DEFAULT

    def wording(text: str) -> list[Phrase]:
        said = read(clean(text), options, lexicon)
        return [Phrase("", said.opening), *said.phrases()]

    def fill(field: str) -> Utterance:
        if field == "units":
            return say_units([say_unit(unit, options, lexicon, name_unit) for unit in alarm.units], group)
        if field == "siren":
            text = {True: template.with_siren, False: template.without_siren, None: ""}[alarm.siren]
            return Utterance(tuple(wording(text)[1:]))
        text = _clock(alarm.time) if field == "time" else getattr(alarm, field)
        return _read_field(field, text, options, lexicon, find_names)

    items: list[_Item] = []
    done = 0
    pattern = _UHR_AFTER_TIME.sub(r"\1", template.announcement)
    for placeholder in PLACEHOLDER.finditer(pattern):
        items += [*wording(pattern[done : placeholder.start()]), fill(field_name(placeholder))]
        done = placeholder.end()
    items += wording(pattern[done:])

    body = _render(items)
    script = Script()
    again = [wording(template.repeat), body.phrases] if repeat else []
    for phrases in (body.phrases, *again, wording(template.closing)):
        script.extend(phrases)
        script.pause("sentence")
    script.findings += body.findings
    return script.finish()


def _read_field(
    field: str, text: str, options: Options, lexicon: Lexicon, find_names: NameFinder | None
) -> Utterance:
    try:
        return read_text(text, options, lexicon, find_names)
    except EmptyInputError:
        return Utterance(())
    except ScrambledTextError:
        notice = "unleserlich"
        finding = Finding("scrambled-text", "warning", Message("{field} is scrambled", field=field))
    except LimitError:
        notice = "zu lang zum Vorlesen"
        finding = Finding("text-too-long", "warning", Message("{field} is too long to read", field=field))
    return Utterance((Phrase(f"{_GERMAN[field]} {notice}"),), (finding,))


def _clock(time: str | datetime.time | datetime.datetime | None) -> str:
    """The time of day in Germany, as text. Other text stays as it is."""
    if isinstance(time, str) and (stamp := _UNIX_TIME.fullmatch(time)):
        time = datetime.datetime.fromtimestamp(int(stamp[1]), datetime.timezone.utc)
    if isinstance(time, str) and _ISO_TIME.match(time):
        try:
            # Python 3.10 reads neither "Z" nor any number of decimals.
            time = datetime.datetime.fromisoformat(re.sub(r"\.[0-9]+", "", time).replace("Z", "+00:00"))
        except ValueError:
            return str(time)
    if (
        isinstance(time, datetime.datetime)
        and time.tzinfo
        and datetime.MINYEAR < time.year < datetime.MAXYEAR
    ):
        time = time.astimezone(_german_zone())
    if isinstance(time, str):
        typed = _TYPED_TIME.fullmatch(time)
        return f"{typed[1]}:{typed[2] or '00'}" if typed else time
    return f"{time:%H:%M}" if time else ""


def _german_zone() -> datetime.tzinfo | None:
    """None, which is the machine's own zone, where there is no table of zones, as on Windows."""
    from babel.dates import get_timezone

    try:
        return get_timezone("Europe/Berlin")
    except LookupError:
        return None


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
