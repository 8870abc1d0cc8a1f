"""Read users' tables (fleet lists and directories) as Excel and old exports save them."""

from .opening import Source, open_table
from .table import Row, Table

__all__ = ["Row", "Source", "Table", "open_table"]
