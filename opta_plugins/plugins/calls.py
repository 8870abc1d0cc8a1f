"""Call a hook's implementations one by one.

pluggy validates and orders them. Its own call loop stops at the first exception, so we walk its list.
"""

from __future__ import annotations

from collections.abc import Callable, Generator, Iterator, Mapping, Sequence
from functools import partial
from typing import Any, Generic, TypeVar

import pluggy

from hostspecs import Finding

from .failures import FAULTS, Failures
from .time_limit import TimeLimit

Answer = TypeVar("Answer")
Arguments = tuple[Any, ...]
Call = Callable[..., Any]
Wrapper = Generator[None, object, Any]


class Hook(Generic[Answer]):
    """One hook, with ``accept`` to validate each answer that is not None.

    ``foreign`` has the plugins that are not ours, each with its time limit or None. The answers of our
    own are taken as they are: the tests hold them to the contract.
    An exception of the class ``refusal`` is a plugin's considered answer, and reaches the caller.
    With ``encodes``, ``accept`` must not get its own result again, so wrappers see answers as given.
    """

    def __init__(
        self,
        caller: pluggy.HookCaller,
        accept: Callable[[Any, Arguments], Answer],
        refusal: tuple[type[Exception], ...] = (),
        *,
        foreign: Mapping[str, TimeLimit | None],
        encodes: bool = False,
    ) -> None:
        assert caller.spec is not None
        self.name = caller.name
        self.accept = accept
        self.refusal = refusal
        self.failures = Failures(caller.name)
        self._foreign = foreign
        self._encodes = encodes
        self.plain: list[tuple[str, Call]] = []
        self.wrappers: list[tuple[str, Call]] = []
        for implementation in reversed(caller.get_hookimpls()):
            plugin, call = implementation.plugin_name, _bind(implementation, caller.spec.argnames)
            if plugin in foreign:
                call = partial(self._foreign_wrapper if implementation.wrapper else self._ask, plugin, call)
            (self.wrappers if implementation.wrapper else self.plain).append((plugin, call))

    def first(self, arguments: Arguments, failures: list[Finding]) -> tuple[Answer | None, str]:
        """The first good answer and its plugin's name. Failures are added to the list."""
        if self.wrappers:
            return self._first_wrapped(arguments, failures)
        for plugin, call in self.plain:
            try:
                if (given := call(*arguments)) is not None:
                    return self.accept(given, arguments) if plugin in self._foreign else given, plugin
            except self.refusal:
                raise
            except FAULTS as error:
                failures.append(self.failures.add(plugin, error))
        return None, ""

    def _first_wrapped(self, arguments: Arguments, failures: list[Finding]) -> tuple[Answer | None, str]:
        started, refused = self._start(arguments, failures)
        answer, shown, source = None, None, ""
        steps: list[tuple[str, Any, bool]] = [(plugin, call, False) for plugin, call in self.plain]
        steps += [(plugin, wrapper, True) for plugin, wrapper in reversed(started)]
        for plugin, step, wraps in steps:
            if not wraps and (source or refused):
                continue
            try:
                given = finish(step, shown, refused) if wraps else step(*arguments)
                if given is not None and given is not shown:
                    answer, source, refused = self.accept(given, arguments), plugin, None
                    shown = given if self._encodes else answer
            except self.refusal as error:
                refused = error
            except FAULTS as error:
                failures.append(self.failures.add(plugin, error))
        if refused:
            raise refused
        return answer, source

    def all(self, arguments: Arguments, failures: list[Finding]) -> list[Answer]:
        """Every good answer, in the plugins' order. Failures are added to the list."""
        started = self._start(arguments, failures)[0]
        answers = []
        for plugin, call in self.plain:
            try:
                if (given := call(*arguments)) is not None:
                    answers.append(self.accept(given, arguments) if plugin in self._foreign else given)
            except FAULTS as error:
                failures.append(self.failures.add(plugin, error))
        for plugin, wrapper in reversed(started):
            try:
                if (changed := finish(wrapper, list(answers))) is not None:
                    answers = [self.accept(given, arguments) for given in changed]
            except FAULTS as error:
                failures.append(self.failures.add(plugin, error))
        return answers

    def _start(
        self, arguments: Arguments, failures: list[Finding]
    ) -> tuple[list[tuple[str, Any]], Exception | None]:
        """The wrappers that ran up to their yield, and the refusal of one that did not."""
        started: list[tuple[str, Any]] = []
        for plugin, call in self.wrappers:
            try:
                started.append((plugin, start(call(*arguments))))
            except self.refusal as refused:
                return started, refused
            except FAULTS as error:
                failures.append(self.failures.add(plugin, error))
        return started, None

    def _ask(self, plugin: str, call: Call, *arguments: object) -> Any:
        """Run code of a plugin that is not ours, within its time limit."""
        limit = self._foreign[plugin]
        given = limit.run(_whole_answer, call, arguments) if limit else _whole_answer(call, arguments)
        self.failures.worked(plugin)
        return given

    def _foreign_wrapper(self, plugin: str, call: Call, *arguments: object) -> Wrapper:
        """Stands in for the plugin's wrapper, so that each of its halves has the time limit."""
        wrapper, limit = call(*arguments), self._foreign[plugin]
        if limit:
            limit.run(start, wrapper)
        else:
            start(wrapper)
        try:
            result = yield
        except self.refusal as refusal:
            return self._ask(plugin, finish, wrapper, None, refusal)
        return self._ask(plugin, finish, wrapper, result)


def _whole_answer(call: Call, arguments: Arguments) -> Any:
    """A generator does its work when it is read. An empty string, as in a database's cell, is no answer."""
    given = call(*arguments)
    if isinstance(given, Iterator):
        return list(given)
    return None if isinstance(given, str) and not given.strip() else given


def start(wrapper: Wrapper) -> Wrapper:
    """Run a wrapper up to its yield."""
    try:
        next(wrapper)
    except StopIteration:
        raise RuntimeError("a wrapper must yield before it returns") from None
    return wrapper


def finish(wrapper: Wrapper, result: object, refusal: Exception | None = None) -> Any:
    """What a wrapper returns when its yield gives the result, or raises the refusal."""
    try:
        if refusal:
            wrapper.throw(refusal)
        else:
            wrapper.send(result)
    except StopIteration as end:
        return end.value
    wrapper.close()
    raise RuntimeError("a wrapper yields only once")


def _bind(implementation: pluggy.HookImpl, names: Sequence[str]) -> Call:
    """Adapt an implementation, which may take any of the hook's arguments, to a call with all of them."""
    function: Call = implementation.function
    if implementation.argnames == tuple(names):
        return function
    places = [names.index(name) for name in implementation.argnames]
    named = {name: names.index(name) for name in implementation.kwargnames if name in names}
    return lambda *given: function(
        *[given[place] for place in places], **{name: given[place] for name, place in named.items()}
    )
