"""A scheme behind the public hooks: which units are its own, and what it adds to their written names."""

from __future__ import annotations

from collections.abc import Callable, Generator, Sequence
from dataclasses import replace
from functools import cache, cached_property
from pathlib import Path

from hostspecs import CallName, Description, Finding, Opta, Options, Part, hookimpl
from hostspecs.address import ORGANISATIONS
from speech.unit_types import is_usual_size, type_name

from ...places import all_districts, find_districts
from ...vocabulary.keywords import organisation_of
from .. import blocks, checks
from ..doubts import (
    DOUBTS,
    are_short,
    has_known_type,
    with_doubts,
    with_form,
    with_known_places,
    without_doubts,
)
from ..pieces import NOTHING, certain, join
from ..written import keyword_in, numbers_in, place_names, with_type
from . import sites
from .amending import Amendment
from .loading import read_scheme
from .naming import FormRule
from .scheme import Scheme, stations, types

_Answers = Sequence[Sequence[Finding]]

# They have rules of their own, so a Land's scheme covers them only if it lists them.
_FEDERAL = ("THW", "CHR")
_SITE_DIGITS = 3


class SchemePlugin:
    """Answers for the scheme's Land, organisations and regions, and None for all else."""

    def __init__(self, scheme: Scheme) -> None:
        self.scheme = scheme
        self._rule = Amendment(scheme, scheme.amends) if scheme.amends else FormRule(scheme)
        words = (*scheme.keywords_2m.items(), *scheme.keywords.items())
        self._organisations = {word.lower(): organisation for organisation, word in words}

    def _covers(self, land: str | None, organisation: str) -> bool:
        scheme = self.scheme
        if scheme.land and land != scheme.land:
            return False
        return organisation in scheme.organisations if scheme.organisations else organisation not in _FEDERAL

    def _has_address(self, opta: Opta) -> bool:
        regions = self.scheme.regions
        covered = self._covers(opta.land, opta.organisation) and opta.kind == "alias"
        return covered and (opta.region in regions if regions else not blocks.is_land_alone(opta))

    @cached_property
    def _places(self) -> frozenset[str]:
        """The names of all places in the scheme's area, in lower case."""
        scheme, land = self.scheme, self.scheme.land or "BU"
        named = [each for region in scheme.regions for each in find_districts(land, region).districts]
        districts = tuple(named) or all_districts(land)
        own = {sites.kreis(scheme, land, district.code, True).text.lower() for district in districts}
        return place_names(districts) | own

    def _owner(self, name: CallName, land: str | None) -> str | None:
        """Block 2 of a written name that is the scheme's. It has no block 3, so its place has to tell."""
        scheme = self.scheme
        word = keyword_in(name)
        organisation = self._organisations.get(word.lower(), organisation_of(word))
        if not (word or name.place or "keyword" in self._rule.form.names) and len(scheme.organisations) == 1:
            (organisation,) = scheme.organisations
        if not self._covers(land, organisation):
            return None
        # "Alster 21/01" has no keyword either, and belongs to the police.
        if (scheme.regions or (name.place and not word)) and (name.place or "").lower() not in self._places:
            return None
        return organisation

    def _is_control_room(self, name: CallName) -> bool:
        word = name.parts[0].text.lower()
        return "leitstelle" in word or self._organisations.get(word) == ""

    def _with_own_keyword(self, name: CallName, land: str | None) -> CallName:
        """A keyword that only this scheme knows has been read as the start of the place."""
        first = name.parts[0]
        word, _, place = first.text.partition(" ")
        if first.kind != "place" or word.lower() not in self._organisations:
            return name
        parts = (Part("keyword", word), *([Part("place", place)] if place else []), *name.parts[1:])
        return with_doubts(without_doubts(name, DOUBTS | {"no-keyword"})._replace(parts=parts), land)

    @hookimpl
    def opta_call_name(self, opta: Opta, place: str | None, options: Options) -> CallName | None:
        return self._rule.call_name(opta, place, options) if self._has_address(opta) else None

    @hookimpl
    def opta_read_name(self, name: CallName, land: str | None, options: Options) -> CallName | None:
        if self.scheme.land and land != self.scheme.land:
            return None
        name = self._with_own_keyword(name, land)
        organisation = self._owner(name, land)
        if organisation is None:
            return None
        name = with_known_places(name, self.scheme.region_names.values())
        if not self.scheme.amends:
            name = self._with_form(name, organisation)
        typed = self._with_type(name, organisation)
        name = self._rule.read_name(name, land, options) if typed == name else typed
        return self.scheme.spoken(name._replace(unit_type=name.unit_type or self.scheme.unit_type or None))

    def _with_form(self, name: CallName, organisation: str) -> CallName:
        """People leave out the station or the serial, and add a handheld's number."""
        form, numbers = self._rule.form, numbers_in(name)
        if "place" not in form.names:
            name = without_doubts(name, ("place-missing",))
        if "type" in form.names:
            # A station goes by its number alone.
            is_station = len(numbers) == 1 and are_short(numbers) and not blocks.written_type(name)
            fits = is_station or has_known_type(name) or any(part.kind == "role" for part in name.parts)
        elif (index := form.kennzahl(numbers, self._rule.required)) is None or blocks.written_type(name):
            fits = False
        else:
            number, others = numbers[index].text, numbers[:index] + numbers[index + 1 :]
            is_number = len(number) <= 2 or bool(types(self.scheme, organisation).by_number(number))
            digits = max(_SITE_DIGITS, *(field.width for field in form.tail))
            has_site = "station" not in self._rule.required or len(numbers[0].text) >= form.tail[0].width
            fits = is_number and has_site and len(others) <= len(form.tail) and are_short(others, digits)
        return with_form(name, form, fits, self.scheme.title or self.scheme.name)

    def _with_type(self, name: CallName, organisation: str) -> CallName:
        if self._is_control_room(name):
            return join(name, certain(unit_type="Leitstelle"))
        numbers, tail = numbers_in(name), self._rule.form.tail
        if tail[0].name == "type" and len(numbers) < len(tail):
            # The form has the station after the type, so in "ELW 2-1" there is no size.
            return name._replace(unit_type=_without_size(name))
        return with_type(name, self._meaning(numbers, organisation))

    def _meaning(self, numbers: Sequence[Part], organisation: str) -> CallName:
        """The unit type that a written name's numbers stand for."""
        scheme, index = self.scheme, self._rule.form.kennzahl(numbers, self._rule.required)
        if index is None:
            return NOTHING
        table, number = types(scheme, organisation), numbers[index].text
        # In 44/1/2 the 1 is an ordinal, and not the Kennzahl 01.
        if any(len(row.number) > len(number) for row in table.by_number(number)):
            return NOTHING
        vehicle = table.meaning(number)
        unit = stations(scheme, organisation).meaning(numbers[index - 1].text) if index else NOTHING
        if vehicle.unit_type and unit.unit_type:
            return vehicle._replace(unit_type=f"{vehicle.unit_type} ({unit.unit_type})")
        return unit if number in scheme.silent else vehicle

    @hookimpl
    def opta_adapt(
        self, name: CallName, opta: Opta | None, land: str | None, options: Options
    ) -> CallName | None:
        organisation = self._owner(name, land) if opta is None else None
        if opta is not None and self._has_address(opta):
            organisation = "" if blocks.is_control_room(opta) else opta.organisation
        if organisation is None:
            return None
        scheme = self.scheme
        word = None
        if options.band == "2m":
            word = scheme.keywords_2m.get(organisation)
        elif options.band == "4m" and organisation in scheme.keywords_2m:
            word = sites.keyword(scheme, organisation).text
        if word is None or not (organisation or self._is_control_room(name)):
            return self._rule.adapt(name, opta, land, options)
        name = self._rule.adapt(name, opta, land, replace(options, band="digital"))
        parts = tuple(part._replace(text=word) if part.kind == "keyword" else part for part in name.parts)
        return name._replace(parts=parts)

    @hookimpl
    def opta_build(self, description: Description) -> Opta | None:
        known, regions = ORGANISATIONS.get(description.organisation), self.scheme.regions
        if description.issi or (known and known.layout != "alias"):
            return None
        covered = self._covers(description.land, description.organisation)
        return (
            self._rule.build(description)
            if covered and (not regions or description.region in regions)
            else None
        )


