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

ON_THE_AIR: dict[int | str, int] = {
    spelling: digit
    for digit, value in enumerate(range(0x8002, 0x800C))
    for spelling in (value, str(value), f"{value:x}", f"{value:X}", f"0x{value:x}", f"0x{value:X}")
}
"""The statuses 0 to 9 by the values that TETRA carries for them. Source: github.com/ftl/tetra-pei."""


def key_pressed(status: object) -> object:
    """The digit for a value on the air: 32773, "8005" and "0x8005" are 3. Anything else stays as it is."""
    return ON_THE_AIR.get(status, status) if isinstance(status, int | str) else status


def announce_status(
    unit: NamedUnit, status: int | str, options: Options, lexicon: Lexicon, variant: str = "digital"
) -> Utterance:
    """Say the unit, the status and its meaning. The variants differ most in 0, 7, 8 and 9."""
    require_choice("variant", variant, VARIANTS)
    key = key_pressed(status.strip() if isinstance(status, str) else status)
    digit = key if isinstance(key, str) else str(key) if key in range(10) else ""
    meaning = column("status", "status", variant).get(digit)
    if meaning is None:
        raise AlarmError(
            Message("A status is a digit from 0 to 9, or its value on the air from 0x8002 to 0x800B")
        )
    said = say_units([unit], options, lexicon)
    script = Script(bool(options.zwo))
    script.extend(said.phrases)
    for words in (f"Status {digit}", meaning):
        script.pause("clause")
        script.say(words)
    script.pause("sentence")
    script.findings += said.findings
    return script.finish()
