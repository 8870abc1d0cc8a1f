"""Status messages: the keys 0 to 9 of a vehicle's radio."""

from hostspecs.errors import AlarmError
from hostspecs.messages import Message
from hostspecs.options import Options, require_choice
from hostspecs.utterances import Utterance

from ..lexicon import Lexicon
from ..script import Script
from ..tables import column
from .units import NamedUnit, say_units

VARIANTS = ("digital", "ambulance", "analogue")


def announce_status(
    unit: NamedUnit, status: int | str, options: Options, lexicon: Lexicon, variant: str = "digital"
) -> Utterance:
    """Say the unit, the status and its meaning. The variants differ most in 0, 7, 8 and 9."""
    require_choice("variant", variant, VARIANTS)
    digit = status.strip() if isinstance(status, str) else str(status) if status in range(10) else ""
    meaning = column("status", "status", variant).get(digit)
    if meaning is None:
        raise AlarmError(Message("A status is a digit from 0 to 9"))
    said = say_units([unit], options, lexicon)
    script = Script(bool(options.zwo))
    script.extend(said.phrases)
    for words in (f"Status {digit}", meaning):
        script.pause("clause")
        script.say(words)
    script.pause("sentence")
    script.findings += said.findings
    return script.finish()
