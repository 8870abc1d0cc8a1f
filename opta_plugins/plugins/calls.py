"""Call a hook's implementations one by one.

pluggy validates and orders them. Its own call loop stops at the first exception, so we walk its list ourselves.
"""

from __future__ import annotations

from collections.abc import Callable, Generator, Sequence
from operator import itemgetter
from typing import Any, Generic, TypeVar

import pluggy

from hostspecs import Finding, Message

Answer = TypeVar("Answer")
Arguments = tuple[Any, ...]

# A plugin that calls sys.exit() must not end the host. Ctrl-C still does.
FAULTS = (Exception, SystemExit)


def describe(error: BaseException) -> str:
    """An exception in one short, printable line."""
    try:
        text = f"{type(error).__name__}: {error}"
    except FAULTS:
        text = type(error).__name__
    return "".join(letter if letter.isprintable() else " " for letter in text[:300])


def logged(message: Message, error: BaseException) -> Finding:
    """Log a plugin's failure with its traceback, and return the finding for it."""
    import logging

    logger = logging.getLogger("opta_plugins")
    if not logger.handlers:
        logger.addHandler(logging.NullHandler())
    logger.error("%s", message, exc_info=error)
    return Finding("plugin-failed", "warning", message)


class Hook(Generic[Answer]):
    """One hook, with ``accept`` to validate each answer that is not None.

    An exception of the class ``refusal`` is a plugin's considered answer, and reaches the caller.
    """

    def __init__(
        self,
        caller: pluggy.HookCaller,
        accept: Callable[[Any, Arguments], Answer],
        refusal: tuple[type[Exception], ...] = (),
    ) -> None:
        assert caller.spec is not None
        self._name = caller.name
        self._accept = accept
        self._refusal = refusal
        ordered = [(each, _bind(each, caller.spec.argnames)) for each in reversed(caller.get_hookimpls())]
        self._plain = tuple((each.plugin_name, call) for each, call in ordered if not each.wrapper)
        self._wrappers = tuple((each.plugin_name, call) for each, call in ordered if each.wrapper)
        self.implemented = bool(ordered)

    def first(self, arguments: Arguments, failures: list[Finding]) -> tuple[Answer | None, str]:
        """The first good answer and its plugin's name. Failures are added to the list."""
        started = self._start(arguments, failures) if self._wrappers else None
        answer, source = None, ""
        for plugin, call in self._plain:
            try:
                if (given := call(*arguments)) is not None:
                    answer, source = self._accept(given, arguments), plugin
                    break
            except self._refusal:
                raise
            except FAULTS as error:
                failures.append(self._failed(plugin, error))
        while started:
            plugin, wrapper = started.pop()
            try:
                if (given := _finish(wrapper, answer)) is not answer and given is not None:
                    answer, source = self._accept(given, arguments), plugin
            except FAULTS as error:
                failures.append(self._failed(plugin, error))
        return answer, source

    def all(self, arguments: Arguments, failures: list[Finding]) -> list[Answer]:
        """Every good answer, in the plugins' order. Failures are added to the list."""
        started = self._start(arguments, failures) if self._wrappers else None
        answers = []
        for plugin, call in self._plain:
            try:
                if (given := call(*arguments)) is not None:
                    answers.append(self._accept(given, arguments))
            except FAULTS as error:
                failures.append(self._failed(plugin, error))
        while started:
            plugin, wrapper = started.pop()
            try:
                answers = [self._accept(given, arguments) for given in _finish(wrapper, list(answers))]
            except FAULTS as error:
                failures.append(self._failed(plugin, error))
        return answers

    def _start(self, arguments: Arguments, failures: list[Finding]) -> list[tuple[str, Any]]:
        started = []
        for plugin, call in self._wrappers:
            try:
                wrapper = call(*arguments)
                next(wrapper)
                started.append((plugin, wrapper))
            except FAULTS as error:
                failures.append(self._failed(plugin, error))
        return started

    def _failed(self, plugin: str, error: BaseException) -> Finding:
        message = Message(
            "The plugin {plugin} failed in {hook} and was skipped: {reason}",
            plugin=plugin,
            hook=self._name,
            reason=describe(error),
        )
        return logged(message, error)


def _finish(wrapper: Generator[None, object, Any], result: object) -> Any:
    try:
        wrapper.send(result)
    except StopIteration as end:
        return end.value
    raise RuntimeError("a wrapper yields only once")


def _bind(implementation: pluggy.HookImpl, names: Sequence[str]) -> Callable[..., Any]:
    """Adapt an implementation, which may take any of the hook's arguments, to a call with all of them."""
    function: Callable[..., Any] = implementation.function
    if implementation.argnames == tuple(names):
        return function
    places = [names.index(name) for name in implementation.argnames]
    named = {name: names.index(name) for name in implementation.kwargnames if name in names}
    if named or not places:
        return lambda *given: function(
            *[given[place] for place in places], **{name: given[place] for name, place in named.items()}
        )
    pick = itemgetter(*places)
    if len(places) == 1:
        return lambda *given: function(pick(given))
    return lambda *given: function(*pick(given))
