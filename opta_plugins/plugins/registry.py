"""One host's plugins, in their order, and the hooks that call them."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator
from inspect import iscoroutinefunction
from types import ModuleType
from typing import Literal, NamedTuple

import pluggy

from hostspecs import BuildError, Finding, NoAlarmError, hooks

from . import answers
from .calls import Hook
from .discovery import declared
from .failures import FAULTS, describe, failed_to_load
from .time_limit import TimeLimit, require_seconds

Origin = Literal["host", "installed", "scheme", "built-in"]
Status = Literal["loaded", "blocked", "failed"]

# What `Unit.plugin` says where no plugin gave the name.
_NO_PLUGINS = {"directory", "written", "none"}


class PluginInfo(NamedTuple):
    """A plugin as `Host.plugins` lists it. ``source`` is its package or file, ``error`` why it failed."""

    name: str
    origin: Origin
    source: str
    status: Status
    hooks: tuple[str, ...] = ()
    error: str | None = None


class Offer(NamedTuple):
    """A plugin that is yet to be loaded."""

    name: str
    origin: Origin
    source: str
    load: Callable[[], object]


def offer(plugin: object, origin: Origin, name: str = "", source: str = "") -> Offer:
    """Offer a module, a class or an instance, by default under its own name."""
    named = plugin if isinstance(plugin, ModuleType | type) else type(plugin)
    module = getattr(named, "__module__", named.__name__)
    return Offer(name or named.__name__, origin, source or module, lambda: plugin)


def installed() -> Iterator[Offer]:
    """Offer the plugins that packages declare."""
    for name, package, load in declared():
        yield Offer(name, "installed", package, load)


class Registry:
    """The hooks of a set of plugins. The first one offered is asked first. ``failures`` are those to load."""

    def __init__(
        self, offers: Iterable[Offer], blocked: Collection[str] = (), timeout: float | None = None
    ) -> None:
        require_seconds(timeout)
        self._manager = manager = pluggy.PluginManager(hooks.PROJECT)
        manager.add_hookspecs(hooks)
        self._failures: list[Finding] = []
        listed, loaded = self._load(offers, blocked)
        # pluggy asks the last one registered first.
        for name, plugin in reversed(loaded.items()):
            listed[name] = self._register(listed[name], plugin)
        self.plugins = tuple(listed.values())
        self.failures = tuple(self._failures)

        # A scheme file's answers are checked like a vendor's, but the code behind them is ours.
        foreign = {
            each.name: TimeLimit(timeout) if timeout and each.origin != "scheme" else None
            for each in self.plugins
            if each.origin != "built-in"
        }
        self.place = Hook(manager.hook.opta_place, answers.text, foreign=foreign)
        self.call_name = Hook(manager.hook.opta_call_name, answers.call_name, foreign=foreign)
        self.read_name = Hook(manager.hook.opta_read_name, answers.call_name, foreign=foreign)
        self.adapt = Hook(manager.hook.opta_adapt, answers.call_name, foreign=foreign)
        self.display = Hook(manager.hook.opta_display, answers.label, encodes=True, foreign=foreign)
        self.speech = Hook(manager.hook.opta_speech, answers.text, foreign=foreign)
        self.check = Hook(manager.hook.opta_check, answers.findings, foreign=foreign)
        self.build = Hook(manager.hook.opta_build, answers.address, refusal=(BuildError,), foreign=foreign)
        self.read_alarm = Hook(
            manager.hook.opta_read_alarm, answers.alarm, refusal=(NoAlarmError,), foreign=foreign
        )
        self.lexicon = Hook(manager.hook.opta_lexicon, answers.entries, foreign=foreign)
        self.voices = Hook(manager.hook.opta_voices, answers.voices, foreign=foreign)

    def current_failures(self) -> list[Finding]:
        hooks = [each for each in vars(self).values() if isinstance(each, Hook)]
        return [finding for hook in hooks for finding in hook.failures.current()]

    def _load(
        self, offers: Iterable[Offer], blocked: Collection[str]
    ) -> tuple[dict[str, PluginInfo], dict[str, object]]:
        """Every plugin's entry in the list, and the plugins that could be made, both by name."""
        listed: dict[str, PluginInfo] = {}
        loaded: dict[str, object] = {}
        for name, offered in _named(offers):
            info = PluginInfo(name, offered.origin, offered.source, "blocked")
            if name not in blocked:
                try:
                    plugin = offered.load()
                    plugin = plugin() if isinstance(plugin, type) else plugin
                    if plugin in loaded.values():
                        # A host may pass a module that is installed too, to have it asked earlier.
                        continue
                    loaded[name] = plugin
                except FAULTS as error:
                    info = self._failed(info, error)
            listed[name] = info
        return listed, loaded

    def _register(self, info: PluginInfo, plugin: object) -> PluginInfo:
        try:
            self._manager.register(plugin, info.name)
            return info._replace(status="loaded", hooks=self._hooks_of(info.name))
        except FAULTS as error:
            if self._manager.has_plugin(info.name):
                self._manager.unregister(name=info.name)
            return self._failed(info, error)

    def _failed(self, info: PluginInfo, error: BaseException) -> PluginInfo:
        self._failures.append(failed_to_load(info.name, error))
        return info._replace(status="failed", error=describe(error))

    def _hooks_of(self, name: str) -> tuple[str, ...]:
        found = []
        for caller in vars(self._manager.hook).values():
            for implementation in caller.get_hookimpls():
                if implementation.plugin_name != name:
                    continue
                if not caller.has_spec() and not implementation.optionalhook:
                    raise LookupError(f"there is no hook named {caller.name}")
                if implementation.hookwrapper:
                    raise TypeError(f"{caller.name} uses hookwrapper=True; use wrapper=True")
                if iscoroutinefunction(implementation.function):
                    raise TypeError(f"{caller.name} is async, but hooks are plain functions")
                found.append(caller.name)
        if not found:
            raise LookupError("it has no function marked with @hookimpl")
        return tuple(dict.fromkeys(found))


def _named(offers: Iterable[Offer]) -> list[tuple[str, Offer]]:
    """Give each plugin a name of its own. Ours keep theirs, so that they can always be blocked by it."""
    listed = list(offers)
    taken = {each.name for each in listed if each.origin == "built-in"} | _NO_PLUGINS
    named = []
    for each in listed:
        name, count = each.name, 1
        while each.origin != "built-in" and name in taken:
            count += 1
            name = f"{each.name}-{count}"
        taken.add(name)
        named.append((name, each))
    return named
