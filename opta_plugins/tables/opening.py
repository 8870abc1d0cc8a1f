"""Open a table in the format that its content shows, whatever its name ends in."""

from __future__ import annotations

import os
import re
from collections.abc import Collection, Iterator
from contextlib import contextmanager

from hostspecs import FileError, Message
from hostspecs.files import read_bytes, require_size

from . import limits
from .csv_file import read_csv
from .encodings import decode
from .headings import FIELDS
from .json_file import read_json
from .table import Grid, HeaderFinder, Table, find_header
from .xlsx_file import read_xlsx

Source = str | os.PathLike[str] | bytes

_ZIP = b"PK\x03\x04"
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
# A title in brackets, such as "[Export]", starts no JSON.
_JSON = re.compile(r'\s*(?:/\*|\{\s*(?:["\'}/]|\w+\s*:|\Z)|\[\s*(?:["\'{\[\]/]|null|\d+\s*,|\d{7,}\s*\]|\Z))')
# No line of JSON can start so, because a string cannot span lines.
_COMMENT_LINE = re.compile(r"^[ \t]*(?://|#|```)[^\r\n]*", re.M)
_MARKUP = re.compile(r"\s*<(?:\?xml|!doctype|html|table)", re.I)


@contextmanager
def open_table(
    source: Source,
    *,
    name: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    fields: Collection[str] = FIELDS,
    find_header: HeaderFinder = find_header,
) -> Iterator[Table]:
    """Open a CSV, XLSX or JSON table from a path, or from its bytes.

    >>> with open_table(b"Fahrzeuge\\nOPTA;Ort\\nSTFW BK 12345;Irxleben", name="list.csv") as table:
    ...     [(row.number, table.get(row, "place")) for row in table]
    [(3, 'Irxleben')]

    ``name`` is what messages call the file. ``sheet`` chooses among several sheets or JSON lists.
    Only the columns of ``fields`` are looked for. A CSV or XLSX table that does not list units brings its own
    ``find_header``. Opening and iterating raise `FileError` and `LimitError`.
    """
    if isinstance(source, bytes):
        name, data = name or "-", source
        require_size(name, len(data), limits.MAX_BYTES)
    else:
        name = name or os.fspath(source)
        data = read_bytes(source, name, limits.MAX_BYTES)
    yield Table(name, data, _read_grid(name, data, encoding, sheet, find_header), fields)


def _read_grid(
    file: str, data: bytes, encoding: str | None, sheet: str | None, find_header: HeaderFinder
) -> Grid:
    if data.startswith(_ZIP):
        return read_xlsx(file, data, sheet, find_header)
    if data.startswith(_COMPOUND_FILE):
        message = Message(
            "{file} is an old Excel file (.xls) or has a password. Save it as plain XLSX or as CSV",
            file=file,
        )
        raise FileError(message)
    text, encoding = decode(file, data, encoding)
    if _MARKUP.match(text):
        raise FileError(Message("{file} is XML or HTML. Save it as XLSX or CSV", file=file))
    if _JSON.match(_COMMENT_LINE.sub("", text[:10_000])):
        require_size(file, len(data), limits.MAX_JSON_BYTES)
        return read_json(file, _COMMENT_LINE.sub("", text), sheet)
    return read_csv(file, text, find_header)._replace(encoding=encoding)
