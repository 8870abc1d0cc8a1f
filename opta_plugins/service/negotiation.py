"""The language of a request's messages."""

from __future__ import annotations

import re
from functools import lru_cache
from urllib.parse import parse_qsl

from ..language import LANGUAGES

# RFC 9110, 12.5.4 and 12.4.2. Subtags are ignored, so de-AT counts as de.
_RANGE = re.compile(r"([a-z]+)(?:[-_][a-z0-9]+)*(?:\s*;\s*q=([01](?:\.[0-9]{0,3})?))?")


def parameters(query: bytes) -> dict[str, str]:
    return dict(parse_qsl(query.decode("utf-8", "replace"), keep_blank_values=True))


@lru_cache(64)
def language_of(query: bytes, accepted: bytes | None, default: str) -> str:
    """The ``lang`` parameter, else our language that Accept-Language ranks highest, else the default."""
    if (chosen := parameters(query).get("lang")) in LANGUAGES:
        return str(chosen)
    best, best_weight = default, 0.0
    for each in (accepted or b"").decode("latin-1").lower().split(","):
        match = _RANGE.fullmatch(each.strip())
        if match and match[1] in LANGUAGES and (weight := float(match[2] or 1)) > best_weight:
            best, best_weight = match[1], weight
    return best
