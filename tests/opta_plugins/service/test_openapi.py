import json
from dataclasses import fields
from typing import get_args

import pytest
from jsonschema import Draft202012Validator

from hostspecs import Alarm
from opta_plugins import Host, Options
from opta_plugins.language import LANGUAGES
from opta_plugins.service import request_models
from opta_plugins.service.reloading import Watcher
from speech.announcement import VARIANTS

PFUHL = "BYFW NU PFUHLHLF20 401"
NAMES = [PFUHL, PFUHL, "FL Senden 30/1", "?", "BYFW NU XQZVWHLF20 401", "BYFW NU 0262100101234567"]
REQUESTS = {
    "/v1/resolve": {"names": NAMES, "options": {"zwo": None, "band": "4m"}},
    "/v1/find": {"text": "pfuhl 40", "limit": 3},
    "/v1/labels": {"names": NAMES, "width": 20, "lines": 2, "charset": "pager"},
    "/v1/explain": {"name": PFUHL, "displays": [{"width": 1}, {"width": 16}]},
    "/v1/speech": {"name": PFUHL},
    "/v1/announce": {"alarm": {"units": NAMES, "siren": True}, "group": True},
    "/v1/read-alarm": {"alarm": {"title": "B 3", "units": NAMES, "date": 1797944700}},
    "/v1/status": {"name": PFUHL, "status": 3},
    "/v1/check": {"names": NAMES},
    "/v1/check-file": "\n".join(["OPTA", *NAMES]),
}


@pytest.fixture
def document(service):
    return service.get("/openapi.json").json


def validator(document, described):
    """For the JSON of a request or an answer. It refuses keys that the document does not name."""
    if "$ref" in described:
        described = document["components"]["responses"][described["$ref"].rpartition("/")[2]]
    schemas = {
        name: {"additionalProperties": False} | each
        for name, each in document["components"]["schemas"].items()
    }
    return Draft202012Validator(
        described["content"]["application/json"]["schema"] | {"components": {"schemas": schemas}}
    )


def test_the_document_lists_the_routes_with_sound_schemas(document):
    assert list(document["paths"]) == [*REQUESTS, "/health"]
    for schema in document["components"]["schemas"].values():
        Draft202012Validator.check_schema(schema)


@pytest.mark.parametrize("path", REQUESTS)
def test_real_requests_and_answers_fit_their_schemas(service, document, path):
    operation, request = document["paths"][path]["post"], REQUESTS[path]
    if isinstance(request, dict):
        validator(document, operation["requestBody"]).validate(request)
        assert not validator(document, operation["requestBody"]).is_valid(request | {"other": 1})
        request = json.dumps(request)
    answer = service.post(path, request.encode()).json
    validator(document, operation["responses"]["200"]).validate(answer)
    assert not validator(document, operation["responses"]["200"]).is_valid({})
    refused = service.post(path, b"")
    validator(document, operation["responses"][str(refused.status)]).validate(refused.json)


@pytest.mark.parametrize("form", ["text", "ssml", "wav"])
def test_the_other_forms_of_speech_are_described(service, document, form):
    reply = service.post("/v1/speech", name=PFUHL, format=form)
    described = document["paths"]["/v1/speech"]["post"]["responses"]["200"]
    assert reply.headers.get_content_type() in described["content"]
    assert {name.title() for name in reply.headers if name.startswith("opta-")} <= set(described["headers"])


def test_health_fits_its_schema(serve, document, tmp_path):
    file = tmp_path / "fleet.csv"
    file.write_text(f"opta\n{PFUHL}\n", encoding="utf-8")
    watcher = Watcher(file, list)
    health = validator(document, document["paths"]["/health"]["get"]["responses"]["200"])
    for service in (serve(token="t"), serve(), serve(Host(directory=file, discover=False), watcher)):
        health.validate(service.get("/health").json)


def test_the_document_has_the_limit_and_the_token_of_its_service(serve, document):
    other = serve(token="t", limits={"batch": 7}).get("/openapi.json").json
    assert other["components"]["schemas"]["ResolveRequest"]["properties"]["names"]["maxItems"] == 7
    assert (document["security"], other["security"]) == ([], [{"token": []}])


def test_requests_offer_what_the_library_has():
    assert list(request_models.NameOptions.model_fields) == [field.name for field in fields(Options)]
    assert set(request_models.Alarm.model_fields) <= {field.name for field in fields(Alarm)}
    assert get_args(request_models.StatusRequest.model_fields["variant"].annotation) == VARIANTS
    assert get_args(get_args(request_models.Query.model_fields["lang"].annotation)[0]) == LANGUAGES


def test_a_generated_client_finds_no_default_and_every_land(service):
    schemas = service.get("/openapi.json").json["components"]["schemas"]
    assert [
        name for each in schemas.values() for name, field in each["properties"].items() if "default" in field
    ] == []
    assert schemas["Display"]["properties"]["lines"]["description"] == "The default is 1."
    assert {"BY", "TH"} < set(schemas["NameOptions"]["properties"]["land"]["anyOf"][0]["enum"])
