"""What a station adds to /openapi.json. The tests hold real answers against it."""

from typing import Literal

from pydantic import Field

from ..service.openapi import health_operation, json_of, query_parameters, refusals
from ..service.request_models import Query
from ..service.response_models import Answer, HealthAnswer, ReadAlarmAnswer, UnderstoodAlarm
from . import conditions, entries


class AlarmsQuery(Query):
    limit: int | None = Field(None, ge=1)
    """How many alarms are listed."""
    state: str | None = None
    """List only alarms in these states, with commas between them."""


class AlarmReason(Answer):
    code: entries.ReasonCode
    message: str


class ReceivedAlarm(ReadAlarmAnswer):
    number: int
    """It goes on counting after a restart, if the station keeps a journal."""
    received_at: str
    at: str
    """The alarm's own time. The time of arrival stands in for one that is missing or lies ahead."""
    source: Literal["http", "mqtt", "poll", "stdin"]
    state: entries.State
    reason: AlarmReason
    """Why it plays, or does not."""
    urgent: bool
    attempts: int
    """How often playing it has failed."""
    update_of: int | None
    """For an update or a cancellation, the number of the first entry of its incident."""
    new_units: list[str]
    """The units that an update adds, as the sender wrote them."""
    cancelled: bool
    """Whether it is a cancellation, or one has followed it."""
    closed: bool
    alarm: UnderstoodAlarm | None  # type: ignore[assignment]
    """Null if none could be read."""


class AlarmsAnswer(Answer):
    alarms: list[ReceivedAlarm]
    """The latest first."""
    now: str
    """The station's clock."""
    lang: str
    """The station's own language."""


class Part(Answer):
    state: conditions.State
    problem: str | None
    since: str | None
    """When it began to work, or to fail."""


class StationFault(Answer):
    part: str
    severity: Literal["error", "warning"]
    """With an error, alarms may be missed. With a warning, they are still heard."""
    meaning: str
    problem: str
    since: str


class VoicePart(Part):
    name: str | None
    """The voice that spoke last."""


class StationHealthAnswer(HealthAnswer):
    """A station is also degraded while one of its parts fails, or if a file of its own is faulty."""

    sources: dict[str, Part] | None = None
    voice: VoicePart | None = None
    player: Part | None = None
    journal: Part | None = None
    waiting: int | None = None
    faults: list[StationFault] | None = None
    """All that is wrong, the errors first."""
    now: str | None = None
    lang: str | None = None


MODELS = (AlarmsAnswer, ReceivedAlarm, StationHealthAnswer)

_TOKEN = {
    "name": "token",
    "in": "query",
    "description": "For senders that can set no header.",
    "schema": {"type": "string"},
}
_TAKEN = {
    "description": "The alarm is taken. `state` says whether it is played.",
    "content": json_of(ReceivedAlarm),
}
PATHS = {
    "/v1/alarms": {
        "post": {
            "operationId": "send_alarm",
            "summary": "Take an alarm as its sender writes it",
            "parameters": [*query_parameters(Query), _TOKEN],
            "requestBody": {"required": True, "content": {"*/*": {}}},
            "responses": {"202": _TAKEN, **refusals(401, 403, 413, 503)},
        },
        "get": {
            "operationId": "alarms",
            "summary": "List the latest alarms. With other parameters, and a token, take those as an alarm",
            "parameters": [*query_parameters(AlarmsQuery), _TOKEN],
            "responses": {
                "200": {"description": "The list.", "content": json_of(AlarmsAnswer)},
                "202": _TAKEN,
                **refusals(401, 403, 422, 503),
            },
        },
    },
    "/health": {"get": health_operation(StationHealthAnswer)},
}
