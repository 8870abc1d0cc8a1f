"""A row's own spoken form and label."""

from __future__ import annotations

from typing import NamedTuple

from hostspecs import CallName, Options
from speech.lexicon import Lexicon
from speech.names import name_words, say_name

_PLAIN = Options()


class Forms(NamedTuple):
    """The words and the label that stand for the name ``plain``, which has no option applied."""

    plain: CallName
    spoken: str | None
    display: str | None

    def extended_to(
        self, name: CallName, options: Options, lexicon: Lexicon
    ) -> tuple[str | None, str | None]:
        """The words and the label with a role or handheld added. None if the name differs otherwise."""
        size = len(self.plain.parts)
        if [part.text for part in name.parts[:size]] != [part.text for part in self.plain.parts]:
            return None, None
        extra = name.parts[size:]
        words, label = self.spoken, self.display
        # The words that `opta convert` writes say nothing new, and would lose the pauses and the options.
        if words == name_words(self.plain, _PLAIN, lexicon):
            words = None
        if words and extra:
            words += ", " + say_name(name._replace(parts=extra), options, lexicon).paused_text
        if label:
            label += "".join(part.before + part.text for part in extra)
        return words, label
