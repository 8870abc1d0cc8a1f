"""A real Mosquitto, and a server with a list of alarms to poll. Both listen on loopback."""

import shutil
import subprocess
import threading
import time
from collections import deque
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

from paho.mqtt import publish

from .process import free_port

LISTED = 20


class Broker:
    def __init__(self, folder: Path) -> None:
        self.port = free_port()
        self._file = folder / "mosquitto.conf"
        lines = ["user root", f"listener {self.port} 127.0.0.1", "allow_anonymous true", "persistence true"]
        self._file.write_text("\n".join([*lines, f"persistence_location {folder}/", ""]))
        self.start()

    def start(self) -> None:
        program = shutil.which("mosquitto") or "/usr/sbin/mosquitto"
        self._process = subprocess.Popen([program, "-c", self._file], stderr=subprocess.DEVNULL)

    def stop(self) -> None:
        self._process.terminate()
        self._process.wait()

    def restart(self) -> None:
        self.stop()
        time.sleep(1)
        self.start()

    def took(self, payload: str) -> bool:
        publish.single("alarm/neu", payload, qos=1, hostname="127.0.0.1", port=self.port)
        return True


class AlarmList(HTTPServer):
    """It lists the latest alarms, however often they were fetched."""

    def __init__(self) -> None:
        super().__init__(("127.0.0.1", 0), _Listing)
        self.url = f"http://127.0.0.1:{self.server_port}/alarms"
        self.alarms: deque[str] = deque(maxlen=LISTED)
        threading.Thread(target=self.serve_forever, daemon=True).start()

    def took(self, payload: str) -> bool:
        self.alarms.appendleft(payload)
        return True

    def handle_error(self, *request: object) -> None:
        """A station that is killed breaks its connection off."""


class _Listing(BaseHTTPRequestHandler):
    def do_GET(self) -> None:
        body = f"[{','.join(self.server.alarms.copy())}]".encode()
        self.wfile.write(b"HTTP/1.0 200 OK\r\nContent-Length: %d\r\n\r\n%b" % (len(body), body))
