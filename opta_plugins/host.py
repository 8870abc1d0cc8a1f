"""What a dispatch system holds: plugins, the directory and a cache."""

from __future__ import annotations

import os
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import cache, lru_cache, partial
from threading import Lock
from typing import TYPE_CHECKING, TypeVar

import pluggy

from hostspecs import Alarm, Audio, Finding, Message, Opta, OptaError, Options, Utterance, Voice
from hostspecs.files import FilePath
from hostspecs.options import Charset, OptionArguments
from hostspecs.utterances import DEFAULT_TIMEOUT
from speech.lexicon import Lexicon

from . import lazy
from .lookup.naming import check
from .lookup.resolver import Resolver
from .lookup.unit import Unit
from .plugins.builtin import built_in, user_scheme
from .plugins.discovery import candidate, installed
from .plugins.registry import PluginInfo, Registry

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from speech.announcement import Template
    from speech.voices.chain import Recording

    from .announcing.alarm_reading import Source
    from .announcing.announcer import Announcer
    from .directory import Directory
    from .directory.loading import DirectorySource
    from .labels import Label

CACHE_SIZE = 32_768

_Loaded = TypeVar("_Loaded")


class Host:
    """Names units with its plugins and its directory. It is safe to share between threads.

    >>> host = Host(zwo=True)
    >>> host.resolve("BWDRKSHA12/83RTW     2").spoken
    'Rotkreuz Schwäbisch Hall zwölf dreiundachtzig zwo'

    ``directory`` is a file, its rows as mappings, or a function that gives such rows.
    ``plugins`` are asked in their order, then the ``schemes`` files, then installed plugins (unless
    ``discover`` is false), then ours. Those named in ``blocked`` are not loaded. ``options`` are the
    defaults of every call. A faulty file raises `OptaError`, but a ``lenient`` host goes on without the
    faulty part and has it among its `findings`. A vendor's hook may take ``hook_timeout`` seconds.
    """

    def __init__(
        self,
        plugins: Iterable[object] = (),
        directory: DirectorySource | None = None,
        *,
        schemes: FilePath | Iterable[FilePath] = (),
        lexicons: FilePath | Iterable[FilePath] = (),
        layouts: FilePath | Iterable[FilePath] = (),
        lenient: bool = False,
        discover: bool = True,
        blocked: Collection[str] = (),
        directory_encoding: str | None = None,
        directory_sheet: str | None = None,
        cache_size: int = CACHE_SIZE,
        hook_timeout: float | None = None,
        **options: Unpack[OptionArguments],
    ) -> None:
        self._defaults = Options(**options)
        self._options = lru_cache(256)(partial(replace, self._defaults))
        self._lenient = lenient
        self._faults: list[Finding] = []
        given = plugins if isinstance(plugins, Iterable) else [plugins]
        candidates = [candidate(plugin, "host") for plugin in given]
        candidates += [*self._loaded(user_scheme, schemes), *(installed() if discover else ())]
        candidates += built_in(self._loaded(lambda file: lazy.read_layout(file), layouts))
        self._registry = Registry(
            candidates, [blocked] if isinstance(blocked, str) else blocked, hook_timeout
        )

        files = _files(lexicons)
        self._lexicon = lazy.load_lexicon(files, self._faults if lenient else None) if files else Lexicon()
        # Rows that can be read only once, such as those of a cursor, are kept for `reload`.
        self._directory = cache(partial(list, directory)) if isinstance(directory, Iterator) else directory
        self._directory_format = {"encoding": directory_encoding, "sheet": directory_sheet}
        self._directory_faults: list[Finding] = []
        self._cache_size = cache_size
        self._changing = Lock()
        self._follow_plugins(None)
        with self._tolerating(self._directory_faults):
            self.reload()

    def resolve(self, text: str, **options: Unpack[OptionArguments]) -> Unit:
        """The unit for an OPTA, a written call name, or an ISSI that the directory knows.

        Any other string raises `OptaError`.
        """
        resolver = self._resolver
        key = (text, *options.items()) if options else text
        unit = resolver.units.get(key)
        if unit is None:
            unit = resolver.resolve(text, self._options(**options) if options else self._defaults)
            if resolver.may_keep(unit):
                resolver.units.put(key, unit)
        return unit

    def find(self, text: str, limit: int = 10) -> list[Unit]:
        """The directory's units that the text may mean, the likeliest first.

        >>> host = Host(directory=[{"opta": "BYFW NU PFUHLHLF20 401", "id": 17}])
        >>> [unit.id for unit in host.find("40 pfhul")]
        ['17']
        """
        return self._resolver.search.find(text, limit)

    def labels(
        self,
        units: Iterable[Unit | str],
        width: int,
        lines: int = 1,
        charset: Charset = "unicode",
        *,
        strict: bool = True,
    ) -> list[Label]:
        """One label for each unit, with no two units alike. `LabelError` if the space is too small.

        Without ``strict`` each unit gets a label, and one that is cut or not unique has a finding.
        """
        resolved = [unit if isinstance(unit, Unit) else self.resolve(unit) for unit in units]
        return lazy.label_units(self._registry, resolved, lazy.Space(width, lines, charset), strict)

    def build(self, *, land: str, **description: str | int | None) -> Opta:
        """The OPTA of a unit by its Land's rule, or `BuildError`. The keywords are those of `Description`.

        >>> Host().build(land="BY", organisation="FW", region="NU", place="Pfuhl", type="HLF 20", ordinal=1)
        Opta('BYFW NU PFUHLHLF20 401  ')
        """
        return lazy.build(self._registry, {"land": land, **description})

    def read(self, text: str, **options: Unpack[OptionArguments]) -> Utterance:
        """Free alarm text as words, with the call names and OPTAs in it said by their rule."""
        return self._announcer(**options).read(text)

    def read_alarm(self, payload: Source) -> Alarm:
        """The alarm in a payload of any format that a plugin knows.

        >>> Host().read_alarm('{"title": "B 2", "address": "Birkenweg 4", "caller": "Mustermann"}').location
        'Birkenweg 4'

        Raises `NoAlarmError` for what calls nobody, and another `OptaError` if nothing can be read.
        """
        return self._announcer().read_alarm(payload)

    def announce(
        self,
        alarm: Alarm | Source,
        *,
        template: Template | None = None,
        repeat: bool = False,
        group: bool = False,
        **options: Unpack[OptionArguments],
    ) -> Utterance:
        """The announcement of an alarm, or of the one that `read_alarm` finds. No unit is ever left out."""
        return self._announcer(**options).announce(alarm, template, repeat, group)

    def status(
        self, name: str, status: int | str, *, variant: str = "digital", **options: Unpack[OptionArguments]
    ) -> Utterance:
        """The announcement that a unit has sent a status from 0 to 9, or its value on the air."""
        return self._announcer(**options).status(name, status, variant)

    def speak(
        self,
        utterance: Utterance,
        *,
        voices: Sequence[Voice] = (),
        gong: bool | Audio | FilePath = False,
        timeout: float = DEFAULT_TIMEOUT,
        rate: float = 1.0,
        hall: bool = True,
    ) -> Recording:
        """Record the words with the first voice that works: these ``voices``, then those of the plugins.

        ``rate`` is from 0.5 to 2 times the usual pace. Without ``hall``, a voice keeps its own tone.
        """
        offered, failures = self._plugin_voices()
        return self._announcer().speak(
            utterance, [*voices, *offered], failures, gong=gong, timeout=timeout, rate=rate, hall=hall
        )

    @property
    def units(self) -> tuple[Unit, ...]:
        """The directory's units, sorted by key."""
        return self._resolver.listed_units.get()

    @property
    def voices(self) -> tuple[Voice, ...]:
        """The voices that the plugins offer, in their order."""
        return tuple(self._plugin_voices()[0])

    @property
    def plugins(self) -> tuple[PluginInfo, ...]:
        """The plugins in the order in which they are asked, with those that are blocked or failed to load."""
        return self._registry.plugins

    @property
    def plugin_manager(self) -> pluggy.PluginManager:
        """The manager that calls the hooks, for pluggy's tracing and monitoring."""
        return self._registry.manager

    @property
    def findings(self) -> tuple[Finding, ...]:
        """What went wrong, short of an error, while plugins and files were loaded."""
        directory = self._resolver.directory
        own = directory.findings if directory else self._directory_faults
        return (*self._registry.load_failures, *self._lexicon_failures, *self._faults, *own)

    @property
    def failures(self) -> tuple[Finding, ...]:
        """The hooks that failed within the last minute, or have not worked since they failed."""
        return tuple(self._registry.hook_failures.current())

    def register(self, plugin: object) -> str:
        """Add a plugin in front of the others, and give its name. A failure is among the `findings`."""
        with self._changing:
            name = self._registry.add(candidate(plugin, "host"))
            self._follow_plugins(self._resolver.directory)
        return name

    def unregister(self, name: str) -> None:
        """Take out the plugin that `plugins` lists under this name, or raise `OptionError`."""
        with self._changing:
            self._registry.remove(name)
            self._follow_plugins(self._resolver.directory)

    def reload(self) -> None:
        """Read the directory again. If that raises `OptaError`, the old one stays in use."""
        with self._changing:
            directory = self._resolver.directory
            if self._directory is not None:
                directory = lazy.load_directory(
                    self._directory,
                    lambda text: lazy.read(text, lambda opta: check(self._registry.hooks, opta, [])),
                    lenient=self._lenient,
                    replacing=directory,
                    **self._directory_format,
                )
            self._use(directory)

    def clear_cache(self) -> None:
        """Forget all results, for instance after a plugin's own data has changed."""
        with self._changing:
            self._use(self._resolver.directory)

    @contextmanager
    def _tolerating(self, faults: list[Finding]) -> Iterator[None]:
        try:
            yield
        except OptaError as error:
            if not self._lenient:
                raise
            message = Message("A file is left out. {reason}", reason=error.message)
            faults.append(Finding(error.code, "warning", message))

    def _loaded(
        self, load: Callable[[FilePath], _Loaded], files: FilePath | Iterable[FilePath]
    ) -> list[_Loaded]:
        loaded = []
        for file in _files(files):
            with self._tolerating(self._faults):
                loaded.append(load(file))
        return loaded

    def _announcer(self, **options: Unpack[OptionArguments]) -> Announcer:
        return lazy.Announcer(self._resolver, self._options(**options), partial(self.resolve, **options))

    def _follow_plugins(self, directory: Directory | None) -> None:
        """Start afresh with all that depends on which plugins there are."""
        failures: list[Finding] = []
        answers = self._registry.hooks.all("opta_lexicon", failures, None)
        entries = {written: words for answer in reversed(answers) for written, words in answer.items()}
        self._lexicon, self._lexicon_failures = self._lexicon.with_entries(entries), failures
        self._voices: list[Voice] | None = None
        self._use(directory)

    def _use(self, directory: Directory | None) -> None:
        self._resolver = Resolver(self._registry, self._lexicon, directory, self._defaults, self._cache_size)

    def _plugin_voices(self) -> tuple[list[Voice], list[Finding]]:
        """The plugins are asked until all of them have answered once."""
        failures: list[Finding] = []
        voices, plugins = self._voices, self._registry.plugins
        if voices is None:
            voices = [
                voice
                for offered in self._registry.hooks.all("opta_voices", failures, None)
                for voice in offered
            ]
            if not failures and plugins is self._registry.plugins:
                self._voices = voices
        return voices, failures


def resolver_of(host: Host) -> Resolver:
    """The resolver that a host uses now, for our work on lists and requests. It is not public."""
    return host._resolver


def _files(files: FilePath | Iterable[FilePath]) -> list[FilePath]:
    return [files] if isinstance(files, str | os.PathLike) else list(files)


_shared = cache(Host)


def resolve(text: str, **options: Unpack[OptionArguments]) -> Unit:
    """`Host.resolve` on a shared host with the installed and built-in plugins.

    >>> resolve("FL Pfuhl 40/1", band="2m").spoken
    'Florentine Pfuhl vierzig eins'
    """
    return _shared().resolve(text, **options)
