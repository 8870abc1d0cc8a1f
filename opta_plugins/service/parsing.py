"""Check a request against its model, and describe a fault in a message that can be translated."""

from __future__ import annotations

import codecs
from collections.abc import Mapping
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from hostspecs import Message

from .negotiation import parameters
from .responses import Refusal

Model = TypeVar("Model", bound=BaseModel)

_LONGEST_KEY = 60


def parse_body(model: type[Model], body: bytes) -> Model:
    """Pydantic's parser also refuses deep nesting and halves of surrogate pairs."""
    try:
        # Windows tools put a byte-order mark first.
        asked: Model = model.__pydantic_validator__.validate_json(body.removeprefix(codecs.BOM_UTF8))
        return asked
    except ValidationError as error:
        fault = _first_fault(error)
    if fault["type"] != "json_invalid":
        raise Refusal("bad-request", _described(fault))
    try:
        body.decode("utf-8")
    except UnicodeDecodeError as cause:
        message = Message("The request is not UTF-8: see byte {byte}", byte=cause.start + 1)
    else:
        message = Message("The request is not valid JSON: {reason}", reason=fault["ctx"]["error"])
    raise Refusal("bad-json", message)


def parse_query(model: type[Model], query: bytes) -> Model:
    return parse_parameters(model, parameters(query))


def parse_parameters(model: type[Model], given: Mapping[str, str]) -> Model:
    try:
        return model.model_validate(given)
    except ValidationError as error:
        raise Refusal("bad-request", _described(_first_fault(error))) from None


def _first_fault(error: ValidationError) -> Mapping[str, Any]:
    """An unknown key comes first: it is often the misspelling of a missing one."""
    faults = error.errors(include_url=False, include_input=False)
    return min(faults, key=lambda fault: fault["type"] != "extra_forbidden")


def _described(fault: Mapping[str, Any]) -> Message:
    steps = (f"[{step}]" if isinstance(step, int) else f".{step[:_LONGEST_KEY]}" for step in fault["loc"])
    key = "".join(steps).removeprefix(".") or Message("The request")
    context = fault.get("ctx", {})
    match fault["type"]:
        case "missing":
            return Message("{key} is missing", key=key)
        case "extra_forbidden":
            return Message("{key!r} is not a key of this request", key=key if fault["loc"][0] else "")
        case "string_type":
            return Message("{key} must be text", key=key)
        case "bool_type" | "bool_parsing":
            return Message("{key} must be true or false", key=key)
        case "int_type":
            return Message("{key} must be a whole number", key=key)
        case "list_type":
            return Message("{key} must be a list", key=key)
        case "model_type":
            return Message("{key} must be a JSON object", key=key)
        case "literal_error":
            choices = context["expected"].replace(" or ", ", ")
            return Message("{key} must be one of {choices}", key=key, choices=choices)
        case "greater_than_equal":
            return Message("{key} must be at least {limit}", key=key, limit=context["ge"])
        case "less_than_equal":
            return Message("{key} must be at most {limit}", key=key, limit=context["le"])
        case "string_too_long":
            return Message("{key} is longer than {limit} characters", key=key, limit=context["max_length"])
        case "too_long":
            return Message("{key} has more than {limit} entries", key=key, limit=context["max_length"])
    return Message("{key} cannot be used: {reason}", key=key, reason=fault["msg"])
