"""What the operator decides at the start. No request can change it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from hostspecs import Audio, Voice
from hostspecs.utterances import DEFAULT_TIMEOUT
from speech.announcement import Template


@dataclass(frozen=True, kw_only=True)
class Limits:
    """How much one worker takes on."""

    body: int = 1_000_000
    upload: int = 5_000_000
    upload_rows: int = 100_000
    upload_seconds: float = 60
    batch: int = 1_000
    synthesis: int = 4
    checks: int = 2
    queue: int = 64
    """Batches and texts that run or wait."""


@dataclass(frozen=True, kw_only=True)
class Settings:
    """Without a ``token``, only requests for a loopback address or for ``host_name`` are answered."""

    token: str | None = field(default=None, repr=False)
    host_name: str = "localhost"
    lang: str = "en"
    limits: Limits = Limits()
    voices: Sequence[Voice] = ()
    voice_timeout: float = DEFAULT_TIMEOUT
    rate: float = 1.0
    hall: bool = True
    gong: Audio | None = None
    template: Template | None = None
