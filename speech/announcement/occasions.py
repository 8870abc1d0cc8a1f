"""A template's wording for an alarm that is cancelled, changed, late, or one of many."""

from __future__ import annotations

import re
from dataclasses import asdict

from hostspecs import Alarm

from .templates import Template, fields_of

# A cancellation has these sentences, as far as the template says their fields. It has no siren.
_SENTENCES = {
    "keyword": "{keyword}",
    "location": "{location}",
    "units": "Für {units}",
    "remarks": "{remarks}",
    "time": "Alarmzeit {time}",
}
_OPENING = re.compile(r"^\s*(?:Einsatz|Alarm)[.!:]\s")
_REMARK_LEFT_OUT = "Bemerkung beachten"


class _Adapted(Template):
    def __post_init__(self) -> None:
        """Its parts are checked already, and together they may be longer than one wording may be."""


def adapted(
    template: Template,
    alarm: Alarm,
    *,
    update: bool = False,
    short: bool = False,
    late: bool = False,
    again: bool = False,
) -> Template:
    """The template for an ``update``, a ``short`` form, a ``late`` alarm, or one that is said ``again``.

    >>> alarm = Alarm(keyword="Baum auf Straße", location="Birkenweg 4")
    >>> adapted(Template(), alarm, short=True).announcement
    'Einsatz. {keyword}. {location}. Für {units}.'

    An update is never short, since what has changed may be what the short form leaves out.
    """
    wording = asdict(template)
    announcement = template.announcement
    if update:
        announcement = _sentences(template.update, _OPENING.sub("", announcement))
    elif short and not alarm.cancelled:
        announcement, wording["closing"] = _short(template, alarm), ""
    if late and "time" not in fields_of(announcement):
        announcement = _sentences(announcement, _SENTENCES["time"])
    notices = _sentences(template.repeat if again else "", template.late if late else "")
    if notices:
        announcement = _sentences(notices, announcement)
        wording["cancelled"] = _sentences(template.cancelled, notices)
    return _Adapted(**{**wording, "announcement": announcement})


def cancellation(template: Template) -> str:
    """The wording of a cancelled alarm. The template's other words are left out, because they call crews."""
    said = fields_of(template.announcement)
    return _sentences(template.cancelled, *(words for field, words in _SENTENCES.items() if field in said))


def _short(template: Template, alarm: Alarm) -> str:
    """Keyword, address and units. The remarks stay if they may hold the keyword or the address."""
    said = fields_of(template.announcement)
    sentences = [_SENTENCES[field] for field in ("keyword", "location", "units") if field in said]
    if alarm.remarks and "remarks" in said:
        has_essentials = alarm.keyword and alarm.location and {"keyword", "location"} <= set(said)
        sentences.append(_REMARK_LEFT_OUT if has_essentials else _SENTENCES["remarks"])
    return _sentences("Einsatz", *sentences, "{siren}" if alarm.siren and "siren" in said else "")


def _sentences(*texts: str) -> str:
    return " ".join(f"{text.strip().rstrip('.!')}." for text in texts if text.strip())
