"""The routes that check names against the rules and against each other."""

from __future__ import annotations

import asyncio
from collections.abc import Awaitable, Callable

from starlette.responses import Response

from hostspecs import Message

from ..fleet import Report, check_fleet
from ..fleet.summary import directory_row
from ..host import Host
from ..lookup.unit import Unit
from ..tables.choices import ChoiceError
from .request_models import CheckRequest, FileQuery
from .responses import ChoiceRefusal, Refusal, json_reply, to_json
from .worker import Worker

_NAMES = Message("The list")
_FILE = Message("The file")


async def check_names(worker: Worker, asked: CheckRequest, lang: str) -> Response:
    worker.require_batch(asked.names)
    # Without a second column, an empty name would be an empty row, which is skipped and not reported.
    table = to_json([{"opta": name, "index": index} for index, name in enumerate(asked.names)])
    return await worker.checks.run(
        lambda: _reported(check_fleet(worker.host, table, name=_NAMES, notes=asked.notes), lang)
    )


async def check_file(
    worker: Worker, asked: FileQuery, lang: str, upload: Callable[[], Awaitable[bytes]]
) -> Response:
    most_rows, seconds = worker.settings.limits.upload_rows, worker.settings.limits.upload_seconds

    # A small file of very short rows would give a report a hundred times its size.
    def require_rows(rows: int) -> None:
        if rows > most_rows:
            raise Refusal(
                "too-large", Message("{file} has more than {limit} rows", file=_FILE, limit=most_rows)
            )

    def progress(done: int, total: int) -> None:
        # The last call reports the estimated total, which counts empty rows too.
        if done < total:
            require_rows(done)

    def answer() -> Response:
        report = check_fleet(
            worker.host,
            data,
            name=_FILE,
            encoding=asked.encoding,
            sheet=asked.sheet,
            notes=asked.notes,
            progress=progress,
        )
        require_rows(report.rows)
        return _reported(report, lang)

    # A slot is reserved before the upload, so that no more files are in memory than can be checked.
    with worker.checks.slot():
        try:
            data = await asyncio.wait_for(upload(), seconds)
        except asyncio.TimeoutError:
            message = Message("The file did not arrive within {seconds} seconds", seconds=seconds)
            raise Refusal("upload-timeout", message) from None
        try:
            return await worker.checks.in_thread(answer)
        except ChoiceError as error:
            raise ChoiceRefusal(error) from None


def directory_rows_for(host: Host, unit: Unit) -> list[dict[str, str]]:
    """The rows that would settle the findings of one unit, as a check of a list would advise them."""
    if not unit.findings:
        return []
    rows = _directory_rows(check_fleet(host, to_json([{"opta": unit.input}]), notes=True))
    return [row for index, row in enumerate(rows) if row and row not in rows[:index]]


def _directory_rows(report: Report) -> list[dict[str, str]]:
    """One for each finding."""
    sites = {row: site for site in (*report.sites, *report.codes) for row in site.rows}
    return [directory_row(finding, sites.get(finding.row)) for finding in report.findings]


def _reported(report: Report, lang: str) -> Response:
    answer = report.to_dict(lang)
    del answer["file"]
    for finding, row in zip(answer["findings"], _directory_rows(report), strict=True):
        finding |= {"names": report.names.get(finding["row"], ()), "directory_row": row or None}
    return json_reply(answer)
