"""The steps from which each Land makes its answer to `opta_build`."""

from __future__ import annotations

from hostspecs import BuildError, Description, Message, Opta
from hostspecs.address import ORGANISATIONS

from ..places import abbreviate, find_districts
from .type_table import TypeTable, type_cells


def under_land_rule(description: Description, land: str) -> bool:
    """Whether the unit is one that this Land's own rule covers."""
    known = ORGANISATIONS.get(description.organisation)
    own_rule = description.organisation in ("THW", "CHR") or (known is not None and known.layout != "alias")
    return description.land == land and not (own_rule or description.issi)


def alias(description: Description, local: str, function: str, ordinal: str) -> Opta:
    """The address with blocks 4.1 to 4.3 as the Land has filled them."""
    return Opta.from_blocks(
        land=description.land,
        organisation=description.organisation,
        region=description.region,
        local=local,
        function=function,
        ordinal=ordinal,
        suffix=description.suffix,
    )


def missing(field: str, rule: str) -> BuildError:
    return BuildError(Message("{field} must be given for this address ({rule})", field=field, rule=rule))


def refuse_unused(description: Description, *fields: str) -> None:
    """Refuse what the address has no cell for, so that nothing given is lost in silence."""
    for field in fields:
        if value := getattr(description, field):
            message = Message("This address has no cells for the {field} {value!r}", field=field, value=value)
            raise BuildError(message)


def place_code(description: Description, length: int) -> str:
    """The place in at most so many letters, chosen to be read back as that place."""
    code = abbreviate(
        description.place, length, find_districts(description.land, description.region).districts
    )
    return require_letters(code, description.place)


def require_letters(code: str, place: str) -> str:
    if not code:
        raise BuildError(Message("The place {place!r} has no letters to make a code from", place=place))
    return code


def function_cells(description: Description, table: TypeTable | None = None) -> str:
    """Block 4.2 for a type. The table helps out if only the long name or the number is given."""
    cells = type_cells(description.type)
    if table is None or 0 < len(cells) <= 8:
        return cells
    rows = table.by_type(description.type) if cells else table.by_number(description.number)
    names = {(row.number, row.name) for row in rows}
    spellings = {
        type_cells(each) for row in table.rows if (row.number, row.name) in names for each in row.types
    }
    return spellings.pop() if len(spellings) == 1 else cells


def number_of(description: Description, table: TypeTable, rule: str) -> str:
    """The Kennzahl that was given, or else the only one that the type has."""
    if description.number:
        if not (description.number.isascii() and description.number.isdigit()):
            raise BuildError(Message("The Kennzahl {number!r} is not a number", number=description.number))
        return description.number.zfill(2)
    if not description.type:
        raise missing("type", rule)
    return only_number(description, table.numbers_of(description.type))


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
