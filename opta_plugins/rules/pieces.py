"""Put a call name together from pieces. A piece is a `CallName` too, so it carries its own certainty."""

from __future__ import annotations

from collections.abc import Sequence

from hostspecs import CallName, Finding, Part

NOTHING = CallName(())


def certain(*parts: Part, unit_type: str | None = None) -> CallName:
    """Parts that follow from a regulation or from the user's data.

    >>> certain(Part("keyword", "Leitstelle"), unit_type="Leitstelle").text
    'Leitstelle'
    """
    return CallName(parts, "certain", unit_type)


def inferred(finding: Finding, *parts: Part) -> CallName:
    """Parts that rest on weak evidence, with the finding that says so.

    >>> inferred(Finding("acme-old", "info", "From an old list"), Part("number", "40")).certainty
    'inferred'
    """
    return CallName(parts, "inferred", None, (), (finding,))


def doubted(findings: Sequence[Finding]) -> CallName:
    """A piece without parts that puts the name in doubt, if there is any finding."""
    return CallName((), "inferred", None, (), tuple(findings)) if findings else NOTHING


def unresolved(code: str, finding: Finding, candidates: tuple[str, ...] = (), before: str = " ") -> CallName:
    """A code that stands in for what is not known.

    >>> unresolved("M", Finding("acme-role", "warning", "Melder or Maschinist")).text
    'M'

    The code is spelled, and may be empty. ``candidates`` are what it could mean.
    """
    parts = (Part("code", code, before),) if code else ()
    return CallName(parts, "unresolved", None, candidates, (finding,))


def guess(part: Part, stand_in: Part, finding: Finding, infer: bool) -> CallName:
    """An inferred part, or what it was inferred from if the user wants no inference."""
    if infer:
        return CallName((part,), "inferred", None, (), (finding,))
    return CallName((stand_in,), "unresolved", None, (part.text,), (finding,))


def counter(text: str, before: str = " ") -> CallName:
    """An ordinal or block 5: a number, or letters that are spelled.

    >>> join(counter("40"), counter("1", "/"), counter("", "-")).text
    '40/1'
    """
    if not text:
        return NOTHING
    return CallName((Part("number" if text.isdecimal() else "code", text, before),))


def has_finding(name: CallName, code: str) -> bool:
    return any(finding.code == code for finding in name.findings)


def join(first: CallName, *others: CallName) -> CallName:
    """One name of several pieces. It is as sure as the least sure of them.

    >>> join(certain(Part("keyword", "Christoph")), counter("1")).text
    'Christoph 1'

    It has all their findings and candidates, and the first unit type.
    """
    parts, certainty, unit_type, candidates, findings, zwo = first
    for more_parts, its_certainty, its_type, more_candidates, more_findings, _ in others:
        parts += more_parts
        if its_certainty != "certain" and certainty != "unresolved":
            certainty = its_certainty
        unit_type = unit_type or its_type
        candidates += more_candidates
        findings += more_findings
    return CallName(parts, certainty, unit_type, candidates, findings, zwo)
