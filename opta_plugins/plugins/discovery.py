"""Find the installed plugins."""

from __future__ import annotations

import re
import sys
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from importlib.metadata import Distribution, EntryPoint, distributions, entry_points
from typing import NamedTuple, NoReturn

from hostspecs.hooks import PROJECT


class Declared(NamedTuple):
    """A plugin that a package declares. ``package`` is that package's name and version."""

    name: str
    package: str
    load: Callable[[], object]


def declared() -> list[Declared]:
    """The entry points of our group, by name."""
    try:
        found = list(map(_declared, entry_points(group=PROJECT)))
    except Exception:
        # One malformed entry_points.txt, in any package, makes importlib.metadata give none at all.
        found = list(_package_by_package())
    return sorted(found, key=lambda each: (each.name, each.package))


def _declared(point: EntryPoint) -> Declared:
    return Declared(point.name, _package(point.dist) or point.value, point.load)


def _package_by_package() -> Iterator[Declared]:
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
                yield Declared(name, package, partial(_unreadable, error))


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
