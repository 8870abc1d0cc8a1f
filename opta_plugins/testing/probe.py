"""Call one plugin's hooks and judge its raw answers, which a host would repair or skip."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from hostspecs import CallName, hooks

from ..plugins.builtin import built_in
from ..plugins.calls import Arguments, Hook, finish, start
from ..plugins.failures import FAULTS, describe
from ..plugins.registry import Registry, installed, offer

_ALL_ARE_ASKED = ("check", "lexicon", "voices")
_PLUGIN_NAME = "plugin under test"
_THREADS = (
    "Hooks are called from several threads. Open a connection for each call or thread, "
    "or share one that allows it under a lock"
)


class Probe:
    """A plugin, loaded as a host loads it, and the breaches found so far. ``hooks`` lack their prefix."""

    def __init__(self, plugin: object) -> None:
        self._breaches: dict[tuple[str, str], str] = {}
        self._counts: Counter[tuple[str, str]] = Counter()
        self._worked: list[tuple[str, Arguments, str]] = []
        self.answered: set[str] = set()
        self.hooks: set[str] = set()
        offered = offer(plugin, "host")
        self.name = plugin if isinstance(plugin, str) else offered.name
        if isinstance(plugin, str):
            if not (found := [each for each in installed() if each.name == plugin]):
                fix = 'Declare it under [project.entry-points.opta] and run "pip install -e ." again'
                self.breach("loading", "no installed package has an entry point of this name", fix)
                return
            offered = found[0]
        try:
            loaded = offered.load()
            self.plugin = loaded() if isinstance(loaded, type) else loaded
        except FAULTS as error:
            self.breach("loading", describe(error), "It must import, and a class must need no arguments")
            return
        self._alone = Registry([offer(self.plugin, "host", _PLUGIN_NAME)])
        self._ours = Registry(built_in())
        info = self._alone.plugins[0]
        if info.error:
            self.breach("loading", info.error, "Mark each hook with @hookimpl, and name only its arguments")
            return
        self.hooks = {name.removeprefix("opta_") for name in info.hooks if hasattr(hooks, name)}
        for name in dir(hooks):
            if name.startswith("opta_") and hasattr(self.plugin, name) and name not in info.hooks:
                self.breach(name, "is never called", "Mark it with @hookimpl")

    def breach(self, where: str, what: str, fix: str) -> None:
        """Note a breach. Of those with the same fix, the first stands for all."""
        self._breaches.setdefault((where, fix), what)
        self._counts[where, fix] += 1

    def report(self) -> str:
        """All breaches, or nothing."""
        lines = []
        for (where, fix), what in self._breaches.items():
            more = self._counts[where, fix] - 1
            lines.append(f"- {where}: {what}{f' (and {more} more)' if more else ''}\n  Fix: {fix}.")
        return "\n".join([f"The plugin {self.name} breaks the contract:", *lines]) if lines else ""

    def ask(self, name: str, arguments: Arguments, case: str, foreign: bool = False) -> Any:
        """The raw answer if a host would take it, or else None. ``foreign`` cases allow only None."""
        if name not in self.hooks:
            return None
        hook: Hook[Any] = getattr(self._alone, name)
        other_land = "Test the Land first and return None for others, or add the Land to laender"
        taken = None
        try:
            for given in self._answers(name, hook, arguments):
                if foreign:
                    self.breach(hook.name, f"answered {given!r:.100} for {case}", other_land)
                    continue
                self.answered.add(name)
                if self._is_sound(hook, given, arguments, case) and taken is None:
                    taken = given
        except hook.refusal as error:
            if foreign:
                self.breach(hook.name, f"raised {describe(error)} for {case}", other_land)
            else:
                self.answered.add(name)
        except FAULTS as error:
            fix = "Return None for what you do not know. Blocks may hold anything, and opta may be None"
            self.breach(hook.name, f"raised {describe(error)}{_line(error)} for {case}", fix)
            return taken
        if not foreign:
            self._worked.append((name, arguments, case))
        return taken

    def ask_again_elsewhere(self) -> None:
        """Repeat in another thread each call that worked in this one, which made the plugin."""
        with ThreadPoolExecutor(1) as thread:
            thread.submit(self._repeat).result()

    def _repeat(self) -> None:
        for name, arguments, case in self._worked:
            hook: Hook[Any] = getattr(self._alone, name)
            try:
                list(self._answers(name, hook, arguments))
            except hook.refusal:
                continue
            except FAULTS as error:
                what = f"raised {describe(error)}{_line(error)} in another thread for {case}"
                self.breach(hook.name, what, _THREADS)

    def _answers(self, name: str, hook: Hook[Any], arguments: Arguments) -> Iterator[Any]:
        for _, call in hook.plain:
            if (given := call(*arguments)) is not None:
                yield given
        for _, call in hook.wrappers:
            yield from self._changes(name, call, arguments)

    def _changes(self, name: str, call: Callable[..., Any], arguments: Arguments) -> Iterator[Any]:
        """What a wrapper makes of our own plugins' answer, where that differs."""
        ours: Hook[Any] = getattr(self._ours, name)
        wrapper = start(call(*arguments))
        if name in _ALL_ARE_ASKED:
            answers = ours.all(arguments, [])
            yield from (each for each in finish(wrapper, list(answers)) or () if each not in answers)
            return
        answer, refusal = None, None
        try:
            answer = ours.first(arguments, [])[0]
        except ours.refusal as error:
            refusal = error
        try:
            given = finish(wrapper, answer, refusal)
        except ours.refusal as error:
            if error is refusal:
                return
            raise
        if given is not None and given != answer:
            yield given

    def _is_sound(self, hook: Hook[Any], given: Any, arguments: Arguments, case: str) -> bool:
        try:
            accepted = hook.accept(given, arguments)
        except FAULTS as error:
            fix = "Give an answer of that kind, or None"
            if hook.name == "opta_display" and isinstance(given, str):
                fix = "Return None where the label does not fit. In ASCII an umlaut takes two cells"
            self.breach(hook.name, f"{error} for {case}", fix)
            return False
        for what, fix in _flaws(hook.name, given, accepted):
            self.breach(hook.name, f"{what} for {case}", fix)
        return True


def _flaws(hook: str, given: Any, accepted: Any) -> Iterator[tuple[str, str]]:
    """What is wrong with an answer that a host would take."""
    if hook == "opta_speech" and (sign := _unsayable(given, str.isalpha)):
        fix = "Write numbers as words, and use only letters, blanks and commas"
        yield f"has {sign!r} in the spoken form {given!r}", fix
    if not isinstance(given, CallName):
        return
    if given != accepted:
        yield f"answered {given!r:.100}", "Give parts, candidates and findings as tuples"
    if accepted.certainty != "certain" and not accepted.findings:
        yield f"called {accepted.text!r} {given.certainty}", "Add a Finding that says which part is unsure"
    if all(part.spoken == "" for part in accepted.parts):
        yield f"made all of {accepted.text!r} silent", "Leave spoken at None where a part is to be said"
    for part in accepted.parts:
        # Digits are welcome here: the host says them by the caller's options.
        if sign := _unsayable(part.spoken or "", str.isalnum):
            yield f"has {sign!r} in {part!r}", "Write symbols as words: the host drops them"


def _unsayable(words: str, is_said: Callable[[str], bool]) -> str:
    return next((sign for sign in words if not (is_said(sign) or sign in " ,")), "")


def _line(error: BaseException) -> str:
    trace = error.__traceback__
    while trace and trace.tb_next:
        trace = trace.tb_next
    return f" at {trace.tb_frame.f_code.co_filename}:{trace.tb_lineno}" if trace else ""
