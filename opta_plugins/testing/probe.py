"""Call one plugin's hooks and judge its raw answers, which a host would repair or skip."""

from __future__ import annotations

import traceback
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from hostspecs import CallName, hooks

from ..plugins.answers import REFUSALS, accepted
from ..plugins.builtin import built_in
from ..plugins.discovery import candidate, installed
from ..plugins.failures import FAULTS, describe
from ..plugins.guard import whole_answer
from ..plugins.registry import Registry, implementations, new_manager

Arguments = tuple[Any, ...]

_PLUGIN_NAME = "plugin under test"
_THREADS = (
    "Hooks are called from several threads. Open a connection for each call or thread, "
    "or share one that allows it under a lock"
)


class Probe:
    """A plugin, loaded as a host loads it, and the failures found so far. ``hooks`` lack their prefix."""

    def __init__(self, plugin: object) -> None:
        self._failures: dict[tuple[str, str], str] = {}
        self._counts: Counter[tuple[str, str]] = Counter()
        self._worked: list[tuple[str, Arguments, str]] = []
        self.answered: set[str] = set()
        self.hooks: set[str] = set()
        offered = candidate(plugin, "host")
        self.name = plugin if isinstance(plugin, str) else offered.name
        if isinstance(plugin, str):
            if not (declared := [each for each in installed() if each.name == plugin]):
                fix = 'Declare it under [project.entry-points.opta] and run "pip install -e ." again'
                self.fail("loading", "no installed package has an entry point of this name", fix)
                return
            offered = declared[0]
        try:
            loaded = offered.load()
            self.plugin = loaded() if isinstance(loaded, type) else loaded
        except FAULTS as error:
            self.fail("loading", describe(error), "It must import, and a class must need no arguments")
            return
        try:
            found = implementations(self.plugin, _PLUGIN_NAME)
        except FAULTS as error:
            self.fail(
                "loading", describe(error), "Mark each hook with @hookimpl, and name only its arguments"
            )
            return
        self._manager = new_manager()
        self._manager.register(self.plugin, _PLUGIN_NAME)
        self._built_in = Registry(built_in())
        self._wrapped = {hook for hook, implementation in found if implementation.wrapper}
        self.hooks = {hook.removeprefix("opta_") for hook, _ in found if hasattr(hooks, hook)}
        for name in dir(hooks):
            if name.startswith("opta_") and hasattr(self.plugin, name) and name not in dict(found):
                self.fail(name, "is never called", "Mark it with @hookimpl")

    def fail(self, where: str, what: str, fix: str) -> None:
        """Note a failure. Of those with the same fix, the report shows the first and counts the others."""
        self._failures.setdefault((where, fix), what)
        self._counts[where, fix] += 1

    def report(self) -> str:
        """All failures, or nothing."""
        lines = []
        for (where, fix), what in self._failures.items():
            more = self._counts[where, fix] - 1
            lines.append(f"- {where}: {what}{f' (and {more} more)' if more else ''}\n  Fix: {fix}.")
        return "\n".join([f"The plugin {self.name} breaks the contract:", *lines]) if lines else ""

    def ask(self, name: str, arguments: Arguments, case: str, foreign: bool = False) -> Any:
        """The raw answer if a host would take it, or else None. A ``foreign`` Land allows only None."""
        if name not in self.hooks:
            return None
        hook = f"opta_{name}"
        other_land = "Test the Land first and return None for others, or add the Land to laender"
        taken = None
        try:
            for given in self._answers(hook, arguments):
                if foreign:
                    self.fail(hook, f"answered {given!r:.100} for {case}", other_land)
                    continue
                self.answered.add(name)
                if self._is_valid(hook, given, arguments, case) and taken is None:
                    taken = given
        except REFUSALS.get(hook, ()) as error:
            if foreign:
                self.fail(hook, f"raised {describe(error)} for {case}", other_land)
            else:
                self.answered.add(name)
        except FAULTS as error:
            fix = "Return None for what you do not know. Blocks may hold anything, and opta may be None"
            self.fail(hook, f"raised {describe(error)}{_line(error)} for {case}", fix)
            return taken
        if not foreign:
            self._worked.append((name, arguments, case))
        return taken

    def repeat_in_another_thread(self) -> None:
        """Repeat each call that worked, from a thread other than the one that created the plugin."""
        with ThreadPoolExecutor(1) as thread:
            thread.submit(self._repeat).result()

    def _repeat(self) -> None:
        for name, arguments, case in self._worked:
            hook = f"opta_{name}"
            try:
                list(self._answers(hook, arguments))
            except REFUSALS.get(hook, ()):
                continue
            except FAULTS as error:
                what = f"raised {describe(error)}{_line(error)} in another thread for {case}"
                self.fail(hook, what, _THREADS)

    def _answers(self, hook: str, arguments: Arguments) -> list[Any]:
        """The plugin's answers. A wrapper gets those of the built-in plugins, which count only if changed."""
        caller, named = getattr(self._manager.hook, hook), self._named(hook, arguments)
        is_first = caller.spec.opts["firstresult"]
        inner: list[Any] = []
        refusal = None
        if hook in self._wrapped:
            subject = named.get("opta") or named.get("description")
            land = named.get("land") or (subject and subject.land)
            try:
                if is_first:
                    inner = [self._built_in.hooks.first(hook, [], land, **named).value]
                else:
                    inner = self._built_in.hooks.all(hook, [], land, **named)
            except REFUSALS.get(hook, ()) as error:
                inner, refusal = [error], error
        try:
            given = caller.call_extra([_answering(each) for each in reversed(inner)], named)
        except REFUSALS.get(hook, ()) as error:
            if error is refusal:
                return []
            raise
        answers = map(whole_answer, [given] if is_first else given or ())
        return [each for each in answers if each is not None and each not in inner]

    def _named(self, hook: str, arguments: Arguments) -> dict[str, Any]:
        return dict(zip(getattr(self._manager.hook, hook).spec.argnames, arguments, strict=True))

    def _is_valid(self, hook: str, given: Any, arguments: Arguments, case: str) -> bool:
        try:
            usual = accepted(hook, given, self._named(hook, arguments))
        except FAULTS as error:
            fix = "Give an answer of that kind, or None"
            if hook == "opta_display" and isinstance(given, str):
                fix = "Return None where the label does not fit. In ASCII an umlaut takes two cells"
            self.fail(hook, f"{error} for {case}", fix)
            return False
        for what, fix in _flaws(hook, given, usual):
            self.fail(hook, f"{what} for {case}", fix)
        return True


