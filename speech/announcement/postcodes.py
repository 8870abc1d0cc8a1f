"""Leave out a postcode beside its town. Its five digits take three seconds, and tell a crew nothing."""

import re

from hostspecs import Finding, Message

from ..tables import is_in
from ..text import Places

_CODE = r"(?:PLZ:? ?|DE?-)?[0-9]{5}"
_TOWN = r"[A-ZÄÖÜ][^\W\d_]+"
_BEFORE_TOWN = re.compile(rf"(?<![\w./-])(?P<code>{_CODE}),? +(?=(?P<town>{_TOWN}))")
_AFTER_TOWN = re.compile(rf"\b(?P<town>{_TOWN})(?: ?[(\[]|, ?)(?P<code>{_CODE})(?:[)\]]|$)")
_WORD = re.compile(r"[^\s,;]+|[,;\n]")
# After any other word the digits may name something, as in "Anlage 40118 Halle".
_ENDS_STREET = re.compile(r"[-,;\n]|[0-9][-/0-9]{0,6}[a-z]?|[a-z]|in|.*str\.?")


def without_postcodes(address: str, places: Places) -> tuple[str, list[Finding]]:
    """The address without the postcodes that stand beside a known place, and a finding for each."""
    findings = []

    def cut(found: re.Match[str], rest: str) -> str:
        if not places.is_name(found["town"].lower()):
            return found[0]
        message = Message("The postcode {postcode} is not said, because its town is", postcode=found["code"])
        findings.append(Finding("said-once", "info", message))
        return rest

    def before_town(found: re.Match[str]) -> str:
        word = [",", *_WORD.findall(address[: found.start()].lower())][-1]
        if not (_ENDS_STREET.fullmatch(word) or is_in(word, "street")):
            return found[0]
        return cut(found, "" if word == "in" else ", ")

    shorter = _BEFORE_TOWN.sub(before_town, address)
    return _AFTER_TOWN.sub(lambda found: cut(found, found["town"]), shorter), findings
