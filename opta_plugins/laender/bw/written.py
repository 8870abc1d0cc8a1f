"""The type of a written name in Baden-Württemberg: "site/Kennzahl-ordinal" (2.1.3)."""

from __future__ import annotations

from hostspecs import CallName, Part

from ...rules import blocks
from ...rules.doubts import fits_form, with_form, with_known_places
from ...rules.patterns import Form
from ...rules.pieces import NOTHING, certain, doubted, join
from ...rules.written import HIGH_ORDINAL, is_control_room, numbers_in, organisation_in, with_type
from . import sites
from .kennzahlen import types, units

# 2.1.3: the sites of the Hilfsorganisationen's Bereitschaften.
_BEREITSCHAFTEN = range(51, 100)


def read_name(name: CallName, form: Form) -> CallName:
    name = with_known_places(name, sites.ruled_places())
    if is_control_room(name):
        return name._replace(unit_type="Integrierte Leitstelle")
    numbers, organisation = numbers_in(name, "BW"), organisation_in(name)
    unit = units().get(numbers[0].text) if numbers else None
    name = with_form(name, form, unit is not None or fits_form(name, numbers, 1, 4), "Baden-Württemberg")
    if unit:
        return with_type(name, certain(unit_type=unit["name"]))
    position = _position(numbers) if numbers else None
    if position is None:
        return name
    number = numbers[position].text
    if name.unit_type:
        written = blocks.written_type(name) if position and numbers[1].before == "/" else ""
        return join(name, doubted(types(organisation).contradiction(written, number)))
    site = numbers[0].text if position else ""
    as_ruled = bool(position) or len(numbers) == 1 or numbers[1].before != "/"
    return with_type(name, _meaning(number, site, organisation), as_ruled)


def _position(numbers: list[Part]) -> int | None:
    """A slash sets the site apart, but people also write 2-44 for 2/44, and 44/1 for 44-1."""
    first, second = numbers[0].text, numbers[1].text if len(numbers) > 1 else "1"
    if len(numbers) == 1 or (len(first) == 2 and second.isdecimal() and 0 < int(second) < 10):
        return 0
    if len(numbers) > 2 or numbers[1].before == "/" or (len(first) == 1 and len(second) == 2):
        return 1
    # In 12-14 and in 2-1, either number may be the Kennzahl.
    return 1 if second.isdecimal() and int(second) >= HIGH_ORDINAL else None


def _meaning(number: str, site: str, organisation: str) -> CallName:
    """Without the organisation, a number has a meaning only if Anlagen 1 and 2 do not differ on it."""
    if organisation not in ("", "KAT"):
        return types(organisation).meaning(number)
    fire, rescue = types("FW").meaning(number), types("RD").meaning(number)
    if not organisation and site.isdecimal() and int(site) in _BEREITSCHAFTEN:
        return rescue
    if fire.unit_type and rescue.unit_type and fire.unit_type != rescue.unit_type:
        return NOTHING
    return types(organisation).meaning(number)
