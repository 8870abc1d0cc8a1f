import os

import pytest
from hypothesis import HealthCheck, settings

from opta_plugins import Host, hookimpl

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def english(monkeypatch):
    """Messages follow the locale, and the tests expect the English ones."""
    monkeypatch.setenv("LANGUAGE", "en")


@pytest.fixture(scope="session")
def host():
    """A host with the built-in plugins alone."""
    return Host(discover=False)


@pytest.fixture
def host_with(tmp_path):
    """Make a host whose directory has these lines."""

    def make(*lines, **settings):
        path = tmp_path / "directory.csv"
        path.write_text("\n".join(lines), encoding="utf-8")
        return Host(directory=path, discover=False, **settings)

    return make


@pytest.fixture
def snapshot(request):
    """Compare text with a file in snapshots/ beside the test. UPDATE_SNAPSHOTS=1 rewrites it."""

    def compare(name, text):
        path = request.path.with_name("snapshots") / name
        if os.environ.get("UPDATE_SNAPSHOTS"):
            path.write_text(text, encoding="utf-8")
        assert text == path.read_text(encoding="utf-8")

    return compare


@pytest.fixture
def plugin():
    """Make a plugin with this name from functions. ``marks`` are the options of hookimpl."""

    def make(name="Acme", marks=None, **hooks):
        marked = {hook: staticmethod(hookimpl(function, **marks or {})) for hook, function in hooks.items()}
        return type(name, (), marked)

    return make
