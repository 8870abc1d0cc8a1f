"""Find the installed plugins."""

from __future__ import annotations

import os
import sys
from importlib.machinery import PathFinder
from pathlib import Path
from typing import TYPE_CHECKING

from hostspecs.hooks import PROJECT

if TYPE_CHECKING:
    from importlib.metadata import EntryPoint


def entry_points() -> list[EntryPoint]:
    """The entry points of our group, by name. One package's broken metadata does not hide the others."""
    if not _may_have_plugins():
        return []
    from importlib.metadata import distributions

    found: dict[tuple[str, str], EntryPoint] = {}
    for distribution in distributions():
        try:
            offered = distribution.entry_points.select(group=PROJECT)
        except (OSError, TypeError, ValueError):
            continue
        for point in offered:
            found.setdefault((point.name, point.value), point)
    return [found[key] for key in sorted(found)]


def _may_have_plugins() -> bool:
    """False only if there surely are none: importing importlib.metadata would be a fifth of our start-up."""
    if any(finder is not PathFinder and hasattr(finder, "find_distributions") for finder in _finders()):
        return True
    heading = f"[{PROJECT}]".encode()
    for folder in map(Path, sys.path):
        try:
            names = os.listdir(folder)  # noqa: PTH208
        except NotADirectoryError:
            return True
        except (OSError, ValueError):
            continue
        for name in names:
            if name.lower().endswith((".dist-info", "egg-info")) and _holds(folder / name, heading):
                return True
    return False


def _finders() -> list[object]:
    # The importlib_metadata backport adds a finder that searches sys.path, as PathFinder does.
    return [finder for finder in sys.meta_path if type(finder).__name__ != "MetadataPathFinder"]


def _holds(metadata: Path, heading: bytes) -> bool:
    try:
        return heading in (metadata / "entry_points.txt").read_bytes()
    except OSError:
        return False
