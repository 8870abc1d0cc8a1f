"""Lets pluggy call a hook, and collects the failures that the guards record meanwhile."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import cache
from typing import Any

import pluggy

from hostspecs import Finding

from .guard import CURRENT_CALL, Answer

_NO_ANSWER = Answer("", None)


class Hooks:
    """The hooks of a manager. ``left_out`` names the plugins that are not asked about a Land's units."""

    def __init__(
        self, manager: pluggy.PluginManager, left_out: Callable[[str | None], Iterable[str]]
    ) -> None:
        self._manager = manager
        self._left_out = left_out
        self._caller = cache(self._caller_for)

    def first(self, hook: str, failures: list[Finding], land: str | None, /, **arguments: Any) -> Answer:
        """The first answer, whose value is None if there is none. Failures are added to the list."""
        return self._call(hook, failures, land, arguments) or _NO_ANSWER

    def all(self, hook: str, failures: list[Finding], land: str | None, /, **arguments: Any) -> list[Any]:
        """The value of every answer, in the plugins' order. Failures are added to the list."""
        return [answer.value for answer in self._call(hook, failures, land, arguments) or ()]

    def _call(self, hook: str, failures: list[Finding], land: str | None, arguments: dict[str, Any]) -> Any:
        if (caller := self._caller(hook, land)) is None:
            return None
        token = CURRENT_CALL.set((arguments, failures))
        try:
            return caller(**arguments)
        finally:
            CURRENT_CALL.reset(token)

    def _caller_for(self, hook: str, land: str | None) -> pluggy.HookCaller | None:
        """None if no plugin that is asked has this hook."""
        caller = self._manager.subset_hook_caller(hook, map(self._manager.get_plugin, self._left_out(land)))
        return caller if caller.get_hookimpls() else None
