"""import-linter holds the floors. It does not see a circle through a package's own __init__.py."""

import ast
from graphlib import TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

ROOT = Path(__file__).parent.parent
MODULES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
    for package in ("hostspecs", "speech", "opta_plugins")
    for path in (ROOT / package).rglob("*.py")
}


def imported_by(path):
    package = ".".join(path.parent.relative_to(ROOT).parts)
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (each.name for each in node.names)
        elif isinstance(node, ast.ImportFrom):
            source = resolve_name("." * node.level + (node.module or ""), package)
            for each in node.names:
                yield f"{source}.{each.name}" if f"{source}.{each.name}" in MODULES else source


def test_no_module_imports_itself_by_way_of_others():
    graph = {name: set(imported_by(path)) & set(MODULES) for name, path in MODULES.items()}
    # Its imports are for the type checker, and run only when a name is first used.
    graph["opta_plugins.lazy"] = set()
    assert "opta_plugins.lookup.unit" in graph["opta_plugins.lookup.resolver"]
    # This raises CycleError, which names the modules.
    assert len(list(TopologicalSorter(graph).static_order())) == len(MODULES)
