"""Read the directory again when its file has changed."""

from __future__ import annotations

import logging
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from datetime import datetime, timezone
from pathlib import Path
from typing import NamedTuple

from hostspecs import Finding, Message, OptaError
from hostspecs.files import FilePath

from ..host import Host

_log = logging.getLogger("opta_plugins.service")


class State(NamedTuple):
    """When the directory in use was read, and why the file that followed it was refused, if one was."""

    loaded_at: datetime
    error: OptaError | None = None
    failed_at: datetime | None = None


class Watcher:
    """Polls the file, which also works on network shares, where no events arrive.

    Create the watcher before the host loads the file, or a change in between is missed.
    """

    def __init__(
        self, path: FilePath, report: Callable[[Iterable[Finding]], None], interval: float = 1.0
    ) -> None:
        self._path = Path(path)
        self._report = report
        self._interval = interval
        self._seen = self._read = self._signature()
        self.state = State(datetime.now(timezone.utc))

    def _signature(self) -> tuple[int, ...]:
        try:
            status = self._path.stat()
        except (OSError, ValueError):
            return ()
        return status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns

    def poll(self, host: Host) -> None:
        """Reload if the file has changed, and has then stayed as it is since the last poll."""
        before, self._seen = self._seen, self._signature()
        known = self.state.error
        # A file that was locked or on an absent share is tried again, even if it has not changed.
        unread = known is not None and isinstance(known.__cause__, OSError)
        if before != self._seen or (self._seen == self._read and not unread):
            return
        self._read = self._seen
        try:
            host.reload()
        except OptaError as error:
            self._keep_old(error)
        except Exception:
            _log.exception("Reloading the directory failed")
            self._keep_old(OptaError(Message("The directory could not be read. The log has the cause")))
        else:
            self.state = State(datetime.now(timezone.utc))
            message = Message("The directory was read again")
            self._report([Finding("directory-reloaded", "info", message), *host.findings])

    def _keep_old(self, error: OptaError) -> None:
        known = self.state.error
        self.state = self.state._replace(
            error=error, failed_at=self.state.failed_at or datetime.now(timezone.utc)
        )
        if known is None or known.message != error.message:
            message = Message("The old directory stays in use. {reason}", reason=error.message)
            self._report([Finding(error.code, "error", message)])

    @contextmanager
    def watching(self, host: Host) -> Iterator[None]:
        """Poll in a separate thread, so that lookups go on during a reload."""
        stopped = threading.Event()

        def watch() -> None:
            while not stopped.wait(self._interval):
                self.poll(host)

        threading.Thread(target=watch, name="opta directory", daemon=True).start()
        try:
            yield
        finally:
            stopped.set()
