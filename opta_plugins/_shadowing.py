"""Name a program's module that hides one of the two top-level packages beside `opta_plugins`."""

import sys
from importlib.util import find_spec
from pathlib import Path


def shadowing(name: str) -> ImportError | None:
    """The error to raise, if importing the package of this name would not give the library's."""
    ours = Path(__file__).parent.parent / name / "__init__.py"
    spec = getattr(sys.modules[name], "__spec__", None) if name in sys.modules else find_spec(name)
    # A bundled program may have no files to compare.
    if spec is None or spec.origin is None or not ours.exists():
        return None
    found = Path(spec.origin)
    if found.resolve() == ours.resolve():
        return None
    in_the_way = found.parent if spec.submodule_search_locations else found
    return ImportError(
        f"{in_the_way} hides the package {name!r}, which is part of opta-plugins. "
        f"Rename it, for example to my_{in_the_way.name}, and change your program's imports of it.",
        name=name,
        path=str(in_the_way),
    )
