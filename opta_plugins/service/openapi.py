"""The service's description in OpenAPI 3.1."""

from __future__ import annotations

import json
from http import HTTPStatus
from typing import Any

from pydantic import BaseModel
from pydantic.json_schema import models_json_schema

from .. import __version__
from .extension import NO_EXTENSION, Extension
from .request_models import NameOptions, Query
from .response_models import ErrorAnswer, HealthAnswer, SpeechAnswer
from .responses import STATUSES
from .routes import OPERATIONS, Operation
from .settings import Settings
from .speaking import MEDIA_TYPES

_SCHEMAS = "#/components/schemas/{model}"
_SPEECH_HEADERS = {
    "Opta-Findings": "The codes of the findings, with commas between them, unless the answer is JSON.",
    "Opta-Voice": "The voice that spoke a WAV file, percent-encoded.",
}


def describe(settings: Settings, extension: Extension = NO_EXTENSION) -> dict[str, Any]:
    """The document, with the batch limit and the need of a token as this service has them."""
    models: list[type[BaseModel]] = [ErrorAnswer, HealthAnswer, *(each.response_model for each in OPERATIONS)]
    models += [each.request_model for each in OPERATIONS if not each.takes_file]
    models += extension.models
    _, document = models_json_schema([(model, "validation") for model in models], ref_template=_SCHEMAS)
    schemas = document["$defs"]
    for schema_name, schema in schemas.items():
        for field in schema["properties"].values():
            _default_in_words(field, is_set_at_start=schema_name == NameOptions.__name__)
        if "names" in schema["properties"]:
            schema["properties"]["names"]["maxItems"] = settings.limits.batch
    return {
        "openapi": "3.1.0",
        "info": {
            "title": "opta-plugins",
            "version": __version__,
            "description": "Call names, labels and German speech for OPTAs. Answers may gain keys.",
        },
        "security": [{"token": []}] if settings.token else [],
        "paths": {
            **{each.path: {"post": _operation(each)} for each in OPERATIONS},
            "/health": {"get": health_operation(HealthAnswer)},
            **extension.paths,
        },
        "components": {
            "schemas": schemas,
            "responses": _errors(),
            "securitySchemes": {"token": {"type": "http", "scheme": "bearer"}},
        },
    }


def _default_in_words(field: dict[str, Any], *, is_set_at_start: bool) -> None:
    """Move a default into the description, since openapi-typescript makes a field with a default required."""
    default = field.pop("default", None)
    if default is not None and not is_set_at_start:
        field["description"] = f"{field.get('description', '')} The default is {json.dumps(default)}.".strip()


def health_operation(answer: type[BaseModel]) -> dict[str, Any]:
    return {
        "operationId": "health",
        "summary": "Tell whether the service and its directory are well",
        "security": [{}, {"token": []}],
        "parameters": query_parameters(Query),
        "responses": {"200": {"description": "The service answers.", "content": json_of(answer)}},
    }


def _operation(operation: Operation) -> dict[str, Any]:
    success: dict[str, Any] = {"description": "The answer.", "content": json_of(operation.response_model)}
    if operation.response_model is SpeechAnswer:
        success["description"] = "The words or the sound, as `format` asks."
        success["content"] |= {media_type: {} for media_type in MEDIA_TYPES.values()}
        success["headers"] = {
            name: {"description": meaning, "schema": {"type": "string"}}
            for name, meaning in _SPEECH_HEADERS.items()
        }
    statuses = (408 if operation.takes_file else 400, 401, 403, 413, 422, 503)
    body = {"application/octet-stream": {}} if operation.takes_file else json_of(operation.request_model)
    return {
        "operationId": operation.handler.__name__,
        "summary": operation.summary,
        "parameters": query_parameters(operation.request_model if operation.takes_file else Query),
        "requestBody": {"required": True, "content": body},
        "responses": {"200": success, **refusals(*statuses)},
    }


def refusals(*statuses: int) -> dict[str, Any]:
    return {str(status): {"$ref": f"#/components/responses/{status}"} for status in sorted(statuses)}


def _errors() -> dict[str, Any]:
    errors = {}
    for status in sorted(set(STATUSES.values())):
        codes = [code for code, its_status in STATUSES.items() if its_status == status]
        if status == HTTPStatus.UNPROCESSABLE_ENTITY:
            codes.append("or that of the name, alarm or file that was refused")
        errors[str(status)] = {
            "description": f"The code is {', '.join(codes)}.",
            "content": json_of(ErrorAnswer),
        }
    return errors


def json_of(model: type[BaseModel]) -> dict[str, Any]:
    return {"application/json": {"schema": {"$ref": _SCHEMAS.format(model=model.__name__)}}}


def query_parameters(query: type[BaseModel]) -> list[dict[str, Any]]:
    parameters = []
    for name, schema in query.model_json_schema()["properties"].items():
        meaning = schema.pop("description")
        # A query has no null: the parameter is left out.
        without_null = schema.get("anyOf", [schema])[0]
        parameters.append({"name": name, "in": "query", "description": meaning, "schema": without_null})
    return parameters
