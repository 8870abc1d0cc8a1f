"""Make docs/page.png and docs/hall.png, the pictures of the page.

    pip install ".[station]" playwright
    python scripts/screenshot.py

It needs Chromium or Chrome on the PATH.
"""

import re
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Browser, sync_playwright

DOCS = Path(__file__).parent.parent / "docs"
BROWSERS = ("chromium", "chromium-browser", "google-chrome")
STATION = f"""format = 1
http.port = 0
own.units = "FL Pfuhl"
output.command = ['{sys.executable}', "-c", "pass"]
"""
FIRE = {
    "id": 2,
    "title": "B 3 Zimmerbrand",
    "address": "Hauptstr. 12a, Senden",
    "text": "1 Person im 2. OG, Zufahrt über den Hof",
    "priority": True,
}
ALARMS = (
    {"title": "THL 1 Baum auf Straße", "address": "Ringstraße 7, Pfuhl", "units": ["FL Pfuhl 40/1"]},
    FIRE | {"units": ["FL Senden 40/1", "FL Pfuhl 40/1", "FL Pfuhl 11/1"]},
    FIRE | {"units": ["FL Senden 30/1"]},
)


@contextmanager
def opta(*arguments: str) -> Iterator[str]:
    """Run the command, and give the URL of its page."""
    command = [sys.executable, "-m", "opta_plugins", *arguments, "--no-discover", "--lang", "en"]
    with subprocess.Popen(command, stdin=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True) as server:
        try:
            line: str = server.stderr.readline() if server.stderr else ""
            if not (url := re.search(r"http://(\S+):(\d+)/", line)):
                sys.exit(line)
            # The address is printed a moment before the port opens.
            while server.poll() is None and not is_open(url[1], int(url[2])):
                time.sleep(0.1)
            yield url[0]
        finally:
            server.terminate()


def is_open(host: str, port: int) -> bool:
    with socket.socket() as trial:
        return trial.connect_ex((host, port)) == 0


def photograph_page(browser: Browser) -> None:
    page = browser.new_page(viewport={"width": 1180, "height": 700}, device_scale_factor=1.5)
    with opta("serve", "--port", "0") as url:
        page.goto(f"{url}?lang=en")
        page.locator("#result:not([aria-busy])").wait_for()
        page.click("#payload-example")
        page.locator("#understood:not([aria-busy])").wait_for()
        page.mouse.move(0, 0)
        page.screenshot(path=DOCS / "page.png", full_page=True, animations="disabled")


def photograph_hall(browser: Browser, file: Path) -> None:
    page = browser.new_page(viewport={"width": 1280, "height": 720}, color_scheme="dark")
    file.write_text(STATION, encoding="utf-8")
    with opta("station", str(file)) as url:
        for alarm in ALARMS:
            page.request.post(f"{url}v1/alarms", data=alarm)
        page.goto(f"{url}?hall&lang=de")
        page.locator("#featured .played").wait_for()
        page.locator("#others .badge").wait_for(state="detached")
        page.screenshot(path=DOCS / "hall.png")


def main() -> int | str:
    executable = next(filter(None, map(shutil.which, BROWSERS)), None)
    if executable is None:
        return "There is no Chromium or Chrome on the PATH"
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as folder:
        browser = playwright.chromium.launch(executable_path=executable)
        photograph_page(browser)
        photograph_hall(browser, Path(folder, "station.toml"))
    return 0


if __name__ == "__main__":
    sys.exit(main())
