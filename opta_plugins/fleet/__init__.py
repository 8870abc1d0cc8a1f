"""Fleet lists: add names to one, or report its faults."""

from .checking import check_fleet
from .converting import Conversion, convert_fleet
from .report import Report, RowFinding, Site

__all__ = ["Conversion", "Report", "RowFinding", "Site", "check_fleet", "convert_fleet"]
