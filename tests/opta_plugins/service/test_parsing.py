import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from opta_plugins.service.routes import OPERATIONS

PFUHL = "BYFW NU PFUHLHLF20 401"
JSON_ROUTES = [operation for operation in OPERATIONS if not operation.takes_file]


@pytest.mark.parametrize("path", [operation.path for operation in JSON_ROUTES])
@pytest.mark.parametrize(
    "body",
    [b"", b'{"names": [', b"{} {}", b'{"name": "\\ud800"}', b"[" * 100_000, b'{"a":' * 9_999, b"9" * 9_999],
    ids=lambda body: repr(body[:20]),
)
def test_what_is_not_json_is_refused(service, path, body):
    assert service.post(path, body).refusal == (400, "bad-json")


def test_a_byte_order_mark_is_passed_over_and_another_encoding_is_named(service):
    text = '{"names": ["Florian Fürth 40-1"]}'
    assert service.post("/v1/resolve", text.encode("utf-8-sig")).status == 200
    assert (
        service.post("/v1/resolve", text.encode("cp1252")).message == "The request is not UTF-8: see byte 22"
    )


@pytest.mark.parametrize(
    ("path", "body", "message"),
    [
        ("resolve", [], "The request must be a JSON object"),
        ("resolve", {}, "names is missing"),
        ("resolve", {"name": [PFUHL]}, "'name' is not a key of this request"),
        ("resolve", {"": 1}, "'' is not a key of this request"),
        ("resolve", {"names": PFUHL}, "names must be a list"),
        ("resolve", {"names": [PFUHL, 5]}, "names[1] must be text"),
        ("resolve", {"names": [], "options": 1}, "options must be a JSON object"),
        ("resolve", {"names": [], "options": {"zwo": 1}}, "options.zwo must be true or false"),
        ("resolve", {"names": [], "options": {"shorten": True}}, "options.shorten must be a whole number"),
        (
            "resolve",
            {"names": [], "options": {"role": "x" * 61}},
            "options.role is longer than 60 characters",
        ),
        ("resolve", {"names": [], "directory": "a.csv"}, "'directory' is not a key of this request"),
        ("labels", {"names": [], "width": 0}, "width must be at least 1"),
        ("labels", {"names": [], "width": 10**30}, "width must be at most 200"),
        ("explain", {"name": "", "displays": [{"width": 9}] * 11}, "displays has more than 10 entries"),
        ("speech", {"format": "mp3"}, "format must be one of 'json', 'text', 'ssml', 'wav'"),
        ("speech", {"gong": "gong.wav"}, "gong must be true or false"),
        ("announce", {"alarm": {}, "template": "a.toml"}, "'template' is not a key of this request"),
        ("resolve?lang=fr", {"names": []}, "lang must be one of 'en', 'de'"),
        ("speech?format=wav", {"name": PFUHL}, "'format' is not a key of this request"),
    ],
)
def test_a_wrong_request_is_told_what_is_wrong(service, path, body, message):
    reply = service.post(f"/v1/{path}", json.dumps(body).encode())
    assert (reply.refusal, reply.message) == ((422, "bad-request"), message)


def test_unknown_routes_and_methods_have_the_same_shape(service):
    assert service.get("/docs").refusal == (404, "not-found")
    assert service.get("/page/../page.py").refusal == (404, "not-found")
    reply = service.get("/v1/resolve")
    assert (reply.refusal, reply.headers["Allow"]) == ((405, "method-not-allowed"), "POST")


def test_a_fault_of_ours_has_the_same_shape_and_tells_nothing(serve, monkeypatch):
    monkeypatch.setattr("opta_plugins.Host.resolve", lambda *_: {}["secret"])
    reply = serve().post("/v1/resolve", names=[PFUHL])
    assert reply.refusal == (500, "internal-error")
    assert b"secret" not in reply.body


words = st.sampled_from([PFUHL, "FL Senden 30/1", "wav", "ssml", "2m", "BY", "14:05"]) | st.text(max_size=30)
inner_keys = st.sampled_from(
    ["units", "keyword", "time", "siren", "alarmdaten", "role", "land", "width", "name"]
)
values = st.recursive(
    st.none() | st.booleans() | st.integers(-1, 30) | st.floats() | words,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(inner_keys, inner, max_size=3),
    max_leaves=6,
)
VALID = {"names": [PFUHL], "name": PFUHL, "width": 16, "status": 3, "alarm": {"units": [PFUHL]}}


@pytest.mark.parametrize("operation", JSON_ROUTES, ids=lambda operation: operation.path)
@settings(max_examples=60)
@given(st.data())
def test_no_value_makes_the_service_fail(service, operation, data):
    keys = list(operation.request_model.model_fields)
    body = {key: VALID[key] for key in keys if key in VALID}
    body[data.draw(st.sampled_from(keys))] = data.draw(values)
    reply = service.post(operation.path, **body)
    assert reply.status == 200 or reply.refusal[0] in (400, 422)