def _answering(answer: Any) -> Callable[[], Any]:
    """A function for pluggy that gives this answer, or raises this refusal."""

    def function() -> Any:
        if isinstance(answer, Exception):
            raise answer
        return answer

    return function


def _flaws(hook: str, given: Any, usual: Any) -> Iterator[tuple[str, str]]:
    """What is wrong with an answer that a host would take."""
    if hook == "opta_speech" and (sign := _unsayable(given, str.isalpha)):
        fix = "Write numbers as words, and use only letters, blanks and commas"
        yield f"has {sign!r} in the spoken form {given!r}", fix
    if not isinstance(given, CallName):
        return
    if given != usual:
        yield f"answered {given!r:.100}", "Give parts, candidates and findings as tuples"
    if usual.certainty != "certain" and not usual.findings:
        yield f"called {usual.text!r} {given.certainty}", "Add a Finding that says which part is unsure"
    if all(part.spoken == "" for part in usual.parts):
        yield f"made all of {usual.text!r} silent", "Leave spoken at None where a part is to be said"
    for part in usual.parts:
        # Digits are welcome here: the host says them by the caller's options.
        if sign := _unsayable(part.spoken or "", str.isalnum):
            yield f"has {sign!r} in {part!r}", "Write symbols as words: the host drops them"


def _unsayable(words: str, is_said: Callable[[str], bool]) -> str:
    return next((sign for sign in words if not (is_said(sign) or sign in " ,")), "")


def _line(error: BaseException) -> str:
    frames = traceback.extract_tb(error.__traceback__)
    return f" at {frames[-1].filename}:{frames[-1].lineno}" if frames else ""
