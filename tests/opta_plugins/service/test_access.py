import pytest

from opta_plugins.service.routes import OPERATIONS

TOKEN = "a-token-for-the-tests"
BEARER = {"Authorization": f"Bearer {TOKEN}"}


@pytest.mark.parametrize("name", ["localhost", "LOCALHOST:8000", "localhost.", "127.0.0.1:80", "[::1]:8000"])
def test_without_a_token_the_names_of_loopback_are_answered(service, name):
    assert (
        service.post("/v1/resolve", headers={"Host": name, "Origin": f"http://{name}"}, names=[]).status
        == 200
    )


@pytest.mark.parametrize("header", ["Host", "Origin"])
@pytest.mark.parametrize(
    "name",
    ["other.example", "localhost.other.example", "127.0.0.1.example", "localhost@other.example", "null", "ü"],
)
def test_without_a_token_other_names_are_refused(service, header, name):
    assert service.post("/v1/resolve", headers={header: name}, names=[]).refusal == (403, "foreign-host")
    assert service.get("/health", {header: name}).refusal == (403, "foreign-host")


def test_the_name_that_the_operator_gave_is_answered(serve):
    assert serve(host_name="Wache").get("/health", {"Host": "wache:8000"}).status == 200


def test_every_operation_needs_the_token(serve):
    service = serve(token=TOKEN)
    for operation in OPERATIONS:
        reply = service.post(operation.path, b"{")
        assert (reply.refusal, reply.headers["WWW-Authenticate"]) == ((401, "unauthorized"), "Bearer")


def test_only_the_whole_token_is_taken(serve):
    service = serve(token=TOKEN)
    for wrong in ("Bearer", f"Bearer {TOKEN[:-1]}", f"Bearer {TOKEN}x", f"Basic {TOKEN}", TOKEN, "Bearer ü"):
        assert service.post("/v1/resolve", headers={"Authorization": wrong}, names=[]).status == 401
    for right in (BEARER, {"Authorization": f"bearer  {TOKEN}"}, BEARER | {"Host": "wache.example"}):
        assert service.post("/v1/resolve", headers=right, names=[]).status == 200


def test_health_stays_open_without_its_details(serve):
    service = serve(token=TOKEN)
    assert service.get("/health").json == {"status": "ok"}
    assert list(service.get("/health", BEARER).json) == ["status", "version", "directory", "findings"]
    assert service.get("/").status == service.get("/openapi.json").status == 200
