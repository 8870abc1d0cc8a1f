"""How long each kind of pause lasts, and which words are said faster, in SSML and in audio."""

from hostspecs.utterances import Pause, Phrase

MILLISECONDS: dict[Pause, int] = {"none": 0, "group": 200, "clause": 220, "sentence": 250}


class BriskPhrase(Phrase):
    """Words that a crew can guess through an echo. They are said at a normal pace, and any others slowly.

    This is a class and no field, because programs unpack a phrase into its words and its pause.
    """

    __slots__ = ()
