"""The routes under /v1. The application and /openapi.json are both made from this table."""

from __future__ import annotations

from collections.abc import Awaitable, Callable
from typing import NamedTuple

from pydantic import BaseModel
from starlette.responses import Response

from . import alarm_details, checking, naming, request_models, response_models, speaking


class Operation(NamedTuple):
    """A POST route. Its ``request_model`` describes the JSON body, or the query if the body is a file."""

    path: str
    handler: Callable[..., Awaitable[Response]]
    request_model: type[BaseModel]
    response_model: type[BaseModel]
    summary: str

    @property
    def takes_file(self) -> bool:
        return issubclass(self.request_model, request_models.Query)


OPERATIONS = (
    Operation(
        "/v1/resolve",
        naming.resolve,
        request_models.ResolveRequest,
        response_models.ResolveAnswer,
        "Answer each name with its unit or an error",
    ),
    Operation(
        "/v1/find",
        naming.find,
        request_models.FindRequest,
        response_models.FindAnswer,
        "Search the directory as a dispatcher types",
    ),
    Operation(
        "/v1/labels",
        naming.labels,
        request_models.LabelsRequest,
        response_models.LabelsAnswer,
        "Make labels that fit a display and differ from each other",
    ),
    Operation(
        "/v1/explain",
        naming.explain,
        request_models.ExplainRequest,
        response_models.ExplainAnswer,
        "Explain the blocks of one address",
    ),
    Operation(
        "/v1/speech",
        speaking.speech,
        request_models.SpeechRequest,
        response_models.SpeechAnswer,
        "Say a name or free alarm text",
    ),
    Operation(
        "/v1/announce",
        speaking.announce,
        request_models.AnnounceRequest,
        response_models.SpeechAnswer,
        "Announce an alarm",
    ),
    Operation(
        "/v1/read-alarm",
        alarm_details.read_alarm,
        request_models.ReadAlarmRequest,
        response_models.ReadAlarmAnswer,
        "Show how an alarm is understood",
    ),
    Operation(
        "/v1/status",
        speaking.status,
        request_models.StatusRequest,
        response_models.SpeechAnswer,
        "Announce a status message",
    ),
    Operation(
        "/v1/check",
        checking.check_names,
        request_models.CheckRequest,
        response_models.CheckAnswer,
        "Check names by themselves and against each other",
    ),
    Operation(
        "/v1/check-file",
        checking.check_file,
        request_models.FileQuery,
        response_models.CheckAnswer,
        "Check a fleet list, sent as the body",
    ),
)
