import sys

import pytest


@pytest.fixture
def install(tmp_path, monkeypatch):
    """Install a package of one module and one entry point as pip does, into a folder on the path."""
    modules = []

    def write(name, source, *, target="", entry_points=None, version="1.0", site="site"):
        module = f"acme_{name}"
        modules.append(module)
        metadata = tmp_path / site / f"{module}-{version}.dist-info"
        metadata.mkdir(parents=True)
        (metadata / "METADATA").write_text(f"Metadata-Version: 2.1\nName: acme-{name}\nVersion: {version}\n")
        (metadata / "entry_points.txt").write_bytes(
            entry_points or f"[opta]\n{name} = {module}{target}\n".encode()
        )
        (metadata.parent / f"{module}.py").write_text(f"from opta_plugins import hookimpl\n{source}\n")
        monkeypatch.syspath_prepend(metadata.parent)
        return metadata

    yield write
    for module in modules:
        sys.modules.pop(module, None)
