import socket
from concurrent.futures import ThreadPoolExecutor

import pytest

from opta_plugins import Host, hookimpl

PFUHL = "BYFW NU PFUHLHLF20 401"
SLOW = "BYFW NU SENDNHLF20 401"


def start_of_request(service, path, header, body=b""):
    connection = socket.create_connection(("127.0.0.1", service.port), timeout=30)
    connection.sendall(f"POST {path} HTTP/1.1\r\nHost: localhost\r\n{header}\r\n\r\n".encode() + body)
    return connection


@pytest.mark.parametrize("chunked", [False, True])
def test_a_body_may_reach_the_limit_but_not_pass_it(serve, chunked):
    service = serve(limits={"body": 100, "upload": 200})

    def post(path, body):
        return service.post(path, iter([body[:50], body[50:]]) if chunked else body)

    assert post("/v1/resolve", b'{"names": []}'.ljust(100)).status == 200
    assert post("/v1/resolve", b'{"names": []}'.ljust(101)).refusal == (413, "too-large")
    assert post("/v1/check-file", f"OPTA\n{PFUHL}".encode().ljust(200, b"\n")).status == 200
    assert post("/v1/check-file", f"OPTA\n{PFUHL}".encode().ljust(201, b"\n")).refusal == (413, "too-large")


@pytest.mark.parametrize(
    ("header", "body"), [("Content-Length: 101", b""), ("Transfer-Encoding: chunked", b"65\r\n" + b" " * 101)]
)
def test_a_large_body_is_refused_before_it_has_ended(serve, header, body):
    with start_of_request(serve(limits={"body": 100}), "/v1/resolve", header, body) as connection:
        assert connection.recv(12) == b"HTTP/1.1 413"


@pytest.mark.parametrize(("path", "keys"), [("resolve", {}), ("labels", {"width": 16}), ("check", {})])
def test_a_batch_may_reach_the_limit_but_not_pass_it(serve, path, keys):
    service = serve(limits={"batch": 3})
    assert service.post(f"/v1/{path}", names=[PFUHL] * 3, **keys).status == 200
    assert service.post(f"/v1/{path}", names=[PFUHL] * 4, **keys).refusal == (422, "too-many-names")


def test_a_list_may_reach_the_limit_of_rows_but_not_pass_it(serve):
    service = serve(limits={"upload_rows": 1000})
    assert service.post("/v1/check-file", b"OPTA\n" + b"x\n\n" * 1000).json["rows"] == 1000
    for rows in (1001, 500_000):
        assert service.post("/v1/check-file", b"OPTA\n" + b"x\n" * rows).refusal == (413, "too-large")


@pytest.mark.parametrize(
    ("limit", "path", "keys"),
    [
        ("synthesis", "/v1/speech", {"name": PFUHL, "format": "wav"}),
        ("checks", "/v1/check", {"names": [SLOW]}),
        ("checks", "/v1/check-file", {"body": f"OPTA\n{SLOW}".encode()}),
        ("queue", "/v1/resolve", {"names": [SLOW] * 20}),
    ],
)
def test_slow_jobs_are_limited_and_do_not_hold_up_a_lookup(serve, voice, limit, path, keys):
    class SlowPlugin:
        @hookimpl
        def opta_place(self, opta):
            if opta.local == "SENDN":
                voice.started.release()
                voice.released.wait(30)

    service = serve(Host([SlowPlugin()], discover=False), limits={limit: 2}, voices=[voice])
    voice.released.clear()
    with ThreadPoolExecutor() as pool:
        slow = [pool.submit(service.post, path, **keys) for _ in range(2)]
        assert all(voice.started.acquire(timeout=30) for _ in slow)
        third = service.post(path, **keys)
        lookup = service.unit(PFUHL)
        finished_early = [each.done() for each in slow]
        voice.released.set()
    assert (third.refusal, third.headers["Retry-After"]) == ((503, "busy"), "1")
    assert (lookup["call_name"], finished_early) == ("Florian Pfuhl 40-1", [False, False])
    assert [each.result().status for each in slow] == [200, 200]
    assert service.post(path, **keys).status == 200


def test_a_refused_job_gives_its_place_back(serve, voice):
    service = serve(limits={"synthesis": 1}, voices=[voice])
    assert service.post("/v1/speech", name="", format="wav").refusal == (422, "empty")
    assert service.post("/v1/speech", name=PFUHL, format="wav").status == 200


def test_an_upload_that_stalls_gives_its_place_back(serve):
    service = serve(limits={"checks": 1, "upload_seconds": 0.05})
    with start_of_request(service, "/v1/check-file", "Content-Length: 100", b"OPTA") as connection:
        assert connection.recv(12) == b"HTTP/1.1 408"
    assert service.post("/v1/check", names=[PFUHL]).status == 200


def test_an_upload_that_breaks_off_gives_its_place_back_quietly(serve, eventually, caplog):
    service = serve(limits={"checks": 1})
    with start_of_request(service, "/v1/check-file", "Content-Length: 100\r\nExpect: 100-continue") as upload:
        assert upload.recv(12) == b"HTTP/1.1 100"
        assert service.post("/v1/check", names=[]).refusal == (503, "busy")
    eventually(lambda: service.post("/v1/check", names=[]).status == 200)
    assert not caplog.records
