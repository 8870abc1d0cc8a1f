"""The type of a written name in Niedersachsen: "Kennung-Kennzahl-ordinal" (4.2)."""

from __future__ import annotations

from hostspecs import CallName

from ...rules import blocks
from ...rules.doubts import fits_form, with_form
from ...rules.patterns import Form
from ...rules.pieces import certain, doubted, join
from ...rules.written import is_control_room, numbers_in, with_type
from . import tables


def read_name(name: CallName, form: Form) -> CallName:
    if is_control_room(name):
        return name
    parts = numbers_in(name, "NI")
    # The ordinal is always said (4.2.5.3). Names with two numbers are older, and those meant other things.
    name = with_form(name, form, fits_form(name, parts, 3, 4), "Niedersachsen")
    if len(parts) < 3:
        return name
    numbers = [part.text for part in parts]
    code, number = numbers[0].zfill(2), numbers[1].zfill(2)
    if name.unit_type:
        return join(name, doubted(tables.mismatch(blocks.written_type(name), number)))
    special = tables.special_function("", name.place != "Niedersachsen", code, number)
    meaning = certain(unit_type=special["name"]) if special else tables.types().meaning(number)
    return with_type(name, meaning, len(numbers[1]) == 2)
