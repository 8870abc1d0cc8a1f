"""The ``opta`` program, also as ``python -m opta_plugins``."""

import gc
import sys


def start() -> int:
    # The modules live until the exit. Searching them for garbage would be a tenth of a short run.
    gc.set_threshold(50_000)
    from .cli import main

    status = main()
    gc.freeze()
    return status


if __name__ == "__main__":
    sys.exit(start())
