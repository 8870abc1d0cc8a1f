import socket

import pytest

from hostspecs.files import parse_toml
from opta_plugins.station.config import read_table
from opta_plugins.station.precautions import secured

MQTT = "[mqtt]\nhost = 'broker'\nusername = 'wache'\npassword = 'geheim'\n"


@pytest.fixture
def secure(tmp_path, monkeypatch):
    monkeypatch.delenv("OPTA_TOKEN", raising=False)

    def read(text):
        table, path = parse_toml(text), tmp_path / "wache.toml"
        return secured(table, path, *read_table(table, path))

    return read


@pytest.mark.parametrize(
    "lines",
    [
        *("ssl = true", "use_tls = 1", "tsl = 'ja'", "tlls = true", "secure = true", "geschuetzt = true"),
        *("tls = 'ture'", "tls = 'required'", "tls = [true]", "tls = 1.2", "TLS = true\ntls = false"),
        *(
            "insecure = false",
            "scheme = 'mqtts'",
            "protocol = 'TLSv1.2'",
            "prot = 8883",
            "tls.enabled = true",
        ),
        *("cafile = 'a'", "certficate = 'a'", "certificate = true", "zertifikat = 'a'", "datei = 'a.pem'"),
        *("tls = true\nca = 'a'", "tls = true\nca_certs = 'a'", 'tls = true\ncertificate = "C:\\neu\\t"'),
        *("[tls]\nenabled = true", "[mqtt.ssl]", "[output]\ntls = true", "[mqt]\ntls = true"),
        "tls = true\n[MQTT]\nhost = 'broker'",
    ],
)
def test_mqtt_is_left_out_where_a_typing_mistake_would_weaken_it(secure, lines):
    (section, reason), *others = secure(MQTT + lines)[1].items()
    assert (section, others, "geheim" in reason) == ("mqtt", [], False)


@pytest.mark.parametrize(
    "text",
    [
        *(MQTT + each for each in ("", "qos = 1", "retain = true", "client_id = 'a'", "topik = 'a'")),
        *(MQTT + each for each in ("ssl = false", "tls = true\nssl = true", "keepalive = 60", "only = true")),
        MQTT + "certificate = 'a.crt'\nverify = true",
        MQTT + "[poll]\nurl = 'https://a/'\nverify = true",
        "[mqtt]\nbroker = 'localhost'\nusername = 'a'\npassword = 'b'",
    ],
)
def test_other_faults_leave_the_source_running(secure, text):
    assert secure(text)[1] == {}


def test_a_password_does_not_go_to_the_default_host(secure):
    assert "[mqtt] hots" in secure(MQTT.replace("host", "hots"))[1]["mqtt"]


def test_a_url_is_not_fetched_in_clear_against_the_files_wish(secure):
    assert list(secure("[poll]\nurl = 'http://a/?key=b'\ntls = true")[1]) == ["poll"]


@pytest.mark.parametrize(
    "text",
    [
        "token = 'T'",
        "[http]\ntoekn = 'T'",
        "[http]\npasswort = 'T'",
        "[htp]\ntoken = 'T'",
        "[[http]]\ntoken = 'T'",
        "[output]\ntoken = 'T'",
        "[http]\napi_key = 'T'",
        "[http]\nTOKEN = 'T'\ntoken = ''",
    ],
)
def test_a_token_under_a_mistyped_key_still_counts(secure, text):
    file, left_out = secure(text)
    assert (file.http.token, left_out) == ("T", {})


@pytest.mark.parametrize("value", ["true", "['T']", '"a\\tb"', "1.5"])
def test_a_token_that_cannot_be_read_locks_the_service(secure, value, monkeypatch):
    file, left_out = secure(f"[http]\ntoken = {value}")
    assert (len(file.http.token) > 30, list(left_out)) == (True, ["http"])
    monkeypatch.setenv("OPTA_TOKEN", "from-the-environment")
    file, left_out = secure(f"[http]\ntoken = {value}")
    assert (file.http.token, left_out) == (None, {})


@pytest.mark.parametrize("text", ["[poll]\ntoken = 'T'", "[mqtt]\npasswort = 'T'", "[http]\ntoken = ''"])
def test_what_is_not_meant_as_the_token(secure, text):
    assert secure(text)[0].http.token is None


@pytest.mark.parametrize("line", ["hots = '0.0.0.0'", "host = ['0.0.0.0']", "host = true", "host = ''"])
def test_a_mistyped_address_stays_on_this_machine(secure, line):
    assert secure(f"[http]\n{line}")[0].http.host == "127.0.0.1"


@pytest.mark.parametrize(
    "text",
    [
        "journal = false",
        "[alarms]\njornal = false",
        "[alarms]\njournal = 'Flase'",
        "[alarm]\njournal = 'nein'",
    ],
)
def test_a_mistyped_wish_for_no_journal_holds(secure, text):
    assert secure(text)[0].alarms.journal is False


def test_no_byte_goes_to_the_broker_and_other_sources_play(station):
    with socket.create_server(("127.0.0.1", 0)) as broker:
        port = broker.getsockname()[1]
        client = station("[mqtt]", f"port = {port}", "username = 'a'", "password = 'b'", "ssl = true")
        assert "[mqtt] ssl may be meant as tls = true" in client.source("mqtt", "failed")
        client.send(title="Brand")
        assert client.states(1) == ["played"]
        broker.settimeout(0.2)
        with pytest.raises(TimeoutError):
            broker.accept()


def test_a_misplaced_token_guards_the_service(station):
    client = station("token = 'oben-statt-unter-http'")
    assert client.get("/v1/alarms").status == 401
    assert client.get("/v1/alarms?token=oben-statt-unter-http").status == 200
