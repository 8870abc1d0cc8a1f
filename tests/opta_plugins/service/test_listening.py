import asyncio
import runpy
import sys

import uvicorn

from opta_plugins.service import listening


def test_on_windows_uvicorn_takes_the_selector_loop(monkeypatch):
    with monkeypatch.context() as windows:
        windows.setattr(sys, "platform", "win32")
        options = runpy.run_path(listening.__file__)["SERVER_OPTIONS"]
        factory = uvicorn.Config(None, log_config=None, **options).get_loop_factory()
    assert factory is asyncio.SelectorEventLoop
