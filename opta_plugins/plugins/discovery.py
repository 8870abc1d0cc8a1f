"""The plugins that a host may load: those that it is given, and the installed ones."""

from __future__ import annotations

import re
import sys
from collections.abc import Callable, Collection, Iterator
from contextlib import suppress
from functools import partial
from importlib.metadata import Distribution, EntryPoint, distributions, entry_points
from types import ModuleType
from typing import Literal, NamedTuple, NoReturn

from hostspecs.hooks import PROJECT

Origin = Literal["host", "installed", "scheme", "built-in"]


class Candidate(NamedTuple):
    """A plugin that is yet to be loaded. If it has ``laender``, it is asked only about their units."""

    name: str
    origin: Origin
    source: str
    load: Callable[[], object]
    laender: Collection[str] = ()


def candidate(plugin: object, origin: Origin, name: str = "", source: str = "") -> Candidate:
    """A module, a class or an instance, by default under the name that it has in Python."""
    named = plugin if isinstance(plugin, ModuleType | type) else type(plugin)
    module = getattr(named, "__module__", named.__name__)
    return Candidate(name or named.__name__, origin, source or module, lambda: plugin)


def installed() -> list[Candidate]:
    """The entry points of our group, by name."""
    try:
        found = list(map(_declared, entry_points(group=PROJECT)))
    except Exception:
        # One malformed entry_points.txt, in any package, makes importlib.metadata give none at all.
        found = list(_package_by_package())
    return sorted(found, key=lambda each: (each.name, each.source))


def _declared(point: EntryPoint) -> Candidate:
    return Candidate(point.name, "installed", _package(point.dist) or point.value, point.load)


def _package_by_package() -> Iterator[Candidate]:
    seen = set()
    for distribution in distributions(path=[entry for entry in sys.path if isinstance(entry, str)]):
        package = _package(distribution) or "unknown"
        name = package.split(" ")[0]
        # Of a package that is on the path twice, the first counts. Names are compared as PEP 503 has it.
        key = re.sub(r"[-_.]+", "-", name).lower()
        if key in seen and package != "unknown":
            continue
        seen.add(key)
        try:
            yield from map(_declared, distribution.entry_points.select(group=PROJECT))
        except Exception as error:
            if _names_our_group(distribution):
                yield Candidate(name, "installed", package, partial(_unreadable, error))


def _package(distribution: Distribution | None) -> str | None:
    with suppress(Exception):
        if distribution and "Name" in (fields := distribution.metadata) and "Version" in fields:
            return f"{fields['Name']} {fields['Version']}"
    return None


def _names_our_group(distribution: Distribution) -> bool:
    try:
        return f"[{PROJECT}]" in (distribution.read_text("entry_points.txt") or "")
    except UnicodeDecodeError as error:
        return f"[{PROJECT}]".encode() in error.object
    except OSError:
        return False


def _unreadable(cause: Exception) -> NoReturn:
    raise ValueError("the package's entry_points.txt is malformed") from cause
