"""Call names of the Musterkreis. The Kreis, its code MUS, its places and its numbers are all made up."""

from opta_plugins import CallName, Finding, Opta, Part, hookimpl

PLACES = {"01": "Musterstadt", "02": "St. Beispiel"}
TYPES = {
    "ELW1": ("10", "Einsatzleitwagen 1"),
    "HLF20": ("20", "Hilfeleistungslöschgruppenfahrzeug 20"),
    "DLK23": ("30", "Drehleiter mit Korb 23"),
}


def is_ours(opta: Opta) -> bool:
    return (opta.land, opta.organisation, opta.region, opta.kind) == ("TH", "FW", "MUS", "alias")


@hookimpl
def opta_call_name(opta: Opta, place: str | None) -> CallName | None:
    if not is_ours(opta) or opta.function not in TYPES or not opta.ordinal.isdecimal():
        return None
    number, unit_type = TYPES[opta.function]
    place = place or PLACES.get(opta.local)
    parts = [
        Part("keyword", "Florian"),
        Part("place", place) if place else Part("code", opta.local or opta.region),
        Part("number", number),
        Part("number", opta.ordinal, before="/"),
    ]
    if opta.suffix:
        parts.append(Part("code", opta.suffix))
    if place:
        return CallName(tuple(parts), unit_type=unit_type)
    unknown = Finding("musterkreis-place", "warning", f"The site {opta.local!r} is not known")
    return CallName(tuple(parts), certainty="unresolved", unit_type=unit_type, findings=(unknown,))


@hookimpl
def opta_check(opta: Opta) -> list[Finding] | None:
    if is_ours(opta) and not (len(opta.local) == 2 and opta.local.isdecimal()):
        return [Finding("musterkreis-site", "error", f"A site has two digits, not {opta.local!r}")]
    return None


@hookimpl
def opta_lexicon() -> dict[str, str]:
    return {"MUS-Alarm": "Alarm für den ganzen Musterkreis"}
