"""The routes that name units: lookups, search, labels, and the blocks of an address."""

from __future__ import annotations

from typing import Any

from starlette.responses import Response

from hostspecs import OptaError

from ..labels import Label
from ..language import finding_to_dict, refusal_to_dict, translate
from ..lookup.block_meanings import explain as explain_blocks
from ..lookup.unit import Unit
from .checking import directory_rows_for
from .request_models import Display, ExplainRequest, FindRequest, LabelsRequest, ResolveRequest
from .responses import JsonReply, json_reply
from .worker import Worker

# So few names are answered on the event loop: handing them to a thread would take longer.
_MAX_INLINE_NAMES = 8


async def resolve(worker: Worker, asked: ResolveRequest, lang: str) -> Response:
    results, names, options = worker.results, asked.names, asked.chosen()
    worker.require_batch(names)

    def answer() -> Response:
        return _listed([results.result(name, options, lang) for name in names])

    if len(names) > _MAX_INLINE_NAMES:
        return await worker.queue.run(answer)
    if not worker.has_foreign_plugins:
        return answer()
    known = [result for name in names if (result := results.known(name, options, lang))]
    return _listed(known) if len(known) == len(names) else await worker.lookups.run(answer)


def _listed(results: list[bytes]) -> Response:
    return JsonReply(b'{"results":[%b]}' % b",".join(results))


async def find(worker: Worker, asked: FindRequest, lang: str) -> Response:
    def answer() -> Response:
        units = worker.host.find(asked.text, limit=asked.limit)
        return json_reply({"results": [unit.to_dict(lang) for unit in units]})

    return await worker.queue.run(answer)


async def labels(worker: Worker, asked: LabelsRequest, lang: str) -> Response:
    host, options = worker.host, asked.chosen()
    worker.require_batch(asked.names)

    def answer() -> Response:
        units: dict[str, Unit] = {}
        results = {}
        for name in asked.names:
            try:
                units[name] = host.resolve(name, **options)
            except OptaError as error:
                results[name] = refusal_to_dict(name, error, lang)
        made = host.labels(units.values(), asked.width, asked.lines, asked.charset, strict=asked.strict)
        results.update({name: _labelled(name, label, lang) for name, label in zip(units, made, strict=True)})
        return json_reply({"results": [results[name] for name in asked.names]})

    return await worker.queue.run(answer)


def _labelled(name: str, label: Label, lang: str) -> dict[str, Any]:
    return {
        "input": name,
        "label": label,
        "findings": [finding_to_dict(each, lang) for each in label.findings],
    }


async def explain(worker: Worker, asked: ExplainRequest, lang: str) -> Response:
    def label(unit: Unit, display: Display) -> dict[str, Any]:
        try:
            return _labelled(asked.name, unit.display(display.width, display.lines, display.charset), lang)
        except OptaError as error:
            return refusal_to_dict(asked.name, error, lang)

    def answer() -> Response:
        unit = worker.host.resolve(asked.name, **asked.chosen())
        blocks = [
            {
                "field": block.field,
                "number": block.number,
                "position": block.start + 1,
                "cells": cells,
                "title": translate(title, lang),
                "meaning": translate(meaning, lang),
            }
            for block, cells, title, meaning in explain_blocks(unit)
        ]
        made = [label(unit, display) for display in asked.displays]
        rows = directory_rows_for(worker.host, unit)
        return json_reply(
            {"unit": unit.to_dict(lang), "blocks": blocks, "labels": made, "directory_rows": rows}
        )

    return await worker.queue.run(answer)
