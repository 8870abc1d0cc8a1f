"""Bounds on what a request may take: bytes and threads."""

from __future__ import annotations

import asyncio
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from typing import TypeVar

from starlette.requests import ClientDisconnect
from starlette.types import Receive

from hostspecs import Message

from .responses import Refusal

T = TypeVar("T")


class JobPool:
    """Runs one kind of slow job in threads, away from the event loop, which answers single lookups.

    Jobs past the number of ``threads`` wait, and those past the number of ``slots`` are refused.
    """

    def __init__(self, slots: int, threads: int, busy: Message) -> None:
        self._free = slots
        self._busy = busy
        self._threads = ThreadPoolExecutor(threads, "opta service")

    @contextmanager
    def slot(self) -> Iterator[None]:
        # Only the event loop calls this, so the count needs no lock.
        if not self._free:
            raise Refusal("busy", self._busy)
        self._free -= 1
        try:
            yield
        finally:
            self._free += 1

    async def in_thread(self, job: Callable[[], T]) -> T:
        """Run a job for which the caller holds a slot."""
        return await asyncio.get_running_loop().run_in_executor(self._threads, job)

    async def run(self, job: Callable[[], T]) -> T:
        with self.slot():
            return await self.in_thread(job)


async def read_body(receive: Receive, stated_length: bytes | None, limit: int) -> bytes:
    """The whole body. A chunked one states no length, and is refused as soon as it passes the limit."""
    if stated_length is None or int(stated_length) <= limit:
        body = bytearray()
        while True:
            event = await receive()
            if event["type"] == "http.disconnect":
                raise ClientDisconnect
            chunk: bytes = event.get("body", b"")
            if len(body) + len(chunk) > limit:
                break
            if not event.get("more_body"):
                return bytes(body + chunk) if body else chunk
            body += chunk
    raise Refusal("too-large", Message("The request is larger than {limit} bytes", limit=limit))
