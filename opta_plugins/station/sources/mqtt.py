"""Alarms from an MQTT broker."""

from __future__ import annotations

import hashlib
import secrets
import socket
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from paho.mqtt.client import MQTT_ERR_SUCCESS, Client, MQTTMessage
from paho.mqtt.enums import CallbackAPIVersion, MQTTProtocolVersion
from paho.mqtt.packettypes import PacketTypes
from paho.mqtt.properties import Properties
from paho.mqtt.reasoncodes import ReasonCode

from hostspecs import Message

from ..conditions import Condition
from ..config import Mqtt
from ..decision import USEFUL_FOR, Delivery

_HOST, _TOPIC = "127.0.0.1", "alarm/#"
_PORT, _TLS_PORT = 1883, 8883
_KEEPALIVE_SECONDS = 15
# How long a broker keeps what is published while the station is away.
_SESSION_SECONDS = int(USEFUL_FOR.total_seconds())
_MACHINE_ID = Path("/etc/machine-id")
_FIRST_PAUSE, _LONGEST_PAUSE = 0.25, 4.0
_STOP_SECONDS = 0.25
_UNSUPPORTED_VERSION = 132


class MqttSource:
    """Subscribes with QoS 1, in a session that outlasts a restart. It speaks MQTT 5, or else 3.1.1."""

    def __init__(
        self,
        settings: Mqtt,
        condition: Condition,
        take: Callable[[bytes, Delivery], object],
        station_file: Path | None,
    ) -> None:
        """``take`` gets each payload. The session belongs to the ``station_file``, and None keeps none."""
        self._settings = settings
        self._condition = condition
        self._take = take
        self._tls = settings.tls or settings.certificate is not None
        self._address = settings.host or _HOST, settings.port or (_TLS_PORT if self._tls else _PORT)
        self._keeps_session = station_file is not None
        self._id = client_id(station_file, settings) if station_file else f"opta{secrets.token_hex(8)}"
        self._pause = _FIRST_PAUSE

    def run(self, stopped: threading.Event) -> None:
        while not stopped.is_set():
            try:
                problem = self._listen(MQTTProtocolVersion.MQTTv5, stopped) or self._listen(
                    MQTTProtocolVersion.MQTTv311, stopped
                )
            except (OSError, ValueError) as cause:
                reason = getattr(cause, "strerror", None) or str(cause)
                host, port = self._address
                problem = Message(
                    "No broker can be reached at {host}, port {port}: {reason}",
                    host=host,
                    port=port,
                    reason=reason,
                )
            if stopped.is_set():
                return
            self._condition.fails(problem or Message("What answers there is no MQTT broker, or it wants tls"))
            stopped.wait(self._pause)
            self._pause = min(self._pause * 2, _LONGEST_PAUSE)

    def _listen(self, version: MQTTProtocolVersion, stopped: threading.Event) -> Message | None:
        """Listen until the connection ends, and say why it did. None if this version was not understood."""
        settings, problem = self._settings, None
        topics = settings.topic or (_TOPIC,)

        def connected(client: Client, _: Any, flags: Any, code: ReasonCode, properties: Any) -> None:
            nonlocal problem
            if not code.is_failure:
                problem = Message("The connection to the broker was lost")
                client.subscribe([(topic, 1) for topic in topics])
            elif code != _UNSUPPORTED_VERSION:
                problem = Message(
                    "The broker refuses us ({reason}). Check username and password", reason=str(code)
                )

        def subscribed(client: Client, _: Any, number: int, codes: list[ReasonCode], properties: Any) -> None:
            self._pause = _FIRST_PAUSE
            if refused := [topic for topic, code in zip(topics, codes, strict=False) if code.is_failure]:
                self._condition.fails(Message("The broker refuses the topic {topic}", topic=refused[0]))
            else:
                self._condition.works()

        def received(client: Client, _: Any, message: MQTTMessage) -> None:
            # An empty message only clears a retained one.
            if message.payload:
                self._take(bytes(message.payload), "retained" if message.retain else "sent")
            # The alarm is on disk now, unless the station is ending. Then the broker must keep it.
            if not stopped.is_set():
                client.ack(message.mid, message.qos)

        is_clean = None if version == MQTTProtocolVersion.MQTTv5 else not self._keeps_session
        client = Client(
            CallbackAPIVersion.VERSION2,
            self._id,
            is_clean,
            protocol=version,
            reconnect_on_failure=False,
            manual_ack=True,
        )
        client.on_connect, client.on_subscribe, client.on_message = connected, subscribed, received
        if settings.username is not None:
            client.username_pw_set(settings.username, settings.password)
        if self._tls:
            client.tls_set(str(settings.certificate) if settings.certificate else None)
        if version == MQTTProtocolVersion.MQTTv5:
            session = Properties(PacketTypes.CONNECT)  # type: ignore[no-untyped-call]
            session.SessionExpiryInterval = _SESSION_SECONDS if self._keeps_session else 0
            client.connect(*self._address, _KEEPALIVE_SECONDS, clean_start=False, properties=session)
        else:
            client.connect(*self._address, _KEEPALIVE_SECONDS)
        while not stopped.is_set():
            if client.loop(_STOP_SECONDS) != MQTT_ERR_SUCCESS:
                break
        client.disconnect()
        return problem


def client_id(station_file: Path, settings: Mqtt) -> str:
    """The same at each start, and another one for a copy of the file on another machine.

    Other topics give another id too, because a session would keep the old subscriptions.
    """
    machine = b""
    with suppress(OSError):
        machine = _MACHINE_ID.read_bytes()
    identity = machine, socket.gethostname(), str(station_file.resolve()), sorted(settings.topic or [_TOPIC])
    return f"opta{hashlib.sha256(ascii(identity).encode()).hexdigest()[:16]}"
