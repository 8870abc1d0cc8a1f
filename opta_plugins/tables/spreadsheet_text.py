"""What a spreadsheet makes of text: how to keep it from doing so, and how to see that it did."""

import re

_MONTH = (
    r"(?:jan|feb|m[aä]r|mrz|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])(?:r?uar|z|il|i|ust|t|t?ember|ober)?"
)
_FULL_DATE = r"(?:19|20)\d\d-\d\d-\d\d(?:[ T]\d\d:\d\d\S*)?|\d\d?[./]\d\d?[./](?:19|20)\d\d(?: \d\d:\d\d\S*)?"
_MONTH_DATE = rf"{_MONTH}[ ./-]+\d+(?:[ ./-]+\d+)?|\d\d?[ ./-]+{_MONTH}(?:[ ./-]+\d+)?"

# A lone dash and a signed number are no formulas, and a whole date is meant as one.
_AT_RISK = re.compile(
    r"'*\s*(?:[=@]|[+-](?!\s*$|\d[\d.,]*$)"
    rf"|(?!(?:{_FULL_DATE})\s*$)(?:\d+(?: ?[-/] ?\d+){{1,2}}|{_MONTH_DATE})\s*$)",
    re.I,
)
_TEXT_FORMULA = re.compile(r'="([^"]*)"')

DATE = re.compile(rf"{_FULL_DATE}|{_MONTH_DATE}", re.I)
# Excel shows an ITSI as 2,621E+14, and saves what it shows. Read again, that is 262100000000000.
ROUNDED = re.compile(r"\d(?:[.,]\d+)?E\+\d+|26210{11}", re.I)


def guard(cell: str) -> str:
    """Put an apostrophe before a CSV cell that would become a formula or a date.

    >>> guard("40-1"), guard("=1+1"), guard("Florian Pfuhl 40-1"), guard("-5")
    ("'40-1", "'=1+1", 'Florian Pfuhl 40-1', '-5')
    """
    return "'" + cell if _AT_RISK.match(cell) else cell


def suspect_in_line(delimiter: str) -> re.Pattern[str]:
    """Finds every cell that `guard` would change, and a few others, in a line with a delimiter put first."""
    return re.compile(
        re.escape(delimiter) + r"(?=[-+=@'\s\dJFMASONDjfmasond])(?:[-+=@'\s]|\d+[-/. ]|\w{3,9}[-/. ]+\d)"
    )


def unguard(cell: str) -> str:
    """Undo `guard`, and the ``="40-1"`` with which other programs do the same job."""
    if cell.startswith("'") and _AT_RISK.match(cell):
        return cell[1:]
    if formula := _TEXT_FORMULA.fullmatch(cell):
        return formula[1]
    return cell
