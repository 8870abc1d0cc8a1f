"""The guard around each function of a plugin. pluggy calls the guard, and the guard calls the function.

A guard checks the answer, limits the time and records a failure. A function that fails has no answer,
so pluggy goes on to the next plugin.
"""

from __future__ import annotations

from collections.abc import Callable, Generator, Iterator, Mapping
from contextvars import ContextVar
from functools import partial, wraps
from typing import Any, NamedTuple

import pluggy

from hostspecs import Finding

from .answers import REFUSALS, accepted
from .failures import FAULTS, Failures
from .time_limit import TimeLimit

Wrapper = Generator[None, Any, Any]

CURRENT_CALL: ContextVar[tuple[Mapping[str, Any], list[Finding]]] = ContextVar("current_call")
"""The arguments of the hook that is being called, and the list that receives its failures."""


class Answer(NamedTuple):
    """What a guarded function returns to pluggy, so that tracing and monitoring show who answered."""

    plugin: str
    value: Any


class Guard:
    """Guards one plugin's function for one hook.

    The answers of a ``built_in`` plugin are not checked, because the tests hold them to the contract.
    """

    def __init__(
        self, plugin: str, hook: str, failures: Failures, limit: TimeLimit | None, *, built_in: bool
    ) -> None:
        self._plugin = plugin
        self._hook = hook
        self._failures = failures
        self._limit = limit
        self._built_in = built_in
        self._refusals = REFUSALS.get(hook, ())

    def around(self, implementation: pluggy.HookImpl) -> Callable[..., Any]:
        """A function with the same arguments, for pluggy to call in place of the plugin's."""
        function = implementation.function

        def guarded(*args: Any, **kwargs: Any) -> Answer | None:
            try:
                if not self._built_in:
                    return self._checked(self._answer(partial(function, *args, **kwargs)))
                given = function(*args, **kwargs)
                return None if given is None else Answer(self._plugin, given)
            except self._refusals:
                raise
            except FAULTS as error:
                self._record(error)
                return None

        def guarded_wrapper(*args: Any, **kwargs: Any) -> Wrapper:
            return (yield from self._wrapping(partial(function, *args, **kwargs)))

        return wraps(function)(guarded_wrapper if implementation.wrapper else guarded)

    def _wrapping(self, function: Callable[[], Any]) -> Wrapper:
        """Each half of a wrapper has the time limit. If either fails, the other plugins' result stands."""
        try:
            wrapper = self._timed(lambda: _first_half(function()))
        except self._refusals:
            raise
        except FAULTS as error:
            self._record(error)
            return (yield)
        try:
            result = yield
        except self._refusals as refusal:
            if (answer := self._changed(wrapper, partial(wrapper.throw, refusal), None)) is None:
                raise
            return answer
        values = [each.value for each in result] if isinstance(result, list) else result and result.value
        changed = self._changed(wrapper, partial(wrapper.send, values), result)
        return result if changed is None else changed

    def _changed(self, wrapper: Wrapper, resume: Callable[[], None], result: Any) -> Any:
        """The wrapper's own answer, or list of answers. None if it leaves the ``result`` as it is."""
        try:
            given = self._answer(partial(_second_half, wrapper, resume))
            if given is None:
                return None
            if isinstance(result, list):
                return [answer for answer in map(self._checked, given) if answer]
            return None if result and given is result.value else self._checked(given)
        except self._refusals:
            raise
        except FAULTS as error:
            self._record(error)
            return None

    def _answer(self, call: Callable[[], Any]) -> Any:
        given = self._timed(lambda: whole_answer(call()))
        self._failures.worked(self._plugin, self._hook)
        return given

    def _timed(self, call: Callable[[], Any]) -> Any:
        return self._limit.run(call) if self._limit else call()

    def _checked(self, given: Any) -> Answer | None:
        if given is None:
            return None
        return Answer(self._plugin, accepted(self._hook, given, CURRENT_CALL.get(({}, []))[0]))

    def _record(self, error: BaseException) -> None:
        CURRENT_CALL.get(({}, []))[1].append(self._failures.add(self._plugin, self._hook, error))


def whole_answer(given: Any) -> Any:
    """A generator does its work when it is read. An empty string, as in a database's cell, is no answer."""
    if isinstance(given, Iterator):
        return list(given)
    return None if isinstance(given, str) and not given.strip() else given


def _first_half(wrapper: Wrapper) -> Wrapper:
    for _ in wrapper:
        return wrapper
    raise RuntimeError("a wrapper must yield before it returns")


def _second_half(wrapper: Wrapper, resume: Callable[[], None]) -> Any:
    try:
        resume()
    except StopIteration as end:
        return end.value
    wrapper.close()
    raise RuntimeError("a wrapper yields only once")
