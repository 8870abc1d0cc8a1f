"""``python -m opta_plugins`` is the ``opta`` command."""

import sys

from .cli import main

sys.exit(main())
