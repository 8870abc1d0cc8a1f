"""A station's own units and pager addresses."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from hostspecs import Alarm, OptaError

from ..host import Host
from ..lookup.unit import Unit
from .config import Own

Name = tuple[str, ...]
"""The words and numbers of a call name, the same for each way of writing it."""


class Membership:
    """Tells what belongs to the station. An own unit without numbers, "FL Pfuhl", stands for all of Pfuhl."""

    def __init__(self, host: Host, own: Own) -> None:
        self._host = host
        self._own = own
        self._addresses = set(map(_address, own.addresses))

    def name_of(self, written: str) -> Name:
        unit = self._unit(written)
        pieces = re.findall(r"\d+|[^\W\d_]+", (unit.call_name if unit else written).casefold())
        return tuple(piece.lstrip("0") or "0" for piece in pieces)

    def is_own(self, written: str) -> bool:
        # The names are found anew each time, because the directory may have changed.
        names = filter(None, map(self.name_of, self._own.units))
        return any(self.name_of(written)[: len(name)] == name for name in names)

    def own_first(self, alarm: Alarm) -> Alarm:
        return replace(alarm, units=sorted(alarm.units, key=lambda unit: not self.is_own(unit)))

    def is_for_others(self, addresses: Sequence[str], alarm: Alarm | None) -> bool:
        """Only an alarm that names others, and not us, is left out. One that names nobody may be ours."""
        units = alarm.units if alarm and self._own.units else ()
        if (
            not self._own.only
            or self._addresses & set(map(_address, addresses))
            or any(map(self.is_own, units))
        ):
            return False
        if addresses and self._addresses:
            return True
        has_unknown_ids = alarm and any(finding.code == "unknown-unit-id" for finding in alarm.findings)
        return bool(units) and not has_unknown_ids and not any(map(self._may_be_anyone, units))

    def _may_be_anyone(self, written: str) -> bool:
        """A bare number, or an address whose place is not known."""
        unit = self._unit(written)
        return (
            written.strip().isdigit() if unit is None else bool(unit.opta) and unit.certainty == "unresolved"
        )

    def _unit(self, written: str) -> Unit | None:
        try:
            return self._host.resolve(written)
        except OptaError:
            return None


def _address(written: str) -> str:
    """A RIC is written with leading zeros or without, and its function in either case."""
    return re.sub(r"[\s-]", "", written).casefold().lstrip("0")
