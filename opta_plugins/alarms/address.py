"""Put the parts of an address together, in the order in which they are said."""

from __future__ import annotations

import re
from collections.abc import Mapping

from . import shapes, streets
from .drafts import Draft, Line
from .labels import PLACES, role_of, spoken
from .repeats import is_within
from .roles import Item
from .values import folded

ADDRESS = (*PLACES, "postcode", "home", "house?", "position", "latitude", "longitude")

_HOUSE = re.compile(r"[0-9]{1,4} ?[A-Za-z]?(?: ?[-/] ?[0-9]{1,4}[A-Za-z]?)?")
_FLOOR = re.compile(r"\b(?:[OUED]G|Stock|Etage|Wohnung|Zimmer|Hinterhaus)\b")
# Four digits before a name, or five behind it, are a postcode only in a town's field.
_POSTCODE = re.compile(r"^(?:A-)?[0-9]{4} (?=\D)| [0-9]{5}$")


def put_address(draft: Draft, items: list[Item]) -> list[Item]:
    """Fill the location and the position. Give back the plain numbers that are not a house's."""
    parts: dict[str, list[Item]] = {role: [] for role in ADDRESS}
    for item in filter(None, (_checked(draft, each) for each in items)):
        parts[item.role].append(item)
    _join_houses(parts)
    scenes = [each.text for role in ("scene", "place", "street") for each in parts[role]]
    _put_homes(draft, parts["home"], [*draft.pieces["location"], *scenes])
    # Beside a street, an "Einsatzort" may be just the town.
    for role in ("scene", "place") if parts["street"] else ():
        towns = [each for each in parts[role] if streets.is_town(each.text)]
        parts[role] = [each for each in parts[role] if each not in towns]
        parts["town"][:0] = towns
    for role in PLACES:
        for _, label, text in parts[role]:
            if role in ("town", "district") and (postcode := _POSTCODE.search(text)):
                draft.leave(label, "repeated", postcode[0])
                text = text.replace(postcode[0], "", 1)
            draft.put("location", label, text)
    for _, label, text in parts["postcode"]:
        if text.isdigit() and any(parts[role] for role in ("town", "district", "place", "scene")):
            draft.leave(label, "repeated", text)
        else:
            draft.put("location", label, text)
    _put_position(draft, parts)
    return parts["house?"]


def _checked(draft: Draft, item: Item) -> Item | None:
    """The part as it is said, or None if its shape shows that it is no place."""
    role, label, text = item
    # A spreadsheet writes the house number 4 as 4.0.
    if role in ("house", "house?", "floor", "postcode") and re.fullmatch(r"[0-9]+\.0", text):
        return _checked(draft, item._replace(text=text.removesuffix(".0")))
    is_number = not re.search(r"[^\W\d_]", text)
    if role in PLACES and (is_number or text.startswith("POINT")) and shapes.position(text):
        return item._replace(role="position")
    has_no_degrees = not re.search("[0-9]{4}" if shapes.is_sentence(text) else "[0-9]", text)
    if role == "position" and has_no_degrees and shapes.is_german(text) and text != "Point":
        return item._replace(role="extra")
    # "Straße/Nr." has both.
    if role == "house" and streets.street_in(text):
        return item._replace(role="street")
    if role in ("place", "scene") and len(text) > 3 and re.fullmatch(r"[0-9]+|[a-z0-9]+_\w+", text):
        draft.put("addresses", label, text)
        return None
    if role == "object" and re.fullmatch("[0-9]{1,3}", text) and folded(label) in ("gebaeude", "building"):
        return Item("detail", label, f"Gebäude {text}")
    if role in ("place", "scene", "object", "town", "district") and is_number:
        draft.leave(label, "machine", text)
        return None
    # "2" is "Etage 2", and "2. OG" needs no label.
    if (role == "floor" and is_number) or (role == "detail" and role_of(text.split()[0], True) != role):
        return item._replace(text=f"{spoken(label) or ('Etage' if role == 'floor' else label)} {text}")
    return item


def _put_homes(draft: Draft, homes: list[Item], scenes: list[str]) -> None:
    """A person's address is not the scene. Without any other address, it is a remark."""
    address = []
    for _, label, text in homes:
        # "Standort Patient: liegt im Keller"
        is_remark = shapes.is_sentence(text) and not re.search("[0-9]", text)
        # A patient's address may repeat the scene, and add the floor.
        street, _, detail = text.partition(", ")
        if streets.has_house(street) and _FLOOR.search(detail) and is_within(street, scenes):
            draft.put("remarks", label, detail)
        elif scenes and not is_remark:
            draft.leave(label, "private")
        elif is_remark:
            draft.put("remarks", label, text)
        else:
            address.append(text)
    if address:
        draft.put_line(Line(", ".join(address), "home", "Anschrift der Person"))


def _join_houses(parts: dict[str, list[Item]]) -> None:
    """Join each street with its number. A plain "Nr." is that of a house only where the street has none."""
    named, houses = parts["street"] or parts["place"] or parts["scene"], parts["house"]
    numbers = [each for each in parts["house?"] if _HOUSE.fullmatch(each.text)]
    if numbers and named and not houses and not streets.has_house(named[0].text):
        houses.append(numbers[-1])
        parts["house?"].remove(numbers[-1])
    # The second is an addition, such as "a".
    if len(houses) == 2 and len(named) == 1:
        houses = [houses[0]._replace(text=f"{houses[0].text} {houses[1].text}")]
    for at, (street, house) in enumerate(zip(named, houses, strict=False)):
        if house.text != "0" and not re.search(rf"(?<!\w){re.escape(house.text)}(?!\w)", street.text):
            name, comma, town = street.text.partition(",")
            named[at] = street._replace(text=f"{name} {house.text}{comma}{town}")
    parts["house"] = [
        each._replace(text=f"Hausnummer {each.text}") if _HOUSE.fullmatch(each.text) else each
        for each in houses[len(named) :]
    ]


def _put_position(draft: Draft, parts: Mapping[str, list[Item]]) -> None:
    """A position is one value, or one for each of its two numbers."""
    degrees = [*parts["latitude"][:1], *parts["longitude"][:1]]
    for position in (degrees, parts["position"][:1], parts["position"][:2]):
        draft.put("position", "", " ".join(each.text for each in position))
    for _, label, text in (*parts["latitude"], *parts["longitude"], *parts["position"]):
        draft.leave(label, "machine", text)