def _without_size(name: CallName) -> str | None:
    """The name's type, less a size that was read from the station's number."""
    written = blocks.written_type(name)
    stem = written.rstrip("0123456789")
    plain = type_name(written if is_usual_size(stem, written[len(stem) :]) else stem)
    return plain if plain and (name.unit_type or "").removeprefix(plain)[1:2].isdigit() else name.unit_type


class BundledScheme(SchemePlugin):
    """A Land's only scheme. The federal plugin leaves block 3 to it, whatever the organisation."""

    def vehicle_end(self, name: CallName) -> int | None:
        return self._rule.form.vehicle_end(name)

    @hookimpl
    def opta_check(self, opta: Opta) -> list[Finding] | None:
        if opta.land != self.scheme.land:
            return None
        if self._has_address(opta):
            return self._rule.check(opta)
        return checks.region_findings(opta) if blocks.under_land_rule(opta) else None


@cache
def bundled_scheme(path: Path) -> BundledScheme:
    return BundledScheme(read_scheme(path, {}))


class UserScheme(SchemePlugin):
    """A scheme from the user's file. It takes the place of the built-in rule for its addresses."""

    def __init__(self, scheme: Scheme, replaced_check: Callable[[Opta], list[Finding] | None]) -> None:
        super().__init__(scheme)
        self._replaced_check = replaced_check

    @hookimpl(wrapper=True)
    def opta_check(self, opta: Opta) -> Generator[None, _Answers, _Answers]:
        """All plugins are asked, so the findings of the rule that was replaced have to be taken out."""
        answers = yield
        if not self._has_address(opta):
            return answers
        replaced = self._replaced_check(opta) or ()
        others = [[finding for finding in answer if finding not in replaced] for answer in answers]
        return [self._rule.check(opta), *others]
