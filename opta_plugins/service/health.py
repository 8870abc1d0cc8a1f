"""GET /health: the state of the directory, of the plugins and of a station."""

from __future__ import annotations

from typing import Any

from starlette.responses import Response

from .. import __version__
from ..language import finding_to_dict
from .extension import Extension
from .responses import error_to_dict, json_reply
from .worker import Worker


def health(worker: Worker, extension: Extension, lang: str, *, details: bool) -> Response:
    """Always 200: a degraded worker still answers, so a load balancer should keep it."""
    state = worker.watcher and worker.watcher.state
    findings = dict.fromkeys((*extension.findings, *worker.host.findings, *worker.host.failures))
    fails, more = extension.health(lang)
    degraded = (
        fails or (state and state.error) or any(finding.code == "plugin-failed" for finding in findings)
    )
    answer: dict[str, Any] = {"status": "degraded" if degraded else "ok"}
    if details:
        answer["version"] = __version__
        answer["directory"] = state and {
            "loaded_at": state.loaded_at.isoformat(timespec="seconds"),
            "error": state.error and error_to_dict(state.error, lang),
        }
        answer["findings"] = [finding_to_dict(finding, lang) for finding in findings]
        answer |= more
    return json_reply(answer)
