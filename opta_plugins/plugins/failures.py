"""Records the failures of plugins as findings and in the log, and knows which ones are current."""

from __future__ import annotations

import logging
import time
from dataclasses import dataclass
from threading import Lock

from hostspecs import Finding, Message

from .time_limit import Overdue

# A plugin that calls sys.exit() must not end the host. Ctrl-C still does.
FAULTS = (Exception, SystemExit)
# A hook's failures are logged once in this time, and count as recent for as long.
_SECONDS = 60

LOG = logging.getLogger("opta_plugins")
LOG.addHandler(logging.NullHandler())


def describe(error: BaseException) -> str:
    """An exception in one short, printable line."""
    if isinstance(error, Overdue):
        reason: Message = error.args[0]
        return reason
    try:
        text = f"{type(error).__name__}: {error}"
    except FAULTS:
        text = type(error).__name__
    return "".join(letter if letter.isprintable() else " " for letter in text[:300])


def failed_to_load(plugin: str, error: BaseException) -> Finding:
    message = Message("The plugin {plugin} failed to load: {reason}", plugin=plugin, reason=describe(error))
    LOG.error("%s", message, exc_info=error)
    return Finding("plugin-failed", "warning", message)


@dataclass
class _Record:
    finding: Finding
    failed_at: float
    logged_at: float
    unlogged: int = 0
    has_worked_since: bool = False


class Failures:
    """The latest failure of each plugin in each hook."""

    def __init__(self) -> None:
        self._records: dict[tuple[str, str], _Record] = {}
        self._lock = Lock()

    def add(self, plugin: str, hook: str, error: BaseException) -> Finding:
        message = Message(
            "The plugin {plugin} failed in {hook} and was skipped: {reason}",
            plugin=plugin,
            hook=hook,
            reason=describe(error),
        )
        finding, now = Finding("plugin-failed", "warning", message), time.monotonic()
        with self._lock:
            last = self._records.get((plugin, hook))
            if last and now - last.logged_at < _SECONDS:
                self._records[plugin, hook] = _Record(finding, now, last.logged_at, last.unlogged + 1)
                return finding
            self._records[plugin, hook] = _Record(finding, now, now)
        if last and last.unlogged:
            message = Message("{failure} (and {count} more times)", failure=message, count=last.unlogged)
        LOG.error("%s", message, exc_info=None if isinstance(error, Overdue) else error)
        return finding

    def worked(self, plugin: str, hook: str) -> None:
        if record := self._records.get((plugin, hook)):
            record.has_worked_since = True

    def forget(self, plugin: str) -> None:
        with self._lock:
            self._records = {key: record for key, record in self._records.items() if key[0] != plugin}

    def current(self) -> list[Finding]:
        """The failures that are recent, and those after which the hook has not worked again."""
        since = time.monotonic() - _SECONDS
        with self._lock:
            records = list(self._records.values())
        return [each.finding for each in records if each.failed_at > since or not each.has_worked_since]
