"""The routes that check names against the rules and against each other."""

from __future__ import annotations

import asyncio
from collections.abc import Awaitable, Callable

from starlette.responses import Response

from hostspecs import Message

from ..fleet import Report, check_fleet
from .request_models import CheckRequest, FileQuery
from .responses import Refusal, json_reply, to_json
from .worker import Worker

_FILE = Message("The list")


async def check_names(worker: Worker, asked: CheckRequest, lang: str) -> Response:
    worker.require_batch(asked.names)
    # The second column keeps a row whose name is empty, so that it is reported.
    table = to_json([{"opta": name, "index": index} for index, name in enumerate(asked.names)])
    return await worker.checks.run(
        lambda: _reported(check_fleet(worker.host, table, name=_FILE, notes=asked.notes), lang)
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
        # The closing call gives an estimate, which counts empty rows too.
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

    # The place is taken first, so that no more uploads are in memory than can be checked.
    with worker.checks.place():
        try:
            data = await asyncio.wait_for(upload(), seconds)
        except asyncio.TimeoutError:
            message = Message("The file did not arrive within {seconds} seconds", seconds=seconds)
            raise Refusal("upload-timeout", message) from None
        return await worker.checks.in_thread(answer)


def _reported(report: Report, lang: str) -> Response:
    return json_reply({key: value for key, value in report.to_dict(lang).items() if key != "file"})
