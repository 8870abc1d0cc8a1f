"""The type of a written name in Sachsen-Anhalt: Funkordnungszahl and running number (3.1)."""

from __future__ import annotations

import re

from hostspecs import CallName

from ...rules import blocks
from ...rules.doubts import fits_form, with_form
from ...rules.patterns import Form
from ...rules.pieces import doubted, join
from ...rules.written import HIGH_ORDINAL, is_control_room, numbers_in, with_type
from .numbers import types


def read_name(name: CallName, form: Form) -> CallName:
    if is_control_room(name):
        return name._replace(unit_type="Einsatzleitstelle")
    parts = numbers_in(name, "ST")
    numbers = [part.text for part in parts]
    has_site = _has_site(numbers)
    name = with_form(name, form, fits_form(name, parts, 1, 2) and not has_site, "Sachsen-Anhalt")
    if not numbers:
        return name
    number = numbers[1] if has_site else numbers[0]
    if name.unit_type:
        # In "HLF20 1" the type stands for the Funkordnungszahl, so only two numbers can contradict it.
        written = blocks.written_type(name) if len(numbers) > 1 and len(number) == 2 else ""
        return join(name, doubted(types().contradiction(written, number)))
    return with_type(name, types().meaning(number), len(numbers) < 3 and not has_site)


def _has_site(numbers: list[str]) -> bool:
    """The rule has no number for a site, but fleet lists put one first: "Sama Halle 7-83/1"."""
    if len(numbers) < 2 or not re.fullmatch("[1-9][0-9]", numbers[1]):
        return False
    return len(numbers) > 2 or len(numbers[0]) == 1 or int(numbers[1]) >= HIGH_ORDINAL
