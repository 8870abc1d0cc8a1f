"""The steps from which each Land makes its answer to `opta_build`."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import replace

from hostspecs import BuildError, Description, Message, Opta
from hostspecs.address import LAENDER, ORGANISATIONS
from speech.unit_types import bundled_types, type_key

from ..places import District, abbreviate, find_districts, places_in
from ..places.gazetteer import is_gemeinde
from ..places.spelling import without_tail, without_umlauts, words_of
from .type_table import TypeTable, type_cells, type_mismatch

_FUNCTION_CELLS = 8
_NAME_AND_SIZE = re.compile(r"(\D*)(.*)")


def under_land_rule(description: Description, land: str) -> bool:
    """Whether the unit is one that this Land's rule covers."""
    known = ORGANISATIONS.get(description.organisation)
    is_exempt = description.organisation in ("THW", "CHR") or (known is not None and known.layout != "alias")
    return description.land == land and not (is_exempt or description.issi)


def address(description: Description, **blocks: str) -> Opta:
    """The address with the description's blocks 1 to 3, and these blocks after them."""
    land, organisation, region = description.land, description.organisation, description.region
    return Opta.from_blocks(land=land, organisation=organisation, region=region, **blocks)


def alias(description: Description, local: str, function: str, ordinal: str) -> Opta:
    """The address with blocks 4.1 to 4.3 as the Land has filled them."""
    return address(description, local=local, function=function, ordinal=ordinal, suffix=description.suffix)


def missing(field: str, rule: str) -> BuildError:
    return BuildError(Message("{field} must be given for this address ({rule})", field=field, rule=rule))


def refuse_unused(description: Description, *fields: str) -> None:
    """Refuse what the address has no cell for, so that nothing given is lost in silence."""
    for field in fields:
        if value := getattr(description, field):
            message = Message("This address has no cells for the {field} {value!r}", field=field, value=value)
            raise BuildError(message)


def refuse_place_beside_local(description: Description) -> None:
    if description.place and description.local:
        raise BuildError(Message("Give either a place or a local code, not both"))


def require_one_site(description: Description, rule: str) -> None:
    """A site is given once, and has an organisation. Without one it would read as the control room's."""
    refuse_place_beside_local(description)
    if not description.organisation and (description.place or description.local):
        raise missing("organisation", rule)


def site_number(description: Description) -> str:
    if description.site and not _is_number(description.site):
        refuse_unused(description, "site")
    return description.site


def given_number(description: Description) -> str:
    if description.number and not _is_number(description.number):
        raise BuildError(Message("The Kennzahl {number!r} is not a number", number=description.number))
    return description.number


def _is_number(text: str) -> bool:
    return text.isascii() and text.isdigit()


def with_region(description: Description, places: Mapping[str, str]) -> Description:
    """Where block 3 is not given, take the code that ``places`` has for the description's place."""
    codes = (code for code, name in places.items() if is_called(description.place, name))
    return replace(description, region=description.region or next(codes, ""))


def control_room(description: Description, function: str, place: str | None) -> Opta:
    """A control room has no block 4.1. ``place`` is the one that its block 3 reads as."""
    refuse_unused(description, "local", "site", "number")
    if not is_called(description.place, place):
        require_district(description)
    return alias(description, "", function, description.ordinal)


def is_same_place(first: str, second: str) -> bool:
    """Either name may have more words: Lauf is "Lauf an der Pegnitz"."""
    shorter, longer = sorted((first.replace("-", " ").split(), second.replace("-", " ").split()), key=len)
    return all(any(is_called(word, other) for other in longer) for word in shorter)


def is_called(given: str, *names: str | None) -> bool:
    """Whether a place has one of these names, whatever its case, hyphens and umlauts.

    A tail may be missing or abbreviated, but Neustadt am Kulm is not Neustadt a.d.Waldnaab.
    """
    head, tail = _head_and_tail(given)
    others = (_head_and_tail(name) for name in names if name)
    return bool(head) and any(head == other and (tail == its or not (tail and its)) for other, its in others)


def _head_and_tail(name: str) -> tuple[str, str]:
    """The letters of the name proper, and those of its tail's last word."""
    name = name.strip().capitalize()
    head = without_tail(name)
    return _letters(head), _letters("".join(re.findall(r"\w+", name[len(head) :])[-1:]))


def _letters(name: str) -> str:
    return re.sub("(?<=[AOU])E", "", without_umlauts("".join(words_of(name))))


def district_names(district: District) -> tuple[str, ...]:
    """What people call a Kreis or a city."""
    titles = ("Stadt", "Stadtkreis") if district.city else ("Landkreis", "Kreis", "Lkr.", "LK")
    names = (district.name, district.official, *(f"{title} {district.name}" for title in titles))
    return names if district.city else (*names, f"{district.name} Land")


