import json
from urllib.parse import quote

import pytest
from jsonschema import Draft202012Validator

TOKEN = "a+token/for=the-tests"
ALARM = b'{"keyword": "Kellerbrand"}'
PAGER = "mode=pocsag&ric=1234567&message="


@pytest.mark.parametrize("written", [TOKEN, quote(TOKEN, safe="")])
def test_the_token_may_stand_in_the_url_of_this_route_alone(station, written):
    running = station(token=TOKEN)
    assert running.post(f"/v1/alarms?token={written}", ALARM).status == 202
    listed = running.get(f"/v1/alarms?token={written}")
    assert len(listed.json["alarms"]) == 1
    assert running.post(f"/v1/resolve?token={written}", names=[]).status == 401
    assert list(running.get(f"/health?token={written}").json) == ["status"]
    assert TOKEN not in running.logged + listed.body.decode()


@pytest.mark.parametrize("query", ["", "?token=", "?token=wrong", "?token=%C3%A4%FF", "?token=None"])
def test_without_the_token_nothing_is_raised_or_read(station, query):
    running = station(token=TOKEN)
    assert running.post(f"/v1/alarms{query}", ALARM).refusal == (401, "unauthorized")
    assert running.get(f"/v1/alarms{query}").refusal == (401, "unauthorized")
    assert running.get(f"/v1/alarms{query or '?'}&{PAGER}Brand").refusal == (401, "unauthorized")
    assert running.alarms() == []


@pytest.mark.parametrize(
    "message",
    ["%C3%96lspur%20Birkenweg+4%20%26%20Ring", "%D6lspur+Birkenweg+4+&+Ring"],
    ids=["escaped", "lax"],
)
def test_with_a_token_a_get_is_an_alarm(station, message):
    running = station(token=TOKEN)
    reply = running.get(f"/v1/alarms?token={TOKEN}&{PAGER}{message}")
    assert (reply.status, reply.json["alarm"]["addresses"]) == (202, ["1234567"])
    assert "Ölspur. Birkenweg vier und Ring" in reply.json["text"]
    assert running.request("HEAD", f"/v1/alarms?token={TOKEN}&{PAGER}Brand").status == 422
    assert running.states(1) == ["played"]


def test_a_form_and_a_bare_url_are_alarms_too(station):
    running = station()
    assert "Ölspur" in running.send("title=%C3%96lspur&address=Birkenweg+4")["text"]
    assert "Brand" in running.post("/v1/alarms?title=Brand&lang=de", b"").json["text"]


def test_no_web_page_can_raise_or_read_alarms(station):
    running = station()
    for query in ("", "token=&", "token=None&"):
        assert running.get(f"/v1/alarms?{query}{PAGER}Brand").refusal == (401, "unauthorized")
    pages = [{"Origin": each} for each in ("https://example.org", "null", "http://localhost:1")]
    for headers in [*pages, {"Host": "example.org"}]:
        assert running.post("/v1/alarms", ALARM, headers).refusal == (403, "foreign-host")
        assert running.get("/v1/alarms", headers).refusal == (403, "foreign-host")
    own = running.get("/v1/alarms", {"Origin": running.url.rstrip("/")})
    assert (own.json["alarms"], own.headers["Access-Control-Allow-Origin"]) == ([], None)


def test_the_services_limit_holds(station):
    assert station().post("/v1/alarms", b"", {"Content-Length": "1000001"}).refusal == (413, "too-large")


def test_the_list_has_the_latest_first_and_can_be_narrowed(station):
    running = station()
    for keyword in ("Eins", "Zwei", "Zwei"):
        running.send(keyword=keyword)
    running.alarms(3)

    def numbers(query):
        return [each["number"] for each in running.get(f"/v1/alarms?{query}").json["alarms"]]

    assert (numbers(""), numbers("limit=1"), numbers("state=played,failed&limit=1")) == ([3, 2, 1], [3], [2])
    assert running.get("/v1/alarms?limit=many").refusal == (422, "bad-request")


def test_real_answers_fit_their_schemas(station):
    running = station("lnad = 1", lines=[])
    document = running.get("/openapi.json").json
    schemas = {
        name: {"additionalProperties": False} | each
        for name, each in document["components"]["schemas"].items()
    }

    def check(path, method, status, answer):
        described = document["paths"][path][method]["responses"][status]["content"]["application/json"]
        Draft202012Validator(described["schema"] | {"components": {"schemas": schemas}}).validate(answer)

    for payload in ("{", json.dumps({"title": "B 3", "units": ["FL Pfuhl 40/1", "?"], "date": 1797944700})):
        check("/v1/alarms", "post", "202", running.send(payload))
    running.alarms(2)
    check("/v1/alarms", "get", "200", running.get("/v1/alarms").json)
    check("/health", "get", "200", running.health())
