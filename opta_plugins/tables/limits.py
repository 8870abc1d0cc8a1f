"""How large a table may be. The largest real lists have some tens of thousands of rows."""

from hostspecs import LimitError, Message
from hostspecs.files import error_in_row

MAX_BYTES = 200_000_000
# JSON is parsed whole, and takes about ten times its size in memory.
MAX_JSON_BYTES = 50_000_000
MAX_UNPACKED_BYTES = 200_000_000
# A sheet and a cell of Excel hold this much, so whatever we read can be written as XLSX.
MAX_ROWS = 1_048_576
MAX_CELL_LENGTH = 32_767
MAX_COLUMNS = 1_000
# Keeps a file without line ends from being split into millions of cells before they are counted.
MAX_LINE_LENGTH = 1_000_000


def require_rows(file: str, rows: int) -> None:
    if rows > MAX_ROWS:
        raise LimitError(Message("{file} has more than {limit} rows", file=file, limit=MAX_ROWS))


def require_columns(file: str, row: int, columns: int) -> None:
    if columns > MAX_COLUMNS:
        reason = Message("there are more than {limit} columns", limit=MAX_COLUMNS)
        raise error_in_row(LimitError, file, row, reason)


def require_cells(file: str, row: int, cells: list[str]) -> None:
    require_columns(file, row, len(cells))
    if max(map(len, cells), default=0) > MAX_CELL_LENGTH:
        raise cell_too_long(file, row)


def line_too_long(file: str, row: int) -> LimitError:
    reason = Message("the line has more than {limit} characters", limit=MAX_LINE_LENGTH)
    return error_in_row(LimitError, file, row, reason)


def cell_too_long(file: str, row: int) -> LimitError:
    reason = Message("a cell has more than {limit} characters", limit=MAX_CELL_LENGTH)
    return error_in_row(LimitError, file, row, reason)