def names_district(description: Description) -> bool:
    """Whether the place is what block 3 stands for."""
    districts = find_districts(description.land, description.region).districts
    names = [name for district in districts for name in district_names(district)]
    # The town of Neustadt is not the Kreis "Neustadt an der Aisch-Bad Windsheim".
    if description.place not in names and is_gemeinde(districts, description.place):
        return False
    return is_called(description.place, *names or [LAENDER[description.land]])


def names_district_only(description: Description) -> bool:
    """Whether the place is the Kreis, and no Gemeinde in it has the same name."""
    districts = find_districts(description.land, description.region).districts
    gemeinden = (place.name for district in districts for place in places_in(district) if place.gemeinde)
    return names_district(description) and not is_called(description.place, *gemeinden)


def require_district(description: Description) -> None:
    """Refuse a place for an address that can hold none but that of block 3."""
    if not names_district(description):
        refuse_unused(description, "place")


def place_code(description: Description, length: int) -> str:
    """The place in at most so many letters, chosen to be read back as that place.

    >>> place_code(Description(land="NW", region="ME", place="Erkrath"), 3)
    'ERK'
    """
    code = abbreviate(
        description.place, length, find_districts(description.land, description.region).districts
    )
    return require_letters(code, description.place)


def require_letters(code: str, place: str) -> str:
    if not code:
        raise BuildError(Message("The place {place!r} has no letters to make a code from", place=place))
    return code


def short_type(written: str) -> str:
    """The abbreviation for a long name: LF 20 for "Löschgruppenfahrzeug 20". Anything else stays."""
    found = _NAME_AND_SIZE.fullmatch(written)
    name, size = found.groups() if found else (written, "")
    shorts = [each.short for each in bundled_types().values() if type_key(each.long) == type_key(name)]
    return f"{min(shorts, key=len)} {size}".strip() if shorts else written


def function_cells(description: Description, table: TypeTable | None = None) -> str:
    """Block 4.2 for a type. The table helps out if only the long name or the number is given."""
    cells = type_cells(description.type)
    if 0 < len(cells) <= _FUNCTION_CELLS:
        return cells
    short = short_type(description.type)
    is_known = table is None or table.by_type(short) or not table.by_type(description.type)
    if short != description.type and is_known:
        return type_cells(short)
    return cells if table is None else _only_spelling(description, table) or cells


def _only_spelling(description: Description, table: TypeTable) -> str | None:
    """The abbreviation in the type's own rows if they have just one, or else the first for the same name."""
    matching = table.by_type(description.type) if description.type else table.by_number(description.number)
    names = {(row.number, row.name) for row in matching}
    alike = [row for row in table.rows if (row.number, row.name) in names] if len(names) == 1 else []
    for rows in (matching, alike):
        spellings = [type_cells(each) for row in rows for each in row.types]
        if fitting := [each for each in dict.fromkeys(spellings) if len(each) <= _FUNCTION_CELLS]:
            return fitting[0] if len(fitting) == 1 or rows is alike else None
    return None


def optional_function(description: Description, table: TypeTable) -> str:
    """Block 4.2 where block 4.1 holds the Kennzahl. It stays empty for a type without an abbreviation."""
    cells = function_cells(description, table)
    return "" if len(cells) > _FUNCTION_CELLS and table.by_type(description.type) else cells


def require_same_number(description: Description, number: str) -> None:
    """Refuse a Kennzahl that differs from the one in the local code."""
    if given_number(description) and int(description.number) != int(number):
        refuse_unused(description, "number")


def require_number_in_type(description: Description, table: TypeTable, function: str, rule: str) -> None:
    """No cell holds the Kennzahl, so block 4.2 must lead to the one that was meant."""
    numbers = table.numbers_read(function)
    if number := description.number:
        if not function:
            raise missing("type", rule)
        possible = [each.lstrip("0") for each in numbers]
        if possible and number.lstrip("0") not in possible:
            raise BuildError(type_mismatch(description.type, number, numbers, True).message)
        if len(possible) != 1:
            refuse_unused(description, "number")
    elif numbers and table.numbers_of(description.type) not in ((), numbers):
        message = Message(
            "The type {type!r} fits block 4.2 only as {cells}, which has another Kennzahl",
            type=description.type,
            cells=function,
        )
        raise BuildError(message)


def number_of(description: Description, table: TypeTable, rule: str) -> str:
    """The Kennzahl that was given, or else the only one that the type has."""
    if number := given_number(description):
        return number.zfill(2)
    if not description.type:
        raise missing("type", rule)
    numbers = table.numbers_of(description.type) or table.numbers_of(short_type(description.type))
    return only_number(description, numbers)


def only_number(description: Description, numbers: tuple[str, ...]) -> str:
    if len(numbers) == 1:
        return numbers[0]
    if not numbers:
        raise BuildError(Message("The type {type!r} is not in the Land's table", type=description.type))
    message = Message(
        "The type {type!r} can have the Kennzahlen {numbers}. Give the number too",
        type=description.type,
        numbers=", ".join(numbers),
    )
    raise BuildError(message)
