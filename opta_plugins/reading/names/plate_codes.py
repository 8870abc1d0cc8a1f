"""A plate code in the place's position is its Kreis or city, as it is in an address: "RK MA 7/82-1"."""

from __future__ import annotations

import re

from hostspecs import CallName

from ...places import District, all_districts, find_districts, places_in
from ...rules import blocks
from ...rules.pieces import join
from .written_places import region_of


def with_district(name: CallName, land: str | None, infer: bool) -> CallName:
    """The name with the Kreis or city in place of its code, or as it is if it has none that is clear."""
    index = next((index for index, part in enumerate(name.parts) if part.kind not in ("keyword", "role")), 0)
    code = name.parts[index]
    if code.kind != "code" or not infer:
        return name
    region = region_of(code.text)
    districts, current = find_districts(land or "BU", region)
    if len(districts) != 1 or not (current or _is_only_a_plate_code(region, districts[0])):
        return name
    place = blocks.inferred_place(code.text, _said(districts[0], region), infer)
    # Without "#", people mean the Kreis around a city as well.
    kreis = find_districts(districts[0].land, region + "#")
    rivals = tuple(_said(each, "#") for each in kreis.districts if kreis.current and each not in districts)
    findings = tuple(finding for finding in name.findings if finding.code != "place-unknown")
    rest = name._replace(
        parts=(*name.parts[:index], place.parts[0], *name.parts[index + 1 :]),
        certainty="unresolved" if any(finding.code == "placeholder" for finding in findings) else "inferred",
        candidates=(place.text, *rivals) if rivals else (),
        findings=findings,
    )
    return join(rest, place._replace(parts=()))


def _said(district: District, region: str) -> str:
    if district.shares_name and region.endswith("#"):
        return f"{district.name}-Land"
    return blocks.official_if_shared(district)


def _is_only_a_plate_code(region: str, district: District) -> bool:
    """Whether an old code fits no Gemeinde of its Land. ERK is Heinsberg's, and Erkrath's letters too."""
    if region.endswith("#"):
        return True
    fits = re.compile(".*?".join(map(re.escape, region)), re.IGNORECASE).match
    places = (place for each in all_districts(district.land) for place in places_in(each))
    return not any(place.gemeinde and fits(place.name) for place in places)
