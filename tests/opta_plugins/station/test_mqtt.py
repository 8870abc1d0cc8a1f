"""Against a real Mosquitto on loopback."""

import json
import socket
import subprocess
import threading

import pytest
from paho.mqtt import publish

from opta_plugins.station.assembly import Assembly
from opta_plugins.station.selftest import selftest


def settings(broker, *more):
    return "[mqtt]", "host = '127.0.0.1'", f"port = {broker.port}", *more


def send(broker, payload, topic="alarm/neu", **options):
    publish.single(topic, payload, qos=1, hostname="127.0.0.1", port=broker.port, **options)


def test_a_message_plays_and_a_retained_one_does_not(station, broker, hall):
    broker.start()
    send(broker, "Ölspur Ringstraße 7", retain=True)
    running = station(*settings(broker, "topic = ['alarm/#', 'fe2/+/alarm']"))
    running.source("mqtt", "ok")
    send(broker, "", retain=True)
    send(broker, "Licht an", "haus/licht")
    send(broker, "Türöffnung Birkenweg 4".encode("cp1252"), "fe2/a/alarm", retain=True)
    assert running.states(2) == ["old", "played"]
    assert ["Türöffnung" in each for each in hall.heard] == [True]


def test_one_alarm_from_two_sources_plays_once(station, broker):
    broker.start()
    running = station(*settings(broker))
    running.source("mqtt", "ok")
    running.send(id=88123, title="B 3", address="Birkenweg 4, Senden")
    location = {"street": "Birkenweg", "house": "4", "postalCode": "89250", "city": "Senden"}
    data = {"externalId": "77", "keyword": "B3", "location": location}
    send(broker, json.dumps({"type": "ALARM", "data": data}))
    send(broker, json.dumps({"type": "ALARM", "data": data | {"vehicles": [{"id": "FL Senden 40/1"}]}}))
    assert running.states(3) == ["played", "double", "played"]


def test_it_waits_for_the_broker_and_loses_nothing_in_its_restart(station, broker, eventually):
    running = station(*settings(broker))
    assert f"port {broker.port}" in running.source("mqtt", "failed")
    broker.start()
    running.source("mqtt", "ok")
    broker.stop()
    running.source("mqtt", "failed")
    assert running.health()["status"] == "degraded"
    broker.start()
    send(broker, "Kellerbrand Birkenweg 4")
    assert running.states(1) == ["played"]
    eventually(lambda: running.health()["status"] == "ok")


@pytest.mark.parametrize("tested", [False, True], ids=["plain", "with a test in between"])
def test_what_is_published_during_a_restart_plays(station, broker, hall, tmp_path, eventually, tested):
    broker.start()
    running = station(*settings(broker))
    running.source("mqtt", "ok")
    send(broker, "Ölspur Ringstraße 7")
    running.alarms(1)
    running.stop()
    eventually(lambda: "opta mqtt" not in [each.name for each in threading.enumerate()])
    send(broker, "Kellerbrand Birkenweg 4")
    if tested:
        assert "The source mqtt works" in [
            each.message for each in selftest(Assembly(tmp_path / "wache.toml", list))
        ]
    running = station(*settings(broker))
    eventually(lambda: "Kellerbrand" in hall.heard[-1])
    assert running.states().count("played") == 2


@pytest.mark.parametrize("password", ["geheim", "geheimer"])
def test_a_login(station, broker, program, tmp_path, password):
    subprocess.run(
        [program("mosquitto_passwd"), "-c", "-b", tmp_path / "users", "wache", "geheim"], check=True
    )
    broker.start("allow_anonymous false", f"password_file {tmp_path / 'users'}")
    running = station(*settings(broker, "username = 'wache'", f"password = '{password}'"))
    problem = running.source("mqtt", "ok" if password == "geheim" else "failed")
    assert password == "geheim" or "Check username and password" in problem
    assert "geheim" not in running.logged


@pytest.mark.parametrize("trusted", [True, False])
def test_tls_checks_the_certificate(station, broker, program, tmp_path, trusted):
    key, certificate = tmp_path / "key.pem", tmp_path / "ca.crt"
    request = "req -x509 -nodes -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -subj /CN=broker".split()  # noqa: SIM905
    names = ["-addext", "subjectAltName=IP:127.0.0.1", "-keyout", key, "-out", certificate]
    subprocess.run([program("openssl"), *request, *names], check=True, capture_output=True)
    broker.start(f"certfile {certificate}", f"keyfile {key}")
    running = station(*settings(broker, "tls = true", "certificate = 'ca.crt'" if trusted else ""))
    problem = running.source("mqtt", "ok" if trusted else "failed")
    assert trusted or "certificate verify failed" in problem


@pytest.mark.parametrize("refusal", [b"\x20\x02\x00\x01", b""], ids=["says so", "hangs up"])
def test_a_broker_that_lacks_mqtt_5(station, refusal):
    def old_broker():
        while True:
            with listener.accept()[0] as connection:
                if connection.recv(1000).partition(b"MQTT")[2][0] == 5:
                    connection.sendall(refusal)
                    continue
                connection.sendall(b"\x20\x02\x00\x00")
                number = connection.recv(1000)[2:4]
                connection.sendall(b"\x90\x03" + number + b"\x01" + b"\x30\x08\x00\x01aBrand")
                return connection.recv(1000)

    with socket.create_server(("127.0.0.1", 0)) as listener:
        threading.Thread(target=old_broker, daemon=True).start()
        running = station("[mqtt]", f"port = {listener.getsockname()[1]}")
        assert "Brand" in running.alarms(1)[0]["text"]
