"""One host's plugins. pluggy orders and calls their functions, each behind a guard."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from inspect import iscoroutinefunction
from itertools import count
from types import ModuleType
from typing import Any, Literal, NamedTuple

import pluggy

from hostspecs import Finding, Message, OptionError, hooks

from .calls import Hooks
from .discovery import Candidate, Origin
from .failures import FAULTS, Failures, describe, failed_to_load
from .guard import Guard
from .time_limit import TimeLimit, require_seconds

Status = Literal["loaded", "blocked", "failed"]

# What `Unit.plugin` says where no plugin gave the name.
_RESERVED_NAMES = {"directory", "written", "none"}
VENDORS = ("host", "installed")
"""The origins of the plugins whose code is not ours."""


class PluginInfo(NamedTuple):
    """A plugin as `Host.plugins` lists it. ``source`` is its package or file, ``error`` why it failed."""

    name: str
    origin: Origin
    source: str
    status: Status
    hooks: tuple[str, ...] = ()
    error: str | None = None


class _Plugin(NamedTuple):
    info: PluginInfo
    laender: Collection[str]
    instance: object = None
    failure: Finding | None = None


class Registry:
    """The first candidate is asked first. Lookups may run while one thread at a time adds or removes one."""

    def __init__(
        self, candidates: Iterable[Candidate], blocked: Collection[str] = (), timeout: float | None = None
    ) -> None:
        require_seconds(timeout)
        self.manager = new_manager()
        self.hook_failures = Failures()
        self._blocked = blocked
        self._timeout = timeout
        self._plugins: dict[str, _Plugin] = {}
        candidates = list(candidates)
        # Ours keep their names, so that they can always be blocked by them.
        self._reserved = _RESERVED_NAMES | {each.name for each in candidates if each.origin == "built-in"}
        for candidate in candidates:
            plugin = self._load(candidate)
            # A host may pass a module that is installed too, to have it asked earlier.
            if self._name_of(plugin.instance) is None:
                self._plugins[plugin.info.name] = plugin
        # pluggy asks the last one registered first.
        for name, plugin in reversed(self._plugins.items()):
            self._plugins[name] = self._register(plugin)
        self._publish()

    def add(self, candidate: Candidate) -> str:
        """Put a plugin in front of the others, and give its name. One that is there already moves up."""
        plugin = self._load(candidate)
        if (name := self._name_of(plugin.instance)) is not None:
            plugin = self._plugins[name]
            self.remove(name)
        self._plugins = {plugin.info.name: self._register(plugin), **self._plugins}
        self._publish()
        return plugin.info.name

    def remove(self, name: str) -> None:
        if name not in self._plugins:
            raise OptionError(Message("No plugin is named {name!r}", name=name))
        self.manager.unregister(name=name)
        self._plugins = {other: plugin for other, plugin in self._plugins.items() if other != name}
        self.hook_failures.forget(name)
        self._publish()

    def _publish(self) -> None:
        """Our plugins for other Länder are left out of each call, and so stay unloaded."""
        plugins = self._plugins
        vendors = [name for name, each in plugins.items() if each.info.origin in VENDORS]

        def other_laender(land: str | None) -> list[str]:
            return [name for name, each in plugins.items() if each.laender and land not in each.laender]

        self.hooks = Hooks(self.manager, other_laender)
        self.hooks_of_rules = Hooks(self.manager, lambda land: [*other_laender(land), *vendors])
        self.plugins = tuple(each.info for each in plugins.values())
        self.load_failures = tuple(each.failure for each in plugins.values() if each.failure)

    def _name_of(self, instance: object) -> str | None:
        names = (name for name, plugin in self._plugins.items() if plugin.instance == instance)
        return None if instance is None else next(names, None)

    def _load(self, candidate: Candidate) -> _Plugin:
        name, numbers = candidate.name, count(2)
        while candidate.origin != "built-in" and (name in self._reserved or name in self._plugins):
            name = f"{candidate.name}-{next(numbers)}"
        plugin = _Plugin(PluginInfo(name, candidate.origin, candidate.source, "blocked"), candidate.laender)
        if name in self._blocked:
            return plugin
        try:
            instance = candidate.load()
            instance = instance() if isinstance(instance, type) else instance
            return plugin._replace(info=plugin.info._replace(status="loaded"), instance=instance)
        except FAULTS as error:
            return _failed(plugin, error)

    def _register(self, plugin: _Plugin) -> _Plugin:
        """Give pluggy a module that holds the guards of the plugin's functions."""
        name, origin, _, status, *_ = plugin.info
        if status != "loaded":
            return plugin
        try:
            found = implementations(plugin.instance, name)
        except FAULTS as error:
            return _failed(plugin, error)
        # A scheme file's answers are checked like a vendor's, but the code behind them is ours.
        limit = TimeLimit(self._timeout) if self._timeout and origin in VENDORS else None
        guarded = ModuleType(name)
        for number, (hook, implementation) in enumerate(found):
            guard = Guard(name, hook, self.hook_failures, limit, built_in=origin == "built-in")
            options: dict[str, Any] = {**implementation.opts, "specname": hook}
            setattr(guarded, f"{hook}_{number:03}", hooks.hookimpl(guard.around(implementation), **options))
        self.manager.register(guarded, name)
        return plugin._replace(info=plugin.info._replace(hooks=tuple(dict(found))))


def new_manager() -> pluggy.PluginManager:
    manager = pluggy.PluginManager(hooks.PROJECT)
    manager.add_hookspecs(hooks)
    return manager


def implementations(plugin: object, name: str) -> list[tuple[str, pluggy.HookImpl]]:
    """Each function of a plugin, with its hook. Raises if a host could not use one of them."""
    manager = new_manager()
    manager.register(plugin, name)
    callers = manager.get_hookcallers(plugin) or ()
    found = [(caller.name, each) for caller in callers for each in caller.get_hookimpls()]
    for hook, implementation in found:
        if not hasattr(hooks, hook) and not implementation.optionalhook:
            raise LookupError(f"there is no hook named {hook}")
        if implementation.hookwrapper:
            raise TypeError(f"{hook} uses hookwrapper=True; use wrapper=True")
        if iscoroutinefunction(implementation.function):
            raise TypeError(f"{hook} is async, but hooks are plain functions")
    if not found:
        raise LookupError("it has no function marked with @hookimpl")
    return found


def _failed(plugin: _Plugin, error: BaseException) -> _Plugin:
    info = plugin.info._replace(status="failed", error=describe(error))
    return plugin._replace(info=info, failure=failed_to_load(info.name, error))
