"""What a spreadsheet makes of text: how to keep it from doing so, and how to see that it did."""

import re
from functools import cache

_MONTH = (
    r"(?:jan|feb|m[aä]r|mrz|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])(?:r?uar|z|il|i|ust|t|t?ember|ober)?"
)
_FULL_DATE = r"(?:19|20)\d\d-\d\d-\d\d(?:[ T]\d\d:\d\d\S*)?|\d\d?[./]\d\d?[./](?:19|20)\d\d(?: \d\d:\d\d\S*)?"
_MONTH_DATE = rf"{_MONTH}[ ./-]+\d+(?:[ ./-]+\d+)?|\d\d?[ ./-]+{_MONTH}(?:[ ./-]+\d+)?"

_TEXT_FORMULA = re.compile(r'="([^"]*)"')
# Excel shows an ITSI as 2,621E+14, and saves what it shows. Read again, that is 262100000000000.
ROUNDED = re.compile(r"\d(?:[.,]\d+)?E\+\d+|26210{11}", re.I)


@cache
def _at_risk() -> re.Pattern[str]:
    """A lone dash and a signed number are no formulas, and a whole date is meant as one."""
    return re.compile(
        r"'*\s*(?:[=@]|[+-](?!\s*$|\d[\d.,]*$)"
        rf"|(?!(?:{_FULL_DATE})\s*$)(?:\d+(?: ?[-/] ?\d+){{1,2}}|{_MONTH_DATE})\s*$)",
        re.I,
    )


@cache
def _date() -> re.Pattern[str]:
    return re.compile(rf"{_FULL_DATE}|{_MONTH_DATE}", re.I)


def is_date(cell: str) -> bool:
    return _date().fullmatch(cell) is not None


def guard(cell: str) -> str:
    """Put an apostrophe before a CSV cell that would become a formula or a date.

    >>> guard("40-1"), guard("=1+1"), guard("Florian Pfuhl 40-1"), guard("-5")
    ("'40-1", "'=1+1", 'Florian Pfuhl 40-1', '-5')
    """
    is_plain = not cell or cell.isalnum()
    return cell if is_plain or not _at_risk().match(cell) else "'" + cell


def unguard(cell: str) -> str:
    """Undo `guard`, and the ``="40-1"`` with which other programs do the same job."""
    if cell.startswith("'") and _at_risk().match(cell):
        return cell[1:]
    if formula := _TEXT_FORMULA.fullmatch(cell):
        return formula[1]
    return cell
