"""How an alarm was understood: its fields, and its units with their labels."""

from __future__ import annotations

import datetime
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from starlette.responses import Response

from hostspecs import Alarm, OptaError

from ..host import Host
from ..language import finding_to_dict
from ..lookup.unit import Unit
from .request_models import ReadAlarmRequest
from .responses import json_reply
from .worker import Worker

LABEL_WIDTH = 20
_LONGEST_FIELD = 500
_LONGEST_UNIT = 60


async def read_alarm(worker: Worker, asked: ReadAlarmRequest, lang: str) -> Response:
    def answer() -> Response:
        alarm = worker.host.read_alarm(asked.alarm)
        said = worker.host.announce(alarm, template=worker.settings.template)
        findings = [finding_to_dict(each, lang) for each in said.findings]
        return json_reply(
            {"text": said.text, "findings": findings, "alarm": alarm_to_dict(worker.host, alarm)}
        )

    return await worker.queue.run(answer)


def alarm_to_dict(
    host: Host, alarm: Alarm, is_own: Callable[[str], bool] = lambda unit: False
) -> dict[str, Any]:
    """The alarm's fields for a screen, with long texts cut. ``is_own`` tells the station's units."""
    time = alarm.time.isoformat() if isinstance(alarm.time, datetime.time | datetime.datetime) else alarm.time
    units = _resolved(host, alarm)
    labels = _labels(host, units)
    return {
        "format": alarm.format,
        **{key: _cut(getattr(alarm, key), _LONGEST_FIELD) for key in ("keyword", "location", "remarks")},
        "time": _cut(time, _LONGEST_UNIT) if time else None,
        "siren": alarm.siren,
        "test": alarm.test,
        "cancelled": alarm.cancelled,
        "addresses": [_cut(each, _LONGEST_UNIT) for each in alarm.addresses[:_LONGEST_UNIT]],
        "units": [
            {
                "input": (written := _cut(unit, _LONGEST_UNIT)),
                "label": labels.get(unit, written),
                "key": units[unit].key if unit in units else None,
                "own": is_own(unit),
            }
            for unit in alarm.units
        ],
        "unsaid": [each._asdict() for each in alarm.unsaid],
    }


def _resolved(host: Host, alarm: Alarm) -> dict[str, Unit]:
    """The units by their written names. A name that cannot be resolved is left out."""
    units = {}
    for written in alarm.units:
        with suppress(OptaError):
            units[written] = host.resolve(written)
    return units


def _labels(host: Host, units: dict[str, Unit]) -> dict[str, str]:
    try:
        return dict(zip(units, map(str, host.labels(units.values(), LABEL_WIDTH)), strict=True))
    except OptaError:
        return {written: unit.call_name for written, unit in units.items()}


def _cut(text: str, length: int) -> str:
    return text if len(text) <= length else text[: length - 1] + "…"
