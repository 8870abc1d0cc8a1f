"""What a program that is built on the service adds to it."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from pydantic import BaseModel
from starlette.routing import Route

from hostspecs import Finding


class Extension(NamedTuple):
    """A station's routes, its part of /health, and its part of /openapi.json."""

    routes: Sequence[Route] = ()
    health: Callable[[str], tuple[bool, dict[str, Any]]] = lambda lang: (False, {})
    """For a language: whether it is degraded, and more keys."""
    findings: Sequence[Finding] = ()
    paths: Mapping[str, Any] = {}
    models: Sequence[type[BaseModel]] = ()


NO_EXTENSION = Extension()
