"""Call names that a TOML file describes. docs/schemes.md has the format.

Every start imports this module and `bundled`. All others wait until a scheme is needed.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from hostspecs.files import FilePath

    from .plugin import UserScheme

__all__ = ["load_scheme"]


def load_scheme(path: FilePath) -> UserScheme:
    """The plugin for a scheme file. A faulty file raises `SchemeError`, with the key or the line."""
    from .loading import read_scheme
    from .plugin import UserScheme

    return UserScheme(read_scheme(path))
