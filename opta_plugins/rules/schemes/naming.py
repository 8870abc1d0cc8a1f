"""The rule of a scheme that states the form of its names, and amends no Land's plugin."""

from __future__ import annotations

import re
from functools import lru_cache

from hostspecs import CallName, Description, Finding, Message, Opta, Options
from speech.unit_types import type_name

from .. import adapting, blocks, checks
from ..alias import vehicle_type
from ..patterns import Field, Form
from ..pieces import NOTHING, certain, counter, join, unresolved
from . import building, sites
from .scheme import Scheme, types
from .sites import Local

# For an address whose layout is not known: the blocks in their order.
_BLOCKS = Form("{keyword} {place} {station} {type} {serial}")
_NO_ORDINAL = Finding(
    "ordinal-missing", "warning", Message("Block 4.3 is empty, but even a single unit has the ordinal 1")
)


class FormRule:
    """Names, checks and builds addresses from the form, the layouts and the table."""

    def __init__(self, scheme: Scheme) -> None:
        assert scheme.form is not None
        self.scheme = scheme
        self.form = scheme.form
        self.required = scheme.required
        # Addresses share sites and endings. Without these caches, one takes three times as long.
        self._head = lru_cache(8192)(self._make_head)
        self._tail = lru_cache(8192)(self._make_tail)

    def call_name(self, opta: Opta, place: str | None, options: Options) -> CallName:
        if blocks.is_control_room(opta):
            return self._control_room(opta, place, options.infer)
        function = opta.function
        head, local = self._head(opta[:13], place, options.infer, not function)
        suffix = "" if options.role else opta.suffix
        return join(head, self._tail(opta.organisation, local, function, opta.ordinal, suffix, options.infer))

    def _control_room(self, opta: Opta, place: str | None, infer: bool) -> CallName:
        """Bund Anlage 2."""
        scheme = self.scheme
        seat = blocks.named_place(place) if place else sites.kreis(scheme, opta.land, opta.region, infer)
        if not place and not (scheme.evidence == "regulation" and opta.region in scheme.region_names):
            seat = join(seat, blocks.seat_in_doubt())
        name = join(sites.control_room_keyword(scheme), seat, counter(opta.ordinal, " "))
        return scheme.spoken(name)._replace(unit_type="Leitstelle")

    def _make_head(self, cells: str, place: str | None, infer: bool, fixed: bool) -> tuple[CallName, Local]:
        scheme, names = self.scheme, self.form.names
        where, local = sites.site(scheme, cells, place, infer)
        # Where the form has no keyword or place, a fixed station would be left with a bare number.
        word = sites.keyword(scheme, cells[2:5].strip()) if fixed or "keyword" in names else NOTHING
        if not (fixed or "place" in names or local.letters or where.certainty == "unresolved"):
            where = NOTHING
        name = join(scheme.form_doubt, word, where)._replace(zwo=bool(scheme.zwo))
        return name, local._replace(letters="", as_declared=True)

    def _make_tail(
        self, organisation: str, local: Local, function: str, ordinal: str, suffix: str, infer: bool
    ) -> CallName:
        scheme, form = self.scheme, self.form
        pieces = []
        if not (scheme.addresses_known or (local.number and "number" in form.names)):
            form = _BLOCKS
            message = Message(
                "How this address holds its call name is not known. A directory row can give it"
            )
            pieces.append(unresolved("", Finding("layout-unknown", "warning", message)))
        elif function or local.number:
            pieces += self._missing(local, ordinal)
        counters = {"gemeinde": local.gemeinde, "station": local.station, "serial": ordinal}
        # What the form has no place for is still said, so that two units never get one name.
        extra = [Field(name, " ", 0) for name in ("station", "serial") if name not in form.names]
        # The first part after the place follows a blank, whichever it is.
        before = " "
        for field in (*form.tail, *extra):
            separator = before or field.before
            if field.name in counters:
                piece = counter(field.padded(counters[field.name]), separator)
            else:
                piece = self._vehicle(field, separator, organisation, local.number, function, infer)
            before = "" if piece.parts else before
            pieces.append(piece)
        if suffix.isdecimal() and not ordinal:
            message = Message("Without an ordinal, the digit of block 5 would be heard as one")
            pieces.append(unresolved("", Finding("suffix-ambiguous", "warning", message)))
        name = join(NOTHING, *pieces)
        # GW with the suffix A is no GW-A.
        hyphen = name.parts and name.parts[-1].kind != "abbreviation"
        name = scheme.spoken(join(name, counter(suffix, "-" if hyphen else " ")))
        return name._replace(unit_type=name.unit_type or scheme.unit_type or None)

    def _missing(self, local: Local, ordinal: str) -> list[CallName]:
        pieces = []
        if not ordinal and "serial" in self.required:
            pieces.append(unresolved("", _NO_ORDINAL))
        if any(name in self.required and not getattr(local, name) for name in ("gemeinde", "station")):
            message = Message("Block 4.1 lacks the numbers of the call name")
            pieces.append(unresolved("", Finding("number-unknown", "warning", message)))
        return pieces

    def _vehicle(
        self, field: Field, before: str, organisation: str, number: str, function: str, infer: bool
    ) -> CallName:
        """The type in clear, or its number: as the address holds it, or else from the table."""
        table = types(self.scheme, organisation)
        if field.name == "type" and function:
            return vehicle_type(function, before)
        if number := number or (function if function.isdecimal() else ""):
            known = type_name(function)
            meaning = certain(unit_type=known) if known else table.meaning(number)
            return join(counter(field.padded(number), before), meaning)
        if not function:
            return NOTHING
        piece = table.number(" ".join(function.split()), before, infer)
        return piece._replace(parts=(piece.parts[0]._replace(text=field.padded(piece.parts[0].text)),))

    def read_name(self, name: CallName, land: str | None, options: Options) -> CallName:
        return name

    def adapt(self, name: CallName, opta: Opta | None, land: str | None, options: Options) -> CallName:
        return adapting.as_usual(name, options)

    def check(self, opta: Opta) -> list[Finding]:
        """A stray address is an error only against a scheme that is the regulation itself."""
        scheme = self.scheme
        findings = checks.region_findings(opta, scheme.region_names) if blocks.under_land_rule(opta) else []
        if blocks.is_control_room(opta) or not scheme.addresses_known:
            return findings
        local = sites.split(scheme, opta.local)
        of_scheme = []
        if local is None or (scheme.layouts and not local.as_declared):
            of_scheme.append(sites.layout_finding(scheme, opta.local))
        if opta.function and not opta.ordinal and "serial" in self.required:
            of_scheme.append(_NO_ORDINAL)
        if scheme.evidence == "regulation" and not scheme.form_doubt.findings:
            of_scheme = [finding._replace(severity="error") for finding in of_scheme]
        of_scheme += _stray_digits(opta)
        if local and local.number:
            of_scheme += types(scheme, opta.organisation).mismatch(opta.function, local.number)
        return findings + of_scheme

    def build(self, description: Description) -> Opta | None:
        return building.build(self.scheme, description) if self.scheme.addresses_known else None


def _stray_digits(opta: Opta) -> list[Finding]:
    """An ordinal that has slipped, as in a typed "LF 01". No size starts with 0, and no count."""
    findings = []
    set_apart = re.fullmatch(r".*\D +\d+", opta.function) and not type_name(opta.function)
    if set_apart or re.fullmatch(r"\D+0\d*", opta.function):
        message = Message("Block 4.2 ends with a number that belongs in block 4.3")
        findings.append(Finding("function-form", "warning", message))
    if opta.ordinal == "0":
        findings.append(Finding("ordinal-form", "warning", Message("Ordinals start at 1")))
    return findings
