"""What all Länder do alike with an address's blocks, because the federal rule says so."""

from __future__ import annotations

from collections.abc import Callable

from hostspecs import CallName, Finding, Message, Opta, Part
from hostspecs.address import LAENDER, ORGANISATIONS

from ..places import District, PlaceMatch, find_districts
from ..vocabulary.keywords import organisation_of
from .pieces import certain, counter, guess, inferred, join, unresolved

# Bund Anlage 2 has LTS and BW 3.3.5 has ILS. Radios use both everywhere.
CONTROL_ROOMS = frozenset({"LTS", "ILS"})

_OUTSIDE_LAND_RULE = ("THW", "CHR")

Naming = Callable[[District], str]


def under_land_rule(opta: Opta) -> bool:
    """Whether a Land's rule applies. Police, THW and helicopters have separate rules (BY preamble, BW 2).

    >>> under_land_rule(Opta("HEFW KS 1    HLF20")), under_land_rule(Opta("HEPOLKS FALKE 1"))
    (True, False)
    """
    if opta.kind != "alias":
        return False
    return opta.organisation not in _OUTSIDE_LAND_RULE if opta.organisation else not is_land_alone(opta)


def name_under_land_rule(name: CallName, opta: Opta | None = None) -> bool:
    """The same for a name, whose keyword tells if its address is not known."""
    return under_land_rule(opta) if opta else organisation_of(name.parts[0].text) not in _OUTSIDE_LAND_RULE


def is_land_alone(opta: Opta) -> bool:
    return not opta.organisation and opta[2:].isspace()


def is_control_room(opta: Opta) -> bool:
    """Whether block 4.2 is LTS or ILS.

    >>> is_control_room(Opta("HE   KS      LTS"))
    True
    """
    return opta[13:16].upper() in CONTROL_ROOMS and not opta[16].isalpha()


def keyword(organisation: str) -> CallName:
    """The word for block 2.

    >>> keyword("JUH").text
    'Akkon'
    """
    known = ORGANISATIONS.get(organisation)
    if not organisation:
        return join(certain(Part("keyword", "Leitstelle")), taken_for_control_room())
    if known is None or not known.keyword:
        message = Message("No keyword is known for the organisation {code}", code=organisation)
        return unresolved(organisation, Finding("keyword-unknown", "warning", message))
    word = Part("keyword", known.keyword)
    if not known.land:
        return certain(word)
    message = Message("The keyword {keyword} is known only second-hand", keyword=known.keyword)
    return CallName((word,), "inferred", findings=(Finding("keyword-inferred", "info", message),))


def taken_for_control_room() -> CallName:
    """A control room's radios may leave block 2 empty (Bund 3.1.2), but so may others (BW 3.2.2)."""
    message = Message("An address without block 2 is taken for one of the control room")
    return inferred(Finding("keyword-inferred", "info", message))


def seat_in_doubt() -> CallName:
    message = Message("A control room that serves several Kreise may have another name than that of its seat")
    return inferred(Finding("control-room-inferred", "info", message))


def kreis_for_site() -> CallName:
    message = Message("The address names no site, so the Kreis stands for it")
    return inferred(Finding("place-inferred", "info", message))


def counters(ordinal: str, suffix: str) -> CallName:
    """Blocks 4.3 and 5 of a name that has no Kennzahl."""
    return join(counter(ordinal, " "), counter(suffix, "-" if ordinal else " "))


def written_type(name: CallName) -> str:
    """The type that a written name has beside its numbers, or ""."""
    return next((part.text for part in name.parts if part.kind == "abbreviation"), "")


def named_place(name: str) -> CallName:
    """A place that is certain.

    >>> named_place("Musterstadt").place
    'Musterstadt'
    """
    return certain(Part("place", name))


def with_land_suffix(suffix: str) -> Naming:
    """Name a Kreis that is called like a city by adding to its name."""
    return lambda district: district.name + suffix if district.shares_name else district.name


def official_if_shared(district: District) -> str:
    """Name a Kreis that is called like a city by its title, where no rule gives another way."""
    return district.official if district.shares_name else district.name


def district(land: str, region: str, naming: Naming, infer: bool) -> CallName:
    """The Kreis or city of block 3 as the name's place. Without block 3 it is the Land."""
    if not region:
        return named_place(LAENDER[land])
    districts, current = find_districts(land, region)
    names = tuple(dict.fromkeys(map(naming, districts)))
    if len(names) != 1:
        message = Message("The plate code {code} does not name one Kreis or city", code=region)
        return unresolved(region, Finding("place-unknown", "warning", message), names)
    if current:
        return named_place(names[0])
    return inferred_place(region, names[0], infer)


def inferred_place(code: str, name: str, infer: bool) -> CallName:
    message = Message("The place {place} is inferred from the code {code}", place=name, code=code)
    return guess(Part("place", name), Part("code", code), Finding("place-inferred", "info", message), infer)


def likelier_place(code: str, name: str, other: str, infer: bool) -> CallName:
    """One of two names that the rule allows for a Kreis."""
    message = Message("The Kreis is taken to be called {place}, but may be {other}", place=name, other=other)
    piece = guess(Part("place", name), Part("code", code), Finding("place-inferred", "info", message), infer)
    return piece._replace(candidates=(name, other))


def unknown_place(code: str, candidates: tuple[str, ...] = ()) -> CallName:
    """A code in place of a place, with the finding that asks for a directory row.

    >>> unknown_place("SNH", ("Sinsheim", "Sandhausen")).findings[0].code
    'place-ambiguous'
    """
    if not candidates:
        message = Message("The place of the code {code} is not known. A directory row can name it", code=code)
        return unresolved(code, Finding("place-unknown", "warning", message))
    message = Message(
        "The code {code} could be {places}. A directory row can settle it",
        code=code,
        places=", ".join(candidates),
    )
    return unresolved(code, Finding("place-ambiguous", "warning", message), candidates)


def matched_place(code: str, match: PlaceMatch, infer: bool) -> CallName:
    """The place that a code of block 4.1 was matched to among the bundled ones."""
    if match.name is None:
        return unknown_place(code, match.candidates)
    piece = inferred_place(code, match.name, infer)
    if not match.candidates:
        return piece
    message = Message("The code {code} also fits {places}", code=code, places=", ".join(match.candidates))
    findings = (*piece.findings, Finding("place-outranked", "info", message))
    return piece._replace(candidates=(match.name, *match.candidates), findings=findings)
