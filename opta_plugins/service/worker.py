"""What the routes of one process share."""

from __future__ import annotations

from collections.abc import Sized

from hostspecs import Message

from ..host import Host
from .limits import JobPool
from .reloading import Watcher
from .response_cache import Results
from .responses import Refusal
from .settings import Settings

# Python runs one thread at a time, so more of them help only where they wait for a plugin.
_TEXT_THREADS = 2
_WAITING_LOOKUPS = 4096


class Worker:
    """The host, the settings, and a pool for each kind of slow job. It keeps nothing about any client."""

    def __init__(self, host: Host, settings: Settings, watcher: Watcher | None) -> None:
        self.host = host
        self.settings = settings
        self.watcher = watcher
        limits = settings.limits
        self.results = Results(host)
        self.has_foreign_plugins = any(
            each.origin in ("host", "installed") and each.hooks for each in host.plugins
        )
        """Whether a plugin that is not ours may hold up a lookup, which then stays off the event loop."""
        busy = Message("Too many requests are waiting. Try again soon")
        self.lookups = JobPool(_WAITING_LOOKUPS, limits.queue, busy)
        self.queue = JobPool(limits.queue, limits.queue if self.has_foreign_plugins else _TEXT_THREADS, busy)
        self.synthesis = JobPool(
            limits.synthesis, limits.synthesis, Message("All voices are busy. Try again soon")
        )
        self.checks = JobPool(
            limits.checks, limits.checks, Message("Other lists are being checked. Try again soon")
        )

    def require_batch(self, names: Sized) -> None:
        limit = self.settings.limits.batch
        if len(names) > limit:
            message = Message(
                "A request takes at most {limit} names, not {count}", limit=limit, count=len(names)
            )
            raise Refusal("too-many-names", message)
