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

ON_THE_AIR = range(0x8002, 0x800C)
"""The values that TETRA carries for the statuses 0 to 9. Source: github.com/ftl/tetra-pei."""

_DIGITS = {
    spelling: str(digit)
    for digit, value in enumerate(ON_THE_AIR)
    for spelling in (str(digit), str(value), f"{value:x}", f"{value:#x}")
}


def status_digit(status: int | str) -> str:
    """The key that was pressed: 3, 32773, "8005" and "0x8005" are all "3"."""
    written = status if isinstance(status, str) else str(status) if status in range(0x10000) else ""
    if digit := _DIGITS.get(written.strip().lower()):
        return digit
    raise AlarmError(Message("A status is a digit from 0 to 9, or its value on the air from 0x8002 to 0x800B"))


def announce_status(
    unit: NamedUnit, status: int | str, options: Options, lexicon: Lexicon, variant: str = "digital"
) -> Utterance:
    """Say the unit, the status and its meaning. The variants differ most in 0, 7, 8 and 9."""
    require_choice("variant", variant, VARIANTS)
    digit = status_digit(status)
    meaning = column("status", "status", variant)[digit]
    said = say_units([unit], options, lexicon)
    script = Script(bool(options.zwo))
    script.extend(said.phrases)
    for words in (f"Status {digit}", meaning):
        script.pause("clause")
        script.say(words)
    script.pause("sentence")
    script.findings += said.findings
    return script.finish()
