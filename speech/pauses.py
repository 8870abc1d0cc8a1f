"""How long each kind of pause lasts, in SSML and in audio."""

from hostspecs.utterances import Pause

MILLISECONDS: dict[Pause, int] = {"none": 0, "group": 400, "clause": 500, "sentence": 800}
