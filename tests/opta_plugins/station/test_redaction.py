import base64
import html
import json
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import quote, quote_plus

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from opta_plugins.station.redaction import Secrets

KEY = "Zk7/q+Xw9=rT2vLm"
ESCAPES = [
    str,
    quote,
    quote_plus,
    html.escape,
    lambda text: quote(quote(text, safe="")),
    lambda text: quote(text, safe="", encoding="cp1252"),
    lambda text: json.dumps(text)[1:-1].replace("/", "\\/"),
    lambda text: repr(text)[1:-1],
]
PASSWORDS = st.text("abXY09 /+=&%\"'\\<äß€?#", min_size=4, max_size=30).map(lambda text: f"q7_{text}z")


@settings(derandomize=True, deadline=None, max_examples=60)
@given(PASSWORDS)
def test_a_secret_goes_however_it_is_escaped_and_the_rest_stays(password):
    secrets = Secrets.of({"mqtt": {"password": password}})
    for escape in ESCAPES:
        text = f"Straße ({escape(password)}) Ende"
        assert secrets.hide(text) == "Straße (***) Ende"
        for encoding in ("utf-8", "cp1252"):
            assert secrets.hide(text.encode(encoding)) == "Straße (***) Ende".encode(encoding)


@settings(derandomize=True, deadline=None, max_examples=60)
@given(PASSWORDS, st.binary(max_size=5), st.binary(max_size=5))
def test_a_secret_goes_wherever_it_stands_in_base64(password, before, after):
    secrets = Secrets([password])
    for encode in (base64.b64encode, base64.urlsafe_b64encode):
        left = secrets.hide(encode(before + password.encode() + after).decode())
        assert "***" in left
        assert len(left) <= (len(before) + len(after)) * 4 / 3 + 8


@pytest.mark.parametrize(
    "table",
    [
        {"HTTP": {"tokn": "s3-cr3t!"}},
        {"mqt": {"Pasword": "s3-cr3t!"}},
        {"mqtt": {"host": "mqtt://wache:s3-cr3t!@broker"}},
        {"poll": {"url": "https://s3-cr3t%21@a/"}},
        {"poll": {"ulr": "htps://a/?unit=7&apiKey=s3-cr3t%21"}},
        {"output": {"before": ["curl", "-u", "admin:s3-cr3t!", "http://a/on"]}},
        {"output": {"before": ["curl", "-H", "Authorization: Bearer s3-cr3t!"]}},
        {"output": {"after": ["mosquitto_pub", "-P", "s3-cr3t!"]}},
        {"output": {"command": ["ffmpeg", "icecast://source:s3-cr3t!@a/live"]}},
        {"output": {"command": ["play", "--password=s3-cr3t!"]}},
    ],
)
def test_where_secrets_stand_in_a_file(table):
    assert Secrets.of(table).hide("no s3-cr3t! for wache 7") == "no *** for wache 7"


def test_a_random_part_of_a_url_goes_even_if_it_is_cut_short():
    secrets = Secrets.of({"watch": {"url": "https://a/ping/5f0c2a9e-77b1-4c1d-9e55-0a1b2c3d4e5f?status=up"}})
    assert secrets.hide("/ping/5f0c2a9e-77b1-4c1d-9... is up") == "/ping/***... is up"


@pytest.mark.parametrize("word", ["Pfuhl", "112", "title", "Brand", "FF Pfuhl", "Feuerwehrhaus"])
def test_an_ordinary_password_takes_nothing_from_an_alarm(word):
    secrets = Secrets.of({"mqtt": {"username": "wache", "password": word}})
    alarm = '{"keyword": "Brand", "title": "Feuerwehrhaus, Passage 112, Pfuhl", "vehicle": "FF Pfuhl"}'
    assert secrets.hide(alarm) == alarm
    login = base64.b64encode(f"wache:{word}".encode()).decode()
    for quoted in (f"Passwort '{word}'", f"?pw={quote(word)}", f"wache:{word}@a", f"Basic {login}"):
        assert secrets.hide(quoted) != quoted
        assert word not in secrets.hide(quoted)


def test_a_filter_in_the_url_is_no_secret():
    url = "https://a/feuerwehr/alarme?keyword=B3-Zimmerbrand&opta=BYFW+NU+PFUHL+40++1&since=1798150340"
    alarm = "B3-Zimmerbrand, feuerwehr, BYFW NU PFUHL 40  1, 1798150340"
    assert Secrets.of({"poll": {"url": url}}).hide(alarm) == alarm


def test_json_stays_readable():
    assert json.loads(Secrets(["4711"]).hide('{"token": 4711, "id": 4711}')) == {"token": 0, "id": 4711}


@pytest.fixture
def quoting_server(monkeypatch):
    """Answers each request with the next reply, in which ECHO stands for all that the request held."""
    monkeypatch.setenv("no_proxy", "*")
    replies = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            login = self.headers.get("Authorization", "")
            echo = f"{self.path} {login} {KEY} {base64.b64encode(self.path.encode()).decode()}"
            reply = replies.pop(0) if replies else "HTTP/1.0 200 OK\r\n\r\n[]"
            self.wfile.write(reply.replace("ECHO", echo).encode())

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server.server_port, replies
        server.shutdown()


def test_nothing_that_a_server_quotes_back_is_shown_heard_or_stored(
    station, hall, quoting_server, eventually, tmp_path
):
    port, replies = quoting_server
    token, good = "t0ken-der-wache-4711", "HTTP/1.0 200 OK\r\n\r\n"
    url = f"http://wache:pa55-w0rt@127.0.0.1:{port}/?accesskey={quote(KEY, safe='')}"
    client = station("[alarms]", "log_text = true", "[poll]", f"url = '{url}'", "seconds = 0.1", token=token)
    client.source("poll", "ok")
    shown = []
    replies += [
        good + '{"title": "Brand", "address": "Ring 1", "text": "ECHO"}',
        good + '{"success": false, "message": "ECHO"}',
        good + '{"title": "ECHO',
        good + "Unknown ECHO",
        "HTTP/1.0 403 ECHO\r\n\r\nECHO",
        "HTTP/1.0 302 Found\r\nLocation: nowhere:ECHO\r\n\r\n",
        "ECHO\r\n\r\n",
    ]
    eventually(lambda: shown.append(client.health()) or not replies)
    shown += [client.send(title="Ölspur", text=f"Gesendet mit {token}"), client.alarms(2), client.logged]
    everything = str(shown) + str(hall.heard) + (tmp_path / "wache.sqlite").read_text("latin-1")
    assert "Ölspur" in everything
    assert "Ring 1" in everything
    encoded = [
        base64.b64encode(each.encode()).decode()[4:-4] for each in ("wache:pa55-w0rt", url[url.index("/?") :])
    ]
    assert [each for each in ("Zk7", "rT2vLm", "pa55", "t0ken", *encoded) if each in everything] == []
