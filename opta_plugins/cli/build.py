"""``opta build``: the address of a unit."""

import argparse
from collections.abc import Iterator
from contextlib import suppress

from hostspecs import Description, Finding, Message, Opta, OptaError

from ..host import Host
from ..lookup.unit import Unit
from ..places import find_districts
from ..places.gazetteer import places_by_initial
from ..rules.descriptions import is_called, is_same_place, names_district
from . import terminal
from .arguments import add_directory_arguments, add_plugin_arguments, plugin_host_from

_PLACES_SHOWN = 5
_FIELDS = {
    "land": Message("block 1, such as BY"),
    "organisation": Message("block 2, such as FW"),
    "region": Message("block 3: the plate code, with # for a Kreis that shares it with a city"),
    "place": Message("the place, to be abbreviated by the Land's rule"),
    "local": Message("the code for block 4.1, in place of --place"),
    "site": Message("the number of the station, Abteilung or Fachdienst unit"),
    "type": Message("the vehicle or function, such as 'HLF 20'"),
    "number": Message("the Kennzahl, where the type alone does not settle it"),
    "ordinal": Message("block 4.3: the running number"),
    "suffix": Message("block 5: the handheld or further radio"),
    "name": Message("the call name, for police and others who send clear text"),
    "issi": Message("the ISSI or ITSI, for a Geburts-OPTA"),
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    for field, summary in _FIELDS.items():
        parser.add_argument(f"--{field}", required=field == "land", help=summary)
    add_directory_arguments(parser)
    add_plugin_arguments(parser)


def run(args: argparse.Namespace) -> int:
    host, fields = plugin_host_from(args), {field: getattr(args, field) for field in _FIELDS}
    terminal.report(host.findings)
    opta = host.build(**fields)
    terminal.write(opta)
    unit = host.resolve(opta)
    shared = list(_shared_with_places(host, fields, opta))
    findings = [each for each in unit.findings if not (shared and each.code == "place-ambiguous")]
    terminal.warn([*shared, *findings, *_other_place(args.place, opta, unit), *_taken(host, unit)])
    return 0


def _shared_with_places(host: Host, fields: dict[str, str], opta: Opta) -> Iterator[Finding]:
    """A warning if the same vehicle in another place of the Kreis would get the same address."""
    if not fields["place"] or fields["local"] or not opta.local[:1].isalpha():
        return
    others = []
    for district in find_districts(opta.land, opta.region).districts:
        for place in places_by_initial(district, opta.local):
            with suppress(OptaError):
                if host.build(**fields | {"place": place.name}) == opta:
                    others.append(place.name)
    # The given name may be short for one of them, as Lauf is for "Lauf an der Pegnitz".
    meant = [each for each in others if is_called(fields["place"], each)]
    meant = meant or [each for each in others if is_same_place(fields["place"], each)][:1]
    if others := [each for each in dict.fromkeys(others) if each not in meant]:
        message = Message(
            "The address for {place} also fits {others}. Check that no unit there has it",
            place=fields["place"],
            others=", ".join(others[:_PLACES_SHOWN] + ["…"] * (len(others) > _PLACES_SHOWN)),
        )
        yield Finding("address-shared", "warning", message)


def _other_place(place: str | None, opta: Opta, unit: Unit) -> Iterator[Finding]:
    is_kreis = names_district(Description(land=opta.land, region=opta.region, place=place or ""))
    # Without block 3, a name is certain only for a school or an office that the rule itself lists.
    is_in_rule = not opta.region and unit.certainty == "certain"
    if place and unit.place and not (is_kreis or is_in_rule) and not is_same_place(place, unit.place):
        message = Message(
            "The address reads back as {name}. A directory row can name its place", name=unit.call_name
        )
        yield Finding("place-differs", "warning", message)


def _taken(host: Host, unit: Unit) -> Iterator[Finding]:
    """A warning if a unit of the directory has this address, or its call name."""
    for other in host.units:
        if other.opta == unit.opta:
            message = Message("The directory has this address already, for {name}", name=other.call_name)
            yield Finding("address-taken", "warning", message)
        elif other.key == unit.key:
            message = Message("The directory has a unit {name} already", name=other.call_name)
            yield Finding("name-taken", "warning", message)
