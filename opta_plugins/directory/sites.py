"""The start of an address, by which a directory row names a place."""

from __future__ import annotations

import re

from hostspecs import CallName, Opta

# Blocks 1 to 4.1.
SITE_LENGTH = 13


def site_key(opta: Opta) -> str:
    """What a site's units share. In "15-48" and "12/83" the second number is the vehicle's."""
    cells = opta[:SITE_LENGTH].upper()
    mark = re.search("[-/]", cells)
    return cells[: mark.end()] if mark else cells


def site_of(opta: Opta, name: CallName) -> str:
    """The start to write into a row. A code that stands for a whole Gemeinde covers its numbered stations.

    A closing "_" is a blank that counts: it keeps the row for AU from naming AUFHM too.
    """
    key = site_key(opta)
    code = next((part.text for part in name.parts[:2] if part.kind == "code"), "")
    if len(code) > 2 and code.isalpha() and re.fullmatch(rf"{code} *\d+ *", key[8:]):
        return key[:8] + code
    start = key.rstrip()
    return start if start == key else start.ljust(8) + "_"
