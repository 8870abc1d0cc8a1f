"""How long each kind of pause lasts, in SSML and in audio."""

from hostspecs.utterances import Pause

MILLISECONDS: dict[Pause, int] = {"none": 0, "group": 300, "clause": 400, "sentence": 700}
