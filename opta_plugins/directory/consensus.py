"""Values that count only if all rows agree. Two places may share a code, so a disagreement is no fault."""

from __future__ import annotations

from collections.abc import Iterator

from hostspecs import Finding, Message


class Consensus:
    """Collects what rows say about each subject, such as the place of a site, with the row numbers."""

    def __init__(self) -> None:
        self._texts: dict[str, dict[str, tuple[str, int]]] = {}

    def add(self, subject: str, text: str, row: int) -> None:
        if subject and text:
            self._texts.setdefault(subject, {}).setdefault(text.casefold(), (text, row))

    def agreed(self) -> dict[str, str]:
        return {
            subject: text
            for subject, texts in self._texts.items()
            if len(texts) == 1
            for text, _ in texts.values()
        }

    def disagreements(self) -> Iterator[Finding]:
        for subject, texts in self._texts.items():
            (one, first), *others = texts.values()
            for other, second in others[:1]:
                message = Message(
                    "Rows {first} and {second} have {one} and {other} for {subject!r}, so neither counts",
                    first=first,
                    second=second,
                    subject=subject.rstrip(),
                    one=one,
                    other=other,
                )
                yield Finding("directory-site-unclear", "warning", message)
