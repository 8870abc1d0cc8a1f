"""Make docs/page.png, the picture of the page in the README.

    pip install ".[serve]" playwright
    python scripts/screenshot.py

It needs Chromium or Chrome on the PATH.
"""

import re
import shutil
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

TARGET = Path(__file__).parent.parent / "docs" / "page.png"
BROWSERS = ("chromium", "chromium-browser", "google-chrome")
SERVE = [sys.executable, "-m", "opta_plugins", "serve", "--port", "0", "--no-discover", "--lang", "en"]


def photograph(url: str, executable: str) -> None:
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=executable)
        page = browser.new_page(viewport={"width": 1180, "height": 700}, device_scale_factor=1.5)
        page.goto(f"{url}?lang=en")
        page.locator("#result:not([aria-busy])").wait_for()
        page.screenshot(path=TARGET, full_page=True, animations="disabled")


def main() -> int | str:
    executable = next(filter(None, map(shutil.which, BROWSERS)), None)
    if executable is None:
        return "There is no Chromium or Chrome on the PATH"
    with subprocess.Popen(SERVE, stderr=subprocess.PIPE, text=True) as server:
        try:
            line: str = server.stderr.readline() if server.stderr else ""
            if not (url := re.search(r"http://\S+", line)):
                return line
            photograph(url[0], executable)
        finally:
            server.terminate()
    return 0


if __name__ == "__main__":
    sys.exit(main())
