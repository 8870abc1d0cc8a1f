"""Alarms from a URL that the station asks again and again. The URL holds a secret, and is never shown."""

from __future__ import annotations

import base64
import re
import threading
import time
from datetime import datetime, timedelta, timezone
from http.client import HTTPException
from urllib.error import HTTPError, URLError
from urllib.parse import quote, unquote_to_bytes, urlsplit
from urllib.request import Request, urlopen

from hostspecs import Alarm, LimitError, Message, NoAlarmError, OptaError
from hostspecs.files import MAX_TEXT_FILE_BYTES

from ..conditions import Condition
from ..duplicates import Gist, is_double
from ..station import QUEUE_FULL, STALE, Station, is_behind

_TIMEOUT_SECONDS = 10
_REMEMBERED = 1000
_WEB_PAGE = re.compile(rb"\s*<(?:!doctype html|html)", re.IGNORECASE)


class PollSource:
    """An answer lists an alarm for as long as it is open. Only what is new in it goes to the station."""

    def __init__(self, url: str, seconds: float, condition: Condition, station: Station) -> None:
        self._url = url
        self._seconds = seconds
        self._condition = condition
        self._station = station
        self._started = time.monotonic()
        self._seen: dict[tuple[Gist, object], None] = {}
        """Each alarm with its time, the most lately listed one last."""
        self._answered: datetime | None = None
        self._was_readable = False

    def run(self, stopped: threading.Event) -> None:
        while not stopped.is_set():
            self.poll()
            stopped.wait(self._seconds)

    def poll(self) -> None:
        try:
            payload = fetch(self._url)
        except OptaError as error:
            self._condition.fails(error.message)
            return
        read = self._station.read(payload) if payload.strip() else None
        if isinstance(read, Alarm):
            for alarm in (*read.earlier[::-1], read):
                self._take_if_new(alarm)
        elif read is None or isinstance(read, NoAlarmError):
            # Without an id, the same words after a quiet time are another alarm.
            self._seen = {(gist, at): None for gist, at in self._seen if gist.id}
        else:
            # It may have been an alarm. If it stays so, it is a fault of the source.
            if self._was_readable:
                self._station.take_unread("poll", read, payload)
            self._was_readable = False
            self._condition.fails(Message("Its answer is in no alarm format that is known"))
            return
        self._answered, self._was_readable = datetime.now(timezone.utc), True
        self._condition.works()

    def _take_if_new(self, alarm: Alarm) -> None:
        gist = Gist.of(alarm)
        key = gist, alarm.time
        if key not in self._seen:
            earlier = [old for old, at in self._seen if old.id or at == alarm.time]
            if not is_double(gist, earlier, self._station.membership.name_of):
                is_update = bool(gist.id) and any(old.id == gist.id for old in earlier)
                entry = self._station.take("poll", alarm, old=not is_update and self._is_old(alarm))
                if QUEUE_FULL in entry.findings:
                    return
        self._seen.pop(key, None)
        self._seen[key] = None
        if len(self._seen) > _REMEMBERED:
            del self._seen[next(iter(self._seen))]

    def _is_old(self, alarm: Alarm) -> bool:
        """What is new since the last answer plays. Its own time only tells after a long silence."""
        if not isinstance(alarm.time, datetime):
            return self._answered is None
        now = datetime.now(timezone.utc)
        if self._answered is None:
            # The network may come up after the station does, and an alarm in between.
            waited = timedelta(seconds=time.monotonic() - self._started)
            return self._condition.state != "failed" or not now - min(STALE, waited) <= alarm.time <= now
        if now - self._answered > STALE + timedelta(seconds=self._seconds):
            return now - alarm.time > STALE
        # Closing an alarm may bring an earlier one into the answer.
        return is_behind(alarm, (at for _, at in self._seen))


def fetch(url: str) -> bytes:
    """The answer's body, or an `OptaError` that holds no part of the URL."""
    deadline, body = time.monotonic() + _TIMEOUT_SECONDS, bytearray()
    try:
        with urlopen(_request(url), timeout=_TIMEOUT_SECONDS) as answer:
            while len(body) <= MAX_TEXT_FILE_BYTES and (chunk := answer.read1(65_536)):
                body += chunk
                if time.monotonic() > deadline:
                    raise TimeoutError
            is_whole = not answer.length
    except HTTPError as error:
        error.close()
        if error.code in (401, 403):
            raise OptaError(
                Message("The server answers {status}. Check the key in url", status=error.code)
            ) from None
        raise OptaError(Message("The server answers {status}", status=error.code)) from None
    except (OSError, HTTPException, ValueError) as error:
        cause = error.reason if isinstance(error, URLError) else error
        reason = getattr(cause, "strerror", None) or type(cause).__name__
        raise OptaError(Message("The server cannot be reached: {reason}", reason=reason)) from None
    if len(body) > MAX_TEXT_FILE_BYTES:
        raise LimitError(Message("The answer is larger than {limit} bytes", limit=MAX_TEXT_FILE_BYTES))
    if not is_whole:
        raise OptaError(Message("The answer broke off"))
    # A router's or a server's notice would be read out as an alarm.
    if _WEB_PAGE.match(body):
        raise OptaError(Message("The answer is a web page, and no alarm"))
    return bytes(body)


def _request(url: str) -> Request:
    parts = urlsplit(url)
    login, _, server = parts.netloc.rpartition("@")
    path, query = (quote(each, safe="%/?&=+:;,@!$'()*[]") for each in (parts.path, parts.query))
    request = Request(parts._replace(netloc=server, path=path, query=query).geturl())
    request.add_header("User-Agent", "opta-plugins")
    if login:
        request.add_unredirected_header(
            "Authorization", f"Basic {base64.b64encode(unquote_to_bytes(login)).decode()}"
        )
    return request
