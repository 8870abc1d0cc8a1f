"""The spoken form and the label that a directory row gives its unit."""

from __future__ import annotations

from typing import NamedTuple

from hostspecs import CallName, Options
from speech.lexicon import Lexicon
from speech.names import name_words, say_name

_PLAIN = Options()


class Forms(NamedTuple):
    """A row's words and label. They replace those of ``plain``, the unit's name with no option applied."""

    plain: CallName
    spoken: str | None
    display: str | None

    def extended_to(
        self, name: CallName, options: Options, lexicon: Lexicon
    ) -> tuple[str | None, str | None]:
        """Both with the role or handheld that ``name`` adds to ``plain``. None if it differs in more."""
        size = len(self.plain.parts)
        if [part.text for part in name.parts[:size]] != [part.text for part in self.plain.parts]:
            return None, None
        extra = name.parts[size:]
        words, label = self.spoken, self.display
        # `opta convert` writes the default words. Using them would lose the pauses and the speech options.
        if words == name_words(self.plain, _PLAIN, lexicon):
            words = None
        if words and extra:
            words += ", " + say_name(name._replace(parts=extra), options, lexicon).paused_text
        if label:
            label += "".join(part.before + part.text for part in extra)
        return words, label
